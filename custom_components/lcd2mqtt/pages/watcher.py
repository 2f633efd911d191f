"""Renders a page again when something that it read has changed, at most once a second.

Home Assistant's own template tracker has no rate limit for entities that a template names. It would
render a page with hundreds of sensors at every change of each sensor.
"""

import asyncio
from collections.abc import Callable
from datetime import datetime

from homeassistant.core import (
    CALLBACK_TYPE,
    Event,
    EventStateChangedData,
    HomeAssistant,
    callback,
    split_entity_id,
)
from homeassistant.helpers.event import (
    TrackStates,
    async_track_state_change_filtered,
    async_track_utc_time_change,
)

from ..home_context import HOME_CONTEXT
from .reads import Reads

_INTERVAL = 1.0
_ALL_STATES_INTERVAL = 60.0  # as for Home Assistant's own templates


class _RateLimit:
    """Runs a function at once, and then at most once in each interval.

    Home Assistant's `Debouncer` does the same, but it creates tasks for each run.
    """

    def __init__(self, hass: HomeAssistant, interval: float, function: Callable[[], None]) -> None:
        self._loop = hass.loop
        self._interval = interval
        self._function = function
        self._timer: asyncio.TimerHandle | None = None
        self._pending = self._stopped = False

    def call(self) -> None:
        self._pending = True
        if self._timer is None:
            self._run_if_pending()

    def stop(self) -> None:
        self._stopped = True
        if self._timer:
            self._timer.cancel()

    def _run_if_pending(self) -> None:
        self._timer = None
        if self._pending and not self._stopped:
            self._pending = False
            self._timer = self._loop.call_later(self._interval, self._run_if_pending)
            self._function()


class ChangeWatcher:
    """Calls `render` at the start and after each change. `render` returns what it has read."""

    def __init__(self, hass: HomeAssistant, render: Callable[[], Reads]) -> None:
        self._hass = hass
        self._render = render
        self._reads = Reads()
        self._home = hass.data[HOME_CONTEXT]
        self._soon = _RateLimit(hass, _INTERVAL, self._run)
        self._slowly = _RateLimit(hass, _ALL_STATES_INTERVAL, self.async_refresh)
        nothing = TrackStates(False, set(), set())
        self._states = async_track_state_change_filtered(hass, nothing, self._state_changed)
        self._stop_clock: CALLBACK_TYPE | None = None

    @callback
    def async_start(self) -> None:
        """Render now."""
        self._home.pages.add(self)
        self._run()

    @callback
    def async_refresh(self, _now: datetime | None = None) -> None:
        """Render again, as soon as the rate limit allows."""
        self._soon.call()

    @callback
    def async_stop(self) -> None:
        """Stop watching and rendering."""
        self._home.pages.discard(self)
        self._soon.stop()
        self._slowly.stop()
        self._follow(Reads())

    @callback
    def _run(self) -> None:
        self._follow(self._render())

    def _follow(self, reads: Reads) -> None:
        self._reads = reads
        self._states.async_update_listeners(
            TrackStates(reads.all_states, set(reads.entities), set(reads.domains))
        )
        self._home.feeds.async_use(self.async_refresh, reads.feeds)
        if reads.clock and not self._stop_clock:
            self._stop_clock = async_track_utc_time_change(self._hass, self.async_refresh, second=0)
        elif self._stop_clock and not reads.clock:
            self._stop_clock()
            self._stop_clock = None

    @callback
    def _state_changed(self, event: Event[EventStateChangedData]) -> None:
        entity_id, reads = event.data["entity_id"], self._reads
        if entity_id in reads.entities or split_entity_id(entity_id)[0] in reads.domains:
            self.async_refresh()
        else:
            self._slowly.call()
