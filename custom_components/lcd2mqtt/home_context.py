"""What pages and menus depend on besides states: language, time zone, date and registries."""

from collections.abc import Callable, Hashable, Mapping
from datetime import datetime
from typing import Any, Protocol, cast

from homeassistant.const import (
    EVENT_COMPONENT_LOADED,
    EVENT_CORE_CONFIG_UPDATE,
    EVENT_HOMEASSISTANT_STOP,
)
from homeassistant.core import CALLBACK_TYPE, Event, HomeAssistant, State, callback
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import floor_registry as fr
from homeassistant.helpers import icon, translation
from homeassistant.helpers import label_registry as lr
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.event import async_track_time_change
from homeassistant.util.event_type import EventType
from homeassistant.util.hass_dict import HassKey

from .const import DOMAIN, LOGGER
from .feeds import Feeds
from .formatting.locale import Locale, load_locales

_COOLDOWN = 1.0
_REGISTRY_EVENTS: tuple[EventType[Any], ...] = (
    er.EVENT_ENTITY_REGISTRY_UPDATED,
    dr.EVENT_DEVICE_REGISTRY_UPDATED,
    ar.EVENT_AREA_REGISTRY_UPDATED,
    fr.EVENT_FLOOR_REGISTRY_UPDATED,
    lr.EVENT_LABEL_REGISTRY_UPDATED,
)


class _Page(Protocol):
    def async_refresh(self) -> None: ...


class HomeContext:
    """Data that all bridges share. When any of it changes, everything in `pages` is refreshed.

    We cannot know which pages a change affects, because Home Assistant does not record that a
    template called `area_entities` or a similar function.
    """

    def __init__(self, hass: HomeAssistant, locales: Mapping[str, Mapping[str, Any]]) -> None:
        self.pages: set[_Page] = set()
        self.feeds = Feeds(hass)
        self.locale = Locale(locales, hass.config)
        self.icons: dict[str, dict[str, Any]] = {"entity": {}, "entity_component": {}}
        """Home Assistant's icons, by category and integration."""
        self._hass = hass
        self._locales = locales
        self._derived: dict[str, tuple[State, dict[Hashable, Any]]] = {}
        self._must_load = self._changed = self._stopped = False
        self._midnight: CALLBACK_TYPE | None = None
        self._debouncer = Debouncer(
            hass, LOGGER, cooldown=_COOLDOWN, immediate=True, function=self._async_apply_changes
        )

    async def async_start(self) -> None:
        """Listen until Home Assistant stops."""
        listen = self._hass.bus.async_listen
        listen(EVENT_CORE_CONFIG_UPDATE, self._reload_translations)
        listen(EVENT_COMPONENT_LOADED, self._reload_translations)
        for event_type in _REGISTRY_EVENTS:
            listen(event_type, self._refresh)
        self._hass.bus.async_listen_once(EVENT_HOMEASSISTANT_STOP, self._stop)
        await self._async_load()

    def derived[T](self, state: State, key: Hashable, work_out: Callable[[], T]) -> T:
        """Return the result of `work_out`, which is kept until the state or the home changes.

        When one entity of a page changes, this saves looking up all the others again.
        """
        kept = self._derived.get(state.entity_id)
        if kept is None or kept[0] is not state:
            kept = self._derived[state.entity_id] = state, {}
        if key not in kept[1]:
            kept[1][key] = work_out()
        return cast(T, kept[1][key])

    @callback
    def _stop(self, _event: Event) -> None:
        self._stopped = True
        self._debouncer.async_shutdown()
        self.feeds.async_stop()
        if self._midnight:
            self._midnight()
            self._midnight = None

    @callback
    def _reload_translations(self, event: Event[Any]) -> None:
        self._must_load = True
        self._refresh(event)

    @callback
    def _refresh(self, _cause: Event[Any] | datetime) -> None:
        self._changed = True
        self._derived.clear()
        self._debouncer.async_schedule_call()

    async def _async_load(self) -> None:
        hass = self._hass
        try:
            # After a change of language, Home Assistant's own loading may not have finished.
            await translation.async_load_integrations(hass, set(hass.config.top_level_components))
            for category in self.icons:
                self.icons[category] = await icon.async_get_icons(hass, category)
        except (AttributeError, TypeError) as err:  # These helpers are not a stable interface.
            LOGGER.warning("Pages lack Home Assistant's icons and words in this release: %r", err)
        self.locale = Locale(self._locales, hass.config)
        self._derived.clear()
        if self._midnight:
            self._midnight()  # The time zone may have changed.
            self._midnight = None
        if not self._stopped:
            self._midnight = async_track_time_change(hass, self._refresh, 0, 0, 0)

    async def _async_apply_changes(self) -> None:
        while self._changed:
            must_load, self._must_load, self._changed = self._must_load, False, False
            if must_load:
                await self._async_load()
            for page in list(self.pages):
                if page in self.pages:
                    page.async_refresh()


HOME_CONTEXT: HassKey[HomeContext] = HassKey(f"{DOMAIN}_home_context")


async def async_setup_home_context(hass: HomeAssistant) -> None:
    """Load what pages need, before any is rendered."""
    hass.data[HOME_CONTEXT] = HomeContext(hass, await hass.async_add_executor_job(load_locales))
    await hass.data[HOME_CONTEXT].async_start()
