"""Shows a question on displays, and waits for the first answer or the deadline.

A question subscribes to its topics itself. So it still gets its answer if a display is replaced or
the entry is reloaded in the meantime.
"""

import asyncio
import math
from collections.abc import Mapping
from contextlib import ExitStack, suppress
from typing import Any

from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers.device_registry import EventDeviceRegistryUpdatedData
from homeassistant.helpers.event import async_track_device_registry_updated_event
from homeassistant.util.hass_dict import HassKey

from ..client import protocol
from ..client.display import Display
from ..const import DOMAIN

_OPEN: HassKey[dict[tuple[str, str], "Question"]] = HassKey(f"{DOMAIN}_questions")
"""Open questions, by display topic and question id. A new one replaces one with the same id."""


class Question:
    """One question. `fields` has each display's notification, by notify entity; all share an id."""

    def __init__(
        self,
        hass: HomeAssistant,
        displays: Mapping[str, Display],
        fields: Mapping[str, Mapping[str, Any]],
    ) -> None:
        self._loop = hass.loop
        self._all = hass.data.setdefault(_OPEN, {})
        self._waiting = dict(displays)
        self._fields = fields
        self._first = next(iter(fields.values()))
        self._deadline = hass.loop.time() + self._first["duration"]
        self._response: dict[str, Any] = {"answer": None, "display": None}
        self._over = asyncio.Event()

    async def async_ask(self) -> dict[str, Any]:
        """Return the answer and the notify entity of the display that gave it, or None for both."""
        with ExitStack() as stack, suppress(TimeoutError):
            stack.callback(self._withdraw)
            async with asyncio.timeout_at(self._deadline):
                for entity_id, display in list(self._waiting.items()):
                    await self._async_follow(entity_id, display, stack)
                for entity_id, display in list(self._waiting.items()):
                    if not self._over.is_set():
                        await display.async_send("notify", self._fields[entity_id])
                await self._over.wait()
        return self._response

    def give_up(self, display: Display) -> None:
        """Stop waiting for a display on which the question no longer shows."""
        self._waiting = {
            k: each for k, each in self._waiting.items() if each.topic != display.topic
        }
        if self._all.get(place := (display.topic, self._first["id"])) is self:
            del self._all[place]
        if not self._waiting:
            self._over.set()

    async def _async_follow(self, entity_id: str, display: Display, stack: ExitStack) -> None:
        place, bridge = (display.topic, self._first["id"]), display.bridge
        if older := self._all.get(place):
            older.give_up(display)
        self._all[place] = self

        def heard(payload: bytes) -> None:
            if not payload:
                return  # An empty payload only clears a retained message.
            event = protocol.parse_event("answer", payload)
            if event["id"] != self._first["id"] or entity_id not in self._waiting:
                return
            answered = any(each["id"] == event["answer"] for each in self._first["answers"])
            if answered and not self._over.is_set():
                self._response = {"answer": event["answer"], "display": entity_id}
                self._over.set()
            if answered or event["answer"] is None:
                self.give_up(display)

        def status_changed(payload: bytes) -> None:
            # A bridge that was offline may have lost the question or its answer, so ask again.
            if payload == protocol.ONLINE.encode() and entity_id in self._waiting:
                left = max(self._deadline - self._loop.time(), 1)
                again = protocol.encode({**self._fields[entity_id], "duration": round(left, 1)})
                bridge.async_publish_soon(f"{display.topic}/notify", again)

        @callback
        def device_changed(event: Event[EventDeviceRegistryUpdatedData]) -> None:
            if event.data["action"] == "remove":
                self.give_up(display)

        follow = bridge.async_follow
        stack.callback(await follow(f"{display.topic}/answer", heard, skip_retained=math.inf))
        # Skip the first retained status, which we know already. A later one means a reconnection.
        stack.callback(await follow(f"{bridge.topic}/status", status_changed, skip_retained=1))
        stack.callback(
            async_track_device_registry_updated_event(
                bridge.hass, display.device_id, device_changed
            )
        )

    def _withdraw(self) -> None:
        for display in list(self._waiting.values()):
            self.give_up(display)
            display.bridge.async_publish_soon(
                f"{display.topic}/dismiss", protocol.encode(self._first["id"])
            )
