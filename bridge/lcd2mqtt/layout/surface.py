"""What a layout needs to know about a display."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from lcd2mqtt.common.errors import ConfigError, nearest
from lcd2mqtt.layout.glyphs.fonts import FONT_TABLE
from lcd2mqtt.layout.glyphs.roms import FIRST_ROM_CODE, ROMS
from lcd2mqtt.locales import Locale
from lcd2mqtt.model.catalogue import Module, Size

FONTS = tuple(FONT_TABLE)
THEMES = ("dark", "light")
_MOST_CELLS = 255  # across or down. A released integration refuses a bridge that reports more.
_LEAST_COLUMNS, _LEAST_ROWS = 20, 8  # that markup should have on a screen, if it is large enough


class ScreenTraits(NamedTuple):
    """What sets a screen apart from the small displays whose chips the bridge drives itself."""

    colors: bool = True
    epaper: bool = False  # nothing may move on it
    min_interval: float = 0.0  # the least seconds between two frames
    scale: float = 1.0  # makes all type larger or smaller than its size suggests
    theme: str = "dark"  # until another is set
    zoom: int = 1  # the pixels to each dot of markup
    margin: int = 0  # around markup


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
    screen: ScreenTraits | None = None

    @property
    def glows(self) -> bool:
        """Whether a set dot is light, as on an OLED, and not dark."""
        return not self.screen.epaper if self.screen else self.module.glows

    @property
    def colors(self) -> bool:
        """Whether its frames have colours."""
        return self.screen is not None and self.screen.colors

    @property
    def still(self) -> bool:
        """Whether nothing may scroll, blink or count seconds."""
        return self.screen is not None and self.screen.epaper

    @classmethod
    def of_screen(cls, module: Module, size: Size, traits: ScreenTraits) -> Self:
        """Describe a screen. Markup gets the largest font that leaves enough rows and columns."""
        margin = 0 if max(size) <= 128 and not traits.colors else min(size) // 40
        width, height = (side - 2 * margin for side in size)
        fitting = [
            (cell.height * zoom, zoom, font)
            for font, cell in FONT_TABLE.items()
            for zoom in range(1, 9 if font == FONTS[-1] else 2)  # only the finest bears enlarging
            if font != "5x8"
            and cell.width * zoom * _LEAST_COLUMNS <= width * traits.scale
            and cell.height * zoom * _LEAST_ROWS <= height * traits.scale
            and cell.width * zoom <= width
            and cell.height * zoom <= height
        ]
        _, zoom, font = max(fitting, default=(0, 1, "6x8"))
        room = cls.of(module, (width // zoom, height // zoom), font=font)
        columns, rows = min(room.columns, _MOST_CELLS), min(room.rows, _MOST_CELLS)
        traits = traits._replace(zoom=zoom, margin=margin)
        return replace(room, size=size, columns=columns, rows=rows, screen=traits)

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
