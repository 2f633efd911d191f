"""Keeps the pages of the configuration file up to date, on a thread of their own."""

import math
import threading
from collections.abc import Callable

from lcd2mqtt.common.clock import Clock
from lcd2mqtt.config.model import Config
from lcd2mqtt.content.commands import FilePage
from lcd2mqtt.readings.filler import Filler, Values

# However fast a source sends, its pages are filled no more often than this.
_REST_SECONDS = 0.2
_LONGEST_SLEEP = 3600.0


class FilePages:
    """Reads the sources, and calls `show` with a display's id and each page that has changed."""

    def __init__(self, config: Config, clock: Clock, show: Callable[[str, FilePage], None]) -> None:
        self._clock = clock
        self._show = show
        self._topics = frozenset(config.source_topics)
        self._values = Values()
        self._fillers = [
            (display, Filler(page, self._values, config.locale.language, clock.monotonic()))
            for display, pages in config.pages.items()
            for page in pages
        ]
        self._shown: dict[Filler, FilePage] = {}
        self._wake, self._stop = threading.Event(), threading.Event()
        self._thread = threading.Thread(target=self._run, name="pages", daemon=True)

    @property
    def alive(self) -> bool:
        """Whether its thread is running."""
        return self._thread.is_alive()

    def start(self) -> None:
        """Start the thread."""
        self._thread.start()

    def stop(self) -> None:
        """Ask the thread to end."""
        self._stop.set()
        self._wake.set()

    def receive(self, topic: str, payload: bytes, *, retained: bool) -> bool:
        """Take a message if a page reads its topic, and return whether one does."""
        if topic not in self._topics:
            return False
        self._values.receive(topic, payload, self._clock.monotonic(), retained=retained)
        self._wake.set()
        return True

    def refresh(self) -> float:
        """Show what has changed, and return the seconds until something next may."""
        now, wait = self._clock.monotonic(), math.inf
        for display, filler in self._fillers:
            page, changes_in = filler.page(now)
            wait = min(wait, changes_in)
            if page != self._shown.get(filler):
                self._shown[filler] = page
                self._show(display, page)
        return wait

    def _run(self) -> None:
        while not self._stop.is_set():
            self._wake.clear()
            wait = min(self.refresh(), _LONGEST_SLEEP)
            self._stop.wait(_REST_SECONDS)
            self._wake.wait(wait - _REST_SECONDS)
