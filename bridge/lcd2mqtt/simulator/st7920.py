"""The ST7920 on its serial interface, with a 128x64 panel."""

from collections.abc import Mapping
from random import Random

from lcd2mqtt.chips.st7920 import St7920Connection
from lcd2mqtt.devices.base import SPI_SELECT_HIGH
from lcd2mqtt.model.catalogue import Colour
from lcd2mqtt.model.frames import PixelFrame
from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.simulator.board import SimulatedBoard
from lcd2mqtt.simulator.led import led_color, led_duty

_POWER_UP_SECONDS, _BUSY_SECONDS, _CLEAR_SECONDS = 0.04, 72e-6, 1.6e-3
_FASTEST = 2.5e6


class St7920Module:
    """A `SimulatedModule`. It has no font, so each character of text shows as a solid cell."""

    def __init__(self, board: SimulatedBoard, display: DisplayConfig) -> None:
        wiring = display.connection
        assert isinstance(wiring, St7920Connection)
        self.faults: list[str] = []
        self._board, self._display, self._wiring = board, display, wiring
        self._port = board.port(wiring.bus, wiring.device)
        self._port.chip = self._receive
        if wiring.reset is not None:
            board.header(wiring.chip).listen(frozenset({wiring.reset}), self._on_reset_pin)
        self.power_cycle()

    @property
    def backlight(self) -> float:
        """The share of the time that the LED is lit."""
        return led_duty(self._board, self._display)

    @property
    def color(self) -> Colour | None:
        """The mix of its LEDs, if it has three."""
        return led_color(self._board, self._display)

    def power_cycle(self) -> None:
        """Cut the supply and restore it. The graphic RAM then holds noise."""
        self.ram = [bytearray(Random(row).randbytes(32)) for row in range(64)]
        self.reset()
        self._ready_at = self._board.clock.monotonic() + _POWER_UP_SECONDS

    def reset(self) -> None:
        """Enter the state that follows a reset."""
        self.text = bytearray(b" " * 128)
        self.on = self.cursor = self.extended = self.graphics = self.sets_scroll = False
        self.scroll, self.step = 0, 1
        self.inverted: set[int] = set()
        self._target, self._address, self._row = "text", 0, 0
        self._awaits_column = False

    def screen(self) -> PixelFrame:
        """Return what the screen shows now. Text inverts the graphics under it."""
        pages = bytearray(1024)
        for y in range(64 * self.on):
            row, half = (y % 32 + self.scroll) % 64, y // 32 * 16
            dots = int.from_bytes(self.ram[row][half : half + 16]) * self.graphics
            cells = self.text[row // 16 * 32 + half :][:16]
            dots ^= int.from_bytes(bytes(0 if code == 0x20 else 0xFF for code in cells))
            dots ^= (1 << 128) - 1 if row // 16 in self.inverted else 0
            for x in range(128):
                pages[y // 8 * 128 + x] |= (dots >> 127 - x & 1) << y % 8
        return PixelFrame(128, 64, bytes(pages))

    def execute(self, code: int) -> None:
        """Carry out an instruction. Its highest set bit says which it is."""
        awaited, self._awaits_column = self._awaits_column, False
        match self.extended, code.bit_length():
            case _, 6 if bool(code & 4) != self.extended:  # the other bits wait for the next one
                self.extended = not self.extended
            case True, 6:
                self.graphics = bool(code & 2)
            case False, 1:
                self.text[:], self._target, self._address, self.step = b" " * 128, "text", 0, 1
            case False, 2:
                self._target, self._address = "text", 0
            case False, 3:
                self.step = 1 if code & 2 else -1
            case False, 4:
                self.on, self.cursor = bool(code & 4), bool(code & 3)
            case False, 7:
                self._target = "glyphs"
            case False, 8:
                self._target, self._address = "text", 2 * (code & 0x3F)
            case True, 2:
                self.sets_scroll = bool(code & 1)
            case True, 3:
                self.inverted ^= {code & 3}
            case True, 7 if self.sets_scroll:
                self.scroll = code & 0x3F
            case True, 8 if awaited:
                self._target, self._address = "graphics", 2 * (code & 0x0F)
            case True, 8:
                self._row, self._awaits_column = code & 0x3F, True

    def write(self, byte: int) -> None:
        """Store a byte of data. The address moves on after each second one."""
        if self._awaits_column:
            self.faults.append("data after a row's address, with no column")
        if self._target == "text":
            self.text[self._address % 128] = byte
        elif self._target == "graphics":
            self.ram[self._row][self._address % 32] = byte
        self._address += 1 if self._address % 2 == 0 else 2 * self.step - 1

    def _on_reset_pin(self, levels: Mapping[int, bool], at: float) -> None:
        if not levels.get(self._wiring.reset or 0, True):
            self.reset()

    def _receive(self, data: bytes, hertz: int, at: float) -> None:
        wiring, mode = self._wiring, self._port.mode
        by_pin = wiring.cs is not None and self._board.header(wiring.chip).levels.get(wiring.cs)
        if not (by_pin or (wiring.cs is None and mode & SPI_SELECT_HIGH)):
            return
        if mode & 3 not in (0, 3) or hertz > _FASTEST:
            self.faults.append("it reads each bit at a rising edge, at up to 2.5 MHz")
        start, high = None, None  # the chip select resets the interface
        for count, byte in enumerate(data, 1):
            if byte & 0xF9 == 0xF8:
                start, high = byte, None
            elif start is None or byte & 0x0F or start & 4:
                self.faults.append(f"{byte:02X} is neither a start byte nor a nibble to write")
            elif high is None:
                high = byte
            else:
                self._take(high | byte >> 4, at + 8 * count / hertz, is_data=bool(start & 2))
                high = None

    def _take(self, byte: int, at: float, *, is_data: bool) -> None:
        if at < self._ready_at:
            self.faults.append("a byte came while the chip was busy")
            return
        clears = byte == 1 and not is_data and not self.extended
        self._ready_at = at + (_CLEAR_SECONDS if clears else _BUSY_SECONDS)
        (self.write if is_data else self.execute)(byte)


def attach(board: SimulatedBoard, display: DisplayConfig) -> St7920Module:
    """Wire a freshly powered module to the board."""
    return St7920Module(board, display)
