"""One display: its state as reported over MQTT, and the commands that it takes."""

from __future__ import annotations

import asyncio
import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, Protocol

from homeassistant.components import mqtt
from homeassistant.const import EVENT_CORE_CONFIG_UPDATE
from homeassistant.core import CALLBACK_TYPE, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry as dr

from ..const import LOGGER
from ..errors import failed, invalid
from . import protocol
from .channel import Channel
from .live_pictures import LivePictures
from .night import NightSettings
from .protocol import Ability

PREVIEW_TIMEOUT = 5
_EVENTS = {"key": Ability.PRESS, "chosen": Ability.MENU}


class DraftWatcher(Protocol):
    """Receives the bridge's preview of a page that is being edited."""

    def on_picture(self, picture: bytes) -> None:
        """Receive a PNG."""

    def on_mistakes(self, mistakes: list[str]) -> None:
        """Receive messages about mistyped tags."""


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
        """The subentry id of each page by its name, in rotation order, including hidden pages."""
        self.hold: str | None = None
        """The name of the held page. That page may be hidden for now."""
        self.watcher: DraftWatcher | None = None
        """The draft that receives animated previews. A display can run only one at a time."""
        self.menu_confirms = False
        """Whether its menu has an item that only physical keys can confirm."""
        self.stopped = False
        """Whether it has been removed or replaced, or its entry has been unloaded."""
        self._on_stop: list[CALLBACK_TYPE] = []
        self._listeners: list[CALLBACK_TYPE] = []
        self._event_listeners: dict[str, list[Callable[[dict[str, Any]], None]]] = {
            e: [] for e in _EVENTS
        }
        self.live = LivePictures(bridge, self.topic, can_watch=Ability.WATCH in info.abilities)
        self.night = NightSettings(bridge, partial(self.async_send, "night/set"))
        self._logged_offline = False
        self._watch_id = f"{bridge.owner}-watch"
        self._screen = _PictureRequests(self, f"{bridge.owner}-glass")
        self._drafts = _PictureRequests(self, f"{bridge.owner}-draft")

    @property
    def name(self) -> str:
        """The display's name, as the user has set it in Home Assistant."""
        device = dr.async_get(self.bridge.hass).async_get(self.device_id)
        return (device and device.name_by_user) or self.info.name

    @property
    def label(self) -> str:
        """Its name and size, for a list to choose from."""
        info = self.info
        across, down = (info.width, info.height) if info.is_screen else (info.columns, info.rows)
        return f"{self.name} ({across}×{down})"

    @property
    def locale(self) -> dict[str, str]:
        """Home Assistant's language and time zone, where the bridge supports them."""
        config = self.bridge.hass.config
        known = {Ability.LANGUAGE: config.language, Ability.TIME_ZONE: config.time_zone}
        return {key.value: value for key, value in known.items() if key in self.info.abilities}

    @property
    def reachable(self) -> bool:
        """Whether the bridge accepts commands for this display, even if it is unplugged."""
        return self.bridge.available and self.state is not None

    @property
    def available(self) -> bool:
        """Whether the bridge is online and the display is plugged in."""
        return self.reachable and self.online

    async def async_subscribe(self) -> None:
        """Start following the display."""
        listen = self.bridge.hass.bus.async_listen
        self.async_on_stop(listen(EVENT_CORE_CONFIG_UPDATE, self.night.async_follow_time_zone))
        for leaf, ability in _EVENTS.items():
            if ability in self.info.abilities:
                receive_event = partial(self._receive_event, leaf)
                topic = f"{self.topic}/{leaf}"
                self.async_on_stop(
                    await self.bridge.async_follow(topic, receive_event, skip_retained=math.inf)
                )
        # Subscribe to the state after the topics that carry replies. No request is sent before the
        # state arrives, and by then the broker has confirmed the earlier subscriptions.
        for topic, receive in (
            ("error", self.bridge.log_refusal),
            ("answer", lambda _payload: None),  # Early, as a question may be answered at once.
            (self._screen.topic, self._screen.receive),
            (self.live.leaf, self.live.receive),
            (self.live.page_leaf, self.live.receive_page),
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
    def async_listen_for_event(
        self, leaf: str, listener: Callable[[dict[str, Any]], None]
    ) -> CALLBACK_TYPE:
        """Call `listener` with each `key` or `chosen` event. Return a function that stops it."""
        self._event_listeners[leaf].append(listener)
        return partial(self._event_listeners[leaf].remove, listener)

    def color_field(self, color: protocol.Color | None) -> dict[str, Any]:
        """Return the `color` field for a payload, or nothing if the backlight has no colours."""
        return {"color": color._asdict()} if color and Ability.COLOR in self.info.abilities else {}

    def require(self, ability: Ability) -> None:
        """Raise an error if the bridge is too old to have this ability."""
        if ability not in self.info.abilities:
            raise invalid("bridge_too_old", display=self.name)

    @callback
    def async_changed(self) -> None:
        """Call the listeners."""
        if self.state:
            self.night.async_receive(self.state.night)
        for listener in self._listeners:
            listener()

    @callback
    def async_forget(self) -> None:
        """Forget the retained state, because the broker may have lost it when it returns."""
        self.online, self.state, self.health = False, None, None

    async def async_send(self, topic: str, payload: str | bytes | Mapping[str, Any]) -> None:
        """Publish a command. Bytes are sent unchanged, so the caller must check their size."""
        if not isinstance(payload, bytes):
            fields = {} if isinstance(payload, str) else payload
            limit = protocol.MAX_BLOCKS_BYTES if "blocks" in fields else protocol.MAX_PAYLOAD_BYTES
            payload = protocol.encode(payload)
            # A notification's picture has its own limit.
            if (size := len(payload) - len(fields.get("image", ""))) > limit:
                raise invalid("too_long", size=size, limit=limit)
        try:
            await mqtt.async_publish(self.bridge.hass, f"{self.topic}/{topic}", payload)
        except HomeAssistantError as err:
            raise failed("cannot_send", display=self.name, error=err) from err

    async def async_turn_on(self, topic: str, payload: str | Mapping[str, Any]) -> None:
        """Send a command that turns something on. On an older bridge, also wake the display."""
        await self.async_send(topic, payload)
        if self.state and self.state.sleep_after and Ability.ASLEEP not in self.info.abilities:
            await self.async_send("press", "wake")

    async def async_picture(self) -> bytes:
        """Fetch a PNG of what the display shows."""
        return await self._screen.async_fetch({})

    async def async_draw(self, page: Mapping[str, Any]) -> bytes:
        """Fetch a PNG of how a page would look. The display itself does not change."""
        return await self._drafts.async_fetch({**page, **self.locale})

    async def async_watch(self, page: Mapping[str, Any], seconds: float) -> None:
        """Start an animated preview of a page for some seconds. Its pictures go to `watcher`."""
        request = {"id": self._watch_id, **page, "watch": seconds, **self.locale}
        await self.async_send("preview/get", request)

    def _receive_event(self, leaf: str, payload: bytes) -> None:
        if payload:  # An empty payload only clears a retained message.
            event = protocol.parse_event(leaf, payload)
            for listener in list(self._event_listeners[leaf]):
                listener(event)

    def _receive_frame(self, payload: bytes) -> None:
        if self.watcher:
            self.watcher.on_picture(payload)

    def _receive_mistakes(self, payload: bytes) -> None:
        if self.watcher:
            self.watcher.on_mistakes(protocol.parse_mistakes(payload))

    def _receive_status(self, payload: bytes) -> None:
        self.online = payload == protocol.ONLINE.encode()
        if self.online and self._logged_offline:
            LOGGER.info("%s is back online", protocol.one_line(self.info.name))
            self._logged_offline = False
        elif not self.online and not self._logged_offline and self.bridge.available:
            cause = self.health and self.health.error
            message = f"{self.info.name} is offline" + (f": {cause}" if cause else "")
            LOGGER.info("%s", protocol.one_line(message))
            self._logged_offline = True
        self.async_changed()

    def _receive_state(self, payload: bytes) -> None:
        self.state = protocol.parse_state(payload) if payload else None
        self.async_changed()

    def _receive_health(self, payload: bytes) -> None:
        self.health = protocol.parse_health(payload) if payload else None
        self.async_changed()


class _PictureRequests:
    """Asks for previews under one id, one at a time.

    A new id for each request would cost a subscription each, or under a wildcard an entry in
    the MQTT client's topic cache, which is never trimmed.
    """

    def __init__(self, display: Display, request_id: str) -> None:
        self.topic = f"preview/{request_id}/png"
        self._display = display
        self._id = request_id
        self._lock = asyncio.Lock()
        self._deliver: Callable[[bytes], None] | None = None

    def receive(self, payload: bytes) -> None:
        if self._deliver:
            self._deliver(payload)

    async def async_fetch(self, request: Mapping[str, Any]) -> bytes:
        answers: asyncio.Queue[bytes] = asyncio.Queue()
        try:
            async with asyncio.timeout(PREVIEW_TIMEOUT), self._lock:
                self._deliver = answers.put_nowait
                try:
                    await self._display.async_send("preview/get", {"id": self._id, **request})
                    return await answers.get()
                finally:
                    self._deliver = None
        except TimeoutError as err:
            raise failed("no_picture", display=self._display.name) from err
