"""Reads retained messages once, for when no loaded entry is subscribed to them."""

import asyncio
from contextlib import suppress
from typing import cast

from homeassistant.components import mqtt
from homeassistant.core import HomeAssistant, callback

TIMEOUT = 5.0
# Retained messages come in one burst, and nothing marks its end.
SETTLE = 0.3


async def async_connected(hass: HomeAssistant) -> bool:
    """Return whether Home Assistant is connected to a broker."""
    return await mqtt.async_wait_for_mqtt_client(hass) and mqtt.is_connected(hass)


async def async_retained(hass: HomeAssistant, prefix: str, key: str, leaf: str) -> dict[str, bytes]:
    """Collect the payloads on `prefix/key/leaf`, by key. Use the key `+` to get all of them."""
    found: dict[str, bytes] = {}
    first = asyncio.Event()

    @callback
    def received(message: mqtt.ReceiveMessage) -> None:
        if message.payload:
            found[message.topic.split("/")[-2]] = cast(bytes, message.payload)
            first.set()

    unsubscribe = await mqtt.async_subscribe(
        hass, f"{prefix}/{key}/{leaf}", received, encoding=None
    )
    try:
        with suppress(TimeoutError):
            async with asyncio.timeout(TIMEOUT):
                await first.wait()
            if key == "+":
                await asyncio.sleep(SETTLE)
    finally:
        unsubscribe()
    return found
