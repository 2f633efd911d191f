"""Turns a knob's edges, or its count on a node, into clicks."""

import math
from collections.abc import Iterator

from lcd2mqtt.devices.base import Edge
from lcd2mqtt.keys.contacts import Gesture
from lcd2mqtt.model.wiring import GpioEncoder

# Whether A and B are closed, in clockwise order.
_PHASES = {(False, False): 0, (True, False): 1, (True, True): 2, (False, True): 3}
_MOST_CLICKS = 100  # in one report from a node; a larger jump means that the count was reset


class _Knob:
    due = math.inf

    def __init__(self, *, reverse: bool) -> None:
        self._reverse = reverse

    def until(self, now: float) -> Iterator[Gesture]:
        """Yield nothing: a knob has no timers."""
        yield from ()

    def _clicks(self, count: int) -> list[Gesture]:
        return [Gesture("clockwise" if (count > 0) != self._reverse else "anticlockwise")] * abs(
            count
        )


class Quadrature(_Knob):
    """Decodes a knob on two GPIO lines.

    A click counts at the next detent, so bounces cancel out.
    """

    def __init__(self, wiring: GpioEncoder) -> None:
        super().__init__(reverse=wiring.reverse)
        self._closed = {wiring.a: False, wiring.b: False}
        self._steps = wiring.steps
        self._phase = self._since_rest = 0

    def take(self, edge: Edge) -> Iterator[Gesture]:
        """Handle an edge on either line."""
        self._closed[int(edge.line)] = bool(edge.value)
        a, b = self._closed.values()
        before, self._phase = self._phase, _PHASES[a, b]
        if edge.found:
            self._since_rest = 0
            return
        self._since_rest += (self._phase - before + 1) % 4 - 1
        # At a detent both contacts are open. With two steps a click, both may also be closed.
        if self._phase % self._steps == 0:
            moved, self._since_rest = self._since_rest, 0
            if abs(moved) * 2 > self._steps:
                yield from self._clicks(1 if moved > 0 else -1)


class Counter(_Knob):
    """A node's `rotary_encoder`, which counts the clicks itself."""

    _count: float = math.nan

    def take(self, edge: Edge) -> Iterator[Gesture]:
        """Handle a new count."""
        moved, self._count = edge.value - self._count, edge.value
        if not edge.found and abs(moved) <= _MOST_CLICKS:
            yield from self._clicks(round(moved))
