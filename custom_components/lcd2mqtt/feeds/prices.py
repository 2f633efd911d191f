"""A sensor's upcoming prices, from its integration's action or from lists in attributes."""

from bisect import bisect_left
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from difflib import SequenceMatcher

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import Event, EventStateChangedData, HomeAssistant, State, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.util import dt as dt_util

from . import Feed
from .price_lists import Slot, guess_factor, slots, unit_value
from .series import Extreme, Series
from .suppliers import supplier_of
from .track import number_of

_HOUR = timedelta(hours=1)


def _unit(state: State) -> str | None:
    return state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)


def by_hour(known: list[Slot], hours: int) -> Series:
    """Return each hour's mean price from this hour on. The extremes leave out past slots."""
    now = dt_util.utcnow()
    first = dt_util.as_utc(dt_util.now().replace(minute=0, second=0, microsecond=0))
    known = [slot for slot in known if slot.end > first and slot.start < first + hours * _HOUR]
    means: list[float | None] = []
    for start in (first + hour * _HOUR for hour in range(hours)):
        shares = [
            (slot.price, (min(slot.end, start + _HOUR) - max(slot.start, start)) / _HOUR)
            for slot in known
            if slot.start < start + _HOUR and slot.end > start
        ]
        total = sum(share for _, share in shares)
        means.append(round(sum(p * share for p, share in shares) / total, 9) if total else None)
    while means and means[-1] is None:
        means.pop()
    coming = [(slot.price, max(slot.start, first)) for slot in known if slot.end > now]
    return Series(
        means,
        (Extreme(price, dt_util.as_local(time), (time - first) / _HOUR) for price, time in coming),
    )


def _filled(known: list[Slot], more: list[Slot]) -> list[Slot]:
    """Add the slots for times that are not known yet."""

    def is_new(slot: Slot) -> bool:
        after = bisect_left(known, slot.end, key=lambda each: each.start)
        return after == 0 or known[after - 1].end <= slot.start

    return sorted([*known, *filter(is_new, more)])


class Prices(Feed[Slot]):
    """`data` holds what an action of the sensor's integration gives for today and tomorrow."""

    POLL = 60
    KEEP = timedelta(days=2)  # A published price does not change.
    NEEDS_ENTITY = False

    def __init__(self, hass: HomeAssistant, entity_id: str) -> None:
        super().__init__(hass, entity_id)
        # The last good factor for each list. It is needed when a price of 0 allows no guess.
        self._factors: dict[str, float] = {}

    def slots(self, read: Callable[[str], State | None]) -> list[Slot]:
        """Return all known prices in the sensor's unit. `read` gets a state and tracks it."""
        if self.data or (sensor := read(self.entity_id)) is None:
            return self.data
        known = self._listed(sensor, sensor)
        for other in filter(None, map(read, self._neighbours(sensor))):
            known = _filled(known, self._listed(other, sensor))
        return known

    def _neighbours(self, sensor: State) -> list[str]:
        """Return the device's other entities that may list its prices, the likeliest first.

        Octopus Energy, for one, has today's rates on one event entity and tomorrow's on another.
        """
        registry = er.async_get(self.hass)
        entry = registry.async_get(self.entity_id)
        if entry is None or entry.device_id is None:
            return []
        others = []
        for other in er.async_entries_for_device(registry, entry.device_id):
            state = self.hass.states.get(other.entity_id)
            unit = _unit(state) if state else None
            alike = unit in (None, _unit(sensor)) or (
                unit_value(unit) and unit_value(_unit(sensor))
            )
            if alike and other.entity_id != self.entity_id:
                others.append(other.entity_id)
        # A device may list prices for both import and export, so prefer the most similar id.
        return sorted(others, key=lambda e: -SequenceMatcher(None, e, self.entity_id).ratio())

    def _listed(self, holder: State, sensor: State) -> list[Slot]:
        """Return the prices in the attributes of `holder`, in the unit of `sensor`."""
        if not (listed := slots(holder.attributes)):
            return []
        wanted = unit_value(_unit(sensor))
        # A list with no unit is compared with its own entity, if that is a price too.
        reference = holder if wanted and unit_value(_unit(holder)) else sensor
        if guess := guess_factor(listed, number_of(reference.state), _unit(reference)):
            self._factors[holder.entity_id] = guess
        factor = self._factors.get(holder.entity_id, 1)
        if wanted and (reference_value := unit_value(_unit(reference))):
            factor *= reference_value / wanted
        return [
            slot.times(own / wanted if wanted and (own := unit_value(slot.unit)) else factor)
            for slot in listed
        ]

    @callback
    def _changed(self, event: Event[EventStateChangedData]) -> None:
        if not self.data and not self.failing:
            super()._changed(event)

    async def _async_fetch(self) -> list[Slot]:
        sensor = er.async_get(self.hass).async_get(self.entity_id)
        if sensor is None or (supplier := supplier_of(self.hass, sensor)) is None:
            return []
        found = await supplier(self.hass, sensor, 0)
        # Tomorrow's prices appear in the afternoon. Until then, each library raises its own error.
        with suppress(Exception):
            found = _filled(found, await supplier(self.hass, sensor, 1))
        return _filled(found, [slot for slot in self.data if slot.end > dt_util.utcnow()])
