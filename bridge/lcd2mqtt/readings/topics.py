"""Finds a value in a message of some other program, such as Zigbee2MQTT, Tasmota or a Shelly."""

import json
import math
import re
from typing import NamedTuple

from jmespath.exceptions import JMESPathError

from lcd2mqtt.common.text import decode_message
from lcd2mqtt.common.validation import quote
from lcd2mqtt.readings.model import NoValueError, Source

LARGEST_MESSAGE = 64 * 1024
_LONGEST_VALUE = 255
_LARGEST_NUMBER = 1e15
_NUMBER = re.compile(r"[-+]?(0|[1-9]\d*)([.,]\d+)?(e[-+]?\d{1,2})?", re.I | re.A)  # 007 is text
_NO_VALUE = ("", "nan", "none", "null", "unknown", "unavailable")

Value = bool | float | str


class Message(NamedTuple):
    """The newest message of a topic, and when it came. A huge one is cut just past the limit."""

    payload: bytes
    time: float


def value_in(payload: bytes, source: Source) -> Value:
    """Return the value that a source names, or raise `NoValueError`."""
    if len(payload) > LARGEST_MESSAGE:
        raise NoValueError("the message is over the limit of 64 KiB")
    text = decode_message(payload).strip()
    try:
        data = json.loads(text) if source.path or text.startswith(("{", '"')) else text
    except (ValueError, RecursionError):
        if source.path or text.startswith("{"):
            raise NoValueError(f"the message is not JSON: {quote(text)}") from None
        data = text
    try:
        found = source.path.search(data) if source.path else data
    # JMESPath lets Python's own errors through, as when it compares a number with a text.
    except (JMESPathError, ArithmeticError, ValueError, TypeError, RecursionError) as error:
        raise NoValueError(f"the path does not fit the message: {error!s:.100}") from None
    if found is None:
        raise NoValueError(f"the message has no such value{_keys_of(data)}")
    if isinstance(found, dict | list):
        raise NoValueError(f"this is several values, so name one with path{_keys_of(found)}")
    return found if isinstance(found, bool) else _number_or_text(str(found))


def _number_or_text(text: str) -> float | str:
    words = " ".join(text.encode(errors="replace").decode().split())
    if words.casefold() in _NO_VALUE:
        raise NoValueError(f"the value is {quote(words)}")
    number = float(words.replace(",", ".")) if _NUMBER.fullmatch(words) else math.nan
    return number if abs(number) < _LARGEST_NUMBER else words[:_LONGEST_VALUE]


def _keys_of(data: object) -> str:
    keys = list(data)[:12] if isinstance(data, dict) else []
    return f"; its keys are {', '.join(map(quote, keys))}" if keys else ""
