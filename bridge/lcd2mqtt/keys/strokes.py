"""Turns a finger's edges into taps and swipes, as the viewer sees them."""

import math
from collections.abc import Iterator

from lcd2mqtt.devices.base import Edge, Line
from lcd2mqtt.keys.contacts import Gesture, GestureKind, Point
from lcd2mqtt.model.screens import Touchpad


class Strokes:
    """Reports where a finger came down and where it lifted. `rotation` is the picture's."""

    due = math.inf

    def __init__(self, touchpad: Touchpad, rotation: int) -> None:
        self._touchpad = touchpad
        self._rotation = rotation
        self._at: dict[Line, float] = {"x": 0.0, "y": 0.0}
        self._start: Point | None = None

    def take(self, edge: Edge) -> Iterator[Gesture]:
        """Yield a gesture when the finger lifts."""
        if edge.line != "down":
            self._at[edge.line] = min(1.0, max(0.0, edge.value))
        elif edge.value:
            self._start = self._start or self._point()
        elif start := self._start:
            self._start = None
            yield Gesture("touch", GestureKind.TOUCH, (start, self._point()))

    def until(self, now: float) -> Iterator[Gesture]:
        """Yield nothing: a touch has no timers."""
        yield from ()

    def _point(self) -> Point:
        pad, x, y = self._touchpad, self._at["x"], self._at["y"]
        x, y = (y, x) if pad.swap_xy else (x, y)
        x, y = 1 - x if pad.mirror_x else x, 1 - y if pad.mirror_y else y
        for _ in range(self._rotation // 90):
            x, y = y, 1 - x
        return x, y
