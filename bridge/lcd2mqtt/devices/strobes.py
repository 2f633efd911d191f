"""Values on parallel data lines, each taken as a strobe line returns to rest.

The data need only settle before the strobe returns, so a value takes two calls: one for the
strobe and the data, one for the strobe alone. The kernel's work grows with the lines of a call, so
the first has only those that change.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Protocol, runtime_checkable

from lcd2mqtt.devices.base import Pins

# Takes the values, and the one that is on the lines beforehand.
Strobe = Callable[[Iterable[int], int], None]


@runtime_checkable
class Strobing(Protocol):
    """`Pins` that have a quicker way than `set` to make the same calls."""

    def strobe(self, data: Sequence[int], line: int, *, rest: bool) -> Strobe:
        """Return what writes to these data lines, the lowest bit's first."""


def strobe_on(pins: Pins, data: Sequence[int], line: int, *, rest: bool) -> Strobe:
    """Return what writes to these data lines, the lowest bit's first."""
    if isinstance(pins, Strobing):
        return pins.strobe(data, line, rest=rest)
    bits = [(pin, 1 << place) for place, pin in enumerate(data)]
    lines_in = [[each for each in bits if each[1] & value] for value in range(1 << len(data))]
    put, latch = pins.set, {line: rest}

    def write(values: Iterable[int], last: int) -> None:
        for value in values:
            levels = {line: not rest}
            for pin, bit in lines_in[value ^ last]:
                levels[pin] = value & bit != 0
            put(levels)
            put(latch)
            last = value

    return write
