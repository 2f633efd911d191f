"""What the models of the graphic chips share: RAM in pages, commands with arguments, and reset."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from random import Random
from typing import ClassVar

_BIT = [bytes(byte >> bit & 1 for byte in range(256)) for bit in range(8)]
_INVERTED = bytes(range(255, -1, -1))
# Times are floats, and lose this much precision after years of uptime. The margin lets an exact
# time pass.
SLACK = 5e-8


@dataclass(frozen=True, slots=True)
class Geometry:
    """A panel's size, and how it is connected to its chip."""

    width: int
    height: int
    offset: int = 0  # the column_offset that it needs
    start_line: int = 0  # the start_line that it needs


class PagedChip(ABC):
    """A chip that has just been powered. Each broken rule is added to `faults`, once."""

    COLUMNS: ClassVar[int]
    PAGES: ClassVar[int]
    ARGUMENTS: ClassVar[Mapping[int, int]] = {}  # how many bytes follow a command
    RESET_PULSE: ClassVar[float]
    RESET_RECOVERY: ClassVar[float]
    # If set, either edge resets the chip, and the level that follows selects the 6800 or 8080 bus.
    RESET_CHOOSES_BUS: ClassVar[bool] = False
    FASTEST_SPI: ClassVar[float] = 0
    PARALLEL_CYCLE: ClassVar[float] = 0

    def __init__(
        self, geometry: Geometry, faults: list[str], *, resets_itself: bool = False
    ) -> None:
        self.geometry = geometry
        self.faults = faults
        self.resets_itself = resets_itself
        self.resets = 0  # how often its pin has reset it
        self._noise = Random(0)
        self._reset_began: float | None = None
        self._ready_at = -math.inf
        self.power_cycle()
        self._ever_reset = resets_itself

    def power_cycle(self) -> None:
        """Lose all state.

        A chip without its own reset circuit then does nothing until it is reset.
        """
        self.ram = [bytearray(self._noise.randbytes(self.COLUMNS)) for _ in range(self.PAGES)]
        self.awaits_reset = not self.resets_itself
        self.reset()

    def reset(self) -> None:
        """Enter the state that follows a reset by the pin. The RAM is kept."""
        self.on = self.inverted = self.all_on = self.reverse_columns = False
        self.page = self.column = self.start_line = 0
        self.return_column: int | None = None  # set during read-modify-write
        self.pending = bytearray()  # a command that still lacks arguments

    def reset_pin(self, active: bool, at: float) -> None:
        """Handle a change of the reset pin."""
        if active and self._reset_began is None:
            self._reset_began = at
            self.reset()
        elif not active and self._reset_began is not None:
            if at - self._reset_began < self.RESET_PULSE - SLACK:
                self.fault("the reset pulse was too short")
            else:
                self.awaits_reset, self._ever_reset = False, True
                self.resets += 1
            self._reset_began, self._ready_at = None, at + self.RESET_RECOVERY

    def fault(self, rule: str) -> None:
        """Note a broken rule."""
        if rule not in self.faults:
            self.faults.append(rule)

    def take(self, is_data: bool, byte: int, at: float = math.inf) -> None:
        """Receive a byte from the bus."""
        if self._reset_began is not None or at < self._ready_at - SLACK:
            self.fault("written to during a reset")
        elif self.awaits_reset:
            # A driver must reset a chip at the start. It is not blamed after a power loss, which it
            # cannot detect.
            if not self._ever_reset:
                self.fault("written to before the reset that must follow power-up")
        elif is_data:
            if self.pending:
                self.fault(f"data came in the middle of command {self.pending[0]:02X}")
            self.write(byte)
        else:
            self.pending.append(byte)
            if len(self.pending) > self.ARGUMENTS.get(self.pending[0], 0):
                whole, self.pending = self.pending, bytearray()
                self.execute(*whole)

    def write(self, byte: int) -> None:
        """Store a byte of data. The column stops at the end of the page."""
        if self.page >= self.PAGES or self.column >= self.COLUMNS:
            self.fault("data was written beyond the RAM")
        else:
            self.ram[self.page][self.column] = byte
            self.column += 1

    def set_column_nibble(self, code: int) -> None:
        """Carry out a command of 00-1F."""
        if code & 0x10:
            self.column = (code & 0x0F) << 4 | self.column & 0x0F
        else:
            self.column = self.column & 0xF0 | code

    def end_read_modify_write(self) -> None:
        """Go back to the column at which the mode began."""
        if self.return_column is not None:
            self.column, self.return_column = self.return_column, None

    @abstractmethod
    def execute(self, code: int, *arguments: int) -> None:
        """Carry out a whole command."""

    @abstractmethod
    def displaying(self) -> bool:
        """Return whether the screen is being driven."""

    @abstractmethod
    def line(self, y: int) -> int | None:
        """Return the line of RAM that a row of the screen shows, if any."""

    def segments(self, page: int) -> bytes:
        """Return a page's columns in screen order, from the left."""
        row = self.ram[page][::-1] if self.reverse_columns else self.ram[page]
        return bytes(row[self.geometry.offset : self.geometry.offset + self.geometry.width])

    def dots(self) -> list[bytes]:
        """Return the screen, in bands of eight rows."""
        width, bands = self.geometry.width, [0] * (self.geometry.height // 8)
        if self.displaying():
            pages = [self.segments(page) for page in range(self.PAGES)]
            if self.all_on:
                pages = [b"\xff" * width] * self.PAGES
            elif self.inverted:
                pages = [page.translate(_INVERTED) for page in pages]
            for y in range(self.geometry.height):
                if (line := self.line(y)) is not None:
                    row = pages[line // 8].translate(_BIT[line % 8])
                    bands[y // 8] |= int.from_bytes(row) << y % 8
        return [band.to_bytes(width) for band in bands]
