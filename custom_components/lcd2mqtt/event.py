"""Event entities for a display's physical keys."""

from typing import Any

from homeassistant.components.event import EventDeviceClass, EventEntity, EventEntityDescription
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .client import protocol
from .client.bridge import BridgeEntry
from .client.display import Display
from .entity import DisplayEntity, async_add_display_entities

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant, entry: BridgeEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add an event for each key."""

    def make(display: Display) -> list[DisplayEntity]:
        return [Key(display, key) for key in protocol.KEYS if key in display.info.keys]

    async_add_display_entities(entry, Platform.EVENT, async_add_entities, make)


class Key(DisplayEntity, EventEntity):
    """One key."""

    def __init__(self, display: Display, key: str) -> None:
        description = EventEntityDescription(
            key=f"key_{key}",
            translation_key=key,
            device_class=EventDeviceClass.BUTTON,
            event_types=list(protocol.KEY_EVENTS),
        )
        super().__init__(display, description)
        self._key = key

    @property
    def available(self) -> bool:
        """Whether the bridge is online. Keys work even while the display is unplugged."""
        return self.display.reachable

    async def async_added_to_hass(self) -> None:
        """Listen for presses of the key."""
        await super().async_added_to_hass()
        self.async_on_remove(self.display.async_listen_for_event("key", self._heard))

    def _heard(self, event: dict[str, Any]) -> None:
        if event["key"] == self._key and event["event"] in protocol.KEY_EVENTS:
            self._trigger_event(event["event"])
            self.async_write_ha_state()
