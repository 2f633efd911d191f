"""Checks one parsed condition, says what it found, and knows when time alone can change that."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, time, timedelta

from homeassistant.components.sun.condition import sun
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ConditionError
from homeassistant.helpers import condition as checks
from homeassistant.helpers.sun import get_astral_event_next
from homeassistant.util import dt as dt_util

from .schema import GROUPS, Condition


def quote(hass: HomeAssistant, entity_id: str, attribute: str | None = None) -> str:
    """Say what an entity's state is. Leave out free text, because it may be a password."""
    if (state := hass.states.get(entity_id)) is None:
        return f"{entity_id} does not exist"
    name = f"{attribute} of {entity_id}" if attribute else entity_id
    value = state.attributes.get(attribute) if attribute else state.state
    private = state.domain in ("text", "input_text") or (attribute and len(str(value)) > 24)
    return f"{name} has a text that is not shown here" if private else f"{name} is {value}"


def _entity_holds(hass: HomeAssistant, condition: Condition, entity_id: str) -> bool | None:
    get = condition.get
    with suppress(ConditionError):
        if condition["condition"] == "state":
            return checks.state(hass, entity_id, get("state"), get("for"), get("attribute"))
        return checks.async_numeric_state(
            hass, entity_id, get("below"), get("above"), attribute=get("attribute")
        )
    return None


def _combine(results: list[bool | None], *, decided_by: bool) -> bool | None:
    if decided_by in results:
        return decided_by
    return None if None in results else not decided_by


def holds(hass: HomeAssistant, condition: Condition) -> bool | None:
    """Return whether a condition holds, or None if that is unknown, as for a missing entity."""
    kind, get = condition["condition"], condition.get
    if kind in GROUPS:
        results = [holds(hass, each) for each in enabled(condition["conditions"])]
        result = _combine(results, decided_by=kind != "and")
        return not result if kind == "not" and result is not None else result
    if kind == "sun":
        return sun(hass, get("before"), get("after"), get("before_offset"), get("after_offset"))
    if kind == "time":
        with suppress(ConditionError, ValueError):
            return checks.time(hass, get("before"), get("after"), get("weekday"))
        return None
    results = [_entity_holds(hass, condition, each) for each in condition["entity_id"]]
    return _combine(results, decided_by=get("match") == "any")


def enabled(conditions: list[Condition]) -> list[Condition]:
    """Leave out the conditions that are disabled."""
    return [each for each in conditions if each.get("enabled", True)]


def findings(hass: HomeAssistant, condition: Condition, *, wanted: bool = True) -> Iterator[str]:
    """Yield the facts that keep a condition from having the wanted result."""
    kind = condition["condition"]
    if kind in GROUPS:
        wanted ^= kind == "not"
        for each in enabled(condition["conditions"]):
            if holds(hass, each) is not wanted:
                yield from findings(hass, each, wanted=wanted)
    elif kind in ("sun", "time"):
        limits = [f"{key} {condition[key]}" for key in ("after", "before") if key in condition]
        if "weekday" in condition:
            limits.append(f"on {', '.join(condition['weekday'])}")
        yield f"the time is {'not ' if wanted else ''}{' and '.join(limits)}"
    else:
        for entity_id in condition["entity_id"]:
            if _entity_holds(hass, condition, entity_id) is not wanted:
                too_short = wanted and _entity_holds(hass, condition | {"for": None}, entity_id)
                fact = quote(hass, entity_id, condition.get("attribute"))
                yield f"{fact}, but not yet for {condition['for']}" if too_short else fact


def _time_of_day(hass: HomeAssistant, limit: time | str) -> time | None:
    if isinstance(limit, time):
        return limit
    text = state.state if (state := hass.states.get(limit)) else ""
    with suppress(ValueError):
        if moment := dt_util.parse_datetime(text):
            return dt_util.as_local(moment).time()
    return dt_util.parse_time(text)


def turning_points(hass: HomeAssistant, condition: Condition) -> Iterator[datetime]:
    """Yield the times at which a condition can change by itself. Some may be past.

    Midnight is not among them, because all pages are refreshed then.
    """
    for key in condition.keys() & {"after", "before"}:
        if condition["condition"] == "sun":
            with suppress(ValueError):  # Near a pole, the sun may not rise at all.
                yield get_astral_event_next(
                    hass, condition[key], offset=condition.get(f"{key}_offset")
                )
        elif (at := _time_of_day(hass, condition[key])) is not None:
            # The first knows about summer time. The second covers the coming second.
            start = dt_util.now() + timedelta(seconds=1)
            yield dt_util.find_next_time_expression_time(start, [at.second], [at.minute], [at.hour])
            yield datetime.combine(dt_util.now().date(), at, dt_util.get_default_time_zone())
    if "for" in condition:
        states = filter(None, map(hass.states.get, condition["entity_id"]))
        yield from (state.last_changed + condition["for"] for state in states)
