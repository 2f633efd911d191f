"""The functions that a compiled template calls while it renders.

Every value that an expression reads passes through here, and missing ones are recorded. So we know
whether an error, or the word `unknown` in the result, was caused by a missing value.
"""

import math
import re
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass, field
from types import GeneratorType
from typing import Any

import jinja2
from homeassistant.core import State
from jinja2.utils import missing as no_object

from ...const import MISSING
from .marks import TAG, Verbatim, mark_text, unmark

NO_VALUE = ("unknown", "unavailable", "None", "nan", "NaN")
NO_VALUE_WORD = re.compile(r"\b(?:unknown|unavailable|none|nan)\b", re.IGNORECASE)
_BEFORE_A_UNIT = re.compile(rf"^(?:{'|'.join(NO_VALUE)})(?= )")
_LONGEST_LIST = 64  # Longer lists are not searched for missing values.


class Absent(jinja2.Undefined):
    """An undefined value that logs nothing.

    Jinja's own `Undefined` then comes only from an inline `if` without an `else`.
    """

    __slots__ = ()


@dataclass(slots=True)
class MissingValues:
    """The missing values that one expression has read, in lower case."""

    spellings: set[str] = field(default_factory=set)  # such as "unknown" or "none"
    real_words: set[str] = field(default_factory=set)  # the same words, where they were real text

    def explains(self, error: Exception) -> bool:
        """Return whether a missing value explains this error."""
        # A filter may find a None inside a value, where we cannot record it.
        return bool(self.spellings) or (isinstance(error, TypeError) and "NoneType" in str(error))

    def with_dashes(self, text: str) -> str:
        """Replace the missing values that were joined into this text with dashes."""
        if not (words := self.spellings - self.real_words):
            return text
        return NO_VALUE_WORD.sub(
            lambda word: MISSING if word[0].lower() in words else word[0], text
        )


MISSING_VALUES: ContextVar[MissingValues] = ContextVar("lcd2mqtt_missing_values")


def _missing_spelling(value: Any) -> str | None:
    """Return a missing value as a word, or None if the value is not missing."""
    if isinstance(value, str):
        return value.lower() if value in NO_VALUE and not isinstance(value, Verbatim) else None
    if isinstance(value, Absent):
        # An undefined variable is a mistake, but an undefined attribute may appear later.
        named = value._undefined_obj is no_object and value._undefined_hint is None
        return None if named else ""
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return str(value).lower()
    return None


def note_result(value: Any) -> Any:
    """Record missing values in the result of a filter or a method, and return the result."""
    if isinstance(value, GeneratorType):
        return (note_result(item) for item in value)
    items = value if isinstance(value, list | tuple) and len(value) <= _LONGEST_LIST else (value,)
    for item in items:
        if (
            spelling := _missing_spelling(item.state if isinstance(item, State) else item)
        ) is not None:
            MISSING_VALUES.get().spellings.add(spelling)
    return value


def note_value(value: Any) -> Any:
    """Record the value of a variable, an attribute or a function, and return it."""
    if isinstance(value, str) and _missing_spelling(value) is None:
        MISSING_VALUES.get().real_words.update(
            word.lower() for word in NO_VALUE_WORD.findall(value)
        )
        return value
    return note_result(value)


def note_with_unit(value: Any) -> Any:
    """Record a state that is followed by its unit, such as `unknown °C`, and return it."""
    if isinstance(value, str) and (found := _BEFORE_A_UNIT.match(value)):
        note_result(found[0])
        return value
    return note_value(value)


def note_literal(text: str) -> str:
    """Record a string that the author wrote, which is never a missing value."""
    kept: str = note_value(Verbatim(text))
    return kept


def _text(value: Any) -> Any:
    if isinstance(value, jinja2.Undefined):
        return MISSING if isinstance(value, Absent) else ""
    if _missing_spelling(value) is not None:
        return MISSING
    return MISSING_VALUES.get().with_dashes(value) if type(value) is str else value


def output(compute: Callable[[], Any]) -> Any:
    """Return the output of a `{{ … }}`. It is dashes if a missing value makes it fail."""
    outer = MISSING_VALUES.get()
    MISSING_VALUES.set(MissingValues())
    try:
        value = _text(compute())
    except Exception as err:
        if not MISSING_VALUES.get().explains(err):
            raise
        value = MISSING
    MISSING_VALUES.set(outer)
    return value


def statement(compute: Callable[[], Any]) -> Any:
    """Evaluate a statement's expression. Its missing values are kept, to explain later errors."""
    MISSING_VALUES.set(MissingValues())
    return compute()


def joined(value: Any) -> Any:
    """Return text that a statement has joined, with dashes for its missing values."""
    return (
        MISSING_VALUES.get().with_dashes(value)
        if type(value) is str and _missing_spelling(value) is None
        else value
    )


def plain(value: Any) -> Any:
    """Unmark tags before a comparison, so that the author's tags equal those in a value."""
    if isinstance(value, list | tuple):
        return type(value)(map(plain, value))
    return unmark(value) if isinstance(value, str) else value


def replaced(text: Any, old: Any, new: Any, count: int | None = None) -> str:
    """Replace as the filter does. A tag in `old` also finds that tag in a value."""
    whole, old, count = str(text), str(old), -1 if count is None else count
    whole = whole.replace(unmark(old), old) if TAG in old else whole
    return whole.replace(old, str(new), count)


def markup(value: Any) -> str:
    """Treat the tags in a value as real tags. This is `markup()` in a template."""
    return mark_text(str(_text(value)))
