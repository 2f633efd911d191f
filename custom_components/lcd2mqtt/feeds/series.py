"""A chart's points. They are means, so the true lowest and highest values are kept too."""

from collections.abc import Iterable
from datetime import datetime
from typing import Any, NamedTuple

from ..const import MISSING


class Extreme(NamedTuple):
    """The lowest or the highest value of a series."""

    value: float
    time: datetime
    place: float
    """Its position in the series: 2 is the third point, and 2.5 is halfway through that point."""


class _Place(float):
    """A fractional position that still works as a list index."""

    def __index__(self) -> int:
        return int(self)


class Series(list[float | None]):
    """Numbers and gaps (None). As text, it is the argument of a `<spark>` tag.

    `low` and `high` are values that really occurred, at `low_at` and `high_at`.
    """

    def __init__(
        self, means: Iterable[float | None] = (), extremes: Iterable[Extreme] = ()
    ) -> None:
        super().__init__(means)
        candidates = sorted(extremes, key=lambda each: each.time)
        low = min(candidates, key=lambda each: each.value, default=None)
        high = max(candidates, key=lambda each: each.value, default=None)
        self.extremes = [low, high] if low and high else []
        self.low: float | None = low.value if low else None
        self.high: float | None = high.value if high else None
        self.low_at: datetime | None = low.time if low else None
        self.high_at: datetime | None = high.time if high else None

    def __str__(self) -> str:
        return " ".join(MISSING if value is None else f"{value:.6g}" for value in self) or MISSING

    def index(self, value: float | None, *span: Any) -> Any:
        """Return a value's position. This also finds `low` and `high`, which may not be points."""
        for extreme in [] if span else self.extremes:
            if extreme.value == value:
                place = extreme.place
                return int(place) if place.is_integer() else _Place(place)
        return super().index(value, *span)
