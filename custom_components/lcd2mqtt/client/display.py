"""One display, as its topics tell of it."""

from __future__ import annotations

import asyncio
import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, Protocol

from homeassistant.components import mqtt
from homeassistant.core import CALLBACK_TYPE, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry as dr

from ..const import LOGGER
from ..errors import failed, invalid
from . import protocol
from .channel import Channel
from .live_pictures import LiveGlass
from .protocol import Ability

PREVIEW_TIMEOUT = 5
_EVENTS = {"key": Ability.PRESS, "chosen": Ability.MENU}


class Watcher(Protocol):
    """Takes what the bridge says of a draft."""

    def take_picture(self, picture: bytes) -> None:
        """Take a PNG."""

    def take_mistakes(self, mistakes: list[str]) -> None:
        """Take sentences on mistyped tags."""


class Display:
    """Follows a display's state and sends it commands."""

    def __init__(
        self, bridge: Channel, display_id: str, info: protocol.DisplayInfo, device_id: str
    ) -> None:
        self.bridge = bridge
        self.id = display_id
        self.info = info
        self.device_id = device_id
        self.topic = f"{bridge.topic}/{display_id}"
        self.online = False
        self.state: protocol.DisplayState | None = None
        self.health: protocol.Health | None = None
        self.configured_pages: Mapping[str, str] = {}
        """The names of its pages that are subentries, showing or not, with their ids."""
        self.hold: str | None = None
        """The page to hold, which may be out of the rotation for now."""
        self.watcher: Watcher | None = None
        """Who gets the pictures of a draft that runs. There is room for one."""
        self.menu_confirms = False
        """Whether its menu has an item that only real keys can confirm."""
        self.stopped = False
        """Whether it has been removed or replaced, or its entry has been unloaded."""
        self._on_stop: list[CALLBACK_TYPE] = []
        self._listeners: list[CALLBACK_TYPE] = []
        self._hearers: dict[str, list[Callable[[dict[str, Any]], None]]] = {e: [] for e in _EVENTS}
        self.live = LiveGlass(bridge, self.topic, runs=Ability.WATCH in info.abilities)
        self._logged_offline = False
        self._watch_id = f"{bridge.owner}-watch"
        self._glass = _Pictures(self, f"{bridge.owner}-glass")
        self._drafts = _Pictures(self, f"{bridge.owner}-draft")

    @property
    def name(self) -> str:
        """What the user calls it."""
        device = dr.async_get(self.bridge.hass).async_get(self.device_id)
        return (device and device.name_by_user) or self.info.name

    @property
    def label(self) -> str:
        """Its name and size, for a list to choose from."""
        return f"{self.name} ({self.info.columns}×{self.info.rows})"

    @property
    def locale(self) -> dict[str, str]:
        """Home Assistant's language and zone, as far as the bridge takes them."""
        config = self.bridge.hass.config
        known = {Ability.LANGUAGE: config.language, Ability.TIME_ZONE: config.time_zone}
        return {key.value: value for key, value in known.items() if key in self.info.abilities}

    @property
    def reachable(self) -> bool:
        """Whether the bridge takes this display's commands, plugged in or not."""
        return self.bridge.available and self.state is not None

    @property
    def available(self) -> bool:
        """Whether a command would reach the glass."""
        return self.reachable and self.online

    async def async_subscribe(self) -> None:
        """Start following the display."""
        for leaf, ability in _EVENTS.items():
            if ability in self.info.abilities:
                hear = partial(self._receive_event, leaf)
                topic = f"{self.topic}/{leaf}"
                self.async_on_stop(
                    await self.bridge.async_follow(topic, hear, skip_retained=math.inf)
                )
        # The state comes after the topics that answer requests. Nothing is requested until it
        # has arrived, and by then the broker has confirmed the subscriptions before it.
        for topic, receive in (
            ("error", self.bridge.log_refusal),
            ("answer", lambda _payload: None),  # for a question, which may be answered at once
            (self._glass.topic, self._glass.receive),
            (self.live.leaf, self.live.receive),
            (self._drafts.topic, self._drafts.receive),
            (f"preview/{self._watch_id}/png", self._receive_frame),
            (f"preview/{self._watch_id}/mistakes", self._receive_mistakes),
            ("health", self._receive_health),
            ("state", self._receive_state),
            ("status", self._receive_status),
        ):
            self.async_on_stop(await self.bridge.async_follow(f"{self.topic}/{topic}", receive))

    @callback
    def async_on_stop(self, clean_up: CALLBACK_TYPE) -> None:
        """Call `clean_up` when the display stops, or now if it has stopped."""
        if self.stopped:
            clean_up()
        else:
            self._on_stop.append(clean_up)

    @callback
    def async_stop(self) -> None:
        """Stop following the display, and stop all that was started for it."""
        self.stopped = True
        self.live.async_stop()
        while self._on_stop:
            self._on_stop.pop()()

    @callback
    def async_listen(self, listener: CALLBACK_TYPE) -> CALLBACK_TYPE:
        """Call `listener` at each change, until the returned function is called."""
        self._listeners.append(listener)
        return partial(self._listeners.remove, listener)

    @callback
    def async_hear(self, leaf: str, hearer: Callable[[dict[str, Any]], None]) -> CALLBACK_TYPE:
        """Hand over each `key` or `chosen`, until the returned function is called."""
        self._hearers[leaf].append(hearer)
        return partial(self._hearers[leaf].remove, hearer)

    def tint(self, color: protocol.Color | None) -> dict[str, Any]:
        """Give a payload's key for this colour, if the backlight has colours."""
        return {"color": color._asdict()} if color and Ability.COLOR in self.info.abilities else {}

    def require(self, ability: Ability) -> None:
        """Raise if the bridge is too old for this."""
        if ability not in self.info.abilities:
            raise invalid("bridge_too_old", display=self.name)

    @callback
    def async_changed(self) -> None:
        """Tell the listeners."""
        for listener in self._listeners:
            listener()

    @callback
    def async_forget(self) -> None:
        """Drop what the broker said, which it may not say again when it returns."""
        self.online, self.state, self.health = False, None, None

    async def async_send(self, topic: str, payload: str | bytes | Mapping[str, Any]) -> None:
        """Publish a command. Bytes go as they are: their size is the caller's business."""
        if not isinstance(payload, bytes):
            payload = protocol.encode(payload)
            if len(payload) > protocol.MAX_PAYLOAD_BYTES:
                raise invalid("too_long", size=len(payload), limit=protocol.MAX_PAYLOAD_BYTES)
        try:
            await mqtt.async_publish(self.bridge.hass, f"{self.topic}/{topic}", payload)
        except HomeAssistantError as err:
            raise failed("cannot_send", display=self.name, error=err) from err

    async def async_turn_on(self, topic: str, payload: str | Mapping[str, Any]) -> None:
        """Send a command that turns something on, and wake the display if that would not."""
        await self.async_send(topic, payload)
        if self.state and self.state.sleep_after and Ability.ASLEEP not in self.info.abilities:
            await self.async_send("press", "wake")

    async def async_picture(self) -> bytes:
        """Fetch a PNG of what the display shows."""
        return await self._glass.async_fetch({})

    async def async_draw(self, markup: str, color: protocol.Color | None) -> bytes:
        """Fetch a PNG of how markup would look, without touching the glass."""
        return await self._drafts.async_fetch(
            {"content": markup, **self.locale, **self.tint(color)}
        )

    async def async_watch(self, markup: str, color: protocol.Color | None, seconds: float) -> None:
        """Have markup run for a while, off the glass, with its pictures going to `watcher`."""
        request = {"id": self._watch_id, "content": markup, "watch": seconds, **self.locale}
        await self.async_send("preview/get", request | self.tint(color))

    def _receive_event(self, leaf: str, payload: bytes) -> None:
        if payload:  # An empty one clears what somebody has retained.
            event = protocol.parse_event(leaf, payload)
            for hearer in list(self._hearers[leaf]):
                hearer(event)

    def _receive_frame(self, payload: bytes) -> None:
        if self.watcher:
            self.watcher.take_picture(payload)

    def _receive_mistakes(self, payload: bytes) -> None:
        if self.watcher:
            self.watcher.take_mistakes(protocol.parse_mistakes(payload))

    def _receive_status(self, payload: bytes) -> None:
        self.online = payload == protocol.ONLINE.encode()
        if self.online and self._logged_offline:
            LOGGER.info("%s is back online", protocol.one_line(self.info.name))
            self._logged_offline = False
        elif not self.online and not self._logged_offline and self.bridge.available:
            cause = self.health and self.health.error
            news = f"{self.info.name} is offline" + (f": {cause}" if cause else "")
            LOGGER.info("%s", protocol.one_line(news))
            self._logged_offline = True
        self.async_changed()

    def _receive_state(self, payload: bytes) -> None:
        self.state = protocol.parse_state(payload) if payload else None
        self.async_changed()

    def _receive_health(self, payload: bytes) -> None:
        self.health = protocol.parse_health(payload) if payload else None
        self.async_changed()


class _Pictures:
    """Asks for previews under one id, one at a time.

    A new id for each request would cost a subscription each, or under a wildcard an entry in
    the MQTT client's topic cache, which is never trimmed.
    """

    def __init__(self, display: Display, request_id: str) -> None:
        self.topic = f"preview/{request_id}/png"
        self._display = display
        self._id = request_id
        self._turn = asyncio.Lock()
        self._deliver: Callable[[bytes], None] | None = None

    def receive(self, payload: bytes) -> None:
        if self._deliver:
            self._deliver(payload)

    async def async_fetch(self, request: Mapping[str, Any]) -> bytes:
        answers: asyncio.Queue[bytes] = asyncio.Queue()
        try:
            async with asyncio.timeout(PREVIEW_TIMEOUT), self._turn:
                self._deliver = answers.put_nowait
                try:
                    await self._display.async_send("preview/get", {"id": self._id, **request})
                    return await answers.get()
                finally:
                    self._deliver = None
        except TimeoutError as err:
            raise failed("no_picture", display=self._display.name) from err
