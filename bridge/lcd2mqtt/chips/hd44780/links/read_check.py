"""Whether to believe reads. Weak pull-ups or a level shifter can spoil them and spare the writes.

An upset chip answers wrongly every time, so one right answer of three clears it, and shows that
reads can lie. Each false alarm costs a restart, so after a few that look false, reading ends.
"""

import math
from collections.abc import Callable

_LOOKS = 3
_MOST_VAIN_REPAIRS = 3
_LATELY = 200  # checks: about five minutes of them


class Witness:
    """Judges one module's read-back."""

    def __init__(self) -> None:
        self._since_a_lie = math.inf
        self._alarms_among_lies = 0
        self._alarms_in_a_row = 0

    @property
    def reliable(self) -> bool:
        """Whether it is still worth reading."""
        # A repair ends with a check of its own, so a vain one makes two alarms.
        return max(self._alarms_among_lies, self._alarms_in_a_row // 2) < _MOST_VAIN_REPAIRS

    def clears(self, looks_sound: Callable[[], bool]) -> bool:
        """Look until all seems well, and return whether it did."""
        self._since_a_lie += 1
        if self._since_a_lie > _LATELY:
            self._alarms_among_lies = 0
        for look in range(_LOOKS):
            if looks_sound():
                self._alarms_in_a_row = 0
                if look:
                    self._since_a_lie = 0
                return True
        self._alarms_in_a_row += 1
        self._alarms_among_lies += self._since_a_lie <= _LATELY
        return False
