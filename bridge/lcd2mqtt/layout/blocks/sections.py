"""Groups a page's blocks into sections. The readings of one section are drawn alike."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from lcd2mqtt.layout.blocks.labels import Form, Forms, forms_of
from lcd2mqtt.layout.blocks.live import ITEM
from lcd2mqtt.layout.blocks.model import UNKNOWN_VALUE, Block
from lcd2mqtt.layout.glyphs.cells import has_right_to_left

READINGS = "readings"  # the kind of a section of values and gauges
_NUMBER = re.compile(r"[-+−]?\d[\d.,: ]*°?|--")
_WEB_ADDRESS = re.compile(r"https?://[^\s@]+", re.IGNORECASE)


class Part(NamedTuple):
    """A block, its place in the flattened page, and the ways to write its label."""

    place: int
    block: Block
    labels: Forms


class Section(NamedTuple):
    """`head` is the block itself, and `parts` are its items.

    Values and gauges that follow each other are all `parts`, and the first is the `head` too.
    """

    kind: str
    head: Part
    parts: list[Part]

    @property
    def size(self) -> str:
        """The size that the publisher asked for."""
        return self.head.block.size


def sections_of(blocks: Sequence[Block]) -> list[Section]:
    """Return the sections of a flattened page."""
    # A date is never cut: it has only the forms that its language gives it.
    labels = forms_of(tuple(() if block.type == "clock" else block.label for block in blocks))
    sections: list[Section] = []
    for place, (block, forms) in enumerate(zip(blocks, labels, strict=True)):
        if block.type == "clock" and block.label:
            forms = tuple(Form(date, rank**1.5 / 7) for rank, date in enumerate(block.label))
        part = Part(place, block, forms)
        if block.type == ITEM:
            sections[-1].parts.append(part)
        elif block.type not in ("value", "gauge"):
            sections.append(Section(block.type, part, []))
        elif sections and (sections[-1].kind, sections[-1].size) == (READINGS, block.size):
            sections[-1].parts.append(part)
        else:
            sections.append(Section(READINGS, part, [part]))
    return sections


def runs_backwards(blocks: Sequence[Block]) -> bool:
    """Return whether most of the page's texts are read from right to left."""
    texts = [text for block in blocks for text in (*block.label[:1], block.text) if text]
    return 0 < 2 * sum(map(has_right_to_left, texts)) >= len(texts)


def is_number(value: str) -> bool:
    """Return whether a value is a number or a time, and not words."""
    return bool(_NUMBER.fullmatch(value))


def shares_of_bar(block: Block) -> tuple[float, float]:
    """Return where a gauge's bar starts and where it ends, each from 0 to 1."""

    def share(number: float) -> float:
        return min(1.0, max(0.0, (number - block.min) / (block.max - block.min)))

    zero = share(0.0) if block.min * block.max < 0 else 0.0
    return zero, zero if block.number is None else share(block.number)


def chart_levels(block: Block, count: int) -> list[tuple[float, float, float] | None]:
    """Return a chart in at most `count` steps: the lowest, highest and most striking level of each.

    Levels are from 0 to 1. A short peak keeps its height, however many values share its step.
    """
    series = block.series
    known = [number for number in series if number is not None]
    count = min(count, len(series))
    if not known:
        return [None] * count
    low, high = chart_range(block)
    mean = sum(known) / len(known)
    steps: list[tuple[float, float, float] | None] = []
    for step in range(count):
        within = series[step * len(series) // count : (step + 1) * len(series) // count]
        if numbers := [number for number in within if number is not None]:
            least, most = min(numbers), max(numbers)
            striking = most if most - mean >= mean - least else least
            bottom, top, level = ((each - low) / (high - low) for each in (least, most, striking))
            steps.append((bottom, top, level))
        else:
            steps.append(None)
    return steps


def chart_range(block: Block) -> tuple[float, float]:
    """Return the numbers at the bottom and the top of a chart. Bars grow from 0."""
    known = [number for number in block.series if number is not None]
    known += [0.0] * (block.style == "bars" or not known)
    low, high = min(known), max(known)
    if low == high:
        spread = max(1.0, abs(low))
        return low - spread * (block.style != "bars"), high + spread
    return low, high


def extremes(block: Block) -> str:
    """Return a chart's low and high as one text."""
    return " ".join(arrow + text for arrow, text in (("↓", block.low), ("↑", block.high)) if text)


def instead_of_code(text: str) -> str:
    """Return what stands for a QR code that cannot be drawn. Other texts may hold a password."""
    return text if _WEB_ADDRESS.fullmatch(text) else UNKNOWN_VALUE
