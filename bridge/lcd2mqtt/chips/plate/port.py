"""The plate's MCP23017. The display's thread writes to it while another thread reads the keys.

Its registers stay paired, as they are at power-up, so a brown-out changes no register's address.
With the pointer fixed, a stream of bytes goes to port B and port A in turn. The display and the
blue LED are on port B. The keys and the other two LEDs are on port A. A low pin lights an LED.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from lcd2mqtt.chips.hd44780.links.base import cut
from lcd2mqtt.devices.base import I2cDevice, require_pairs
from lcd2mqtt.model.catalogue import Colour

# Port A's registers. Each of port B's is at the next address.
_IODIR, _IPOL, _IOCON, _GPPU, _GPIO, _OLAT = 0x00, 0x02, 0x0A, 0x0C, 0x12, 0x14
_B = 1
# 0x05 is IOCON while the registers are not paired. If they are paired, this only disables
# interrupts.
_PAIR_THEM = bytes((0x05, 0x00))
_HOLD_POINTER = bytes((_IOCON, 0x20))
_RED, _GREEN, _BLUE = 0x40, 0x80, 0x01
_KEYS, _UNUSED = 0x1F, 0x20
_LONGEST_MESSAGE = 49  # under 5 ms at 100 kHz, which is the longest that a key should wait


class Port:
    """The MCP23017 as an `Expander`, with its LEDs and keys."""

    stride = 2

    def __init__(self, device: I2cDevice) -> None:
        require_pairs(device, "an MCP23017")
        self._device = device
        self._queue, self._bus = threading.Lock(), threading.Lock()
        self._closed = False
        self._red_green, self._blue = 0, 0
        self._levels: int | None = None  # on port B; unknown at first and after an error

    def light(self, color: Colour, *, now: bool) -> None:
        """Light each LED whose colour part is not 0, either `now` or at the next `set_up`."""
        red, green, blue = color
        pins = _RED * (not red) | _GREEN * (not green), _BLUE * (not blue)
        before, (self._red_green, self._blue) = (self._red_green, self._blue), pins
        if now and pins != before and self._levels is not None:
            self._send(
                bytes((_OLAT, self._red_green)), bytes((_OLAT + _B, self._port_b(self._levels)))
            )

    def set_up(self, levels: int) -> None:
        """Set the latches before the pins become outputs, so that the light does not blink."""
        self._levels = None
        settings = (
            (_OLAT, self._red_green),
            (_OLAT + _B, self._port_b(levels)),
            (_IPOL, 0),
            (_IPOL + _B, 0),
            (_GPPU, _KEYS | _UNUSED),
            (_IODIR, _KEYS | _UNUSED),
            (_IODIR + _B, 0),
        )
        self._send(_PAIR_THEM, _HOLD_POINTER, *map(bytes, settings))
        self._levels = levels

    def write(self, levels: bytes) -> None:
        """Put each of these on port B in turn."""
        self._levels = None
        for piece in cut(levels, min(self._device.longest, _LONGEST_MESSAGE) // 2):
            stream = bytearray((_GPIO + _B, *(0, self._red_green) * len(piece)))
            stream[1::2] = map(self._port_b, piece)
            # A brown-out makes the pointer step again, and a stream would then overwrite every
            # register.
            self._send(*[_HOLD_POINTER] * (len(piece) > 1), bytes(stream[:-1]))
        self._levels = levels[-1]

    def listen(self, pins: int) -> None:
        """Make these pins of port B inputs, and the others outputs."""
        self._send(bytes((_IODIR + _B, pins)))

    def read(self) -> int:
        """Return the levels on port B."""
        return self._read(_GPIO + _B)

    def was_reset(self, low_pins: int) -> bool:
        """Return whether the keys have lost their pull-ups, as they do at power-up."""
        return not self.keys_are_pulled_up()

    def keys(self) -> int:
        """Return a bit for each key that reads as pressed."""
        return ~self._read(_GPIO) & _KEYS

    def keys_are_pulled_up(self) -> bool:
        """Return whether the keys' pull-ups are on. Without them, `keys` is unreliable."""
        return self._read(_GPPU) == _KEYS | _UNUSED

    def close(self) -> None:
        """Wait for a read in progress, and block further reads."""
        with self._turn():
            self._closed = True

    def _port_b(self, levels: int) -> int:
        return levels & ~_BLUE | self._blue

    def _send(self, *messages: bytes) -> None:
        with self._turn():
            self._device.write(messages)

    def _read(self, register: int) -> int:
        with self._turn():
            return 0 if self._closed else self._device.read(bytes((register,)))

    @contextmanager
    def _turn(self) -> Iterator[None]:
        """Lock the chip. It takes two locks, so that a long frame cannot keep the keys waiting."""
        with self._queue:
            self._bus.acquire()
        try:
            yield
        finally:
            self._bus.release()
