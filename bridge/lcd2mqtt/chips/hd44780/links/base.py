"""What an HD44780 needs of its wires, and how a 4-bit bus is brought into step.

A chip on four lines is in one of three states: in step, half-way through a byte, or in 8-bit
mode, where each nibble is a whole instruction. The nibbles C 3 C 2 end in step from all three.

    in step     C3 C2       two cursor moves, so a healthy chip shows nothing
    half-way    ?C 3C 2x    a stray command, 8-bit mode, 4-bit mode
    8-bit       Cx 3x Cx 2x

The datasheet's 3 3 3 2 does the same, but a healthy chip takes 33 for one-line mode and drops
its lower rows meanwhile. It is kept for a start, after 3C has made the bus 8 bits wide.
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
# The fastest that any of these chips is rated for, and so the safe guess.
_UNKNOWN_HERTZ = 400_000

_INTO_STEP = (0xC, 0x3, 0xC, 0x2)


class CharacterLink(Protocol):
    """Carries instructions, leaving the slowest chip the time for each, except for home."""

    @property
    def costs(self) -> Costs:
        """What writing and moving cost on these wires."""

    @property
    def eight_bits(self) -> bool:
        """Whether the chip must be set to a bus of eight bits."""

    @property
    def answer(self) -> ReadStatus:
        """What has come of reading the chips."""

    def light(self, lit: bool) -> None:
        """Switch the backlight, if it is on these wires."""

    def synchronise(self, chips: Sequence[Chip], *, cold: bool) -> None:
        """Make chips in any state take the next instruction. `cold` is after a start or error."""

    def send(self, runs: Iterable[Run]) -> None:
        """Send the runs in order."""

    def check(self) -> bool | None:
        """Return False for a fault, True for no sign of one, None if one may have been masked."""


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
