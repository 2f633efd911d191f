"""Logbook entries for menu choices, so that users can see what caused a change."""

from collections.abc import Callable
from typing import Any

from homeassistant.components.logbook import (
    LOGBOOK_ENTRY_ENTITY_ID,
    LOGBOOK_ENTRY_MESSAGE,
    LOGBOOK_ENTRY_NAME,
)
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import Event, HomeAssistant, callback

from .const import DOMAIN, EVENT_CHOSEN


@callback
def async_describe_events(
    hass: HomeAssistant,
    async_describe_event: Callable[[str, str, Callable[[Event], dict[str, Any]]], None],
) -> None:
    """Describe the event that is fired when a menu item is chosen."""

    @callback
    def describe(event: Event) -> dict[str, Any]:
        how = "with its keys" if event.data["source"] == "key" else "remotely"
        return {
            LOGBOOK_ENTRY_NAME: event.data["display"],
            LOGBOOK_ENTRY_MESSAGE: f'menu: "{event.data["choice"]}" was chosen {how}',
            LOGBOOK_ENTRY_ENTITY_ID: event.data[ATTR_ENTITY_ID],
        }

    async_describe_event(DOMAIN, EVENT_CHOSEN, describe)
