"""Handles pages and menus whose display is gone, for example because its id changed."""

from collections.abc import Collection

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..client.bridge import Bridge
from ..const import CONF_ALLOW_UNLOCKING, CONF_DISPLAYS, DOMAIN


def pages_on(entry: ConfigEntry, display_id: str) -> list[ConfigSubentry]:
    """Return the pages and menus that are meant for a display."""
    return [page for page in entry.subentries.values() if display_id in page.data[CONF_DISPLAYS]]


def only_on(entry: ConfigEntry, display_id: str) -> list[ConfigSubentry]:
    """Return the pages and menus that have no other display."""
    return [each for each in pages_on(entry, display_id) if len(set(each.data[CONF_DISPLAYS])) == 1]


@callback
def async_forget_display(
    hass: HomeAssistant, entry: ConfigEntry, display_id: str, *, delete: bool
) -> None:
    """Remove a display from all pages and menus.

    Those that have no other display are deleted if `delete` is set. Otherwise they are kept, so
    that the user can move them. A kept menu loses its permission to unlock, because any new display
    with this id would get the menu.
    """
    entries = hass.config_entries
    for each in pages_on(entry, display_id):
        if others := [key for key in each.data[CONF_DISPLAYS] if key != display_id]:
            entries.async_update_subentry(entry, each, data={**each.data, CONF_DISPLAYS: others})
        elif delete:
            entries.async_remove_subentry(entry, each.subentry_id)
        elif each.data.get(CONF_ALLOW_UNLOCKING):
            entries.async_update_subentry(
                entry, each, data={**each.data, CONF_ALLOW_UNLOCKING: False}
            )


@callback
def async_watch_orphans(bridge: Bridge) -> None:
    """Check for missing displays each time that the bridge lists them, until the entry unloads."""
    bridge.async_on_info(lambda: async_check_orphans(bridge))
    bridge.entry.async_on_unload(lambda: _report(bridge.hass, bridge.entry, None))


@callback
def async_check_orphans(bridge: Bridge) -> None:
    """Raise a repair for pages and menus whose display the bridge no longer has."""
    if bridge.version is not None:
        _report(bridge.hass, bridge.entry, bridge.displays.keys())


def _report(hass: HomeAssistant, entry: ConfigEntry, present: Collection[str] | None) -> None:
    """Keep one repair for each missing display that has pages. With None, remove all repairs."""
    wanted = {key for page in entry.subentries.values() for key in page.data[CONF_DISPLAYS]}
    prefix = f"orphans_{entry.entry_id}_"
    missing = {} if present is None else {prefix + key: key for key in wanted - set(present)}
    for domain, issue_id in list(ir.async_get(hass).issues):
        if domain == DOMAIN and issue_id.startswith(prefix) and issue_id not in missing:
            ir.async_delete_issue(hass, DOMAIN, issue_id)
    for issue_id, display_id in missing.items():
        ir.async_create_issue(
            hass,
            DOMAIN,
            issue_id,
            data={"entry_id": entry.entry_id, "display_id": display_id},
            is_fixable=True,
            severity=ir.IssueSeverity.WARNING,
            translation_key="display_gone",
            translation_placeholders={
                "bridge": entry.title,
                "display": display_id,
                "pages": ", ".join(page.title for page in pages_on(entry, display_id)),
            },
        )
