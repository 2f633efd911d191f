"""A display's night: the hours in which the bridge dims it.

The bridge takes a night only as a whole, and forgets it when it is turned off. So this module
remembers the values, and sends one change at a time, each based on the result of the one before.
"""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from typing import Any

from homeassistant.core import Event, callback
from homeassistant.exceptions import HomeAssistantError

from ..const import LOGGER
from ..errors import failed, invalid
from .channel import Channel
from .protocol import Night

_DEFAULTS: Night = {"from": "22:30", "until": "06:30", "brightness": 10, "time_zone": None}
_TIMEOUT = 5


class NightSettings:
    """Turns the night on and off, changes it, and keeps it in Home Assistant's time zone."""

    def __init__(
        self, bridge: Channel, send: Callable[[str | Mapping[str, Any]], Awaitable[None]]
    ) -> None:
        self._bridge = bridge
        self._send = send
        self._applied: Night | None = None
        # Its `time_zone` is the last that both the night and Home Assistant had.
        self._remembered: dict[str, Any] = {}
        self._reported = asyncio.Event()
        self._lock = asyncio.Lock()
        self._last_move: object = None

    def value(self, key: str) -> Any:
        """Return a value of the night, or the one that it will have when it is turned on."""
        return self._remembered.get(key, _DEFAULTS[key])

    @callback
    def async_restore(self, key: str, value: Any) -> None:
        """Take a value from before a restart, unless the bridge has already reported one."""
        if value is not None:
            self._remembered.setdefault(key, value)
            self.async_follow_time_zone()

    @callback
    def async_receive(self, night: Night | None) -> None:
        """Take the night that the bridge reports."""
        self._applied = night
        self._reported.set()
        if night:
            self._remembered |= {key: night[key] for key in ("from", "until", "brightness")}
            self.async_follow_time_zone()

    @callback
    def async_follow_time_zone(self, _event: Event[Any] | None = None) -> None:
        """Move the night to Home Assistant's time zone, if it was in Home Assistant's last one.

        A night in any other zone is left alone. It comes from the bridge's configuration, or from
        another publisher.
        """
        bridge, night = self._bridge, self._applied
        zone = bridge.hass.config.time_zone
        if night is None or night["time_zone"] is None:
            return
        if night["time_zone"] == zone:
            self._remembered["time_zone"] = zone
        elif night["time_zone"] == self.value("time_zone") and bridge.available:
            # Try once for each connection, because the bridge may not know the zone.
            move = night["time_zone"], zone, bridge.online_count
            if move != self._last_move:
                self._last_move = move
                bridge.entry.async_create_background_task(
                    bridge.hass, self._async_move(), "lcd2mqtt night"
                )

    async def _async_move(self) -> None:
        try:
            await self.async_change({})
        except HomeAssistantError as err:
            LOGGER.warning("A night on %s keeps its old time zone: %s", self._bridge.topic, err)

    async def async_change(self, values: Mapping[str, Any], *, on: bool | None = None) -> None:
        """Change some values, and turn the night on or off if `on` says so."""
        async with self._lock:
            if on is False:
                await self._async_apply(None)
                return
            night = {key: self.value(key) for key in _DEFAULTS} | dict(values)
            if night["from"] == night["until"]:
                raise invalid("empty_night", time=night["from"])
            if on or self._applied:
                await self._async_apply(night | {"time_zone": self._bridge.hass.config.time_zone})
            else:
                self._remembered |= values

    async def _async_apply(self, night: Night | None) -> None:
        """Send a night, and wait until the bridge reports it."""
        await self._send(night or "")
        try:
            async with asyncio.timeout(_TIMEOUT):
                while self._applied != night:
                    self._reported.clear()
                    await self._reported.wait()
        except TimeoutError as err:
            raise failed("night_not_applied") from err
        if night:  # Home Assistant's zone may have changed again in the meantime.
            self._remembered["time_zone"] = night["time_zone"]
            self.async_follow_time_zone()
