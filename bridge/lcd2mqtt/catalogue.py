"""Every module that the bridge can drive, as rows of data: a new module is a new row."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

Colour = tuple[int, int, int]
Size = tuple[int, int]


class Controller(StrEnum):
    """An instruction set."""

    HD44780 = "hd44780"
    ST7565 = "st7565"
    SED1520 = "sed1520"
    SSD1306 = "ssd1306"
    SH1106 = "sh1106"


@dataclass(frozen=True, slots=True)
class Look:
    """How the glass appears, for previews. The dots' pitch is millimetres, across and down."""

    lit: Colour
    unlit: Colour
    ink: Colour
    pitch: tuple[float, float]


@dataclass(frozen=True, slots=True)
class Analogue:
    """How a chip of the ST7565 family makes V0, the voltage that sets its contrast."""

    reference: float  # volts
    gains: tuple[float, ...]  # for each resistor ratio
    # The most that may be asked for: the chip's rating, less its tolerance and its rise at -20 °C.
    ceiling: float
    resistor_ratio: int
    bias: Literal["1/9", "1/7"] = "1/9"

    def volts(self, resistor_ratio: int, volume: int) -> float:
        """Return V0 at 25 °C for an electronic volume of 0-63."""
        return self.gains[resistor_ratio] * self.reference * (99 + volume) / 162


@dataclass(frozen=True, slots=True)
class Module:
    """One product, or one generic family of them."""

    name: str
    description: str
    controller: Controller
    # Characters on an HD44780, else dots. None where the user must choose from `sizes`.
    size: Size | None
    connections: tuple[str, ...]
    look: Look
    sizes: tuple[Size, ...] = ()
    manufacturer: str | None = None
    rom: str = "A00"
    backlight: bool = True
    # The default on the user's scale of 0-100; None where only a screw sets it.
    contrast: int | None = None
    chip: str | None = None  # which of its controller's relatives, where they differ
    analogue: Analogue | None = None
    column_offset: int = 0  # the RAM column at the left edge of the glass

    @property
    def graphic(self) -> bool:
        """Whether it shows dots rather than characters."""
        return self.controller is not Controller.HD44780

    @property
    def glows(self) -> bool:
        """Whether a set dot is lit, as on an OLED, rather than dark."""
        return self.controller in (Controller.SSD1306, Controller.SH1106)


_GREEN, _DIM_GREEN, _GREEN_INK = (176, 204, 44), (122, 138, 92), (24, 42, 30)
_CHARACTER = Look(_GREEN, _DIM_GREEN, _GREEN_INK, (0.60, 0.60))
_WHITE = Look((226, 234, 240), (158, 166, 160), (20, 24, 36), (0.50, 0.50))
_SMALL_GREEN = Look(_GREEN, _DIM_GREEN, _GREEN_INK, (0.44, 0.49))
_OLED = Look((6, 8, 12), (6, 8, 12), (190, 228, 255), (0.17, 0.17))
_PARALLEL_CHARACTER = ("pcf8574", "mcp23008", "gpio")
_SITRONIX = Analogue(2.1, (3.0, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0, 6.5), 11.56, resistor_ratio=5)
_ULTRACHIP = Analogue(
    1.68, (3.769, 4.396, 5.020, 5.643, 6.266, 6.891, 7.517, 8.143), 10.95, resistor_ratio=3
)

MODULES = (
    Module(
        "MC42005B6W-SPR",
        "20x4 characters, reflective",
        Controller.HD44780,
        (20, 4),
        _PARALLEL_CHARACTER,
        Look((164, 174, 140), (164, 174, 140), (30, 38, 58), (0.60, 0.60)),
        manufacturer="Midas",
        backlight=False,
    ),
    Module(
        "AMC2004AR-B-Y6WFDY-I2C",
        "20x4 characters, yellow-green, native I2C",
        Controller.HD44780,
        (20, 4),
        ("i2c",),
        _CHARACTER,
        manufacturer="Orient Display",
    ),
    Module(
        "MC20805A6W-SPTLYI",
        "8x2 characters, yellow-green, native I2C",
        Controller.HD44780,
        (8, 2),
        ("i2c",),
        Look(_GREEN, _DIM_GREEN, _GREEN_INK, (0.60, 0.70)),
        manufacturer="Midas",
    ),
    Module(
        "MCCOG128064C6W-FPTLW",
        "128x64 dots, white, ST7565P",
        Controller.ST7565,
        (128, 64),
        ("spi", "gpio"),
        _WHITE,
        manufacturer="Midas",
        contrast=54,  # 9.48 V, where the glass wants 9.2-9.7
        chip="ST7565P",
        analogue=_SITRONIX,
    ),
    Module(
        "MTG-S12232AFYHSAY",
        "122x32 dots, yellow-green, two SED1520",
        Controller.SED1520,
        (122, 32),
        ("gpio",),
        _SMALL_GREEN,
        manufacturer="Microtips",
    ),
    Module(
        "hd44780",
        "any HD44780-compatible character module",
        Controller.HD44780,
        None,
        (*_PARALLEL_CHARACTER, "i2c"),
        _CHARACTER,
        sizes=(
            (8, 1), (8, 2), (16, 1), (16, 2), (16, 4),
            (20, 2), (20, 4), (24, 2), (40, 2), (40, 4),
        ),
    ),
    Module(
        "sed1520",
        "any 122x32 module with two SED1520",
        Controller.SED1520,
        (122, 32),
        ("gpio",),
        _SMALL_GREEN,
    ),
    Module(
        "st7567", "any 128x64 ST7567 module", Controller.ST7565, (128, 64), ("spi",), _WHITE,
        contrast=43, chip="ST7567", analogue=_SITRONIX,
    ),
    Module(
        "uc1701", "any 128x64 UC1701 module", Controller.ST7565, (128, 64), ("spi",), _WHITE,
        contrast=62, chip="UC1701", analogue=_ULTRACHIP,
    ),
    Module(
        "ssd1306",
        "any SSD1306 OLED",
        Controller.SSD1306,
        (128, 64),
        ("i2c", "spi"),
        _OLED,
        sizes=((128, 64), (128, 32)),
        backlight=False,
        contrast=81,
    ),
    Module(
        "sh1106", "any 128x64 SH1106 OLED", Controller.SH1106, (128, 64), ("i2c", "spi"), _OLED,
        backlight=False, contrast=50, column_offset=2,
    ),
)  # fmt: skip


def find_module(name: str) -> Module | None:
    """Return the row with this name, in any case."""
    return next((row for row in MODULES if row.name.casefold() == name.strip().casefold()), None)
