"""Whether to believe reads. Weak pull-ups or a level shifter can spoil them and spare the writes.

An upset chip answers wrongly every time, so one right answer of three clears it, and shows that
reads can lie. Each false alarm costs a restart, so after a few that look false, reading ends.
"""

import math
from collections.abc import Callable

_READS = 3
_MOST_USELESS_REPAIRS = 3
_RECENT_CHECKS = 200  # checks: about five minutes of them


class ReadCheck:
    """Judges one module's read-back."""

    def __init__(self) -> None:
        self._checks_since_bad_read = math.inf
        self._alarms_near_bad_reads = 0
        self._alarms_in_a_row = 0

    @property
    def reliable(self) -> bool:
        """Whether it is still worth reading."""
        # A repair ends with a check of its own, so a vain one makes two alarms.
        return max(self._alarms_near_bad_reads, self._alarms_in_a_row // 2) < _MOST_USELESS_REPAIRS

    def passes(self, looks_healthy: Callable[[], bool]) -> bool:
        """Look until all seems well, and return whether it did."""
        self._checks_since_bad_read += 1
        if self._checks_since_bad_read > _RECENT_CHECKS:
            self._alarms_near_bad_reads = 0
        for attempt in range(_READS):
            if looks_healthy():
                self._alarms_in_a_row = 0
                if attempt:
                    self._checks_since_bad_read = 0
                return True
        self._alarms_in_a_row += 1
        self._alarms_near_bad_reads += self._checks_since_bad_read <= _RECENT_CHECKS
        return False
