"""The two I2C port expanders found on backpacks, each as a port of eight pins."""

from typing import Protocol

from lcd2mqtt.chips.hd44780.links.base import cut
from lcd2mqtt.devices.base import I2cDevice, require_pairs

# The MCP23008's registers.
_IODIR, _IPOL, _IOCON, _GPIO, _OLAT = 0x00, 0x01, 0x05, 0x09, 0x0A
_POINTER_STAYS = 0x20


class Expander(Protocol):
    """An 8-bit port. Written bytes reach the pins at least `stride` byte times apart."""

    stride: int

    def set_up(self, levels: int) -> None:
        """Make all pins outputs, at these levels."""

    def write(self, levels: bytes) -> None:
        """Put each of these on the pins in turn."""

    def listen(self, pins: int) -> None:
        """Make these pins inputs, so that the module can drive them. They must be written high."""

    def read(self) -> int:
        """Return the levels on the pins."""

    def was_reset(self, low_pins: int) -> bool:
        """Return whether the supply has failed since `low_pins` were written low."""


class Pcf8574:
    """The PCF8574.

    It has no registers: each byte sets the port, and a high pin is also an input.
    """

    stride = 1

    def __init__(self, device: I2cDevice) -> None:
        self._device = device

    def set_up(self, levels: int) -> None:
        """Set the pins."""
        self.write(bytes((levels,)))

    def write(self, levels: bytes) -> None:
        """Put each of these on the pins in turn."""
        self._device.write(cut(levels, self._device.longest))

    def listen(self, pins: int) -> None:
        """Do nothing: a high pin is only pulled up."""

    def read(self) -> int:
        """Return the levels on the pins."""
        return self._device.read()

    def was_reset(self, low_pins: int) -> bool:
        """Return whether they are high, as all pins are at power-up."""
        return bool(self.read() & low_pins)


class Mcp23008:
    """The MCP23008. With its register pointer fixed, it takes a stream of bytes like a PCF8574."""

    stride = 1
    _HOLD_POINTER = bytes((_IOCON, _POINTER_STAYS))

    def __init__(self, device: I2cDevice) -> None:
        require_pairs(device, "an MCP23008")
        self._device = device

    def set_up(self, levels: int) -> None:
        """Set the latch before the pins become outputs, so that the backlight does not blink."""
        settings = ((_OLAT, levels), (_IPOL, 0), (_IODIR, 0))
        self._device.write([bytes(setting) for setting in settings])

    def write(self, levels: bytes) -> None:
        """Put each of these on the pins in turn."""
        messages = [bytes((_GPIO,)) + piece for piece in cut(levels, self._device.longest - 1)]
        # A brown-out makes the pointer step again, and a stream would then overwrite every
        # register.
        self._device.write([self._HOLD_POINTER, *messages] if len(messages[0]) > 2 else messages)

    def listen(self, pins: int) -> None:
        """Make these pins inputs, and the others outputs."""
        self._device.write([bytes((_IODIR, pins))])

    def read(self) -> int:
        """Return the levels on the pins."""
        return self._device.read(bytes((_GPIO,)))

    def was_reset(self, low_pins: int) -> bool:
        """Return whether there are inputs, as all pins are at power-up."""
        return self._device.read(bytes((_IODIR,))) != 0
