"""Puts each kind of view together for a graphic display, from blocks and the parts around them."""

from collections.abc import Callable, Sequence
from datetime import datetime
from functools import lru_cache

from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.pager import Screen, Screens
from lcd2mqtt.layout.blocks.pixels import choices, painter, values
from lcd2mqtt.layout.blocks.pixels.designer import MarkupRun
from lcd2mqtt.layout.blocks.pixels.runs import Stamp, run_of
from lcd2mqtt.layout.blocks.pixels.style import Style
from lcd2mqtt.layout.blocks.sections import runs_backwards
from lcd2mqtt.layout.blocks.variants import Box
from lcd2mqtt.layout.markup.parser import TAG
from lcd2mqtt.layout.shaping.letters import KANA
from lcd2mqtt.layout.surface import Surface
from lcd2mqtt.layout.views import (
    Blocks,
    Choices,
    Dial,
    Idle,
    Markup,
    Notice,
    Question,
    Target,
    Text,
    View,
)
from lcd2mqtt.locales import Locale

_style = lru_cache(maxsize=32)(Style)
_photo = lru_cache(maxsize=2)(painter.photo)
_DIAL_KEYS = {"←": "back", "-": "down", "+": "up", "✓": "select"}


class Composer:
    """`page` lays out blocks with room left above and below. `screen` makes a screen of stamps."""

    def __init__(
        self,
        surface: Surface,
        page: Callable[[Blocks, datetime, int, int], Screens[Stamp]],
        screen: Callable[[list[Stamp], Locale, datetime], Screen[Stamp]],
    ) -> None:
        self.warnings: tuple[str, ...] = ()  # the icons for a lost broker and a stale page
        self._surface, self._page, self._screen = surface, page, screen

    def screens(self, view: View, now: datetime) -> Screens[Stamp]:
        """Return all screens of a view."""
        stamps, locale = list[Stamp](), self._surface.locale
        match view:
            case Blocks():
                return self._page(view, now, 0, 0)
            case Text(text):
                return self._page(Blocks((Block("text", text=text),)), now, 0, 0)
            case Idle(name, address):
                text = f"{name}\n{address}".strip()
                return self._page(Blocks((Block("text", text=text, tone="muted"),)), now, 0, 0)
            case Dial():
                return self._dial(view, now)
            case Notice():
                return self._notification(Question(view, ()), now)
            case Question():
                return self._notification(view, now)
            case Choices():
                style = self.style_for([Block(label=(row.label,)) for row in view.rows])
                stamps = self._facing(choices.listing(view, style, self.area(style)), style)
            case Markup():
                margin = self._surface.screen.margin if self._surface.screen else 0
                width, height = (side - 2 * margin for side in self._surface.size)
                stamps = [Stamp(MarkupRun(width, 0, height, view.source), margin, margin, width)]
                locale = view.locale.over(locale)
        return Screens([self._screen(stamps, locale, now)], locale)

    def style_for(self, blocks: Sequence[Block], locale: Locale | None = None) -> Style:
        """Return the style that suits the display and the script of these blocks."""
        surface = self._surface
        texts = "".join([text for each in blocks for text in (*each.label, *each.value, each.text)])
        language = (locale or surface.locale).language or ""
        japanese = language.startswith("ja") or bool(KANA.search(texts))
        scale = surface.screen.scale if surface.screen else 1.0
        return _style(
            surface.size, surface.colors, scale, surface.still, japanese, runs_backwards(blocks)
        )

    def area(self, style: Style) -> Box:
        """Return the display within its margins, less a strip for warnings."""
        area = style.area
        return area._replace(width=area.width - (style.small.cap + 1) * bool(self.warnings))

    def _facing(self, stamps: Sequence[Stamp], style: Style) -> list[Stamp]:
        """Return stamps as they stand on a page that runs the way of this style."""
        area = self.area(style)
        return [each.mirrored(area) if style.backwards else each for each in stamps]

    def _around(
        self, page: Screens[Stamp], fixed: list[Stamp], now: datetime
    ) -> list[Screen[Stamp]]:
        return [self._screen([*fixed, *each.marks], page.locale, now) for each in page.screens]

    def _dial(self, view: Dial, now: datetime) -> Screens[Stamp]:
        """Return a number with its bar. On a colour screen, it has buttons too."""
        label = (view.title,) * bool(view.title)
        gauge = Block("gauge", "large", label, (view.number,), view.unit, number=view.share * 100)
        foot, below = list[Stamp](), 0
        if (style := self.style_for([])).smooth:
            keys = [Target("key", key) for key in _DIAL_KEYS.values()]
            foot, below = choices.buttons(
                [*_DIAL_KEYS], len(keys) - 1, style, self.area(style), keys
            )
            below += style.padding
        page = self._page(Blocks((gauge,)), now, 0, below)
        if len(page.screens) > 1:  # the number must stay in sight, even if its title then cannot
            page = self._page(Blocks((gauge._replace(label=()),)), now, 0, below)
        return page._replace(screens=self._around(page, foot, now))

    def _notification(self, view: Question, now: datetime) -> Screens[Stamp]:
        """Return the message between its title and its answers, which stay while it is paged."""
        notice, title = view.notice, view.notice.title.replace("\n", " ").strip()
        if isinstance(notice.body, Markup):
            locale, message = notice.body.locale, Block("markup", content=notice.body.source)
        else:
            locale, message = Locale(), Block("text", text=notice.body.text)
        text = message.text or message.content
        style = self.style_for([Block(label=(title,), text=text)], locale)
        area, gap = self.area(style), style.padding or style.leading + 1
        least = values.text_line(style.small).grown([run_of(style.small, text[:200])]).height

        foot, last, below = list[Stamp](), list[Screen[Stamp]](), 0
        if view.answers:
            buttons, height = choices.buttons(view.answers, view.cursor, style, area)
            if area.height - height - gap >= least:
                foot, below = buttons, height + gap
            else:  # the answers get a screen of their own
                last = [self._screen(self._facing(buttons, style), locale, now)]

        head, above, blocks = list[Stamp](), 0, [message]
        if message.content and TAG.search(title):
            blocks = [message._replace(content=f"<center>{title}\n{message.content}")]
        elif title or (area.height >= 6 * style.small.size and not notice.picture):
            bar, height = choices.title_bar(title, style, area)
            if area.height - below - height - gap >= least:
                head, above = bar, height + gap
            elif title:
                blocks.insert(0, Block("text", "small", text=title, tone="alert"))

        caption = (least + 2 * style.padding + gap) * bool(text)
        if notice.picture and (room := area.height - above - below - caption) >= 2 * least:
            head.append(_photo(notice.picture, area._replace(y=area.y + above, height=room)))
            above += room + gap
            blocks = blocks if text else []

        page = self._page(Blocks(tuple(blocks), locale), now, above, below)
        screens = self._around(page, self._facing([*head, *foot], style), now)
        return page._replace(screens=last if last and view.moved else screens + last)
