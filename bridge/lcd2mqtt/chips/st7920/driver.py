"""The ST7920's driver. The chip is never read, so a refresh rewrites everything, unseen.

The chip lays text over its graphics, so a refresh also fills the text with spaces. One instruction
inverts a row of text and cannot be undone blindly. Only the reset pin mends that, at power ON.
"""

from contextlib import ExitStack, closing
from typing import TYPE_CHECKING

from lcd2mqtt.chips.driver import Output, ReadStatus
from lcd2mqtt.chips.paged.orientation import orient
from lcd2mqtt.devices.base import SPI_SELECT_HIGH, Board
from lcd2mqtt.links.graphic import ResetLine
from lcd2mqtt.model.frames import PixelFrame
from lcd2mqtt.model.wiring import DisplayConfig

if TYPE_CHECKING:
    from lcd2mqtt.chips.st7920 import St7920Connection

_MODE = 3
_COMMAND, _DATA = b"\xf8", b"\xfa"
# The chip takes a change of one bit of these at a time, so each is sent twice.
_BASIC, _EXTENDED, _GRAPHICS_OFF = (0x32, 0x30), (0x36, 0x36), (0x34, 0x34)
_OFF, _ON, _ADVANCE, _ADDRESS = 0x08, 0x0C, 0x06, 0x80  # of the basic set
_NO_SCROLL = (0x03, 0x40, 0x02)  # of the extended set
_TEXT_BYTES = 64
_ROWS, _ROW_BYTES = 32, 32  # of the RAM; the lower half of the screen is its right half
_POWER_UP_SECONDS = 0.1
_HIGH = bytes(byte & 0xF0 for byte in range(256))
_LOW = bytes(byte << 4 & 0xF0 for byte in range(256))


def _data(payload: bytes) -> bytes:
    """Return the bytes for a run of data. Each nibble travels in the top of a byte."""
    nibbles = bytearray(2 * len(payload))
    nibbles[::2], nibbles[1::2] = payload.translate(_HIGH), payload.translate(_LOW)
    return _DATA + nibbles


def _commands(*codes: int) -> bytes:
    return b"".join(_COMMAND + bytes((_HIGH[code], _LOW[code])) for code in codes)


def _changes(row: int, old: bytes | None, new: bytes) -> bytes:
    """Return what makes a row of RAM right. An address counts words of two bytes."""
    if old == new:
        return b""
    words = [
        at for at in range(0, _ROW_BYTES, 2) if not old or old[at : at + 2] != new[at : at + 2]
    ]
    return _commands(_ADDRESS | row, _ADDRESS | words[0] // 2) + _data(
        new[words[0] : words[-1] + 2]
    )


class St7920Driver:
    """A `Driver` for the chip's serial interface."""

    answer = ReadStatus.UNASKED

    def __init__(self, board: Board, display: DisplayConfig, wiring: "St7920Connection") -> None:
        self._display, self._wiring, self._clock = display, wiring, board.clock
        rest = {
            pin: high for pin, high in ((wiring.cs, False), (wiring.reset, True)) if pin is not None
        }
        mode = _MODE | (SPI_SELECT_HIGH if wiring.cs is None else 0)
        with ExitStack() as devices:
            self._pins = (
                devices.enter_context(closing(board.pins(wiring.chip, rest))) if rest else None
            )
            port = board.spi(wiring.bus, wiring.device, wiring.hertz, mode)
            self._port = devices.enter_context(closing(port))
            self.close = devices.pop_all().close
        self._frame: object = None
        self._rows: list[bytes] = []
        self._power = False

    def start(self, output: Output) -> None:
        """Bring the chip from any state to showing `output`."""
        if self._pins and self._wiring.reset is not None:
            ResetLine(self._pins, self._wiring.reset, True, self._clock).pulse(0.001)
        self._clock.sleep(_POWER_UP_SECONDS)
        self._note(output)
        self.refresh()

    def show(self, output: Output) -> None:
        """Send only what differs from the last output."""
        rows, power = self._rows, self._power
        self._note(output)
        if self._power and not power:
            self.start(output)
        elif power and not self._power:
            self.refresh()
        elif self._power and rows != self._rows:
            self._send(
                _commands(*_EXTENDED) + b"".join(map(_changes, range(_ROWS), rows, self._rows))
            )

    def probe(self) -> bool:
        """Return True: nothing can be learned from the chip."""
        return True

    def refresh(self) -> bool:
        """Rewrite every setting and every dot."""
        if not self._power:
            self._send(_commands(*_GRAPHICS_OFF, 0x30, _OFF))
            return False
        text = _commands(*_BASIC, _ADVANCE, _ADDRESS) + _data(b" " * _TEXT_BYTES)
        dots = b"".join(_changes(row, None, each) for row, each in enumerate(self._rows))
        # The display goes on last, so that the noise in a fresh chip's RAM is never seen.
        on = _commands(*_BASIC, _ON, *_EXTENDED)
        self._send(text + _commands(*_EXTENDED, *_NO_SCROLL) + dots + on)
        return False

    def _note(self, output: Output) -> None:
        display, frame = self._display, output.frame
        self._power = output.power
        if frame is self._frame:
            return
        if not isinstance(frame, PixelFrame) or (frame.width, frame.height) != display.visible_size:
            raise ValueError(f"{display.id} takes frames of {display.visible_size} dots")
        upright = PixelFrame(*display.size, orient(frame, display.rotation, display.mirror))
        # A quarter turn makes each byte a part of a row, with the leftmost dot in its top bit.
        turned = orient(upright, 270, "none")
        lines = [turned[y :: upright.height][::-1] for y in range(upright.height)]
        self._frame, self._rows = frame, [lines[y] + lines[y + _ROWS] for y in range(_ROWS)]

    def _send(self, data: bytes) -> None:
        if not self._pins or self._wiring.cs is None:
            self._port.write(data)
            return
        self._pins.set({self._wiring.cs: True})
        try:
            self._port.write(data)
        finally:
            self._pins.set({self._wiring.cs: False})
