"""The HD44780's instructions, and where each cell of the screen is in its memory.

Display RAM has 80 cells. Their addresses have a gap, but the address counter steps through them as
one ring. A position on that ring is called an index here.
"""

from dataclasses import dataclass
from typing import NamedTuple

from lcd2mqtt.model.catalogue import Size

HOME = 0x02
ENTRY_INCREMENT = 0x06
DISPLAY_OFF = 0x08
DISPLAY_ON = 0x0C
FUNCTION_SET = 0x20
EIGHT_BITS = 0x10
TWO_LINES = 0x08
SET_CGRAM_ADDRESS = 0x40
SET_DDRAM_ADDRESS = 0x80

DDRAM_SIZE = 80
BLANK = 0x20
_LINE_LENGTH = 40
_SECOND_LINE = 0x40

# With the oscillator at 190 kHz, the slowest that the datasheet allows.
INSTRUCTION_SECONDS = 62e-6
# The datasheet says 2.2 ms, but some real modules need more than 6 ms.
HOME_SECONDS = 8.1e-3
# From the datasheet's initialisation chart.
POWER_UP_SECONDS = 0.05
FIRST_FUNCTION_SET_SECONDS = 4.2e-3
SECOND_FUNCTION_SET_SECONDS = 110e-6


class Run(NamedTuple):
    """Commands, or bytes for RAM, for one of a module's controllers."""

    chip: int
    is_data: bool
    payload: bytes


class _Strip(NamedTuple):
    """Cells that are neighbours both in a frame and in display RAM."""

    cell: int
    first: int
    length: int


@dataclass(frozen=True, slots=True)
class Chip:
    """One controller, and the part of the screen that it drives."""

    number: int
    two_lines: bool
    strips: tuple[_Strip, ...]

    @property
    def visible(self) -> list[int]:
        """The indexes that the screen shows, in rising order."""
        return sorted(first + step for _, first, length in self.strips for step in range(length))

    def ddram(self, cells: bytes) -> bytes:
        """Return the display RAM that shows this chip's share of a frame's cells."""
        ram = bytearray((BLANK,)) * DDRAM_SIZE
        for cell, first, length in self.strips:
            ram[first : first + length] = cells[cell : cell + length]
        return bytes(ram)

    def seek(self, index: int) -> int:
        """Return the command that points the address counter at a cell."""
        if self.two_lines and index >= _LINE_LENGTH:
            index += _SECOND_LINE - _LINE_LENGTH
        return SET_DDRAM_ADDRESS | index

    def function_set(self, *, eight_bits: bool) -> int:
        """Return the command that sets the bus width, the duty and the 5x8 font."""
        return FUNCTION_SET | EIGHT_BITS * eight_bits | TWO_LINES * self.two_lines

    def commands(self, *commands: int) -> Run:
        """Return these commands as a run for this chip."""
        return Run(self.number, False, bytes(commands))


def chips_of(size: Size, *, split: bool) -> tuple[Chip, ...]:
    """Return the controllers of a module. A `split` 16x1 is an 8x2 with its rows side by side."""
    columns, rows = size
    if size == (16, 1) and split:
        columns, rows = 8, 2
    # A third and fourth row continue the first and second, unless they would not fit.
    starts = (0, _LINE_LENGTH, columns, _LINE_LENGTH + columns)
    rows_each = 2 if columns * rows > DDRAM_SIZE else rows
    return tuple(
        Chip(
            number,
            rows > 1,
            tuple(
                _Strip((number * rows_each + row) * columns, starts[row], columns)
                for row in range(rows_each)
            ),
        )
        for number in range(rows // rows_each)
    )
