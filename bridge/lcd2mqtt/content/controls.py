"""Decides what a key press does, depending on what is showing, and when the display sleeps."""

import math

from lcd2mqtt.content.commands import Press, Priority
from lcd2mqtt.content.menu import ONWARD, Menu
from lcd2mqtt.content.notifications import Entry, Notifications
from lcd2mqtt.content.pages import Pages
from lcd2mqtt.layout.views import Target

_IDLE = 30.0  # seconds without a key press, after which a menu closes and pages rotate again
# Select and Back are ignored for this long after a question appears or disappears. The user
# probably meant them for the previous screen.
_GUARD_SECONDS = 0.7
_URGENT_AT_NIGHT = 600.0  # the most seconds for which one notification lights a display at night
_DOUBLE_TAP_SECONDS = 0.4  # a second tap so soon was aimed at what the first one replaced


class Controls:
    """Handles key presses and sleep. Call `settle` after each change, and whenever time passes."""

    def __init__(
        self, pages: Pages, notifications: Notifications, menu: Menu, sleep_after: float, now: float
    ) -> None:
        self._pages = pages
        self._notifications = notifications
        self._menu = menu
        self._sleep_after = sleep_after
        self._key_at = self._woken_at = self._guarded_until = now
        self._tapped_at = self._pressed_at = -math.inf
        self.dark_night = False  # whether it is night, and the display is dark unless it is woken
        self.paused = False  # whether something else, such as the test pattern, has the screen
        self._settled: Entry | None = None
        self._only_woke = False  # whether the key that is being held woke the display

    @property
    def notice(self) -> Entry | None:
        """The notification that is on the screen."""
        entry = None if self.paused else self._notifications.current
        return entry if entry and (entry.interrupts_menu or not self._menu.is_open) else None

    def asleep(self, now: float) -> bool:
        """Return whether the display is off because no key was pressed for a while."""
        return self._sleeps_in(now) <= 0

    def night_returns_in(self, now: float) -> float:
        """Return for how long a key or an urgent notification still holds the night off."""
        entry, after_key = self.notice, self._pressed_at + _IDLE - now
        if entry is None or entry.notification.priority is not Priority.URGENT:
            return after_key
        return max(after_key, _URGENT_AT_NIGHT - entry.scroll_state.elapsed)

    def changes_in(self, now: float) -> float:
        """Return the seconds until the display sleeps, the menu closes or rotation resumes."""
        attended = self._menu.is_open or self._pages.browsing
        idle_in = self._key_at + _IDLE - now if attended else 0
        waits = (self._sleeps_in(now), idle_in, self.night_returns_in(now))
        return min((wait for wait in waits if wait > 0), default=math.inf)

    def set_sleep(self, seconds: float, now: float) -> None:
        """Change the sleep timeout. It starts counting now."""
        if seconds != self._sleep_after:
            self._sleep_after, self._woken_at = seconds, now

    def wake(self, now: float) -> None:
        """Wake the display, or keep it awake for longer."""
        if self._is_dark(now) and _is_question(self.notice):
            self._guarded_until = now + _GUARD_SECONDS
        self._woken_at = now

    def settle(self, now: float) -> None:
        """Apply the timeouts, and notice a notification that has appeared or disappeared."""
        if any(entry and entry.notification.wake for entry in (self._settled, self.notice)):
            self._woken_at = now
        if now >= self._key_at + _IDLE or self.asleep(now):
            self._menu.close()
            if self._pages.browsing:
                self._pages.resume()
        if (entry := self.notice) is not self._settled:
            if _is_question(entry) or _is_question(self._settled):
                self._guarded_until = now + _GUARD_SECONDS
            self._settled = entry
            self._woken_at = now if entry and entry.notification.wake else self._woken_at

    def press(self, press: Press, now: float, *, power: bool) -> None:
        """Handle a key press. It is ignored if the display is off, since nobody sees its effect."""
        entry = self.notice
        if not press.repeat:
            self._only_woke = self._is_dark(now)
        self.wake(now)
        self._pressed_at = now
        seen = not self.paused and (power or (entry is not None and entry.notification.wake))
        too_soon = press.key in ("select", "back") and now < self._guarded_until
        if press.key == "wake" or self._only_woke or too_soon or not seen:
            return
        self._key_at = now
        if press.target and press.key == "select":
            self._tap(entry, press, press.target, now)
        elif entry is not None:
            self._on_notice(entry, press)
        elif self._menu.is_open:
            self._menu.press(press, now)
        elif press.key == "select":
            self._menu.open(now)
        elif press.key == "back":
            self._pages.resume()
        else:
            self._pages.browse(ONWARD[press.key])

    def _tap(self, entry: Entry | None, press: Press, target: Target, now: float) -> None:
        before, self._tapped_at = self._tapped_at, now
        if now < before + _DOUBLE_TAP_SECONDS:
            return
        if entry is None:
            self._menu.tap(press, target, now)
        elif not entry.notification.answers:
            self._on_notice(entry, press)
        elif target.kind == "answer" and int(target.which) < len(entry.notification.answers):
            entry.cursor = int(target.which)
            self._on_notice(entry, press)

    def _on_notice(self, entry: Entry, press: Press) -> None:
        answers = entry.notification.answers
        if by := ONWARD.get(press.key):
            if answers and not press.repeat:
                entry.cursor, entry.moved = (entry.cursor + by) % len(answers), True
        else:
            self._notifications.end(entry, press.source, answering=press.key != "back")

    def _is_dark(self, now: float) -> bool:
        return self.asleep(now) or (self.dark_night and self.night_returns_in(now) <= 0)

    def _sleeps_in(self, now: float) -> float:
        return self._woken_at + self._sleep_after - now if self._sleep_after else math.inf


def _is_question(entry: Entry | None) -> bool:
    return entry is not None and bool(entry.notification.answers)
