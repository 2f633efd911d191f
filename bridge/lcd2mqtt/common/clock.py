"""Time, as an object that tests and the simulator can replace."""

import math
import time
from datetime import datetime, timedelta, tzinfo
from typing import Protocol

_ZONE_SECONDS = 10.0


class LocalZone(tzinfo):
    """The system's time zone with all its rules. `astimezone` gives only one fixed offset."""

    def utcoffset(self, moment: datetime | None) -> timedelta | None:
        """Return the offset on that day."""
        return None if moment is None else _fixed(moment).utcoffset()

    def tzname(self, moment: datetime | None) -> str | None:
        """Return the abbreviation on that day."""
        return None if moment is None else _fixed(moment).tzname()

    def dst(self, moment: datetime | None) -> None:
        """Return None: it is unknown how much of the offset is summer time."""


def _fixed(moment: datetime) -> datetime:
    try:
        return moment.replace(tzinfo=None).astimezone()
    except (OverflowError, ValueError, OSError):  # a year outside the C library's range
        return datetime.now().astimezone()


LOCAL = LocalZone()


class Clock(Protocol):
    """A source of time. Timers use only `monotonic`: a Pi has no RTC, so its wall clock jumps."""

    def monotonic(self) -> float:
        """Return seconds since an arbitrary moment."""

    def sleep(self, seconds: float) -> None:
        """Wait at least this long."""

    def now(self) -> datetime:
        """Return the local date and time, in a zone that knows the offset of other days."""


class SystemClock:
    """The machine's own time."""

    _zone_read_at = -math.inf

    def monotonic(self) -> float:
        """Return seconds since an arbitrary moment."""
        return time.monotonic()

    def sleep(self, seconds: float) -> None:
        """Wait at least this long."""
        time.sleep(seconds)

    def now(self) -> datetime:
        """Return the local date and time, in a zone that knows the offset of other days."""
        # The C library reads the zone once, unless it is asked to look again.
        if hasattr(time, "tzset") and self.monotonic() - self._zone_read_at > _ZONE_SECONDS:
            self._zone_read_at = self.monotonic()
            time.tzset()
        return datetime.now().replace(tzinfo=LOCAL)  # noqa: DTZ005
