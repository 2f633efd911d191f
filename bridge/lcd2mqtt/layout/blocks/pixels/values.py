"""What rows, tiles and columns share: values with their units, labels, and the height of a line."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from lcd2mqtt.layout.blocks import labels
from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.pixels import shapes
from lcd2mqtt.layout.blocks.pixels.letters import Face
from lcd2mqtt.layout.blocks.pixels.runs import (
    Ink,
    Run,
    Stamp,
    icon_of,
    joined,
    knocked_out,
    run_of,
    touchable,
)
from lcd2mqtt.layout.blocks.pixels.style import Style
from lcd2mqtt.layout.blocks.sections import Part
from lcd2mqtt.layout.blocks.variants import Box, Field, Variant, leaf
from lcd2mqtt.layout.views import Target

Drawn = Variant[Stamp]


class Line(NamedTuple):
    """The height that a line reserves, over its baseline and under it."""

    above: int
    below: int

    @property
    def height(self) -> int:
        """Both together."""
        return self.above + self.below

    def holds(self, run: Run) -> bool:
        """Return whether a run stays within it."""
        return run.above <= self.above and run.below <= self.below

    def grown(self, runs: Iterable["Run | Line"]) -> "Line":
        """Return a line that holds these too."""
        sizes = [(each.above, each.below) for each in (self, *runs)]
        return Line(max(above for above, _ in sizes), max(below for _, below in sizes))


class Look(NamedTuple):
    """The sizes of a section's labels and values."""

    style: Style
    text: Face
    number: Face

    @property
    def gap(self) -> int:
        """The least space between a label and its value."""
        return self.text.cap * 2 // 3

    @property
    def detail(self) -> Face:
        """The size of a detail."""
        return max(self.style.lesser(self.text), self.style.small)

    def measure(self, text: str) -> int:
        """Return the width of a label."""
        return run_of(self.text, text).width

    def values(self, block: Block) -> list[Run]:
        """Return each form of a block's value, with its unit."""
        face = self.number._replace(strong=True) if self.style.smooth else self.number
        unit_face, alert = self.style.unit_face(face), block.tone == "alert"
        runs = [_value(face, unit_face, form, block.unit, alert) for form in block.value]
        return [highlighted(run, face) for run in runs] if alert else runs

    def value(self, block: Block, room: int, line: Line) -> Run | None:
        """Return the best form that fits."""
        fitting = (run for run in self.values(block) if run.width <= room and line.holds(run))
        return next(fitting, None)

    def label(self, block: Block, text: str) -> Run:
        """Return a label, which stands out in place of a value that is not there."""
        run = run_of(self.text, text)
        return highlighted(run, self.text) if stands_out(block) and text else run

    def label_line(self, parts: Sequence[Part]) -> Line:
        """Return a line that holds each of these labels."""
        choices = ((part.block, text) for part in parts for text in part.block.label)
        return text_line(self.text).grown(self.label(block, text) for block, text in choices)

    def value_line(self, parts: Sequence[Part]) -> Line:
        """Return a line that holds each of these values, also while it stands out."""
        rim = _rim(self.number)
        runs = (run for part in parts for run in self.values(part.block))
        return Line(self.number.cap + rim, rim).grown(runs)

    def detail_line(self, parts: Sequence[Part]) -> Line:
        """Return a line that holds each of these details."""
        return text_line(self.detail).grown(run_of(self.detail, p.block.detail) for p in parts)

    def label_room(self, block: Block, room: int) -> int:
        """Return how much of some room is left for the letters of a label."""
        return room - 2 * _side_rim(self.text) * stands_out(block)

    def fit(self, part: Part, room: int, second_room: int = 0) -> labels.Fit | None:
        """Fit a label on one line, or on two where the second has room."""
        room, second_room = (self.label_room(part.block, each) for each in (room, second_room))
        if second_room > 0:
            return labels.on_two_lines(part.labels, room, second_room, self.measure)
        return labels.on_one_line(part.labels, room, self.measure)


def stands_out(block: Block) -> bool:
    """Return whether a block is an alert that has no value to show it on."""
    return block.tone == "alert" and not block.value


@lru_cache(maxsize=64)
def text_line(face: Face) -> Line:
    """Return the least line for text of this size."""
    return Line(face.cap + _rim(face), _rim(face)).grown([run_of(face, "bg")])


def icon_side(face: Face) -> int:
    """Return the size of an icon in a line of text."""
    return min(text_line(face).height, round(face.cap * 1.4))


def icon_stamp(block: Block, side: int, x: int, y: int, style: Style) -> list[Stamp]:
    """Return a block's icon with its top left corner here, if it has one."""
    if not (block.icon and side):
        return []
    return [Stamp(icon_of(block.icon, side, style.smooth), x, y, side, shapes.accent(block))]


def icon_top(line: Line, face: Face, side: int) -> int:
    """Return where an icon begins within a line, so that it is level with the capitals."""
    return max(0, min(line.above - (face.cap + side) // 2, line.height - side))


def value_ink(block: Block) -> Ink:
    """Return the ink of a value."""
    return block.tone or "text"


def label_ink(block: Block) -> Ink:
    """Return the ink of a label, which is quieter beside a value."""
    return "soft" if block.value else value_ink(block)


def bar_of(part: Part, look: Look) -> Drawn:
    """Return a gauge's bar. Any other reading leaves the room empty."""
    height = max(3, min(look.text.cap - 2, (look.text.cap + look.number.cap) // 3 - 1))
    height = max(height, min(7, look.number.cap // 3))

    def draw(block: Block, box: Box) -> list[Stamp]:
        if block.type != "gauge":
            return []
        return [*shapes.bar(block, box, look.style), touchable(box, Target("slider", 0.0))]

    return leaf(part, height, draw)


def mirrored(field: Field[Stamp], within: Box) -> Field[Stamp]:
    """Return a field that draws at the other side of a box."""

    def draw(block: Block, box: Box) -> list[Stamp] | None:
        stamps = field.draw(block, box)
        return None if stamps is None else [each.mirrored(within) for each in stamps]

    return field._replace(draw=draw)


def _rim(face: Face) -> int:
    return max(1, face.cap // 10)


def _side_rim(face: Face) -> int:
    return max(2, face.cap // 5)


@lru_cache(maxsize=32)
def highlighted(run: Run, face: Face) -> Run:
    """Return text as light letters on a dark ground, or the other way round."""
    line = Line(face.cap + _rim(face), _rim(face)).grown([run])
    width, radius = run.width + 2 * _side_rim(face) - 1, max(1, face.cap // 5)
    return knocked_out(run, shapes.rounded(width, line.height, radius, face.smooth), line.above)


@lru_cache(maxsize=512)
def _value(face: Face, unit_face: Face, value: str, unit: str, alert: bool) -> Run:
    if unit in ("", "°"):
        run = run_of(face, value + unit)
    else:
        small = run_of(unit_face, unit)
        if face.smooth and not alert:
            dimmed = [(mask.point(lambda s: s * 2 // 3), x, y) for mask, x, y in small.pieces]
            small = replace(small, pieces=dimmed)
        gap = unit_face.cap // 4 + (unit[0] != "°")
        run = joined([run_of(face, value), small], gap, backwards=small.backwards)
    return run
