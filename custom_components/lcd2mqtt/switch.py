"""Each display's power and night switches, and each page's switch that pauses it."""

from typing import Any

from homeassistant.components.switch import SwitchDeviceClass, SwitchEntity, SwitchEntityDescription
from homeassistant.config_entries import ConfigSubentry
from homeassistant.const import EntityCategory, Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .client.bridge import BridgeEntry
from .client.display import Display
from .const import CONF_PAUSED, LOGGER, SUBENTRY_PAGE
from .entity import DisplayEntity, NightEntity, async_add_display_entities
from .pages.manager import RUNNING_PAGES
from .pages.status import summary
from .pages.storage import async_pause_page

PARALLEL_UPDATES = 0
_REASON_INTERVAL = 300

POWER = SwitchEntityDescription(
    key="power", translation_key="power", device_class=SwitchDeviceClass.SWITCH
)
NIGHT = SwitchEntityDescription(
    key="night", translation_key="night", entity_category=EntityCategory.CONFIG
)


async def async_setup_entry(
    hass: HomeAssistant, entry: BridgeEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add the switches that each display has, and one for each page."""

    def make(display: Display) -> list[DisplayEntity]:
        entities = (Power(display, POWER), Night(display))
        return [each for each in entities if each.entity_description.key in display.info.abilities]

    async_add_display_entities(entry, Platform.SWITCH, async_add_entities, make)
    switches: dict[str, PageSwitch] = {}

    async def follow_pages(hass: HomeAssistant, entry: BridgeEntry) -> None:
        # Home Assistant itself removes the switch of a deleted page.
        for key in switches.keys() - entry.subentries.keys():
            del switches[key]
        for key, page in list(entry.subentries.items()):
            old = switches.get(key)
            if page.subentry_type != SUBENTRY_PAGE or (old and old.page_title == page.title):
                continue
            new = switches[key] = PageSwitch(entry, page)
            if old and old.hass:  # An entity's translated name cannot change while it runs.
                await old.async_remove()
            async_add_entities([new], config_subentry_id=key)

    entry.async_on_unload(entry.add_update_listener(follow_pages))
    await follow_pages(hass, entry)


class Power(DisplayEntity, SwitchEntity):
    """Whether a display shows anything."""

    @property
    def is_on(self) -> bool | None:
        """Whether the display is on."""
        return self.applied.power if self.applied else None

    async def async_turn_on(self, **kwargs: Any) -> None:
        """Turn the display on, and wake it."""
        await self.display.async_turn_on("power/set", "ON")

    async def async_turn_off(self, **kwargs: Any) -> None:
        """Turn the display off."""
        await self.display.async_send("power/set", "OFF")


class Night(NightEntity, SwitchEntity):
    """Whether the bridge dims a display each night. It also keeps the night's time zone."""

    def __init__(self, display: Display) -> None:
        super().__init__(display, NIGHT, "time_zone")

    @property
    def is_on(self) -> bool | None:
        """Whether a night is set, at any time of the day."""
        return self.applied.night is not None if self.applied else None

    async def async_turn_on(self, **kwargs: Any) -> None:
        """Set the night, with the times and the brightness that the other entities show."""
        await self.display.night.async_change({}, on=True)

    async def async_turn_off(self, **kwargs: Any) -> None:
        """Remove the night."""
        await self.display.night.async_change({}, on=False)


class PageSwitch(SwitchEntity):
    """Off while a page is paused. Its attributes say why the page is not showing."""

    _attr_entity_category = EntityCategory.CONFIG
    _attr_has_entity_name = True
    _attr_should_poll = False
    _attr_translation_key = "page"
    _unrecorded_attributes = frozenset({"reason", "displays"})

    def __init__(self, entry: BridgeEntry, page: ConfigSubentry) -> None:
        self.page_title = page.title
        self._attr_unique_id = f"{entry.entry_id}/{page.subentry_id}/page"
        self._attr_translation_placeholders = {"page": page.title}
        self._entry = entry
        self._page = page
        hass = entry.runtime_data.hass
        self._pages = hass.data[RUNNING_PAGES][entry.entry_id]
        self._written: object = None
        self._later = Debouncer(
            hass, LOGGER, cooldown=_REASON_INTERVAL, immediate=False, function=self._write
        )

    @property
    def is_on(self) -> bool:
        """Whether the page is allowed to show."""
        return not self._page.data.get(CONF_PAUSED)

    async def async_turn_on(self, **kwargs: Any) -> None:
        """Let the page show again."""
        async_pause_page(self.hass, self._entry, self._page, paused=False)

    async def async_turn_off(self, **kwargs: Any) -> None:
        """Pause the page."""
        async_pause_page(self.hass, self._entry, self._page, paused=True)

    async def async_added_to_hass(self) -> None:
        """Follow the page's status."""
        key = self._page.subentry_id
        self.async_on_remove(self._pages.async_listen_for_status(key, self._status_changed))
        self.async_on_remove(self._later.async_cancel)
        self._read_status()

    def _read_status(self) -> None:
        self._written = statuses = self._pages.statuses(self._page.subentry_id)
        status = summary(statuses.values())
        self._attr_extra_state_attributes = {
            "status": status.key,
            "reason": status.reason,
            "displays": {key: each.key for key, each in statuses.items()},
        }

    @callback
    def _write(self) -> None:
        self._read_status()
        self.async_write_ha_state()

    @callback
    def _status_changed(self) -> None:
        statuses = self._pages.statuses(self._page.subentry_id)
        if statuses != self._written:
            self._write()
        elif summary(statuses.values()).reason != self._attr_extra_state_attributes["reason"]:
            # Only the quoted state is new. A busy sensor must not fill the recorder through us.
            self._later.async_schedule_call()
