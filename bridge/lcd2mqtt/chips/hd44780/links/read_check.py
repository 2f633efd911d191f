"""Decides whether reads from a module can be trusted.

Weak pull-ups or a level shifter can corrupt reads while writes still work. A disturbed chip answers
wrongly every time. So one right answer out of three proves that the chip is fine, and that the
wrong answers were bad reads. Each false alarm costs a restart, so reading stops after a few alarms
that seem false.
"""

import math
from collections.abc import Callable

_READS = 3
_MOST_USELESS_REPAIRS = 3
_RECENT_CHECKS = 200  # about five minutes of checks


class ReadCheck:
    """Tracks how reliable one module's reads are."""

    def __init__(self) -> None:
        self._checks_since_bad_read = math.inf
        self._alarms_near_bad_reads = 0
        self._alarms_in_a_row = 0

    @property
    def reliable(self) -> bool:
        """Whether it is still worth reading."""
        # A repair ends with a check of its own, so a repair that does not help causes two alarms.
        return max(self._alarms_near_bad_reads, self._alarms_in_a_row // 2) < _MOST_USELESS_REPAIRS

    def passes(self, looks_healthy: Callable[[], bool]) -> bool:
        """Try the check up to three times, and return whether it passed once."""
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
