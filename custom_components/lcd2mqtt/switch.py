"""The power switch."""

from typing import Any

from homeassistant.components.switch import SwitchDeviceClass, SwitchEntity, SwitchEntityDescription
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .client.bridge import BridgeEntry
from .client.display import Display
from .client.protocol import Ability
from .entity import DisplayEntity, async_add_display_entities

PARALLEL_UPDATES = 0

POWER = SwitchEntityDescription(
    key="power", translation_key="power", device_class=SwitchDeviceClass.SWITCH
)


async def async_setup_entry(
    hass: HomeAssistant, entry: BridgeEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add a switch for each display that can be turned off."""

    def make(display: Display) -> list[DisplayEntity]:
        return [Power(display, POWER)] if Ability.POWER in display.info.abilities else []

    async_add_display_entities(entry, Platform.SWITCH, async_add_entities, make)


class Power(DisplayEntity, SwitchEntity):
    """Whether a display shows anything."""

    @property
    def is_on(self) -> bool | None:
        """Whether the display is on."""
        return self.applied.power if self.applied else None

    async def async_turn_on(self, **kwargs: Any) -> None:
        """Turn the display on, and wake it."""
        await self.display.async_turn_on("power/set", "ON")

    async def async_turn_off(self, **kwargs: Any) -> None:
        """Turn the display off."""
        await self.display.async_send("power/set", "OFF")
