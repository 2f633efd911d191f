"""A view to its plan: all of its rows, dealt into screenfuls, with nothing left to measure.

A plan depends on the time only through what its clocks read, so it is cached under that.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from functools import lru_cache
from itertools import accumulate, count, islice
from typing import NamedTuple

from lcd2mqtt.frames import GLYPH_SLOTS
from lcd2mqtt.layout.character.medium import Characters
from lcd2mqtt.layout.character.slots import glyph_for
from lcd2mqtt.layout.graphic.medium import Pixels
from lcd2mqtt.layout.markup.numerals import NUMERAL
from lcd2mqtt.layout.markup.parser import (
    MISSING,
    SHORT,
    Align,
    Line,
    Overflow,
    Part,
    Style,
    code_in,
    parse,
    without_codes,
)
from lcd2mqtt.layout.markup.rows import MOST_ROWS, Typesetter
from lcd2mqtt.layout.markup.spans import Placed, Row, Span
from lcd2mqtt.layout.markup.tags import Clock, Countdown
from lcd2mqtt.layout.surface import Surface
from lcd2mqtt.layout.timing import pass_time, screen_time
from lcd2mqtt.layout.type.cells import RIGHT_TO_LEFT, TALL, Harm, has_tall, is_backward
from lcd2mqtt.layout.type.icons import by_name
from lcd2mqtt.layout.type.spelling import FOREIGN
from lcd2mqtt.layout.views import Idle, Markup, Notice, Picture, Text, View
from lcd2mqtt.locales import Locale

_SHORT_VIEW = 1000  # characters. A long view's plan can take megabytes, so few of those are kept.
_MOST_CLOCKS = 32  # each is read at every draw, and may expand twelvefold
_MOST_BIG = 500  # characters and pictures, each of which is enlarged dot by dot
_BORDER = 3  # dots from the edge of the glass to a notification's text

Screen = tuple[Placed, ...]


class Plan(NamedTuple):
    """Screenfuls that take turns under one header. `ends` is when each turn ends, in ms."""

    header: Screen
    screens: tuple[Screen, ...]
    ends: tuple[int, ...]
    live: tuple[Clock | Countdown, ...]
    backdrop: int = 0
    cut: bool = False


class _Source(NamedTuple):
    title: Line | None
    lines: tuple[Line, ...]
    live: tuple[Clock | Countdown, ...]
    footer: Line | None = None
    code: str | None = None  # the text of its QR code

    def reading(self, readings: tuple[str, ...]) -> "_Source":
        """Return this with text in place of each clock."""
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


@lru_cache(maxsize=32)
def medium_of(surface: Surface) -> Characters | Pixels:
    """Return what draws on this kind of display."""
    return Pixels(surface) if surface.module.graphic else Characters(surface)


def plan_of(surface: Surface, view: View, now: datetime) -> Plan:
    """Return the plan for a view, with its clocks as they read now."""
    short = len(_title(view)) + len(_characters(view)) <= _SHORT_VIEW
    live = (_short_source if short else _long_source)(view).live
    locale = locale_of(surface, view)
    readings = tuple(tag.text(locale.local(now), locale.language) for tag in live)
    return (_short_plan if short else _long_plan)(surface, view, readings, short)


def locale_of(surface: Surface, view: View) -> Locale:
    """Return how the view's clocks read."""
    body = view.body if isinstance(view, Notice) else view
    return body.locale.over(surface.locale) if isinstance(body, Markup) else surface.locale


def _title(view: View) -> str:
    return view.title if isinstance(view, Notice) else ""


def _characters(view: View) -> str:
    match view:
        case Text(text) | Markup(text) | Idle(text):
            return text
        case Notice(body):
            return _characters(body)
    return ""


def _source(view: View, for_a_code: str = "") -> _Source:
    body = view.body if isinstance(view, Notice) else view
    title = _title(view).replace("\n", " ")
    text, code = _characters(view), None
    if isinstance(body, Markup):
        code, text, title = code_in(text), without_codes(text, for_a_code), without_codes(title)
        heading, lines = parse(title)[0] if title else Line(()), parse(text)
        lines = lines if len(text) <= _MOST_BIG else tuple(_with_few_big(lines))
    elif isinstance(body, Idle):
        heading, lines = Line(()), (Line((Part(text),), Align.CENTER, Overflow.WRAP),)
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
    return _Source(heading if title.strip() else None, lines, clocks, footer, code)


def _with_few_big(lines: Sequence[Line]) -> Iterator[Line]:
    """Yield the lines with what is past the limit at its normal size."""
    big = 0
    for line in lines:
        parts = []
        for content, style in line.parts:
            if style.rows > 1:
                big += len(content) if isinstance(content, str) else 1
            parts.append(Part(content, style._replace(rows=1) if big > _MOST_BIG else style))
        yield line._replace(parts=tuple(parts))


def _plan(surface: Surface, view: View, readings: tuple[str, ...], short: bool) -> Plan:
    source, medium = (_short_source if short else _long_source)(view), medium_of(surface)
    code = None
    if source.code is not None and isinstance(medium, Pixels):
        from lcd2mqtt.layout.graphic.codes import code_of  # few displays ever need it

        alone = not (source.title or source.footer or any(line.parts for line in source.lines))
        code = code_of(source.code, medium, alone=alone, glows=surface.module.glows)
        source = source if code else _source(view, MISSING)
    source = source.reading(readings) if readings else source
    setter = _setter(surface, view, source)
    if isinstance(view, Idle):
        return _idle(surface, source, setter)
    if isinstance(medium, Pixels):
        if isinstance(view, Picture):
            return Plan((), ((),), (0,), (), medium.raster.from_frame(view.frame))
        if code:
            beside = replace(setter, left=code.left, width=setter.width - code.left)
            return _beside(surface, source, beside, code.top)._replace(backdrop=code.picture)
        framed = isinstance(view, Notice) and _framed(view, source, setter, medium)
        plan = framed or _plain(surface, source, setter)
        return plan._replace(screens=tuple(map(_with_banner, plan.screens)))

    # The fallbacks keep what shares the glass within its eight glyphs.
    plan = _plain(surface, source, setter)
    text = _title(view) + _characters(view) + "".join(readings) + getattr(view, "footer", "")
    screens = [plan.header + screen for screen in plan.screens]
    shrunk = any(len({place.row.size for place in screen} - {1}) > 1 for screen in plan.screens)
    latin = bool(FOREIGN.search(text)) and any(_illegible(each, medium) for each in screens)
    if shrunk or latin:
        setter = replace(setter, shrunk=shrunk, latin=latin)
        plan = _plain(surface, source, setter)
    if NUMERAL.search(text) and any(_crowded(plan.header + each, medium) for each in plan.screens):
        plan = _plain(surface, source, replace(setter, crowded=True))
    return plan


_short_source, _long_source = lru_cache(maxsize=64)(_source), lru_cache(maxsize=8)(_source)
_short_plan, _long_plan = lru_cache(maxsize=32)(_plan), lru_cache(maxsize=8)(_plan)


def _setter(surface: Surface, view: View, source: _Source) -> Typesetter:
    medium, (width, height) = medium_of(surface), surface.size
    setter = Typesetter(medium, 0, width, min(medium.tallest, surface.rows), height)
    lines = [line for line in (source.title, *source.lines, source.footer) if line]
    texts = (part.content for line in lines for part in line.parts)
    text = "".join([each for each in texts if isinstance(each, str) and not each.isascii()])
    if not (has_tall(text) or RIGHT_TO_LEFT in text or any(map(is_backward, set(text)))):
        return setter
    from lcd2mqtt.layout.scripts.setter import ScriptSetter  # few displays ever need it

    return ScriptSetter.like(setter, lines, locale_of(surface, view).language)


def _with_banner(screen: Screen) -> Screen:
    """Lower an inverted top row by a dot if there is room, to part its letters from the edge."""
    if not screen or screen[0].y or screen[0].row.height > 1 or screen[0].row.depth:
        return screen
    first, *rest = screen
    inverted = any(span.style.invert for track in first.row.tracks for span in track.spans)
    crowded = rest and rest[0].row.tracks and (rest[0].row.headroom < 2 or rest[0].row.depth)
    return (first._replace(y=1), *rest) if inverted and not crowded else screen


def _illegible(screen: Screen, medium: Characters) -> bool:
    """Return whether its letters would be past reading even with every slot and look-alike."""
    tracks = [track for place in screen for track in place.row.tracks]
    texts = [span.text[: each.right - x] for each in tracks for x, span in each.visible(0)]
    # A Latin stand-in would run against Hebrew, so what scrolls in must have its slots too.
    texts += [span.text for each in tracks if each.as_read and each.travel for span in each.spans]
    cells = set(FOREIGN.findall("".join(texts))).difference(medium.rom.codes)
    return sum(glyph_for(cell, medium.rom).harm is Harm.MEANING for cell in cells) > GLYPH_SLOTS


def _crowded(screen: Screen, medium: Characters) -> bool:
    """Return whether it wants more pictures than there are slots, counting what scrolls in."""
    spans = (span for place in screen for track in place.row.tracks for span in track.spans)
    cells = {cell for span in spans for cell in (*span.cells, *span.above)}
    glyphs = (glyph_for(cell, medium.rom) for cell in cells.difference(medium.rom.codes))
    return len({glyph.rows for glyph in glyphs if glyph.harm is not Harm.ORNAMENT}) > GLYPH_SLOTS


def _rows(lines: Sequence[Line], setter: Typesetter, room: int) -> list[Row]:
    """`room` is the height of a screenful, here and below, in the medium's own unit."""
    tallest = min(setter.tallest, room // setter.medium.cell_height)
    setter = replace(setter, tallest=tallest, depth=room)
    rows = list(islice((row for line in lines for row in setter.rows(line)), MOST_ROWS + 1))
    if len(rows) > MOST_ROWS:
        rows[MOST_ROWS:] = setter.rows(Line((Part("..."),), overflow=Overflow.CLIP))
    while rows and all(_blank(span) for track in rows[-1].tracks for span in track.spans):
        rows.pop()  # or they might make an empty screenful
    return rows


def _blank(span: Span) -> bool:
    return not (span.text.strip(" ") or span.dots or span.style.invert)


def _fitted(lines: Sequence[Line], setter: Typesetter, room: int) -> list[Row]:
    """Return the rows. Empty ones and big text give way, if that makes up for rows that grew."""
    rows, pitch = _rows(lines, setter, room), setter.medium.cell_height
    if _height(rows, pitch) <= room or sum(row.height for row in rows) * pitch > room:
        return rows
    for tallest in range(max(row.height for row in rows), 0, -1):
        tighter = _rows(lines, replace(setter, tallest=tallest), room)
        while _height(tighter, pitch) > room and (empty := [r for r in tighter if not r.tracks]):
            tighter.remove(empty[0])
        if _height(tighter, pitch) <= room:
            return tighter
    return [row for row in rows if row.tracks]


def _height(rows: Sequence[Row], pitch: int) -> int:
    return sum([row.room(pitch) for row in rows])


def _deal(rows: list[Row], room: int, top: int, first_line: int, pitch: int) -> Iterator[Screen]:
    screen: list[Placed] = []
    used = 0
    for row in rows:
        if used + row.room(pitch) > room:
            yield tuple(screen)
            screen, used = [], 0
        screen.append(Placed(row, top + used, first_line + (used + row.room(pitch)) // pitch - 1))
        used += row.room(pitch)
    yield tuple(screen)


def _timed(header: Screen, dealt: Iterator[Screen], source: _Source, setter: Typesetter) -> Plan:
    screens, pace = tuple(dealt), setter.medium.pace
    if len(screens) == 1:
        times = [pass_time(screens[0], pace)]
    else:
        times = [screen_time(screen, pace) for screen in screens]
    cut = sum(map(len, screens)) > MOST_ROWS
    return Plan(header, screens, tuple(accumulate(times)), source.live, cut=cut)


def _heading(title: Line, setter: Typesetter) -> Row:
    overflow = Overflow.SCROLL if title.overflow is Overflow.WRAP else title.overflow
    return replace(setter, tallest=1).rows(title._replace(overflow=overflow))[0]


def _least(source: _Source, setter: Typesetter) -> int:
    """Return the room that the lines need, to be shown in their own letters."""
    texts = (part.content for line in source.lines for part in line.parts)
    tall = setter.depth >= TALL and any(isinstance(text, str) and has_tall(text) for text in texts)
    pitch = setter.medium.cell_height
    return max(pitch, TALL) if tall and isinstance(setter.medium, Pixels) else pitch


def _plain(surface: Surface, source: _Source, setter: Typesetter, top: int = 0) -> Plan:
    header: Screen = ()
    foot: Screen = ()
    lines, pitch = source.lines, setter.medium.cell_height
    room, least = surface.size[1] - top, _least(source, setter)
    if source.footer and room >= 2 * pitch:
        # Answers must stay on the glass, even if the question is then transliterated.
        row = _heading(source.footer, replace(setter, depth=room - least))
        bottom = top + room if row.depth else top + room // pitch * pitch
        foot = (Placed(row, bottom - row.room(pitch), surface.rows - 1),)
        room = foot[0].y - top
    elif source.footer:
        lines = (*lines, source.footer)
    if source.title:
        row = _heading(source.title, replace(setter, depth=room))
        if room - row.room(pitch) >= least:
            header = (Placed(row, top, top // pitch),)
            top, room = top + row.room(pitch), room - row.room(pitch)
        else:
            lines = (source.title, *lines)
    dealt = _deal(_fitted(lines, setter, room), room, top, top // pitch, pitch)
    return _timed(header + foot, dealt, source, setter)


def _beside(surface: Surface, source: _Source, setter: Typesetter, top: int) -> Plan:
    """Return the rows in the room that a QR code leaves, if it leaves any."""
    if not setter.width:
        return Plan((), ((),), (0,), source.live)
    return _plain(surface, source, replace(setter, depth=setter.depth - top), top)


def _idle(surface: Surface, source: _Source, setter: Typesetter) -> Plan:
    """Return the display's name in the middle of the glass, with nothing that moves."""
    room, pitch = surface.size[1], setter.medium.cell_height
    rows = [each.row for each in next(_deal(_rows(source.lines, setter, room), room, 0, 0, pitch))]
    used = _height(rows, pitch)
    top, line = (room - used) // 2, (surface.rows - used // pitch) // 2
    return Plan((), tuple(_deal(rows, room, top, line, pitch)), (0,), ())


def _framed(notice: Notice, source: _Source, setter: Typesetter, medium: Pixels) -> Plan | None:
    """Return a notification as a card with a title bar, if the glass has room for that."""
    raster, pitch = medium.raster, medium.cell_height
    width, height = raster.width, raster.height
    setter = replace(setter, left=_BORDER, width=width - 2 * _BORDER + 1)
    if setter.width < 4 * medium.cell_width:
        return None

    header: Screen = ()
    if source.title is not None or height >= 6 * pitch:
        title = source.title or Line(())
        bell = (Part(by_name()["bell"]), Part(" "))
        if isinstance(notice.body, Text) or not title.parts:
            title = Line(bell + title.parts, Align.CENTER, fixed=len(bell))
        row = _heading(title, setter)
        header = (Placed(row, 1 if row.depth else 2, 0),)
    bar = header[0].y + header[0].row.room(pitch) + 1 if header else 1
    footer = _heading(source.footer, setter) if source.footer else None
    foot = footer.room(pitch) + 2 if footer else 0
    room = height - bar - foot - 3
    if room < _least(source, setter):
        return None

    if isinstance(notice.body, Text):
        lines = [line._replace(align=Align.CENTER) for line in source.lines]
        rows = _large(notice.body.text, lines, setter, room) or _rows(lines, setter, room)
    else:
        rows = _fitted(source.lines, setter, room)
    used = min(room // pitch * pitch, _height(rows, pitch))
    if any(row.depth for row in rows):
        screens = _deal(rows, room, 0, 0, pitch)
        used = max(_height([place.row for place in screen], pitch) for screen in screens)
    top = bar + (height - bar - foot - used + 1) // 2

    card = raster.box(1, 0, width - 2, height) | raster.box(0, 1, width, height - 2)
    backdrop = card ^ raster.box(1, bar, width - 2, height - bar - 1)
    dealt = _deal(rows, used, top, len(header), pitch)
    if footer:
        header += (Placed(footer, height - foot, height // pitch - 1),)
    return _timed(header, dealt, source, setter)._replace(backdrop=backdrop)


def _large(text: str, lines: list[Line], setter: Typesetter, room: int) -> list[Row] | None:
    """Return plain text at twice the size, if it then fits with no word broken."""
    columns, pitch = setter.width // (2 * setter.medium.cell_width), setter.medium.cell_height
    if len(text) > room // pitch * columns or any(len(word) > columns for word in text.split()):
        return None
    if has_tall(text):
        return None
    big = [line._replace(parts=(Part(line.parts[0].content, Style(rows=2)),)) for line in lines]
    rows = _rows(big, setter, room)
    scrolls = any(track.travel for row in rows for track in row.tracks)
    return None if scrolls or _height(rows, pitch) > room else rows
