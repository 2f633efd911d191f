"""A variant is one way to draw something in a given width. Small ones combine into larger ones.

Lengths are in cells on a character module, and in pixels on a graphic display.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Generic, NamedTuple, TypeVar

from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.sections import Part

Mark = TypeVar("Mark")  # what a designer draws with

DETAIL_WORTH = 0.35  # of showing a reading's detail
SHORTER_VALUE_COST = 0.15


class Box(NamedTuple):
    """A rectangle of the display."""

    x: int
    y: int
    width: int
    height: int


class Field(NamedTuple, Generic[Mark]):
    """A box that shows one block. `draw` returns None if the block does not fit there any more."""

    place: int
    box: Box
    draw: Callable[[Block, Box], Sequence[Mark] | None]


class Variant(NamedTuple, Generic[Mark]):
    """It needs the height `least`, and can use up to `most`. A higher `worth` reads better."""

    least: int
    most: int
    worth: float
    fields: Callable[[Box], Iterator[Field[Mark]]]

    def plus(self, worth: float) -> "Variant[Mark]":
        """Return it with more worth."""
        return self._replace(worth=self.worth + worth)

    def at_top(self) -> "Variant[Mark]":
        """Return it at the top of a box that is taller than it, and not in the middle."""
        return self._replace(fields=lambda box: self.fields(box._replace(height=self.least)))


def leaf(
    part: Part,
    height: int,
    draw: Callable[[Block, Box], Sequence[Mark] | None],
    worth: float = 0.0,
    most: int = 0,
) -> Variant[Mark]:
    """Return a variant that is one field, in the middle of its box."""
    most = max(most, height)

    def fields(box: Box) -> Iterator[Field[Mark]]:
        used = max(height, min(box.height, most))
        top = box.y + max(0, box.height - used) // 2
        yield Field(part.place, Box(box.x, top, box.width, used), draw)

    return Variant(height, most, worth, fields)


def space(least: int, most: int = 0) -> Variant[Mark]:
    """Return an empty gap."""
    return Variant(least, max(least, most), 0.0, lambda _: iter(()))


def stack(variants: Sequence[Variant[Mark]], gap: int = 0, widest_gap: int = 0) -> Variant[Mark]:
    """Return variants one under another. Each gets a share of spare height, by what it can use."""
    if len(variants) == 1:
        return variants[0]
    between: Variant[Mark] = space(gap, widest_gap)
    rows = [each for variant in variants for each in (between, variant)][1:]
    least, most = sum(row.least for row in rows), sum(row.most for row in rows)

    def fields(box: Box) -> Iterator[Field[Mark]]:
        spare = max(0, min(box.height, most) - least)
        heights = [
            row.least + spare * (row.most - row.least) // (most - least or 1) for row in rows
        ]
        y = box.y + max(0, box.height - sum(heights)) // 2
        for row, height in zip(rows, heights, strict=True):
            yield from row.fields(Box(box.x, y, box.width, height))
            y += height

    return Variant(least, most, sum(row.worth for row in rows), fields)


def in_strips(lines: Sequence[Variant[Mark]], gap: int, height: int) -> list[Variant[Mark]]:
    """Return the lines of one reading in as few strips as fit this height.

    If they must be parted, the first line, which has the label, goes with each of the others.
    """
    pairs = [stack([lines[0], line], gap) for line in lines[1:]]
    ways = ([stack(lines, gap)], pairs)
    fitting = (way for way in ways if way and all(strip.least <= height for strip in way))
    return next(fitting, list(lines))


def beside(variants: Sequence[Variant[Mark]], widths: Sequence[int], gap: int) -> Variant[Mark]:
    """Return variants side by side."""

    def fields(box: Box) -> Iterator[Field[Mark]]:
        x = box.x
        for variant, width in zip(variants, widths, strict=False):
            yield from variant.fields(Box(x, box.y, width, box.height))
            x += width + gap

    least, most = max(each.least for each in variants), max(each.most for each in variants)
    return Variant(least, most, sum(each.worth for each in variants), fields)


def column_width(width: int, count: int, gap: int) -> int:
    """Return the width of each of so many equal columns."""
    return (width - gap * (count - 1)) // count


def grid_rows(
    variants: Sequence[Variant[Mark]], count: int, width: int, gap: int
) -> list[Variant[Mark]]:
    """Return variants in rows of `count` equal columns, in reading order."""
    widths = [column_width(width, count, gap)] * count
    gap += (width - sum(widths) - gap * (count - 1)) // max(1, count - 1)
    return [beside(variants[at : at + count], widths, gap) for at in range(0, len(variants), count)]
