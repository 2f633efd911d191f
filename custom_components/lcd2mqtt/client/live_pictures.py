"""Pictures of a display's glass as it changes, asked for only while somebody looks."""

import asyncio
from collections.abc import Callable
from enum import StrEnum
from functools import partial

from homeassistant.core import CALLBACK_TYPE, callback

from . import protocol
from .channel import Channel

_RENEW_SECONDS = 20
_POLL_SECONDS = 1  # for a bridge that cannot be watched
_PATIENCE_SECONDS = 5
_SHORTEST_GAP = 0.1
_LARGEST_PICTURE = 256 * 1024


class NoPicture(StrEnum):
    """Why a viewer gets no picture."""

    SILENT = "silent"  # The bridge seems to be online, but does not answer.
    ENDED = "ended"  # The display has been stopped, and there may be a new one to look at.


type Viewer = Callable[[bytes | NoPicture], None]


class LiveGlass:
    """However many look, the bridge is asked once. Of a burst they get the newest picture."""

    def __init__(self, bridge: Channel, topic: str, *, runs: bool) -> None:
        self._id = f"{bridge.owner}-live"
        self.leaf = f"preview/{self._id}/png"
        self._bridge = bridge
        self._topic = f"{topic}/preview/get"
        self._runs = runs
        self._viewers: list[Viewer] = []
        self._picture: bytes | NoPicture | None = None
        self._answered = asyncio.Event()
        self._changed = asyncio.Event()
        self._tasks: list[asyncio.Task[None]] = []

    @callback
    def async_look(self, viewer: Viewer) -> CALLBACK_TYPE:
        """Hand `viewer` each picture, until the returned function is called."""
        if not self._viewers:
            start = partial(self._bridge.entry.async_create_background_task, self._bridge.hass)
            self._tasks = [start(job(), self._topic) for job in (self._ask, self._show)]
        elif self._picture:
            viewer(self._picture)
        self._viewers.append(viewer)
        return partial(self._leave, viewer)

    @callback
    def async_stop(self) -> None:
        """Stop asking for pictures, and tell those who look."""
        for task in self._tasks:
            task.cancel()
        self._tasks = []
        for viewer in self._viewers:
            viewer(NoPicture.ENDED)

    def receive(self, picture: bytes) -> None:
        """Take a PNG."""
        if 0 < len(picture) <= _LARGEST_PICTURE:
            self._answered.set()
            self._take(picture)

    def _take(self, picture: bytes | NoPicture) -> None:
        if self._viewers and picture != self._picture:
            self._picture = picture
            self._changed.set()

    def _leave(self, viewer: Viewer) -> None:
        self._viewers.remove(viewer)
        if not self._viewers:
            self._picture = None
            # They have ended already if the display has been stopped.
            if [task for task in self._tasks if task.cancel()] and self._runs:
                self._request(None)

    def _request(self, seconds: float | None) -> None:
        if self._bridge.available:
            payload = protocol.encode({"id": self._id, "watch": seconds})
            self._bridge.async_publish_soon(self._topic, payload)

    async def _ask(self) -> None:
        while True:
            self._answered.clear()
            self._request(2 * _RENEW_SECONDS if self._runs else None)
            try:
                await asyncio.wait_for(self._answered.wait(), _PATIENCE_SECONDS)
            except TimeoutError:
                self._take(NoPicture.SILENT)
            else:
                await asyncio.sleep(_RENEW_SECONDS if self._runs else _POLL_SECONDS)

    async def _show(self) -> None:
        while await self._changed.wait():
            self._changed.clear()
            if picture := self._picture:
                for viewer in self._viewers:
                    viewer(picture)
            await asyncio.sleep(_SHORTEST_GAP)
