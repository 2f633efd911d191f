"""What a compiled page calls as it renders.

Every value that an expression reads passes through here. So whether an error or the word
`unknown` comes of a missing value is known from the values themselves.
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
from .marks import TAG, Own, as_authors, as_written

NO_VALUE = ("unknown", "unavailable", "None", "nan", "NaN")
NO_VALUE_WORD = re.compile(r"\b(?:unknown|unavailable|none|nan)\b", re.IGNORECASE)
_BEFORE_A_UNIT = re.compile(rf"^(?:{'|'.join(NO_VALUE)})(?= )")
_LONGEST_LIST = 64  # that is looked into


class Absent(jinja2.Undefined):
    """Undefined, without a line in the log. The plain class is an inline `if` with no `else`."""

    __slots__ = ()


@dataclass(slots=True)
class Evidence:
    """What one expression has read, in lower case."""

    lacking: set[str] = field(default_factory=set)  # how its missing values are spelled
    meant: set[str] = field(default_factory=set)  # such words that stood in real text

    def excuses(self, error: Exception) -> bool:
        """Tell whether an error is only that a source has no value now."""
        # A filter may meet a None inside a value, where nothing here sees it.
        return bool(self.lacking) or (isinstance(error, TypeError) and "NoneType" in str(error))

    def dashed(self, text: str) -> str:
        """Put dashes where missing values were joined into this text."""
        if not (words := self.lacking - self.meant):
            return text
        return NO_VALUE_WORD.sub(
            lambda word: MISSING if word[0].lower() in words else word[0], text
        )


EVIDENCE: ContextVar[Evidence] = ContextVar("lcd2mqtt_evidence")


def _lack(value: Any) -> str | None:
    """Give how a missing value is spelled, or None for any other."""
    if isinstance(value, str):
        return value.lower() if value in NO_VALUE and not isinstance(value, Own) else None
    if isinstance(value, Absent):
        # A bare name that is not defined is a mistake, whereas an attribute may come later.
        named = value._undefined_obj is no_object and value._undefined_hint is None
        return None if named else ""
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return str(value).lower()
    return None


def passed(value: Any) -> Any:
    """Note what a filter or a method gave."""
    if isinstance(value, GeneratorType):
        return (passed(item) for item in value)
    items = value if isinstance(value, list | tuple) and len(value) <= _LONGEST_LIST else (value,)
    for item in items:
        if (lack := _lack(item.state if isinstance(item, State) else item)) is not None:
            EVIDENCE.get().lacking.add(lack)
    return value


def read(value: Any) -> Any:
    """Note what a name, an attribute or a function gave."""
    if isinstance(value, str) and _lack(value) is None:
        EVIDENCE.get().meant.update(word.lower() for word in NO_VALUE_WORD.findall(value))
        return value
    return passed(value)


def read_with_unit(value: Any) -> Any:
    """Note a state that has its unit behind it."""
    if isinstance(value, str) and (found := _BEFORE_A_UNIT.match(value)):
        passed(found[0])
        return value
    return read(value)


def own(text: str) -> str:
    """Note the author's own words."""
    kept: str = read(Own(text))
    return kept


def _text(value: Any) -> Any:
    if isinstance(value, jinja2.Undefined):
        return MISSING if isinstance(value, Absent) else ""
    if _lack(value) is not None:
        return MISSING
    return EVIDENCE.get().dashed(value) if type(value) is str else value


def shown(compute: Callable[[], Any]) -> Any:
    """Give what stands in the place of a `{{ … }}`."""
    outer = EVIDENCE.get()
    EVIDENCE.set(Evidence())
    try:
        value = _text(compute())
    except Exception as err:
        if not EVIDENCE.get().excuses(err):
            raise
        value = MISSING
    EVIDENCE.set(outer)
    return value


def stated(compute: Callable[[], Any]) -> Any:
    """Give the value of a statement's expression. The evidence stays, for an error in its wake."""
    EVIDENCE.set(Evidence())
    return compute()


def joined(value: Any) -> Any:
    """Give text that a statement has put together."""
    return EVIDENCE.get().dashed(value) if type(value) is str and _lack(value) is None else value


def plain(value: Any) -> Any:
    """Give something to compare, in which a tag is the same whoever wrote it."""
    if isinstance(value, list | tuple):
        return type(value)(map(plain, value))
    return as_written(value) if isinstance(value, str) else value


def replaced(text: Any, old: Any, new: Any, count: int | None = None) -> str:
    """Replace as the filter does. A tag in `old` also finds that tag in a value."""
    whole, old, count = str(text), str(old), -1 if count is None else count
    whole = whole.replace(as_written(old), old) if TAG in old else whole
    return whole.replace(old, str(new), count)


def markup(value: Any) -> str:
    """Let a value's tags count, where the author asks for that."""
    return as_authors(str(_text(value)))
