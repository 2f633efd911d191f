"""Finds a line's direction, and puts its rows into the order in which they are drawn."""

import re
from collections.abc import Callable, Sequence
from itertools import accumulate, groupby
from unicodedata import bidirectional

from lcd2mqtt.layout.glyphs.cells import (
    LEFT_TO_RIGHT,
    RIGHT_TO_LEFT,
    has_right_to_left,
    is_right_to_left,
)
from lcd2mqtt.layout.glyphs.icons import ICONS
from lcd2mqtt.layout.markup.parser import Line
from lcd2mqtt.layout.markup.spans import Renderer, Span, Track, run_of
from lcd2mqtt.layout.shaping import bidi

_MARKS = {LEFT_TO_RIGHT: False, RIGHT_TO_LEFT: True}
_UNIT = re.compile(r"(?<=[\d°])\s?[A-Za-zµμ/]+")
# Some icons' symbols would count as letters. Arrows are left out, since they belong to a value.
_PICTURES = frozenset(icon.symbol for icon in ICONS.values()).difference("←↑→↓")
_VALUE = re.compile(r"[^\s\0](?:.*[^\s\0])?")


def text_of(line: Line) -> str:
    """Return a line without its tags."""
    return " ".join([part.content for part in line.parts if isinstance(part.content, str)])


def direction(text: str, drawn: Callable[[str], bool] = is_right_to_left) -> bool | None:
    """Return whether the first letter runs right to left, or None if there is no letter.

    The unit after a number is ignored.
    """
    for character in _UNIT.sub("", text):
        if character in _MARKS:
            return _MARKS[character]
        if character.isalpha() and bidirectional(character) in ("L", "R", "AL"):
            return drawn(character)
    return None


def as_seen(
    track: Track,
    renderer: Renderer,
    flipped: Callable[[Span], Span],
    *,
    mirror: int | None,
    wrapped: bool,
) -> Track:
    """Return a track in left-to-right drawing order.

    A right-to-left row is mirrored about `mirror / 2`. `flipped` mirrors a bracket or a bar.
    """
    atoms = [atom for span in track.spans for atom in _atoms(span, renderer)]
    text = "".join(map(_letter, atoms))
    backwards = mirror is not None
    if not backwards and not has_right_to_left(text):
        return track
    width, room = sum(atom.width for atom in atoms), track.right - track.left
    if width > room and (own := direction(text)) is not None:
        # Text that scrolls or is clipped starts on the side where its own letters start.
        backwards = own

    levels = bidi.levels(_parted(text, backwards, wrapped), backwards=backwards)
    spans = [flipped(atoms[at]) if levels[at] % 2 else atoms[at] for at in bidi.seen_order(levels)]
    left, right = track.left, track.right
    if mirror is not None:
        left, right = mirror - left - min(width, room), mirror - left
    return track._replace(
        left=left,
        right=right,
        starts=tuple(accumulate((span.width for span in spans[:-1]), initial=0)),
        spans=tuple(spans),
        hidden=max(0, width - room) if backwards else 0,
        as_read=track,
    )


def _atoms(span: Span, renderer: Renderer) -> Sequence[Span]:
    if not span.run:
        return (span,)
    return [run_of(span.cells[at : at + 1], span.style, renderer) for at in range(len(span.cells))]


def _letter(atom: Span) -> str:
    """Return a character with this span's direction: a tab for a gap, and NUL for an icon."""
    if atom.stretched:
        return "\t"
    return "\0" if atom.text in _PICTURES else atom.text[:1] or " "


def _parted(text: str, backwards: bool, wrapped: bool) -> str:
    """Add direction marks, so that gaps separate parts and each left-to-right part stays whole."""
    parts = []
    for gap, group in groupby(text, "\t".__eq__):
        part = "".join(group)
        if gap:
            part = (RIGHT_TO_LEFT if backwards else LEFT_TO_RIGHT) * len(part)
        elif not wrapped and not has_right_to_left(part):
            part = _VALUE.sub(_whole, part)
        parts.append(part)
    return "".join(parts)


def _whole(value: re.Match[str]) -> str:
    return LEFT_TO_RIGHT * len(value[0]) if any(map(str.isalnum, value[0])) else value[0]
