"""Turns commands and the time into what should be shown now, and when that next changes.

Content is in layers. From the top, they are: urgent notifications and questions, an open menu,
other notifications, the text or image, and the pages. Time passes only for the top layer, so an
interrupted layer resumes where it stopped. There is no clock and no I/O here: each call is given
the time.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Literal, assert_never

from lcd2mqtt.content import commands as c
from lcd2mqtt.content.controls import Controls
from lcd2mqtt.content.light import FULL, Light
from lcd2mqtt.content.menu import Menu
from lcd2mqtt.content.notifications import Entry, Notifications
from lcd2mqtt.content.pages import Pages
from lcd2mqtt.content.replies import Reply
from lcd2mqtt.layout.views import Idle, Picture, Question, ScrollState, Text, View
from lcd2mqtt.model.catalogue import WHITE, Colour
from lcd2mqtt.model.frames import Bitmap
from lcd2mqtt.model.night import Night

_FLASH_PHASE = 0.3
_FLASH_PHASES = 6
# A wait as small as a rounding error would not advance the clock, so it would never end.
_SHORTEST_WAIT = 1e-6


@dataclass(frozen=True, slots=True)
class Scene:
    """What to show. `changes_in` leaves out movement inside the view, which `layout` knows."""

    view: View
    elapsed: float = 0.0
    changes_in: float = math.inf
    stale: bool = False
    hidden: bool = False
    backlight: float = 1.0
    power: bool = True
    contrast: int | None = None
    scroll_state: ScrollState | None = field(default=None, compare=False)
    color: Colour | None = None  # of the backlight
    page: str = ""  # the name of the page that it is, if it is one
    dimmed_to: int = 100  # the per cent that the night allows


@dataclass(frozen=True, slots=True)
class Snapshot:
    """The state that survives a restart. Notifications are not part of it."""

    text: str = ""
    image: Bitmap | None = None
    pages: tuple[c.Page, ...] = ()
    held_page: str | None = None
    backlight: bool = True
    brightness: int = FULL
    power: bool = True
    contrast: int | None = None  # None until somebody sets it
    sleep_after: float | None = None  # None until somebody sets it
    color: Colour = WHITE
    theme: str | None = None  # None until somebody sets it
    night: Night | Literal[False] | None = None  # the same; False removes the configured one

    def night_or(self, configured: Night | None) -> Night | None:
        """Return the night that applies."""
        return configured if self.night is None else self.night or None


class Content:
    """One display's content. A command that raises `PayloadError` has changed nothing.

    Any call may append events to `replies`, for the caller to publish. See `Menu` for `one_way`.
    """

    def __init__(
        self,
        name: str,
        size: tuple[int, int],
        reading_time: Callable[[View], float],
        *,
        has_backlight: bool,
        now: float,
        graphic: bool = False,
        sleep_after: float = 0.0,
        language: str | None = None,
        one_way: bool = False,
        night: Night | None = None,
    ) -> None:
        self.replies: list[Reply] = []
        self._columns = size[0]
        self._idle = Idle(name)
        self._has_backlight = has_backlight
        self._pages = Pages(reading_time, now)
        self._menu = Menu(size, language, self.replies.append, graphic=graphic, one_way=one_way)
        self._notifications = Notifications(
            reading_time, size[0] * size[1], self.replies.append, lambda: self._menu.is_open
        )
        self._controls = Controls(self._pages, self._notifications, self._menu, sleep_after, now)
        self._sleep_after: float | None = None
        self._light = Light()
        self._text = ""
        self._image: Bitmap | None = None
        self._text_scroll_state = ScrollState()
        self._power = True
        self._contrast: int | None = None
        self.theme: str | None = None
        self.night = self._configured_night = night
        self._night_percent: int | None = None
        self._now = now

    @property
    def asleep(self) -> bool:
        """Whether the display was asleep at the last call."""
        return self._controls.asleep(self._now)

    @property
    def notifications(self) -> list[c.Notification]:
        """The notifications that are showing or waiting."""
        return self._notifications.in_order()

    def set_paused(self, paused: bool, now: float) -> None:
        """Pause or resume time and keys, while something else uses the screen."""
        self._advance(now)
        self._controls.paused = paused
        self._controls.wake(now)
        self._controls.settle(now)

    def set_night_percent(self, percent: int | None) -> None:
        """Say how bright the display may be while it is night, or None by day."""
        self._night_percent, self._controls.dark_night = percent, percent == 0

    def apply(self, command: c.Command, now: float) -> str | None:
        """Carry out a command, and return a warning for its sender if there is one."""
        self._advance(now)
        remark = None
        match command:
            case c.SetText(text):
                self._set_text(text)
            case c.SetLine(row, text):
                self._set_line(row, text)
            case c.SetImage(frame):
                self._text, self._image = self._text if frame is None else "", frame
            case c.Page():
                self._pages.put(command, now)
            case c.Replay(page):
                self._pages.replay(page, now)
            case c.Renew(owner):
                self._pages.renew(owner, now)
            case c.Hold():
                self._pages.hold(command)
            case c.Step(pages):
                self._pages.step(pages)
            case c.Notification():
                remark = self._notifications.add(command)
            case c.Dismiss(wanted):
                self._notifications.dismiss(wanted)
            case c.DismissAny() if self._notifications.current:
                self._notifications.dismiss(None)
            case c.DismissAny():
                self._image = None
            case c.SetBacklight():
                self._light.set(command, now)
            case c.SetPower(on):
                self._power = on
            case c.SetContrast(percent):
                self._contrast = percent
            case c.Press():
                self._controls.press(command, now, power=self._power)
            case c.Touch():
                pass  # the display turns it into a press, since it knows what was drawn
            case c.SetTheme(theme):
                self.theme = theme
            case c.SetNight(night):
                self.night = night
            case c.SetMenu():
                self._menu.set(command)
            case c.SetSleep(seconds):
                self._sleep_after = seconds
                self._controls.set_sleep(seconds, now)
            case _:
                assert_never(command)
        if isinstance(command, c.SetBacklight | c.SetPower) and command.wakes:
            self._controls.wake(now)
        self._controls.settle(now)
        return remark

    def scene(self, now: float) -> Scene:
        """Return what should be shown at this time."""
        self._advance(now)
        entry = self._controls.notice
        scene = self._below(now) if entry is None else self._notice(entry)
        wake = entry is not None and entry.notification.wake
        level = self._light.lit_level if wake else self._light.level(now)
        woken = self._night_percent is None or self._controls.night_returns_in(now) > 0
        percent = 100 if woken else self._night_percent or 0
        power = (self._power or wake) and not self._controls.asleep(now) and percent > 0
        hidden = False
        changes_in = min(
            scene.changes_in,
            self._light.changes_in(now),
            self._controls.changes_in(now),
            self._pages.expires_in(),
        )
        if entry is not None and entry.notification.flash:
            phase, into = divmod(entry.scroll_state.elapsed, _FLASH_PHASE)
            if phase < _FLASH_PHASES:
                changes_in = min(changes_in, _FLASH_PHASE - into)
                if phase % 2 and self._has_backlight:
                    level = 0.0 if level else self._light.lit_level
                hidden = bool(phase % 2) and not self._has_backlight
        return Scene(
            scene.view,
            scene.elapsed,
            changes_in=max(changes_in, _SHORTEST_WAIT),
            stale=scene.stale,
            hidden=hidden,
            backlight=min(level, percent / 100) if power else 0.0,
            power=power,
            contrast=self._contrast,
            scroll_state=scene.scroll_state,
            color=scene.color or self._light.tint(now),
            page=scene.page,
            dimmed_to=percent,
        )

    def snapshot(self) -> Snapshot:
        """Return the state to save."""
        return Snapshot(
            self._text,
            self._image,
            self._pages.in_order(),
            self._pages.held,
            self._light.on,
            self._light.brightness,
            self._power,
            self._contrast,
            self._sleep_after,
            self._light.color,
            self.theme,
            None if self.night == self._configured_night else self.night or False,
        )

    def restore(self, saved: Snapshot) -> None:
        """Restore a snapshot. Its age is unknown, so pages with `stale_after` start as stale."""
        self._set_text(saved.text)
        self._image = saved.image
        for page in saved.pages:
            self._pages.put(page, -math.inf)
        self._pages.hold(c.Hold(saved.held_page, waits_for_page=True))
        self._light.set(
            c.SetBacklight(saved.backlight, saved.brightness, color=saved.color), self._now
        )
        self._power, self._contrast, self.theme = saved.power, saved.contrast, saved.theme
        self.night = saved.night_or(self._configured_night)
        if saved.sleep_after is not None:
            self.apply(c.SetSleep(saved.sleep_after), self._now)

    def _advance(self, now: float) -> None:
        seconds, self._now = now - self._now, now
        if self._controls.notice is not None:
            self._notifications.run(seconds)
        elif self._menu.is_open or self._controls.paused:
            pass
        elif self._text or self._image is not None:
            self._text_scroll_state.elapsed += seconds
        else:
            self._pages.run(seconds)
        self._pages.set_time(now)
        self._controls.settle(now)

    def _notice(self, entry: Entry) -> Scene:
        view: View = entry.notification.view
        if answers := entry.notification.answers:
            labels = tuple(answer.label for answer in answers)
            view = Question(entry.notification.view, labels, entry.cursor, entry.moved)
        return _scene(
            view, entry.scroll_state, self._notifications.ends_in(), color=entry.notification.color
        )

    def _below(self, now: float) -> Scene:
        if self._menu.is_open:
            return _scene(*self._menu.view(now))
        if self._image is not None:
            return Scene(Picture(self._image))
        if self._text:
            return _scene(Text(self._text), self._text_scroll_state)
        if (page := self._pages.current) is None:
            return Scene(self._idle)
        stale_in = self._pages.stale_in(page)
        changes_in = min(self._pages.turns_in(), stale_in if stale_in > 0 else math.inf)
        scene = _scene(page.view, self._pages.scroll_state, changes_in, color=page.color)
        return replace(scene, stale=stale_in <= 0, page=page.name)

    def _set_text(self, text: str) -> None:
        text = text if text.strip("\n") else ""
        # Keep the scroll position while a long row is unchanged. Otherwise a clock beside a song's
        # title would restart the title every second.
        pairs = zip(self._text.split("\n"), text.split("\n"), strict=False)
        if text != self._text and not any(a == b and len(a) > self._columns for a, b in pairs):
            self._text_scroll_state = ScrollState()
        self._text, self._image = text, None

    def _set_line(self, row: int, text: str) -> None:
        rows = self._text.split("\n")
        rows += [""] * (row + 1 - len(rows))
        rows[row] = text
        joined = "\n".join(rows).rstrip("\n")
        # A lone row keeps a line break, so that it scrolls in its place instead of wrapping.
        self._set_text(joined if "\n" in joined or not joined else joined + "\n")


def _scene(
    view: View,
    scroll_state: ScrollState,
    changes_in: float = math.inf,
    *,
    color: Colour | None = None,
) -> Scene:
    return Scene(view, scroll_state.elapsed, changes_in, scroll_state=scroll_state, color=color)
