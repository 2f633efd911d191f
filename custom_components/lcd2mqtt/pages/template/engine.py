"""The only module that uses Home Assistant's template engine, which changes between releases.

Its names are looked up when they are used, not at import. So a change in Home Assistant breaks only
the rendering of pages, and the rest of the integration keeps working.
"""

from collections.abc import Callable
from contextvars import copy_context

import jinja2
from homeassistant.const import __version__ as home_assistant_version
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers import template

from ...const import DOMAIN, LOGGER
from ..reads import Reads

_ISSUE = "templates_unsupported"


class Engine:
    """Renders a page inside a tiny Home Assistant template, `{{ draw() }}`.

    This way Home Assistant records every state that the page reads, but it does not strip the
    result or log the page's errors.
    """

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._template: template.Template | None = None

    def run[T](self, draw: Callable[[jinja2.Environment], T], reads: Reads) -> T:
        """Call `draw` with Home Assistant's Jinja environment, and add what it read to `reads`."""
        results: list[T] = []

        @jinja2.pass_environment
        def call(environment: jinja2.Environment) -> None:
            results.append(copy_context().run(draw, environment))

        self._template = self._template or template.Template("{{ draw() }}", self._hass)
        info = self._template.async_render_to_info({"draw": call})
        info.result()  # raises the error, if there was one
        reads.entities |= info.entities
        reads.domains |= info.domains | info.domains_lifecycle
        reads.all_states = info.all_states or info.all_states_lifecycle
        reads.clock |= info.has_time
        return results[0]


@callback
def async_report_unsupported(hass: HomeAssistant, error: Exception) -> None:
    """Raise one repair for all pages. It disappears at the restart after an update."""
    issue = ir.async_get(hass).async_get_issue(DOMAIN, _ISSUE)
    if issue is None or not issue.active:
        LOGGER.error("Pages do not work with this release of Home Assistant", exc_info=error)
        ir.async_create_issue(
            hass,
            DOMAIN,
            _ISSUE,
            is_fixable=False,
            severity=ir.IssueSeverity.ERROR,
            translation_key=_ISSUE,
            translation_placeholders={"version": home_assistant_version, "error": repr(error)},
        )
