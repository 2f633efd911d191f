"""The notify entity, which is also the target of the integration's own actions."""

from collections.abc import Mapping
from typing import Any

from homeassistant.components.notify import (
    NotifyEntity,
    NotifyEntityDescription,
    NotifyEntityFeature,
)
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .client.bridge import BridgeEntry
from .client.display import Display
from .entity import DisplayEntity, async_add_display_entities

PARALLEL_UPDATES = 0

NOTIFY = NotifyEntityDescription(key="notify", translation_key="notify", name=None)


async def async_setup_entry(
    hass: HomeAssistant, entry: BridgeEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add each display's notify entity."""

    def make(display: Display) -> list[DisplayEntity]:
        return [DisplayNotifier(display, NOTIFY)]

    async_add_display_entities(entry, Platform.NOTIFY, async_add_entities, make)


class DisplayNotifier(DisplayEntity, NotifyEntity):
    """Shows notifications on a display."""

    _attr_supported_features = NotifyEntityFeature.TITLE

    async def async_send_message(self, message: str, title: str | None = None) -> None:
        """Show a message for as long as it takes to read."""
        await self.display.async_send("notify", {"message": message, "title": title or None})

    async def async_notify(self, fields: Mapping[str, Any]) -> None:
        """Show a notification with any of the protocol's fields."""
        await self.display.async_send("notify", fields)
        # The state is the time of the last message. In older Home Assistant releases, only
        # `notify.send_message` can set it.
        if hasattr(self, "_async_record_notification"):
            self._async_record_notification()
