"""Reads retained messages once, for the moments when no entry is following them."""

import asyncio
from contextlib import suppress
from typing import cast

from homeassistant.components import mqtt
from homeassistant.core import HomeAssistant, callback

TIMEOUT = 5.0
# Retained messages come in one burst, and nothing marks its end.
SETTLE = 0.3


async def async_connected(hass: HomeAssistant) -> bool:
    """Tell whether Home Assistant has a broker now."""
    return await mqtt.async_wait_for_mqtt_client(hass) and mqtt.is_connected(hass)


async def async_retained(hass: HomeAssistant, above: str, key: str, leaf: str) -> dict[str, bytes]:
    """Collect the payloads on `above/key/leaf` by key, which may be `+` for all."""
    found: dict[str, bytes] = {}
    first = asyncio.Event()

    @callback
    def received(message: mqtt.ReceiveMessage) -> None:
        if message.payload:
            found[message.topic.split("/")[-2]] = cast(bytes, message.payload)
            first.set()

    unsubscribe = await mqtt.async_subscribe(hass, f"{above}/{key}/{leaf}", received, encoding=None)
    try:
        with suppress(TimeoutError):
            async with asyncio.timeout(TIMEOUT):
                await first.wait()
            if key == "+":
                await asyncio.sleep(SETTLE)
    finally:
        unsubscribe()
    return found
