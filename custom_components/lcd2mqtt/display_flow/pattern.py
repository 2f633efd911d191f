"""Keeps a test pattern on a display for as long as its form is open.

If Home Assistant stops, nothing renews the pattern, and the bridge ends it within half a minute.
An older bridge keeps it for five minutes.
"""

import asyncio
from contextlib import suppress
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError

from ..client.setup_requests import async_ask, async_bridge

_TIMEOUT, _RENEW_AFTER = 30, 10


class Pattern:
    """The test pattern of one open flow."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, display_id: str) -> None:
        self._hass = hass
        self._entry = entry
        self._display_id = display_id
        self._renewing: asyncio.Task[None] | None = None

    async def async_show(self, settings: dict[str, Any]) -> dict[str, Any]:
        """Show the pattern with these settings, and return the bridge's reply."""
        bridge = await async_bridge(self._hass, self._entry)
        renews = bridge and bridge.setup and "renew" in bridge.setup.abilities
        reply = await self._async_ask(
            "try", settings=settings, timeout=_TIMEOUT if renews else None
        )
        self.async_stop_renewing()
        if renews:
            self._renewing = self._hass.async_create_background_task(
                self._async_renew(), "lcd2mqtt test pattern"
            )
        return reply

    @callback
    def async_stop_renewing(self) -> None:
        """Stop renewing the pattern, for example after the display was saved."""
        if self._renewing:
            self._renewing.cancel()

    async def async_cancel(self) -> None:
        """Remove the pattern from the display."""
        self.async_stop_renewing()
        with suppress(HomeAssistantError):  # If this fails, the pattern times out.
            await self._async_ask("cancel")

    async def _async_renew(self) -> None:
        with suppress(HomeAssistantError):  # The pattern has ended.
            while True:
                await asyncio.sleep(_RENEW_AFTER)
                await self._async_ask("renew")

    async def _async_ask(self, do: str, **fields: Any) -> dict[str, Any]:
        return await async_ask(self._hass, self._entry, do, display=self._display_id, **fields)
