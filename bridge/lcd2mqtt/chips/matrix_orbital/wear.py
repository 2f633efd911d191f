"""Spares the EEPROM of Adafruit's backpack, each byte of which lasts about 100,000 writes.

Its firmware stores every new brightness, colour and contrast. Two pages of different colours would
wear it out in a week. With this allowance it lasts over five years, whatever is published.
"""

from weakref import WeakKeyDictionary

from lcd2mqtt.common.clock import Clock

MOST_AT_ONCE = 40
SECONDS_FOR_EACH = 1800.0


class Allowance:
    """Limits how often each setting of one module changes."""

    def __init__(self) -> None:
        self.stored: dict[int, bytes] = {}  # the last value of each setting, by its command
        self._paid_off_at: dict[int, float] = {}

    def take(self, command: int, now: float) -> bool:
        """Return whether a setting may be written now. If so, count that."""
        paid_off_at = max(self._paid_off_at.get(command, now), now) + SECONDS_FOR_EACH
        if paid_off_at > now + MOST_AT_ONCE * SECONDS_FOR_EACH:
            return False
        self._paid_off_at[command] = paid_off_at
        return True


_ALLOWANCES = WeakKeyDictionary[Clock, dict[str, Allowance]]()


def allowance_of(clock: Clock, device: str) -> Allowance:
    """Return a module's allowance. It outlasts a driver, which ends at each loose contact."""
    return _ALLOWANCES.setdefault(clock, {}).setdefault(device, Allowance())
