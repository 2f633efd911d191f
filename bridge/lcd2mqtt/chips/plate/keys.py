"""The plate's keys. The plate has no interrupt line, so they are polled.

An I2C address can be opened only once. So the keys are read through the display's own port, while
that is open. The display reports and repairs any fault of the chip.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from lcd2mqtt.chips.plate.port import Port
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.base import Board, Edge
from lcd2mqtt.model.wiring import DisplayConfig

_POLL_SECONDS = 0.02  # each is 0.39 ms of a 100 kHz bus
_REST_SECONDS = 0.25  # while there is no chip to read
_OPEN: dict[tuple[int, str], Port] = {}


def _name(board: Board, display: DisplayConfig) -> tuple[int, str]:
    return id(board), repr(display.connection)


@contextmanager
def lending(board: Board, display: DisplayConfig, port: Port) -> Iterator[None]:
    """Let the display's keys be read through this port."""
    _OPEN[_name(board, display)] = port
    try:
        yield
    finally:
        _OPEN.pop(_name(board, display), None)


class PolledKeys:
    """The keys as `Inputs`. Every wait ends with a poll, so a press must be seen twice to count."""

    def __init__(self, board: Board, display: DisplayConfig) -> None:
        self._clock = board.clock
        self._name = _name(board, display)
        self._lines = [int(line) for line in display.keys.lines.values()] if display.keys else []
        self._pressed: int | None = None  # unknown at first and after a gap
        self._due = -math.inf
        self._interrupted = False

    def wait(self, seconds: float) -> list[Edge]:
        """Return the next edges, or none after this long."""
        now = self._clock.monotonic
        deadline = now() + seconds
        while not self._interrupted:
            self._clock.sleep(max(min(self._due, deadline) - now(), 0))
            if (edges := self._poll()) or now() >= deadline:
                return edges
        self._interrupted = False
        return []

    def interrupt(self) -> None:
        """End the present or the next wait, at its next poll."""
        self._interrupted = True

    def close(self) -> None:
        """Do nothing: the display owns the port."""

    def _poll(self) -> list[Edge]:
        began, before = self._clock.monotonic(), self._pressed
        pressed = self._pressed = self._read()
        self._due = began + (_REST_SECONDS if pressed is None else _POLL_SECONDS)
        if pressed == before:
            return []
        found = pressed is None or before is None
        changed = ~0 if pressed is None or before is None else pressed ^ before
        at = self._clock.monotonic()
        return [
            Edge(line, (pressed or 0) >> line & 1, at, found)
            for line in self._lines
            if changed >> line & 1
        ]

    def _read(self) -> int | None:
        if (port := _OPEN.get(self._name)) is None:
            return None
        try:
            pressed = port.keys()
            # After a brown-out the pins float, and may all read as pressed.
            return pressed if pressed == self._pressed or port.keys_are_pulled_up() else None
        except DeviceError:
            return None
