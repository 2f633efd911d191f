"""Set-up requests to a bridge: find, try, save and remove displays."""

import asyncio
import secrets
from contextlib import suppress
from typing import Any, cast

from homeassistant.components import mqtt
from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError

from ..errors import failed
from . import protocol
from .bridge import Bridge
from .channel import entry_topic

TIMEOUT = 20
_WAIT_FOR_BRIDGE = 5  # for a bridge that has just been added or reloaded


async def async_bridge(hass: HomeAssistant, entry: ConfigEntry) -> Bridge | None:
    """Return an entry's bridge, if it is online or soon will be."""
    with suppress(TimeoutError):
        async with asyncio.timeout(_WAIT_FOR_BRIDGE):
            async with entry.setup_lock:
                loaded = entry.state is ConfigEntryState.LOADED
            if loaded:
                bridge: Bridge = entry.runtime_data
                await bridge.ready.wait()
                return bridge if bridge.available else None
    return None


async def async_ask(
    hass: HomeAssistant, entry: ConfigEntry, do: str, **fields: Any
) -> dict[str, Any]:
    """Send a request and return its reply, or raise an error that says what to do."""
    if await async_bridge(hass, entry) is None:
        raise failed("bridge_offline")
    topic, request_id = entry_topic(entry), secrets.token_hex(8)
    replies: asyncio.Queue[dict[str, Any]] = asyncio.Queue()

    @callback
    def received(message: mqtt.ReceiveMessage) -> None:
        with suppress(protocol.MalformedError):
            reply = protocol.parse_reply(cast(bytes, message.payload))
            if reply["id"] == request_id and not message.retain:
                replies.put_nowait(reply)

    # Use a separate subscription, which survives a reload of the entry.
    unsubscribe = await mqtt.async_subscribe(hass, f"{topic}/reply", received, encoding=None)
    try:
        async with asyncio.timeout(TIMEOUT):
            await mqtt.async_publish(
                hass, f"{topic}/setup", protocol.encode({"id": request_id, "do": do, **fields})
            )
            reply = await replies.get()
    except (TimeoutError, HomeAssistantError) as err:
        raise failed("no_reply") from err
    finally:
        unsubscribe()
    if not reply["ok"]:
        raise failed("setup_refused", error=protocol.one_line(reply["error"]))
    return reply
