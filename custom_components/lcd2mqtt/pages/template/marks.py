"""Tells the author's tags from a value's text.

Each `<` that the author wrote becomes a mark. Any `<` in the result then came from a value and is
escaped, however many macros, blocks and filters it went through.
"""

import re
from datetime import datetime

from homeassistant.util import dt as dt_util

from ...client import protocol

# Lone surrogates: no state can hold one, since neither UTF-8 nor Home Assistant's JSON can.
TAG, _BREAK = "\udbf0", "\udbf1"

_TYPED_BREAK = re.compile(r"\\\\n|\\n")
# A quoted string may be a pattern or something to compare with, so only a tag's name counts there.
_QUOTED_TAG = re.compile(
    r"(?<!\(\?P)<(?=/?(?:bar|big|blink|center|clip|clock|countdown|fill|glyph|icon|invert|label|lt"
    r"|qr|right|scroll|spark|wrap)\b)",
    re.IGNORECASE,
)


class Own(str):
    """Text that is meant as it stands, even if it reads `unknown`."""

    __slots__ = ()


def as_authors(text: str) -> str:
    """Mark the tags and typed line breaks of the template's own text."""
    text = _TYPED_BREAK.sub(lambda typed: _BREAK if len(typed[0]) == 2 else "\\n", text)
    return text.replace("<", TAG)


def as_quoted(text: str) -> str:
    """Mark the tags in a string that the author wrote in quotes."""
    return _QUOTED_TAG.sub(TAG, text)


def as_written(text: str) -> str:
    """Take the marks out again."""
    return text.replace(TAG, "<").replace(_BREAK, "\\n")


def countdown(until: datetime) -> str:
    """Return a marked `<countdown>` tag, which the bridge keeps running."""
    return f"{TAG}countdown {dt_util.as_utc(until).isoformat()}>"


def to_markup(result: str) -> str:
    """Turn a template's result into markup."""
    return protocol.escape_markup(result).replace(TAG, "<").replace(_BREAK, "\n")
