"""Runs all the pages of one bridge, and sends them to its displays.

A page's content is sent only when it changes. One heartbeat message renews all pages, so they go
stale on the display when Home Assistant stops.
"""

from datetime import datetime, timedelta
from functools import partial
from itertools import count

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import callback
from homeassistant.helpers.event import async_track_time_interval

from ..client import protocol
from ..client.bridge import Bridge
from ..client.display import Display
from ..const import (
    CONF_DISPLAYS,
    SUBENTRY_PAGE,
)
from .page import Page, PageConfig
from .sync import PageSync

HEARTBEAT = timedelta(seconds=30)


def page_names(entry: ConfigEntry) -> dict[str, dict[str, str]]:
    """Map each display's id to the names of its pages, and those to their subentries' ids."""
    names: dict[str, dict[str, str]] = {}
    for subentry in entry.subentries.values():
        if subentry.subentry_type != SUBENTRY_PAGE:
            continue
        for display_id in subentry.data[CONF_DISPLAYS]:
            taken = names.setdefault(display_id, {})
            name = stem = protocol.page_name(subentry.title)
            numbers = count(2)
            # The form refuses duplicate names, but a subentry can be renamed without the form.
            while name in taken:
                name = f"{stem[: protocol.MAX_PAGE_NAME - 4]} {next(numbers)}"
            taken[name] = subentry.subentry_id
    return names


class Pages:
    """Renders an entry's pages, and keeps its displays in step with them."""

    def __init__(self, bridge: Bridge) -> None:
        self._bridge = bridge
        self._pages: dict[str, Page] = {}
        self._names: dict[str, dict[str, str]] = {}
        self._syncs: dict[str, PageSync] = {}

    @callback
    def async_start(self) -> None:
        """Run until the entry unloads."""
        hass, entry = self._bridge.hass, self._bridge.entry
        entry.async_on_unload(
            async_track_time_interval(hass, self._heartbeat, HEARTBEAT, cancel_on_shutdown=True)
        )
        self.async_read_subentries()
        self._bridge.async_for_each_display(self._add_display)

    @callback
    def async_read_subentries(self) -> None:
        """Apply added, edited and removed pages. The others keep running."""
        configs = {
            subentry_id: PageConfig.of(subentry)
            for subentry_id, subentry in self._bridge.entry.subentries.items()
            if subentry.subentry_type == SUBENTRY_PAGE
        }
        for subentry_id, page in list(self._pages.items()):
            if configs.get(subentry_id) != page.config:
                self._pages.pop(subentry_id).stop()
        for subentry_id, config in configs.items():
            if subentry_id not in self._pages:
                self._pages[subentry_id] = Page(self._bridge, subentry_id, config, self._send)
                for display in self._bridge.displays.values():
                    self._pages[subentry_id].show_on(display)
        self._names = page_names(self._bridge.entry)
        for display in self._bridge.displays.values():
            names = self._names.get(display.id, {})
            # The held page may have been renamed.
            if held := display.configured_pages.get(display.hold or ""):
                display.hold = next((name for name, key in names.items() if key == held), None)
            display.configured_pages = names
            display.async_changed()

    def _add_display(self, display: Display) -> None:
        def wanted() -> dict[str, bytes]:
            pages = {name: self._pages[key] for name, key in display.configured_pages.items()}
            payloads = {name: page.payloads.get(display.id, b"") for name, page in pages.items()}
            if protocol.Ability.TAKE_OVER in display.info.abilities:
                return payloads
            # An older bridge has no `take_over`, so remove the other pages for that time.
            first = [name for name in pages if display.id in pages[name].taking_over]
            return {
                name: sent if name in first or not first else b"" for name, sent in payloads.items()
            }

        for page in self._pages.values():
            page.show_on(display)
        display.configured_pages = self._names.get(display.id, {})
        self._syncs[display.id] = PageSync(display, wanted)
        display.async_on_stop(partial(self._remove_display, display.id))

    def _remove_display(self, display_id: str) -> None:
        for page in self._pages.values():
            page.stop_on(display_id)
        self._syncs.pop(display_id).stop()

    def _send(self, display_id: str) -> None:
        if page_sync := self._syncs.get(display_id):
            page_sync.sync()

    @callback
    def _heartbeat(self, _now: datetime) -> None:
        for page_sync in self._syncs.values():
            page_sync.retry()
        if self._pages and self._bridge.available:
            topic = f"{self._bridge.topic}/renew"
            self._bridge.async_publish_soon(topic, self._bridge.owner.encode())
