"""Turns a view and the time into a frame, with whichever layout draws that kind of view."""

import math
from dataclasses import replace
from datetime import datetime
from functools import cached_property
from typing import TYPE_CHECKING, Any

from lcd2mqtt.layout.drawing import Drawing, MarkupLayout, Moment, time_to_read
from lcd2mqtt.layout.markup.parser import code_in
from lcd2mqtt.layout.still import stilled
from lcd2mqtt.layout.surface import Surface
from lcd2mqtt.layout.views import (
    Blocks,
    Choices,
    Dial,
    Idle,
    Markup,
    Notice,
    Question,
    ScrollState,
    Typeset,
    View,
)

if TYPE_CHECKING:
    from lcd2mqtt.layout.blocks.pager import Pager


class Layout:
    """Draws for one display. It remembers glyph slots and arrangements from frame to frame."""

    def __init__(self, surface: Surface) -> None:
        self.surface = surface
        self._markup = MarkupLayout(surface)

    def draw(
        self,
        view: View,
        elapsed: float,
        now: datetime,
        *,
        stale: bool = False,
        cut_off: bool = False,
        hidden: bool = False,
        scroll_state: ScrollState | None = None,
        theme: str | None = None,
    ) -> Drawing:
        """Draw a view that appeared `elapsed` seconds ago. `now` is local time with its zone.

        `stale` marks an outdated page and `cut_off` a lost broker; `hidden` gives a blank frame.
        With a `scroll_state`, scrolling goes on from where it was, whatever was drawn since.
        Only a screen has a `theme`.
        """
        moment = Moment(elapsed, now, stale, cut_off, scroll_state, theme)
        if hidden:
            view, moment = (
                Markup(""),
                Moment(0.0, now, theme="light" if self.surface.still else "off"),
            )
        if isinstance(view, Idle) and view.address:
            view = self._fitted(view)
        if self.surface.still:
            view, counts = stilled(view, now)
            return self._blocks.draw(view, moment).changing_within(
                60.0 - now.second if counts else math.inf
            )
        if (found := self._as_markup(view, elapsed)) is None:
            return self._blocks.draw(view, moment)
        return self._markup.draw(found[0], moment).changing_within(found[1])

    def reading_time(self, view: View, now: datetime) -> float:
        """Return the seconds for one pass of all scrolling and paging; 0 if the view fits."""
        view = stilled(view, now)[0] if self.surface.still else view
        if (found := self._as_markup(view, 0.0)) is None:
            return self._blocks.screens(view, now).ends()[-1] / 1000
        return time_to_read(self.surface, found[0], now) / 1000

    def _fitted(self, view: Idle) -> Idle:
        """Cut the name to the rows that the address leaves, since the idle screen never moves."""
        columns = self.surface.columns
        has_room = self.surface.rows > math.ceil(len(view.address) / columns)
        return Idle(view.name[: columns - 1] if has_room else "", view.address)

    def _as_markup(self, view: View, elapsed: float) -> tuple[Typeset, float] | None:
        """Return the view as the typesetter takes it, if it does, and when that changes."""
        notice = view.notice if isinstance(view, Question) else view
        if isinstance(view, Blocks) or self.surface.screen:
            return None
        if self.surface.module.graphic and isinstance(notice, Notice | Choices | Dial):
            # A QR code needs the whole height, so its notification gets no title bar or buttons.
            body = notice.body if isinstance(notice, Notice) else None
            if not isinstance(body, Markup) or code_in(body.source) is None:
                return None
        if not isinstance(view, Question | Choices | Dial):
            return view, math.inf
        from lcd2mqtt.layout.blocks.cells import choices

        columns, rows = self.surface.columns, self.surface.rows
        if isinstance(view, Question):
            footer = choices.buttons(view.answers, view.cursor, columns)
            alone = view.moved and rows == 1
            return Markup(footer) if alone else replace(view.notice, footer=footer), math.inf
        if isinstance(view, Choices):
            source, changes_in = choices.listing(view, columns, rows, elapsed)
        else:
            source, changes_in = choices.dial(view, columns, rows, elapsed)
        return Markup(source, together=True), changes_in

    @cached_property
    def _blocks(self) -> "Pager[Any]":
        # Each is loaded when it is first needed, and only the graphic one loads Pillow.
        if self.surface.module.graphic:
            from lcd2mqtt.layout.blocks.pixels.pager import PixelPager

            return PixelPager(self.surface)
        from lcd2mqtt.layout.blocks.cells.pager import CellPager

        return CellPager(self.surface, self._markup)
