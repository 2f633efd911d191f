"""OLEDs: the SSD1306, the SH1106 that is often sold as one, and their larger relatives."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from lcd2mqtt.chips.family import Connector, Keys, Remedy, usual_place
from lcd2mqtt.chips.paged.connections import spi
from lcd2mqtt.chips.paged.family import PagedFamily
from lcd2mqtt.chips.paged.ram import InstructionSet
from lcd2mqtt.chips.ssd1306.instructions import Sh1106, Sh1107, Ssd1306, Ssd1309
from lcd2mqtt.chips.validators import i2c_place, pin
from lcd2mqtt.common.validation import line, section
from lcd2mqtt.model.catalogue import Appearance, Module, Size
from lcd2mqtt.model.wiring import DisplayConfig, I2cConnection

_LOOK = Appearance((6, 8, 12), (6, 8, 12), (190, 228, 255), (0.17, 0.17))
_ADDRESSES = (0x3C, 0x3D)
_LOOKS = {
    "SSD1306": "A small OLED, black when off, 0.96 inch or less (SSD1306)",
    "SH1106": "A 1.3 inch OLED, black when off (SH1106)",
    "SSD1309": "A 1.54 or 2.42 inch OLED, black when off (SSD1309)",
    "SH1107": "A square OLED, or a 128x64 FeatherWing, black when off (SH1107)",
}
_INSTRUCTIONS: Mapping[str, Callable[[DisplayConfig], InstructionSet]] = {
    "SSD1306": Ssd1306,
    "SH1106": Sh1106,
    "SSD1309": Ssd1309,
    "SH1107": Sh1107,
}
_SMALL = ((96, 16), (72, 40), (64, 48), (64, 32))


def _row(
    chip: str, words: str, contrast: int, sizes: tuple[Size, ...] = (), column_offset: int = 0
) -> Module:
    return Module(
        chip.lower(),
        words,
        chip,
        (128, 64),
        ("i2c", "spi"),
        _LOOK,
        sizes,
        graphic=True,
        glows=True,
        backlight=False,
        contrast=contrast,
        column_offset=column_offset,
    )


def _i2c(value: object, size: Size) -> I2cConnection:
    fields = {**i2c_place(_ADDRESSES, 0x3C), "reset": pin, "chip": line}
    return I2cConnection(**section(fields)(value))


class _Ssd1306(PagedFamily):
    name = "ssd1306"
    modules = (
        _row("SSD1306", "any SSD1306 OLED", 81, sizes=((128, 64), (128, 32), *_SMALL)),
        _row("SH1106", "any 128x64 SH1106 OLED", 50, column_offset=2),
        _row("SSD1309", "any 128x64 SSD1309 OLED", 44),
        _row("SH1107", "any SH1107 OLED", 30, sizes=((128, 64), (128, 128), (64, 128), (80, 128))),
    )
    connectors = (
        Connector("i2c", "with I2C of its own", _i2c, usual_place(0x3C), _ADDRESSES),
        spi(needs_reset=False),
    )

    def instructions(self, display: DisplayConfig) -> InstructionSet:
        return _INSTRUCTIONS[display.module.chip](display)

    def looks(self, module: Module, connector: Connector) -> str:
        return _LOOKS[module.chip]

    def remedies(self, display: DisplayConfig, keys: Keys) -> list[Remedy]:
        # Each chip is often sold under the other's name, and the wrong commands cause these faults.
        other = "sh1106" if display.module.chip in ("SSD1306", "SH1107") else "ssd1306"
        swapped = {k: v for k, v in keys.items() if k not in ("size", "column_offset")} | {
            "module": other
        }
        found = {each.symptom: each for each in super().remedies(display, keys)}
        found["blank"] = replace(found["blank"], settings=swapped)
        found["shifted"] = Remedy(
            "shifted", "An edge is missing, or beside stray dots", None, swapped
        )
        if display.module.chip == "SH1107":
            found["rolled"] = replace(found["rolled"], seen="An edge is somewhere in the middle")
        return [*found.values(), Remedy("garbage", "It is mostly random dots", None, swapped)]


FAMILY = _Ssd1306()
