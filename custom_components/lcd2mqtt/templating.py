"""Follows a page's template and condition, through Home Assistant's own tracker.

Each is rendered inside a guard that turns an error into a result. Left to the tracker, an error
would be logged with the rewritten source, and a second error after it would go unreported.
"""

import re
import traceback
from collections.abc import Callable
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

from . import jinja_source, protocol
from .const import CONF_CONDITION, CONF_TEMPLATE, LOGGER

# What the guard gives instead of a result. Neither counts as true in a condition.
_FAILED, _WAITING = "\ufdd3", "\ufdd4"
# Room in a payload for a page's other fields.
_MAX_CONTENT_BYTES = protocol.MAX_PAYLOAD_BYTES - 256


@dataclass(frozen=True, slots=True)
class Failure:
    """Why a page cannot be drawn."""

    field: str
    """`template` or `condition`."""
    message: str


def _explain(error: BaseException) -> str:
    if isinstance(error, jinja2.TemplateSyntaxError):
        return f"line {error.lineno}: {error.message}"
    # Home Assistant quotes the whole source, which here is not as the author wrote it.
    message = re.sub(r" when \w+ template '.*' but", " but", str(error), flags=re.DOTALL)
    message = jinja_source.as_written(message or type(error).__name__)
    # Jinja puts a template's own line numbers into a traceback only as it leaves the template.
    for frame, line in reversed(list(traceback.walk_tb(error.__traceback__))):
        if (template := frame.f_globals.get("__jinja_template__")) and template.name is None:
            return f"line {template.get_corresponding_lineno(line)}: {message}"
    return message


def _guard(caller: Callable[[], str]) -> str:
    try:
        return caller()
    except Exception as err:  # noqa: BLE001 - a template can raise anything
        return _WAITING if jinja_source.lacks_a_value(err) else _FAILED + _explain(err)


_VARIABLES = {**jinja_source.VARIABLES, "_guard": _guard}


def _guarded(hass: HomeAssistant, source: str) -> Template:
    return Template(f"{{% call _guard() %}}{source}{{% endcall %}}", hass)


def _check_syntax(hass: HomeAssistant, field: str, source: str) -> Failure | None:
    try:
        Template(jinja_source.EDGE + source, hass).ensure_valid()
    except TemplateError as err:
        return Failure(field, _explain(err.__cause__ or err))
    return None


def _failure(field: str, result: object) -> Failure | None:
    if isinstance(result, TemplateError):
        return Failure(field, _explain(result.__cause__ or result))
    if isinstance(result, str) and result.startswith(_FAILED):
        return Failure(field, result.removeprefix(_FAILED))
    return None


def _outcome(content: Any, condition: Any) -> str | Failure:
    if not result_as_boolean(condition):
        return _failure(CONF_CONDITION, condition) or ""
    if failure := _failure(CONF_TEMPLATE, content):
        return failure
    if content == _WAITING:
        return jinja_source.MISSING
    markup = jinja_source.to_markup(content)
    if (size := len(protocol.encode({"content": markup}))) > _MAX_CONTENT_BYTES:
        return Failure(CONF_TEMPLATE, f"its result is {size} bytes, over {_MAX_CONTENT_BYTES}")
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
    if failure := _check_syntax(hass, CONF_TEMPLATE, source) or _check_syntax(
        hass, CONF_CONDITION, condition or ""
    ):
        listener(failure)
        return lambda: None

    content = _guarded(hass, jinja_source.rewrite(source))
    gate = _guarded(hass, condition) if condition else None
    results: dict[Template | None, Any] = {None: True}
    tracked = [TrackTemplate(gate, _VARIABLES)] if gate else []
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
    LOGGER.debug("In a page's draft: %s", message)


@callback
def async_render_markup(hass: HomeAssistant, source: str, condition: str | None) -> str | Failure:
    """Render a draft once."""
    outcomes: list[str | Failure] = []
    async_track_markup(hass, source, condition, outcomes.append, quiet=True)()
    return outcomes[0]
