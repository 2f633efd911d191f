"""The contrast, the brightness at night, and the time after which a display sleeps."""

from homeassistant.components.number import (
    NumberDeviceClass,
    NumberEntity,
    NumberEntityDescription,
    NumberMode,
)
from homeassistant.const import PERCENTAGE, EntityCategory, Platform, UnitOfTime
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .client.bridge import BridgeEntry
from .client.display import Display
from .client.protocol import MAX_SLEEP, Ability
from .entity import DisplayEntity, NightEntity, async_add_display_entities

PARALLEL_UPDATES = 0

CONTRAST = NumberEntityDescription(
    key="contrast",
    translation_key="contrast",
    entity_category=EntityCategory.CONFIG,
    mode=NumberMode.SLIDER,
    native_min_value=0,
    native_max_value=100,
    native_step=1,
    native_unit_of_measurement=PERCENTAGE,
)
NIGHT_BRIGHTNESS = NumberEntityDescription(
    key="night_brightness",
    translation_key="night_brightness",
    entity_category=EntityCategory.CONFIG,
    mode=NumberMode.SLIDER,
    native_min_value=0,
    native_max_value=100,
    native_step=1,
    native_unit_of_measurement=PERCENTAGE,
)
SLEEP_AFTER = NumberEntityDescription(
    key="sleep_after",
    translation_key="sleep_after",
    device_class=NumberDeviceClass.DURATION,
    entity_category=EntityCategory.CONFIG,
    mode=NumberMode.BOX,
    native_min_value=0,
    native_max_value=MAX_SLEEP,
    native_step=1,
    native_unit_of_measurement=UnitOfTime.SECONDS,
)


async def async_setup_entry(
    hass: HomeAssistant, entry: BridgeEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add the numbers that each display has."""

    def make(display: Display) -> list[DisplayEntity]:
        entities: list[DisplayEntity] = [
            Setting(display, each)
            for each in (CONTRAST, SLEEP_AFTER)
            if each.key in display.info.abilities
        ]
        if Ability.NIGHT in display.info.abilities:
            entities.append(NightBrightness(display, NIGHT_BRIGHTNESS, "brightness"))
        return entities

    async_add_display_entities(entry, Platform.NUMBER, async_add_entities, make)


class Setting(DisplayEntity, NumberEntity):
    """A numeric setting. Its key is also the name of its ability, state field and topic."""

    @property
    def native_value(self) -> float | None:
        """The value that the bridge reports."""
        value: float | None = getattr(self.applied, self.entity_description.key, None)
        return value

    async def async_set_native_value(self, value: float) -> None:
        """Send the value to the bridge."""
        await self.display.async_send(f"{self.entity_description.key}/set", str(round(value)))


class NightBrightness(NightEntity, NumberEntity):
    """How bright a display is at night."""

    @property
    def native_value(self) -> int:
        """The percentage, also while the night is off."""
        return int(self.night_value)

    async def async_set_native_value(self, value: float) -> None:
        """Change the percentage."""
        await self.async_set_night_value(round(value))
