"""The PCD8544's commands. It has two sets: an address in one sets the voltage in the other."""

from lcd2mqtt.chips.paged.ram import InstructionSet, Ram

_BASIC, _EXTENDED, _POWER_DOWN = 0x20, 0x21, 0x24
# The basic set
_BLANK, _NORMAL = 0x08, 0x0C
_PAGE, _COLUMN = 0x40, 0x80
# The extended set
_TEMPERATURE_COEFFICIENT_2 = 0x06
_BIAS_1_48 = 0x13
_VOLTAGE = 0x80
# Other drivers use 48 to 64. The chip allows 127, but the screen is black long before that.
_FAINTEST, _DARKEST = 30, 90


def _page(page: int) -> bytes:
    return bytes((_BASIC, _PAGE | page))  # in case noise has chosen the other set


def _column(column: int) -> bytes:
    return bytes((_COLUMN | column,))


class Pcd8544(InstructionSet):
    """The PCD8544's commands. None takes an argument, so none can be left half sent."""

    ram = Ram(1, 6, 84, 84, 0, _page, _column)
    resync = b""
    on = bytes((_NORMAL,))
    off = bytes((_BASIC, _BLANK, _POWER_DOWN))
    reset_seconds = 0.002

    def settings(self, contrast: int) -> bytes:
        """Set every register."""
        return bytes((_EXTENDED, _TEMPERATURE_COEFFICIENT_2, _BIAS_1_48)) + self.contrast(contrast)

    def contrast(self, contrast: int) -> bytes:
        """Map 0-100 to the useful range of voltages."""
        level = round(_FAINTEST + contrast * (_DARKEST - _FAINTEST) / 100)
        return bytes((_EXTENDED, _VOLTAGE | level, _BASIC))
