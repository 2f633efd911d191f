"""The hours in which a display is dimmed."""

from dataclasses import dataclass
from datetime import datetime, time

from lcd2mqtt.locales import Locale


@dataclass(frozen=True, slots=True)
class Night:
    """A span of the day by the clock on the wall, which may cross midnight."""

    start: time
    end: time
    brightness: int = 0  # in per cent; 0 is dark
    time_zone: str | None = None  # None is the bridge's

    def covers(self, moment: datetime, locale: Locale) -> bool:
        """Return whether it is night at this moment. `locale` is the bridge's."""
        clock = Locale(time_zone=self.time_zone).over(locale).local(moment).time()
        if self.start < self.end:
            return self.start <= clock < self.end
        return clock >= self.start or clock < self.end

    def as_keys(self) -> dict[str, str | int | None]:
        """Return it as `night/set` takes it."""
        return {
            "from": f"{self.start:%H:%M}",
            "until": f"{self.end:%H:%M}",
            "brightness": self.brightness,
            "time_zone": self.time_zone,
        }
