"""Parses a view into lines and applies the limits. Its clocks are filled in later."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from lcd2mqtt.layout.markup.parser import (
    MISSING,
    SHORT,
    Align,
    Line,
    Overflow,
    Part,
    code_in,
    parse,
    without_codes,
)
from lcd2mqtt.layout.markup.tags import Clock, Countdown
from lcd2mqtt.layout.views import Idle, Markup, Notice, Text, Typeset

# Each is formatted at every draw, and its text can be 12 times as long as its format.
_MOST_CLOCKS = 32
_MOST_BIG = 500  # characters and pictures, each of which is enlarged dot by dot


class Source(NamedTuple):
    """A parsed view: its title, lines, clocks, footer and QR code."""

    title: Line | None
    lines: tuple[Line, ...]
    live: tuple[Clock | Countdown, ...]
    footer: Line | None = None
    code: str | None = None  # the text of its QR code

    def reading(self, readings: tuple[str, ...]) -> "Source":
        """Return a copy in which each clock is replaced by its text."""
        texts = dict(zip(self.live, readings, strict=True))
        seen = count()

        def read(part: Part) -> Part:
            if not isinstance(part.content, Clock | Countdown):
                return part
            return Part(texts[part.content] if next(seen) < _MOST_CLOCKS else MISSING, part.style)

        def read_line(line: Line) -> Line:
            if not line.live:
                return line
            return line._replace(parts=tuple(map(read, line.parts)), live=())

        title = self.title and read_line(self.title)
        return self._replace(title=title, lines=tuple(map(read_line, self.lines)))


def title_of(view: Typeset) -> str:
    """Return a notification's title, or nothing."""
    return view.title if isinstance(view, Notice) else ""


def text_of(view: Typeset) -> str:
    """Return a view's text without its title, as it was sent."""
    match view:
        case Text(text) | Markup(text) | Idle(text):
            return text
        case Notice(body):
            return text_of(body)
    return ""


def source_of(view: Typeset, qr_stand_in: str = "") -> Source:
    """Parse a view. `qr_stand_in` takes the place of its QR code."""
    body = view.body if isinstance(view, Notice) else view
    title = title_of(view).replace("\n", " ")
    text, code = text_of(view), None
    if isinstance(body, Markup):
        code, text, title = code_in(text), without_codes(text, qr_stand_in), without_codes(title)
        heading, lines = parse(title)[0] if title else Line(()), parse(text)
        lines = lines if len(text) <= _MOST_BIG else tuple(_with_few_big(lines))
    elif isinstance(body, Idle):
        rows = (text, body.address) if body.address else (text,)
        heading = Line(())
        lines = tuple(Line((Part(row),), Align.CENTER, Overflow.WRAP) for row in rows if row)
    else:
        overflow = Overflow.SCROLL if "\n" in text else Overflow.WRAP
        heading = Line((Part(title),))
        lines = tuple(
            Line((Part(row),), overflow=overflow, short=len(row) <= SHORT)
            for row in text.split("\n")
        )
    live = [tag for line in (heading, *lines) for tag in line.live][:_MOST_CLOCKS]
    footer = parse(view.footer)[0] if isinstance(view, Notice) and view.footer else None
    clocks = tuple(dict.fromkeys(live))
    return Source(heading if title.strip() else None, lines, clocks, footer, code)


def _with_few_big(lines: Sequence[Line]) -> Iterator[Line]:
    """Yield the lines. Big text beyond the limit gets the normal size."""
    big = 0
    for line in lines:
        parts = []
        for content, style in line.parts:
            if style.rows > 1:
                big += len(content) if isinstance(content, str) else 1
            parts.append(Part(content, style._replace(rows=1) if big > _MOST_BIG else style))
        yield line._replace(parts=tuple(parts))
