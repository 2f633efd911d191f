"""Diagnostics. Texts and templates are left out, because they may be private."""

from dataclasses import asdict
from typing import Any

from homeassistant.components.diagnostics import REDACTED, async_redact_data
from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import HomeAssistant

from .client.bridge import BridgeEntry
from .const import CONF_CONDITION, CONF_TEMPLATE, SUBENTRY_MENU, SUBENTRY_PAGE
from .pages.manager import RUNNING_PAGES

# `text` is also the text of a part, such as a QR code with a password.
TO_REDACT = {"text", "state", CONF_TEMPLATE}


def _redacted(subentry: ConfigSubentry) -> dict[str, Any]:
    data = async_redact_data(dict(subentry.data), TO_REDACT)
    if CONF_CONDITION in data:  # Only this one is a template. Those in `conditions` are types.
        data[CONF_CONDITION] = REDACTED
    return {"name": subentry.title, **data}


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: BridgeEntry
) -> dict[str, Any]:
    """Describe a bridge, its displays and its pages."""
    bridge, pages = entry.runtime_data, hass.data[RUNNING_PAGES][entry.entry_id]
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
        "pages": [
            _redacted(page)
            | {
                "status": {
                    key: asdict(each) for key, each in pages.statuses(page.subentry_id).items()
                }
            }
            for page in entry.subentries.values()
            if page.subentry_type == SUBENTRY_PAGE
        ],
        "menus": [
            _redacted(menu)
            for menu in entry.subentries.values()
            if menu.subentry_type == SUBENTRY_MENU
        ],
    }
