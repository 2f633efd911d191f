"""The driver for Matrix Orbital's commands. Each byte is text, unless FE starts a command."""

import logging

from lcd2mqtt.chips.driver import Output, ReadStatus
from lcd2mqtt.chips.matrix_orbital.wear import allowance_of
from lcd2mqtt.common.log_throttle import LogThrottle
from lcd2mqtt.devices.base import Board
from lcd2mqtt.links.backlight import duty
from lcd2mqtt.model.catalogue import WHITE
from lcd2mqtt.model.frames import NO_GLYPHS, CharacterFrame
from lcd2mqtt.model.wiring import DisplayConfig, SerialConnection

_LOGGER = logging.getLogger(__name__)

_START = 0xFE
_SEND_KEYS, _LIGHT_ON, _LIGHT_OFF, _MOVE, _GLYPH = 0x41, 0x42, 0x46, 0x47, 0x4E
_NO_UNDERLINE, _NO_SCROLL, _NO_BLINK = 0x4B, 0x52, 0x54
_CONTRAST, _BRIGHTNESS, _COLOR, _SIZE = 0x50, 0x99, 0xD0, 0xD1
_NO_CURSOR = bytes((_START, _NO_UNDERLINE, _START, _NO_BLINK))
# These do nothing to a healthy module, and fill the arguments of any command that was cut short.
_RESYNC = 4 * _NO_CURSOR


class SerialDriver:
    """A `Driver`. If the module `stores` its settings, each is sent only when it changes."""

    answer = ReadStatus.UNASKED

    def __init__(self, board: Board, display: DisplayConfig, *, stores: bool) -> None:
        wiring = display.connection
        assert isinstance(wiring, SerialConnection)
        self._display, self._clock = display, board.clock
        self._allowance = allowance_of(board.clock, wiring.device) if stores else None
        self._log_throttle = LogThrottle(board.clock)
        self._port = board.serial(wiring.device, wiring.baud, exclusive=True)
        self.close = self._port.close
        self._output: Output | None = None
        self._forget()
        self._settings: dict[int, bytes] = {}

    def start(self, output: Output) -> None:
        """Bring the module from any state to showing `output`."""
        self._settings = {}
        if self._allowance and not self._allowance.take(_NO_SCROLL, self._clock.monotonic()):
            # The module keeps coming and going. It has stored what it was told before.
            self._settings = dict(self._allowance.stored)
        self._output = output
        self.refresh()

    def show(self, output: Output) -> None:
        """Send only what differs from the last output."""
        self._output = output
        if data := self._changed_settings(output) + self._changed_text(output):
            self._port.write(data)

    def probe(self) -> bool:
        """Send something harmless. That fails if the module has been unplugged."""
        self._port.write(_NO_CURSOR)
        return True

    def refresh(self) -> bool:
        """Rewrite everything, except what the module would store again."""
        assert self._output is not None
        self._forget()
        if self._allowance is None:
            self._settings = {}
        self._port.write(_RESYNC)
        self.show(self._output)
        return False

    def _forget(self) -> None:
        self._lit: bool | None = None
        self._rows: dict[int, bytes] = {}
        self._glyphs = list(NO_GLYPHS)

    def _changed_settings(self, output: Output) -> bytes:
        display = self._display
        percent = display.contrast_for(output.contrast) or 0
        wanted = {_NO_SCROLL: b"", _CONTRAST: bytes((round(percent * 2.55),))}
        wanted |= {_SIZE: bytes(display.size)} if self._allowance else {_SEND_KEYS: b""}
        lit = output.backlight > 0
        if lit and display.backlight:  # either of these would turn a dark light on
            wanted[_BRIGHTNESS] = bytes((max(round(255 * duty(output.backlight)), 1),))
            if self._allowance:
                wanted[_COLOR] = bytes(output.color if display.colored else WHITE)
        data = b""
        for command, value in wanted.items():
            if self._settings.get(command) != value and self._may_store(command, value):
                self._settings[command] = value
                data += bytes((_START, command)) + value
        if display.backlight and lit != self._lit:
            self._lit = lit
            data += bytes((_START, _LIGHT_ON, 0) if lit else (_START, _LIGHT_OFF))
        return data

    def _may_store(self, command: int, value: bytes) -> bool:
        if (allowance := self._allowance) is None:
            return True
        is_free = command == _NO_SCROLL or allowance.stored.get(command) == value
        if is_free or allowance.take(command, self._clock.monotonic()):
            allowance.stored[command] = value
            return True
        if self._log_throttle.should_log("wear"):
            _LOGGER.warning(
                "%s: its light or contrast changes too often, so changes now wait for up to half "
                "an hour; the module stores each one, and would wear out",
                self._display.id,
            )
        return False

    def _changed_text(self, output: Output) -> bytes:
        frame, data = output.frame, b""
        if not isinstance(frame, CharacterFrame):
            raise TypeError(f"{self._display.id} takes frames of characters")
        for slot, glyph in enumerate(frame.glyphs):
            if glyph is not None and glyph != self._glyphs[slot]:
                self._glyphs[slot] = glyph
                data += bytes((_START, _GLYPH, slot)) + glyph
        cells = frame.cells.replace(b"\xfe", b"?") if output.power else b" " * len(frame.cells)
        for row in range(frame.rows):
            old, new = self._rows.get(row), cells[row * frame.columns :][: frame.columns]
            if changed := [at for at, code in enumerate(new) if old is None or old[at] != code]:
                self._rows[row] = new
                data += bytes((_START, _MOVE, changed[0] + 1, row + 1))
                data += new[changed[0] : changed[-1] + 1]
        return data
