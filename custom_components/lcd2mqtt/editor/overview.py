"""Describes every display and its pages, and sends the editor those that change."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from homeassistant.config_entries import SIGNAL_CONFIG_ENTRY_CHANGED, ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.event import async_track_time_interval

from ..client.display import Display
from ..client.protocol import Ability
from ..const import CONF_DISPLAYS, CONF_PAUSED, DOMAIN, LOGGER, SUBENTRY_MENU
from ..pages.manager import RUNNING_PAGES
from ..pages.status import PAUSED, display_status
from ..pages.storage import displays_of, page_names, rotation
from .command import Call, command
from .editing import revision
from .trial import trial_owner

# A change can come from a bridge, a page, a registry or an entity. A regular look finds them all.
_INTERVAL = timedelta(seconds=0.5)
_NIGHT = {
    "night": Platform.SWITCH,
    "night_from": Platform.TIME,
    "night_until": Platform.TIME,
    "night_brightness": Platform.NUMBER,
}

type Described = dict[str, Any]


def _own_page(
    hass: HomeAssistant, entry: ConfigEntry, display_id: str, name: str, page_id: str
) -> Described:
    page, running = entry.subentries[page_id], hass.data.get(RUNNING_PAGES, {}).get(entry.entry_id)
    paused = page.data.get(CONF_PAUSED, False)
    status = running.statuses(page_id).get(display_id) if running else None
    status = status or (PAUSED if paused else display_status(None, page_id, ()))
    return {
        "name": name,
        "title": page.title,
        "id": page_id,
        "revision": revision(page),
        "paused": paused,
        "shared": len(set(page.data[CONF_DISPLAYS])) > 1,
        "status": status.key,
        "reason": status.reason,
    }


def _pages(
    hass: HomeAssistant, entry: ConfigEntry, display_id: str, own: dict[str, str]
) -> Iterator[Described]:
    display = displays_of(entry).get(display_id)
    owners = display.state.pages if display and display.state else {}
    # A display may not have heard of a change in its stored pages yet.
    in_step = display is not None and list(display.configured_pages.items()) == list(own.items())
    listed = rotation(display) if display and in_step else [*own, *owners]
    ours = iter(
        own.items()
    )  # The bridge reports a new order a moment later, so use the stored one.
    for name in dict.fromkeys(listed):
        if name in own:
            yield _own_page(hass, entry, display_id, *next(ours))
        elif display and owners[name] not in (display.bridge.owner, trial_owner(display)):
            yield {"name": name, "title": name, "owner": owners[name]}


def _night(hass: HomeAssistant, identifier: str) -> Described | None:
    registry, found = er.async_get(hass), {}
    for key, platform in _NIGHT.items():
        entity_id = registry.async_get_entity_id(platform, DOMAIN, f"{identifier}/{key}")
        if state := hass.states.get(entity_id or ""):
            found[key] = {"entity_id": entity_id, "state": state.state}
    return found if "night" in found else None


def _live(display: Display | None) -> Described:
    if display is None:
        return {"reachable": False, "online": False}
    info = display.info
    return {
        "reachable": display.reachable,
        "online": display.available,
        "problem": display.health and display.health.error,
        "size": f"{info.width or info.columns} × {info.height or info.rows}",
        "held": display.hold,
        "showing": display.live.page,
        "has_color": Ability.COLOR in info.abilities,
        "has_menu": Ability.MENU in info.abilities,
        "run": id(display),  # A display that is replaced ends its previews.
    }


def _displays(hass: HomeAssistant, entry: ConfigEntry) -> Iterator[Described]:
    """Describe a bridge's displays. The device registry knows them while the bridge is away."""
    names, entities = page_names(entry), er.async_get(hass)
    menus = [each for each in entry.subentries.values() if each.subentry_type == SUBENTRY_MENU]
    for device in dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id):
        identifier = next(key for domain, key in device.identifiers if domain == DOMAIN)
        display_id = identifier.partition("/")[2]
        own_menus = (each.subentry_id for each in menus if display_id in each.data[CONF_DISPLAYS])
        yield {
            "entry_id": entry.entry_id,
            "display_id": display_id,
            "device_id": device.id,
            "entity_id": entities.async_get_entity_id(
                Platform.NOTIFY, DOMAIN, f"{identifier}/notify"
            ),
            "name": device.name_by_user or device.name,
            "bridge": entry.title,
            "menu_id": next(own_menus, None),
            "night": _night(hass, identifier),
            "pages": list(_pages(hass, entry, display_id, names.get(display_id, {}))),
            **_live(displays_of(entry).get(display_id)),
        }


class _Overview:
    """One editor's subscription."""

    def __init__(self, call: Call) -> None:
        self._call = call
        self._displays: dict[str, Described] = {}
        self._lists: Described = {}

    @callback
    def send_changes(self, *_: object) -> None:
        hass = self._call.hass
        entries = hass.config_entries.async_entries(
            DOMAIN, include_ignore=False, include_disabled=False
        )
        displays = {each["device_id"]: each for entry in entries for each in _displays(hass, entry)}
        changed = [each for key, each in displays.items() if each != self._displays.get(key)]
        lists = {"device_ids": list(displays), "bridges": len(entries)}
        if changed or lists != self._lists:
            self._displays, self._lists = displays, lists
            self._call.send(lists | {"changed": changed})


@command("overview")
def ws_overview(call: Call) -> None:
    """Send all displays, and then each one that changes, until the editor unsubscribes."""
    hass, overview = call.hass, _Overview(call)
    soon = Debouncer(hass, LOGGER, cooldown=0.05, immediate=False, function=overview.send_changes)

    @callback
    def entry_changed(_change: object, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN:
            soon.async_schedule_call()

    stops = (
        async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, entry_changed),
        async_track_time_interval(hass, overview.send_changes, _INTERVAL, cancel_on_shutdown=True),
        soon.async_shutdown,
    )

    @callback
    def stop() -> None:
        for each in stops:
            each()

    call.on_unsubscribe(stop)
    overview.send_changes()
