"""A display's own thread, so that a slow or hung bus delays nothing else."""

import threading
from collections.abc import Callable
from dataclasses import replace

from lcd2mqtt.chips.panel import Health
from lcd2mqtt.common.clock import Clock
from lcd2mqtt.runtime.display import Display

# During a flood, this pause frees the bus for the user's sensors. No LCD changes faster anyway.
_REST_SECONDS = 0.02
# A clock on the screen notices a jump of the system time within this many seconds.
_LONGEST_SLEEP = 5.0
HUNG_SECONDS = 10.0


class Worker:
    """Draws when woken and when the display says so, and sleeps otherwise."""

    def __init__(self, display: Display, clock: Clock, drawn: Callable[[Display], None]) -> None:
        self.display = display
        self._clock = clock
        self._drawn = drawn
        self._wake = threading.Event()
        self._stop = threading.Event()
        self._busy_since: float | None = None
        self._thread: threading.Thread | None = None
        self._lock = threading.Lock()
        self._running = False
        self.died = False  # whether a bug has ended the thread

    @property
    def health(self) -> Health:
        """The display's health, unless it is stuck in a transfer and cannot tell."""
        since = self._busy_since
        if since is not None and self._clock.monotonic() - since > HUNG_SECONDS:
            stuck = "the bus does not return from a transfer; cut the module's power to free it"
            return replace(self.display.health, online=False, error=stuck)
        return self.display.health

    def start(self) -> None:
        """Start the thread. If it was told to stop but is still running, cancel the stop."""
        with self._lock:
            self._stop.clear()
            if not self._running:
                name, self._running = self.display.capabilities.config.id, True
                self._thread = threading.Thread(target=self._run, name=name, daemon=True)
                self._thread.start()

    def join(self, seconds: float) -> bool:
        """Wait for it to stop, and return whether it has."""
        if self._thread is not None:
            self._thread.join(seconds)
        return not self._running

    def wake(self) -> None:
        """Ask the thread to draw the newest content."""
        self._wake.set()

    def stop(self) -> None:
        """Ask the thread to end after the current frame."""
        self._stop.set()
        self._wake.set()

    def _run(self) -> None:
        try:
            self._serve()
        except BaseException:
            self.died = True
            raise

    def _serve(self) -> None:
        woken = False
        while True:
            self._wake.clear()
            with self._lock:
                if self._stop.is_set():
                    self.display.close()
                    self._running = False
                    return
            self._busy_since = self._clock.monotonic()
            due = self.display.draw()
            self._busy_since = None
            self._drawn(self.display)
            if woken:
                self._stop.wait(_REST_SECONDS)
            woken = self._wake.wait(min(due - self._clock.monotonic(), _LONGEST_SLEEP))
