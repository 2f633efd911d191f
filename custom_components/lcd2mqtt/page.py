"""One page: its newest payload for each of its displays."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Self

from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.debounce import Debouncer

from . import protocol
from .bridge import Bridge
from .colors import color
from .const import (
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
)
from .display import Display
from .labels import for_display
from .templates.tracking import Failure, Outcome, Source, Tracker

STALE_AFTER = 120
MIN_INTERVAL = 1.0


@dataclass(frozen=True, slots=True)
class PageConfig:
    """A subentry as it stood when it was read. Home Assistant changes subentries in place."""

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
    """A payload is empty while the page has nothing to show. `send` is told whose has changed."""

    def __init__(
        self, bridge: Bridge, subentry_id: str, config: PageConfig, send: Callable[[str], None]
    ) -> None:
        self.config = config
        self.payloads: dict[str, bytes] = {}
        self._bridge = bridge
        self._issue_id = f"page_{subentry_id}"
        self._send = send
        self._trackers: list[Tracker] = []
        self._outcomes: dict[str, Outcome] = {}
        self._unsent: set[str] = set()
        self._failure: Failure | None = None
        self._limiter = Debouncer(
            bridge.hass, LOGGER, cooldown=MIN_INTERVAL, immediate=True, function=self._release
        )

    def show_on(self, display: Display) -> None:
        """Start rendering for a display, if it is one of the page's."""
        if display.id in self.config.displays:
            listener = partial(self._rendered, display.id)
            tracker = Tracker(self._bridge.hass, display.info, self.config.source, listener)
            self._trackers.append(tracker)

    def stop(self) -> None:
        """Stop rendering."""
        for tracker in self._trackers:
            tracker.async_stop()
        self._limiter.async_shutdown()
        ir.async_delete_issue(self._bridge.hass, DOMAIN, self._issue_id)

    def _rendered(self, display_id: str, outcome: Outcome) -> None:
        self._outcomes[display_id] = outcome
        if display_id not in self.payloads:
            self._encode(display_id)
        else:
            self._unsent.add(display_id)
            self._limiter.async_schedule_call()

    @callback
    def _release(self) -> None:
        while self._unsent:
            self._encode(display_id := self._unsent.pop())
            self._send(display_id)

    def _encode(self, display_id: str) -> None:
        display, content = self._bridge.displays[display_id], self._outcomes[display_id]
        self._report(next((o for o in self._outcomes.values() if isinstance(o, Failure)), None))
        # A page that fails does not keep the others off the glass.
        takes_over = self.config.take_over and not isinstance(content, Failure)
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
            **display.tint(self.config.color),
        }
        if takes_over and protocol.Ability.TAKE_OVER in display.info.abilities:
            fields["take_over"] = True
        self.payloads[display_id] = protocol.encode(fields) if content else b""

    def _report(self, failure: Failure | None) -> None:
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
