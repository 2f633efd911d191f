"""Reads a JSON object, even if a shell, Python or a word processor has changed its quotes.

A damaged object is recognised by its start: a brace, one of the topic's keys and a colon. It must
be flat, with no nested values. Anything ambiguous is refused.
"""

import json
import re
from collections.abc import Collection, Iterable, Iterator
from typing import Any

import voluptuous as vol

from lcd2mqtt.common.validation import quote

_JSON_START = re.compile(r'\s*+\{\s*+"')
_QUOTE = "[\"'“”„‘’]"
_KEY = rf"\s*+{_QUOTE}?([A-Za-z_]\w{{0,63}}+){_QUOTE}?\s*+[:=]"
_START = re.compile(rf"\s*+['\"]?\{{\s*+\\*+{_QUOTE}?(\w++)(?:\\*+{_QUOTE}|\s*+[:=])")
_END = rf"(?=\s*+(?:,{_KEY}|(?:,\s*+)?\Z))"
_NEXT_KEY = re.compile(rf"{_KEY}\s*+")
_BETWEEN = re.compile(r"\s*+(?:,\s*+)?")
# An apostrophe looks like a closing quote. So a quote ends a value only before the next key.
_QUOTED = re.compile(
    rf"(?:\"((?:[^\"\\]|\\.)*+)\"|['“”„‘’]((?:[^\\]|\\.)*?)['“”‘’]){_END}", re.DOTALL
)
_AFTER_A_BARE_VALUE = re.compile(rf",{_KEY}")
_LOST_COMMA = re.compile(rf"{_QUOTE}\s*+:")
_ESCAPE = re.compile(
    r"\\(?:(?:x|u\w\w|U00(?:0\w|10)\w\w)\w\w|[\\'\"/nrt])".replace(r"\w", "[0-9a-fA-F]")
)
_ESCAPED = {"n": "\n", "r": "\r", "t": "\t"}


def read_object(text: str, keys: Collection[str]) -> object | None:
    """Return the object, or None for other text. A broken one raises `voluptuous.Invalid`."""
    if _JSON_START.match(text):
        try:
            return _json(text)
        except json.JSONDecodeError as error:
            cause = f"broken JSON at character {error.pos + 1}: {error.msg}"
        try:
            return _loose(text, keys)
        except vol.Invalid:
            raise vol.Invalid(cause) from None
    start = _START.match(text)
    return _loose(text, keys) if start and start[1].casefold() in keys else None


def _json(text: str) -> object:
    try:
        # Numbers stay as written, so that a message of 1.50 keeps its zero.
        return json.loads(
            text,
            strict=False,  # a real line break inside a string is meant as one
            parse_int=str,
            parse_float=str,
            parse_constant=str,
            object_pairs_hook=_no_repeats,
        )
    except RecursionError:
        raise vol.Invalid("the JSON is nested too deeply") from None


def _no_repeats(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    keys: dict[str, Any] = {}
    for key, value in pairs:
        if key in keys:
            raise vol.Invalid(f"the key {quote(key)} is given twice")
        keys[key] = value
    return keys


def _loose(text: str, keys: Collection[str]) -> dict[str, Any]:
    text = text.strip()
    if text[0] != "{":  # Windows passes single quotes on, and some senders encode twice
        text = text[1:].removesuffix(text[0])
    if not text.endswith("}"):
        raise _unclear("it does not end with }")
    inside = text[1:-1].strip()
    while inside.startswith("\\") and (bared := re.sub(r"\\([\\\"'])", r"\1", inside)) != inside:
        inside = bared
    return _no_repeats(_pairs(inside, keys))


def _pairs(text: str, keys: Collection[str]) -> Iterator[tuple[str, str | None]]:
    at = 0
    while at < len(text):
        if (key := _NEXT_KEY.match(text, at)) is None:
            raise _unclear(f"a key and a colon are expected at {quote(text[at:])}")
        value: str | None
        if quoted := _QUOTED.match(text, key.end()):
            if quoted[2] and _LOST_COMMA.search(quoted[2]):
                raise _unclear(f"a comma seems to be missing after {key[1]}")
            value, at = _unescaped(quoted[1] or quoted[2] or ""), quoted.end()
        else:
            following = _AFTER_A_BARE_VALUE.search(text, key.end())
            at = following.start() if following else len(text)
            value = _bare(key[1], text[key.end() : at].strip())
            if following and following[1].casefold() not in keys:
                raise _unclear(f"{quote(following[1])} may be a mistyped key, or part of {key[1]}")
        yield key[1], value
        if between := _BETWEEN.match(text, at):
            at = between.end()


def _bare(key: str, value: str) -> str | None:
    value = value.removesuffix(",")
    if not value or re.match(rf"{_QUOTE}|[\[{{]", value) or _LOST_COMMA.search(value):
        raise _unclear(f"the value of {key} is missing, or its end is unclear")
    return None if value in ("null", "None") else value


def _unescaped(value: str) -> str:
    def character(escape: re.Match[str]) -> str:
        code = escape[0][1:]
        return chr(int(code[1:], 16)) if len(code) > 1 else _ESCAPED.get(code, code)

    # JSON writes an emoji as a surrogate pair.
    halves = _ESCAPE.sub(character, value).encode("utf-16-le", "surrogatepass")
    return halves.decode("utf-16-le", "replace")


def _unclear(why: str) -> vol.Invalid:
    return vol.Invalid(
        f"this is not quite JSON, and {why}; put keys and text in double quotes, "
        "and check that the shell keeps the quotes"
    )
