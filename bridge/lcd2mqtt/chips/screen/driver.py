"""Decides when a screen gets a picture.

A screen can be too slow or too busy for a frame, or asleep. The frame is then dropped, and `due`
says when to offer the newest one again. So nothing queues.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from PIL import Image

from lcd2mqtt.chips.driver import OtherScreenError, Output, ReadStatus
from lcd2mqtt.chips.screen.pictures import dimmed, picture_of
from lcd2mqtt.common.clock import Clock
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.screens import AwayError, Screen, ScreenFacts
from lcd2mqtt.model.frames import Frame
from lcd2mqtt.model.wiring import DisplayConfig

_RETRY_SECONDS = 0.25
_REFRESH_SECONDS = 45.0  # Some e-paper drivers stop their node until the panel has finished.
_SLEEP_SECONDS = 25 * 3600.0  # A node that sleeps for longer than this is reported as offline.
_SHADES = 16  # of a picture that is dimmed. Each is a whole new frame.


class ScreenDriver:
    """A `PacedDriver` for any screen."""

    answer = ReadStatus.UNASKED

    def __init__(self, screen: Screen, clock: Clock, display: DisplayConfig) -> None:
        assert display.screen is not None
        self.due = math.inf
        self.found: ScreenFacts | None = None
        self._screen = screen
        self._clock = clock
        self._display = display
        self._settings = display.screen
        self._facts = display.screen.facts
        self._drawn: tuple[tuple[Frame, float], Image.Image] | None = None
        self._shown: Image.Image | None = None
        self._shown_at = -math.inf
        self._level: float | None = None
        self._dims = False  # whether the device's light does the dimming
        self._urgent = self._keep_awake = False
        self._away = True
        self._excused_until = clock.monotonic() + _SLEEP_SECONDS * self._facts.sleeps

    def start(self, output: Output) -> None:
        """Ask the screen what it is and what it shows, then draw on it."""
        self._away = True
        self.show(output)

    def show(self, output: Output) -> None:
        """Send what has changed, if the screen may be drawn on now."""
        self.due = math.inf
        self._urgent |= output.urgent
        self._keep_awake = output.keep_awake
        with self._absence_excused():
            if self._away:
                self._ask()
                self._level = None
                # Its sleep sets the pace of a node that sleeps.
                self._urgent |= self._facts.sleeps
            self._offer(self._picture(output))
            if self._away:
                self._away = False
                self._let_sleep()

    def probe(self) -> bool:
        """Return False if the screen has lost its picture, as after a restart of its node."""
        return self._check(thorough=False)

    def refresh(self) -> bool:
        """Draw the picture again if something else has drawn over it, and return whether it had."""
        if self._check(thorough=True) or (picture := self._shown) is None:
            return False
        self._shown, self._urgent = None, True
        with self._absence_excused():
            self._offer(picture)
        return True

    def close(self) -> None:
        """Release the device."""
        self._screen.close()

    def _check(self, *, thorough: bool) -> bool:
        if not self._away:
            with self._absence_excused():
                self._ask()
                if not self._intact(thorough=thorough):
                    return False
                self._let_sleep()
        return True

    def _intact(self, *, thorough: bool = False) -> bool:
        # E-paper keeps its picture while its node sleeps, though the node forgets it.
        keeps = self._facts.sleeps and self._facts.epaper
        return self._shown is None or keeps or self._screen.shows(self._shown, thorough=thorough)

    def _ask(self) -> None:
        found, place = self._screen.facts(), self._display.screen_place
        given = self._settings
        if given.size not in (None, found.size):
            raise DeviceError(
                "{} has {}x{} pixels; leave `size` out, ".format(place, *found.size)
                + "and turn the picture with `rotation`"
            )
        if given.colors and not found.colors:
            raise DeviceError(f"{place} cannot show full colour; leave `colors` out")
        self.found = found
        if not self._display.suits(found):
            raise OtherScreenError(f"{place} has changed")
        self._facts = self._facts._replace(sleeps=found.sleeps)
        if found.sleeps:
            self._excused_until = self._clock.monotonic() + _SLEEP_SECONDS

    def _picture(self, output: Output) -> Image.Image:
        """Set the light, and return the picture. Without a light, the picture is dimmed."""
        level = 1.0
        if self._settings.lit and not self._facts.epaper:
            if output.backlight != self._level:
                self._dims, self._level = self._screen.light(output.backlight), output.backlight
            shades = _SHADES if self._facts.colors else 1
            level = 1.0 if self._dims else math.ceil(output.backlight * shades) / shades
        level = level if output.power else 0.0
        if self._drawn is None or self._drawn[0] != (output.frame, level):
            picture = picture_of(output.frame, self._display.rotation, epaper=self._facts.epaper)
            if self._facts.epaper and not level:
                picture = Image.new("RGB", picture.size, "white")
            else:
                picture = dimmed(picture, level)
            self._drawn = (output.frame, level), picture
        return self._drawn[1]

    def _offer(self, picture: Image.Image) -> None:
        if self._away:
            if self._screen.shows(picture):
                self._shown = picture
            elif not self._intact():
                self._shown, self._urgent = None, True
        if picture is self._shown or picture == self._shown:
            self._shown, self._urgent = picture, False
            return
        now, allowed_at = self._clock.monotonic(), self._shown_at + self._settings.interval
        if now < allowed_at and not self._urgent:
            self.due = allowed_at
        elif self._screen.show(picture, self._shown):
            self._shown, self._shown_at, self._urgent = picture, self._clock.monotonic(), False
            if self._facts.epaper:
                self._excused_until = max(self._excused_until, now + _REFRESH_SECONDS)
        else:
            self.due = now + _RETRY_SECONDS

    def _let_sleep(self) -> None:
        if self._facts.sleeps and not (self._urgent or self._keep_awake):
            self._screen.let_sleep()

    @contextmanager
    def _absence_excused(self) -> Iterator[None]:
        """Pass over a node that does not answer, while it may be asleep or refreshing."""
        try:
            yield
        except AwayError:
            now = self._clock.monotonic()
            if now >= self._excused_until:
                raise
            self._away, self.due = True, now + 2 * _RETRY_SECONDS
