"""One page: its newest payload for each of its displays."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Self

from homeassistant.config_entries import ConfigSubentry
from homeassistant.helpers import issue_registry as ir

from ..client import protocol
from ..client.bridge import Bridge
from ..client.display import Display
from ..const import (
    CONF_COLOR,
    CONF_CONDITION,
    CONF_DISPLAYS,
    CONF_DURATION,
    CONF_ORDER,
    CONF_TAKE_OVER,
    CONF_TEMPLATE,
    CONF_WHILE_ON,
    DOMAIN,
    LOGGER,
    MISSING,
)
from ..formatting.colors import color
from .template.labels import for_display
from .template.tracking import HOME_ASSISTANT, Failure, Outcome, Source, Tracker

STALE_AFTER = 120


def _only_dashes(markup: str) -> bool:
    """Return whether all of a page's values are missing, and it has no other text."""
    return MISSING in markup and not any(map(str.isalnum, re.sub(r"<[^<>]*>", "", markup)))


@dataclass(frozen=True, slots=True)
class PageConfig:
    """A copy of a page's subentry. Home Assistant changes the subentry itself in place."""

    title: str
    source: Source
    displays: tuple[str, ...]
    duration: float
    order: int
    take_over: bool
    color: protocol.Color | None

    @classmethod
    def of(cls, subentry: ConfigSubentry) -> Self:
        """Read a subentry."""
        data = subentry.data
        return cls(
            subentry.title,
            Source(data[CONF_TEMPLATE], data.get(CONF_CONDITION) or None, data.get(CONF_WHILE_ON)),
            tuple(data[CONF_DISPLAYS]),
            data[CONF_DURATION],
            data[CONF_ORDER],
            data.get(CONF_TAKE_OVER, False),
            color(data.get(CONF_COLOR)),
        )


class Page:
    """Renders one page for each of its displays.

    `send` is called with a display's id when its payload changes. A payload is empty while the page
    has nothing to show.
    """

    def __init__(
        self, bridge: Bridge, subentry_id: str, config: PageConfig, send: Callable[[str], None]
    ) -> None:
        self.config = config
        self.payloads: dict[str, bytes] = {}
        self.taking_over: set[str] = set()
        """The displays on which the other pages must wait now."""
        self._bridge = bridge
        self._issue_id = f"page_{subentry_id}"
        self._send = send
        self._trackers: dict[str, Tracker] = {}
        self._outcomes: dict[str, Outcome] = {}
        self._failure: Failure | None = None

    def show_on(self, display: Display) -> None:
        """Start rendering for a display, if it is one of the page's."""
        if display.id in self.config.displays:
            listener = partial(self._rendered, display)
            tracker = Tracker(self._bridge.hass, display.info, self.config.source, listener)
            self._trackers[display.id] = tracker

    def stop_on(self, display_id: str) -> None:
        """Stop rendering for one display."""
        if tracker := self._trackers.pop(display_id, None):
            tracker.async_stop()
            del self._outcomes[display_id], self.payloads[display_id]
            self.taking_over.discard(display_id)
            self._report()

    def stop(self) -> None:
        """Stop rendering."""
        for display_id in list(self._trackers):
            self.stop_on(display_id)

    def _rendered(self, display: Display, outcome: Outcome) -> None:
        first = display.id not in self.payloads
        self._outcomes[display.id] = outcome
        self._report()
        self._encode(display, outcome)
        if not first:
            self._send(display.id)

    def _encode(self, display: Display, content: Outcome) -> None:
        # A page that fails, or that has only dashes to show, does not hide the others.
        has_content = isinstance(content, str) and content and not _only_dashes(content)
        if self.config.take_over and has_content:
            self.taking_over.add(display.id)
        else:
            self.taking_over.discard(display.id)
        if isinstance(content, Failure):
            where = f"{self.config.title}, {content.field}: {content.message}"
            content = "Template error\n" + protocol.escape_markup(" ".join(where.split())[:200])
        fields = {
            "content": for_display(content, display.info),
            "duration": self.config.duration,
            "order": self.config.order,
            "stale_after": STALE_AFTER,
            "owner": self._bridge.owner,
            **display.locale,
            **display.color_field(self.config.color),
        }
        if display.id in self.taking_over and protocol.Ability.TAKE_OVER in display.info.abilities:
            fields["take_over"] = True
        self.payloads[display.id] = protocol.encode(fields) if content else b""

    def _report(self) -> None:
        failures = (each for each in self._outcomes.values() if isinstance(each, Failure))
        failure = next((each for each in failures if each.field != HOME_ASSISTANT), None)
        if failure == self._failure:
            return
        if failure and not self._failure:
            LOGGER.warning(
                "The %s of the page %s fails: %s", failure.field, self.config.title, failure.message
            )
        self._failure = failure
        if failure is None:
            ir.async_delete_issue(self._bridge.hass, DOMAIN, self._issue_id)
            return
        ir.async_create_issue(
            self._bridge.hass,
            DOMAIN,
            self._issue_id,
            is_fixable=False,
            severity=ir.IssueSeverity.ERROR,
            translation_key=f"{failure.field}_failed",
            translation_placeholders={
                "page": self.config.title,
                "bridge": self._bridge.entry.title,
                "error": failure.message,
            },
        )
