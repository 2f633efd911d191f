"""Turns a page's name and keys into a `Page` command. A mistake raises `voluptuous.Invalid`.

For example: `parse_page("weather", {"content": "Sunny", "duration": 10})`.
"""

from collections.abc import Mapping
from typing import Any

import voluptuous as vol

from lcd2mqtt.common.validation import boolean, number, quote, section
from lcd2mqtt.content.commands import Page
from lcd2mqtt.schema.blocks import blocks
from lcd2mqtt.schema.colors import color
from lcd2mqtt.schema.values import LOCALE_FIELDS, display_text, seconds, short_name

LONGEST_NAME = 64
# The words that `show/set` takes in place of a name, so no page can have them as its name.
AUTO = "auto"
STEPS = {"next": 1, "previous": -1}

_FIELDS: dict[Any, Any] = {
    "content": display_text,
    "blocks": blocks,
    "duration": seconds,
    "order": number(-1e9, 1e9),
    "stale_after": lambda value: seconds(value) or None,
    "expire_after": lambda value: seconds(value) or None,
    "owner": short_name,
    "take_over": boolean,
    "color": color,
    **LOCALE_FIELDS,
}
_PAGE = section(_FIELDS)
PAGE_KEYS = tuple(map(str, _FIELDS))


def check_page_name(name: str) -> None:
    """Refuse a name that a page cannot have."""
    if not name.strip() or name != name.strip() or len(name) > LONGEST_NAME:
        raise vol.Invalid(f"a page's name has 1 to {LONGEST_NAME} characters, and no outer spaces")
    if name.casefold() in (AUTO, *STEPS):
        raise vol.Invalid(f"a page cannot be called {quote(name)}: show/set uses that word")


def parse_page(name: str, keys: object) -> Page:
    """Check a page's name and keys, and return the command."""
    check_page_name(name)
    checked = _PAGE(keys)
    if "content" not in checked and "blocks" not in checked:
        raise vol.Invalid("is required, or else blocks", ["content"])
    check_one_kind(checked)
    return Page(name, **checked)


def check_one_kind(keys: Mapping[str, Any]) -> None:
    """Refuse a page or preview that has both markup and blocks."""
    if keys.get("content") and keys.get("blocks"):
        raise vol.Invalid("give either content or blocks")
