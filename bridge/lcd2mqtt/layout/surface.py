"""What a layout needs to know about a display."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Self

from lcd2mqtt.common.errors import ConfigError, nearest
from lcd2mqtt.layout.glyphs.fonts import FONT_TABLE
from lcd2mqtt.layout.glyphs.roms import FIRST_ROM_CODE, ROMS
from lcd2mqtt.locales import Locale
from lcd2mqtt.model.catalogue import Module, Size

FONTS = tuple(FONT_TABLE)


@dataclass(frozen=True, slots=True)
class Surface:
    """A display's drawing area.

    `size` is in characters or dots, depending on the module. `columns` and `rows` are in
    characters.
    """

    # Every cache is keyed by a surface, and a catalogue row is slow to hash.
    module: Module = field(hash=False)
    size: Size
    columns: int
    rows: int
    rom: str
    rom_map: tuple[tuple[str, int], ...]
    font: str
    locale: Locale = field(default_factory=Locale)  # the default for clocks

    @classmethod
    def of(
        cls,
        module: Module,
        size: Size,
        rom: str = "A00",
        rom_map: Mapping[str, int] | None = None,
        font: str = "6x8",
    ) -> Self:
        """Describe a module as the user sees it, after any rotation.

        `rom_map` maps characters to codes, and overrides `rom`.
        """
        if rom not in ROMS:
            raise ConfigError(f"unknown ROM '{rom}'; {nearest(rom, ROMS)}")
        if font not in FONTS:
            raise ConfigError(f"unknown font '{font}'; {nearest(font, FONTS)}")
        for character, code in (rom_map or {}).items():
            if len(character) != 1 or not FIRST_ROM_CODE <= code <= 0xFF:
                raise ConfigError(
                    f"a ROM map gives one character a code from 0x10 to 0xFF, "
                    f"not '{character}' the code {code:#04x}"
                )
        columns, rows = size
        if module.graphic:
            cell = FONT_TABLE[font]
            columns, rows = columns // cell.width, rows // cell.height
        if columns < 1 or rows < 1:
            raise ConfigError(f"no character fits on {size[0]}x{size[1]}")
        return cls(module, size, columns, rows, rom, tuple((rom_map or {}).items()), font)
