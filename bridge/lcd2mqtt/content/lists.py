"""Markup for rows to choose from. A label gives way to its value, and a value never moves."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple, Self

from lcd2mqtt.layout import Surface, escape
from lcd2mqtt.layout.glyphs.cells import (
    LEFT_TO_RIGHT,
    RIGHT_TO_LEFT,
    TALL,
    has_right_to_left,
    has_tall,
)
from lcd2mqtt.layout.glyphs.fonts import FONT_TABLE

_NARROW = 12  # columns, under which a label and its value take a row each
_LEAST_LABEL = 5
_LEAST_TALL_LABEL = 2 * TALL  # dots
_TITLED = 4  # rows, from which there is room for a title
_REST, _STEP = 1.2, 0.35  # of a label that moves
_TURNED = {"arrow-left": "arrow-right", "arrow-right": "arrow-left"}


class Glass(NamedTuple):
    """What markup must know of a display."""

    columns: int
    rows: int
    graphic: bool = False
    tall_rows: int = 0  # how many rows of tall letters it holds
    cell: int = 1  # the dots across a column
    way: str = ""  # the mark that each row begins with, where some text runs right to left

    @classmethod
    def of(cls, surface: Surface) -> Self:
        """Describe a display."""
        if not surface.module.graphic:
            return cls(surface.columns, surface.rows)
        tall_rows = min(surface.rows, surface.size[1] // TALL)
        return cls(surface.columns, surface.rows, True, tall_rows, FONT_TABLE[surface.font].width)

    def holding(self, labels: Sequence[str], values: Sequence[str]) -> Self:
        """Return it as it is for a list of these, which has one height and one way throughout."""
        text = "".join((*labels, *values))
        if text.isascii():
            return self
        way = LEFT_TO_RIGHT * has_right_to_left(text)
        # A character module may transliterate some rows, and its list must not turn round then.
        if way and self.tall_rows:
            backward = sum(has_right_to_left(each) for each in labels)
            way = RIGHT_TO_LEFT if 2 * backward >= len(labels) else way
        return self._replace(rows=self.tall_rows if self.grows(text) else self.rows, way=way)

    def grows(self, text: str) -> bool:
        """Return whether a row of this text is tall."""
        return bool(self.tall_rows) and has_tall(text)

    def width(self, text: str) -> int:
        """Return the columns that text takes."""
        if not self.grows(text):
            return len(text)
        from lcd2mqtt.layout.shaping.letters import width  # few displays ever need it

        return -(-width(text, self.cell) // self.cell)

    def fitting(self, text: str, room: int, *, last: bool = False) -> int:
        """Return how many of its first characters fit, or of its last."""
        if not self.grows(text):
            return min(len(text), max(0, room))
        counts = range(1, min(len(text), 4 * room) + 1)
        return bisect_right(counts, room, key=lambda n: self.width(text[-n:] if last else text[:n]))

    @property
    def narrow(self) -> bool:
        """Whether an item takes the whole glass."""
        return self.columns < _NARROW and self.rows > 1

    def room(self, *, titled: bool) -> int:
        """Return how many items show at once."""
        return self.rows // 2 if self.narrow else self.rows - (titled and self.rows >= _TITLED)

    def value_room(self, label: str) -> int:
        """Return the most columns that a value can have in a list."""
        if self.narrow or self.columns < _NARROW:
            return self.columns - (not self.narrow)
        least = -(-_LEAST_TALL_LABEL // self.cell) if self.grows(label) else _LEAST_LABEL
        return self.columns - 2 - min(self.width(label), least)


class Row(NamedTuple):
    """`icon` stands before the label, and `mark` in place of the value."""

    label: str
    value: str = ""
    icon: str = ""
    mark: str = ""


class Drawn(NamedTuple):
    """Markup, and the seconds until it changes."""

    source: str
    changes_in: float = math.inf


def label(text: str) -> str:
    """Return text that gives way."""
    return f"<label>{escape(text)}</label>"


def _moving(glass: Glass, text: str, room: int, elapsed: float) -> Drawn:
    """Return the part of a long label that shows now. It rests at each end."""
    travel = len(text) - glass.fitting(text, room, last=True)
    if travel <= 0 or room < 3:
        return Drawn(label(text))
    period = 2 * _REST + (travel - 1) * _STEP
    into = (elapsed + 1e-6) % period
    offset = min(max(math.floor((into - _REST) / _STEP) + 1, 0), travel)
    ends = _REST + offset * _STEP if offset < travel else period
    rest = text[offset:]
    return Drawn(label(rest[: glass.fitting(rest, room)]), ends - into)


def _row(glass: Glass, row: Row, elapsed: float | None) -> Drawn:
    """`elapsed` is how long the cursor has been on it, if it is."""
    chosen = elapsed is not None
    if glass.way == RIGHT_TO_LEFT:
        row = row._replace(icon=_TURNED.get(row.icon, ""), mark=_TURNED.get(row.mark, row.mark))
    lead = (">" if chosen and not glass.graphic else " ") + (f"<icon {row.icon}>" * bool(row.icon))
    value, most = row.value, glass.value_room(row.label)
    if glass.width(value) > most:
        value = value[: glass.fitting(value, most - 2)]
        value = value.rstrip("0123456789.,:- ") + ".."  # half a number would be a wrong one
    tail, width = (f"<icon {row.mark}>", 1) if row.mark else (escape(value), glass.width(value))
    if row.mark and glass.grows(row.label):
        width = -(-TALL // glass.cell)
    room = glass.columns - 1 - bool(row.icon) - (width + 1 if width and not glass.narrow else 0)
    name = _moving(glass, row.label, room, elapsed or 0.0) if chosen else Drawn(label(row.label))
    lines = [f"{lead}{name.source}<fill>", f"<fill>{tail}"]
    lines = lines if glass.narrow else [lines[0] + tail]
    if chosen and glass.graphic:
        lines = [f"<invert>{line}</invert>" for line in lines]
    return Drawn("\n".join(f"<clip>{glass.way}{line}" for line in lines), name.changes_in)


def listing(glass: Glass, title: str, rows: Sequence[Row], cursor: int, elapsed: float) -> Drawn:
    """Return the rows that show, which are as many as `Glass.room` says."""
    drawn = [_row(glass, row, elapsed if at == cursor else None) for at, row in enumerate(rows)]
    lines = [each.source for each in drawn]
    if title and not glass.narrow and glass.rows >= _TITLED:
        lines.insert(0, f"{glass.way}<fill ->{label(f' {title} ')}<fill ->")
    return Drawn("\n".join(lines), drawn[cursor].changes_in)


def dial(glass: Glass, title: str, value: str, share: float, elapsed: float) -> Drawn:
    """Return a number that is being set, with a bar at this share of its range."""
    name, number = _moving(glass, title, glass.columns, elapsed), escape(value)
    bar = f"<bar {share * 100:.1f}>"
    width = glass.width(value)
    beside = f"{bar} {number}" if glass.columns - width > 3 else f"<right>{number}"
    if glass.rows == 1 or (glass.tall_rows == 1 and glass.grows(title + value)):
        return Drawn(beside)
    if glass.rows < _TITLED:
        lines = [name.source, beside]
    elif glass.rows < 6:
        lines = [f"<center>{name.source}", "", f"<center>{number}", bar]
    else:
        large = f"<big 3>{number}</big>" if 3 * width <= glass.columns else f"<big>{number}</big>"
        lines = ["", f"<center>{name.source}", "", f"<center>{large}", bar]
        lines[3] = lines[3] if 2 * width <= glass.columns else f"<center>{number}"
        lines = lines[1:] if glass.rows < 8 and glass.grows(title) else lines
    return Drawn("\n".join(lines), name.changes_in)


def buttons(glass: Glass, labels: Sequence[str], cursor: int) -> str:
    """Return one row of answers: all of them if they fit, and else the chosen one."""

    def chosen(text: str) -> str:
        return f"<invert> {escape(text)} </invert>" if glass.graphic else f"[{escape(text)}]"

    room = glass.columns - 2 * glass.graphic  # for a card's frame
    widths = [glass.width(text) for text in labels]
    if sum(widths) + len(labels) + 1 <= room:
        # Neighbours share the cell of a bracket, so no answer moves as the cursor does.
        gap = " " * (sum(widths) + 2 * len(labels) <= room)
        before = "".join(f" {escape(text)}{gap}" for text in labels[:cursor])
        after = "".join(f"{gap}{escape(text)} " for text in labels[cursor + 1 :])
        return f"<center>{before}{chosen(labels[cursor])}{after}"
    text, place = labels[cursor], f"{cursor + 1}/{len(labels)}"
    if len(labels) > 1 and widths[cursor] + 3 + len(place) <= room:
        return f"{chosen(text)}<fill>{place}"
    fits = widths[cursor] + 2 <= room
    return f"<center>{chosen(text)}" if fits else f"><scroll>{escape(text)}"
