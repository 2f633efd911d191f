"""The recent values of one reading, for a chart."""

from collections import deque

POINTS = 120


class History:
    """Keeps the average of each of 120 equal spans of time, however many values come.

    A value counts for as long as it lasts, since many sensors send only when it changes.
    """

    def __init__(self, seconds: float, now: float) -> None:
        self._span = seconds / POINTS
        self._points: deque[float | None] = deque(maxlen=POINTS - 1)
        self._value: float | None = None
        self._time, self._span_end = now, now + self._span
        self._sum = self._seconds = 0.0

    def changes_in(self, now: float) -> float:
        """Return the seconds until the chart gains a point."""
        return self._span_end - now

    def add(self, value: float | None, now: float) -> tuple[float | None, ...]:
        """Note the present value, and return the chart. It ends in that value."""
        if now - self._time > self._span * POINTS:  # all that is kept would scroll out
            self._time = now - self._span * POINTS
            self._span_end = self._time
        while now >= self._span_end:
            self._count(self._span_end)
            average = self._sum / self._seconds if self._seconds else None
            if self._points or average is not None:  # the chart begins with its first value
                self._points.append(average)
            self._sum = self._seconds = 0.0
            self._span_end += self._span
        self._count(now)
        self._value = value
        return (*self._points, value)

    def _count(self, until: float) -> None:
        if self._value is not None:
            self._sum += self._value * (until - self._time)
            self._seconds += until - self._time
        self._time = until
