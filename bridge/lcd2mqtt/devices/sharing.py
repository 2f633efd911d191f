"""Shares one I2C bus fairly between several displays.

Linux gives out the bus one transfer at a time, in order of arrival, and a full 20x4 is one transfer
of 30 ms. So on a shared bus, messages are kept short, and the next turn goes to the display that
has recently sent least. Before each message, a display yields to any that has sent far less.
Displays that are equally busy finish their frames without interruption.
"""

import math
import threading
from collections.abc import Sequence

from lcd2mqtt.common.clock import Clock
from lcd2mqtt.devices.base import Board, Bus, I2cDevice

_BYTES_PER_HERTZ = 0.004 / 9  # 4 ms of the bus, at nine bits to a byte
_USUAL_HERTZ = 100_000
_FEWEST_BYTES = 26  # with fewer, the address bytes would use too much of a slow bus
_MEMORY_SECONDS = 0.25
_FAR_MORE = 2
# A repair is a dozen calls in a row. The bus is reserved for this long between them, so that each
# does not wait for another display's message.
_KEPT_SECONDS = 0.002


class _Turns:
    """Tracks which device has the bus, and which are waiting."""

    def __init__(self, clock: Clock) -> None:
        self.clock = clock
        self.devices: set[SharedI2c] = set()  # the open devices
        self._queued = threading.Condition(threading.Lock())
        self._waiting: list[SharedI2c] = []
        self._taken = False
        self._last: SharedI2c | None = None
        self._kept_until = -math.inf

    def take(self, device: "SharedI2c") -> None:
        """Wait for the bus."""
        with self._queued:
            if not self._taken:
                self._taken = True
                return
            self._waiting.append(device)
            self._queued.notify()
        device.called.acquire()

    def give(self, device: "SharedI2c") -> None:
        """Pass the bus on."""
        with self._queued:
            self._last, self._kept_until = device, self.clock.monotonic() + _KEPT_SECONDS
            if self._waiting:
                self._call_next()
            else:
                self._taken = False

    def give_way(self, device: "SharedI2c") -> None:
        """Yield the bus to devices that have sent far less, and then take it back."""

        def goes_first(other: SharedI2c | None) -> bool:
            return other is not None and _FAR_MORE * other.load() < device.load()

        while len(self.devices) > 1:
            with self._queued:
                kept = self._kept_until - self.clock.monotonic() if goes_first(self._last) else 0
                self._last = None
                if not self._queued.wait_for(lambda: any(map(goes_first, self._waiting)), kept):
                    return
                self._call_next()
                self._waiting.append(device)
            device.called.acquire()

    def _call_next(self) -> None:
        device = min(self._waiting, key=SharedI2c.load)
        self._waiting.remove(device)
        device.called.release()


class SharedI2c:
    """An `I2cDevice` that waits its turn."""

    def __init__(self, device: I2cDevice, turns: _Turns) -> None:
        self.called = threading.Semaphore(0)
        self._device = device
        self._turns = turns
        self._load, self._noted_at = 0.0, turns.clock.monotonic()
        turns.devices.add(self)

    @property
    def hertz(self) -> int | None:
        """The bus clock, or None where the system does not say."""
        return self._device.hertz

    @property
    def longest(self) -> int:
        """The most bytes in one message. It is less while another device is open on the bus."""
        if len(self._turns.devices) < 2:
            return self._device.longest
        share = max(int((self.hertz or _USUAL_HERTZ) * _BYTES_PER_HERTZ), _FEWEST_BYTES)
        return min(self._device.longest, share)

    def load(self) -> float:
        """Return the number of bytes that it has sent recently. Older bytes count for less."""
        age = self._turns.clock.monotonic() - self._noted_at
        return self._load * math.exp(-age / _MEMORY_SECONDS)

    def write(self, messages: Sequence[bytes]) -> None:
        """Send the messages."""
        self._load = self.load() + sum(map(len, messages))
        self._noted_at = self._turns.clock.monotonic()
        self._turns.take(self)
        try:
            for message in messages:
                self._turns.give_way(self)
                self._device.write([message])
        finally:
            self._turns.give(self)

    def read(self, first: bytes = b"") -> int:
        """Write `first`, if there is any, then read one byte."""
        self._turns.take(self)
        try:
            return self._device.read(first)
        finally:
            self._turns.give(self)

    def close(self) -> None:
        """Release the bus."""
        self._turns.devices.discard(self)
        self._device.close()


class SharingBoard:
    """A `Board` whose I2C devices take turns."""

    def __init__(self, board: Board) -> None:
        self.clock, self.spi, self.pins, self.pwm = board.clock, board.spi, board.pins, board.pwm
        self.inputs, self.sensors, self.light = board.inputs, board.sensors, board.light
        self.pwm_gpios, self.screen, self.touches = board.pwm_gpios, board.screen, board.touches
        self.serial = board.serial
        self._board = board
        self._buses: dict[int, _Turns] = {}

    def i2c(self, bus: Bus, address: int) -> I2cDevice:
        """Open an address, sending nothing."""
        device = self._board.i2c(bus, address)
        if isinstance(bus, str):  # on a node, each further message may be a round trip
            return device
        return SharedI2c(device, self._buses.setdefault(bus, _Turns(self.clock)))
