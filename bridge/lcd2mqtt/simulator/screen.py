"""A screen of the configured size, which is both the device and what can be seen on it."""

from PIL import Image, ImageChops

from lcd2mqtt.chips.screen.pictures import turned
from lcd2mqtt.devices.screens import AwayError, ScreenConnection, ScreenFacts
from lcd2mqtt.devices.screens.pixels import changes
from lcd2mqtt.model.frames import ColorFrame, Frame, PixelFrame
from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.simulator.board import SimulatedBoard

_REFRESH_SECONDS = 1.0


class SimulatedScreen:
    """A `Screen` and a `SimulatedModule`. E-paper is busy for a second after each refresh."""

    color = None

    def __init__(self, board: SimulatedBoard, display: DisplayConfig) -> None:
        assert display.screen is not None
        self.about: ScreenFacts = display.screen.facts
        self.faults: list[str] = []
        self.backlight = 0.0 if self.about.epaper else 1.0
        self.awake = True
        self.shown_at: list[float] = []  # when e-paper was refreshed
        self._clock = board.clock
        self._rotation = display.rotation
        self._picture = Image.new("RGB", self.about.size, "white" if self.about.epaper else "black")
        self._known = False

    def facts(self) -> ScreenFacts:
        """Say what it is."""
        self._require_awake()
        return self.about

    def shows(self, picture: Image.Image, *, thorough: bool = False) -> bool:
        """Return whether it knows that it has this picture."""
        return self._known and picture == self._picture

    def show(self, picture: Image.Image, before: Image.Image | None) -> bool:
        """Take only the boxes that differ, as a node does."""
        self._require_awake()
        now = self._clock.monotonic()
        if self.shown_at and now < self.shown_at[-1] + _REFRESH_SECONDS:
            return False
        if picture.size != self.about.size:
            self.faults.append(f"a picture of {picture.size} on a screen of {self.about.size}")
        drawn = self._picture.copy() if self._known else Image.new("RGB", self.about.size)
        for box in changes(picture, before if before and self.shows(before) else None):
            drawn.paste(picture.crop(box), box[:2])
        self._picture, self._known = drawn, True
        self.shown_at += [now] * self.about.epaper
        return True

    def light(self, level: float) -> bool:
        """Set its backlight."""
        self.backlight = level
        return True

    def let_sleep(self) -> None:
        """Sleep until `awake` is set again."""
        self.awake = self._known = False

    def close(self) -> None:
        """Do nothing."""

    def screen(self) -> Frame:
        """Return what somebody sees who has mounted it as `rotation` says."""
        seen = turned(self._picture, -self._rotation)
        if self.about.colors:
            return ColorFrame(*seen.size, seen.tobytes())
        dots = (ImageChops.invert(seen) if self.about.epaper else seen).convert("1")
        columns = dots.transpose(Image.Transpose.TRANSPOSE).tobytes("raw", "1;R")
        bands = -(-seen.height // 8)
        return PixelFrame(*seen.size, b"".join(columns[band::bands] for band in range(bands)))

    def power_cycle(self) -> None:
        """Cut its supply and restore it. Only e-paper keeps its picture."""
        self._known = False
        if not self.about.epaper:
            self._picture = Image.new("RGB", self.about.size)

    def _require_awake(self) -> None:
        if not self.awake:
            raise AwayError("the simulated screen does not answer")


def attach(board: SimulatedBoard, display: DisplayConfig) -> SimulatedScreen:
    """Put a screen where the configuration says."""
    assert isinstance(display.connection, ScreenConnection)
    screen = board.screens[display.connection] = SimulatedScreen(board, display)
    return screen
