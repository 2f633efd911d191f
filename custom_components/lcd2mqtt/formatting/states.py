"""Interprets an entity's state as a number, or as active or inactive."""

import math
import re
from typing import Any

from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.core import State

# As in Home Assistant's frontend, all other states of these domains are active.
_INACTIVE_STATES = {
    "alarm_control_panel": {"disarmed"},
    "alert": {"idle"},
    "climate": {"off"},
    "lock": {"locked"},
    "water_heater": {"off"},
}
# In these domains only the listed states are active. The frontend also highlights a paused player
# and a person at work, but a page should not treat them as "on".
_ONLY_ACTIVE = {
    "device_tracker": {"home"},
    "media_player": {"on", "playing", "buffering"},
    "person": {"home"},
}
# The inactive states of other domains, and words that sensors use for "nothing is happening".
_INACTIVE_TEXT = """
off closed locked idle standby docked paused pause ok below away none nan no not false inactive
stop stopped finish finished end ended done complete completed ready initial sleep sleeping asleep
disconnected unplugged offline disabled disarmed clear empty full discharging unknown unavailable
"""
_INACTIVE_WORDS = frozenset(_INACTIVE_TEXT.split())


def as_number(value: Any) -> float | None:
    """Return a finite number, or None."""
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        return None
    return number if math.isfinite(number) and not isinstance(value, bool) else None


def is_active(state: State | None) -> bool:
    """Return whether an entity is on, open, armed or running. A number must be above 0."""
    if state is None or state.state in (STATE_UNAVAILABLE, STATE_UNKNOWN):
        return False
    if state.domain in _ONLY_ACTIVE:
        return state.state in _ONLY_ACTIVE[state.domain]
    if state.domain in _INACTIVE_STATES:
        return state.state not in _INACTIVE_STATES[state.domain]
    if (number := as_number(state.state)) is not None:
        return number > 0
    # Split states such as `program_ended`, `Not running` or `PowerOff` into words.
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", state.state).lower())
    return bool(words) and _INACTIVE_WORDS.isdisjoint(words)
