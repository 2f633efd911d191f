"""Sends menus to the displays, and calls the action that the user chooses.

Anyone who can publish on the broker can fake a `chosen` message. So each message is checked against
a freshly built menu, and can only trigger an action that this menu offers.
"""

from collections.abc import Mapping
from typing import Any

from homeassistant.const import ATTR_DEVICE_ID, ATTR_ENTITY_ID, CONF_ENTITIES
from homeassistant.core import CALLBACK_TYPE, Context, HomeAssistant, callback, split_entity_id
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.event import async_track_state_change_event

from ..client import protocol
from ..client.bridge import Bridge
from ..client.display import Display
from ..compat import vol
from ..const import CONF_ALLOW_UNLOCKING, CONF_DISPLAYS, EVENT_CHOSEN, LOGGER, SUBENTRY_MENU
from ..formatting.names import distinct
from ..formatting.values import Values
from ..home_context import HOME_CONTEXT
from .builder import EntryBuilder
from .domains import entry_of
from .entries import Entry, within_limits

_COOLDOWN = 0.25
_LONGEST_ID = protocol.MAX_ID - 32  # leaves room for an action's name
_LONGEST_CAUSE = 120


def entries_of(hass: HomeAssistant, entities: Mapping[str, bool]) -> list[Entry]:
    """Build a row for each entity that exists. `entities` says whether each may be unlocked."""
    values = Values(hass, hass.data[HOME_CONTEXT].locale)
    states = [
        state
        for entity_id in entities
        if len(entity_id) <= _LONGEST_ID and (state := hass.states.get(entity_id))
    ]
    names = distinct(hass, [state.entity_id for state in states], by_device=False)
    return [
        entry_of(
            EntryBuilder(hass, values, state, unlocking=entities[state.entity_id]),
            names[state.entity_id],
        )
        for state in states
    ]


class Menu:
    """One display's menu. It has the entities of all its menu subentries, in order."""

    def __init__(self, display: Display) -> None:
        self._display = display
        self._hass = hass = display.bridge.hass
        self._entities: dict[str, bool] = {}
        self._sent: tuple[int, bytes] | None = None  # the bridge's `online_count`, and the payload
        # For each item whose action is running: the choice that waits for it, if any.
        self._wanted: dict[str, dict[str, Any] | None] = {}
        self._untrack: CALLBACK_TYPE | None = None
        self._too_long = False
        self._debouncer = Debouncer(
            hass, LOGGER, cooldown=_COOLDOWN, immediate=True, function=self._send
        )
        self._online_count = -1
        display.async_listen(self._display_changed)
        display.async_listen_for_event("chosen", self._chosen)

    @callback
    def async_read_subentries(self) -> None:
        """Read which entities the user has chosen for this display."""
        entities: dict[str, bool] = {}
        for menu in self._display.bridge.entry.subentries.values():
            if menu.subentry_type == SUBENTRY_MENU and self._display.id in menu.data[CONF_DISPLAYS]:
                for entity_id in menu.data[CONF_ENTITIES]:
                    entities[entity_id] = entities.get(entity_id) or menu.data[CONF_ALLOW_UNLOCKING]
        self._follow(entities)
        self.async_refresh()

    @callback
    def async_refresh(self, _cause: object = None) -> None:
        """Send the menu again soon, if it has changed."""
        if self._entities or self._sent:
            self._debouncer.async_schedule_call()

    @callback
    def async_stop(self) -> None:
        """Remove the menu from the display, because its choices would no longer do anything."""
        self._debouncer.async_shutdown()
        self._follow({})
        self._send()

    def _follow(self, entities: dict[str, bool]) -> None:
        if self._untrack:
            self._untrack()
        self._entities, pages = entities, self._hass.data[HOME_CONTEXT].pages
        self._untrack = async_track_state_change_event(self._hass, entities, self.async_refresh)
        (pages.add if entities else pages.discard)(self)

    def _display_changed(self) -> None:
        if self._display.reachable and self._online_count != self._display.bridge.online_count:
            self._online_count = self._display.bridge.online_count
            self.async_refresh()

    def _entries(self) -> list[Entry]:
        entries = entries_of(self._hass, self._entities)
        kept = within_limits(entries)
        if len(kept) < len(entries) and not self._too_long:
            LOGGER.warning(
                "The menu of %s is over a bridge's limits, and ends before %s",
                protocol.one_line(self._display.name),
                entries[len(kept)].entity_id,
            )
        self._too_long = len(kept) < len(entries)
        return kept

    @callback
    def _send(self) -> None:
        display, bridge = self._display, self._display.bridge
        if not display.reachable or not (self._entities or self._sent):
            return
        entries = self._entries()
        display.menu_confirms = any(e.fields.get("confirm") for row in entries for e in row.walk())
        items = [entry.as_item() for entry in entries]
        payload = protocol.encode({"items": items, "language": self._hass.config.language})
        if self._sent != (bridge.online_count, payload):
            self._sent = (bridge.online_count, payload) if self._entities else None
            bridge.async_publish_soon(f"{display.topic}/menu/set", payload if items else b"")

    def _chosen(self, event: dict[str, Any]) -> None:
        # Ignore another publisher's menu. Run one action at a time for each item, so that a flood
        # of messages cannot start a flood of actions.
        if event["id"].partition("/")[0] not in self._entities:
            return
        key = event["id"]
        busy, self._wanted[key] = key in self._wanted, event
        if not busy:
            entry = self._display.bridge.entry
            entry.async_create_background_task(self._hass, self._async_work(key), "lcd2mqtt menu")

    def _find(self, event: dict[str, Any]) -> tuple[Entry, str, dict[str, Any]] | None:
        for entry in (each for row in self._entries() for each in row.walk()):
            if entry.id == event["id"] and (call := entry.call(event["value"], event["source"])):
                return entry, *call
        LOGGER.debug(
            "Ignoring what the menu does not offer: %s", protocol.one_line(str(event)[:200])
        )
        return None

    async def _async_work(self, key: str) -> None:
        try:
            while (event := self._wanted[key]) is not None:
                self._wanted[key] = None
                if found := self._find(event):
                    await self._async_call(*found, event)
        finally:
            del self._wanted[key]

    async def _async_call(
        self, entry: Entry, action: str, data: dict[str, Any], event: dict[str, Any]
    ) -> None:
        hass, display, context = self._hass, self._display, Context()
        event_data = {
            ATTR_DEVICE_ID: display.device_id,
            ATTR_ENTITY_ID: entry.entity_id,
            "display": display.name,
            "choice": entry.describe_choice(event["value"]),
            "source": "key" if event["source"] == "key" else "press",
        }
        hass.bus.async_fire(EVENT_CHOSEN, event_data, context=context)
        domain, data = (
            split_entity_id(entry.entity_id)[0],
            {**data, ATTR_ENTITY_ID: entry.entity_id},
        )
        try:
            await hass.services.async_call(domain, action, data, blocking=True, context=context)
        except Exception as err:  # noqa: BLE001  (another integration may raise anything)
            known = isinstance(err, HomeAssistantError | vol.Invalid)
            LOGGER.warning(
                "%s.%s failed for %s: %s", domain, action, entry.entity_id, err, exc_info=not known
            )
            notice = {
                "title": entry.fields["label"],
                "message": (known and " ".join(str(err).split())[:_LONGEST_CAUSE]) or "Failed",
                "priority": "urgent",  # only this priority interrupts a menu
                "id": "menu-failure",
            }
            display.bridge.async_publish_soon(f"{display.topic}/notify", protocol.encode(notice))
        # Send the menu again even if nothing has changed yet, so that the bridge knows that the
        # choice arrived.
        self._sent = self._sent and (self._sent[0], b"")
        self.async_refresh()


class Menus:
    """An entry's menus, on those displays whose bridge can show one."""

    def __init__(self, bridge: Bridge) -> None:
        self._bridge = bridge
        self._menus: list[Menu] = []
        bridge.async_for_each_display(self._add)

    @callback
    def async_read_subentries(self) -> None:
        """Apply added, edited and removed menus."""
        for menu in self._menus:
            menu.async_read_subentries()

    def _add(self, display: Display) -> None:
        if protocol.Ability.MENU in display.info.abilities:
            self._menus.append(menu := Menu(display))
            display.async_on_stop(menu.async_stop)
            display.async_on_stop(lambda: self._menus.remove(menu))
            menu.async_read_subentries()
