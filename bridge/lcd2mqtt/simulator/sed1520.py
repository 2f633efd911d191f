"""The SED1520, from the MTG-S12232's datasheet."""

from lcd2mqtt.model.frames import PixelFrame
from lcd2mqtt.model.wiring import DisplayConfig, GpioConnection
from lcd2mqtt.simulator.board import SimulatedBoard
from lcd2mqtt.simulator.paged.chip import PagedChip
from lcd2mqtt.simulator.paged.module import GraphicModule, geometry_of


class Sed1520Chip(PagedChip):
    """One half of a module, at 3.3 V, where the chip is slowest."""

    COLUMNS, PAGES = 80, 4
    RESET_PULSE = RESET_RECOVERY = 0.0  # the datasheet gives neither time
    RESET_CHOOSES_BUS = True
    PARALLEL_CYCLE = 2e-6

    def reset(self) -> None:
        """Enter the state that follows a reset by the pin."""
        super().reset()
        self.page, self.duty = 3, 32

    def execute(self, code: int, *arguments: int) -> None:
        """Carry out a command."""
        flag = bool(code & 1)
        match code:
            case _ if code < 0x50:
                self.column = code
            case 0xA0 | 0xA1:
                self.reverse_columns = flag
            case 0xA4 | 0xA5:
                self.all_on = flag  # static drive
            case 0xA8 | 0xA9:
                self.duty = 32 if flag else 16
            case 0xAE | 0xAF:
                self.on = flag
            case _ if 0xB8 <= code < 0xBC:
                self.page = code & 3
            case _ if 0xC0 <= code < 0xE0:
                self.start_line = code & 31
            case 0xE0:
                self.return_column = self.column
            case 0xE2:
                self.page, self.start_line = 3, 0
            case 0xEE:
                self.end_read_modify_write()
            case _:
                self.fault(f"{code:02X} is not a command")

    def displaying(self) -> bool:
        """Return whether the screen is being driven."""
        return self.on or self.all_on

    def line(self, y: int) -> int:
        """Return the line of RAM that a row of the screen shows."""
        return (y % self.duty + self.start_line - self.geometry.start_line) % 32


class _Module(GraphicModule):
    """A module whose chips have no oscillator, and so need an external clock."""

    @property
    def faults(self) -> list[str]:
        if not self._clocked() and any(chip.displaying() for chip in self.chips):
            self.chips[0].fault("the display was on without its 2 kHz clock")
        return super().faults

    def screen(self) -> PixelFrame:
        frame = super().screen()
        return (
            frame if self._clocked() else PixelFrame(*self._display.size, bytes(len(frame.pages)))
        )

    def _clocked(self) -> bool:
        wiring = self._display.connection
        if not isinstance(wiring, GpioConnection) or wiring.clock is None:
            return True
        pwm = self._board.pwm(wiring.clock)
        # The datasheet gives only the typical 2 kHz.
        return 1800 <= pwm.hertz <= 2200 and 0 < pwm.duty < 1


def attach(board: SimulatedBoard, display: DisplayConfig) -> GraphicModule:
    """Wire a freshly powered module to the board."""
    faults: list[str] = []
    chips = [Sed1520Chip(geometry_of(display, 2), faults) for _ in range(2)]
    return _Module(board, display, chips).attach()
