"""Parses markup into lines of parts, in one pass. Anything but a valid, known tag is text."""

import re
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from lcd2mqtt.layout.glyphs.cells import Glyph
from lcd2mqtt.layout.markup import tags
from lcd2mqtt.layout.markup.tags import Bar, Clock, Countdown, Fill, Spark

MISSING = "--"
SHORT = 300  # Lines up to this length are cached, because an update leaves most lines unchanged.
# The possessive repeat stops at the next tag, so no character is scanned twice over.
TAG = re.compile(r"<(/?)([a-z]{2,9})(?:\s((?:[^<>]|<lt>)*+))?>", re.IGNORECASE | re.ASCII)
_LESS_THAN = re.compile("<lt>", re.IGNORECASE)
LONGEST_CODE = 256  # bytes
# An unclosed `<qr>` takes all the remaining text, since any of it may be a password.
_CODE = re.compile(r"<qr\s*>(.*?)(?:</qr\s*>|\Z)", re.IGNORECASE | re.ASCII | re.DOTALL)
_CODE_ROW = re.compile(r"^ *<qr> *\n|(?:^|\n) *<qr> *\Z|<qr>", re.MULTILINE)


class Align(Enum):
    """Where a row stands if it has room to spare."""

    LEFT = auto()
    CENTER = auto()
    RIGHT = auto()


class Overflow(Enum):
    """What a row does if it is too long."""

    SCROLL = auto()
    CLIP = auto()
    WRAP = auto()


class Style(NamedTuple):
    """How a part is drawn. `rows` is its height."""

    rows: int = 1
    blink: bool = False
    invert: bool = False
    label: int = 0  # 0 outside a label; each label in a line has its own number


Content = str | Glyph | Fill | Bar | Spark | Clock | Countdown


class Part(NamedTuple):
    """Some text, or what one tag draws."""

    content: Content
    style: Style = Style()


class Line(NamedTuple):
    """One line. Its first `fixed` parts do not move when the rest scrolls or wraps."""

    parts: tuple[Part, ...]
    align: Align = Align.LEFT
    overflow: Overflow = Overflow.SCROLL
    fixed: int = 0
    short: bool = False
    live: tuple[tags.Clock | tags.Countdown, ...] = ()  # the clocks among its parts


_ALIGNS = {"center": Align.CENTER, "right": Align.RIGHT}
_OVERFLOWS = {"scroll": Overflow.SCROLL, "clip": Overflow.CLIP, "wrap": Overflow.WRAP}
_HEIGHTS = {"": 2, "2": 2, "3": 3, "4": 4}
PAIRED = {"big", "blink", "invert", "label", *_ALIGNS, *_OVERFLOWS}


def escape(text: str) -> str:
    """Return markup that draws this text as it is."""
    return text.replace("<", "<lt>")


def code_in(source: str) -> str | None:
    """Return the text of the first `<qr>`."""
    found = _CODE.search(source)
    return found and _LESS_THAN.sub("<", found[1])


def without_codes(source: str, stand_in: str = "") -> str:
    """Replace each `<qr>` with `stand_in`, and remove lines that become empty."""
    if stand_in:
        return _CODE.sub(stand_in, source)
    source, count = _CODE.subn("<qr>", source)
    return _CODE_ROW.sub("", source) if count else source


def parse(source: str) -> tuple[Line, ...]:
    """Parse markup. A style lasts until it is closed, even across lines, except for a label."""
    lines, style = [], Style()
    for text in source.split("\n"):
        line, style = (_parse_short_line if len(text) <= SHORT else _parse_line)(text, style)
        lines.append(line)
    return tuple(lines)


def _parse_line(source: str, style: Style) -> tuple[Line, Style]:
    parts: list[Part] = []
    text: list[str] = []  # joined late, so that an accent can follow its letter across `<lt>`
    align, overflow, fixed, done = Align.LEFT, None, 0, 0

    def end_text() -> None:
        if joined := "".join(text):
            parts.append(Part(joined, style))
        text.clear()

    for tag in TAG.finditer(source):
        closing, name = bool(tag[1]), tag[2].lower()
        argument = _LESS_THAN.sub("<", tag[3] or "").strip()
        if not well_formed(closing, name, argument):
            continue
        text.append(source[done : tag.start()])
        done = tag.end()
        if name == "lt":
            text.append("<")
            continue
        end_text()
        if name in tags.READERS:
            parts.append(Part(tags.READERS[name](argument) or MISSING, style))
        elif name == "big":
            style = style._replace(rows=1 if closing else _HEIGHTS[argument])
        elif name == "blink":
            style = style._replace(blink=not closing)
        elif name == "invert":
            style = style._replace(invert=not closing)
        elif name == "label":
            style = style._replace(label=0 if closing else len(parts) + 1)
        elif closing:
            continue  # `</center>` and the like: a habit from HTML, and harmless
        elif name in _ALIGNS:
            align = _ALIGNS[name]
        elif overflow is None:
            overflow, fixed = _OVERFLOWS[name], len(parts)
    text.append(source[done:])
    end_text()
    live = tuple([each for each, _ in parts if isinstance(each, tags.Clock | tags.Countdown)])
    short = len(source) <= SHORT
    return Line(
        tuple(parts), align, overflow or Overflow.SCROLL, fixed, short, live
    ), style._replace(label=0)


_parse_short_line = lru_cache(maxsize=128)(_parse_line)


def well_formed(closing: bool, name: str, argument: str) -> bool:
    """Return whether this is a tag at all."""
    if closing:
        return name in PAIRED and not argument
    if name == "big":
        return argument in _HEIGHTS
    return name in tags.READERS or (not argument and (name in PAIRED or name == "lt"))
