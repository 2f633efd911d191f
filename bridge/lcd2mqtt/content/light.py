"""The backlight's requested state, and its level and colour during a fade."""

import math

from lcd2mqtt.content.commands import SetBacklight
from lcd2mqtt.model.catalogue import WHITE, Colour, mix

FULL = 255
_FADE_STEP = 0.025


class Light:
    """The backlight. Levels are from 0 to 1."""

    def __init__(self) -> None:
        self.on = True
        self.brightness = FULL
        self.color = self._start_color = WHITE
        self._start_level = 1.0
        self._start = self._end = -math.inf

    @property
    def lit_level(self) -> float:
        """The level that it has when on."""
        return self.brightness / FULL

    def set(self, command: SetBacklight, now: float) -> None:
        """Start a fade from the current level and colour to the requested ones."""
        self._start_level, shown = self.level(now), self.tint(now)
        self.color = command.color or self.color
        # A light that was dark comes up in its new colour.
        self._start_color = shown if self._start_level else self.color
        self._start, self._end = now, now + command.transition
        self.on = command.on
        self.brightness = command.brightness or self.brightness

    def level(self, now: float) -> float:
        """Return the level at this time."""
        target = self.lit_level if self.on else 0.0
        if now >= self._end:
            return target
        return self._start_level + (target - self._start_level) * self._share(now)

    def tint(self, now: float) -> Colour:
        """Return the colour at this time."""
        if now >= self._end:
            return self.color
        return mix(self._start_color, self.color, self._share(now))

    def changes_in(self, now: float) -> float:
        """Return the seconds until the level next changes by a step that can be seen."""
        if now >= self._end:
            return math.inf
        return min(max(_FADE_STEP, (self._end - self._start) / FULL), self._end - now)

    def _share(self, now: float) -> float:
        return (now - self._start) / (self._end - self._start)
