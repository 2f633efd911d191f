"""lcd2mqtt: small LCDs on a Linux board, reached through MQTT."""

from homeassistant.components import mqtt
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ConfigEntryNotReady
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import instance_id
from homeassistant.helpers.typing import ConfigType

from .client.bridge import Bridge, BridgeEntry
from .client.channel import entry_topic
from .const import DOMAIN
from .editor import async_setup_editor
from .frontend import async_setup_frontend
from .home_context import async_setup_home_context
from .menu import Menus
from .menu.titles import async_follow_titles
from .pages.manager import Pages
from .pages.orphans import async_check_orphans, async_watch_orphans
from .pages.preview import async_setup_preview
from .pages.references import async_clear_repairs, async_follow_entities
from .pages.sync import async_remove_pages
from .services import async_setup_services

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)

PLATFORMS = [
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.CAMERA,
    Platform.EVENT,
    Platform.LIGHT,
    Platform.NOTIFY,
    Platform.NUMBER,
    Platform.SELECT,
    Platform.SENSOR,
    Platform.SWITCH,
    Platform.TEXT,
    Platform.TIME,
]


async def _async_owner(hass: HomeAssistant) -> str:
    """Return this Home Assistant's name as the owner of pages.

    Two Home Assistants on one broker get different names, so each leaves the other's pages alone.
    """
    return f"home-assistant-{(await instance_id.async_get(hass))[:12]}"


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Set up what all bridges share."""
    await async_setup_home_context(hass)
    async_follow_entities(hass)
    async_setup_services(hass)
    async_setup_preview(hass)
    async_setup_editor(hass)
    await async_setup_frontend(hass)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: BridgeEntry) -> bool:
    """Set up a bridge. Its displays are added when it announces them, now or later."""
    if not await mqtt.async_wait_for_mqtt_client(hass):
        raise ConfigEntryNotReady(translation_domain=DOMAIN, translation_key="mqtt_not_ready")

    bridge = entry.runtime_data = Bridge(hass, entry, await _async_owner(hass))
    pages = Pages(bridge)
    pages.async_start()
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    menus = Menus(bridge)

    async def entry_updated(hass: HomeAssistant, entry: BridgeEntry) -> None:
        if entry_topic(entry) == bridge.topic:
            pages.async_read_subentries()
            menus.async_read_subentries()
            async_check_orphans(bridge)
            async_clear_repairs(hass)
        else:
            hass.config_entries.async_schedule_reload(entry.entry_id)

    entry.async_on_unload(entry.add_update_listener(entry_updated))
    async_follow_titles(hass, entry)
    async_watch_orphans(bridge)
    pages.async_read_subentries()  # A page may have changed while the platforms were loading.
    await bridge.async_start()
    return True


async def async_migrate_entry(hass: HomeAssistant, entry: BridgeEntry) -> bool:
    """Update a stored entry. Version 1.2 only adds keys to pages, so no page has to change."""
    if entry.version > 1:
        return False
    if entry.minor_version < 2:
        hass.config_entries.async_update_entry(entry, minor_version=2)
    return True


async def async_unload_entry(hass: HomeAssistant, entry: BridgeEntry) -> bool:
    """Unload a bridge. Its pages stay on the displays, and go stale unless it is loaded again."""
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)


async def async_remove_entry(hass: HomeAssistant, entry: BridgeEntry) -> None:
    """Remove a deleted bridge's pages from its displays, if the bridge can be reached."""
    async_clear_repairs(hass)
    await async_remove_pages(hass, entry_topic(entry), await _async_owner(hass))
