"""A simulated serial port."""

import math
import queue
from collections.abc import Callable

from lcd2mqtt.common.clock import Clock
from lcd2mqtt.common.errors import DeviceError


class SerialLine:
    """A `SerialPort`. With no `chip`, it is unplugged."""

    def __init__(self, device: str, clock: Clock) -> None:
        self.chip: Callable[[int], None] | None = None
        self.baud = 19200
        self.replies: queue.SimpleQueue[bytes] = queue.SimpleQueue()  # from the module
        self._device, self._clock = device, clock

    def write(self, data: bytes) -> None:
        """Send the bytes."""
        if self.chip is None:
            raise DeviceError(f"{self._device}: the module has been unplugged")
        for byte in data:
            self.chip(byte)
        self._clock.sleep(10 * len(data) / self.baud)

    def read(self, seconds: float) -> bytes:
        """Return what has arrived, or nothing after this long."""
        try:
            return self.replies.get(timeout=None if seconds == math.inf else max(seconds, 0))
        except queue.Empty:
            return b""

    def interrupt(self) -> None:
        """End the present or the next read."""
        self.replies.put(b"")

    def close(self) -> None:
        """Do nothing: a simulated port has no owner."""
