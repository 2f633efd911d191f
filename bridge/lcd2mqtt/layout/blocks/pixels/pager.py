"""Draws blocks, menus and notifications on a graphic display."""

from collections.abc import Sequence
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple
from weakref import WeakKeyDictionary

from lcd2mqtt.layout.blocks.arrange import arrange
from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.pager import Pager, Screen, Screens
from lcd2mqtt.layout.blocks.pixels import choices, painter, values
from lcd2mqtt.layout.blocks.pixels.designer import MarkupRun, PixelDesigner
from lcd2mqtt.layout.blocks.pixels.runs import Stamp, icon_of, run_of
from lcd2mqtt.layout.blocks.pixels.style import Style
from lcd2mqtt.layout.blocks.sections import runs_backwards, sections_of
from lcd2mqtt.layout.blocks.variants import Box, Field
from lcd2mqtt.layout.drawing import Drawing, MarkupLayout, Moment, time_to_read
from lcd2mqtt.layout.markup.parser import TAG
from lcd2mqtt.layout.plans import renderer_for
from lcd2mqtt.layout.shaping.letters import KANA
from lcd2mqtt.layout.surface import Surface
from lcd2mqtt.layout.timing import Cycles, scroll_at, scroll_time
from lcd2mqtt.layout.views import (
    Blocks,
    Choices,
    Dial,
    Markup,
    Notice,
    Question,
    ScrollState,
    View,
)
from lcd2mqtt.locales import Locale

_style = lru_cache(maxsize=32)(Style)


class _Scrolling(NamedTuple):
    travel: int
    stride: int


class PixelPager(Pager[Stamp]):
    """With `smooth`, it lays out for a colour screen."""

    def __init__(self, surface: Surface, *, smooth: bool = False) -> None:
        super().__init__(surface)
        self._smooth = smooth
        self._pace = renderer_for(surface).pace
        self._warnings: tuple[str, ...] = ()  # the icons for a lost broker and a stale page
        self._scrolls: WeakKeyDictionary[ScrollState, Cycles] = WeakKeyDictionary()
        self._markup = lru_cache(maxsize=32)(self._markup_layout)

    def draw(self, view: View, moment: Moment) -> Drawing:
        """Draw a view."""
        self._warnings = ("link-off",) * moment.cut_off + ("timer-sand",) * moment.stale
        return super().draw(view, moment._replace(stale=False, cut_off=False))

    def screens(self, view: View, now: datetime) -> Screens[Stamp]:
        """Return all screens of a view."""
        match view:
            case Blocks():
                return self._page(view, now)
            case Choices():
                style = self._style_for([Block(label=(row.label,)) for row in view.rows])
                stamps = self._facing(choices.listing(view, style, self._area(style)), style)
                locale = self._surface.locale
                return Screens([self._screen(stamps, locale, now)], locale)
            case Dial(title, number, unit, share):
                gauge = Block(
                    "gauge", "large", (title,) * bool(title), (number,), unit, number=share * 100
                )
                page = self._page(Blocks((gauge,)), now)
                # The number must stay in sight, even where the title then cannot.
                return (
                    page
                    if len(page.screens) == 1
                    else self._page(Blocks((gauge._replace(label=()),)), now)
                )
            case Notice():
                return self._notification(Question(view, ()), now)
            case Question():
                return self._notification(view, now)
        raise TypeError(f"{view} is drawn as markup")

    def _style_for(self, blocks: Sequence[Block], locale: Locale | None = None) -> Style:
        texts = "".join(
            [text for block in blocks for text in (*block.label, *block.value, block.text)]
        )
        language = (locale or self._surface.locale).language or ""
        japanese = language.startswith("ja") or bool(KANA.search(texts))
        return _style(self._surface.size, self._smooth, japanese, runs_backwards(blocks))

    def _area(self, style: Style) -> Box:
        """Return the display within its margins, less a strip for warnings."""
        area = style.area
        return area._replace(width=area.width - (style.small.cap + 1) * bool(self._warnings))

    def _facing(self, stamps: Sequence[Stamp], style: Style) -> list[Stamp]:
        """Return stamps as they stand on a page that runs the way of this style."""
        area = self._area(style)
        return [each.mirrored(area) if style.backwards else each for each in stamps]

    def _page(self, view: Blocks, now: datetime, above: int = 0, below: int = 0) -> Screens[Stamp]:
        """Return a page's screens, leaving this much room above and below."""

        def fields(blocks: list[Block], locale: Locale) -> list[list[Field[Stamp]]]:
            style = self._style_for(blocks, locale)
            area = self._area(style)
            area = area._replace(y=area.y + above, height=area.height - above - below)
            designer = PixelDesigner(style, area, self._markup_height(locale, now))
            screens = arrange(sections_of(blocks), designer)
            if not style.backwards:
                return screens
            return [[values.mirrored(field, area) for field in screen] for screen in screens]

        return self._screens(view, now, fields, (above, below, bool(self._warnings)))

    def _notification(self, view: Question, now: datetime) -> Screens[Stamp]:
        """Return the message between its title and its answers, which stay while it is paged."""
        body, title = view.notice.body, view.notice.title.replace("\n", " ").strip()
        if isinstance(body, Markup):
            locale, message = body.locale, Block("markup", content=body.source)
        else:
            locale, message = Locale(), Block("text", text=body.text)
        style = self._style_for(
            [Block(label=(title,), text=message.text or message.content)], locale
        )
        area, gap = self._area(style), style.leading + 1
        words = run_of(style.small, (message.text or message.content)[:200].replace("\n", " "))
        least = values.text_line(style.small).grown([words]).height
        foot, below = (
            choices.buttons(view.answers, view.cursor, style, area) if view.answers else ([], -gap)
        )
        last = [self._facing(foot, style)] if foot and area.height - below - gap < least else []
        foot, below = ([], -gap) if last else (foot, below)

        head, above, blocks = list[Stamp](), -gap, [message]
        if isinstance(body, Markup) and TAG.search(title):
            blocks = [message._replace(content=f"<center>{title}\n{body.source}")]
        elif title or (
            area.height >= 6 * style.small.size and "<qr" not in message.content.lower()
        ):
            head, above = choices.title_bar(title, style, area)
            if area.height - above - below - 2 * gap < least:
                head, above = [], -gap
                blocks = [Block("text", "small", text=title, tone="alert")] * bool(title) + blocks
        page = self._page(Blocks(tuple(blocks), locale), now, above + gap, below + gap)
        fixed = self._facing([*head, *foot], style)
        screens = [[*fixed, *each.marks] for each in page.screens] * (not (last and view.moved))
        return page._replace(
            screens=[self._screen(each, page.locale, now) for each in screens + last]
        )

    def _scrolling(self, stamp: Stamp) -> _Scrolling:
        stride = max(2, stamp.run.above // 4) * (1 if self._surface.module.glows else 2)
        return _Scrolling(max(0, stamp.run.width - stamp.room), stride)

    def _screen(self, marks: list[Stamp], locale: Locale, now: datetime) -> Screen[Stamp]:
        moving = 0
        for each in marks:
            if isinstance(run := each.run, MarkupRun):
                room = self._room(run.width, run.below)
                moving = max(moving, time_to_read(room, Markup(run.text, locale), now))
            elif run.width > each.room:
                moving = max(moving, scroll_time(self._scrolling(each), self._pace))
        return Screen(marks, moving, sum([len(each.run.text) for each in marks]))

    def _markup_layout(self, box: Box) -> MarkupLayout:
        return MarkupLayout(self._room(box.width, box.height))

    def placed(
        self, screen: Screen[Stamp], locale: Locale, moment: Moment
    ) -> tuple[list[painter.Placed], list[float]]:
        """Return where everything stands at one moment, and the seconds until each thing moves."""
        scrolls = self._scrolls.setdefault(
            moment.scroll_state or self._unnamed, Cycles(self._pace.step)
        )
        scrolls.advance(moment.time)
        placed, waits = [], []
        for each in screen.marks:
            offset = 0
            if isinstance(run := each.run, MarkupRun):
                layout = self._markup(Box(each.x, each.y, run.width, run.below))
                drawn = layout.draw(Markup(run.text, locale), moment)
                waits += [drawn.changes_in] if drawn.changes_in else []
                placed += [(line, 0) for line in painter.stamps_of(drawn, each.x, each.y)]
                continue
            if run.width > each.room:
                scrolling = self._scrolling(each)
                period = scroll_time(scrolling, self._pace)
                phase = scrolls.phase((each.x, each.y), period)
                offset, wait = scroll_at(phase, scrolling, self._pace)
                waits.append((wait or period - phase) / 1000)
            placed.append((each, offset))
        style = _style(self._surface.size, self._smooth)
        side, area = style.small.cap + 1, style.area
        for at, name in enumerate(self._warnings):
            icon = icon_of(name, side, self._smooth)
            x = min(area.x + area.width - side + 2, style.size[0] - side + 1)
            placed.append((Stamp(icon, x, area.y + at * side, side, "warning"), 0))
        return placed, waits

    def _paint(self, screen: Screen[Stamp], locale: Locale, moment: Moment) -> Drawing:
        surface = self._surface
        placed, waits = self.placed(screen, locale, moment)
        frame = painter.in_one_bit(surface.size, placed, glows=surface.module.glows)
        lines = painter.read([each for each, _ in placed])
        lines += [""] * (surface.rows - len(lines))
        return Drawing(
            frame, tuple([line.ljust(surface.columns) for line in lines]), min(waits, default=None)
        )
