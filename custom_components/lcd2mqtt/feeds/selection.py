"""The entities that have certain labels, areas or classes, kept up to date as the home changes."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, NamedTuple

from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import CALLBACK_TYPE, Event, HomeAssistant, State, callback
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.util.event_type import EventType

from ..const import DOMAIN
from . import Feed

_REGISTRY_EVENTS: tuple[EventType[Any], ...] = (
    er.EVENT_ENTITY_REGISTRY_UPDATED,
    dr.EVENT_DEVICE_REGISTRY_UPDATED,
    ar.EVENT_AREA_REGISTRY_UPDATED,
)


class Criteria(NamedTuple):
    """An entity needs one of the labels or areas, if any are given, and one of the classes."""

    suits: Callable[[State], bool]
    labels: frozenset[str] = frozenset()
    areas: frozenset[str] = frozenset()
    device_classes: frozenset[str] = frozenset()
    diagnostic: bool = False  # whether to take diagnostic entities too, as most batteries are


@callback
def _may_change_members(data: Mapping[str, Any]) -> bool:
    old, new = data["old_state"], data["new_state"]
    if old is None or new is None:
        return True
    return bool(old.attributes.get("device_class") != new.attributes.get("device_class"))


class Selection(Feed[str]):
    """The ids of the matching entities, in the order of their names."""

    POLL = None
    NEEDS_ENTITY = False

    def __init__(self, hass: HomeAssistant, _entity_id: str, criteria: Criteria) -> None:
        super().__init__(hass, "")
        self._criteria = criteria
        self._listeners: list[CALLBACK_TYPE] = []

    @property
    def members(self) -> list[str]:
        """The ids. Unlike other feeds, this one answers before it has started."""
        if not self._listeners:
            self.data = self._search()
        return self.data

    @callback
    def async_start(self) -> None:
        """Follow the registries, and entities that come and go."""
        listen = partial(self.hass.bus.async_listen, listener=self._home_changed)
        self._listeners = [
            *map(listen, _REGISTRY_EVENTS),
            listen(EVENT_STATE_CHANGED, event_filter=_may_change_members),
        ]
        self._set(self._search())

    @callback
    def async_stop(self) -> None:
        """Stop following."""
        super().async_stop()
        while self._listeners:
            self._listeners.pop()()

    @callback
    def _home_changed(self, event: Event[Any]) -> None:
        if entity_id := event.data.get("entity_id"):
            state = self.hass.states.get(entity_id)
            if bool(state and self._matches(state)) == (entity_id in self.data):
                return
        self._loader.async_schedule_call()

    async def _async_load(self) -> None:
        self._set(await self._async_fetch())

    async def _async_fetch(self) -> list[str]:
        return self._search()

    def _search(self) -> list[str]:
        found = filter(self._matches, self.hass.states.async_all())
        return [s.entity_id for s in sorted(found, key=lambda s: (s.name.casefold(), s.entity_id))]

    def _matches(self, state: State) -> bool:
        suits, labels, areas, classes, diagnostic = self._criteria
        if classes and str(state.attributes.get("device_class")) not in classes:
            return False
        entry = er.async_get(self.hass).async_get(state.entity_id)
        if entry and labels & entry.labels:
            return True  # The user labelled this very entity.
        if not suits(state):
            return False
        if entry is None:
            return not (labels or areas)
        if entry.hidden or entry.platform == DOMAIN or (entry.entity_category and not diagnostic):
            return False
        if not (labels or areas):
            return True
        device = dr.async_get(self.hass).async_get(entry.device_id) if entry.device_id else None
        area_id = entry.area_id or (device and device.area_id)
        area = ar.async_get(self.hass).async_get_area(area_id) if area_id else None
        return area_id in areas or any(labels & each.labels for each in (device, area) if each)
