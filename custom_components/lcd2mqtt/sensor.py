"""Diagnostic counters that show a poor connection to a display."""

from collections.abc import Callable
from dataclasses import dataclass

from homeassistant.components.sensor import SensorEntity, SensorEntityDescription, SensorStateClass
from homeassistant.const import EntityCategory, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .client.bridge import BridgeEntry
from .client.display import Display
from .client.protocol import Health
from .entity import DisplayEntity, async_add_display_entities

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class HealthSensorDescription(SensorEntityDescription):
    """Describes a sensor, and how to read its count from the display's health."""

    count: Callable[[Health], int]


SENSORS = (
    HealthSensorDescription(
        key="bus_errors", translation_key="bus_errors", count=lambda health: health.bus_errors
    ),
    HealthSensorDescription(
        key="repairs", translation_key="repairs", count=lambda health: health.repairs
    ),
)


async def async_setup_entry(
    hass: HomeAssistant, entry: BridgeEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add each display's diagnostic sensors."""

    def make(display: Display) -> list[DisplayEntity]:
        return [HealthSensor(display, description) for description in SENSORS]

    async_add_display_entities(entry, Platform.SENSOR, async_add_entities, make)


class HealthSensor(DisplayEntity, SensorEntity):
    """A count since the bridge started."""

    entity_description: HealthSensorDescription
    _attr_entity_category = EntityCategory.DIAGNOSTIC
    _attr_entity_registry_enabled_default = False
    _attr_state_class = SensorStateClass.TOTAL_INCREASING

    @property
    def available(self) -> bool:
        """Whether the bridge is online. The counts matter most while the display is offline."""
        return self.display.reachable

    @property
    def native_value(self) -> int | None:
        """The count."""
        health = self.display.health
        return self.entity_description.count(health) if health else None
