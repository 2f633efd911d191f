"""Diagnostics. Texts and templates are left out, because they may be private."""

from dataclasses import asdict
from typing import Any

from homeassistant.components.diagnostics import async_redact_data
from homeassistant.core import HomeAssistant

from .client.bridge import BridgeEntry
from .const import CONF_CONDITION, CONF_TEMPLATE, SUBENTRY_MENU, SUBENTRY_PAGE

TO_REDACT = {"text", CONF_CONDITION, CONF_TEMPLATE}


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: BridgeEntry
) -> dict[str, Any]:
    """Describe a bridge, its displays and its pages."""
    bridge = entry.runtime_data
    return {
        "topic": bridge.topic,
        "version": bridge.version,
        "available": bridge.available,
        "owner": bridge.owner,
        "displays": {
            display.id: {
                "info": asdict(display.info)
                | {"abilities": sorted(display.info.abilities), "icons": len(display.info.icons)},
                "online": display.online,
                "state": display.state and async_redact_data(asdict(display.state), TO_REDACT),
                "health": display.health and asdict(display.health),
            }
            for display in bridge.displays.values()
        },
        **{
            f"{kind}s": [
                {"name": subentry.title, **async_redact_data(dict(subentry.data), TO_REDACT)}
                for subentry in entry.subentries.values()
                if subentry.subentry_type == kind
            ]
            for kind in (SUBENTRY_PAGE, SUBENTRY_MENU)
        },
    }
