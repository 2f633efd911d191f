"""What both kinds of display do with blocks: remember their arrangement, and turn their screens."""

import math
from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from datetime import datetime
from itertools import accumulate
from typing import Generic, NamedTuple
from weakref import WeakKeyDictionary

from lcd2mqtt.layout.blocks.live import flatten
from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.steady import Arrangement, shape_of
from lcd2mqtt.layout.blocks.variants import Field, Mark
from lcd2mqtt.layout.drawing import Drawing, Moment
from lcd2mqtt.layout.plans import plan_of, renderer_for
from lcd2mqtt.layout.surface import Surface
from lcd2mqtt.layout.timing import Cycles
from lcd2mqtt.layout.views import Blocks, Markup, ScrollState, View
from lcd2mqtt.locales import Locale

_MOST_KEPT = 68  # arrangements: one for each page of a display, and a few for notifications
_KEPT_FOR = 3600  # seconds, after which a long value that has gone no longer shapes its page
_GLANCE = 2500  # milliseconds for any screen, however little it says
_READ_PER_SECOND = 20  # letters


class Screen(NamedTuple, Generic[Mark]):
    """One screen, and the milliseconds until all that scrolls on it has passed once."""

    marks: Sequence[Mark]
    moving: int
    letters: int


class Screens(NamedTuple, Generic[Mark]):
    """All screens of a view, and the seconds until one of its clocks changes."""

    screens: Sequence[Screen[Mark]]
    locale: Locale
    changes_in: float = math.inf
    least: int = 0  # milliseconds that each screen stays at the least

    def ends(self) -> list[int]:
        """Return when the turn of each screen ends, in milliseconds."""
        if len(self.screens) == 1:
            return [max(self.screens[0].moving, self.least)]
        reading = (_GLANCE + each.letters // _READ_PER_SECOND * 1000 for each in self.screens)
        return list(
            accumulate(map(max, reading, (max(each.moving, self.least) for each in self.screens)))
        )


class Pager(ABC, Generic[Mark]):
    """Draws blocks for one display."""

    def __init__(self, surface: Surface) -> None:
        self._surface = surface
        self._zoom = surface.screen.zoom if surface.screen else 1
        self._kept: dict[Hashable, tuple[Arrangement[Mark, Screen[Mark]], float]] = {}
        self._turns: WeakKeyDictionary[ScrollState, Cycles] = WeakKeyDictionary()
        self._unnamed = ScrollState()

    @abstractmethod
    def screens(self, view: View, now: datetime) -> Screens[Mark]:
        """Return all screens of a view."""

    @abstractmethod
    def _screen(self, marks: list[Mark], locale: Locale, now: datetime) -> Screen[Mark]:
        """Make a screen of what its fields have drawn."""

    @abstractmethod
    def _paint(self, screen: Screen[Mark], locale: Locale, moment: Moment) -> Drawing:
        """Draw one screen, which came on `moment.elapsed` seconds ago."""

    def _screens(
        self,
        view: Blocks,
        now: datetime,
        arrange: Callable[[list[Block], Locale], list[list[Field[Mark]]]],
        setting: Hashable = None,
    ) -> Screens[Mark]:
        """Return a page's screens. `setting` is all else that `arrange` depends on."""
        locale = view.locale.over(self._surface.locale)
        blocks, changes_in = flatten(view.blocks, locale.local(now), locale.language)
        key = shape_of(blocks), locale, setting
        arrangement, since = self._kept.pop(key, (None, 0.0))
        fresh = abs(now.timestamp() - since) < _KEPT_FOR
        if not (arrangement and fresh and (screens := arrangement.fill(blocks))):
            fields = arrange(blocks, locale)
            arrangement = Arrangement(fields, lambda marks: self._screen(marks, locale, now))
            screens, since = arrangement.fill(blocks), now.timestamp()
            if screens is None:
                raise AssertionError("a block does not fit the place that was made for it")
        self._kept[key] = arrangement, since
        if len(self._kept) > _MOST_KEPT:
            del self._kept[next(iter(self._kept))]
        return Screens(screens, locale, changes_in)

    def draw(self, view: View, moment: Moment) -> Drawing:
        """Draw the screen whose turn it is."""
        page = self.screens(view, moment.now)
        waits, index = [page.changes_in], 0
        if len(page.screens) > 1:
            ends = page.ends()
            turns = self._turns.setdefault(moment.scroll_state or self._unnamed, Cycles(1))
            turns.advance(moment.time)
            phase = turns.phase("screens", ends[-1])
            index = bisect_right(ends, phase)
            waits.append((ends[index] - phase) / 1000)
            moment = moment._replace(elapsed=(phase - [0, *ends][index]) / 1000, scroll_state=None)
        return self._paint(page.screens[index], page.locale, moment).changing_within(min(waits))

    def _room(self, width: int, height: int) -> Surface:
        """Return the display as the markup in a box sees it."""
        renderer, zoom = renderer_for(self._surface), self._zoom
        width, height = width // zoom, height // zoom
        columns, rows = max(1, width // renderer.cell_width), max(1, height // renderer.cell_height)
        size = max(width, renderer.cell_width), max(height, renderer.cell_height)
        return replace(self._surface, size=size, columns=columns, rows=rows, screen=None)

    def _markup_height(self, locale: Locale, now: datetime) -> Callable[[str, int], int]:
        def height(content: str, width: int) -> int:
            room = self._room(width, self._surface.size[1])
            plan = plan_of(room, Markup(content, locale), now)
            pitch = renderer_for(room).cell_height
            if len(plan.screens) > 1 or plan.backdrop:
                return self._surface.size[1]
            bottoms = (each.y + each.row.room(pitch) for each in plan.screens[0])
            return max(bottoms, default=pitch) * self._zoom

        return height
