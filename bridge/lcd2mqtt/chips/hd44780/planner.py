"""Finds the cheapest way to write some cells of a memory with an auto-incrementing address.

The cells lie on a ring. A gap between two of them is crossed either by setting the address or by
rewriting what the gap already holds. Each gap is decided on its own. A plan always starts by
setting the address, so it starts after the widest gap and never crosses that one. If the counter
does not wrap, it starts at the first cell instead.
"""

from collections.abc import Sequence
from typing import NamedTuple


class Costs(NamedTuple):
    """A link's cost to write one cell and to set the address, both in the same unit."""

    write: int
    jump: int


class Span(NamedTuple):
    """Cells that are written after one address. They may run past the end of the ring."""

    first: int
    length: int


def cover(cells: Sequence[int], size: int, costs: Costs, *, wraps: bool = True) -> list[Span]:
    """Return the cheapest spans that include all these cells, given in rising order."""
    if not cells:
        return []
    gaps = [(cell - cells[index - 1] - 1) % size for index, cell in enumerate(cells)]
    widest = gaps.index(max(gaps)) if wraps else 0
    spans = []
    first, length = cells[widest], 1
    for index in range(widest + 1 - len(cells), widest):
        if gaps[index] * costs.write < costs.jump:
            length += gaps[index] + 1
        else:
            spans.append(Span(first, length))
            first, length = cells[index], 1
    return [*spans, Span(first, length)]
