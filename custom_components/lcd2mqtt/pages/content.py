"""Renders what a page shows, from its parts or its template, now and at each change."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from homeassistant.core import HomeAssistant, callback

from ..client import protocol
from ..const import CONF_PARTS, CONF_TEMPLATE, LOGGER, MISSING
from . import parts
from .reads import Reads
from .rows import to_rows
from .template.labels import for_display
from .template.tracking import Failure, Outcome, Renderer
from .watcher import ChangeWatcher

_ERROR = "Template error\n"


@dataclass(frozen=True, slots=True)
class Source:
    """What a page is made from. If it has a template, its parts are not used."""

    template: str = ""
    parts: Sequence[parts.Part] = ()
    condition: str | None = None
    """A template. The page shows only while it is true."""

    @property
    def uses_parts(self) -> bool:
        """Whether the page is made from its parts."""
        return bool(self.parts) and not self.template.strip()

    @property
    def uses_jinja(self) -> bool:
        """Whether the result can depend on the display, which a template knows as `lcd`."""
        has_template = any(CONF_TEMPLATE in part for part in self.parts)
        return has_template or self.condition is not None or not self.uses_parts


def error_markup(where: str, failure: Failure) -> str:
    """Return the rows that a display shows in place of what has failed."""
    cause = " ".join(f"{where}: {failure.message}".split())[:200]
    heading = "Page error\n" if failure.field == CONF_PARTS else _ERROR
    return heading + protocol.escape_markup(cause)


def _markup_says_something(markup: str) -> bool:
    words = any(map(str.isalnum, re.sub(r"<[^<>]*>", "", markup)))
    return bool(markup) and (words or MISSING not in markup)


def _block_says_something(block: Mapping[str, Any]) -> bool:
    if "content" in block:
        return not block["content"].startswith(_ERROR) and _markup_says_something(block["content"])
    if "items" in block:
        return any(isinstance(item, str) or _block_says_something(item) for item in block["items"])
    return block.get("value", "") is not None or bool(block.get("until"))


@dataclass(frozen=True, slots=True)
class Content:
    """The result of one render."""

    markup: str = ""
    blocks: Sequence[parts.Block] = ()
    failure: Failure | None = None
    """If there are blocks too, only one part has failed, and its block shows the error."""
    condition_is_false: bool = False

    @property
    def visible(self) -> bool:
        """Whether there is anything to show."""
        return bool(self.markup or self.blocks)

    @property
    def says_something(self) -> bool:
        """Whether it has more than errors and missing values. Only then can it take over."""
        return _markup_says_something(self.markup) or any(map(_block_says_something, self.blocks))

    def fields(self, display: protocol.DisplayInfo) -> dict[str, Any]:
        """Return `blocks` or `content` for a display's payload, or nothing if it is not visible."""
        if self.blocks and protocol.Ability.BLOCKS in display.abilities:
            return {"blocks": self.blocks}
        markup = to_rows(self.blocks, display) if self.blocks else for_display(self.markup, display)
        return {"content": markup} if markup else {}


class ContentTracker:
    """Renders a source. After `async_start`, it calls `listener` now and at each change."""

    def __init__(
        self,
        hass: HomeAssistant,
        display: protocol.DisplayInfo,
        source: Source,
        listener: Callable[[Content], None] = lambda _content: None,
    ) -> None:
        self.reads = Reads()
        self.content = Content()
        self._hass = hass
        self._display = display
        self._source = source
        self._listener = listener
        self._renderers: dict[tuple[str, str | None], Renderer] = {}
        self._part_failure: Failure | None = None
        self._locale: tuple[str, str] | None = None
        self._watcher: ChangeWatcher | None = None

    @callback
    def async_start(self) -> None:
        """Render now, and at each change."""
        self._watcher = ChangeWatcher(self._hass, self._update)
        self._watcher.async_start()

    @callback
    def async_stop(self) -> None:
        """Stop rendering, and stop calling the listener."""
        if self._watcher:
            self._watcher.async_stop()

    def unknown_names(self) -> list[str]:
        """Return a note for each unknown name in the templates."""
        return [note for each in self._renderers.values() for note in each.unknown_names()]

    def _update(self) -> Reads:
        content = self.render()
        # The payload also has the language and time zone, so a change of those counts too.
        locale = self._hass.config.language, self._hass.config.time_zone
        if (content, locale) != (self.content, self._locale):
            self.content, self._locale = content, locale
            self._listener(content)
        return self.reads

    def render(self) -> Content:
        """Render once."""
        self.reads, source = Reads(), self._source
        if not source.uses_parts or source.condition is not None:
            template = "parts" if source.uses_parts else source.template
            outcome = self._render_template(template, source.condition)
            if isinstance(outcome, Failure):
                return Content(failure=outcome)
            if not (source.uses_parts and outcome):
                is_false = self._renderers[template, source.condition].condition_is_false
                return Content(outcome, condition_is_false=is_false)
        self._part_failure = None
        try:
            blocks = parts.render(self._hass, list(source.parts), self.reads, self._template_part)
        except Exception as err:  # noqa: BLE001 - one page must not stop the others
            LOGGER.debug("A part has failed", exc_info=True)
            return Content(failure=Failure(CONF_PARTS, repr(err)))
        return Content(blocks=blocks, failure=self._part_failure)

    def _template_part(self, template: str) -> str:
        outcome, limit = self._render_template(template), protocol.MAX_MARKUP_BLOCK
        if isinstance(outcome, str):
            if len(markup := for_display(outcome, self._display)) <= limit:
                return markup
            outcome = Failure(CONF_TEMPLATE, f"its result has more than {limit} characters")
        self._part_failure = self._part_failure or outcome
        return error_markup(outcome.field, outcome)

    def _render_template(self, template: str, condition: str | None = None) -> Outcome:
        if (key := (template, condition)) not in self._renderers:
            self._renderers[key] = Renderer(self._hass, self._display, *key)
        outcome, read = self._renderers[key].render(), self._renderers[key].reads
        self.reads.entities |= read.entities
        self.reads.domains |= read.domains
        self.reads.feeds |= read.feeds
        self.reads.all_states |= read.all_states
        self.reads.clock |= read.clock
        return outcome
