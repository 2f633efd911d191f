"""The settings that only a screen has."""

from dataclasses import dataclass

from lcd2mqtt.devices.screens import ScreenFacts
from lcd2mqtt.model.catalogue import Size

_EPAPER_INTERVAL = 60.0


@dataclass(frozen=True, slots=True)
class Touchpad:
    """A screen's touch sensor: a Linux input `device`, or else that of the screen's node."""

    device: str | None = None
    swap_xy: bool = False  # done before the mirroring
    mirror_x: bool = False
    mirror_y: bool = False


@dataclass(frozen=True, slots=True)
class ScreenSettings:
    """A screen's keys. Those that are None follow from what its device was `found` to be."""

    size: Size | None = None
    colors: bool | None = None
    epaper: bool | None = None
    min_interval: float | None = None
    theme: str | None = None
    scale: float = 1.0
    touch: Touchpad | None = None
    lit: bool = False  # whether to use its own backlight
    light: str | None = None  # which of Linux's backlights that is
    found: ScreenFacts | None = None

    @property
    def facts(self) -> ScreenFacts:
        """What the bridge takes the screen to be. Until its device has answered, it is a guess."""
        found = self.found or ScreenFacts()
        epaper = found.epaper if self.epaper is None else self.epaper
        # E-paper has a few inks, and not the shades that smoothed type needs.
        colors = found.colors and not epaper if self.colors is None else self.colors
        return ScreenFacts(self.size or found.size, colors, epaper, found.sleeps)

    @property
    def interval(self) -> float:
        """The least seconds between two frames."""
        usual = _EPAPER_INTERVAL if self.facts.epaper else 0.0
        return usual if self.min_interval is None else self.min_interval
