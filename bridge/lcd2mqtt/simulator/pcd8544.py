"""The PCD8544."""

from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.simulator.board import SimulatedBoard
from lcd2mqtt.simulator.paged.chip import PagedChip
from lcd2mqtt.simulator.paged.module import GraphicModule, geometry_of


class Pcd8544Chip(PagedChip):
    """A PCD8544. Its registers are undefined until it is reset."""

    COLUMNS, PAGES = 84, 6
    RESET_PULSE, RESET_RECOVERY = 100e-9, 0.0
    FASTEST_SPI = 4e6

    def reset(self) -> None:
        """Enter the state that follows a reset by the pin."""
        super().reset()
        self.powered = self.vertical = self.extended = False
        self.voltage = self.bias = self.coefficient = 0

    def execute(self, code: int, *arguments: int) -> None:
        """Carry out a command. Its highest set bit says which it is."""
        match self.extended, code.bit_length():
            case _, 0:
                pass
            case _, 6 if not code & 0x18:
                self.powered, self.vertical, self.extended = (
                    not code & 4,
                    bool(code & 2),
                    bool(code & 1),
                )
            case False, 4 if not code & 2:
                self.on, self.all_on, self.inverted = bool(code & 5), code & 5 == 1, code & 5 == 5
            case False, 7 if code & 0x3F < self.PAGES:
                self.page = code & 7
            case False, 8 if code & 0x7F < self.COLUMNS:
                self.column = code & 0x7F
            case True, 3:
                self.coefficient = code & 3
            case True, 5 if not code & 8:
                self.bias = code & 7
            case True, 8:
                self.voltage = code & 0x7F
            case _:
                self.fault(f"{code:02X} is not a command")

    def write(self, byte: int) -> None:
        """Store a byte of data, and move on through all of the RAM."""
        self.ram[self.page][self.column] = byte
        last_column, last_page = self.column == self.COLUMNS - 1, self.page == self.PAGES - 1
        if not self.vertical or last_page:
            self.column = (self.column + 1) % self.COLUMNS
        if self.vertical or last_column:
            self.page = (self.page + 1) % self.PAGES

    def displaying(self) -> bool:
        """Return whether the screen is being driven. A voltage of 0 stops the pump."""
        return self.on and self.powered and self.voltage > 0

    def line(self, y: int) -> int:
        """Return the line of RAM that a row of the screen shows."""
        return y


def attach(board: SimulatedBoard, display: DisplayConfig) -> GraphicModule:
    """Wire a freshly powered module to the board."""
    return GraphicModule(board, display, [Pcd8544Chip(geometry_of(display), [])]).attach()
