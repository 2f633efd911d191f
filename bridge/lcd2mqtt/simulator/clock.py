"""Simulated time: it passes only when somebody sleeps or a wire is busy."""

from datetime import UTC, datetime, timedelta


class SimulatedClock:
    """A `Clock` that never really waits."""

    def __init__(self, start: datetime = datetime(2026, 3, 14, 9, 26, tzinfo=UTC)) -> None:
        self.start = start  # the wall clock at time zero; change it to make the wall clock jump
        self._seconds = 0.0

    def monotonic(self) -> float:
        """Return the seconds slept so far."""
        return self._seconds

    def sleep(self, seconds: float) -> None:
        """Let time pass."""
        self._seconds += max(seconds, 0.0)

    def now(self) -> datetime:
        """Return the date and time."""
        return self.start + timedelta(seconds=self._seconds)
