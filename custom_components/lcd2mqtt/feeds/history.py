"""An entity's history. It is read from the recorder once, then extended at each change.

The recorder purges states after ten days, but keeps hourly statistics forever. So a long period is
read from the statistics if there are any, which is also much faster.
"""

import math
from typing import Any, cast

from homeassistant.core import Event, EventStateChangedData, HomeAssistant, State, callback
from homeassistant.helpers.recorder import get_instance
from homeassistant.util import dt as dt_util

from . import Feed
from .series import Extreme, Series
from .track import Track, number_of

MAX_HOURS = 31 * 24
MAX_POINTS = 256
_MAX_SAMPLES = 2000  # over the whole span, however often the entity changes
_HOUR = 3600
_LONG_SPAN = 48 * _HOUR  # above this, hourly statistics are fine enough

type _Change = tuple[float, str | None]
type _Hour = tuple[float, float, float, float | None, float | None]  # start, end, mean, min, max


class History(Feed[Track]):
    """An entity's recent values, updated once a minute. It is empty without the recorder."""

    POLL = None
    NEEDS_ENTITY = False

    def __init__(self, hass: HomeAssistant, entity_id: str, hours: float) -> None:
        super().__init__(hass, entity_id)
        self._seconds = hours * _HOUR
        self._changes_while_loading: list[_Change] = []
        self._means: dict[int, Series] = {}

    def means(self, count: int) -> Series:
        """Return `count` time-weighted means, up to now."""
        if self.data and not self._means.get(count):
            now = dt_util.utcnow().timestamp()
            self._means[count] = self.data[0].means(now - self._seconds, now, count)
        if not (means := self._means.get(count)):
            return Series()
        # A page may be rendered for a new state before this feed has received it.
        state = self.hass.states.get(self.entity_id)
        value = number_of(state.state if state else None)
        present = [] if value is None else [Extreme(value, dt_util.now(), count - 1)]
        return Series(means, [*means.extremes, *present])

    @callback
    def async_tick(self) -> None:
        """Drop the values that have become too old, and update the pages."""
        super().async_tick()
        self._means.clear()
        for track in self.data:
            track.forget_before(dt_util.utcnow().timestamp() - self._seconds)
            self._notify_users()
        if not self.data and not self.failing and "recorder" in self.hass.config.components:
            self._loader.async_schedule_call()  # The recorder has started since.

    @callback
    def _changed(self, event: Event[EventStateChangedData]) -> None:
        state = event.data["new_state"]
        change = event.time_fired_timestamp, state.state if state else None
        if not self.data:
            if len(self._changes_while_loading) < _MAX_SAMPLES:
                self._changes_while_loading.append(change)
            return
        self.data[0].add(*change)
        value = number_of(change[1])
        known = [each.value for means in self._means.values() for each in means.extremes]
        if known and value is not None and not min(known) <= value <= max(known):
            self._means.clear()  # A new extreme does not wait for the next minute.
            self._notify_users()

    async def _async_fetch(self) -> list[Track]:
        if self.data or "recorder" not in self.hass.config.components:
            return self.data
        # The recorder may not have written the present state yet.
        state: State | None = self.hass.states.get(self.entity_id)
        self._changes_while_loading = [(state.last_changed_timestamp, state.state)] if state else []
        track = await get_instance(self.hass).async_add_executor_job(self._query)
        for change in self._changes_while_loading:
            track.add(*change)
        return [track]

    def _query(self) -> Track:
        start = dt_util.utcnow().timestamp() - self._seconds
        track, hours = Track(self._seconds / _MAX_SAMPLES), self._statistics(start)
        if hours and self._seconds > _LONG_SPAN:
            for change in self._states(start, hours[0][0]) if hours[0][0] > start else ():
                track.add(*change)
            start = hours[-1][1]
        changes = self._states(start)
        first = changes[0][0] if changes else math.inf
        for hour in hours:
            if hour[1] <= first:
                track.add_period(*hour)
        for change in changes:
            track.add(*change)
        return track

    # The recorder's modules are imported late, so that only charts fail if they move.

    def _states(self, start: float, end: float | None = None) -> list[_Change]:
        from homeassistant.components.recorder import history

        found = history.get_significant_states(
            self.hass,
            dt_util.utc_from_timestamp(start),
            dt_util.utc_from_timestamp(end) if end else None,
            entity_ids=[self.entity_id],
            minimal_response=True,
            no_attributes=True,
            compressed_state_format=True,
        )
        rows = cast(list[dict[str, Any]], found.get(self.entity_id, []))
        return [(row["lu"], row["s"]) for row in rows]

    def _statistics(self, start: float) -> list[_Hour]:
        from homeassistant.components.recorder import statistics

        found = statistics.statistics_during_period(
            self.hass,
            dt_util.utc_from_timestamp(start - _HOUR),
            None,
            {self.entity_id},
            "hour",
            None,  # in the unit that the entity has now
            {"mean", "min", "max", "state"},
        )
        return [
            (row["start"], row["end"], mean, row.get("min"), row.get("max"))
            for row in found.get(self.entity_id, ())
            # A meter has no mean, only its reading at the end of the hour.
            if (mean := row.get("state") if row.get("mean") is None else row["mean"]) is not None
        ]
