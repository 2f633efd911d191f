"""The interface of an HD44780's link, and how to synchronise a 4-bit bus.

A chip on four data lines is in one of three states: in step, half-way through a byte, or in 8-bit
mode, where each nibble is a whole instruction. The nibbles C 3 C 2 bring it into step from all
three:

    in step     C3 C2       two cursor moves, so a healthy chip shows nothing
    half-way    ?C 3C 2x    a stray command, 8-bit mode, 4-bit mode
    8-bit       Cx 3x Cx 2x

The datasheet's 3 3 3 2 also works. But a healthy chip takes 33 as one-line mode, and its lower rows
vanish for a moment. So that sequence is used only for a start, after 3C has made the bus 8 bits
wide.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Protocol

from lcd2mqtt.chips.driver import ReadStatus
from lcd2mqtt.chips.hd44780.instructions import (
    FIRST_FUNCTION_SET_SECONDS,
    INSTRUCTION_SECONDS,
    SECOND_FUNCTION_SET_SECONDS,
    Chip,
    Run,
)
from lcd2mqtt.chips.hd44780.planner import Costs
from lcd2mqtt.common.clock import Clock

BITS_PER_I2C_BYTE = 9  # with the acknowledge
# The highest clock that any of these chips is rated for, which is the safe guess.
_UNKNOWN_HERTZ = 400_000

_INTO_STEP = (0xC, 0x3, 0xC, 0x2)


class CharacterLink(Protocol):
    """Carries instructions. It waits long enough for the slowest chip, except after Home."""

    @property
    def costs(self) -> Costs:
        """What writing and moving cost on these wires."""

    @property
    def eight_bits(self) -> bool:
        """Whether the chip must be set to a bus of eight bits."""

    @property
    def answer(self) -> ReadStatus:
        """The result of reading from the chips."""

    def light(self, lit: bool) -> None:
        """Switch the backlight, if it is on these wires."""

    def synchronise(self, chips: Sequence[Chip], *, cold: bool) -> None:
        """Make the chips ready for the next instruction. `cold` means after a start or an error."""

    def send(self, runs: Iterable[Run]) -> None:
        """Send the runs in order."""

    def check(self) -> bool | None:
        """Return False for a fault, True for no sign of one, and None if one may be hidden."""


def synchronise_nibbles(
    pulse: Callable[[Sequence[int]], None], clock: Clock, *, cold: bool
) -> None:
    """Bring a 4-bit bus into step. `pulse` must leave an instruction's time after each nibble."""
    if not cold:
        pulse(_INTO_STEP)
        return
    pulse((*_INTO_STEP, 0x3, 0xC, 0x3))
    clock.sleep(FIRST_FUNCTION_SET_SECONDS)
    pulse((0x3,))
    clock.sleep(SECOND_FUNCTION_SET_SECONDS)
    pulse((0x3, 0x2))


def byte_times(hertz: int | None) -> int:
    """Return how many bytes an I2C bus carries while the slowest chip does one instruction."""
    return math.ceil(INSTRUCTION_SECONDS * (hertz or _UNKNOWN_HERTZ) / BITS_PER_I2C_BYTE)


def cut(stream: bytes, length: int) -> list[bytes]:
    """Return the stream in pieces of at most this length."""
    return [stream[first : first + length] for first in range(0, len(stream), length)]
