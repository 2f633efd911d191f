"""Keeps a repeating problem from filling the log, which would wear out an SD card."""

import math
import threading

from lcd2mqtt.common.clock import Clock

_QUIET_SECONDS = 3600.0
_MOST_KINDS = 64


class LogThrottle:
    """Logs a problem again only after an hour without it. Any thread may use it."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._lock = threading.Lock()
        self._last_seen: dict[str, float] = {}

    def should_log(self, trouble: str) -> bool:
        """Record a problem, and return whether to log it."""
        with self._lock:
            return self._note(trouble, self._clock.monotonic())

    def _note(self, trouble: str, now: float) -> bool:
        if trouble not in self._last_seen and len(self._last_seen) >= _MOST_KINDS:
            seen = self._last_seen.items()
            self._last_seen = {kind: at for kind, at in seen if now - at <= _QUIET_SECONDS}
            if len(self._last_seen) >= _MOST_KINDS:
                return False
        news = now - self._last_seen.get(trouble, -math.inf) > _QUIET_SECONDS
        self._last_seen[trouble] = now
        return news
