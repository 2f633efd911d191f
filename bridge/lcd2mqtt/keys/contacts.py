"""Debounces keys, and detects presses, long presses and repeats. The time is passed in."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from lcd2mqtt.devices.base import Edge, Line

# A level counts only after it has been stable for this long, so a spike from a relay is not a
# press.
DEBOUNCE = 0.015
_LONG = 0.8
_FIRST_REPEAT, _REPEAT = 0.4, 0.12
_MOST_REPEATS = 100  # after which a key is taken to be stuck
_MOVES = ("up", "down", "left", "right")


class GestureKind(Enum):
    """The kind of a gesture. Presses are published, and the display acts on the others."""

    ACT = auto()
    REPEAT = auto()
    SINGLE_PRESS = auto()
    LONG_PRESS_START = auto()
    LONG_PRESS_END = auto()
    TOUCH = auto()


Point = tuple[float, float]  # x and y, as shares of the screen


class Gesture(NamedTuple):
    """Something done with a key. A knob's clicks are the keys `clockwise` and `anticlockwise`."""

    key: str
    kind: GestureKind = GestureKind.ACT
    stroke: tuple[Point, Point] | None = None  # where a touch began and ended


@dataclass(slots=True)
class _Key:
    name: str
    closed: bool = False  # the raw contact, before debouncing
    down: bool = False
    counts: bool = False  # whether it was seen to go down
    repeats: int = 0
    settles_at: float = math.inf
    long_at: float = math.inf
    repeats_at: float = math.inf

    @property
    def due(self) -> float:
        # While the contact is unsettled, the key may have been released, so its timers wait.
        return min(self.long_at, self.repeats_at) if self.closed == self.down else self.settles_at

    def step(self) -> Iterator[Gesture]:
        now = self.due
        if self.closed != self.down:
            yield from self._go_down(now) if self.closed else self.let_go(pressed=True)
        elif now == self.long_at:
            self.long_at = math.inf
            yield Gesture(self.name, GestureKind.LONG_PRESS_START)
            if self.name == "select":
                yield Gesture("back")
        else:
            self.repeats += 1
            self.repeats_at = now + _REPEAT if self.repeats < _MOST_REPEATS else math.inf
            yield Gesture(self.name, GestureKind.REPEAT)

    def let_go(self, *, pressed: bool) -> Iterator[Gesture]:
        if self.counts and self.long_at == math.inf:
            yield Gesture(self.name, GestureKind.LONG_PRESS_END)
        elif self.counts and pressed:
            if self.name == "select":
                yield Gesture(self.name)
            yield Gesture(self.name, GestureKind.SINGLE_PRESS)
        self.down = self.counts = False
        self.long_at = self.repeats_at = math.inf

    def _go_down(self, now: float) -> Iterator[Gesture]:
        self.down = self.counts = True
        self.repeats, self.long_at = 0, now + _LONG
        self.repeats_at = now + _FIRST_REPEAT if self.name in _MOVES else math.inf
        if self.name != "select":
            yield Gesture(self.name)


class Contacts:
    """Decodes a set of keys. A key that is down at the start is ignored until it is released."""

    def __init__(self, names: Mapping[Line, str]) -> None:
        self._keys = {line: _Key(name) for line, name in names.items()}

    @property
    def due(self) -> float:
        """The time at which `until` may next yield a gesture."""
        return min(key.due for key in self._keys.values())

    def take(self, edge: Edge) -> Iterator[Gesture]:
        """Handle an edge. Edges must arrive in order of time."""
        yield from self.until(edge.at)
        key, closed = self._keys[edge.line], bool(edge.value)
        if edge.found:
            yield from key.let_go(pressed=False)
            key.closed = key.down = closed
        elif closed != key.closed:
            key.closed, key.settles_at = closed, edge.at + DEBOUNCE

    def until(self, now: float) -> Iterator[Gesture]:
        """Advance the time, and yield the gestures that become due."""
        while (key := min(self._keys.values(), key=lambda each: each.due)).due <= now:
            yield from key.step()
