"""The ST7565P and the UC1701, from their datasheets. The ST7567 is taken to be an ST7565P."""

from collections.abc import Mapping
from typing import ClassVar

from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.simulator.board import SimulatedBoard
from lcd2mqtt.simulator.paged.chip import PagedChip
from lcd2mqtt.simulator.paged.module import GraphicModule, geometry_of


class St7565Chip(PagedChip):
    """An ST7565P. The picture is upright with normal columns and reversed rows."""

    COLUMNS, PAGES = 132, 9  # the ninth is a row of icons, which no screen here has
    ARGUMENTS: ClassVar[Mapping[int, int]] = {0x81: 1, 0xAD: 1, 0xF8: 1}
    RESET_PULSE = RESET_RECOVERY = 2e-6
    FASTEST_SPI = 20e6
    PARALLEL_CYCLE = 240e-9
    RATED_VOLTS: ClassVar[float] = 12.0

    def reset(self) -> None:
        """Enter the state that follows a reset by the pin."""
        super().reset()
        self.power = self.booster = 0
        self.bias = "1/9"
        self._soft_reset()

    def _soft_reset(self) -> None:
        self.page = self.column = self.start_line = 0
        self.return_column = None
        self.reverse_rows = self.testing = False
        self.ratio, self.volume = 4, 32

    @property
    def volts(self) -> float:
        """V0, at 25 °C."""
        return (3 + self.ratio / 2) * (1 - (63 - self.volume) / 162) * 2.1

    def execute(self, code: int, *arguments: int) -> None:
        """Carry out a whole command."""
        flag = bool(code & 1)
        match code:
            case _ if code < 0x20:
                self.set_column_nibble(code)
            case _ if code < 0x28:
                self.ratio = code & 7
            case _ if code < 0x30:
                self.power = code & 7
            case _ if 0x40 <= code < 0x80:
                self.start_line = code & 63
            case 0x81:
                self.volume = arguments[0] & 63
            case 0xA0 | 0xA1:
                self.reverse_columns = flag
            case 0xA2 | 0xA3:
                self.bias = "1/7" if flag else "1/9"
            case 0xA4 | 0xA5:
                self.all_on = flag
            case 0xA6 | 0xA7:
                self.inverted = flag
            case 0xAE | 0xAF:
                self.on = flag
            case _ if 0xB0 <= code < 0xC0:
                self.page = code & 15
            case _ if 0xC0 <= code < 0xD0:
                self.reverse_rows = bool(code & 8)
            case 0xE0:
                self.return_column = self.column
            case 0xE2:
                self._soft_reset()
            case 0xEE:
                self.end_read_modify_write()
            case _ if code >= 0xFC:
                self.testing = True
                self.fault("the test command was sent")
            case _:
                self._execute_own(code, *arguments)
        if self.power and self.volts > self.RATED_VOLTS:
            self.fault(f"V0 was set above the rated {self.RATED_VOLTS} V")

    def _execute_own(self, code: int, *arguments: int) -> None:
        if code == 0xE3:
            self.testing = False
        elif code == 0xF8:
            self.booster = arguments[0] & 3
            if self.booster:
                self.fault("the booster was set to make more than the rated 13.5 V")
        else:
            self.fault(f"{code:02X} is not a command")

    @property
    def asleep(self) -> bool:
        """Whether the oscillator and the supply are halted."""
        return self.all_on and not self.on

    def displaying(self) -> bool:
        """Return whether the screen is being driven, which takes all three supply circuits."""
        return self.on and self.power == 7 and not self.testing

    def line(self, y: int) -> int:
        """Return the line of RAM that a row of the screen shows."""
        row = y if self.reverse_rows else 63 - y
        return (row + self.start_line - self.geometry.start_line) % 64


class Uc1701Chip(St7565Chip):
    """A UC1701. It resets itself at power-up, but only a reset ends its test mode."""

    ARGUMENTS: ClassVar[Mapping[int, int]] = dict.fromkeys(
        (0x81, 0xAD, 0xF8, *range(0xFA, 0x100)), 1
    )
    RESET_PULSE, RESET_RECOVERY = 3e-6, 5e-3
    RATED_VOLTS = 11.5
    _GAINS = (3.769, 4.396, 5.020, 5.643, 6.266, 6.891, 7.517, 8.143)

    def reset(self) -> None:
        """Enter the state that follows a reset by the pin."""
        super().reset()
        self.compensation = 0x90

    @property
    def volts(self) -> float:
        """VLCD, at 25 °C."""
        return self._GAINS[self.ratio] * (1 - (63 - self.volume) / 162) * 1.68

    def _execute_own(self, code: int, *arguments: int) -> None:
        if code == 0xFA:
            self.compensation = arguments[0]
        elif code == 0xFB:
            self.testing = True
            self.fault("a register for the maker's use was written")
        elif code not in (0xAC, 0xAD, 0xE3, 0xF8):  # which all do nothing
            self.fault(f"{code:02X} is not a command")


def attach(board: SimulatedBoard, display: DisplayConfig) -> GraphicModule:
    """Wire a freshly powered module to the board."""
    uc1701 = display.module.chip == "UC1701"
    chip = (Uc1701Chip if uc1701 else St7565Chip)(geometry_of(display), [], resets_itself=uc1701)
    return GraphicModule(board, display, [chip]).attach()
