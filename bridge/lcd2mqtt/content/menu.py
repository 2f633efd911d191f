"""A menu and the user's position in it. It shows the values that it last received."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from lcd2mqtt.content import lists, numbers
from lcd2mqtt.content.commands import Item, Press, SetMenu, Source, Value
from lcd2mqtt.content.lists import Drawn, Glass, Row
from lcd2mqtt.content.replies import Chosen
from lcd2mqtt.layout.glyphs.cells import has_tall, is_right_to_left
from lcd2mqtt.layout.views import Markup, Notice, ScrollState, Text, View
from lcd2mqtt.locales.words import Words, words_of

DOWNWARD = {"down": 1, "clockwise": 1, "up": -1, "anticlockwise": -1}
ONWARD = {**DOWNWARD, "right": 1, "left": -1}
_RAISING = {**ONWARD, "up": 1, "down": -1}
_UNKNOWN = "--"
_TIMEOUT_SECONDS = 3.0  # how long to wait for a new value after a choice
_CHECK_MARK_SECONDS, _NO_REPLY_SECONDS = (
    1.0,
    2.0,
)  # how long the check mark and "No reply" are shown


@dataclass(slots=True)
class _Level:
    """One open level of the menu: a list or an item. The top level has no `item`."""

    item: Item | None
    cursor: int = 0
    top: int = 0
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
        self, glass: Glass, language: str | None, emit: Callable[[Chosen], None], *, one_way: bool
    ) -> None:
        self._glass = glass
        self._language = language
        self._emit = emit
        self._one_way = one_way
        self._words = _drawable(words_of(language), glass)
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
        self._words = _drawable(words_of(menu.language or self._language), self._glass)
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
            footer = lists.buttons(self._glass, (self._words.no, self._words.yes), confirmation.yes)
            words = (
                item.label if item else "",
                confirmation.item.label,
                self._value(confirmation.item, confirmation.value, 255),
            )
            view = Notice(Text(": ".join(filter(None, words)) + "?"), footer=footer)
        elif asked and asked.type != "action" and len(turns) == 1:
            view = Notice(Text(self._words.no_reply), asked.label)
        elif item and item.type == "info":
            view = Notice(Text(str(item.value)), item.label)
        else:
            drawn = self._drawn(level, asked if turns else None, elapsed)
            view = Markup(drawn.source, together=True)
            turns.append(drawn.changes_in)
        return view, self._scroll_state, min(turns, default=math.inf)

    def _drawn(self, level: _Level, asked: Item | None, elapsed: float) -> Drawn:
        glass, item = self._glass, level.item
        title = item.label if item else ""
        if item and item.type == "number":
            value = self._value(item, level.number, glass.columns)
            share = (level.number - item.min) / ((item.max - item.min) or 1)
            return lists.dial(glass, title, value, share, elapsed)
        glass = self._holding(level, title)
        room, count = glass.room(titled=bool(title)), len(self._ids(level)) + 1
        level.top = max(min(level.top, level.cursor, count - room), level.cursor - room + 1, 0)
        window = slice(level.top, level.top + room)
        if item and item.type == "choice":
            rows = [
                Row(option.label, mark="check" * (option.id == item.value))
                for option in item.options[window]
            ]
        else:
            rows = [self._row(each, asked) for each in self._inside(level)[window]]
        rows = [*rows, Row(f" {self._words.back}"[glass.narrow :], icon="arrow-left")][:room]
        return lists.listing(glass, title, rows, level.cursor - level.top, elapsed)

    def _holding(self, level: _Level, title: str) -> Glass:
        options, items = level.item.options if level.item else (), self._inside(level)
        labels = [*(each.label for each in options), *(each.label for each in items)]
        values = [self._value(each, each.value, self._glass.columns) for each in items]
        return self._glass.holding(labels, [title, self._words.back, *values])

    def _row(self, item: Item, asked: Item | None) -> Row:
        value = self._value(item, item.value, self._glass.value_room(item.label))
        if item.type == "action" and asked and asked.id == item.id:
            return Row(item.label, mark="check")
        return Row(item.label, value, mark="arrow-right" * (item.type == "menu" and not value))

    def _value(self, item: Item, value: Value, room: int) -> str:
        if value is None:
            return "" if item.type in ("action", "menu", "info") else _UNKNOWN
        if isinstance(value, bool):
            return self._words.on if value else self._words.off
        if isinstance(value, str):
            return next((option.label for option in item.options if option.id == value), value)
        return numbers.format_value(item, value, room, self._words.decimal_sign)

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
        return self._glass.width(str(item.value or "")) > self._glass.value_room(item.label)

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


def _drawable(words: Words, glass: Glass) -> Words:
    """Return English words in place of those that would be transliterated."""
    foreign = has_tall(words.back) or is_right_to_left(words.back[0])
    return words_of(None) if foreign and not glass.tall_rows else words


def _same(item: Item, among: Sequence[Item]) -> Item | None:
    return next((each for each in among if (each.id, each.type) == (item.id, item.type)), None)
