"""Exports and imports a page. The shared form has no displays, so it fits any home."""

from collections.abc import Iterable
from copy import deepcopy
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.const import CONF_NAME
from homeassistant.core import HomeAssistant, callback

from ..client import protocol
from ..client.display import Display
from ..compat import vol
from ..const import CONF_DISPLAYS, CONF_PAUSED
from . import settings
from .storage import async_check_page, async_save_page, page_names, unknown_entities


def export_page(page: ConfigSubentry) -> dict[str, Any]:
    """Return a page in the form that `async_import_page` takes."""
    own = (CONF_DISPLAYS, CONF_PAUSED)
    shared = {key: value for key, value in page.data.items() if key not in own and value != ""}
    return {CONF_NAME: page.title, **deepcopy(shared)}


def _namesakes(entry: ConfigEntry, display_ids: list[str], title: Any) -> list[ConfigSubentry]:
    names, name = page_names(entry), protocol.page_name(str(title)[: settings.MAX_NAME])
    keys = dict.fromkeys(names.get(display_id, {}).get(name) for display_id in display_ids)
    return [entry.subentries[key] for key in keys if key]


@callback
def async_import_page(hass: HomeAssistant, displays: Iterable[Display], page: Any) -> list[str]:
    """Store a page for these displays, and return its entities that this home does not have.

    A page of the same name is replaced on these displays, and stays on any others. For a mistake,
    raise `vol.Invalid` and store nothing.
    """
    if isinstance(page, dict) and page.keys() == {"page"}:  # the whole response of an export
        page = page["page"]
    if not isinstance(page, dict):
        raise vol.Invalid("A page has keys, such as `name` and `parts`")
    by_entry: dict[ConfigEntry, list[str]] = {}
    for display in displays:
        by_entry.setdefault(display.bridge.entry, []).append(display.id)
    checked = []
    for entry, ids in by_entry.items():
        old = _namesakes(entry, ids, page.get(CONF_NAME))
        title, data = async_check_page(hass, entry, page | {CONF_DISPLAYS: ids}, *old)
        checked.append((entry, title, data, old))

    missing: list[str] = []
    for entry, title, data, old in checked:
        reused = None  # Its switch stays, and so do the automations that use it.
        for each in old:
            if others := [key for key in each.data[CONF_DISPLAYS] if key not in by_entry[entry]]:
                async_save_page(hass, entry, each.title, {**each.data, CONF_DISPLAYS: others}, each)
            elif reused:
                hass.config_entries.async_remove_subentry(entry, each.subentry_id)
            else:
                reused = each
        async_save_page(hass, entry, title, data, reused)
        missing = unknown_entities(hass, settings.entity_ids(data))
    return missing
