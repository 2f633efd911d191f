"""A value through time, in bounded memory however often it changes."""

import math
from bisect import bisect_right
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from homeassistant.util import dt as dt_util

from .series import Extreme, Series


class _Knot(NamedTuple):
    """Running totals at one time. Between two knots they are taken to grow evenly."""

    time: float
    area: float  # under the value
    known: float  # seconds for which there was a value
    low: float = math.inf  # from this knot until the next
    high: float = -math.inf


def number_of(state: str | None) -> float | None:
    """Give a state as a number to chart, or None."""
    try:
        number = float({"on": 1, "off": 0}.get(state or "", state or ""))
    except ValueError:
        return None
    return number if math.isfinite(number) else None


class Track:
    """Its means are exact unless changes come closer than `grain` seconds. No extreme is lost."""

    def __init__(self, grain: float) -> None:
        self.knots: list[_Knot] = []
        self._grain = grain
        self._value: float | None = None

    def add(self, time: float, state: str | None) -> None:
        """Take a change of state. One that is older than the last counts from the last."""
        value = number_of(state)
        self._append(time, value, () if value is None else (value,))

    def add_period(self, start: float, end: float, mean: float, *extremes: float | None) -> None:
        """Take a period of which only the mean and the extremes are known."""
        self._append(start, mean, (mean, *(each for each in extremes if each is not None)))
        self._append(end, None, ())

    def forget_before(self, time: float) -> None:
        """Drop what no span will reach again."""
        del self.knots[: max(bisect_right(self.knots, (time,)) - 1, 0)]

    def means(self, start: float, end: float, count: int) -> Series:
        """Give the mean of each of `count` equal parts."""
        if not self.knots:
            return Series()
        edges = [self._at(start + (end - start) * n / count) for n in range(count + 1)]
        means = [
            round((b.area - a.area) / (b.known - a.known), 6) if b.known - a.known > 1e-3 else None
            for a, b in pairwise(edges)
        ]
        means[-1] = self._value if means[-1] is None else means[-1]
        if all(mean is None for mean in means):
            return Series()
        return Series(means, self._extremes(start, end, count))

    def _extremes(self, start: float, end: float, count: int) -> Iterator[Extreme]:
        knots = self.knots[max(bisect_right(self.knots, (start, math.inf)) - 1, 0) :]
        lowest, highest = min(knots, key=lambda k: k.low), max(knots, key=lambda k: k.high)
        for value, time in ((lowest.low, lowest.time), (highest.high, highest.time)):
            if math.isfinite(value):
                since = max(time, start)
                point = min(int((since - start) / (end - start) * count), count - 1)
                yield Extreme(value, dt_util.as_local(dt_util.utc_from_timestamp(since)), point)

    def _append(self, time: float, value: float | None, seen: tuple[float, ...]) -> None:
        knots = self.knots
        knot = self._at(max(time, knots[-1].time)) if knots else _Knot(time, 0.0, 0.0)
        if len(knots) > 2 and knot.time - knots[-2].time < self._grain:
            dropped, kept = knots.pop(), knots.pop()
            low, high = min(kept.low, dropped.low), max(kept.high, dropped.high)
            knots.append(kept._replace(low=low, high=high))
        knots.append(knot._replace(low=min(seen), high=max(seen)) if seen else knot)
        self._value = value

    def _at(self, time: float) -> _Knot:
        index = bisect_right(self.knots, (time, math.inf))
        before = self.knots[max(index - 1, 0)]
        seconds = time - before.time
        if index == 0 or (index == len(self.knots) and self._value is None):
            return _Knot(time, before.area, before.known)
        if index == len(self.knots):
            return _Knot(time, before.area + (self._value or 0) * seconds, before.known + seconds)
        after = self.knots[index]
        share = seconds / (after.time - before.time)
        area = before.area + (after.area - before.area) * share
        return _Knot(time, area, before.known + (after.known - before.known) * share)
