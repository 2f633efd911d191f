"""An HD44780's registers and memories, running as slowly as its datasheet allows.

It shares nothing with the driver, not even a constant, so that each checks the other.
"""

import random
from dataclasses import dataclass

SLOWEST_HERTZ, TYPICAL_HERTZ = 190_000, 270_000
# At the typical frequency. Each time is the longer of Hitachi's figure and the MC42005's.
_COMMAND_SECONDS = 39e-6
_DATA_SECONDS = 43e-6
_HOME_SECONDS = 1.53e-3
_POWER_UP_SECONDS = 0.04
_ROUNDING = 1e-10

_DDRAM, _CGRAM, _LINE = 80, 64, 40
_SPACE = 0x20
_CURSOR = 0x5F  # an underscore
_BLINK = 0xFF  # a block


@dataclass(slots=True)
class Modes:
    """The chip's registers. The defaults are their values after power-up."""

    eight_bits: bool = True
    two_lines: bool = False
    tall_font: bool = False
    on: bool = False
    cursor: bool = False
    blink: bool = False
    step: int = 1
    shifts_on_entry: bool = False
    shift: int = 0  # cells to the left


class Hd44780Chip:
    """Executes whole instructions. Tests change `ddram`, `cgram` and `modes` to cause faults."""

    def __init__(self, faults: list[str], at: float) -> None:
        self._faults = faults
        self._noise = random.Random(44780)
        self.hertz = SLOWEST_HERTZ  # of its oscillator
        # Can be raised, to model a clone whose Clear and Home are even slower.
        self.home_seconds = 0.0
        self.clears = 0
        self.power_up(at)

    def power_up(self, at: float) -> None:
        """Reset, as the chip does when its supply rises."""
        self.ddram = bytearray((_SPACE,)) * _DDRAM
        self.cgram = bytearray(self._noise.randbytes(_CGRAM))
        self.modes = Modes()
        self.half: int | None = None  # the first nibble of a byte on a 4-bit bus
        self.address = 0
        self._in_cgram = self._past_cgram = False
        self._busy_until = at + _POWER_UP_SECONDS

    def fault(self, rule: str) -> None:
        """Report a broken rule, once."""
        if rule not in self._faults:
            self._faults.append(rule)

    def accepts(self, at: float) -> bool:
        """Return whether the chip accepts a write that begins now. If not, report a fault."""
        if self._busy(at):
            self.fault("written while busy")
            return False
        return True

    def write(self, is_data: bool, byte: int, at: float) -> None:
        """Carry out an instruction."""
        if not is_data:
            self._work(at, _HOME_SECONDS if 0 < byte < 4 else _COMMAND_SECONDS)
            if 0 < byte < 4:
                self._busy_until = max(self._busy_until, at + self.home_seconds)
            self.command(byte)
            return
        self._work(at, _DATA_SECONDS)
        if self._in_cgram and self._past_cgram:  # no datasheet says where the counter goes next
            self.fault("written past the end of CGRAM")
            return
        if self._in_cgram:
            self.cgram[self.address] = byte
        else:
            self.ddram[self._index()] = byte
            if self.modes.shifts_on_entry:
                self.modes.shift += self.modes.step
        self._move(self.modes.step)

    def peek(self, is_data: bool, at: float) -> int:
        """Return what a read puts on the bus: RAM, or the busy flag and the address."""
        if not is_data:
            return self._busy(at) << 7 | self.address
        return self.cgram[self.address] if self._in_cgram else self.ddram[self._index()]

    def finish_read(self, is_data: bool, at: float) -> None:
        """End a read, which for RAM moves the counter."""
        if is_data:
            self._work(at, _DATA_SECONDS)
            self._move(self.modes.step)

    def command(self, byte: int) -> None:
        """Carry out a command at once. Its highest set bit says which it is."""
        modes = self.modes
        match byte.bit_length():
            case 8:
                self.address, self._in_cgram = byte & 0x7F, False
                if self._address_of(self._index()) != self.address:
                    self.fault(f"display RAM has no address 0x{self.address:02X}")
            case 7:
                self.address, self._in_cgram, self._past_cgram = byte & 0x3F, True, False
            case 6:
                modes.eight_bits, self.half = bool(byte & 0x10), None
                modes.two_lines, modes.tall_font = bool(byte & 0x08), bool(byte & 0x04)
            case 5 if byte & 0x08:
                modes.shift += -1 if byte & 0x04 else 1
            case 5:
                self._move(1 if byte & 0x04 else -1)
            case 4:
                modes.on, modes.cursor, modes.blink = (bool(byte & bit) for bit in (4, 2, 1))
            case 3:
                modes.step, modes.shifts_on_entry = 1 if byte & 0x02 else -1, bool(byte & 0x01)
            case 2 | 1:
                self.address, self._in_cgram, modes.shift = 0, False, 0
                if byte == 1:
                    self.ddram[:] = bytes((_SPACE,)) * _DDRAM
                    modes.step = 1
                    self.clears += 1

    def shown(self, line: int, first: int, count: int) -> bytes:
        """Return the codes in a part of the screen. A cursor hides the cell that it is on."""
        modes = self.modes
        if not modes.on or (line and not modes.two_lines):
            return bytes((_SPACE,)) * count
        ram = bytearray(self.ddram)
        if (modes.cursor or modes.blink) and not self._in_cgram:
            ram[self._index()] = _BLINK if modes.blink else _CURSOR
        ring = ram[line * _LINE : (line + 1) * _LINE] if modes.two_lines else ram
        first = (first + modes.shift) % len(ring)
        return bytes((ring + ring)[first : first + count])

    def picture(self, code: int) -> bytes:
        """Return the dot rows that one of the codes 0-15 shows."""
        tall = self.modes.tall_font and not self.modes.two_lines
        first = (code & (6 if tall else 7)) * 8
        return bytes(row & 0x1F for row in self.cgram[first : first + 8])

    def _work(self, at: float, seconds: float) -> None:
        self._busy_until = at + seconds * TYPICAL_HERTZ / self.hertz

    def _busy(self, at: float) -> bool:
        return at < self._busy_until - _ROUNDING

    def _index(self) -> int:
        if not self.modes.two_lines:
            return self.address % _DDRAM
        line, column = divmod(self.address, 0x40)
        return line * _LINE + column % _LINE

    def _address_of(self, index: int) -> int:
        return index + 0x40 - _LINE if self.modes.two_lines and index >= _LINE else index

    def _move(self, step: int) -> None:
        if self._in_cgram:
            self._past_cgram |= not 0 <= self.address + step < _CGRAM
            self.address = (self.address + step) % _CGRAM
        else:
            self.address = self._address_of((self._index() + step) % _DDRAM)
