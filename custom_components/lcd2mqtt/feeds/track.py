"""Records a value over time. Its memory is limited, however often the value changes."""

import math
from bisect import bisect_right
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from homeassistant.util import dt as dt_util

from .series import Extreme, Series


class _Sample(NamedTuple):
    """Running totals at one time. Between two samples they are interpolated linearly."""

    time: float
    area: float  # the integral of the value over time
    known: float  # seconds for which there was a value
    low: float = math.inf  # from this sample until the next
    high: float = -math.inf


def number_of(state: str | None) -> float | None:
    """Return a state as a number to chart, or None."""
    try:
        number = float({"on": 1, "off": 0}.get(state or "", state or ""))
    except ValueError:
        return None
    return number if math.isfinite(number) else None


class Track:
    """A value over time, from which means and extremes are computed.

    Changes less than `resolution` seconds apart are merged, which makes the means approximate. The
    lowest and highest values are always kept.
    """

    def __init__(self, resolution: float) -> None:
        self.samples: list[_Sample] = []
        self._resolution = resolution
        self._value: float | None = None

    def add(self, time: float, state: str | None) -> None:
        """Add a change of state. If it is older than the last change, it gets that one's time."""
        value = number_of(state)
        self._append(time, value, () if value is None else (value,))

    def add_period(self, start: float, end: float, mean: float, *extremes: float | None) -> None:
        """Add a period of which only the mean and the extremes are known."""
        self._append(start, mean, (mean, *(each for each in extremes if each is not None)))
        self._append(end, None, ())

    def forget_before(self, time: float) -> None:
        """Drop the samples that are not needed for `time` or later."""
        del self.samples[: max(bisect_right(self.samples, (time,)) - 1, 0)]

    def means(self, start: float, end: float, count: int) -> Series:
        """Return the mean of each of `count` equal parts."""
        if not self.samples:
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
        samples = self.samples[max(bisect_right(self.samples, (start, math.inf)) - 1, 0) :]
        lowest, highest = min(samples, key=lambda k: k.low), max(samples, key=lambda k: k.high)
        for value, time in ((lowest.low, lowest.time), (highest.high, highest.time)):
            if math.isfinite(value):
                since = max(time, start)
                point = min(int((since - start) / (end - start) * count), count - 1)
                yield Extreme(value, dt_util.as_local(dt_util.utc_from_timestamp(since)), point)

    def _append(self, time: float, value: float | None, seen: tuple[float, ...]) -> None:
        samples = self.samples
        sample = self._at(max(time, samples[-1].time)) if samples else _Sample(time, 0.0, 0.0)
        if len(samples) > 2 and sample.time - samples[-2].time < self._resolution:
            dropped, kept = samples.pop(), samples.pop()
            low, high = min(kept.low, dropped.low), max(kept.high, dropped.high)
            samples.append(kept._replace(low=low, high=high))
        samples.append(sample._replace(low=min(seen), high=max(seen)) if seen else sample)
        self._value = value

    def _at(self, time: float) -> _Sample:
        index = bisect_right(self.samples, (time, math.inf))
        before = self.samples[max(index - 1, 0)]
        seconds = time - before.time
        if index == 0 or (index == len(self.samples) and self._value is None):
            return _Sample(time, before.area, before.known)
        if index == len(self.samples):
            return _Sample(time, before.area + (self._value or 0) * seconds, before.known + seconds)
        after = self.samples[index]
        share = seconds / (after.time - before.time)
        area = before.area + (after.area - before.area) * share
        return _Sample(time, area, before.known + (after.known - before.known) * share)
