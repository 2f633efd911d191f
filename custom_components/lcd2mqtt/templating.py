"""Renders a page's Jinja to markup in which only the author has written tags.

Home Assistant's own engine does the rendering and the tracking. Before it sees the source:

- each `<` that the author wrote becomes a mark that no value holds. Any `<` in the result then
  came from a value and is escaped, however many macros, blocks and filters it went through;
- each `{{ … }}` is wrapped, so that a missing value becomes `--`;
- a row of nothing but statements and comments loses its line break;
- marks at both ends keep the engine from stripping the result or reading it as a number.

Every line keeps its number, so an error can say where it is.
"""

import logging
import math
import re
import traceback
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import jinja2
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.exceptions import TemplateError
from homeassistant.helpers.event import (
    TrackTemplate,
    TrackTemplateResult,
    async_track_template_result,
)
from homeassistant.helpers.template import Template, result_as_boolean

from . import protocol

MISSING = "--"

# Unicode sets its non-characters aside for a program's own use.
_TAG, _BREAK, _EDGE = "\ufdd0", "\ufdd1", "\ufdd2"
# Room in a payload for a page's other fields.
_MAX_CONTENT_BYTES = protocol.MAX_PAYLOAD_BYTES - 256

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
    rf"invalid input '(?:{_NO_VALUE})'|NoneType|'None' has no attribute|float NaN"
)
# These names mean something else inside the block that catches such complaints.
_MACRO_NAMES = re.compile(r"\b(?:caller|kwargs|varargs)\b")

_LEXER = jinja2.Environment(keep_trailing_newline=True)


@dataclass(frozen=True, slots=True)
class Failure:
    """Why a page cannot be drawn."""

    field: str
    """`template` or `condition`."""
    message: str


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
        if _CHOKED_ON_MISSING.search(str(err)):
            return MISSING
        raise


def _as_authors(text: str) -> str:
    text = _TYPED_BREAK.sub(lambda typed: _BREAK if len(typed[0]) == 2 else "\\n", text)
    return text.replace("<", _TAG)


def _markup(value: Any) -> str:
    """Let a value's tags count, where the author asks for that."""
    return _as_authors(str(_shown(value, False)))


_VARIABLES = {"markup": _markup, "_shown": _shown, "_forgiving": _forgiving}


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


def _rewrite(source: str) -> str:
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
            rewrite = {"data": _as_authors, "variable": _wrapped}.get(kind, str)
            parts.append(rewrite(text))
        parts.append("\n")
    return _EDGE + "".join(parts[:-1]) + _EDGE


def _finish(result: str) -> str:
    markup = protocol.escape_markup(result.replace(_EDGE, ""))
    return markup.replace(_TAG, "<").replace(_BREAK, "\n")


def _failure(field: str, error: TemplateError) -> Failure:
    cause = error.__cause__ or error
    if isinstance(cause, jinja2.TemplateSyntaxError):
        return Failure(field, f"line {cause.lineno}: {cause.message}")
    # Home Assistant quotes the whole source, which here is not as the author wrote it.
    message = re.sub(r" when \w+ template '.*' but", " but", str(error), flags=re.DOTALL)
    frames = traceback.extract_tb(cause.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == "<template>"]
    message = message.replace(_TAG, "<")
    return Failure(field, f"line {lines[-1]}: {message}" if lines else message)


def _check_syntax(hass: HomeAssistant, field: str, source: str) -> Failure | None:
    try:
        Template(_EDGE + source, hass).ensure_valid()
    except TemplateError as err:
        return _failure(field, err)
    return None


def _outcome(content: Any, condition: Any) -> str | Failure:
    if isinstance(condition, TemplateError):
        return _failure("condition", condition)
    if not result_as_boolean(condition):
        return ""
    if isinstance(content, TemplateError):
        return _failure("template", content)
    markup = _finish(content)
    if (size := len(protocol.encode({"content": markup}))) > _MAX_CONTENT_BYTES:
        return Failure("template", f"its result is {size} bytes, over {_MAX_CONTENT_BYTES}")
    return markup if markup.strip() else ""


@callback
def async_track_markup(
    hass: HomeAssistant,
    source: str,
    condition: str | None,
    listener: Callable[[str | Failure], None],
    *,
    quiet: bool = False,
) -> CALLBACK_TYPE:
    """Call `listener` now and at each change, until the returned function is called.

    It is given the page's markup, which is empty while there is nothing to show, or a failure.
    `quiet` keeps a draft's mistakes out of the log.
    """
    if failure := _check_syntax(hass, "template", source) or _check_syntax(
        hass, "condition", condition or ""
    ):
        listener(failure)
        return lambda: None

    content = Template(_rewrite(source), hass)
    gate = Template(condition, hass) if condition else None
    results: dict[Template | None, Any] = {None: True}
    tracked = [TrackTemplate(gate, None)] if gate else []
    tracked.append(TrackTemplate(content, _VARIABLES))

    @callback
    def changed(_event: object, updates: list[TrackTemplateResult]) -> None:
        results.update((update.template, update.result) for update in updates)
        listener(_outcome(results.get(content), results[gate]))

    tracker = async_track_template_result(
        hass,
        tracked,
        changed,
        log_fn=_log_draft if quiet else None,
        has_super_template=gate is not None,
    )
    tracker.async_refresh()
    return tracker.async_remove


def _log_draft(_level: int, message: str) -> None:
    logging.getLogger(__name__).debug("In a page's draft: %s", message)


@callback
def async_render_markup(hass: HomeAssistant, source: str, condition: str | None) -> str | Failure:
    """Render a draft once."""
    outcomes: list[str | Failure] = []
    async_track_markup(hass, source, condition, outcomes.append, quiet=True)()
    return outcomes[0]
