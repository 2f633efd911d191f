"""Draws text and markup as they look at one instant."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import NamedTuple
from weakref import WeakKeyDictionary

from lcd2mqtt.layout.character.renderer import CharacterPainter
from lcd2mqtt.layout.glyphs.icons import mark
from lcd2mqtt.layout.graphic.renderer import PixelPainter, PixelRenderer
from lcd2mqtt.layout.markup.spans import Shown
from lcd2mqtt.layout.plans import locale_of, plan_of, renderer_for
from lcd2mqtt.layout.screens import Plan
from lcd2mqtt.layout.surface import Surface
from lcd2mqtt.layout.timing import BLINK, Cycles, pass_time, scroll_at, scroll_time
from lcd2mqtt.layout.views import ScrollState, Target, Typeset
from lcd2mqtt.model.frames import Frame

# A worker that sleeps exactly `changes_in` may wake a rounding error early.
_SLACK = 1e-6


class Button(NamedTuple):
    """A part of a frame that can be touched. A `backwards` slider grows to the left."""

    left: int
    top: int
    right: int
    bottom: int
    target: Target
    backwards: bool = False


@dataclass(frozen=True, slots=True)
class Drawing:
    """A frame, the text of each row, and the seconds until it changes (None for never)."""

    frame: Frame
    text: tuple[str, ...]
    changes_in: float | None
    cut: bool = False  # whether the view has more rows than are ever shown
    buttons: tuple[Button, ...] = ()

    def changing_within(self, seconds: float) -> "Drawing":
        """Return it with its next change in so many seconds at the latest."""
        sooner = seconds < (self.changes_in or math.inf)
        return replace(self, changes_in=seconds) if sooner else self


class Moment(NamedTuple):
    """What a frame depends on, apart from its view. `Layout.draw` explains each field."""

    elapsed: float
    now: datetime
    stale: bool = False
    cut_off: bool = False
    scroll_state: ScrollState | None = None
    theme: str | None = None

    @property
    def time(self) -> int:
        """The elapsed time, in whole milliseconds."""
        return int((max(0.0, self.elapsed) + _SLACK) * 1000)


def time_to_read(surface: Surface, view: Typeset, now: datetime) -> int:
    """Return the milliseconds for one pass of all scrolling and paging; 0 if the view fits."""
    plan = plan_of(surface, view, now)
    return max(plan.ends[-1], pass_time(plan.header, renderer_for(surface).pace))


class MarkupLayout:
    """Draws for one display, and remembers its glyph slots from frame to frame."""

    def __init__(self, surface: Surface) -> None:
        self.surface = surface
        self._renderer = renderer = renderer_for(surface)
        self._cycles: WeakKeyDictionary[ScrollState, Cycles] = WeakKeyDictionary()
        self._unnamed = ScrollState()
        self._painter = (
            PixelPainter(surface, renderer)
            if isinstance(renderer, PixelRenderer)
            else CharacterPainter(surface)
        )

    def draw(self, view: Typeset, moment: Moment) -> Drawing:
        """Draw a view."""
        elapsed, now, stale, cut_off, scroll_state, _ = moment
        plan, elapsed, time = plan_of(self.surface, view, now), max(0.0, elapsed), moment.time
        cycles = self._cycles.setdefault(
            scroll_state or self._unnamed, Cycles(self._renderer.pace.step)
        )
        shown, moves = self._positions(plan, cycles, time)
        if any(span.style.blink for each in shown for _, span in each.visible):
            moves.append(BLINK - time % BLINK)
        now = locale_of(self.surface, view).local(now) if plan.live else now
        waits = [wait for tag in plan.live if (wait := tag.changes_in(now))]
        if moves:
            waits.append(max(_SLACK, (time + min(moves)) / 1000 - elapsed))
        dark = time // BLINK % 2 == 1
        frame, text = self._paint(plan, shown, dark=dark, stale=stale, cut_off=cut_off)
        return Drawing(frame, text, min(waits, default=None), plan.cut)

    def _positions(self, plan: Plan, cycles: Cycles, time: int) -> tuple[list[Shown], list[int]]:
        """Return each track's scroll position, and the time until each next movement."""
        cycles.advance(time)
        pace, waits = self._renderer.pace, []
        screen, turn = plan.screens[0], None
        if len(plan.screens) > 1:
            phase = cycles.phase("screens", plan.ends[-1])
            index = bisect_right(plan.ends, phase)
            screen, turn = plan.screens[index], phase - (plan.ends[index - 1] if index else 0)
            waits.append(plan.ends[index] - phase)

        shown = []
        for places, since in ((plan.header, None), (screen, turn)):
            for place in places:
                for track in place.row.tracks:
                    offset = 0
                    if track.travel:
                        # When screens take turns, a row scrolls once in its turn. Other rows
                        # repeat.
                        period = scroll_time(track, pace)
                        phase = cycles.phase(place.y, period) if since is None else since
                        offset, wait = scroll_at(phase, track, pace)
                        if wait or since is None:
                            waits.append(wait or period - phase)
                    shown.append(Shown(place, track, track.visible(offset), offset))
        return shown, waits

    def _paint(
        self,
        plan: Plan,
        shown: Sequence[Shown],
        *,
        dark: bool,
        stale: bool = False,
        cut_off: bool = False,
    ) -> tuple[Frame, tuple[str, ...]]:
        marks = [mark("link-off", "!")] if cut_off else []
        marks += [mark("timer-sand", "?")] if stale else []
        text = self._read(shown, dark=dark)
        # Marks are placed by screen position, but `text` holds a right-to-left row in reading
        # order.
        mirrored = {each.place.line for each in shown if each.place.row.mirrored}
        for line in mirrored:
            text[line].reverse()
        frame: Frame
        if isinstance(self._painter, PixelPainter):
            frame = self._painter.paint(shown, marks, text, dark=dark, backdrop=plan.backdrop)
        else:
            frame = self._painter.paint(shown, marks, text, dark=dark)
        for line in mirrored:
            text[line].reverse()
        return frame, tuple(map("".join, text))

    def _read(self, shown: Sequence[Shown], *, dark: bool) -> list[list[str]]:
        """Return the text in rows and columns. A big letter counts as one character."""
        columns, cell = self.surface.columns, self._renderer.cell_width
        text = [[" "] * columns for _ in range(self.surface.rows)]
        for place, track, visible, offset in shown:
            if as_read := track.as_read:
                track, visible = as_read, as_read.visible(offset)
            left = track.left
            line: list[str] = []
            column, end = left // cell, min(columns, -(-track.right // cell))
            for x, span in visible:
                read = span.text
                if span.box:  # one letter, together with its combining marks
                    line.append(" " if dark and span.style.blink else read)
                    continue
                if x < left and (span.run or len(read) > 1):
                    read = read[(left - x + cell // 2) // cell :]
                if not span.run and not span.dots and span.size == 1:
                    # A gap absorbs the difference in width, so the text after it is in its own
                    # column again.
                    reach = (x + span.width) // cell - column - len(line)
                    read = read.rjust(reach, read[:1] or " ")
                line += " " * len(read) if dark and span.style.blink else read
            room = max(0, end - column)
            # A row can hold more thin letters than it has columns.
            if place.row.depth and len(line) > room > 0:
                line[room - 1] = "".join(line[room - 1 :])
            line = line[:room]
            text[place.line][column : column + len(line)] = line
        return text
