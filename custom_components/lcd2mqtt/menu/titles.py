"""Names a menu after its displays, and updates that name unless the user has changed it."""

from collections.abc import Iterable

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr

from ..const import CONF_DISPLAYS, DOMAIN, SUBENTRY_MENU


def title_for(hass: HomeAssistant, entry: ConfigEntry, display_ids: Iterable[str]) -> str | None:
    """Return a title such as "Menu of Desk, Wall", or None if all of the displays are gone."""
    devices = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    names = [
        device.name_by_user or device.name or display_id
        for display_id in display_ids
        for device in devices
        if (DOMAIN, f"{entry.entry_id}/{display_id}") in device.identifiers
    ]
    return f"Menu of {', '.join(names)}" if names else None


@callback
def async_follow_titles(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Keep the menus' titles up to date, until the entry unloads."""
    made: dict[str, str] = {}  # what each menu is called if the user has not renamed it

    @callback
    def update(_cause: object = None) -> None:
        for key, menu in list(entry.subentries.items()):
            if menu.subentry_type == SUBENTRY_MENU and (
                title := title_for(hass, entry, menu.data[CONF_DISPLAYS])
            ):
                before, made[key] = made.get(key), title
                if menu.title == before != title:
                    hass.config_entries.async_update_subentry(entry, menu, title=title)

    async def entry_updated(_hass: HomeAssistant, _entry: ConfigEntry) -> None:
        update()

    @callback
    def is_ours(event: dr.EventDeviceRegistryUpdatedData) -> bool:
        device = dr.async_get(hass).async_get(event["device_id"])
        return device is None or any(each[0] == DOMAIN for each in device.identifiers)

    update()
    entry.async_on_unload(entry.add_update_listener(entry_updated))
    entry.async_on_unload(hass.bus.async_listen(dr.EVENT_DEVICE_REGISTRY_UPDATED, update, is_ours))
