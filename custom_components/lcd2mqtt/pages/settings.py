"""A page's settings, as they are stored and shared: checking them, and the entities in them."""

import re
from collections.abc import Mapping
from typing import Any

from homeassistant.const import CONF_ENTITIES, CONF_NAME
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.json import json_bytes
from homeassistant.util.json import json_loads

from ..client import protocol
from ..compat import vol
from ..const import (
    CONF_COLOR,
    CONF_CONDITION,
    CONF_CONDITIONS,
    CONF_DISPLAYS,
    CONF_DURATION,
    CONF_ORDER,
    CONF_PARTS,
    CONF_TAKE_OVER,
    CONF_TEMPLATE,
    CONF_WHILE_ON,
    DEFAULT_DURATION,
    MAX_ORDER,
)
from ..formatting.colors import color
from . import conditions, parts
from .template import source

MAX_BYTES = 256 * 1024
MAX_NAME = 255
_JINJA_KEYS = (CONF_TEMPLATE, CONF_CONDITION)


class PageError(vol.Invalid):
    """A mistake that has a translation, under `config_subentries.page.error.<key>`."""

    def __init__(self, key: str, message: str, *path: str | int) -> None:
        super().__init__(message, list(path))
        self.key = key


def describe(error: vol.Invalid) -> str:
    """Say where a mistake is and what it is, such as `part 2, decimals: ...`. It counts from 1."""
    lists = {CONF_PARTS: "part", CONF_CONDITIONS: "condition", CONF_ENTITIES: "entity"}
    places: list[str] = []
    for step in error.path:
        if isinstance(step, int) and places:
            places[-1] = f"{lists.get(places[-1], places[-1])} {step + 1}"
        else:
            places.append(str(step)[:64])
    return f"{', '.join(places)}: {error.msg}" if places else error.msg


def _name(value: Any) -> str:
    if len(name := cv.string(value).strip()) > MAX_NAME:
        raise vol.Invalid(f"A name has at most {MAX_NAME} characters")
    return name


def _condition(value: Any) -> str:
    if not isinstance(value, str) or not re.search(r"{[{%#]", value):
        raise PageError("condition_not_a_template", "Write a template here, or use `conditions`")
    return value


def _color(value: Any) -> str | None:
    try:
        parsed = color(value)
    except vol.Invalid as err:
        raise PageError("unknown_color", err.msg) from err
    return value if isinstance(value, str) or not parsed else f"#{bytes(parsed).hex()}"


def _duration(value: Any) -> float:
    if type(value) not in (int, float) or not 0 <= value <= protocol.MAX_DURATION:
        raise vol.Invalid(f"Give a number of seconds from 0 to {protocol.MAX_DURATION}")
    return int(value) if value == int(value) else float(value)


def _order(value: Any) -> int:
    if type(value) not in (int, float) or abs(value) > MAX_ORDER:
        raise vol.Invalid(f"Give a number from {-MAX_ORDER} to {MAX_ORDER}")
    return int(value)


_VALIDATORS: dict[str, Any] = {
    CONF_NAME: _name,
    CONF_PARTS: parts.validate_parts,
    CONF_TEMPLATE: cv.string,
    CONF_DISPLAYS: vol.Schema([str]),
    CONF_DURATION: _duration,
    CONF_ORDER: _order,
    CONF_COLOR: _color,
    CONF_WHILE_ON: cv.entity_id,
    CONF_TAKE_OVER: cv.boolean,
    CONF_CONDITIONS: conditions.validate,
    CONF_CONDITION: _condition,
}


def _plain(page: Any) -> dict[str, Any]:
    """Return a copy that Home Assistant is able to store, without the settings that are empty."""
    try:
        encoded = json_bytes(page)
    except TypeError as err:
        raise vol.Invalid(f"The page has a value that cannot be stored: {err}") from err
    if len(encoded) > MAX_BYTES:
        raise vol.Invalid(f"A page's settings can take at most {MAX_BYTES // 1024} KiB")
    if not isinstance(copy := json_loads(encoded), dict):
        raise vol.Invalid("A page has keys, such as `name` and `parts`")
    return {
        key: value
        for key, value in copy.items()
        if value not in (None, []) and not (isinstance(value, str) and not value.strip())
    }


def validate(page: Any) -> tuple[dict[str, Any], list[vol.Invalid]]:
    """Return a page's good settings in their stored form, and a mistake for each other one."""
    try:
        given = _plain(page)
    except vol.Invalid as err:
        return {}, [err]
    # A page of parts has an empty template, so that an earlier release can still load the entry.
    good: dict[str, Any] = {CONF_TEMPLATE: "", CONF_DURATION: DEFAULT_DURATION, CONF_ORDER: 0}
    errors: list[vol.Invalid] = []
    for key, value in given.items():
        try:
            if key not in _VALIDATORS:
                raise vol.Invalid(f"This key is not known. A page has {', '.join(_VALIDATORS)}")
            if (checked := _VALIDATORS[key](value)) is not False:
                good[key] = checked
        except PageError as err:
            errors.append(PageError(err.key, err.msg, key))
        except vol.Invalid as err:
            errors.append(vol.Invalid(err.msg, [key, *err.path]))
    if CONF_NAME not in given:
        errors.append(PageError("empty", "A page needs a name", CONF_NAME))
    if not given.keys() & {CONF_PARTS, CONF_TEMPLATE}:
        errors.append(PageError("empty", "A page needs `parts` or a template", CONF_TEMPLATE))
    if CONF_DISPLAYS not in given:
        errors.append(PageError("no_display_chosen", "Choose at least one display", CONF_DISPLAYS))
    return good, errors


def entity_ids(data: Mapping[str, Any]) -> list[str]:
    """Return the entities that a page's or a menu's settings name."""
    found = [*data.get(CONF_ENTITIES, ()), *filter(None, [data.get(CONF_WHILE_ON)])]
    for part in data.get(CONF_PARTS, ()):
        found += parts.entity_ids(part) + source.entity_ids(part.get(CONF_TEMPLATE, ""))
    for key in _JINJA_KEYS:
        found += source.entity_ids(data.get(key) or "")
    return list(dict.fromkeys(found + conditions.entity_ids(data.get(CONF_CONDITIONS, ()))))


def renamed(data: Mapping[str, Any], old: str, new: str) -> dict[str, Any]:
    """Return a page's or a menu's settings with one entity id replaced."""

    def in_jinja(keys: Mapping[str, Any]) -> dict[str, Any]:
        return {
            **keys,
            **{k: source.renamed(keys[k], old, new) for k in _JINJA_KEYS if keys.get(k)},
        }

    data = in_jinja(data)
    if data.get(CONF_WHILE_ON) == old:
        data[CONF_WHILE_ON] = new
    if CONF_ENTITIES in data:
        data[CONF_ENTITIES] = [new if each == old else each for each in data[CONF_ENTITIES]]
    if CONF_PARTS in data:
        data[CONF_PARTS] = [in_jinja(parts.renamed(part, old, new)) for part in data[CONF_PARTS]]
    if CONF_CONDITIONS in data:
        data[CONF_CONDITIONS] = conditions.renamed(data[CONF_CONDITIONS], old, new)
    return data
