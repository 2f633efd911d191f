"""Feeds: data that is not in an entity's state, such as a history or a forecast.

Each feed is fetched once for all pages, and rendering a page never waits for it. A feed starts when
a page first uses it. It keeps running for a while after its last page is gone, because the editor
recreates the page at each keystroke.
"""

import asyncio
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable
from contextvars import Context
from datetime import datetime, timedelta
from typing import Any, ClassVar, cast

from homeassistant.const import STATE_UNAVAILABLE
from homeassistant.core import (
    CALLBACK_TYPE,
    Event,
    EventStateChangedData,
    HomeAssistant,
    callback,
    split_entity_id,
)
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.event import async_track_state_change_event, async_track_time_interval
from homeassistant.util import dt as dt_util

from ..const import LOGGER

_TICK = timedelta(minutes=1)
_IDLE_TICKS = 2  # ticks
_RETRY = 5
_TIMEOUT = 120
_COOLDOWN = 10


class Feed[T](ABC):
    """One kind of data about one entity. `data` is empty until it has been loaded."""

    RENEW: ClassVar[int | None] = None
    """Minutes between fetches when the entity pushes its changes. None means never."""
    POLL: ClassVar[int | None] = 15
    """Minutes between fetches when the entity cannot push its changes."""
    KEEP: ClassVar[timedelta] = timedelta(hours=6)
    """How long good data is kept while its source fails."""
    NEEDS_ENTITY: ClassVar[bool] = True
    """Whether there is nothing to fetch while the entity is unavailable."""

    def __init__(self, hass: HomeAssistant, entity_id: str) -> None:
        self.hass = hass
        self.entity_id = entity_id
        self.data: list[T] = []
        self.users: set[Callable[[], None]] = set()
        self.idle = 0
        self.started = False
        self._age = 0
        self._failing_since: datetime | None = None
        self._entity: Any = None
        self._unsubscribe: CALLBACK_TYPE | None = None
        self._untrack: CALLBACK_TYPE | None = None
        self._loader = Debouncer(
            hass,
            LOGGER,
            cooldown=_COOLDOWN,
            immediate=True,
            function=self._async_load,
            background=True,
        )

    @property
    def failing(self) -> bool:
        """Whether the last fetch failed."""
        return self._failing_since is not None

    @abstractmethod
    async def _async_fetch(self) -> list[T]:
        """Fetch the data. Any exception counts as a failure."""

    def _subscribe(self, entity: Any) -> CALLBACK_TYPE | None:
        """Subscribe to the entity's changes, if this release of Home Assistant allows it."""
        return None

    @callback
    def async_start(self) -> None:
        """Load the data, and keep it up to date."""
        self._untrack = async_track_state_change_event(self.hass, self.entity_id, self._changed)
        self._loader.async_schedule_call()

    @callback
    def async_stop(self) -> None:
        """Stop loading, and unsubscribe."""
        self._loader.async_shutdown()
        for release in filter(None, (self._untrack, self._unsubscribe)):
            release()
        self._untrack = self._unsubscribe = None

    @callback
    def async_tick(self) -> None:
        """Fetch again if that is due. This is called once a minute."""
        self._age += 1
        if self.failing:
            self._set(None)
        limit = _RETRY if self.failing else self.RENEW if self._unsubscribe else self.POLL
        if limit is not None and self._age >= limit:
            self._loader.async_schedule_call()

    def _current_entity(self) -> Any:
        component: Any = self.hass.data.get(split_entity_id(self.entity_id)[0])
        return component.get_entity(self.entity_id) if hasattr(component, "get_entity") else None

    @callback
    def _changed(self, event: Event[EventStateChangedData]) -> None:
        states = event.data["old_state"], event.data["new_state"]
        came_or_went = len({s is None or s.state == STATE_UNAVAILABLE for s in states}) > 1
        # An integration that is reloaded creates new entity objects.
        if came_or_went or not self._unsubscribe or self._current_entity() is not self._entity:
            self._loader.async_schedule_call()

    def _set(self, data: list[T] | None) -> None:
        """Store new data. None means that the source failed."""
        if data is None:
            self._failing_since = self._failing_since or dt_util.utcnow()
            data = self.data if dt_util.utcnow() - self._failing_since < self.KEEP else []
        else:
            self._failing_since = None
        if data != self.data:
            self.data = data
            self._notify_users()

    def _notify_users(self) -> None:
        for user in list(self.users):
            if user in self.users:
                user()

    async def _async_load(self) -> None:
        self._age = 0
        if self._unsubscribe:
            self._unsubscribe()
        self._entity, self._unsubscribe = self._current_entity(), None
        state = self.hass.states.get(self.entity_id)
        data: list[T] | None = None
        try:
            if self._entity is not None and self._untrack:
                self._unsubscribe = self._subscribe(self._entity)
            if self.NEEDS_ENTITY and state is None:
                data = []
            elif not (self.NEEDS_ENTITY and state and state.state == STATE_UNAVAILABLE):
                async with asyncio.timeout(_TIMEOUT):
                    data = await self._async_fetch()
        except Exception as err:  # noqa: BLE001 - another integration can raise anything
            if not self.failing:
                LOGGER.warning("Pages get no data from %s for now: %r", self.entity_id, err)
        self._set(data)

    async def _async_ask(self, action: str, **fields: Any) -> Any:
        """Call an action on the entity, and return its response.

        The recorder stores each call, so the fields must be plain JSON.
        """
        if self._entity is None:
            return {}
        domain, name = action.split(".")
        response = await self.hass.services.async_call(
            domain,
            name,
            {"entity_id": self.entity_id, **fields},
            blocking=True,
            return_response=True,
        )
        return (response or {}).get(self.entity_id, {})


class Feeds:
    """All feeds that are in use."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._feeds: dict[Hashable, Feed[Any]] = {}
        self._used: dict[Callable[[], None], set[Feed[Any]]] = {}
        self._stop_timer = async_track_time_interval(
            hass, self._tick, _TICK, cancel_on_shutdown=True
        )

    def get[F: Feed[Any]](self, kind: type[F], entity_id: str, *arguments: Any) -> F:
        """Return a feed. It does not start until it is passed to `async_use`."""
        key = kind, entity_id, arguments
        if key not in self._feeds:
            self._feeds[key] = kind(self._hass, entity_id, *arguments)
        return cast(F, self._feeds[key])

    @callback
    def async_use(self, user: Callable[[], None], feeds: set[Feed[Any]]) -> None:
        """Call `user` whenever one of these feeds changes. This replaces its earlier feeds."""
        for feed in self._used.pop(user, set()) - feeds:
            feed.users.discard(user)
        if feeds:
            self._used[user] = feeds
        for feed in feeds:
            feed.users.add(user)
            feed.idle = 0
            if not feed.started:
                feed.started = True
                # This may run inside a render, whose context variables the feed must not inherit.
                self._hass.loop.call_soon(feed.async_start, context=Context())

    @callback
    def async_stop(self) -> None:
        """Stop all feeds."""
        self._stop_timer()
        while self._feeds:
            self._feeds.popitem()[1].async_stop()

    @callback
    def _tick(self, _now: datetime) -> None:
        for key, feed in list(self._feeds.items()):
            feed.idle = 0 if feed.users else feed.idle + 1
            if feed.idle > _IDLE_TICKS:
                self._feeds.pop(key).async_stop()
            elif feed.started:
                feed.async_tick()
