"""The base classes of a display's entities, and the function that adds them."""

from collections.abc import Callable, Iterable
from typing import Any

from homeassistant.const import Platform
from homeassistant.core import callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.entity import Entity, EntityDescription
from homeassistant.helpers.entity_platform import (
    AddConfigEntryEntitiesCallback,
    async_get_current_platform,
)
from homeassistant.helpers.restore_state import RestoredExtraData, RestoreEntity

from .client.bridge import BridgeEntry
from .client.display import Display
from .client.protocol import DisplayState
from .const import DOMAIN


class DisplayEntity(Entity):
    """An entity of one display. It shows the state that the bridge reports."""

    _attr_has_entity_name = True
    _attr_should_poll = False

    def __init__(self, display: Display, description: EntityDescription) -> None:
        super().__init__()
        self.display = display
        self.entity_description = description
        # Use the entry's id: a bridge has no serial number, and its topic changes when its computer
        # is renamed.
        identifier = f"{display.bridge.entry.entry_id}/{display.id}"
        self._attr_unique_id = f"{identifier}/{description.key}"
        self._attr_device_info = DeviceInfo(identifiers={(DOMAIN, identifier)})

    @property
    def available(self) -> bool:
        """Whether the bridge and the display are both online."""
        return self.display.available

    @property
    def applied(self) -> DisplayState | None:
        """The display's state, or None if the bridge has not reported it yet."""
        return self.display.state

    async def async_added_to_hass(self) -> None:
        """Update the entity whenever the display changes."""
        await super().async_added_to_hass()
        self.async_on_remove(self.display.async_listen(self.async_write_ha_state))


class NightEntity(DisplayEntity, RestoreEntity):
    """Keeps one field of the night over a restart. The bridge has none while the night is off."""

    def __init__(self, display: Display, description: EntityDescription, field: str) -> None:
        super().__init__(display, description)
        self._field = field

    @property
    def night_value(self) -> Any:
        """The field's value."""
        return self.display.night.value(self._field)

    @property
    def extra_restore_state_data(self) -> RestoredExtraData:
        """The value. The entity's state cannot hold it, because that may be unavailable."""
        return RestoredExtraData({self._field: self.night_value})

    async def async_added_to_hass(self) -> None:
        """Restore the value."""
        await super().async_added_to_hass()
        if stored := await self.async_get_last_extra_data():
            self.display.night.async_restore(self._field, stored.as_dict().get(self._field))

    async def async_set_night_value(self, value: Any) -> None:
        """Change the field. This does not turn the night on."""
        await self.display.night.async_change({self._field: value})
        self.async_write_ha_state()


@callback
def async_add_display_entities(
    entry: BridgeEntry,
    platform: Platform,
    async_add_entities: AddConfigEntryEntitiesCallback,
    make: Callable[[Display], Iterable[DisplayEntity]],
) -> None:
    """Add a platform's entities for each display, and remove those that it no longer has."""
    hass, entity_platform = entry.runtime_data.hass, async_get_current_platform()
    registry = er.async_get(hass)

    async def add(display: Display) -> None:
        for running in list(entity_platform.entities.values()):
            if isinstance(running, DisplayEntity) and running.display.stopped:
                await running.async_remove()
        if display.stopped:
            return
        entities = list(make(display))
        wanted = {entity.unique_id for entity in entities}
        for old in er.async_entries_for_device(
            registry, display.device_id, include_disabled_entities=True
        ):
            if (old.platform, old.domain) == (DOMAIN, platform) and old.unique_id not in wanted:
                registry.async_remove(old.entity_id)
        if entities:
            async_add_entities(entities)

    def start(display: Display) -> None:
        entry.async_create_task(hass, add(display), display.topic)

    entry.runtime_data.async_for_each_display(start)
