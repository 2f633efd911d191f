"""Separates the tags that a template's author wrote from text that came from values.

Each `<` that the author wrote is replaced by a special character, a "mark". So any `<` left in the
result came from a value, and is escaped. This works however many macros, blocks and filters the
text went through.
"""

import re
from datetime import datetime

from homeassistant.util import dt as dt_util

from ...client import protocol

# Lone surrogates: no state can hold one, since neither UTF-8 nor Home Assistant's JSON can.
TAG, _BREAK = "\udbf0", "\udbf1"

_TYPED_BREAK = re.compile(r"\\\\n|\\n")
# A quoted string may be a pattern or part of a comparison, so only known tags are marked there.
_QUOTED_TAG = re.compile(
    r"(?<!\(\?P)<(?=/?(?:bar|big|blink|center|clip|clock|countdown|fill|glyph|icon|invert|label|lt"
    r"|qr|right|scroll|spark|wrap)\b)",
    re.IGNORECASE,
)


class Verbatim(str):
    """Text that is never treated as a missing value, even if it reads `unknown`."""

    __slots__ = ()


def mark_text(text: str) -> str:
    """Mark the tags and typed line breaks of the template's own text."""
    text = _TYPED_BREAK.sub(lambda typed: _BREAK if len(typed[0]) == 2 else "\\n", text)
    return text.replace("<", TAG)


def mark_string(text: str) -> str:
    """Mark the tags in a string that the author wrote in quotes."""
    return _QUOTED_TAG.sub(TAG, text)


def unmark(text: str) -> str:
    """Turn marks back into the characters that the author wrote."""
    return text.replace(TAG, "<").replace(_BREAK, "\\n")


def countdown(until: datetime) -> str:
    """Return a marked `<countdown>` tag, which the bridge keeps running."""
    return f"{TAG}countdown {dt_util.as_utc(until).isoformat()}>"


def to_markup(result: str) -> str:
    """Turn a template's result into markup."""
    return protocol.escape_markup(result).replace(TAG, "<").replace(_BREAK, "\n")
