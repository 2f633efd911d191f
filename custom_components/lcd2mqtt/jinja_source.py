"""Rewrites a page's Jinja so that only its author writes tags.

Home Assistant's own engine does the rendering. Before it sees the source:

- each `<` that the author wrote becomes a mark that no value holds. Any `<` in the result then
  came from a value and is escaped, however many macros, blocks and filters it went through;
- each `{{ … }}` is wrapped, so that a missing value becomes `--`;
- a row of nothing but statements and comments loses its line break;
- marks at both ends keep the engine from stripping the result or reading it as a number.

Every line keeps its number, so an error can say where it is.
"""

import math
import re
from collections.abc import Callable, Iterator
from typing import Any

import jinja2

from . import protocol

MISSING = "--"

# Unicode sets its non-characters aside for a program's own use.
_TAG, _BREAK, EDGE = "\ufdd0", "\ufdd1", "\ufdd2"

_TYPED_BREAK = re.compile(r"\\\\n|\\n")
# A quoted string may be a pattern or something to compare with, so only a tag's name counts there.
_QUOTED_TAG = re.compile(
    r"(?<!\(\?P)<(?=/?(?:bar|big|blink|center|clip|clock|countdown|fill|glyph|icon|invert|lt|right"
    r"|scroll|spark|wrap)\b)",
    re.IGNORECASE,
)
_NO_VALUE = r"(?i:unknown|unavailable|nan)|None"
_MISSING_VALUE = re.compile(_NO_VALUE)
_MISSING_BEFORE_UNIT = re.compile(rf"^(?:{_NO_VALUE})(?= )")
# How filters and operators complain of a missing value.
_CHOKED_ON_MISSING = re.compile(
    rf"invalid input '(?:{_NO_VALUE})'|NoneType|'None' has no attribute|None has no element"
    r"|float NaN"
)
# These names mean something else inside the block that catches such complaints.
_MACRO_NAMES = re.compile(r"\b(?:caller|kwargs|varargs)\b")

_LEXER = jinja2.Environment(keep_trailing_newline=True)


def lacks_a_value(error: Exception) -> bool:
    """Tell whether an error is only that a source has no value now."""
    return bool(_CHOKED_ON_MISSING.search(str(error)))


def _shown(value: Any, with_unit: bool) -> Any:
    if isinstance(value, jinja2.Undefined):
        # The plain class is an inline `if` without an `else`; Home Assistant's is a subclass.
        return "" if type(value) is jinja2.Undefined else MISSING
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return MISSING
    if isinstance(value, str):
        if _MISSING_VALUE.fullmatch(value):
            return MISSING
        if with_unit:
            return _MISSING_BEFORE_UNIT.sub(MISSING, value)
    return value


def _forgiving(caller: Callable[[], str]) -> str:
    try:
        return caller()
    except (TypeError, ValueError, jinja2.UndefinedError) as err:
        if lacks_a_value(err):
            return MISSING
        raise


def _as_authors(text: str) -> str:
    text = _TYPED_BREAK.sub(lambda typed: _BREAK if len(typed[0]) == 2 else "\\n", text)
    return text.replace("<", _TAG)


def _markup(value: Any) -> str:
    """Let a value's tags count, where the author asks for that."""
    return _as_authors(str(_shown(value, False)))


VARIABLES = {"markup": _markup, "_shown": _shown, "_forgiving": _forgiving}


def _pieces(source: str) -> Iterator[tuple[str, str]]:
    """Split a source into `data`, `variable`, `block`, `comment` and `raw` pieces, losing none."""
    position = 0
    opened: list[str] = []
    for _, token, text in _LEXER.lex(source):
        # The lexer leaves out the white space that a `-` strips, and may add it to a tag's end.
        text = text if token in ("data", "whitespace", "comment") else text.strip()
        start = source.index(text, position)
        if start > position:
            yield "data", source[position:start]
        position = start + len(text)
        kind, _, edge = token.partition("_")
        if kind in ("data", "raw"):
            yield kind, text
            continue
        opened.append(_QUOTED_TAG.sub(_TAG, text) if token == "string" else text)
        if edge == "end":
            yield kind, "".join(opened)
            opened.clear()
    yield "data", source[position:]


def _wrapped(variable: str) -> str:
    before = variable[2] if variable[2] in "-+" else ""
    after = "-" if variable[-3] == "-" else ""
    expression = variable[2 + len(before) : -2 - len(after)]
    shown = f"_shown(({expression}), {'with_unit' in expression})"
    if _MACRO_NAMES.search(expression):
        return f"{{{{{before} {shown} {after}}}}}"
    return f"{{%{before} call _forgiving() %}}{{{{ {shown} }}}}{{% endcall {after}%}}"


def _takes_no_row(row: list[tuple[str, str]]) -> bool:
    """Whether a row is only statements, whose white space the author has not taken in hand."""
    solid = [(kind, text) for kind, text in row if text.strip()]
    return bool(solid) and all(
        kind in ("block", "comment") and text[2] not in "-+" and text[-3] not in "-+"
        for kind, text in solid
    )


def rewrite(source: str) -> str:
    """Give the source to render, with `VARIABLES`. Its syntax must be sound."""
    rows: list[list[tuple[str, str]]] = [[]]
    for kind, text in _pieces(re.sub(r"\r\n?", "\n", source)):
        first, *others = text.split("\n") if kind == "data" else [text]
        rows[-1].append((kind, first))
        rows.extend([(kind, line)] for line in others)
    parts = []
    for row in rows:
        if _takes_no_row(row):
            parts += [text for kind, text in row if kind != "data"]
            parts.append("{#\n#}")
            continue
        for kind, text in row:
            change = {"data": _as_authors, "variable": _wrapped}.get(kind, str)
            parts.append(change(text))
        parts.append("\n")
    return EDGE + "".join(parts[:-1]) + EDGE


def to_markup(result: str) -> str:
    """Turn the result of a rewritten source into markup."""
    markup = protocol.escape_markup(result.replace(EDGE, ""))
    return markup.replace(_TAG, "<").replace(_BREAK, "\n")


def as_written(text: str) -> str:
    """Take the marks out of an error's message."""
    return text.replace(_TAG, "<").replace(_BREAK, "\\n").replace(EDGE, "")
