"""Draws blocks, menus and notifications on a graphic display, and everything on a screen."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple
from weakref import WeakKeyDictionary

from lcd2mqtt.layout.blocks.arrange import arrange
from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.pager import Pager, Screen, Screens
from lcd2mqtt.layout.blocks.pixels import painter, values
from lcd2mqtt.layout.blocks.pixels.composer import Composer
from lcd2mqtt.layout.blocks.pixels.designer import MarkupRun, PixelDesigner
from lcd2mqtt.layout.blocks.pixels.runs import Stamp, Touchable, icon_of, touchable
from lcd2mqtt.layout.blocks.pixels.style import Style
from lcd2mqtt.layout.blocks.sections import sections_of
from lcd2mqtt.layout.blocks.variants import Box, Field
from lcd2mqtt.layout.drawing import Button, Drawing, MarkupLayout, Moment, time_to_read
from lcd2mqtt.layout.plans import plan_of, renderer_for
from lcd2mqtt.layout.surface import Surface
from lcd2mqtt.layout.timing import Cycles, scroll_at, scroll_time
from lcd2mqtt.layout.views import Blocks, Markup, Picture, ScrollState, Target, View
from lcd2mqtt.locales import Locale
from lcd2mqtt.model.frames import Bitmap


class _Scrolling(NamedTuple):
    travel: int
    stride: int


class PixelPager(Pager[Stamp]):
    """Moves what scrolls, and has each frame painted."""

    def __init__(self, surface: Surface) -> None:
        super().__init__(surface)
        self._composer = Composer(surface, self._page, self._screen)
        self._least = round(1000 * surface.screen.min_interval) if surface.screen else 0
        self._pace = renderer_for(surface).pace
        self._scrolls: WeakKeyDictionary[ScrollState, Cycles] = WeakKeyDictionary()
        self._markup = lru_cache(maxsize=32)(self._markup_layout)

    def draw(self, view: View, moment: Moment) -> Drawing:
        """Draw a view."""
        if isinstance(view, Picture):
            return Drawing(view.frame, self._lines([]), None)
        self._composer.warnings = ("link-off",) * moment.cut_off + ("timer-sand",) * moment.stale
        return super().draw(view, moment._replace(stale=False, cut_off=False))

    def screens(self, view: View, now: datetime) -> Screens[Stamp]:
        """Return all screens of a view."""
        return self._composer.screens(view, now)._replace(least=self._least)

    def _page(self, view: Blocks, now: datetime, above: int = 0, below: int = 0) -> Screens[Stamp]:
        """Return a page's screens, leaving this much room above and below."""
        composer = self._composer

        def fields(blocks: list[Block], locale: Locale) -> list[list[Field[Stamp]]]:
            style = composer.style_for(blocks, locale)
            area = composer.area(style)
            area = area._replace(y=area.y + above, height=area.height - above - below)
            designer = PixelDesigner(style, area, self._markup_height(locale, now))
            screens = arrange(sections_of(blocks), designer)
            if self._surface.screen:
                screens = [[_as_button(field, style) for field in screen] for screen in screens]
            if style.backwards:
                screens = [[values.mirrored(field, area) for field in each] for each in screens]
            return screens

        return self._screens(view, now, fields, (above, below, bool(composer.warnings)))

    def _scrolling(self, stamp: Stamp) -> _Scrolling:
        stride = max(2, stamp.run.above // 4) * (1 if self._surface.glows else 2)
        return _Scrolling(max(0, stamp.run.width - stamp.room), stride)

    def _screen(self, marks: list[Stamp], locale: Locale, now: datetime) -> Screen[Stamp]:
        if self._surface.still:
            face = self._composer.style_for([]).body
            marks = [painter.cut_short(m, face) if m.run.width > m.room else m for m in marks]
        moving = 0
        for each in marks:
            if isinstance(run := each.run, MarkupRun):
                room, markup = self._room(run.width, run.below), Markup(run.text, locale)
                if self._surface.still:
                    turns = len(plan_of(room, markup, now).screens)
                    moving = max(moving, turns * self._turn * (turns > 1))
                else:
                    moving = max(moving, time_to_read(room, markup, now))
            elif run.width > each.room:
                moving = max(moving, scroll_time(self._scrolling(each), self._pace))
        return Screen(marks, moving, sum([len(each.run.text) for each in marks]))

    @property
    def _turn(self) -> int:
        """The milliseconds that one screen of markup stays on e-paper."""
        return max(self._least, 5000)

    def _markup_layout(self, box: Box, light_ink: bool) -> MarkupLayout:
        # A QR code must be dark on light, whatever the theme.
        room = self._room(box.width, box.height)
        return MarkupLayout(replace(room, module=replace(room.module, glows=light_ink)))

    def _drawn_markup(self, place: Stamp, locale: Locale, moment: Moment) -> Drawing:
        run, surface = place.run, self._surface
        box = Box(place.x, place.y, run.width, run.below)
        layout = self._markup(box, surface.glows != self._inverted(moment))
        markup = Markup(run.text, locale)
        if not surface.still:
            return layout.draw(markup, moment)
        plan = plan_of(layout.surface, markup, moment.now)
        turn, into = divmod(moment.time, self._turn)
        start = [0, *plan.ends][turn % len(plan.screens)]
        drawn = layout.draw(markup, Moment(start / 1000, moment.now))
        minute = 60.0 - moment.now.second if plan.live else None
        drawn = replace(drawn, changes_in=minute)
        return drawn.changing_within((self._turn - into) / 1000) if plan.screens[1:] else drawn

    def _theme(self, moment: Moment) -> str:
        return moment.theme or (self._surface.screen.theme if self._surface.screen else "")

    def _inverted(self, moment: Moment) -> bool:
        """Return whether the theme is the opposite of the display's natural look."""
        opposite = "light" if self._surface.glows else "dark"
        return self._surface.screen is not None and self._theme(moment) == opposite

    def placed(
        self, screen: Screen[Stamp], locale: Locale, moment: Moment
    ) -> tuple[list[painter.Placed], list[float]]:
        """Return where everything stands at one moment, and the seconds until each thing moves."""
        state = moment.scroll_state or self._unnamed
        scrolls = self._scrolls.setdefault(state, Cycles(self._pace.step))
        scrolls.advance(moment.time)
        placed, waits, smooth = [], [], self._surface.colors
        for each in screen.marks:
            offset = 0
            if isinstance(each.run, MarkupRun):
                drawn = self._drawn_markup(each, locale, moment)
                waits += [drawn.changes_in] if drawn.changes_in else []
                lines = painter.stamps_of(drawn, each.x, each.y, self._zoom, smooth=smooth)
                placed += [(line, 0) for line in lines]
                continue
            if each.run.width > each.room:
                scrolling = self._scrolling(each)
                period = scroll_time(scrolling, self._pace)
                phase = scrolls.phase((each.x, each.y), period)
                offset, wait = scroll_at(phase, scrolling, self._pace)
                waits.append((wait or period - phase) / 1000)
            placed.append((each, offset))
        for at, name in enumerate(self._composer.warnings):
            style = self._composer.style_for([])
            side, area = style.small.cap + 1, style.area
            x = min(area.x + area.width - side + 2, style.size[0] - side + 1)
            placed.append(
                (Stamp(icon_of(name, side, smooth), x, area.y + at * side, side, "warning"), 0)
            )
        return placed, waits

    def _paint(self, screen: Screen[Stamp], locale: Locale, moment: Moment) -> Drawing:
        surface = self._surface
        placed, waits = self.placed(screen, locale, moment)
        frame: Bitmap
        if surface.colors:
            frame = painter.in_colour(surface.size, placed, painter.THEMES[self._theme(moment)])
        else:
            inverted = self._inverted(moment)
            frame = painter.in_one_bit(surface.size, placed, glows=surface.glows, inverted=inverted)
        lines = self._lines(painter.read([each for each, _ in placed]))
        buttons = _buttons(screen.marks) if surface.screen else ()
        return Drawing(frame, lines, min(waits, default=None), buttons=buttons)

    def _lines(self, lines: list[str]) -> tuple[str, ...]:
        lines += [""] * (self._surface.rows - len(lines))
        return tuple([line.ljust(self._surface.columns) for line in lines])


def _as_button(field: Field[Stamp], style: Style) -> Field[Stamp]:
    """Return a field that can be touched, if it shows something of a reading."""
    x, y, width, height = field.box
    rim = style.leading
    around = Box(x - rim, y - rim, width + 2 * rim, height + 2 * rim)

    def draw(block: Block, box: Box) -> Sequence[Stamp] | None:
        stamps = field.draw(block, box)
        if not stamps or not any(
            each.run.text or isinstance(each.run, Touchable) for each in stamps
        ):
            return stamps
        return [touchable(around, Target("item", block.item)), *stamps]

    return field._replace(draw=draw)


def _buttons(stamps: Sequence[Stamp]) -> tuple[Button, ...]:
    backwards = any(each.run.backwards for each in stamps)
    return tuple(
        Button(x, y, x + run.width, y + run.below, run.target, backwards)
        for run, x, y, *_ in stamps
        if isinstance(run, Touchable) and run.target
    )
