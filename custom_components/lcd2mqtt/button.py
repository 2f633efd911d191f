"""Buttons: next page, dismiss, wake and identify."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass

from homeassistant.components.button import ButtonDeviceClass, ButtonEntity, ButtonEntityDescription
from homeassistant.const import EntityCategory, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .client.bridge import BridgeEntry
from .client.display import Display
from .client.protocol import NEXT, Ability
from .entity import DisplayEntity, async_add_display_entities

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class DisplayButtonDescription(ButtonEntityDescription):
    """A button and what it sends."""

    press: Callable[[Display], Awaitable[None]]
    needs: Ability | None = None


async def _dismiss(display: Display) -> None:
    """Remove the notification, or the image if there is none. An older bridge removes both."""
    if Ability.DISMISS_ANY in display.info.abilities:
        await display.async_send("dismiss/any", "")
        return
    await display.async_send("dismiss", "")
    if display.state and display.state.image:
        await display.async_send("image/set", "")


BUTTONS = (
    DisplayButtonDescription(
        key="next_page",
        translation_key="next_page",
        press=lambda display: display.async_send("show/set", NEXT),
    ),
    DisplayButtonDescription(
        key="dismiss",
        translation_key="dismiss",
        press=_dismiss,
    ),
    DisplayButtonDescription(
        key="wake",
        translation_key="wake",
        press=lambda display: display.async_send("press", "wake"),
        needs=Ability.PRESS,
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
        return [
            DisplayButton(display, description)
            for description in BUTTONS
            if description.needs in (None, *display.info.abilities)
        ]

    async_add_display_entities(entry, Platform.BUTTON, async_add_entities, make)


class DisplayButton(DisplayEntity, ButtonEntity):
    """A button of a display."""

    entity_description: DisplayButtonDescription

    async def async_press(self) -> None:
        """Send the button's command."""
        await self.entity_description.press(self.display)
