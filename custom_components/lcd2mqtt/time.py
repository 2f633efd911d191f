"""The times at which a display's night starts and ends."""

from datetime import time

from homeassistant.components.time import TimeEntity, TimeEntityDescription
from homeassistant.const import EntityCategory, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .client.bridge import BridgeEntry
from .client.display import Display
from .client.protocol import Ability
from .entity import DisplayEntity, NightEntity, async_add_display_entities

PARALLEL_UPDATES = 0

TIMES = {
    field: TimeEntityDescription(
        key=f"night_{field}",
        translation_key=f"night_{field}",
        entity_category=EntityCategory.CONFIG,
    )
    for field in ("from", "until")
}


async def async_setup_entry(
    hass: HomeAssistant, entry: BridgeEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add the two times for each display that can have a night."""

    def make(display: Display) -> list[DisplayEntity]:
        if Ability.NIGHT not in display.info.abilities:
            return []
        return [NightTime(display, description, field) for field, description in TIMES.items()]

    async_add_display_entities(entry, Platform.TIME, async_add_entities, make)


class NightTime(NightEntity, TimeEntity):
    """The start or the end of the night."""

    @property
    def native_value(self) -> time:
        """The time, also while the night is off."""
        return time.fromisoformat(self.night_value)

    async def async_set_value(self, value: time) -> None:
        """Change the time. The bridge counts in minutes, so seconds are dropped."""
        await self.async_set_night_value(f"{value:%H:%M}")
