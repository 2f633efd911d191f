"""Forecasts, calendars, to-do lists and voice timers."""

import copy
from datetime import time, timedelta
from typing import Any

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.util import dt as dt_util

from . import Feed

FORECAST_FEATURES = {"daily": 1, "hourly": 2, "twice_daily": 4}
MAX_DAYS = 366
_MAX_ITEMS = 500

type Item = dict[str, Any]


class Forecast(Feed[Item]):
    """A weather entity's forecast of one type."""

    def __init__(self, hass: HomeAssistant, entity_id: str, kind: str) -> None:
        super().__init__(hass, entity_id)
        self._kind = kind

    @property
    def items(self) -> list[Item]:
        """The forecast, with each day at a local time on its own date.

        Some integrations, such as Open-Meteo, write a date as its midnight in UTC. In the
        Americas that moment falls on the day before.
        """
        stamps = [dt_util.parse_datetime(str(item.get("datetime"))) for item in self.data]
        dates = [s.date() for s in stamps if s and s.time() == time() and not s.utcoffset()]
        if self._kind != "daily" or len(dates) < len(stamps):
            return self.data
        return [
            item | {"datetime": dt_util.start_of_local_day(date).isoformat()}
            for item, date in zip(self.data, dates, strict=True)
        ]

    def _supported(self) -> bool:
        features = getattr(self._entity, "supported_features", None) or 0
        return self.entity_id.startswith("weather.") and bool(
            features & FORECAST_FEATURES[self._kind]
        )

    def _subscribe(self, entity: Any) -> CALLBACK_TYPE | None:
        @callback
        def pushed(items: list[Item] | None) -> None:
            self._set(items and items[:_MAX_ITEMS])

        return entity.async_subscribe_forecast(self._kind, pushed) if self._supported() else None

    async def _async_fetch(self) -> list[Item]:
        if not self._supported():
            return []
        answer = await self._async_ask("weather.get_forecasts", type=self._kind)
        return list(answer.get("forecast") or ())[:_MAX_ITEMS]


class Events(Feed[Item]):
    """A calendar's events. One extra day is fetched, so that they last until the next fetch."""

    RENEW = 12 * 60

    def __init__(self, hass: HomeAssistant, entity_id: str, days: float) -> None:
        super().__init__(hass, entity_id)
        self._reach = timedelta(days=float(days) + 1)

    def _subscribe(self, entity: Any) -> CALLBACK_TYPE | None:
        @callback
        def pushed(events: list[Item] | None) -> None:
            self._set(events and _soonest(events))

        subscribe = getattr(entity, "async_subscribe_events", None)
        return subscribe and subscribe(dt_util.now(), dt_util.now() + self._reach, pushed)

    async def _async_fetch(self) -> list[Item]:
        duration = {"seconds": self._reach.total_seconds()}
        answer = await self._async_ask("calendar.get_events", duration=duration)
        return _soonest(answer.get("events", []))


def _soonest(events: list[Item]) -> list[Item]:
    keys = ("start", "end", "summary", "description", "location")
    ordered = sorted(events, key=lambda event: event["start"])[:_MAX_ITEMS]
    return [{key: event.get(key) for key in keys} for event in ordered]


class Todos(Feed[Item]):
    """The open items of a to-do list, read directly from its entity."""

    def _subscribe(self, entity: Any) -> CALLBACK_TYPE | None:
        unsubscribe: CALLBACK_TYPE = entity.async_subscribe_updates(
            lambda _: self._set(self._open() if entity.available else None)
        )
        return unsubscribe

    async def _async_fetch(self) -> list[Item]:
        return self._open()

    def _open(self) -> list[Item]:
        items = self._entity.todo_items if self._entity else None
        return [
            {
                "uid": item.uid,
                "summary": item.summary,
                "due": item.due and item.due.isoformat(),
                "description": item.description,
            }
            for item in items or ()
            if item.status != "completed"
        ][:_MAX_ITEMS]


class TimerList(Feed[Any]):
    """A voice satellite's timers, in releases that have such entities."""

    KEEP = timedelta()  # A timer that may have been cancelled must not keep running.

    def _subscribe(self, entity: Any) -> CALLBACK_TYPE | None:
        unsubscribe: CALLBACK_TYPE = entity.async_subscribe_updates(
            lambda _: self._set(self._all())
        )
        return unsubscribe

    async def _async_fetch(self) -> list[Any]:
        return self._all()

    def _all(self) -> list[Any]:
        return [copy.copy(timer) for timer in self._entity.timers] if self._entity else []
