"""Checks a night, as a message, the configuration and the state file give it."""

import re
from datetime import time

import voluptuous as vol

from lcd2mqtt.common.validation import number, quote, section, string
from lcd2mqtt.locales import time_zone
from lcd2mqtt.model.night import Night

_TIME = re.compile(r"(\d\d?)(?:[:.h](\d\d)(?::\d\d)?)? ?([ap]m)?", re.I | re.A)


def _time(value: object) -> time:
    if found := _TIME.fullmatch(string(value).strip()):
        hour, minute, half = int(found[1]), int(found[2] or 0), (found[3] or "").lower()
        if minute < 60 and (1 <= hour <= 12 if half else hour * 60 + minute <= 24 * 60):
            return time(hour % 12 + 12 * (half == "pm") if half else hour % 24, minute)
    raise vol.Invalid(f"expected a time of day such as 22:30, not {quote(value)}")


def _percent(value: object) -> int:
    percent = number(0, 100)(string(value).strip().removesuffix("%"))
    return max(round(percent), percent > 0)


_FIELDS = {
    vol.Required("from"): _time,
    vol.Required("until"): _time,
    "brightness": _percent,
    "time_zone": time_zone,
}
_NIGHT = section(_FIELDS)
NIGHT_KEYS = tuple(map(str, _FIELDS))


def parse_night(value: object) -> Night:
    """Validate `{"from": "22:30", "until": "06:30", "brightness": 10}`."""
    keys = _NIGHT(value)
    if keys["from"] == keys["until"]:
        raise vol.Invalid("must be another time than from", ["until"])
    return Night(keys.pop("from"), keys.pop("until"), **keys)
