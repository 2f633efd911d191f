"""Parses `menu/set`, and the lists of options that choices and questions have."""

from collections.abc import Callable
from typing import Any

import voluptuous as vol

from lcd2mqtt.common.text import decode_message, tidy
from lcd2mqtt.common.validation import boolean, choice, number, quote, section, string, under
from lcd2mqtt.content.commands import Item, Option, SetMenu
from lcd2mqtt.locales import language
from lcd2mqtt.mqtt.lenient_json import read_object

LARGEST_MENU = 64 * 1024
MOST_ITEMS, MOST_LEVELS, MOST_OPTIONS = 256, 4, 256
_LONGEST = 255
_AMOUNT = number(-1e15, 1e15)


def _short(value: object) -> str:
    text = string(value).encode(errors="replace").decode()
    if len(text) > _LONGEST:
        raise vol.Invalid(f"is longer than {_LONGEST} characters")
    return text


def _words(value: object) -> str:
    return " ".join(tidy(_short(value)).split())


def _id(value: object) -> str:
    name = ("no", "yes")[value] if isinstance(value, bool) else _short(value)
    if not name.strip():
        raise vol.Invalid("is empty")
    return name


_OPTION = section({vol.Required("id"): _id, "label": lambda value: _words(_id(value))})


def _option(value: object) -> Option:
    keys = _OPTION(value if isinstance(value, dict) else {"id": value})
    return Option(keys["id"], keys.get("label") or _words(keys["id"]))


def _each(value: object, check: Callable[[object], Any]) -> tuple[Any, ...]:
    if not isinstance(value, list):
        raise vol.Invalid(f"expected a list, not {quote(value)}")
    found = []
    for place, each in enumerate(value):
        with under(place):
            found.append(check(each))
    return tuple(found)


def options(most: int) -> Callable[[object], tuple[Option, ...]]:
    """Return a validator for a list of options. A plain text is both the id and the label."""

    def check(value: object) -> tuple[Option, ...]:
        if isinstance(value, list) and len(value) > most:
            raise vol.Invalid(f"has {len(value)}, and the limit is {most}")
        found = _each(value, _option)
        if len({option.id for option in found}) < len(found):
            raise vol.Invalid("has an id twice")
        return found

    return check


_OWN: dict[str, dict[Any, Any]] = {
    "toggle": {"value": boolean},
    "action": {"value": _words},
    "number": {
        **dict.fromkeys(("value", "min", "max"), _AMOUNT),
        "step": number(1e-9, 1e15),
        "unit": _words,
    },
    "choice": {"value": _id, vol.Required("options"): options(MOST_OPTIONS)},
    "info": {"value": _words},
    "menu": {"value": _words, vol.Required("items"): object},
}
_TYPE: dict[Any, Any] = {vol.Required("type"): choice(_OWN)}
_TYPED = section(_TYPE)
_COMMON: dict[Any, Any] = {vol.Required("id"): _id, "label": _words, **_TYPE, "confirm": boolean}
_ITEMS = {kind: section({**_COMMON, **own}) for kind, own in _OWN.items()}
_MENU = section({vol.Required("items"): object, "language": language})


def _items(value: object, ids: set[str], level: int) -> tuple[Item, ...]:
    def item(given: object) -> Item:
        if not isinstance(given, dict):
            raise vol.Invalid(f"expected an item with an id, label and type, not {quote(given)}")
        kind = _TYPED({key: each for key, each in given.items() if key.casefold() == "type"})
        keys = _ITEMS[kind["type"]](given)
        if keys["id"] in ids:
            raise vol.Invalid(f"{quote(keys['id'])} is in the menu twice", ["id"])
        ids.add(keys["id"])
        if len(ids) > MOST_ITEMS:
            raise vol.Invalid(f"a menu has at most {MOST_ITEMS} items")
        if "items" in keys:
            keys["items"] = _items(keys["items"], ids, level + 1)
        made = Item(**{"label": _words(keys["id"]), **keys})
        if made.min > made.max:
            raise vol.Invalid(f"is over max, which is {made.max:g}", ["min"])
        return made

    with under("items"):
        if level > MOST_LEVELS:
            raise vol.Invalid(f"a menu has at most {MOST_LEVELS} levels")
        return _each(value, item)


def menu(payload: bytes) -> SetMenu:
    """Read `menu/set`."""
    if len(payload) > LARGEST_MENU:
        raise vol.Invalid("the menu is over the limit of 64 KiB")
    if (text := decode_message(payload).strip()) in ("", "{}"):
        return SetMenu()
    if (found := read_object(text, ("items", "language"))) is None:
        raise vol.Invalid('expected JSON such as {"items": [{"id": "lamp", "type": "toggle"}]}')
    keys = _MENU(found)
    return SetMenu(_items(keys["items"], set(), 1), keys.get("language"))
