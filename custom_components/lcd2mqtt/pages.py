"""Keeps the pages of an entry's subentries on its displays.

A heartbeat renews all of a bridge's pages at once, so content travels only when it changes, and
goes stale on the glass when Home Assistant stops.
"""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import count

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.event import async_track_time_interval

from . import protocol
from .bridge import Bridge
from .const import (
    CONF_CONDITION,
    CONF_DISPLAYS,
    CONF_DURATION,
    CONF_ORDER,
    CONF_TEMPLATE,
    DOMAIN,
    LOGGER,
)
from .display import Display
from .mirror import Mirror
from .templating import Failure, async_track_markup

HEARTBEAT = timedelta(seconds=30)
STALE_AFTER = 120
MIN_INTERVAL = 1.0


@dataclass(frozen=True, slots=True)
class PageConfig:
    """A subentry as it stood when it was read. Home Assistant changes subentries in place."""

    title: str
    template: str
    condition: str | None
    duration: float
    order: int


def page_names(entry: ConfigEntry) -> dict[str, dict[str, str]]:
    """Map each display's id to the names of its pages, and those to their subentries' ids."""
    names: dict[str, dict[str, str]] = {}
    for subentry in entry.subentries.values():
        for display_id in subentry.data[CONF_DISPLAYS]:
            taken = names.setdefault(display_id, {})
            name = stem = protocol.page_name(subentry.title)
            numbers = count(2)
            while name in taken:  # The form refuses twins, but renaming goes round the form.
                name = f"{stem[: protocol.MAX_PAGE_NAME - 4]} {next(numbers)}"
            taken[name] = subentry.subentry_id
    return names


class _Page:
    """One subentry's newest payload, which is empty while it has nothing to show."""

    def __init__(
        self, bridge: Bridge, subentry_id: str, config: PageConfig, send: Callable[[str], None]
    ) -> None:
        self.config = config
        self.payload = b""
        self._bridge = bridge
        self._id = subentry_id
        self._issue_id = f"page_{subentry_id}"
        self._send = send
        self._outcome: str | Failure | None = None
        self._failure: Failure | None = None
        self._limiter = Debouncer(
            bridge.hass, LOGGER, cooldown=MIN_INTERVAL, immediate=True, function=self._release
        )
        self._untrack = async_track_markup(
            bridge.hass, config.template, config.condition, self._rendered
        )

    def stop(self) -> None:
        self._untrack()
        self._limiter.async_shutdown()
        ir.async_delete_issue(self._bridge.hass, DOMAIN, self._issue_id)

    def _rendered(self, outcome: str | Failure) -> None:
        first, self._outcome = self._outcome is None, outcome
        if first:
            self._encode()
        else:
            self._limiter.async_schedule_call()

    @callback
    def _release(self) -> None:
        self._encode()
        self._send(self._id)

    def _encode(self) -> None:
        content = self._outcome
        self._report(content if isinstance(content, Failure) else None)
        if isinstance(content, Failure):
            where = f"{self.config.title}, {content.field}: {content.message}"
            content = "Template error\n" + protocol.escape_markup(" ".join(where.split())[:200])
        fields = {
            "content": content,
            "duration": self.config.duration,
            "order": self.config.order,
            "stale_after": STALE_AFTER,
            "owner": self._bridge.owner,
        }
        self.payload = protocol.encode(fields) if content else b""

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


class Pages:
    """Tracks an entry's pages and mirrors them to its displays."""

    def __init__(self, bridge: Bridge) -> None:
        self._bridge = bridge
        self._pages: dict[str, _Page] = {}
        self._names: dict[str, dict[str, str]] = {}
        self._mirrors: dict[str, Mirror] = {}

    @callback
    def async_start(self) -> None:
        """Run until the entry unloads."""
        hass, entry = self._bridge.hass, self._bridge.entry
        entry.async_on_unload(self._stop)
        entry.async_on_unload(
            async_track_time_interval(hass, self._beat, HEARTBEAT, cancel_on_shutdown=True)
        )
        self.async_read_subentries()
        self._bridge.async_for_each_display(self._add_display)

    @callback
    def async_read_subentries(self) -> None:
        """Take up added, edited and removed pages, and leave the rest running."""
        configs = {
            subentry_id: PageConfig(
                subentry.title,
                subentry.data[CONF_TEMPLATE],
                subentry.data.get(CONF_CONDITION),
                subentry.data[CONF_DURATION],
                subentry.data[CONF_ORDER],
            )
            for subentry_id, subentry in self._bridge.entry.subentries.items()
        }
        for subentry_id, page in list(self._pages.items()):
            if configs.get(subentry_id) != page.config:
                self._pages.pop(subentry_id).stop()
        for subentry_id, config in configs.items():
            if subentry_id not in self._pages:
                self._pages[subentry_id] = _Page(self._bridge, subentry_id, config, self._send)
        self._names = page_names(self._bridge.entry)
        for display in self._bridge.displays.values():
            display.configured_pages = self._names.get(display.id, {})
            display.async_changed()

    def _add_display(self, display: Display) -> None:
        def wanted() -> dict[str, bytes]:
            pages = display.configured_pages
            return {name: self._pages[key].payload for name, key in pages.items()}

        display.configured_pages = self._names.get(display.id, {})
        mirror = self._mirrors[display.id] = Mirror(display, wanted)
        display.async_listen(mirror.sync)

    def _send(self, subentry_id: str) -> None:
        if subentry := self._bridge.entry.subentries.get(subentry_id):
            for display_id in subentry.data[CONF_DISPLAYS]:
                if mirror := self._mirrors.get(display_id):
                    mirror.sync()

    @callback
    def _beat(self, _now: datetime) -> None:
        for mirror in self._mirrors.values():
            mirror.retry()
        if self._pages and self._bridge.available:
            topic = f"{self._bridge.topic}/renew"
            self._bridge.async_publish_soon(topic, self._bridge.owner.encode())

    @callback
    def _stop(self) -> None:
        for page in self._pages.values():
            page.stop()
