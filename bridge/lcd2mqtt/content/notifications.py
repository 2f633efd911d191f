"""The queue of notifications. A notification's time runs only while it is showing."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

from lcd2mqtt.common.errors import PayloadError
from lcd2mqtt.common.text import name_key
from lcd2mqtt.common.validation import quote
from lcd2mqtt.content.commands import Notification, Priority, Source
from lcd2mqtt.content.replies import Answered
from lcd2mqtt.layout.views import ScrollState, Text, View

MOST_WAITING = 32
_SHORTEST_DEFAULT = 5.0
_TIME_TO_ANSWER = 60.0
_TIME_TO_LOOK_UP = 2.0
_LETTERS_PER_SECOND = 12


@dataclass(slots=True, eq=False)
class Entry:
    """A notification in the queue, and how long it has been on the screen."""

    notification: Notification
    scroll_state: ScrollState = field(default_factory=ScrollState)
    cursor: int = 0  # the index of the selected answer
    moved: bool = False

    def has_id(self, wanted: str | None) -> bool:
        """Return whether the notification has this id, ignoring differences such as case."""
        own = self.notification.id
        return own is not None and wanted is not None and name_key(own) == name_key(wanted)

    @property
    def interrupts_menu(self) -> bool:
        """Whether it covers an open menu.

        A question does, because its sender will not wait long.
        """
        return self.notification.priority is Priority.URGENT or bool(self.notification.answers)


class Notifications:
    """A queue in order of arrival. The oldest notification of the highest priority is shown.

    While the menu is open, those that interrupt it go first. `emit` is called exactly once when a
    question ends, for whatever reason.
    """

    def __init__(
        self,
        reading_time: Callable[[View], float],
        cells: int,
        emit: Callable[[Answered], None],
        menu_is_open: Callable[[], bool],
    ) -> None:
        self._menu_is_open = menu_is_open
        self._emit = emit
        self._reading_time = reading_time
        self._cells = cells
        self._entries: list[Entry] = []

    @property
    def current(self) -> Entry | None:
        """The notification whose turn it is."""
        in_menu = self._menu_is_open()
        return max(
            self._entries,
            key=lambda entry: (in_menu and entry.interrupts_menu, entry.notification.priority),
            default=None,
        )

    def in_order(self) -> list[Notification]:
        """Return all that have not ended, in the order of their arrival."""
        return [entry.notification for entry in self._entries]

    def add(self, notification: Notification) -> str | None:
        """Queue a notification, or replace the one with its id.

        Return a warning if one is dropped.
        """
        for place, entry in enumerate(self._entries):
            if entry.has_id(notification.id):
                # Otherwise the old question's end would look like the end of the new one.
                if not notification.answers:
                    self._unanswered(entry.notification)
                self._entries[place] = Entry(notification)
                return None
        remark = self._make_room(notification) if len(self._entries) > MOST_WAITING else None
        self._entries.append(Entry(notification))
        return remark

    def _make_room(self, notification: Notification) -> str:
        full = f"{MOST_WAITING} notifications are waiting already"
        last = min(reversed(self._entries), key=lambda entry: entry.notification.priority)
        dropped = last.notification
        if dropped.priority >= notification.priority:
            self._unanswered(notification)
            raise PayloadError(full)
        self.end(last)
        return (
            f"{full}, so the last of priority {dropped.priority.name.lower()} was dropped for this "
            f"one: {quote(dropped.id or _body(dropped))}"
        )

    def dismiss(self, wanted: str | None) -> None:
        """Remove a notification. An unknown id is not an error, since it may have ended already."""
        current = self.current
        for entry in list(self._entries):
            if entry is current if wanted is None else entry.has_id(wanted):
                self.end(entry)

    def end(self, entry: Entry, source: Source | None = None, *, answering: bool = False) -> None:
        """Remove a notification. With `answering`, report the selected answer."""
        self._entries.remove(entry)
        if answers := entry.notification.answers:
            answer = answers[entry.cursor].id if answering else None
            self._emit(Answered(entry.notification.id, answer, source))

    def _unanswered(self, notification: Notification) -> None:
        if notification.answers:
            self._emit(Answered(notification.id))

    def run(self, seconds: float) -> None:
        """Advance the time. A late call ends at most one notification, so none is skipped."""
        if (entry := self.current) is not None:
            entry.scroll_state.elapsed += seconds
            if self.ends_in() <= 0:
                self.dismiss(None)

    def ends_in(self) -> float:
        """Return the seconds until the current notification ends."""
        if (entry := self.current) is None or entry.notification.duration == 0:
            return math.inf
        return (
            entry.notification.duration or self._time_to_read(entry)
        ) - entry.scroll_state.elapsed

    def _time_to_read(self, entry: Entry) -> float:
        view = entry.notification.view
        still = (
            min(len(view.title) + len(_body(entry.notification)), self._cells) / _LETTERS_PER_SECOND
        )
        moving = self._reading_time(view)
        # A scrolling message gets no extra time after one pass, or it would start again.
        least = _TIME_TO_ANSWER if entry.notification.answers else _SHORTEST_DEFAULT
        return max(least, moving or _TIME_TO_LOOK_UP + still)


def _body(notification: Notification) -> str:
    body = notification.view.body
    return body.text if isinstance(body, Text) else body.source
