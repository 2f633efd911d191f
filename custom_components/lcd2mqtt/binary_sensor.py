"""Whether a display has gone dark because nobody has used its keys."""

from homeassistant.components.binary_sensor import BinarySensorEntity, BinarySensorEntityDescription
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .client.bridge import BridgeEntry
from .client.display import Display
from .client.protocol import Ability
from .entity import DisplayEntity, async_add_display_entities

PARALLEL_UPDATES = 0

ASLEEP = BinarySensorEntityDescription(key="asleep", translation_key="asleep")


async def async_setup_entry(
    hass: HomeAssistant, entry: BridgeEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add a sensor for each display whose bridge reports sleep."""

    def make(display: Display) -> list[DisplayEntity]:
        return [Asleep(display, ASLEEP)] if Ability.ASLEEP in display.info.abilities else []

    async_add_display_entities(entry, Platform.BINARY_SENSOR, async_add_entities, make)


class Asleep(DisplayEntity, BinarySensorEntity):
    """On while a display sleeps."""

    @property
    def is_on(self) -> bool | None:
        """Whether the display is asleep."""
        return self.applied.asleep if self.applied else None
