"""Validators that the configuration and the payloads share.

They take a value as people type it, so `"1,5"` is a number and `On` is true, and each
failure says what was expected.
"""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import voluptuous as vol

from lcd2mqtt.common.errors import nearest

_NUMBER = re.compile(r"[-+]?(\d{1,20}([.,]\d{0,20})?|[.,]\d{1,20})(e[-+]?\d{1,3})?", re.I | re.A)
_TRUTH = {
    **dict.fromkeys(("on", "true", "yes", "1"), True),
    **dict.fromkeys(("off", "false", "no", "0"), False),
}
_LONGEST_QUOTE = 40


def quote(value: object) -> str:
    """Show a value in a message, briefly and on one line."""
    if isinstance(value, Mapping):
        return "a mapping"
    if isinstance(value, list):
        return "a list"
    if value is None or value == "":
        return "nothing"
    shown = str(value)
    return repr(shown if len(shown) <= _LONGEST_QUOTE else shown[:_LONGEST_QUOTE] + "…")


def string(value: object) -> str:
    """Validate text. A number or boolean is converted to text."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str | int | float):
        return str(value)
    raise vol.Invalid(f"expected text, not {quote(value)}")


def line(value: object) -> str:
    """Validate a short text with no control characters."""
    typed = string(value)
    if len(typed) > 1024 or re.search(r"[\0-\x1f\ud800-\udfff]", typed):
        raise vol.Invalid("expected one line of text")
    return typed


def boolean(value: object) -> bool:
    """Validate on/off, true/false, yes/no or 1/0, in any case."""
    if (truth := _TRUTH.get(_word(value))) is None:
        raise vol.Invalid(f"expected ON or OFF (or true or false), not {quote(value)}")
    return truth


def is_boolean(value: object) -> bool:
    """Return whether `boolean` would take the value."""
    return _word(value) in _TRUTH


def is_off(value: object) -> bool:
    """Return whether `boolean` would take the value as false."""
    return _TRUTH.get(_word(value)) is False


def number(low: float, high: float) -> Callable[[object], float]:
    """Return a validator for a finite number in a range, with a decimal point or comma."""

    def check(value: object) -> float:
        word = _word(value)
        result = float(word.replace(",", ".")) if _NUMBER.fullmatch(word) else math.nan
        if not low <= result <= high:
            raise vol.Invalid(f"expected a number from {low:.9g} to {high:.9g}, not {quote(value)}")
        return result

    return check


def integer(low: int, high: int) -> Callable[[object], int]:
    """Return a validator for a whole number in a range, in decimal or with 0x."""

    def check(value: object) -> int:
        word = _word(value)
        if re.fullmatch(r"0x[0-9a-f]{1,8}|[0-9]{1,10}", word):
            result = int(word, 16 if "x" in word else 10)
            if low <= result <= high:
                return result
        raise vol.Invalid(f"expected a whole number from {low} to {high}, not {quote(value)}")

    return check


def choice(names: Iterable[str]) -> Callable[[object], str]:
    """Return a validator for these names. It ignores case, and gives the proper spelling."""
    proper = {name.casefold(): name for name in names}

    def check(value: object) -> str:
        if (name := proper.get(_word(value))) is None:
            hint = nearest(_word(value), proper.values())
            raise vol.Invalid(f"{quote(value)} is not known; {hint}")
        return name

    return check


def section(
    fields: Mapping[Any, Any], *, secret: bool = False
) -> Callable[[object], dict[str, Any]]:
    """Return a validator for a mapping with these keys, in any case.

    A key with no value counts as absent. In a `secret` section, errors do not quote an unknown key,
    because it may be a misplaced password.
    """
    schema = vol.Schema(dict(fields))
    known = [str(key) for key in fields]

    def check(value: object) -> dict[str, Any]:
        if not isinstance(value, Mapping):
            given = "" if secret else f", not {quote(value)}"
            raise vol.Invalid(f"expected a mapping of {', '.join(known)}{given}")
        folded: dict[str, Any] = {}
        for key, item in value.items():
            name = _word(key)
            if name not in known:
                shown = "" if secret else f" {quote(key)}"
                raise UnknownKey(f"unknown key{shown}; {nearest(name, known)}", [name])
            if name in folded:
                raise vol.Invalid("is given twice", [name])
            folded[name] = item
        result: dict[str, Any] = schema({k: v for k, v in folded.items() if v is not None})
        return result

    return check


@contextmanager
def under(key: str | int) -> Iterator[None]:
    """Add this key to the path of any validation error raised inside the block."""
    try:
        yield
    except vol.Invalid as error:
        error.prepend([key])
        raise


class UnknownKey(vol.Invalid):
    """An unknown key. Its path ends in that key, which is used to find the line but not shown."""


def explain(error: vol.Invalid) -> str:
    """Say which field is wrong, and why."""
    if isinstance(error, vol.MultipleInvalid):
        error = error.errors[0]
    path = error.path[:-1] if isinstance(error, UnknownKey) else error.path
    cause = "is required" if isinstance(error, vol.RequiredFieldInvalid) else error.msg
    field = ".".join(str(step)[:64] for step in path)
    return f"{field}: {cause}" if field else cause


def _word(value: object) -> str:
    return str(value).strip().casefold() if isinstance(value, str | int | float) else ""
