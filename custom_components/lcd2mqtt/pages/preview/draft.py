"""A draft is a page that is being edited. It is rendered here, and drawn by the bridge."""

import asyncio
from collections.abc import Callable
from contextlib import suppress

from homeassistant.exceptions import HomeAssistantError

from ...client.display import PREVIEW_TIMEOUT, Display
from ...client.protocol import Ability, Color
from ...errors import failed
from ..content import Content, ContentTracker, Source

_WATCH_SECONDS = 15
_RENEW_SECONDS = 10
_REDRAW_SECONDS = 20


class Draft:
    """Calls `changed` when it has a new `picture`, `mistakes` or `error`.

    Without `animate` it gets still pictures, and a new one now and then so that a clock is right.
    """

    def __init__(
        self,
        display: Display,
        source: Source,
        color: Color | None,
        changed: Callable[[], None],
        *,
        animate: bool = True,
    ) -> None:
        self.display = display
        self.content = Content()
        self.picture: bytes | None = None
        self.mistakes: list[str] = []
        self.error: str | None = None
        self._color = color
        self._changed = changed
        self._wake = asyncio.Event()
        self._answered = asyncio.Event()
        self._open = True
        # With an older bridge, or if another form has the animated preview, use still pictures.
        if animate and Ability.WATCH in display.info.abilities and display.watcher is None:
            display.watcher = self
        hass = display.bridge.hass
        self.tracker = ContentTracker(hass, display.info, source, self._rendered)
        self.tracker.async_start()
        # Closing the form does not cancel this task, or the next draft would get its reply.
        display.bridge.entry.async_create_background_task(
            hass, self._async_run(), "lcd2mqtt preview", eager_start=False
        )

    def stop(self) -> None:
        """Stop requesting pictures."""
        self.tracker.async_stop()
        if self.display.watcher is self:
            self.display.watcher = None
        self._open = False
        self._wake.set()
        self._answered.set()

    def on_picture(self, picture: bytes) -> None:
        """Receive a PNG from the bridge."""
        self._answered.set()
        if not self.content.failure:
            self.picture, self.error = picture, None
            self._changed()

    def on_mistakes(self, mistakes: list[str]) -> None:
        """Receive the bridge's warnings about the page. They come just before the picture."""
        self.mistakes = mistakes

    def _rendered(self, content: Content) -> None:
        self.content = content
        self._wake.set()

    async def _async_run(self) -> None:
        while self._open:
            self._wake.clear()
            if self.content.failure:
                self._fail(self.content.failure.message)
            else:
                try:
                    await self._async_ask()
                except HomeAssistantError as err:
                    self._fail(str(err))
            with suppress(TimeoutError):
                async with asyncio.timeout(
                    _RENEW_SECONDS if self.display.watcher is self else _REDRAW_SECONDS
                ):
                    await self._wake.wait()

    async def _async_ask(self) -> None:
        page = self.content.fields(self.display.info) or {"content": " "}
        page |= self.display.color_field(self._color)
        if self.display.watcher is not self:
            self.on_picture(await self.display.async_draw(page))
            return
        self._answered.clear()
        await self.display.async_watch(page, _WATCH_SECONDS)
        try:
            async with asyncio.timeout(PREVIEW_TIMEOUT):
                await self._answered.wait()
        except TimeoutError as err:
            raise failed("no_picture", display=self.display.name) from err

    def _fail(self, error: str) -> None:
        self.error = error
        self._changed()
