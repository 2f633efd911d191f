"""Inputs whose edges come from another thread."""

import math
import queue
from collections.abc import Callable

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.base import Edge


class QueuedInputs:
    """`Inputs` fed from a queue. An error in the queue is raised when it is reached."""

    def __init__(self, close: Callable[[], None] = lambda: None) -> None:
        self._waiting: queue.SimpleQueue[Edge | DeviceError | None] = queue.SimpleQueue()
        self.put = self._waiting.put
        self._close = close

    def wait(self, seconds: float) -> list[Edge]:
        """Return the next edge, or none after this long."""
        try:
            edge = self._waiting.get(timeout=None if seconds == math.inf else max(seconds, 0))
        except queue.Empty:
            return []
        if isinstance(edge, DeviceError):
            raise edge
        return [] if edge is None else [edge]

    def interrupt(self) -> None:
        """End a wait."""
        self.put(None)

    def close(self) -> None:
        """Stop receiving edges."""
        self._close()
