"""Vector outlines for the icons that are often shown big. An enlarged 5x8 icon looks crude.

Each is drawn in a square of 14 units. At the smallest size, one unit is one dot.
"""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from lcd2mqtt.layout.glyphs.icons import ICONS

_SIDE = 14


class _Shape(NamedTuple):
    """The area within `radius` of a path. A closed path is also filled."""

    radius: float
    path: tuple[complex, ...]
    ink: bool = True

    def covers(self, point: complex) -> bool:
        inside = False
        for start, end in pairwise(self.path):
            along = ((point - start) / (end - start)).real if end != start else 0
            if abs(start + min(1, max(0, along)) * (end - start) - point) <= self.radius + 1e-9:
                return True
            if (start.imag > point.imag) != (end.imag > point.imag):
                share = (point.imag - start.imag) / (end.imag - start.imag)
                inside ^= point.real < start.real + share * (end.real - start.real)
        return inside and self.path[0] == self.path[-1]


def _pen(radius: float, *paths: str, ink: bool = True) -> list[_Shape]:
    """Read paths of `x,y` points. One point is a disc, and a final `z` closes and fills."""
    shapes = []
    for path in paths:
        points = [complex(*map(float, point.split(","))) for point in path.rstrip("z").split()]
        closed = path.endswith("z") or len(points) == 1
        shapes.append(_Shape(radius, (*points, points[0]) if closed else tuple(points), ink))
    return shapes


def _cloud(base: float, grown: float = 0, *, ink: bool = True) -> list[_Shape]:
    return [
        *_pen(2.5 + grown, f"2.5,{base - 2.5} 11.5,{base - 2.5}", ink=ink),
        *_pen(3.5 + grown, f"6,{base - 4.5}", ink=ink),
        *_pen(2.3 + grown, f"9.6,{base - 4.2}", ink=ink),
    ]


def _rays(centre: complex, inner: float, outer: float, count: int) -> Iterator[_Shape]:
    for step in range(count):
        turn = complex(math.sin(math.tau * step / count), math.cos(math.tau * step / count))
        yield _Shape(0.55, (centre + inner * turn, centre + outer * turn))


def _lock(shackle: str) -> list[_Shape]:
    body = _pen(0.8, "2.8,6.8 11.2,6.8 11.2,13.2 2.8,13.2z")
    return [*_pen(0.8, shackle), *body, *_pen(0.95, "7,9.2 7,10.8", ink=False)]


_OUTLINES: dict[str, Callable[[], list[_Shape]]] = {
    "weather-sunny": lambda: [*_pen(3.2, "7,7"), *_rays(7 + 7j, 5.2, 6.6, 8)],
    "weather-night": lambda: [*_pen(6.5, "7,7"), *_pen(5.1, "10.8,4.6", ink=False)],
    "weather-cloudy": lambda: _cloud(11),
    "weather-partly-cloudy": lambda: [
        *_pen(3.9, "10,4"),
        *_cloud(14, 1.1, ink=False),
        *_cloud(14),
    ],
    "weather-rainy": lambda: [
        *_cloud(8),
        *_pen(0.55, "4,10 3,12.6", "7.5,10 6.5,12.6", "11,10 10,12.6"),
    ],
    "weather-pouring": lambda: [
        *_cloud(8),
        *_pen(0.55, *(f"{x},9.5 {x - 1.4},13.5" for x in (3, 6, 9, 12))),
    ],
    "weather-snowy": lambda: [*_cloud(8), *_pen(1, "3,11", "7,13", "11,11")],
    "weather-lightning": lambda: [
        *_cloud(8),
        *_pen(0.1, "6.6,7 9.4,7 8.2,9.6 10,9.6 5.6,14 6.8,11 4.8,11z"),
    ],
    "weather-fog": lambda: [*_cloud(8), *_pen(0.5, "0.5,10.5 11.5,10.5", "2.5,13.5 13.5,13.5")],
    "weather-windy": lambda: _pen(
        0.55,
        "0.5,4.5 7,4.5 8.5,3.5 8.5,1.5 7,0.5 5.5,1.5",
        "0.5,7.5 12,7.5 13.5,6.5 13.5,4.5 12,3.5",
        "0.5,10.5 9,10.5 10.5,11.5 10.5,12.5 9,13.5 7.5,13",
    ),
    "thermometer": lambda: [
        *_pen(2, "7,2 7,9"),
        *_pen(3.2, "7,10.8"),
        *_pen(0.95, "7,2 7,5", ink=False),
    ],
    "water": lambda: [*_pen(4.7, "7,9.3"), *_pen(0.3, "7,0.2 10.6,6.6 3.4,6.6z")],
    "home": lambda: [
        *_pen(0.3, "7,0.3 13.7,6.7 11.7,6.7 11.7,13.7 2.3,13.7 2.3,6.7 0.3,6.7z"),
        *_pen(0.1, "5.6,9 8.4,9 8.4,14 5.6,14z", ink=False),
    ],
    "flash": lambda: _pen(0.2, "9.6,0 8,5.6 11.8,5.6 4.4,14 6,8.2 2.2,8.2z"),
    "bell": lambda: [
        *_pen(4, "7,5 7,7"),
        *_pen(1, "7,1"),
        *_pen(0.5, "3.5,8 10.5,8 12.5,10.5 1.5,10.5z"),
        *_pen(1, "6.5,13 7.5,13"),
    ],
    "music": lambda: [
        *_pen(2.3, "2.7,11.6", "10.7,10.2"),
        *_pen(0.5, "4.5,11.5 4.5,2", "12.5,10 12.5,1", "4.5,1.9 12.5,0.5 12.5,2.5 4.5,3.9z"),
    ],
    "heart": lambda: [*_pen(3.5, "3.7,4.5", "10.3,4.5"), *_pen(0.3, "1.3,6.8 7,5 12.7,6.8 7,13z")],
    "lock": lambda: _lock("4,6.5 4,3 5.2,1.3 7,0.8 8.8,1.3 10,3 10,6.5"),
    "lock-open": lambda: _lock("4,6.5 4,3 5.2,1.3 7,0.8 8.8,1.3 9.8,2.6"),
    "lightbulb": lambda: [
        *_pen(4.7, "7,4.7"),
        *_pen(0.5, "4.5,8 9.5,8 8.6,10.5 5.4,10.5z", "5.5,12.5 8.5,12.5"),
    ],
    "alert": lambda: [
        *_pen(0.6, "7,0.8 13.4,13.4 0.6,13.4z"),
        *_pen(0.9, "7,5.6 7,8.4", "7,11.6", ink=False),
    ],
}
_BY_SYMBOL = {ICONS[name].symbol: outline for name, outline in _OUTLINES.items()}


def large_icon(symbol: str, side: int) -> list[int] | None:
    """Return the columns of an icon `side` dots square, if it has an outline."""
    if symbol not in _BY_SYMBOL:
        return None
    columns, unit = [0] * side, _SIDE / side

    def near(shape: _Shape, lengths: list[float]) -> range:
        first, last = (min(lengths) - shape.radius) / unit, (max(lengths) + shape.radius) / unit
        return range(max(0, int(first)), min(side, int(last) + 1))

    for shape in _BY_SYMBOL[symbol]():
        rows = near(shape, [point.imag for point in shape.path])
        for x in near(shape, [point.real for point in shape.path]):
            dots = sum(1 << y for y in rows if shape.covers(complex(x + 0.5, y + 0.5) * unit))
            columns[x] = columns[x] | dots if shape.ink else columns[x] & ~dots
    return columns
