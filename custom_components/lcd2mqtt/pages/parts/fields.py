"""The fields of a part. Each has a selector for its form, and a check for what is stored."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from homeassistant.helpers import config_validation as cv

from ...compat import vol
from ...formatting.states import as_number

MAX_ENTITIES = 100
MAX_WORDS, MAX_TEXT = 255, 2048  # characters, as the bridge takes them
LARGEST_NUMBER = 1e14

type Check = Callable[[Any], Any]


@dataclass(frozen=True, slots=True)
class Field:
    """One key of a part, or of one of its entities."""

    name: str
    selector: dict[str, Any]
    check: Check
    default: Any = None
    required: bool = False


def checked(given: Any, fields: Iterable[Field]) -> dict[str, Any]:
    """Check a mapping against its fields. Empty values are left out, as a cleared form has them."""
    if not isinstance(given, Mapping):
        raise vol.Invalid("expected keys and values")
    known, found = {field.name: field for field in fields}, {}
    for key, value in given.items():
        if key not in known:
            raise vol.Invalid(f"is not known here; use {', '.join(known)}", [str(key)[:64]])
        if value not in (None, []) and not (isinstance(value, str) and not value.strip()):
            found[key] = at(key, known[key].check, value)
    for field in known.values():
        if field.required and field.name not in found:
            raise vol.Invalid("is required", [field.name])
    return found


def at(place: str | int, check: Check, value: Any) -> Any:
    """Run a check. Its error gains the key or index of the value."""
    try:
        return check(value)
    except vol.Invalid as error:
        raise vol.Invalid(error.msg, [place, *error.path]) from None


def each(check: Check, most: int = MAX_ENTITIES) -> Check:
    """Return a check for a list. One value alone is a list of one."""

    def check_all(value: Any) -> list[Any]:
        values = value if isinstance(value, list) else [value]
        if len(values) > most:
            raise vol.Invalid(f"has {len(values)} entries, and the limit is {most}")
        return [at(index, check, one) for index, one in enumerate(values)]

    return check_all


def string(most: int) -> Callable[[Any], str]:
    """Return a check for text. Its errors never repeat the text, which may hold a password."""

    def check(value: Any) -> str:
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise vol.Invalid("expected text; in YAML, put it in quotes")
        if len(text := str(value)) > most:
            raise vol.Invalid(f"has {len(text)} characters, and the limit is {most}")
        return text.encode(errors="replace").decode()

    return check


def text(name: str, most: int = MAX_WORDS, *, required: bool = False) -> Field:
    """Return a field for text."""
    return Field(name, {"text": {"multiline": most > MAX_WORDS}}, string(most), required=required)


def switch(name: str, *, default: bool) -> Field:
    """Return a field for yes or no."""
    return Field(name, {"boolean": {}}, cv.boolean, default)


def number(name: str) -> Field:
    """Return a field for any number."""

    def check(value: Any) -> float:
        found = as_number(value)
        if found is None or abs(found) > LARGEST_NUMBER:
            raise vol.Invalid("expected a number of at most 14 digits")
        return int(found) if found.is_integer() else found

    return Field(name, {"number": {"mode": "box", "step": "any"}}, check)


def whole_number(name: str, low: int, high: int, default: int | None = None) -> Field:
    """Return a field for a whole number in a range."""

    def check(value: Any) -> int:
        found = as_number(value)
        if found is None or not found.is_integer() or not low <= found <= high:
            raise vol.Invalid(f"expected a whole number from {low} to {high}")
        return int(found)

    return Field(name, {"number": {"mode": "box", "min": low, "max": high}}, check, default)


def choice(name: str, *options: str, multiple: bool = False) -> Field:
    """Return a field for one of some words, the first by default, or for several of them."""

    def check(value: Any) -> str:
        # YAML reads `off` as false.
        if (word := "off" if value is False else string(64)(value).strip().lower()) not in options:
            raise vol.Invalid(f"expected one of {', '.join(options)}")
        return word

    select = {"options": list(options), "translation_key": name, "multiple": multiple}
    if multiple:
        return Field(name, {"select": select}, each(check, len(options)))
    return Field(name, {"select": select | {"mode": "dropdown"}}, check, options[0])


def _icon(value: Any) -> str:
    if not re.fullmatch(r"([\w-]+:)?[\w-]+", name := string(64)(value).strip().lower(), re.ASCII):
        raise vol.Invalid("expected an icon such as mdi:sofa")
    return name


def _entity_id(value: Any) -> str:
    try:
        return cv.entity_id(string(MAX_WORDS)(value).strip())
    except vol.Invalid:
        raise vol.Invalid("expected an entity's id, such as sensor.garden") from None


TITLE = text("title")
SIZE = choice("size", "auto", "small", "large")
HIDE_WHEN = choice("hide_when", "zero", "off", "unavailable", multiple=True)
MAX_ITEMS = whole_number("max_items", 1, 100, 8)
ENTITY_OPTIONS = (
    text("name"),
    Field("icon", {"icon": {}}, _icon),
    text("attribute"),
    whole_number("decimals", 0, 6),
    number("alert_above"),
    number("alert_below"),
    HIDE_WHEN,
)
_ENTITY = (Field("entity", {"entity": {}}, _entity_id, required=True), *ENTITY_OPTIONS)


def _entity(value: Any) -> str | dict[str, Any]:
    if not isinstance(value, Mapping):
        return _entity_id(value)
    found = checked(value, _ENTITY)
    return found if len(found) > 1 else str(found["entity"])


def choosing(domains: Iterable[str]) -> tuple[Field, ...]:
    """Return the fields that choose a part's entities. The picker offers these domains, or all."""
    picker: dict[str, Any] = {"multiple": True, "reorder": True}
    if offered := list(domains):
        picker["filter"] = [{"domain": offered}]
    usual = ["temperature", "humidity", "carbon_dioxide", "power", "energy", "battery"]
    usual += ["door", "window", "motion", "moisture"]
    classes = {"options": usual, "multiple": True, "custom_value": True}
    ids = each(string(MAX_WORDS))
    return (
        Field("entities", {"entity": picker}, each(_entity)),
        Field("labels", {"label": {"multiple": True}}, ids),
        Field("areas", {"area": {"multiple": True}}, ids),
        Field(
            "device_classes",
            {"select": classes | {"translation_key": "device_classes"}},
            each(lambda value: string(64)(value).strip().lower()),
        ),
    )
