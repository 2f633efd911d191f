"""A menu and the user's position in it. It shows the values that it last received."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from lcd2mqtt.content import numbers
from lcd2mqtt.content.commands import Item, Press, SetMenu, Source, Value
from lcd2mqtt.content.replies import Chosen
from lcd2mqtt.layout.blocks.model import UNKNOWN_VALUE
from lcd2mqtt.layout.glyphs.cells import has_tall, is_right_to_left
from lcd2mqtt.layout.views import (
    Choice,
    Choices,
    Dial,
    Notice,
    Question,
    ScrollState,
    Target,
    Text,
    View,
    Window,
)
from lcd2mqtt.locales.words import Words, words_of

DOWNWARD = {"down": 1, "clockwise": 1, "up": -1, "anticlockwise": -1}
ONWARD = {**DOWNWARD, "right": 1, "left": -1}
_RAISING = {**ONWARD, "up": 1, "down": -1}
_TIMEOUT_SECONDS = 3.0  # how long to wait for a new value after a choice
_CHECK_MARK_SECONDS = 1.0
_NO_REPLY_SECONDS = 2.0


@dataclass(slots=True)
class _Level:
    """One open level of the menu: a list or an item. The top level has no `item`."""

    item: Item | None
    cursor: int = 0
    window: Window = field(default_factory=Window)
    number: float = 0.0


@dataclass(slots=True)
class _Confirmation:
    item: Item
    value: Value
    yes: bool = False


class Menu:
    """Navigates a menu, and passes each choice to `emit`.

    `one_way` means that the keys can only raise a number or only lower it. Numbers then wrap
    around.
    """

    def __init__(
        self,
        size: tuple[int, int],
        language: str | None,
        emit: Callable[[Chosen], None],
        *,
        graphic: bool,
        one_way: bool,
    ) -> None:
        self._size, self._graphic = size, graphic
        self._language = language
        self._emit = emit
        self._one_way = one_way
        self._words = self._words_in(language)
        self._items: tuple[Item, ...] = ()
        self._levels: list[_Level] = []
        self._confirmation: _Confirmation | None = None
        self._asked: Item | None = None
        self._asked_at = self._moved_at = -math.inf
        self._scroll_state = ScrollState()

    @property
    def is_open(self) -> bool:
        """Whether the menu is open."""
        return bool(self._levels)

    def set(self, menu: SetMenu) -> None:
        """Replace the items. Each cursor stays on the item with the same id."""
        places = [self._ids(level)[level.cursor : level.cursor + 1] for level in self._levels]
        self._items = menu.items
        self._words = self._words_in(menu.language or self._language)
        siblings = menu.items
        for depth, (level, place) in enumerate(zip(self._levels, places, strict=True)):
            if level.item is not None:
                level.item = _same(level.item, siblings)
                if level.item is None:
                    del self._levels[depth:]
                    break
                siblings = level.item.items
                level.number = min(max(level.number, level.item.min), level.item.max)
            ids = self._ids(level)
            if place and place[0] in ids:
                level.cursor = ids.index(place[0])
            else:
                level.cursor = min(level.cursor, len(ids)) if place else len(ids)
        if confirmation := self._confirmation:
            opened = (level.item for level in self._levels if level.item)
            self._confirmation = (
                confirmation if _same(confirmation.item, (*siblings, *opened)) else None
            )
        if self._asked and self._asked.type != "action":
            self._asked = None
        if not menu.items:
            self.close()

    def open(self, now: float) -> None:
        """Open the menu, if it has any items."""
        if self._items:
            self._levels, self._moved_at = [_Level(None)], now

    def close(self) -> None:
        """Close the menu without sending a choice."""
        self._levels, self._confirmation, self._asked = [], None, None

    def press(self, press: Press, now: float) -> None:
        """Handle a key press while the menu is open."""
        level, self._moved_at = self._levels[-1], now
        self._scroll_state = ScrollState()
        if self._asked and now >= self._asked_at + _TIMEOUT_SECONDS:
            self._asked = None
        kind = level.item and level.item.type
        if self._confirmation:
            self._in_confirmation(self._confirmation, press, now)
        elif press.key == "back" or (kind == "info" and not press.repeat):
            self._levels.pop()
        elif level.item and kind == "number":
            self._in_number(level, level.item, press, now)
        elif kind != "info":
            self._in_list(level, press, now)

    def tap(self, press: Press, target: Target, now: float) -> None:
        """Handle a tap, by moving the cursor to what was touched and pressing Select."""
        if not self.is_open:
            self._open_at(str(target.which) * (target.kind == "item"), press, now)
            return
        level, self._moved_at = self._levels[-1], now
        item, kind = level.item, level.item and level.item.type
        if self._confirmation:
            # As with keys, only a real touch can choose Yes.
            if target.kind == "answer" and (press.source == "key" or not target.which):
                self._confirmation.yes = bool(target.which)
                self.press(press, now)
        elif item and kind == "number" and target.kind == "slider":
            level.number = numbers.at_share(item, float(target.which))
        elif kind == "info" or (kind == "number" and target.kind == "key"):
            self.press(press, now)
        elif kind != "number" and target.kind in ("row", "scroll"):
            level.cursor = min(max(int(target.which), 0), len(self._ids(level)))
            if target.kind == "row" and level.cursor == target.which:
                self.press(press, now)

    def _open_at(self, wanted: str, press: Press, now: float) -> None:
        """Choose the item with this id, or only open the menu if it has no such item."""
        self.open(now)
        if not (path := _path_to(wanted, self._items)):
            return
        for depth, (cursor, item) in enumerate(path, 1):
            self._levels[-1].cursor = cursor
            self._levels += [_Level(item)] * (depth < len(path))
        self._enter(item, press, now)
        if item.type in ("toggle", "action") and not self._confirmation:
            self.close()  # the page shows the result

    def view(self, now: float) -> tuple[View, ScrollState, float]:
        """Return what to draw while it is open, and the seconds until that changes."""
        level, elapsed = self._levels[-1], now - self._moved_at
        self._scroll_state.elapsed = elapsed
        asked, waited = self._asked, now - self._asked_at
        turns = (
            [_CHECK_MARK_SECONDS]
            if asked and asked.type == "action"
            else [_TIMEOUT_SECONDS, _TIMEOUT_SECONDS + _NO_REPLY_SECONDS]
        )
        turns = [turn - waited for turn in turns if asked and turn > waited]
        item = level.item
        view: View
        if confirmation := self._confirmation:
            words = (
                item.label if item else "",
                confirmation.item.label,
                " ".join(self._value(confirmation.item, confirmation.value)).strip(),
            )
            notice = Notice(Text(": ".join(filter(None, words)) + "?"))
            view = Question(notice, (self._words.no, self._words.yes), confirmation.yes)
        elif asked and asked.type != "action" and len(turns) == 1:
            view = Notice(Text(self._words.no_reply), asked.label)
        elif item and item.type == "info":
            view = Notice(Text(str(item.value)), item.label)
        elif item and item.type == "number":
            share = (level.number - item.min) / ((item.max - item.min) or 1)
            view = Dial(item.label, *self._value(item, level.number), share)
        else:
            rows = self._rows(level, asked if turns else None)
            view = Choices(item.label if item else "", rows, level.cursor, level.window)
        return view, self._scroll_state, min(turns, default=math.inf)

    def _rows(self, level: _Level, asked: Item | None) -> tuple[Choice, ...]:
        rows = [self._row(each, asked) for each in self._inside(level)]
        if item := level.item:
            rows += [
                Choice(option.label, kind="chosen" if option.id == item.value else "")
                for option in item.options
            ]
        return (*rows, Choice(self._words.back, kind="back"))

    def _row(self, item: Item, asked: Item | None) -> Choice:
        if item.type == "action" and asked and asked.id == item.id:
            return Choice(item.label, kind="chosen")
        value, unit = self._value(item, item.value)
        return Choice(item.label, value, unit, "more" if item.type == "menu" and not value else "")

    def _value(self, item: Item, value: Value) -> tuple[str, str]:
        """Return a value as text, and its unit."""
        if value is None:
            return "" if item.type in ("action", "menu", "info") else UNKNOWN_VALUE, ""
        if isinstance(value, bool):
            return self._words.on if value else self._words.off, ""
        if isinstance(value, str):
            return next((each.label for each in item.options if each.id == value), value), ""
        return numbers.format_value(item, value, self._words.decimal_sign), item.unit

    def _words_in(self, language: str | None) -> Words:
        """Return the menu's own words. They are English where they would be transliterated."""
        words = words_of(language)
        foreign = has_tall(words.back) or is_right_to_left(words.back[0])
        return words_of(None) if foreign and not self._graphic else words

    def _inside(self, level: _Level) -> tuple[Item, ...]:
        return self._items if level.item is None else level.item.items

    def _ids(self, level: _Level) -> list[str]:
        """Return the ids of a level's rows. The Back row comes after them and has no id."""
        options = level.item.options if level.item else ()
        return [*(each.id for each in options), *(each.id for each in self._inside(level))]

    def _in_list(self, level: _Level, press: Press, now: float) -> None:
        last = len(self._ids(level))
        if by := DOWNWARD.get(press.key):
            cursor = level.cursor + by
            level.cursor = min(max(cursor, 0), last) if press.repeat else cursor % (last + 1)
        elif press.repeat:
            return
        elif press.key == "left" or (press.key == "select" and level.cursor == last):
            self._levels.pop()
        elif level.item and level.item.type == "choice":
            if press.key == "select":
                self._levels.pop()
                self._choose(level.item, level.item.options[level.cursor].id, press.source, now)
        elif level.cursor < last:
            self._enter(self._inside(level)[level.cursor], press, now)

    def _enter(self, item: Item, press: Press, now: float) -> None:
        if item.type in ("toggle", "action"):
            if press.key == "select":
                self._choose(
                    item, None if item.type == "action" else not item.value, press.source, now
                )
        elif item.type != "info" or self._is_cut(item):
            cursor = next((at for at, each in enumerate(item.options) if each.id == item.value), 0)
            self._levels.append(_Level(item, cursor, number=numbers.start(item)))

    def _is_cut(self, item: Item) -> bool:
        """Return whether its row may not show all of its value at once."""
        from lcd2mqtt.layout.blocks.cells.choices import value_room  # few displays have a menu

        return len(str(item.value or "")) > value_room(*self._size, item.label)

    def _in_number(self, level: _Level, item: Item, press: Press, now: float) -> None:
        if by := _RAISING.get(press.key):
            wraps = self._one_way and not press.repeat
            level.number = numbers.stepped(item, level.number, by, wraps=wraps)
        else:
            self._levels.pop()
            self._choose(item, level.number, press.source, now)

    def _in_confirmation(self, confirmation: _Confirmation, press: Press, now: float) -> None:
        """Handle a key press in a confirmation.

        Only a physical key can choose Yes; any can say No.
        """
        real = press.source == "key"
        if press.key in ONWARD:
            confirmation.yes ^= real and not press.repeat
        elif press.key == "back" or not confirmation.yes:
            self._confirmation = None
        elif real:
            self._confirmation = None
            self._send(confirmation.item, confirmation.value, press.source, now)

    def _choose(self, item: Item, value: Value, source: Source, now: float) -> None:
        if item.confirm:
            self._confirmation = _Confirmation(item, value)
        else:
            self._send(item, value, source, now)

    def _send(self, item: Item, value: Value, source: Source, now: float) -> None:
        awaited = item.type == "action" or value != item.value
        self._asked, self._asked_at = item if awaited else None, now
        self._emit(Chosen(item.id, value, source))


def _path_to(wanted: str, items: Sequence[Item]) -> list[tuple[int, Item]]:
    """Return each item on the way to the one with this id, with its place among its siblings."""
    for place, item in enumerate(items):
        if (below := _path_to(wanted, item.items)) or item.id == wanted:
            return [(place, item), *below]
    return []


def _same(item: Item, among: Sequence[Item]) -> Item | None:
    return next((each for each in among if (each.id, each.type) == (item.id, item.type)), None)
