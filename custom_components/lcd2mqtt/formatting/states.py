"""What a state means, whatever its domain."""

import math
import re
from typing import Any

from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.core import State

# Home Assistant's frontend takes every state as active but a domain's resting ones.
_RESTING = {
    "alarm_control_panel": {"disarmed"},
    "alert": {"idle"},
    "climate": {"off"},
    "lock": {"locked"},
    "water_heater": {"off"},
}
# The frontend also colours a paused player and a person at work. Neither is "on" for a page.
_ONLY_ACTIVE = {
    "device_tracker": {"home"},
    "media_player": {"on", "playing", "buffering"},
    "person": {"home"},
}
# The other domains' resting states, and the words in which a sensor says that nothing goes on.
_RESTING_WORDS = """
off closed locked idle standby docked paused pause ok below away none nan no not false inactive
stop stopped finish finished end ended done complete completed ready initial sleep sleeping asleep
disconnected unplugged offline disabled disarmed clear empty full discharging unknown unavailable
"""
_AT_REST = frozenset(_RESTING_WORDS.split())


def as_number(value: Any) -> float | None:
    """Give a finite number, or None."""
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        return None
    return number if math.isfinite(number) and not isinstance(value, bool) else None


def is_active(state: State | None) -> bool:
    """Tell whether something is on, open, armed or at work. A number must be above 0."""
    if state is None or state.state in (STATE_UNAVAILABLE, STATE_UNKNOWN):
        return False
    if state.domain in _ONLY_ACTIVE:
        return state.state in _ONLY_ACTIVE[state.domain]
    if state.domain in _RESTING:
        return state.state not in _RESTING[state.domain]
    if (number := as_number(state.state)) is not None:
        return number > 0
    # Such as `program_ended`, `Not running` or `PowerOff`.
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", state.state).lower())
    return bool(words) and _AT_REST.isdisjoint(words)
