"""Answers requests for a picture: once, or for a while at each change."""

import logging
import math
import threading
from dataclasses import dataclass, replace

from lcd2mqtt.common.clock import Clock
from lcd2mqtt.layout import Layout
from lcd2mqtt.layout.markup.mistakes import mistakes
from lcd2mqtt.mqtt import reports
from lcd2mqtt.mqtt.payloads import Preview
from lcd2mqtt.mqtt.router import Publish
from lcd2mqtt.runtime.registry import DisplayRegistry

_LOGGER = logging.getLogger(__name__)

_MOST_PREVIEWS = 64
# After this long, the thread does its other work, which includes feeding the watchdog.
_PREVIEWING_SECONDS = 0.1
_SHORTEST_GAP = 0.2


@dataclass(eq=False, slots=True)
class _Watch:
    display: str
    request: Preview
    began: float  # when its markup started to run
    until: float
    due: float = -math.inf
    drawn_at: float = -math.inf
    sent: object = None  # the last picture
    layout: Layout | None = None
    page: str | None = None  # the last name that was sent


class Previews:
    """Draws previews. Any thread may call `ask`, and one thread calls `answer`."""

    def __init__(
        self, topic: str, registry: DisplayRegistry, publish: Publish, clock: Clock
    ) -> None:
        self._topic = topic
        self._registry = registry
        self._publish = publish
        self._clock = clock
        self._lock = threading.Lock()
        self._watches: dict[tuple[str, str | None], _Watch] = {}

    def ask(self, display: str, request: Preview) -> None:
        """Queue a request.

        It replaces one with the same id. If there are too many, the oldest goes.
        """
        now = self._clock.monotonic()
        with self._lock:
            watch = _Watch(display, request, now, now + request.watch)
            before = self._watches.pop((display, request.id), None)
            if (
                before
                and request.watch
                and before.request == replace(request, watch=before.request.watch)
            ):
                watch.began, watch.layout = before.began, before.layout
                watch.due = before.drawn_at + _SHORTEST_GAP
            self._watches[display, request.id] = watch
            if len(self._watches) > _MOST_PREVIEWS:
                del self._watches[next(iter(self._watches))]

    def screen_changed(self, display: str) -> bool:
        """Note that a display was drawn, and return whether somebody is watching it."""
        with self._lock:
            watches = [
                watch
                for watch in self._watches.values()
                if watch.display == display and watch.request.view is None
            ]
            for watch in watches:
                watch.due = min(watch.due, watch.drawn_at + _SHORTEST_GAP)
        return bool(watches)

    def answer(self) -> float:
        """Answer those that are due, and return the seconds until the next is."""
        deadline = self._clock.monotonic() + _PREVIEWING_SECONDS
        while True:
            with self._lock:
                now = self._clock.monotonic()
                self._watches = {
                    key: watch
                    for key, watch in self._watches.items()
                    if watch.drawn_at == -math.inf or now < watch.until
                }
                watch = min(self._watches.values(), key=lambda each: each.due, default=None)
                if watch is None or watch.due > now or now > deadline:
                    return math.inf if watch is None else watch.due - now
                watch.due, watch.drawn_at = math.inf, now
            try:
                self._draw(watch, now)
            except Exception:
                _LOGGER.exception("%s: a preview hit a bug in lcd2mqtt", watch.display)
                watch.until = now

    def _draw(self, watch: _Watch, now: float) -> None:
        from lcd2mqtt.layout.preview_image import preview_image  # loads Pillow, which is large

        if (worker := self._registry.workers.get(watch.display)) is None:
            return
        display, request = worker.display, watch.request
        topic = f"{self._topic}/{watch.display}/preview" + (f"/{request.id}" if request.id else "")
        surface = display.capabilities.surface
        view = request.view
        if view is None and (trial := display.trial):
            surface, drawing, backlight, color = (
                trial.capabilities.surface,
                trial.drawing(),
                1.0,
                None,
            )
        elif view is None:
            drawing, backlight, color = display.preview()
            if request.id and request.watch and watch.page != display.page:
                watch.page = display.page
                self._publish(f"{topic}/page", display.page)
        else:
            if watch.layout is None or watch.layout.surface != surface:
                watch.layout = Layout(surface)
            elapsed = now - watch.began if request.watch else 0.0
            drawing, backlight = (
                watch.layout.draw(view, elapsed, self._clock.now(), theme=display.snapshot().theme),
                1.0,
            )
            color = display.displayed_color(request.color)
            if drawing.changes_in is not None:
                watch.due = now + max(drawing.changes_in, _SHORTEST_GAP)
            if watch.sent is None and request.watch:
                found = [*request.mistakes, *mistakes(request.content or "")]
                self._publish(f"{topic}/mistakes", reports.mistakes(found))
        if watch.sent != (drawing.frame, backlight, color):
            watch.sent = drawing.frame, backlight, color
            self._publish(f"{topic}/text", "\n".join(drawing.text))
            self._publish(f"{topic}/png", preview_image(surface, drawing.frame, backlight, color))
