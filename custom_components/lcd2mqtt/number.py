"""The contrast."""

from homeassistant.components.number import NumberEntity, NumberEntityDescription, NumberMode
from homeassistant.const import PERCENTAGE, EntityCategory, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .bridge import BridgeEntry
from .display import Display
from .entity import DisplayEntity, async_add_display_entities
from .protocol import Ability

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


async def async_setup_entry(
    hass: HomeAssistant, entry: BridgeEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add a number for each display whose controller sets its contrast."""

    def make(display: Display) -> list[DisplayEntity]:
        return [Contrast(display, CONTRAST)] if Ability.CONTRAST in display.info.abilities else []

    async_add_display_entities(entry, Platform.NUMBER, async_add_entities, make)


class Contrast(DisplayEntity, NumberEntity):
    """A display's contrast."""

    @property
    def native_value(self) -> float | None:
        """The contrast, from 0 to 100."""
        return self.applied.contrast if self.applied else None

    async def async_set_native_value(self, value: float) -> None:
        """Set the contrast."""
        await self.display.async_send("contrast/set", str(round(value)))
