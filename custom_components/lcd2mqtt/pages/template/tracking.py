"""Renders a template and its condition for one display, and records what they read."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Final

import jinja2
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv

from ...client import protocol
from ...compat import vol
from ...const import CONF_CONDITION, CONF_TEMPLATE, MISSING
from ...formatting.states import as_number
from ...home_context import HOME_CONTEXT
from ..reads import Reads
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
    """`template`, `condition`, `parts` or `HOME_ASSISTANT`."""
    message: str


type Outcome = str | Failure
"""A page's markup, which is empty while there is nothing to show, or a failure."""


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


class Renderer:
    """Renders a template as often as asked. It is compiled only once."""

    def __init__(
        self,
        hass: HomeAssistant,
        display: protocol.DisplayInfo,
        template: str,
        condition: str | None = None,
    ) -> None:
        self.reads = Reads()
        """What the last render has read."""
        self.condition_is_false = False
        self._hass = hass
        self._display = display
        self._source = template
        self._condition = condition
        self._home = hass.data[HOME_CONTEXT]
        self._page_entities = dict.fromkeys(entity_ids(template))
        self._engine = Engine(hass)
        self._templates: dict[str, jinja2.Template] = {}

    def unknown_names(self) -> list[str]:
        """Return a note for each unknown name in the template."""
        if (template := self._templates.get(CONF_TEMPLATE)) is None:
            return []
        return unknown_names(template.environment.parse(self._source), template.globals)

    def render(self) -> Outcome:
        """Return the markup for the present states."""
        self.reads, self.condition_is_false = Reads(), False
        try:
            return self._engine.run(self._draw, self.reads)
        except Exception as err:  # noqa: BLE001 - the page's own errors do not come this far
            async_report_unsupported(self._hass, err)
            return Failure(HOME_ASSISTANT, "this release needs a newer lcd2mqtt integration")

    def _draw(self, environment: jinja2.Environment) -> Outcome:
        for field, text in ((CONF_TEMPLATE, self._source), (CONF_CONDITION, self._condition)):
            try:
                if text is not None and field not in self._templates:
                    self._templates[field] = compiled(environment, text)
            except (jinja2.TemplateError, RecursionError, SyntaxError, ValueError) as err:
                return Failure(field, explain(err))
        outcome = self._draw_once()
        # An entity's short name depends on the page's other entities. Some of those are known only
        # after a render, so render again.
        if not self.reads.named.keys() <= self._page_entities.keys():
            self._page_entities = dict.fromkeys(entity_ids(self._source)) | self.reads.named
            outcome = self._draw_once()
        return outcome

    def _draw_once(self) -> Outcome:
        lcd = Lcd(self._hass, self._display, self._home, self._page_entities, self.reads)
        if condition := self._templates.get(CONF_CONDITION):
            if isinstance(answer := _render(CONF_CONDITION, condition, lcd), Failure):
                return answer
            if not _is_true(answer):
                self.condition_is_false = True
                return ""
        result = _render(CONF_TEMPLATE, self._templates[CONF_TEMPLATE], lcd)
        if isinstance(result, Failure):
            return result
        markup = marks.to_markup(result)
        if (size := len(protocol.encode({"content": markup}))) > _MAX_CONTENT_BYTES:
            return Failure(CONF_TEMPLATE, f"its result is {size} bytes, over {_MAX_CONTENT_BYTES}")
        return markup if markup.strip() else ""
