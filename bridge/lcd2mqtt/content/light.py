"""The backlight's wanted state, and its level while it fades there."""

import math

from lcd2mqtt.content.commands import SetBacklight

FULL = 255
_FADE_STEP = 0.025


class Light:
    """Levels are 0-1."""

    def __init__(self) -> None:
        self.on = True
        self.brightness = FULL
        self._start_level = 1.0
        self._start = self._end = -math.inf

    @property
    def lit_level(self) -> float:
        """The level that it has when on."""
        return self.brightness / FULL

    def set(self, command: SetBacklight, now: float) -> None:
        """Head for a new state from wherever the light is."""
        self._start_level = self.level(now)
        self._start, self._end = now, now + command.transition
        self.on = command.on
        self.brightness = command.brightness or self.brightness

    def level(self, now: float) -> float:
        """Return the level at this time."""
        target = self.lit_level if self.on else 0.0
        if now >= self._end:
            return target
        share = (now - self._start) / (self._end - self._start)
        return self._start_level + (target - self._start_level) * share

    def changes_in(self, now: float) -> float:
        """Return the seconds until the level next changes by a step that can be seen."""
        if now >= self._end:
            return math.inf
        return min(max(_FADE_STEP, (self._end - self._start) / FULL), self._end - now)
