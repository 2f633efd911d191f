"""Buttons: next page, dismiss and identify."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass

from homeassistant.components.button import ButtonDeviceClass, ButtonEntity, ButtonEntityDescription
from homeassistant.const import EntityCategory, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .bridge import BridgeEntry
from .display import Display
from .entity import DisplayEntity, async_add_display_entities
from .protocol import NEXT

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class DisplayButtonDescription(ButtonEntityDescription):
    """A button and what it sends."""

    press: Callable[[Display], Awaitable[None]]


BUTTONS = (
    DisplayButtonDescription(
        key="next_page",
        translation_key="next_page",
        press=lambda display: display.async_send("show/set", NEXT),
    ),
    DisplayButtonDescription(
        key="dismiss",
        translation_key="dismiss",
        press=lambda display: display.async_send("dismiss", ""),
    ),
    DisplayButtonDescription(
        key="identify",
        device_class=ButtonDeviceClass.IDENTIFY,
        entity_category=EntityCategory.DIAGNOSTIC,
        press=lambda display: display.async_send(
            "notify",
            {
                "message": display.info.name,
                "id": "identify",
                "priority": "urgent",
                "duration": 5,
                "wake": True,
                "flash": True,
            },
        ),
    ),
)


async def async_setup_entry(
    hass: HomeAssistant, entry: BridgeEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add each display's buttons."""

    def make(display: Display) -> list[DisplayEntity]:
        return [DisplayButton(display, description) for description in BUTTONS]

    async_add_display_entities(entry, Platform.BUTTON, async_add_entities, make)


class DisplayButton(DisplayEntity, ButtonEntity):
    """A button of a display."""

    entity_description: DisplayButtonDescription

    async def async_press(self) -> None:
        """Send the button's command."""
        await self.entity_description.press(self.display)
