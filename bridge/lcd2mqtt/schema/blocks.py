"""Checks the `blocks` of a page. Whatever is wrong raises `voluptuous.Invalid`.

So that a later publisher works with this bridge, an unknown type is read as a value, and an unknown
key or icon is passed over. Each of those is only noted as a mistake, for a preview to show.
"""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache, partial
from typing import Any

import voluptuous as vol

from lcd2mqtt.common.errors import nearest
from lcd2mqtt.common.text import tidy
from lcd2mqtt.common.validation import boolean, choice, integer, quote, string
from lcd2mqtt.layout.blocks.model import UNKNOWN_VALUE, Block
from lcd2mqtt.layout.glyphs.icons import by_emoji, find_icon
from lcd2mqtt.layout.markup.mistakes import mistakes, unknown_icon
from lcd2mqtt.layout.markup.parser import LONGEST_CODE
from lcd2mqtt.layout.markup.tags import read_clock, read_countdown
from lcd2mqtt.schema.colors import color

MOST_BLOCKS = 32
MOST_ITEMS = 256  # in all lists and columns of a page together
MOST_POINTS = 2016  # a week, at one every five minutes
MOST_CHOICES = 8
LONGEST_WORDS, LONGEST_TEXT = 255, 2048
_MOST_MISTAKES = 5
_LARGEST_NUMBER = 1e15
_NO_NUMBER = ("", "nan", "none", "null", "unknown", "unavailable", UNKNOWN_VALUE)
_ICON_NAME = re.compile(r"[\w: -]{1,128}", re.ASCII)

Check = Callable[[Any], Any]


def _limited(value: object, most: int) -> str:
    if len(text := string(value)) > most:
        raise vol.Invalid(f"has {len(text):,} characters, and the limit is {most:,}")
    return text if text.isascii() else text.encode(errors="replace").decode()


def _words(value: object) -> str:
    return " ".join(_limited(value, LONGEST_WORDS).split())


def _text(value: object) -> str:
    return tidy(_limited(value, LONGEST_TEXT))


def _each(value: object, check: Check, most: int) -> tuple[Any, ...]:
    if not isinstance(value, list):
        raise vol.Invalid(f"expected a list, not {quote(value)}")
    if len(value) > most:
        raise vol.Invalid(f"has {len(value):,} entries, and the limit is {most:,}")
    found: list[Any] = []
    try:
        for each in value:
            found.append(check(each))
    except vol.Invalid as error:
        error.prepend([len(found)])
        raise
    return tuple(found)


def _choices(value: object) -> tuple[str, ...]:
    if not isinstance(value, list):
        return (words,) if (words := _words(value)) else ()
    found = _each(value, lambda each: "" if each is None else _words(each), MOST_CHOICES)
    return tuple(dict.fromkeys(filter(None, found)))


def _number_or_gap(value: object) -> float | None:
    if value is None or (word := string(value).strip().casefold()) in _NO_NUMBER:
        return None
    try:
        number = float(word[:64].replace(",", ".").replace("−", "-"))
    except ValueError:
        number = math.nan
    if not abs(number) <= _LARGEST_NUMBER:
        raise vol.Invalid(f"expected a number, not {quote(value)}")
    return number if abs(number) > 1 / _LARGEST_NUMBER else 0.0


def _number(value: object) -> float:
    if (number := _number_or_gap(value)) is None:
        raise vol.Invalid(f"expected a number, not {quote(value)}")
    return number


def _until(value: object) -> object:
    if (words := _words(value)).casefold() in _NO_NUMBER:
        return None
    if (countdown := read_countdown(words)) is None:
        raise vol.Invalid(f"expected a time such as 2027-01-09T08:20:00+01:00, not {quote(value)}")
    return countdown.until


def _format(value: object) -> str:
    if (clock := read_clock(_words(value))) is None:
        raise vol.Invalid(f"expected a format such as %H:%M, not {quote(value)}")
    return clock.format


def _code(value: object) -> str:
    # The text is not repeated, since it may hold a password.
    data = string(value).encode(errors="replace")
    if not 0 < len(data) <= LONGEST_CODE:
        raise vol.Invalid(f"a QR code takes 1 to {LONGEST_CODE} bytes, not {len(data):,}")
    return data.decode()


def _or_nothing(check: Check) -> Check:
    return lambda value: "" if value == "" else check(value)


_HEADING: dict[str, Check] = {
    "label": _choices,
    "icon": _words,
    "tone": _or_nothing(choice(("good", "warning", "alert", "muted"))),
    "color": color,
}
_READING: dict[str, Check] = {
    **_HEADING,
    "value": _choices,
    "unit": _words,
    "detail": _words,
    "until": _until,
    "item": lambda value: _limited(value, LONGEST_WORDS),
}
_TYPES: dict[str, dict[str, Check]] = {
    "value": _READING,
    "gauge": {**_READING, "number": _number_or_gap, "min": _number, "max": _number},
    "chart": {
        **_READING,
        "series": lambda value: _each(value, _number_or_gap, MOST_POINTS),
        "style": choice(("line", "bars")),
        "mark": integer(0, MOST_POINTS),
        "low": _words,
        "high": _words,
    },
    "list": _HEADING,
    "columns": _HEADING,
    "clock": {"format": _format, "date": boolean},
    "text": {**_HEADING, "text": _text},
    "qr": {**_HEADING, "text": _code},
    "markup": {"content": _text},
}
_ANY_TYPE: dict[str, Check] = {"type": _words, "size": choice(("small", "auto", "large"))}
_KEYS = {kind: {**keys, **_ANY_TYPE} for kind, keys in _TYPES.items()}
_REQUIRED = {"qr": "text", "markup": "content"}


@lru_cache(maxsize=256)
def _is_icon(name: str) -> bool:
    return name in by_emoji() or bool(_ICON_NAME.fullmatch(name) and find_icon(name))


def _unknown_key(key: str, known: Iterable[str]) -> list[str]:
    return [f"unknown key {quote(key)}; {nearest(key, known)}"]


class _Reader:
    """Reads one page, and counts its items."""

    def __init__(self, noted: list[str] | None, more_keys: Iterable[str] | None = None) -> None:
        self._noted = noted
        self._strict, self._more_keys = more_keys is not None, tuple(more_keys or ())
        self._items = self._blocks = 0

    def block(self, given: object) -> Block:
        if not isinstance(given, Mapping):
            raise vol.Invalid(f'expected a block such as {{"type": "clock"}}, not {quote(given)}')
        self._blocks += 1
        typed = next((value for key, value in given.items() if str(key).lower() == "type"), None)
        kind = typed.strip().lower() if isinstance(typed, str) else "value"
        if kind not in _KEYS:
            self._note(lambda: [f"{quote(kind)} is not a type of block; {nearest(kind, _KEYS)}"])
            kind = "value"
        checks = _KEYS[kind] | {"items": self.items} if kind in ("list", "columns") else _KEYS[kind]
        keys = self._keys(given, checks)
        if kind in _REQUIRED and _REQUIRED[kind] not in keys:
            raise vol.Invalid("is required", [_REQUIRED[kind]])
        keys["type"] = kind
        block = Block(**keys)
        if block.mark is not None and block.mark >= len(block.series):
            raise vol.Invalid(
                f"is past the series, which has {len(block.series)} entries", ["mark"]
            )
        if kind == "markup":
            self._note(lambda: mistakes(block.content))
        return _gauge(block, keys, given) if kind == "gauge" else block

    def items(self, given: object) -> tuple[Block, ...]:
        self._items += len(given) if isinstance(given, list) else 0
        if self._items > MOST_ITEMS:
            raise vol.Invalid(f"the lists and columns of a page take at most {MOST_ITEMS} items")
        return _each(given, self._item, MOST_ITEMS)

    def _item(self, given: object) -> Block:
        return Block(
            **self._keys(given if isinstance(given, Mapping) else {"label": given}, _READING)
        )

    def _keys(self, given: Mapping[Any, Any], checks: Mapping[str, Check]) -> dict[str, Any]:
        keys: dict[str, Any] = {}
        for typed, value in given.items():
            key = typed if typed in checks else str(typed).strip().lower()
            if key not in checks:
                self._note(partial(_unknown_key, key, [*checks, *self._more_keys]))
            elif key in keys:
                raise vol.Invalid("is given twice", [key])
            elif value is not None:
                try:
                    keys[key] = checks[key](value)
                except vol.Invalid as error:
                    error.prepend([key])
                    raise
            elif key in ("value", "number"):
                keys[key] = (UNKNOWN_VALUE,) if key == "value" else None
        if (icon := keys.get("icon")) and not _is_icon(icon):
            self._note(lambda: [f"{quote(icon)} {unknown_icon(icon)}"])
            del keys["icon"]
        return keys

    def _note(self, sentences: Callable[[], Iterable[str]]) -> None:
        """Note mistakes, if anybody asks. Finding what was meant takes a while."""
        for sentence in sentences() if self._strict else ():
            raise vol.Invalid(sentence)
        if self._noted is not None and len(self._noted) < _MOST_MISTAKES:
            self._noted += [f"blocks.{self._blocks - 1}: {each}" for each in sentences()]


def _gauge(block: Block, keys: Mapping[str, Any], given: Mapping[Any, Any]) -> Block:
    """Take the bar from the value, or the value from the bar, where only one is given."""
    if block.min >= block.max:
        raise vol.Invalid(f"must be under max, which is {block.max:g}", ["min"])
    if "number" not in keys and block.value:
        try:
            return block._replace(number=_number_or_gap(block.value[0]))
        except vol.Invalid:
            return block
    if "number" in keys and "value" not in keys:
        written = (
            UNKNOWN_VALUE if block.number is None else given.get("number", f"{block.number:g}")
        )
        return block._replace(value=_choices(written))
    return block


def blocks(value: object, noted: list[str] | None = None) -> tuple[Block, ...]:
    """Take a list of blocks. `noted` gains a sentence for each of the first few mistakes."""
    return _each(value, _Reader(noted).block, MOST_BLOCKS)


def check_strictly(value: object, more_keys: Iterable[str]) -> None:
    """Refuse blocks with any mistake. For an unknown key, `more_keys` may be suggested too."""
    _each(value, _Reader(None, more_keys).block, MOST_BLOCKS)
