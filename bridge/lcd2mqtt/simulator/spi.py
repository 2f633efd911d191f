"""A simulated SPI chip select."""

from collections.abc import Callable

from lcd2mqtt.common.clock import Clock
from lcd2mqtt.simulator.i2c import Traffic


class SpiPort:
    """An `SpiDevice`. SPI has no acknowledge, so writing to no chip succeeds."""

    def __init__(self, clock: Clock) -> None:
        # Called with the bytes of one chip select, the clock rate, and the time of the first bit.
        self.chip: Callable[[bytes, int, float], None] | None = None
        self.hertz = 1_000_000
        self.mode = 0
        self.traffic = Traffic()
        self._clock = clock

    def write(self, data: bytes) -> None:
        """Send the bytes."""
        seconds = 8 * len(data) / self.hertz
        self.traffic.transfers += 1
        self.traffic.bytes += len(data)
        self.traffic.seconds += seconds
        if self.chip is not None:
            self.chip(data, self.hertz, self._clock.monotonic())
        self._clock.sleep(seconds)

    def close(self) -> None:
        """Do nothing: a simulated chip select has no owner."""
