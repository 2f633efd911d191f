"""Finds text in markup that looks like a tag but will not work as one."""

from difflib import get_close_matches
from itertools import islice

from lcd2mqtt.common.errors import nearest
from lcd2mqtt.common.validation import quote
from lcd2mqtt.layout.glyphs.icons import icon_names
from lcd2mqtt.layout.markup import tags
from lcd2mqtt.layout.markup.parser import (
    LONGEST_CODE,
    MISSING,
    PAIRED,
    TAG,
    code_in,
    well_formed,
    without_codes,
)

_MOST_TAGS_CHECKED = 200
_MOST_MISTAKES = 5
_EXAMPLES = {
    "bar": "<bar 42 min=0 max=100 width=8>",
    "spark": "<spark 3,5,4 min=0 max=10>",
    "icon": "<icon bell>",
    "glyph": "<glyph 00,0a,1f,1f,0e,04,00,00>",
    "clock": "<clock %H:%M>",
    "countdown": "<countdown 2027-01-01T00:00>",
    "big": "<big>, <big 3> or <big 4>",
}


def mistakes(source: str) -> list[str]:
    """Describe the first few mistakes, in one sentence each."""
    found: dict[str, None] = {}
    if len((code_in(source) or "").encode(errors="replace")) > LONGEST_CODE:
        found[f"a QR code takes at most {LONGEST_CODE} bytes"] = None
    for tag in islice(TAG.finditer(without_codes(source)), _MOST_TAGS_CHECKED):
        name, argument = tag[2].lower(), (tag[3] or "").strip()
        if name == "qr":  # do not quote it, since it may hold a password
            found["a QR code is written as <qr>https://example.org</qr>"] = None
        elif len(found) < _MOST_MISTAKES and (why := _mistake(bool(tag[1]), name, argument)):
            found[f"{quote(tag[0])} {why}"] = None
    return list(found)[:_MOST_MISTAKES]


def _mistake(closing: bool, name: str, argument: str) -> str | None:
    known = sorted({*tags.READERS, *PAIRED, "lt", "qr"})
    if name not in known:
        return f"is not a tag; {nearest(name, known)}"
    if not well_formed(closing, name, argument):
        return f"is not well formed; write it as {_EXAMPLES.get(name, f'<{name}>')}"
    # A value that is missing for now is no mistake.
    if closing or name not in tags.READERS or tags.READERS[name](argument) or MISSING in argument:
        return None
    if name == "icon":
        return unknown_icon(argument)
    return f"has a value that cannot be used; write it as {_EXAMPLES[name]}" if argument else None


def unknown_icon(name: str) -> str:
    """Return the end of a sentence about a name that no icon has."""
    close = get_close_matches(name[:64].lower().removeprefix("mdi:"), icon_names(), 1, 0)
    return f"is not an icon; did you mean '{close[0]}'?"
