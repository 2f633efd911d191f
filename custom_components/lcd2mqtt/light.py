"""The backlight."""

from typing import Any

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_RGB_COLOR,
    ATTR_TRANSITION,
    ColorMode,
    LightEntity,
    LightEntityDescription,
    LightEntityFeature,
)
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .client.bridge import BridgeEntry
from .client.display import Display
from .client.protocol import MAX_TRANSITION, Ability, Color
from .entity import DisplayEntity, async_add_display_entities
from .errors import invalid

PARALLEL_UPDATES = 0

BACKLIGHT = LightEntityDescription(key="backlight", translation_key="backlight")


async def async_setup_entry(
    hass: HomeAssistant, entry: BridgeEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add a light for each display that has a backlight."""

    def make(display: Display) -> list[DisplayEntity]:
        return [Backlight(display)] if Ability.BACKLIGHT in display.info.abilities else []

    async_add_display_entities(entry, Platform.LIGHT, async_add_entities, make)


class Backlight(DisplayEntity, LightEntity):
    """A display's backlight."""

    def __init__(self, display: Display) -> None:
        super().__init__(display, BACKLIGHT)
        self._attr_color_mode = ColorMode.ONOFF
        if Ability.BRIGHTNESS in display.info.abilities:
            self._attr_color_mode = ColorMode.BRIGHTNESS
            self._attr_supported_features = LightEntityFeature.TRANSITION
        if Ability.COLOR in display.info.abilities:
            self._attr_color_mode = ColorMode.RGB
        self._attr_supported_color_modes = {self._attr_color_mode}

    @property
    def is_on(self) -> bool | None:
        """Whether the backlight is on. It is off while the display sleeps."""
        return self.applied.backlight and not self.applied.asleep if self.applied else None

    @property
    def brightness(self) -> int | None:
        """The brightness, from 1 to 255."""
        return self.applied.brightness if self.applied else None

    @property
    def rgb_color(self) -> Color | None:
        """The colour that the user set. A page or a notification may override it for a while."""
        return self.applied.color if self.applied else None

    async def async_turn_on(self, **kwargs: Any) -> None:
        """Turn the backlight on, and wake the display."""
        rgb = kwargs.get(ATTR_RGB_COLOR)
        color_field = self.display.color_field(Color(*rgb) if rgb else None)
        fields = {"state": "ON", "brightness": kwargs.get(ATTR_BRIGHTNESS), **color_field}
        await self.display.async_turn_on("backlight/set", fields | _transition(kwargs))

    async def async_turn_off(self, **kwargs: Any) -> None:
        """Turn the backlight off."""
        await self.display.async_send("backlight/set", {"state": "OFF"} | _transition(kwargs))


def _transition(given: dict[str, Any]) -> dict[str, Any]:
    if (seconds := given.get(ATTR_TRANSITION)) and seconds > MAX_TRANSITION:
        raise invalid("out_of_range", field=ATTR_TRANSITION, limit=MAX_TRANSITION)
    return {"transition": seconds}
