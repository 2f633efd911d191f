"""I2C through /dev/i2c-N. It uses raw transfers if the adapter has them, and SMBus otherwise."""

import errno
import fcntl
import os
import struct
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path
from typing import TypeVar

from smbus2 import I2cFunc, SMBus, i2c_msg

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.adapters import adapter_of, i2c_buses
from lcd2mqtt.devices.host import Host
from lcd2mqtt.devices.message_limit import MessageLimit, TooLongError

_I2C_SLAVE = 0x0703
# Not write_block_data, which would put a count on the wire.
_LONGEST = (
    (I2cFunc.I2C, 8192),
    (I2cFunc.SMBUS_WRITE_I2C_BLOCK, 33),
    (I2cFunc.SMBUS_WRITE_BYTE_DATA, 2),
    (I2cFunc.SMBUS_WRITE_BYTE, 1),
)
# Adapters disagree on the errno for a missing acknowledge.
_NO_ANSWER = (errno.EREMOTEIO, errno.ENXIO, errno.EIO, errno.ENODEV)
# A transfer that breaks an adapter's quirk is refused whole, before any of it is sent.
_REFUSED = (errno.EOPNOTSUPP, errno.EINVAL)
# No adapter times out on a stuck bus sooner than SMBus's 25 ms.
_SHORTEST_TIMEOUT = 0.02

_CHECK_THE_WIRES = "no answer; check the module's power, SDA and SCL, and its `address`"
_TRANSFER_REMEDIES = {
    **dict.fromkeys(_NO_ANSWER, _CHECK_THE_WIRES),
    errno.ENODEV: f"{_CHECK_THE_WIRES}; if the adapter has gone, plug it in again",
    errno.ETIMEDOUT: "the bus is stuck; look for a short or an unpowered module on SDA or SCL",
    errno.EAGAIN: "the bus is disturbed; look for a short on SDA, or a second master",
    errno.EBUSY: "the bus is held low; look for a short or an unpowered module on SDA or SCL",
    errno.EOPNOTSUPP: "the adapter cannot make this kind of transfer; use another adapter",
}
_CLAIM_REMEDIES = {
    errno.EBUSY: "in use by a kernel driver; remove its overlay or module, "
    "or move the display to another address"
}

T = TypeVar("T")


def answering(host: Host, bus: int, addresses: Iterable[int]) -> list[int]:
    """Return the addresses that acknowledge, leaving out any that a kernel driver owns.

    The probe is the address alone, marked as a write. A read can hang some controllers, and any
    byte would reach the pins of an expander, which may be switching somebody's relays. So an
    adapter that cannot send a bare address gives a `DeviceError`.
    """
    path, found = _path(host, bus), []
    unable = "the adapter cannot look for modules harmlessly; give the display's `address` yourself"
    with _open(host, bus) as handle:
        if not handle.funcs & I2cFunc.SMBUS_QUICK or adapter_of(host.root, bus).pads_an_address:
            raise DeviceError(f"{path}: {unable}")
        for address in addresses:
            try:
                _timed(host, partial(handle.write_quick, address))
            except OSError as error:
                if error.errno not in (*_NO_ANSWER, errno.EBUSY):
                    remedies = {**_TRANSFER_REMEDIES, errno.EOPNOTSUPP: unable}
                    raise host.failure(str(path), path, error, remedies) from error
            else:
                found.append(address)
    return found


def _path(host: Host, bus: int) -> Path:
    return host.root / f"dev/i2c-{bus}"


def _open(host: Host, bus: int) -> SMBus:
    path, handle = _path(host, bus), SMBus()
    try:
        handle.open(str(path))
    except OSError as error:
        handle.close()
        remedy = f"no such bus; {host.enable_i2c}"
        if others := i2c_buses(host.root):
            remedy += f"; or set `bus` to one of: {', '.join(map(str, others))}"
        raise host.failure(str(path), path, error, {errno.ENOENT: remedy}) from error
    return handle


def _timed(host: Host, transfer: Callable[[], T]) -> T:
    """Make a transfer. Some adapters report a missing chip as an immediate timeout."""
    began = host.clock.monotonic()
    try:
        return transfer()
    except TimeoutError as error:
        if host.clock.monotonic() - began < _SHORTEST_TIMEOUT:
            raise OSError(errno.ENXIO, error.strerror) from error
        raise


class LinuxI2c:
    """An `I2cDevice` on a Linux bus."""

    def __init__(self, host: Host, bus: int, address: int) -> None:
        adapter = adapter_of(host.root, bus)
        self.hertz = adapter.hertz
        self._host = host
        self._path = _path(host, bus)
        self._name = f"address 0x{address:02X} on {self._path}"
        self._address = address
        self._joins_a_read = True
        with ExitStack() as undo:
            self._bus = undo.enter_context(_open(host, bus))
            self._raw = bool(self._bus.funcs & I2cFunc.I2C)
            longest = next((n for can, n in _LONGEST if self._bus.funcs & can), 0)
            if not longest:
                raise DeviceError(f"{self._name}: the adapter cannot write; use another adapter")
            self._length = MessageLimit(min(longest, adapter.longest))
            self._claim()
            undo.pop_all()

    @property
    def longest(self) -> int:
        """The most bytes in one message."""
        return self._length.longest

    def write(self, messages: Sequence[bytes]) -> None:
        """Send each message in its own call, because a Pi 0-4 only imitates a repeated START."""
        if any(not 0 < len(message) <= self.longest for message in messages):
            raise ValueError(f"this adapter takes 1 to {self.longest} bytes a message")
        for message in messages:
            try:
                _timed(self._host, partial(self._write, message))
            except OSError as error:
                certain = error.errno in _REFUSED
                if (certain or error.errno == errno.EIO) and self._length.shrinks(
                    len(message), certain=certain
                ):
                    raise TooLongError(
                        f"{self._name}: {len(message)} bytes are too many"
                    ) from error
                raise self._failure(error) from error
            self._length.carried(len(message))

    def read(self, first: bytes = b"") -> int:
        """Write `first`, if there is any, then read one byte."""
        try:
            return _timed(self._host, partial(self._read, first))
        except OSError as error:
            raise self._failure(error) from error

    def close(self) -> None:
        """Release the bus."""
        with suppress(OSError):
            self._bus.close()

    def _claim(self) -> None:
        fd = self._bus.fd
        assert fd is not None
        try:
            # Raw transfers ignore a kernel driver that owns the address. This call fails if there
            # is one.
            fcntl.ioctl(fd, _I2C_SLAVE, self._address)
        except OSError as error:
            raise self._host.failure(self._name, self._path, error, _CLAIM_REMEDIES) from error
        # Linux lets two programs use one address, and they would corrupt each other's transfers. So
        # each address is represented by one byte of the device file, which stays locked until the
        # file is closed.
        lock = struct.pack("hhqqi0q", fcntl.F_WRLCK, os.SEEK_SET, self._address, 1, 0)
        try:
            fcntl.fcntl(fd, fcntl.F_OFD_SETLK, lock)
        except BlockingIOError as error:
            raise DeviceError(
                f"{self._name}: in use by another program; {self._host.stop_the_other}"
            ) from error
        except OSError:
            pass  # on a file system without locks, carry on without one

    def _failure(self, error: OSError) -> DeviceError:
        return self._host.failure(self._name, self._path, error, _TRANSFER_REMEDIES)

    def _write(self, message: bytes) -> None:
        bus, address = self._bus, self._address
        if self._raw:
            bus.i2c_rdwr(i2c_msg.write(address, message))
        elif len(message) == 1:
            bus.write_byte(address, message[0])
        elif len(message) == 2 and bus.funcs & I2cFunc.SMBUS_WRITE_BYTE_DATA:
            bus.write_byte_data(address, message[0], message[1])
        else:
            bus.write_i2c_block_data(address, message[0], message[1:])

    def _read(self, first: bytes) -> int:
        bus, address = self._bus, self._address
        if not self._raw and len(first) == 1 and bus.funcs & I2cFunc.SMBUS_READ_BYTE_DATA:
            return bus.read_byte_data(address, first[0])
        answer = i2c_msg.read(address, 1)
        if self._raw and first and self._joins_a_read:
            try:
                bus.i2c_rdwr(i2c_msg.write(address, first), answer)
                return bytes(answer)[0]
            except OSError as error:
                if error.errno not in _REFUSED:
                    raise
                self._joins_a_read = False
        if first:
            self._write(first)
        if not self._raw:
            return bus.read_byte(address)
        bus.i2c_rdwr(answer)
        return bytes(answer)[0]
