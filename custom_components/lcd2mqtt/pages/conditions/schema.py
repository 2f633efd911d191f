"""Checks stored conditions, and finds the entities in them."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import timedelta
from typing import Any

from homeassistant.core import valid_entity_id
from homeassistant.helpers import config_validation as cv

from ...compat import vol

type Condition = dict[str, Any]

MAX_CONDITIONS = 32
GROUPS = ("and", "or", "not")
_MAX_DEPTH = 5
_MAX_ENTITIES = 100
_LIMIT_KEYS = ("above", "below", "after", "before")

_OFFSET = vol.All(cv.time_period, vol.Range(timedelta(days=-1), timedelta(days=1)))
_SUN = vol.All(
    vol.Schema(
        {
            **cv.CONDITION_BASE_SCHEMA,
            "condition": "sun",
            "before": cv.sun_event,
            "after": cv.sun_event,
            "before_offset": _OFFSET,
            "after_offset": _OFFSET,
        }
    ),
    cv.has_at_least_one_key("before", "after"),
)
_GROUP = vol.Schema(
    {**cv.CONDITION_BASE_SCHEMA, "condition": str, vol.Required("conditions"): list}
)
_SCHEMAS: dict[str, Any] = {
    "state": cv.STATE_CONDITION_SCHEMA,
    "numeric_state": cv.NUMERIC_STATE_CONDITION_SCHEMA,
    "time": cv.TIME_CONDITION_SCHEMA,
    "sun": _SUN,
    **dict.fromkeys(GROUPS, _GROUP),
}


def parse(condition: Mapping[str, Any]) -> Condition:
    """Return a validated condition with real times and lists, as Home Assistant's checks need."""
    parsed: Condition = _SCHEMAS[condition["condition"]](dict(condition))
    if "conditions" in parsed:
        parsed["conditions"] = [parse(each) for each in parsed["conditions"]]
    return parsed


def _state_text(state: Any) -> Any:
    """Undo YAML, which reads `on` as a boolean and `3` as a number."""
    if isinstance(state, list):
        return [_state_text(each) for each in state]
    if isinstance(state, bool):
        return "on" if state else "off"
    return str(state) if isinstance(state, int | float) else state


def _validate_one(given: Any, depth: int) -> Condition:
    if not isinstance(given, dict):
        raise vol.Invalid("A condition has keys, such as `condition: state`")
    condition = dict(given)
    if short := next((key for key in GROUPS if key in condition), None):
        condition = {"condition": short, "conditions": condition.pop(short)} | condition
    if isinstance(condition.get("options"), dict):
        condition |= condition.pop("options")
    if not isinstance(kind := condition.get("condition"), str) or kind not in _SCHEMAS:
        raise vol.Invalid(f"A page can use only these types: {', '.join(_SCHEMAS)}", ["condition"])
    if kind == "state" and "state" in condition and "attribute" not in condition:
        condition["state"] = _state_text(condition["state"])
    if "conditions" in condition:
        try:
            condition["conditions"] = validate(condition["conditions"], depth + 1)
        except vol.Invalid as err:
            raise vol.Invalid(err.msg, ["conditions", *err.path]) from err
    for key in ("value_template", "enabled", "for"):
        if any(sign in str(condition.get(key)) for sign in ("{{", "{%")) or (
            key == "value_template" and key in condition
        ):
            raise vol.Invalid("Put a template in the page's own `condition` instead", [key])
    try:
        parsed = _SCHEMAS[kind](condition)
    except (OverflowError, TypeError, ValueError) as err:
        raise vol.Invalid(f"A time or number cannot be used: {err}") from err
    if not isinstance(parsed.get("enabled", True), bool):
        raise vol.Invalid("Give true or false", ["enabled"])
    if "for" in parsed:
        wait = parsed["for"]
        if not isinstance(wait, timedelta):  # Home Assistant also accepts templates here.
            raise vol.Invalid("Give a time, such as 00:10:00", ["for"])
        if wait > timedelta(days=365):
            raise vol.Invalid("The limit is a year", ["for"])
    if "entity_id" in parsed:
        ids = parsed["entity_id"]
        if not 0 < len(ids) <= _MAX_ENTITIES or not all(map(valid_entity_id, ids)):
            raise vol.Invalid(f"Give 1 to {_MAX_ENTITIES} entity ids", ["entity_id"])
        condition["entity_id"] = ids[0] if len(ids) == 1 else ids
    return condition


def validate(given: Any, depth: int = 1) -> list[Condition]:
    """Return conditions in the form in which they are stored. Raise `vol.Invalid` for a mistake."""
    listed = given if isinstance(given, list) else [given]
    if depth > _MAX_DEPTH:
        raise vol.Invalid(f"Conditions can be nested at most {_MAX_DEPTH} deep")
    conditions = []
    for index, each in enumerate(listed[: MAX_CONDITIONS + 1]):
        try:
            conditions.append(_validate_one(each, depth))
        except vol.Invalid as err:
            raise vol.Invalid(err.msg, [index, *err.path]) from err
    if len(list(walk(conditions))) > MAX_CONDITIONS:
        raise vol.Invalid(f"A page can have at most {MAX_CONDITIONS} conditions")
    return conditions


def walk(conditions: Iterable[Condition]) -> Iterator[Condition]:
    """Yield each condition, and those inside it."""
    for condition in conditions:
        yield condition
        yield from walk(condition.get("conditions", ()))


def _is_entity(key: str, value: Any) -> bool:
    if not isinstance(value, str):
        return False
    if key == "state":  # A state is compared with a helper's, if it names one.
        return value.startswith("input_") and valid_entity_id(value)
    return key == "entity_id" or (
        key in _LIMIT_KEYS and valid_entity_id(value) and value[0].isalpha()
    )


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def entity_ids(conditions: Iterable[Condition]) -> list[str]:
    """Return every entity that the conditions name."""
    items = (item for condition in walk(conditions) for item in condition.items())
    return [each for key, value in items for each in _listed(value) if _is_entity(key, each)]


def renamed(conditions: Iterable[Condition], old: str, new: str) -> list[Condition]:
    """Return the conditions with one entity id replaced."""

    def replaced(key: str, value: Any) -> Any:
        if key == "conditions":
            return renamed(value, old, new)
        if isinstance(value, list):
            return [replaced(key, each) for each in value]
        return new if value == old and _is_entity(key, value) else value

    return [{key: replaced(key, value) for key, value in each.items()} for each in conditions]
