"""The notification on show and those that wait. Each one's time runs only while it shows."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from lcd2mqtt.content.commands import Notification
from lcd2mqtt.errors import PayloadError
from lcd2mqtt.layout.views import Text, View

MOST_WAITING = 32
_SHORTEST_DEFAULT = 5.0
_TIME_TO_LOOK_UP = 2.0
_LETTERS_PER_SECOND = 12


@dataclass(slots=True)
class Entry:
    """A notification, and how long it has been on the glass."""

    notification: Notification
    elapsed: float = 0.0


class Notifications:
    """A queue in order of arrival; the first of the highest priority shows."""

    def __init__(self, reading_time: Callable[[View], float], cells: int) -> None:
        self._reading_time = reading_time
        self._cells = cells
        self._entries: list[Entry] = []

    @property
    def current(self) -> Entry | None:
        """The one on show."""
        return max(self._entries, key=lambda entry: entry.notification.priority, default=None)

    def add(self, notification: Notification) -> None:
        """Queue a notification, or replace the one with its id where that stands."""
        for place, entry in enumerate(self._entries):
            if notification.id is not None and entry.notification.id == notification.id:
                self._entries[place] = Entry(notification)
                return
        if len(self._entries) > MOST_WAITING:
            raise PayloadError(f"{MOST_WAITING} notifications are waiting already")
        self._entries.append(Entry(notification))

    def dismiss(self, wanted: str | None) -> None:
        """Remove one. It may have ended by itself, so an unknown id is no error."""
        showing = self.current
        self._entries = [
            entry
            for entry in self._entries
            if (entry is not showing if wanted is None else entry.notification.id != wanted)
        ]

    def run(self, seconds: float) -> None:
        """Let time pass on the glass. However late the call, none is skipped unseen."""
        if (entry := self.current) is not None:
            entry.elapsed += seconds
            if self.ends_in() <= 0:
                self.dismiss(None)

    def ends_in(self) -> float:
        """Return the seconds until the one on show has had its time."""
        if (entry := self.current) is None or entry.notification.duration == 0:
            return math.inf
        return (entry.notification.duration or self._time_to_read(entry)) - entry.elapsed

    def _time_to_read(self, entry: Entry) -> float:
        view = entry.notification.view
        body = view.body.text if isinstance(view.body, Text) else view.body.source
        still = min(len(view.title) + len(body), self._cells) / _LETTERS_PER_SECOND
        moving = self._reading_time(view)
        # Time left over after a full pass would show the start of the message again.
        return max(_SHORTEST_DEFAULT, moving or _TIME_TO_LOOK_UP + still)
