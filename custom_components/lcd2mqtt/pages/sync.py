"""Keeps the pages on a display in step with the pages in Home Assistant.

Pages are published without retain, with this Home Assistant as their owner. A display's state lists
its pages and their owners. Comparing that list with ours finds the pages that the bridge has lost,
and those that were deleted while it was offline.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress

from homeassistant.components import mqtt
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir

from ..client import protocol
from ..client.display import Display
from ..client.retained import async_connected, async_retained
from ..const import DOMAIN, LOGGER


class PageSync:
    """Publishes one display's pages. An empty payload removes a page."""

    def __init__(self, display: Display, wanted: Callable[[], Mapping[str, bytes]]) -> None:
        self._display = display
        self._wanted = wanted
        self._sent: dict[str, bytes] = {}
        self._listed: Mapping[str, str | None] = {}
        self._online_count = 0
        self._taken_names: set[str] = set()
        self._unlisten = display.async_listen(self.sync)

    def stop(self) -> None:
        """Stop publishing, and remove this display's repairs."""
        self._unlisten()
        self._report_taken_names(set())

    def retry(self) -> None:
        """Send again each change that the display's state has not confirmed."""
        self._sent = {
            name: sent for name, sent in self._sent.items() if name in self._listed and sent
        }
        self.sync()

    def send_change(self, name: str, payload: bytes) -> bool:
        """Publish new content for a page that is on the display, without comparing all pages.

        Return False if it is not such a simple change. Then `sync` is needed.
        """
        if not (payload and self._sent.get(name) and name in self._listed):
            return False
        self._sent[name] = payload
        self._display.bridge.async_publish_soon(f"{self._display.topic}/page/{name}/set", payload)
        return True

    def sync(self) -> None:
        """Publish the differences."""
        bridge, state = self._display.bridge, self._display.state
        if not bridge.available or state is None:
            self._sent.clear()
            return
        if self._online_count != bridge.online_count:
            self._online_count = bridge.online_count
            self._sent.clear()
        # A page that was never listed may still be on its way. Only one that was listed is lost.
        for name in self._listed.keys() - state.pages.keys():
            self._sent.pop(name, None)
        self._listed = state.pages

        wanted = self._wanted()
        foreign = {name for name, owner in state.pages.items() if owner != bridge.owner}
        self._report_taken_names(foreign & wanted.keys())
        # The bridge forgets the hold when the page is hidden. Remember it until the page returns.
        hold = self._display.hold
        away = hold in wanted and hold not in state.pages
        # Ignore a hold on an old page of ours: it was deleted, or is now held under a new name.
        held = state.held_page if state.held_page in {*wanted, *foreign} else None
        hold = self._display.hold = held or (hold if away else None)
        # Removals go first, to make room.
        for name in sorted({*wanted, *self._sent, *state.pages}, key=lambda n: (n in wanted, n)):
            payload = wanted.get(name, b"")
            if name in foreign:
                self._sent.pop(name, None)
            elif payload != self._sent.get(name, None if name in state.pages else b""):
                returns = payload and not self._sent.get(name)
                self._sent[name] = payload
                bridge.async_publish_soon(f"{self._display.topic}/page/{name}/set", payload)
                if name == hold and returns:
                    bridge.async_publish_soon(f"{self._display.topic}/show/set", name.encode())

    def _report_taken_names(self, names: set[str]) -> None:
        """Keep a repair for each page whose name another publisher has taken."""
        display, bridge = self._display, self._display.bridge
        prefix = f"page_name_taken {bridge.entry.entry_id} {display.id} "
        for name in self._taken_names - names:
            ir.async_delete_issue(bridge.hass, DOMAIN, prefix + name)
        for name in names - self._taken_names:
            LOGGER.warning(
                "Page %s is not sent to %s, where another publisher has a page of that name."
                " Rename one of them",
                name,
                protocol.one_line(display.info.name),
            )
            ir.async_create_issue(
                bridge.hass,
                DOMAIN,
                prefix + name,
                is_fixable=False,
                severity=ir.IssueSeverity.WARNING,
                translation_key="page_name_taken",
                translation_placeholders={"page": name, "display": display.name},
            )
        self._taken_names = names


async def async_remove_pages(hass: HomeAssistant, bridge_topic: str, owner: str) -> None:
    """Remove an owner's pages from a bridge whose entry has been deleted."""
    if not await async_connected(hass):
        return
    for display_id, payload in (await async_retained(hass, bridge_topic, "+", "state")).items():
        with suppress(protocol.MalformedError, HomeAssistantError):
            for name, its_owner in protocol.parse_state(payload).pages.items():
                if its_owner == owner:
                    topic = f"{bridge_topic}/{display_id}/page/{name}/set"
                    await mqtt.async_publish(hass, topic, b"")
