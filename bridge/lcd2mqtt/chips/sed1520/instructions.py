"""The SED1520's commands. Two chips share the screen, 61 columns each."""

from lcd2mqtt.chips.paged.ram import InstructionSet, Ram
from lcd2mqtt.model.wiring import DisplayConfig, GpioConnection

_ADC_NORMAL = 0xA0
_STATIC_DRIVE_OFF = 0xA4
_DUTY_1_32 = 0xA9
_DISPLAY_OFF, _DISPLAY_ON = 0xAE, 0xAF
_PAGE = 0xB8
_START_LINE = 0xC0
_END_READ_MODIFY_WRITE = 0xEE


class Sed1520(InstructionSet):
    """The SED1520's commands. Each is a single byte."""

    reset_seconds = 0.006
    clock_hertz = 2000
    resync = bytes((_END_READ_MODIFY_WRITE,))
    on = bytes((_DISPLAY_ON,))
    off = bytes((_STATIC_DRIVE_OFF, _DISPLAY_OFF))  # static drive would force the display on

    def __init__(self, display: DisplayConfig) -> None:
        self.ram = Ram(2, 4, 80, display.size[0] // 2, display.first_column, _page, _column)
        self._start_line = display.start_line % 32
        # The reset line's idle level selects the 6800 or the 8080 bus.
        wiring = display.connection
        self.reset_rests_high = isinstance(wiring, GpioConnection) and wiring.mode == "6800"

    def settings(self, contrast: int) -> bytes:
        """Set every register."""
        return bytes((_STATIC_DRIVE_OFF, _DUTY_1_32, _ADC_NORMAL, _START_LINE | self._start_line))

    def contrast(self, contrast: int) -> bytes:
        """Send nothing: the voltage on VEE sets it."""
        return b""


def _page(page: int) -> bytes:
    return bytes((_PAGE | page,))


def _column(column: int) -> bytes:
    return bytes((column,))
