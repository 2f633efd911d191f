"""When things move. Times are whole milliseconds, so that rows step together and exactly."""

from collections.abc import Hashable, Iterable
from typing import Protocol

from lcd2mqtt.layout.markup.spans import Pace, Placed

BLINK = 500
_GLANCE = 2000  # the shortest time for a screen, however little text it has
_READ_PER_SECOND = 20  # characters


class Scrolling(Protocol):
    """Something that is `travel` longer than its room, and moves by `stride` at each step."""

    @property
    def travel(self) -> int: ...  # noqa: D102
    @property
    def stride(self) -> int: ...  # noqa: D102


def scroll_time(track: Scrolling, pace: Pace) -> int:
    """Return the time of one pass: a rest, the steps to the far end, and a rest there."""
    steps = -(-track.travel // track.stride)
    return 2 * pace.rest + (steps - 1) * pace.step if steps else 0


def scroll_at(time: int, track: Scrolling, pace: Pace) -> tuple[int, int | None]:
    """Return how far a row has moved at this time in its pass, and the wait for its next step."""
    if time < pace.rest:
        return 0, pace.rest - time
    steps, into = divmod(time - pace.rest, pace.step)
    offset = (steps + 1) * track.stride
    return (offset, pace.step - into) if offset < track.travel else (track.travel, None)


def pass_time(screen: Iterable[Placed], pace: Pace) -> int:
    """Return the time until every row has scrolled once."""
    tracks = (track for place in screen for track in place.row.tracks)
    return max((scroll_time(track, pace) for track in tracks), default=0)


def screen_time(screen: tuple[Placed, ...], pace: Pace) -> int:
    """Return how long a screen stays when several take turns."""
    tracks = (track for place in screen for track in place.row.tracks if not track.travel)
    count = sum(len(span.text.strip()) for track in tracks for span in track.spans if span.run)
    return max(_GLANCE + count // _READ_PER_SECOND * 1000, pass_time(screen, pace))


class Cycles:
    """Tracks the position of each repeating movement in one view.

    The time modulo the period is not enough, because an update can change the period. After an
    hour, a row that grows by one letter would jump to a random position. So each movement remembers
    when it started.
    """

    def __init__(self, step: int) -> None:
        self._step = step
        self._time: int | None = None
        self._fresh = True
        self._before: dict[Hashable, tuple[int, int]] = {}
        self._now: dict[Hashable, tuple[int, int]] = {}

    def advance(self, time: int) -> None:
        """Begin a frame.

        If the time has gone back, this is a new view, and all movements restart.
        """
        self._fresh = self._time is None or time < self._time
        self._before, self._now, self._time = {} if self._fresh else self._now, {}, time

    def phase(self, key: Hashable, period: int) -> int:
        """Return how far into its period a motion is."""
        time = self._time or 0
        start = time - time % self._step
        if key in self._before:
            origin, before = self._before[key]
            if before != period:
                phase = (time - origin) % before
                origin = time - phase if phase < period else start
        else:
            origin = 0 if self._fresh or time < period else start
        self._now[key] = origin, period
        return (time - origin) % period
