"""Finds the displays that an action or the card refers to by their notify entities."""

from typing import Any

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import ATTR_ENTITY_ID, ENTITY_MATCH_ALL, STATE_UNAVAILABLE, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import target

from ..client.display import Display
from ..const import DOMAIN
from ..errors import failed, invalid


def display_of(hass: HomeAssistant, entity_id: str, *, offline: bool = False) -> Display | None:
    """Return the display whose notify entity this is. It must be online, unless `offline`."""
    found, state = er.async_get(hass).async_get(entity_id), hass.states.get(entity_id)
    if not found or (found.platform, found.domain) != (DOMAIN, Platform.NOTIFY):
        return None
    entry = hass.config_entries.async_get_entry(found.config_entry_id or "")
    if (
        entry
        and entry.state is ConfigEntryState.LOADED
        and (offline or (state and state.state != STATE_UNAVAILABLE))
    ):
        displays: dict[str, Display] = entry.runtime_data.displays
        return next((each for each in displays.values() if each.device_id == found.device_id), None)
    return None


def targeted(
    hass: HomeAssistant, data: dict[str, Any], *, offline: bool = False
) -> dict[str, Display]:
    """Return the displays that a call targets, by their notify entities, as `display_of` does.

    Raise an error if there are none. Home Assistant itself would silently do nothing.
    """
    if data.get(ATTR_ENTITY_ID) == ENTITY_MATCH_ALL:
        entity_ids = set(hass.states.async_entity_ids(Platform.NOTIFY))
    else:
        selected = target.async_extract_referenced_entity_ids(hass, target.TargetSelection(data))
        entity_ids = selected.referenced | selected.indirectly_referenced
    displays = {
        key: found
        for key in sorted(entity_ids)
        if (found := display_of(hass, key, offline=offline))
    }
    if not displays and offline:
        raise invalid("no_display")
    if not displays:
        raise failed("no_display_online")
    return displays
