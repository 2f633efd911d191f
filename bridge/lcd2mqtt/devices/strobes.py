"""Writes values to parallel data lines. The chip reads each when the strobe returns to idle.

The data only has to settle before the strobe returns. So a value takes two calls: one for the
strobe and the data, and one for the strobe alone. A call takes longer with more lines, so the first
call sets only the lines that change.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Protocol, runtime_checkable

from lcd2mqtt.devices.base import Pins

# Its arguments are the values to write, and the value that is on the lines now.
Strobe = Callable[[Iterable[int], int], None]


@runtime_checkable
class Strobing(Protocol):
    """`Pins` that have a quicker way than `set` to make the same calls."""

    def strobe(self, data: Sequence[int], line: int, *, rest: bool) -> Strobe:
        """Return a function that writes values to these data lines.

        The lowest bit's line is first.
        """


def strobe_on(pins: Pins, data: Sequence[int], line: int, *, rest: bool) -> Strobe:
    """Return a function that writes values to these data lines. The lowest bit's line is first."""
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
