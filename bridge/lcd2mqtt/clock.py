"""Time, as an object that tests and the simulator can replace."""

import time
from datetime import datetime
from typing import Protocol


class Clock(Protocol):
    """Timers use `monotonic` alone: a Pi has no RTC, so its wall clock jumps."""

    def monotonic(self) -> float:
        """Return seconds since an arbitrary moment."""

    def sleep(self, seconds: float) -> None:
        """Wait at least this long."""

    def now(self) -> datetime:
        """Return the local date and time, with its offset."""


class SystemClock:
    """The machine's own time."""

    def monotonic(self) -> float:
        """Return seconds since an arbitrary moment."""
        return time.monotonic()

    def sleep(self, seconds: float) -> None:
        """Wait at least this long."""
        time.sleep(seconds)

    def now(self) -> datetime:
        """Return the local date and time, with its offset."""
        return datetime.now().astimezone()
