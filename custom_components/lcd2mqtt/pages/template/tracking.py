"""Renders a page's template for one display, now and at each change."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Final

import jinja2
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import config_validation as cv

from ...client import protocol
from ...compat import vol
from ...const import CONF_CONDITION, CONF_TEMPLATE, MISSING
from ...formatting.states import as_number, is_active
from ...home_context import HOME_CONTEXT
from ..reads import Reads
from ..watcher import ChangeWatcher
from . import marks, runtime
from .compiler import compiled
from .engine import Engine, async_report_unsupported
from .lcd import Lcd
from .mistakes import explain, unknown_names
from .source import entity_ids

HOME_ASSISTANT: Final = "Home Assistant"
"""The `field` of a failure that is not the page's fault."""

# Room in a payload for a page's other fields.
_MAX_CONTENT_BYTES = protocol.MAX_PAYLOAD_BYTES - 320
_MAX_RESULT = 256 * 1024


@dataclass(frozen=True, slots=True)
class Failure:
    """Why a page cannot be drawn."""

    field: str
    """`template`, `condition` or `HOME_ASSISTANT`."""
    message: str


type Outcome = str | Failure
"""A page's markup, which is empty while there is nothing to show, or a failure."""


@dataclass(frozen=True, slots=True)
class Source:
    """What a page draws, and when."""

    template: str
    condition: str | None = None
    while_on: str | None = None


def _render(field: str, template: jinja2.Template, lcd: Lcd) -> Outcome:
    runtime.MISSING_VALUES.set(runtime.MissingValues())
    pieces, size = [], 0
    try:
        for piece in template.generate(lcd=lcd, markup=runtime.markup):
            pieces.append(piece)
            if (size := size + len(piece)) > _MAX_RESULT:
                return Failure(field, f"its result exceeded maximum size of {_MAX_RESULT}")
    except Exception as err:  # noqa: BLE001 - a template can raise anything
        waiting = runtime.MISSING_VALUES.get().explains(err)
        return MISSING if waiting else Failure(field, explain(err))
    return "".join(pieces)


def _is_true(result: str) -> bool:
    with suppress(vol.Invalid):
        return cv.boolean(result if (number := as_number(result)) is None else number)
    return False


class Tracker:
    """Calls `listener` now and at each change, until it is stopped."""

    def __init__(
        self,
        hass: HomeAssistant,
        display: protocol.DisplayInfo,
        source: Source,
        listener: Callable[[Outcome], None],
    ) -> None:
        self.reads = Reads()
        self._hass = hass
        self._display = display
        self._source = source
        self._listener = listener
        self._home = hass.data[HOME_CONTEXT]
        self._page_entities = dict.fromkeys(entity_ids(source.template))
        self._engine = Engine(hass)
        self._templates: dict[str, jinja2.Template] = {}
        self._last_sent: tuple[Outcome, str, str] | None = None
        self._watcher = ChangeWatcher(hass, self._update)
        self._watcher.async_start()

    @callback
    def async_stop(self) -> None:
        """Stop rendering, and stop calling the listener."""
        self._watcher.async_stop()

    def unknown_names(self) -> list[str]:
        """Return a note for each unknown name in the template."""
        if (template := self._templates.get(CONF_TEMPLATE)) is None:
            return []
        return unknown_names(template.environment.parse(self._source.template), template.globals)

    def _update(self) -> Reads:
        self.reads = Reads()
        try:
            outcome = self._engine.run(self._draw, self.reads)
        except Exception as err:  # noqa: BLE001 - the page's own errors do not come this far
            async_report_unsupported(self._hass, err)
            outcome = Failure(HOME_ASSISTANT, "this release needs a newer lcd2mqtt integration")
        # The payload also has the language and time zone, so a change of those counts too.
        current = outcome, self._hass.config.language, self._hass.config.time_zone
        if current != self._last_sent:
            self._last_sent = current
            self._listener(outcome)
        return self.reads

    def _draw(self, environment: jinja2.Environment) -> Outcome:
        source = self._source
        for field, text in ((CONF_TEMPLATE, source.template), (CONF_CONDITION, source.condition)):
            try:
                if text is not None and field not in self._templates:
                    self._templates[field] = compiled(environment, text)
            except (jinja2.TemplateError, RecursionError, SyntaxError, ValueError) as err:
                return Failure(field, explain(err))
        outcome = self._draw_once()
        # An entity's short name depends on the page's other entities. Some of those are known only
        # after a render, so render again.
        if not self.reads.named.keys() <= self._page_entities.keys():
            self._page_entities = dict.fromkeys(entity_ids(source.template)) | self.reads.named
            outcome = self._draw_once()
        return outcome

    def _draw_once(self) -> Outcome:
        lcd = Lcd(self._hass, self._display, self._home, self._page_entities, self.reads)
        if self._source.while_on and not is_active(
            self.reads.state(self._hass, self._source.while_on)
        ):
            return ""
        if condition := self._templates.get(CONF_CONDITION):
            if isinstance(answer := _render(CONF_CONDITION, condition, lcd), Failure):
                return answer
            if not _is_true(answer):
                return ""
        result = _render(CONF_TEMPLATE, self._templates[CONF_TEMPLATE], lcd)
        if isinstance(result, Failure):
            return result
        markup = marks.to_markup(result)
        if (size := len(protocol.encode({"content": markup}))) > _MAX_CONTENT_BYTES:
            return Failure(CONF_TEMPLATE, f"its result is {size} bytes, over {_MAX_CONTENT_BYTES}")
        return markup if markup.strip() else ""


@callback
def async_render(hass: HomeAssistant, display: protocol.DisplayInfo, source: Source) -> Outcome:
    """Render a draft once."""
    outcomes: list[Outcome] = []
    Tracker(hass, display, source, outcomes.append).async_stop()
    return outcomes[0]
