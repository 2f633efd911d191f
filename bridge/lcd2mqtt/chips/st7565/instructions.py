"""The ST7565P's commands, which the ST7567 and the UC1701 share."""

from dataclasses import dataclass

from lcd2mqtt.chips.paged.ram import InstructionSet, Ram, column_address, page_address
from lcd2mqtt.model.wiring import DisplayConfig

_COLUMN_LOW = 0x00
_RESISTOR_RATIO = 0x20
_POWER_ALL_ON = 0x2F
_START_LINE = 0x40
_VOLUME = 0x81
_ADC_NORMAL = 0xA0
_BIAS = {"1/9": 0xA2, "1/7": 0xA3}
_SHOW_RAM, _ALL_POINTS_ON = 0xA4, 0xA5
_NOT_INVERTED = 0xA6
_DISPLAY_OFF, _DISPLAY_ON = 0xAE, 0xAF
_COM_REVERSED = 0xC8
_NOP = 0xE3
_END_READ_MODIFY_WRITE = 0xEE
_BOOSTER_4X = (0xF8, 0x00)
_UC1701_DEFAULT_COMPENSATION = (0xFA, 0x90)


@dataclass(frozen=True, slots=True)
class Analogue:
    """How a chip makes V0, the voltage that sets its contrast."""

    reference: float  # volts
    gains: tuple[float, ...]  # for each resistor ratio
    # The highest voltage to request: the chip's rating, minus its tolerance and its rise at -20 °C.
    ceiling: float
    resistor_ratio: int

    def volts(self, resistor_ratio: int, volume: int) -> float:
        """Return V0 at 25 °C for an electronic volume of 0-63."""
        return self.gains[resistor_ratio] * self.reference * (99 + volume) / 162


_SITRONIX = Analogue(2.1, (3.0, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0, 6.5), 11.56, resistor_ratio=5)
_ULTRACHIP = Analogue(
    1.68, (3.769, 4.396, 5.020, 5.643, 6.266, 6.891, 7.517, 8.143), 10.95, resistor_ratio=3
)


class St7565(InstructionSet):
    """The ST7565P's commands. They never request more than the chip's rated voltage."""

    # The first byte may be taken as the argument of a half-sent command. A NOP there would select
    # the 6x booster. Zero is the lowest and safest value of every setting.
    resync = bytes((_COLUMN_LOW, _NOP, _END_READ_MODIFY_WRITE))
    on = bytes((_DISPLAY_ON,))
    off = bytes((_DISPLAY_OFF, _ALL_POINTS_ON))  # together they mean sleep
    fastest_spi = 20_000_000

    def __init__(self, display: DisplayConfig) -> None:
        self.ram = Ram(
            1, 8, 132, display.size[0], display.first_column, page_address, column_address
        )
        uc1701 = display.module.chip == "UC1701"
        # The ST7565P may flash dark unless its power is on within 5 ms of the reset.
        self.reset_seconds = 0.01 if uc1701 else 0.0005
        analogue = _ULTRACHIP if uc1701 else _SITRONIX
        ratio = display.own.get("resistor_ratio", analogue.resistor_ratio)
        self._top = max(v for v in range(64) if analogue.volts(ratio, v) <= analogue.ceiling)
        self._before_volume = bytes(
            (
                _BIAS[display.own.get("bias", "1/9")],
                _ADC_NORMAL,
                _COM_REVERSED,
                *(_UC1701_DEFAULT_COMPENSATION if uc1701 else _BOOSTER_4X),
                _RESISTOR_RATIO | ratio,
            )
        )
        self._after_volume = bytes(
            (_POWER_ALL_ON, _START_LINE | display.start_line, _NOT_INVERTED, _SHOW_RAM)
        )

    def settings(self, contrast: int) -> bytes:
        """Set every register in the datasheet's order: the voltage is chosen, then switched on."""
        return self._before_volume + self.contrast(contrast) + self._after_volume

    def contrast(self, contrast: int) -> bytes:
        """Map 0-100 to the electronic volumes that are safe at this resistor ratio."""
        return bytes((_VOLUME, round(contrast * self._top / 100)))
