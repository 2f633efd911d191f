"""Runs all the pages of one bridge, and sends them to its displays.

A page's content is sent only when it changes. One heartbeat message renews all pages, so they go
stale on the display when Home Assistant stops.
"""

from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import partial

from homeassistant.core import CALLBACK_TYPE, callback
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.util.hass_dict import HassKey

from ..client import protocol
from ..client.bridge import Bridge
from ..client.display import Display
from ..const import (
    DOMAIN,
    SUBENTRY_PAGE,
)
from .page import Page, PageConfig
from .status import Status, display_status
from .storage import page_names
from .sync import PageSync

HEARTBEAT = timedelta(seconds=30)


class Pages:
    """Renders an entry's pages, and keeps its displays in step with them."""

    def __init__(self, bridge: Bridge) -> None:
        self._bridge = bridge
        self._pages: dict[str, Page] = {}
        self._names: dict[str, dict[str, str]] = {}
        self._syncs: dict[str, PageSync] = {}
        self._status_listeners: dict[str, list[CALLBACK_TYPE]] = {}

    @callback
    def async_start(self) -> None:
        """Run until the entry unloads."""
        hass, entry = self._bridge.hass, self._bridge.entry
        entry.async_on_unload(
            async_track_time_interval(hass, self._heartbeat, HEARTBEAT, cancel_on_shutdown=True)
        )
        hass.data.setdefault(RUNNING_PAGES, {})[entry.entry_id] = self
        entry.async_on_unload(self._stop)
        self.async_read_subentries()
        self._bridge.async_for_each_display(self._add_display)

    def _stop(self) -> None:
        del self._bridge.hass.data[RUNNING_PAGES][self._bridge.entry.entry_id]
        for page in self._pages.values():
            page.stop()

    def statuses(self, subentry_id: str) -> dict[str, Status]:
        """Return whether a page is in the rotation, or why it is not, for each of its displays."""
        if (page := self._pages.get(subentry_id)) is None:
            return {}
        return {key: self._status(page, subentry_id, key) for key in page.config.displays}

    def _status(self, page: Page, subentry_id: str, display_id: str) -> Status:
        if hidden := page.hidden(display_id):
            return hidden
        display = self._bridge.displays.get(display_id)
        taking_over = list(self._taking_over(display)) if display else []
        return display_status(display, subentry_id, taking_over)

    def _taking_over(self, display: Display) -> Iterator[str]:
        for name, key in display.configured_pages.items():
            if key in self._pages and display.id in self._pages[key].taking_over:
                yield name

    @callback
    def async_listen_for_status(self, subentry_id: str, listener: CALLBACK_TYPE) -> CALLBACK_TYPE:
        """Call `listener` when a page's status may have changed. Return a function to stop it."""
        self._status_listeners.setdefault(subentry_id, []).append(listener)

        def stop() -> None:
            self._status_listeners[subentry_id].remove(listener)
            if not self._status_listeners[subentry_id]:
                del self._status_listeners[subentry_id]

        return stop

    def _status_changed(self, *subentry_ids: str) -> None:
        for subentry_id in subentry_ids:
            for listener in list(self._status_listeners.get(subentry_id, ())):
                listener()

    def _display_changed(self, display: Display) -> None:
        self._status_changed(*display.configured_pages.values())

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
                page = Page(self._bridge, subentry_id, config, self._send, self._status_changed)
                self._pages[subentry_id] = page
                for display in self._bridge.displays.values():
                    page.show_on(display)
        self._names = page_names(self._bridge.entry)
        for display in self._bridge.displays.values():
            names = self._names.get(display.id, {})
            # The held page may have been renamed.
            if held := display.configured_pages.get(display.hold or ""):
                display.hold = next((name for name, key in names.items() if key == held), None)
            display.configured_pages = names
            display.async_changed()
        self._status_changed(*self._pages)

    def _add_display(self, display: Display) -> None:
        def wanted() -> dict[str, bytes]:
            pages = {name: self._pages[key] for name, key in display.configured_pages.items()}
            payloads = {name: page.payloads.get(display.id, b"") for name, page in pages.items()}
            if protocol.Ability.TAKE_OVER in display.info.abilities:
                return payloads
            # An older bridge has no `take_over`, so remove the other pages for that time.
            first = list(self._taking_over(display))
            return {
                name: sent if name in first or not first else b"" for name, sent in payloads.items()
            }

        for page in self._pages.values():
            page.show_on(display)
        display.configured_pages = self._names.get(display.id, {})
        self._syncs[display.id] = PageSync(display, wanted)
        display.async_on_stop(display.async_listen(partial(self._display_changed, display)))
        display.async_on_stop(partial(self._remove_display, display))

    def _remove_display(self, display: Display) -> None:
        for page in self._pages.values():
            page.stop_on(display.id)
        self._syncs.pop(display.id).stop()
        self._display_changed(display)

    def _send(self, subentry_id: str, display_id: str) -> None:
        if (page_sync := self._syncs.get(display_id)) is None:
            return
        page, names = self._pages[subentry_id], self._names[display_id]
        name = next(name for name, key in names.items() if key == subentry_id)
        # A take-over can also change which other pages an older bridge has.
        if page.config.take_over or not page_sync.send_change(name, page.payloads[display_id]):
            page_sync.sync()

    @callback
    def _heartbeat(self, _now: datetime) -> None:
        for page_sync in self._syncs.values():
            page_sync.retry()
        if self._pages and self._bridge.available:
            topic = f"{self._bridge.topic}/renew"
            self._bridge.async_publish_soon(topic, self._bridge.owner.encode())


RUNNING_PAGES: HassKey[dict[str, Pages]] = HassKey(f"{DOMAIN}_running_pages")
"""The pages of each loaded entry, by the entry's id."""
