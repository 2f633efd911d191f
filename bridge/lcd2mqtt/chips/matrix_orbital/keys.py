"""A Matrix Orbital's keys. It sends a letter at each press, so no press counts as a long one."""

import math

from lcd2mqtt.devices.base import Board, Edge
from lcd2mqtt.model.wiring import DisplayConfig, SerialConnection

_PRESS_SECONDS = 0.02  # long enough to pass the debouncing
_MOST_AT_ONCE = 8  # more letters than this in one read are noise


class LetterKeys:
    """The keys as `Inputs`. They open the port a second time, only to read."""

    def __init__(self, board: Board, display: DisplayConfig) -> None:
        wiring = display.connection
        assert isinstance(wiring, SerialConnection)
        self._clock = board.clock
        self._letters = set(display.keys.lines.values()) if display.keys else set()
        self._port = board.serial(wiring.device, wiring.baud, exclusive=False)
        self.interrupt, self.close = self._port.interrupt, self._port.close
        self._free_at = -math.inf

    def wait(self, seconds: float) -> list[Edge]:
        """Return the next edges, or none after this long."""
        data, edges = self._port.read(seconds), list[Edge]()
        for letter in data.decode("latin-1") if len(data) <= _MOST_AT_ONCE else "":
            if letter in self._letters:
                at = max(self._clock.monotonic() - _PRESS_SECONDS, self._free_at)
                edges += [Edge(letter, 1, at), Edge(letter, 0, at + _PRESS_SECONDS)]
                self._free_at = at + 2 * _PRESS_SECONDS
        return edges
