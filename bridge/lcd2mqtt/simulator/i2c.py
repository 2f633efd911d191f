"""A simulated I2C bus. It delivers each byte to a chip at the time that a real bus would."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from typing import Protocol

from lcd2mqtt.common.clock import Clock
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.base import Bus, bus_name
from lcd2mqtt.devices.message_limit import MessageLimit, TooLongError

_BITS_PER_BYTE = 9  # with the acknowledge
_RAW_LONGEST = 8192


class I2cChip(Protocol):
    """A chip at an I2C address. Each `at` is the time of the byte's acknowledge."""

    def start(self) -> None:
        """Handle a START or repeated START with the chip's address."""

    def write(self, byte: int, at: float) -> None:
        """Receive a byte."""

    def read(self, at: float) -> int:
        """Return a byte."""


@dataclass(slots=True)
class Traffic:
    """What has crossed a bus. `bytes` leaves out addresses; `seconds` includes them."""

    transfers: int = 0
    bytes: int = 0
    seconds: float = 0.0


class I2cBus:
    """An I2C bus, its adapter's limits, and the faults that a test can inject."""

    def __init__(self, number: Bus, clock: Clock) -> None:
        self.number = number
        self.chips: dict[int, I2cChip] = {}
        self.hertz = 100_000
        self.reports_hertz = True
        self.longest = _RAW_LONGEST  # 33, 2 or 1 make it an SMBus-only adapter
        self.refuses_over = _RAW_LONGEST  # a limit that the adapter does not declare
        self.bad_reads = 0.0  # the share of bytes that are read wrongly
        self._noise = Random(number)
        self.nack_after: int | None = None  # fail once, after this many more written bytes
        self.traffic = Traffic()
        self._clock = clock
        self._busy = threading.Lock()

    def transfer(self, address: int, message: bytes, *, read: bool = False) -> int:
        """Write the message if there is one, then read a byte if asked, before one STOP."""
        if len(message) > self.longest:
            raise ValueError(f"this adapter takes at most {self.longest} bytes a message")
        with self._busy:
            began = at = self._clock.monotonic()
            bit = 1 / self.hertz
            byte_time = _BITS_PER_BYTE * bit
            try:
                if message:
                    at += bit + byte_time
                    chip = self._address(address)
                    for byte in message:
                        at += byte_time
                        self._count_byte(address)
                        chip.write(byte, at)
                if not read:
                    return 0
                at += bit + byte_time
                self.traffic.bytes += 1
                value = self._address(address).read(at)
                at += byte_time
                if self.bad_reads and self._noise.random() < self.bad_reads:
                    value ^= self._noise.randrange(1, 256)
                return value
            finally:
                self.traffic.transfers += 1
                self.traffic.seconds += at + bit - began
                self._clock.sleep(max(at + bit - self._clock.monotonic(), 0.0))

    def _address(self, address: int) -> I2cChip:
        if (chip := self.chips.get(address)) is None:
            raise self._silence(address)
        chip.start()
        return chip

    def _count_byte(self, address: int) -> None:
        if self.nack_after == 0:
            self.nack_after = None
            raise self._silence(address)
        if self.nack_after is not None:
            self.nack_after -= 1
        self.traffic.bytes += 1

    def _silence(self, address: int) -> DeviceError:
        return DeviceError(
            f"nothing answers at 0x{address:02X} on simulated I2C {bus_name(self.number)}"
        )


class SimulatedI2cDevice:
    """An `I2cDevice` on an `I2cBus`."""

    def __init__(self, bus: I2cBus, address: int) -> None:
        self._bus = bus
        self._address = address
        self._length = MessageLimit(bus.longest)

    @property
    def hertz(self) -> int | None:
        """The bus clock, if the bus reports it."""
        return self._bus.hertz if self._bus.reports_hertz else None

    @property
    def longest(self) -> int:
        """The most bytes in one message."""
        return self._length.longest

    def write(self, messages: Sequence[bytes]) -> None:
        """Send the messages."""
        for message in messages:
            if len(message) > self._bus.refuses_over:
                shrunk = self._length.shrinks(len(message), certain=False)
                raise (TooLongError if shrunk else DeviceError)("the adapter refused a message")
            self._bus.transfer(self._address, message)
            self._length.carried(len(message))

    def read(self, first: bytes = b"") -> int:
        """Write `first`, if there is any, then read one byte."""
        return self._bus.transfer(self._address, first, read=True)

    def close(self) -> None:
        """Do nothing: a simulated address has no owner."""
