"""Splits lines into rows and screens: plain, beside a QR code, idle, or on a card."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, islice
from typing import NamedTuple

from lcd2mqtt.layout.glyphs.cells import TALL, has_tall
from lcd2mqtt.layout.graphic.renderer import PixelRenderer
from lcd2mqtt.layout.markup.parser import Line, Overflow, Part
from lcd2mqtt.layout.markup.rows import MOST_ROWS, Typesetter
from lcd2mqtt.layout.markup.spans import Placed, Row, Span
from lcd2mqtt.layout.markup.tags import Clock, Countdown
from lcd2mqtt.layout.sources import Source
from lcd2mqtt.layout.surface import Surface
from lcd2mqtt.layout.timing import pass_time, screen_time

Screen = tuple[Placed, ...]


class Plan(NamedTuple):
    """Screens that take turns under one header. `ends` holds the end of each turn, in ms."""

    header: Screen
    screens: tuple[Screen, ...]
    ends: tuple[int, ...]
    live: tuple[Clock | Countdown, ...]
    backdrop: int = 0
    cut: bool = False


def with_banner(screen: Screen) -> Screen:
    """Move an inverted top row down one dot if there is room, so its letters clear the edge."""
    if not screen or screen[0].y or screen[0].row.height > 1 or screen[0].row.depth:
        return screen
    first, *rest = screen
    inverted = any(span.style.invert for track in first.row.tracks for span in track.spans)
    crowded = rest and rest[0].row.tracks and (rest[0].row.headroom < 2 or rest[0].row.depth)
    return (first._replace(y=1), *rest) if inverted and not crowded else screen


def _rows(lines: Sequence[Line], setter: Typesetter, room: int) -> list[Row]:
    """Return the rows for these lines. `room` is the screen's height, in the renderer's unit."""
    tallest = min(setter.tallest, room // setter.renderer.cell_height)
    setter = replace(setter, tallest=tallest, depth=room)
    rows = list(islice((row for line in lines for row in setter.rows(line)), MOST_ROWS + 1))
    if len(rows) > MOST_ROWS:
        rows[MOST_ROWS:] = setter.rows(Line((Part("..."),), overflow=Overflow.CLIP))
    while rows and all(_blank(span) for track in rows[-1].tracks for span in track.spans):
        rows.pop()  # trailing blank rows could make an empty screen
    return rows


def _blank(span: Span) -> bool:
    return not (span.text.strip(" ") or span.dots or span.style.invert)


def _fitted(lines: Sequence[Line], setter: Typesetter, room: int) -> list[Row]:
    """Return the rows. If tall letters make them overflow, drop empty rows and shrink big text."""
    rows, pitch = _rows(lines, setter, room), setter.renderer.cell_height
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


def _paginate(
    rows: list[Row], room: int, top: int, first_line: int, pitch: int
) -> Iterator[Screen]:
    screen: list[Placed] = []
    used = 0
    for row in rows:
        if used + row.room(pitch) > room:
            yield tuple(screen)
            screen, used = [], 0
        screen.append(Placed(row, top + used, first_line + (used + row.room(pitch)) // pitch - 1))
        used += row.room(pitch)
    yield tuple(screen)


def _timed(header: Screen, paginated: Iterator[Screen], source: Source, setter: Typesetter) -> Plan:
    screens, pace = tuple(paginated), setter.renderer.pace
    if len(screens) == 1:
        times = [pass_time(screens[0], pace)]
    else:
        times = [screen_time(screen, pace) for screen in screens]
    cut = sum(map(len, screens)) > MOST_ROWS
    return Plan(header, screens, tuple(accumulate(times)), source.live, cut=cut)


def _heading(title: Line, setter: Typesetter) -> Row:
    overflow = Overflow.SCROLL if title.overflow is Overflow.WRAP else title.overflow
    return replace(setter, tallest=1).rows(title._replace(overflow=overflow))[0]


def _least(source: Source, setter: Typesetter) -> int:
    """Return the least height at which the lines can be shown without transliteration."""
    texts = (part.content for line in source.lines for part in line.parts)
    tall = setter.depth >= TALL and any(isinstance(text, str) and has_tall(text) for text in texts)
    pitch = setter.renderer.cell_height
    return max(pitch, TALL) if tall and isinstance(setter.renderer, PixelRenderer) else pitch


def plain(surface: Surface, source: Source, setter: Typesetter, top: int = 0) -> Plan:
    """Return the rows from `top` down, between the title and the answers."""
    header: Screen = ()
    foot: Screen = ()
    lines, pitch = source.lines, setter.renderer.cell_height
    room, least = surface.size[1] - top, _least(source, setter)
    if source.footer and room >= 2 * pitch:
        # The answers must stay on the screen, even if the question then has to be transliterated.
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
    paginated = _paginate(_fitted(lines, setter, room), room, top, top // pitch, pitch)
    return _timed(header + foot, paginated, source, setter)


def with_fewer_rows(
    plan: Plan, source: Source, setter: Typesetter, fits: Callable[[Screen], bool]
) -> Plan | None:
    """Split the screens further until each one `fits`. Return None if that is impossible."""
    screens: list[Screen] = []
    for screen in plan.screens:
        screens.append(())
        raised = 0
        for place in screen:
            if not fits((*plan.header, *screens[-1], place)):
                if not fits((*plan.header, place)):
                    return None
                screens.append(())
                raised = place.y - screen[0].y
            screens[-1] += (place._replace(y=place.y - raised, line=place.line - raised),)
    return _timed(plan.header, iter(screens), source, setter) if fits(plan.header) else None


def beside_qr_code(surface: Surface, source: Source, setter: Typesetter, top: int) -> Plan:
    """Return the rows in the room that a QR code leaves, if it leaves any."""
    if not setter.width:
        return Plan((), ((),), (0,), source.live)
    return plain(surface, source, replace(setter, depth=setter.depth - top), top)


def idle(surface: Surface, source: Source, setter: Typesetter) -> Plan:
    """Return the display's name in the middle of the screen, without any movement."""
    room, pitch = surface.size[1], setter.renderer.cell_height
    rows = [
        each.row for each in next(_paginate(_rows(source.lines, setter, room), room, 0, 0, pitch))
    ]
    used = _height(rows, pitch)
    top, line = (room - used) // 2, (surface.rows - used // pitch) // 2
    return Plan((), tuple(_paginate(rows, room, top, line, pitch)), (0,), ())
