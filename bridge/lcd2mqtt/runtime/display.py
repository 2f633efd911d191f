"""One running display, from its commands to its module.

Commands change the content at once, under a lock. That lock is never held during a bus transfer or
a layout. `draw` takes only the newest scene, so a flood of messages costs no memory and no extra
frames.
"""

import logging
import math
import threading
from dataclasses import replace

from lcd2mqtt.chips.driver import Output
from lcd2mqtt.chips.panel import Health, Panel
from lcd2mqtt.common.log_throttle import LogThrottle
from lcd2mqtt.content import Content, Scene, Snapshot
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.content.commands import (
    Command,
    Notification,
    Press,
    SetBacklight,
    SetMenu,
    SetPower,
    Touch,
)
from lcd2mqtt.content.replies import Reply
from lcd2mqtt.content.touch import press_for
from lcd2mqtt.devices.base import Board
from lcd2mqtt.devices.screens import ScreenFacts
from lcd2mqtt.layout import Drawing, Layout
from lcd2mqtt.layout.drawing import Button
from lcd2mqtt.layout.pixel_shift import PixelShift
from lcd2mqtt.layout.views import Choices, Dial, Idle, Notice, Question, Typeset, View
from lcd2mqtt.model.catalogue import WHITE, Colour, nearest_on_off_color
from lcd2mqtt.model.frames import PixelFrame
from lcd2mqtt.model.wiring import DisplayConfig, OwnBacklight
from lcd2mqtt.runtime.reading_times import ReadingTime
from lcd2mqtt.setup.trial import Trial

_LOGGER = logging.getLogger(__name__)

_RETRY_AFTER_BUG = 1.0
# The most times to read the content for one frame, since a flood can keep changing it.
_CONTENT_READS = 2


def _one_way(config: DisplayConfig) -> bool:
    """Return whether its keys can raise a number or lower it, but not both."""
    raises, lowers = ({*pair} & {*config.real_keys} for pair in (("up", "right"), ("down", "left")))
    return config.encoder is None and bool(raises) != bool(lowers)


class Display:
    """One display. Any thread may apply commands, but only one may draw. See `Panel` for `lead`."""

    def __init__(
        self,
        capabilities: Capabilities,
        board: Board,
        saved: Snapshot | None = None,
        lead: float = 0.0,
    ) -> None:
        self.capabilities = capabilities
        self.cut_off = False  # whether the broker is unreachable
        self.address = ""  # the computer's, for the idle screen
        self.page = ""  # the name of the page that was laid out last
        self.overflows = False  # whether the view last drawn was cut
        self.menu = SetMenu()  # the last menu that it received
        self.trial: Trial | None = None  # the test pattern that has borrowed its module
        self._clock = board.clock
        self._panel = Panel(board, capabilities.config, lead=lead)
        self._layout = Layout(capabilities.surface)
        self._log_throttle = LogThrottle(board.clock)
        self._bug: str | None = None
        self._buttons: tuple[Button, ...] = ()  # of the frame that was drawn last
        self._awaited = False  # whether somebody is waiting to see what a command has done
        self._lock = threading.Lock()
        self._layout_lock = threading.Lock()  # a preview uses the same layout as the screen
        self._reading_time = ReadingTime(self._measure)
        self._content = Content(
            capabilities.config.name,
            (capabilities.surface.columns, capabilities.surface.rows),
            self._reading_time.ask,
            has_backlight="backlight" in capabilities.abilities,
            now=self._clock.monotonic(),
            graphic=capabilities.config.module.graphic,
            sleep_after=capabilities.config.sleep_after,
            language=capabilities.config.locale.language,
            one_way=_one_way(capabilities.config),
            night=capabilities.config.night if "night" in capabilities.abilities else None,
        )
        surface = capabilities.surface
        self._is_oled = surface.module.glows and surface.screen is None
        shifts = self._is_oled and capabilities.config.pixel_shift
        self._shift = PixelShift(surface, self._clock.monotonic()) if shifts else None
        if saved is not None:
            self._content.restore(saved)

    @property
    def health(self) -> Health:
        """Whether the module answers, and its counts of errors and repairs."""
        health = self._panel.health
        if self._bug is None:
            return health
        return Health(False, self._bug, health.bus_errors, health.repairs)

    @property
    def found(self) -> ScreenFacts | None:
        """What a screen's device has reported."""
        return self._panel.found

    @property
    def asleep(self) -> bool:
        """Whether it is dark because nobody has used it for `sleep_after` seconds."""
        with self._lock:
            return self._content.asleep

    def lend_to(self, trial: Trial | None) -> None:
        """Pause the content while a test pattern uses the module. None resumes it."""
        with self._lock:
            self.trial = trial
            self._content.set_paused(trial is not None, self._clock.monotonic())

    def notifications(self) -> list[Notification]:
        """Return the notifications that are showing or waiting."""
        with self._lock:
            return self._content.notifications

    def apply(self, command: Command) -> str | None:
        """Carry out a command and return any warning about it, or raise `PayloadError`."""
        if isinstance(command, Touch):
            command = press_for(command, self._buttons, self.capabilities.surface.size)
        light = self.capabilities.config.backlight
        if (
            isinstance(command, SetBacklight)
            and isinstance(light, OwnBacklight)
            and not light.fades
        ):
            command = replace(command, transition=0.0)
        with self._lock:
            self._tell_night()
            self.menu = command if isinstance(command, SetMenu) else self.menu
            self._awaited |= isinstance(command, Press | SetPower)
            return self._content.apply(command, self._clock.monotonic())

    def replies(self) -> list[Reply]:
        """Return what has been chosen and answered since the last call."""
        with self._lock:
            replies = self._content.replies.copy()
            self._content.replies.clear()
        return replies

    def snapshot(self) -> Snapshot:
        """Return the state to save."""
        with self._lock:
            return self._content.snapshot()

    def draw(self) -> float:
        """Bring the module up to date, and return the time when that is next needed.

        A bug is not allowed to end the thread: the module is started afresh and tried again,
        so that new content can still get through.
        """
        try:
            due = self._draw()
        except Exception as error:
            self._bug = f"a bug in lcd2mqtt: {type(error).__name__}; see the bridge's log"
            if self._log_throttle.should_log(self._bug):
                _LOGGER.exception(
                    "%s: drawing failed, and is restarted", self.capabilities.config.id
                )
            self._layout = Layout(self.capabilities.surface)
            self._panel.close()
            return self._clock.monotonic() + _RETRY_AFTER_BUG
        self._bug = None
        return due

    def preview(self) -> tuple[Drawing, float, Colour | None]:
        """Return the current drawing, backlight level and colour, without touching the module."""
        scene, _, drawing = self._lay_out()
        always_lit = self.capabilities.config.backlight is None
        return drawing, 1.0 if always_lit else scene.backlight, self.displayed_color(scene.color)

    def displayed_color(self, wanted: Colour | None) -> Colour | None:
        """Return the colour that the backlight really shows, or None if it has only one colour.

        If `wanted` is None, the colour that the user set is used.
        """
        light = self.capabilities.config.backlight
        if light is None or not light.colored:
            return None
        wanted = wanted or self.snapshot().color
        return wanted if light.dims else nearest_on_off_color(wanted)

    def close(self) -> None:
        """Release the hardware, leaving the screen as it is."""
        self._panel.close()

    def _draw(self) -> float:
        with self._lock:
            awaited, self._awaited = self._awaited, False
        scene, now, drawing = self._lay_out()
        self.overflows = drawing.cut
        contrast = self.capabilities.config.contrast if scene.contrast is None else scene.contrast
        if self._is_oled and scene.dimmed_to < 100:
            contrast = min(self.capabilities.config.contrast_for(contrast) or 0, scene.dimmed_to)
        frame, due = drawing.frame, now + scene.changes_in
        if self._shift is not None and isinstance(frame, PixelFrame):
            page, placed = (scene.page, type(scene.view)), isinstance(scene.view, Typeset)
            frame = self._shift.shifted(frame, now, page, placed=placed)
            due = min(due, now + self._shift.changes_in(now))
        if self._content.night is not None:  # it begins and ends on a full minute
            due = min(due, now + 60 - self._clock.now().timestamp() % 60)
        output = Output(frame, scene.backlight, scene.power, contrast, scene.color or WHITE)
        asks = isinstance(scene.view, Question | Choices | Dial)
        if asks or awaited or isinstance(scene.view, Notice):
            output = replace(output, urgent=True, keep_awake=asks)
        upkeep = self._panel.update(output)
        if not self._panel.waiting:  # a touch is meant for the frame that can be seen
            self._buttons = drawing.buttons
        moves_in = drawing.changes_in if self._panel.health.online else None
        return min(upkeep, due, now + (moves_in or math.inf))

    def _lay_out(self) -> tuple[Scene, float, Drawing]:
        with self._layout_lock:
            scene, now = self._scene()
            view, self.page = scene.view, scene.page
            if self.address and isinstance(view, Idle):
                view = Idle(view.name, self.address)
            drawing = self._layout.draw(
                view,
                scene.elapsed,
                self._clock.now(),
                stale=scene.stale,
                cut_off=self.cut_off,
                hidden=(scene.hidden and not self.capabilities.surface.still) or not scene.power,
                scroll_state=scene.scroll_state,
                theme=self._content.theme,
            )
        return scene, now, drawing

    def _scene(self) -> tuple[Scene, float]:
        for _ in range(_CONTENT_READS):
            with self._lock:
                now = self._clock.monotonic()
                self._tell_night()
                scene = self._content.scene(now)
            if not self._reading_time.catch_up():
                return scene, now
        return replace(scene, changes_in=0.0), now

    def _tell_night(self) -> None:
        """Look at the wall clock again each time, since it can jump."""
        night, percent = self._content.night, None
        if night is not None and night.covers(self._clock.now(), self.capabilities.config.locale):
            dims = self._is_oled or "brightness" in self.capabilities.abilities
            percent = night.brightness if dims else 0
        self._content.set_night_percent(percent)

    def _measure(self, view: View) -> float:
        return self._layout.reading_time(view, self._clock.now())
