"""Live pictures of a display's screen. They are requested only while somebody is watching."""

import asyncio
from collections.abc import Callable
from enum import StrEnum
from functools import partial

from homeassistant.core import CALLBACK_TYPE, callback

from . import protocol
from .channel import Channel

_RENEW_SECONDS = 20
_POLL_SECONDS = 1  # for a bridge without the `watch` ability
_TIMEOUT_SECONDS = 5
_MIN_INTERVAL = 0.1


class NoPicture(StrEnum):
    """Why a viewer gets no picture."""

    SILENT = "silent"  # The bridge seems to be online, but does not answer.
    ENDED = "ended"  # The display was stopped. A new one may have replaced it.


type Viewer = Callable[[bytes | NoPicture], None]


class LivePictures:
    """Requests pictures once for all viewers. If many arrive at once, only the newest is sent."""

    def __init__(self, bridge: Channel, topic: str, *, can_watch: bool) -> None:
        self._id = f"{bridge.owner}-live"
        self.leaf = f"preview/{self._id}/png"
        self.page_leaf = f"preview/{self._id}/page"
        self.page: str | None = None
        """The name of the page on the screen. It is known only while somebody is watching."""
        self._bridge = bridge
        self._topic = f"{topic}/preview/get"
        self._can_watch = can_watch
        self._viewers: list[Viewer] = []
        self._picture: bytes | NoPicture | None = None
        self._answered = asyncio.Event()
        self._changed = asyncio.Event()
        self._tasks: list[asyncio.Task[None]] = []

    @callback
    def async_subscribe(self, viewer: Viewer) -> CALLBACK_TYPE:
        """Call `viewer` with each picture, until the returned function is called."""
        if not self._viewers:
            start = partial(self._bridge.entry.async_create_background_task, self._bridge.hass)
            self._tasks = [start(job(), self._topic) for job in (self._ask, self._show)]
        elif self._picture:
            viewer(self._picture)
        self._viewers.append(viewer)
        return partial(self._leave, viewer)

    @callback
    def async_stop(self) -> None:
        """Stop requesting pictures, and tell the viewers."""
        for task in self._tasks:
            task.cancel()
        self._tasks = []
        for viewer in self._viewers:
            viewer(NoPicture.ENDED)

    def receive(self, picture: bytes) -> None:
        """Receive a PNG from the bridge."""
        if 0 < len(picture) <= protocol.MAX_IMAGE_BYTES:
            self._answered.set()
            self._take(picture)

    def receive_page(self, name: bytes) -> None:
        """Receive the name of the page on the screen. It is empty if no page is there."""
        if self._viewers:
            self.page = name[: 4 * protocol.MAX_PAGE_NAME].decode(errors="replace")

    def _take(self, picture: bytes | NoPicture) -> None:
        if self._viewers and picture != self._picture:
            self._picture = picture
            self._changed.set()

    def _leave(self, viewer: Viewer) -> None:
        self._viewers.remove(viewer)
        if not self._viewers:
            self._picture = self.page = None
            # If the display was stopped, the tasks have ended already and nothing is sent.
            if [task for task in self._tasks if task.cancel()] and self._can_watch:
                self._request(None)

    def _request(self, seconds: float | None) -> None:
        if self._bridge.available:
            payload = protocol.encode({"id": self._id, "watch": seconds})
            self._bridge.async_publish_soon(self._topic, payload)

    async def _ask(self) -> None:
        while True:
            self._answered.clear()
            self._request(2 * _RENEW_SECONDS if self._can_watch else None)
            try:
                await asyncio.wait_for(self._answered.wait(), _TIMEOUT_SECONDS)
            except TimeoutError:
                self._take(NoPicture.SILENT)
            else:
                await asyncio.sleep(_RENEW_SECONDS if self._can_watch else _POLL_SECONDS)

    async def _show(self) -> None:
        while await self._changed.wait():
            self._changed.clear()
            if picture := self._picture:
                for viewer in self._viewers:
                    viewer(picture)
            await asyncio.sleep(_MIN_INTERVAL)
