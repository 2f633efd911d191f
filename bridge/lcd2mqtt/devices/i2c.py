"""I2C through /dev/i2c-N: raw transfers where the adapter has them, else the best of SMBus."""

import errno
import fcntl
import os
import struct
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path

from smbus2 import I2cFunc, SMBus, i2c_msg

from lcd2mqtt.devices.failures import STOP_THE_OTHER, denied, failure
from lcd2mqtt.errors import DeviceError

_I2C_SLAVE = 0x0703
_RAW_MESSAGES, _RAW_LONGEST, _BLOCK_LONGEST = 42, 8192, 33
# Not write_block_data, which would put a count on the wire.
_LONGEST = (
    (I2cFunc.I2C, _RAW_LONGEST),
    (I2cFunc.SMBUS_WRITE_I2C_BLOCK, _BLOCK_LONGEST),
    (I2cFunc.SMBUS_WRITE_BYTE_DATA, 2),
    (I2cFunc.SMBUS_WRITE_BYTE, 1),
)

# Adapters disagree on the errno for a missing acknowledge.
NO_ANSWER = (errno.EREMOTEIO, errno.ENXIO, errno.EIO)
_OPEN_CURES = {
    errno.ENOENT: "no such bus; enable I2C (on a Pi, `sudo raspi-config nonint do_i2c 0`) "
    "or correct `bus`; a container must be given the device",
    **denied("i2c"),
}
TRANSFER_CURES = {
    **dict.fromkeys(
        NO_ANSWER, "no answer; check the module's power, SDA and SCL, and its `address`"
    ),
    errno.ETIMEDOUT: "the bus is stuck; look for a short or an unpowered module on SDA or SCL",
    errno.EAGAIN: "the bus is disturbed; look for a short on SDA, or a second master",
    errno.EBUSY: "the bus is held low; look for a short or an unpowered module on SDA or SCL",
    errno.ENODEV: "the adapter has gone; plug it in again",
    errno.EOPNOTSUPP: "the adapter cannot make this kind of transfer; use another adapter",
}
_CLAIM_CURES = {
    errno.EBUSY: "in use by a kernel driver; remove its overlay or module, "
    "or move the display to another address"
}


@dataclass(slots=True)
class Limits:
    """What an adapter has turned out to take. Linux tells of its quirks only by refusing."""

    messages: int = _RAW_MESSAGES
    longest: int = _RAW_LONGEST


def open_bus(root: Path, bus: int) -> SMBus:
    """Open a bus, sending nothing."""
    path = root / f"dev/i2c-{bus}"
    handle = SMBus()
    try:
        handle.open(str(path))
    except OSError as error:
        handle.close()
        raise failure(str(path), error, _OPEN_CURES) from error
    return handle


class LinuxI2c:
    """An `I2cDevice`."""

    def __init__(self, root: Path, bus: int, address: int, limits: Limits) -> None:
        self.hertz = _bus_hertz(root, bus)
        self._name = f"address 0x{address:02X} on {root / f'dev/i2c-{bus}'}"
        self._address = address
        self._limits = limits
        with ExitStack() as undo:
            self._bus = undo.enter_context(open_bus(root, bus))
            self._raw = bool(self._bus.funcs & I2cFunc.I2C)
            self._longest = next((n for can, n in _LONGEST if self._bus.funcs & can), 0)
            if not self._longest:
                raise DeviceError(f"{self._name}: the adapter cannot write; use another adapter")
            self._claim()
            undo.pop_all()

    @property
    def longest(self) -> int:
        """The most bytes in one message."""
        return min(self._longest, self._limits.longest)

    def write(self, messages: Sequence[bytes]) -> None:
        """Send the messages."""
        if any(not 0 < len(message) <= self._longest for message in messages):
            raise ValueError(f"this adapter takes 1 to {self._longest} bytes a message")
        try:
            if self._raw:
                self._transfer([i2c_msg.write(self._address, each) for each in messages])
            else:
                for message in messages:
                    self._write_smbus(message)
        except OSError as error:
            raise failure(self._name, error, TRANSFER_CURES) from error

    def read(self, first: bytes = b"") -> int:
        """Write `first`, if there is any, then read one byte."""
        bus, address = self._bus, self._address
        try:
            if self._raw:
                answer = i2c_msg.read(address, 1)
                self._transfer([i2c_msg.write(address, first), answer] if first else [answer])
                return bytes(answer)[0]
            if len(first) == 1 and bus.funcs & I2cFunc.SMBUS_READ_BYTE_DATA:
                return bus.read_byte_data(address, first[0])
            if first:
                self.write([first])
            return bus.read_byte(address)
        except OSError as error:
            raise failure(self._name, error, TRANSFER_CURES) from error

    def close(self) -> None:
        """Let go of the bus."""
        with suppress(OSError):
            self._bus.close()

    def _claim(self) -> None:
        fd = self._bus.fd
        assert fd is not None
        try:
            # Raw transfers would talk past a kernel driver that owns the address; this does not.
            fcntl.ioctl(fd, _I2C_SLAVE, self._address)
        except OSError as error:
            raise failure(self._name, error, _CLAIM_CURES) from error
        # Linux lets two programs share an address, and they would garble each other's bytes.
        # So a byte of the device file stands for each address, and is locked until it is closed.
        lock = struct.pack("hhqqi0q", fcntl.F_WRLCK, os.SEEK_SET, self._address, 1, 0)
        try:
            fcntl.fcntl(fd, fcntl.F_OFD_SETLK, lock)
        except BlockingIOError as error:
            raise DeviceError(
                f"{self._name}: in use by another program; {STOP_THE_OTHER}"
            ) from error
        except OSError:
            pass  # a file system without locks is no reason to show nothing

    def _transfer(self, messages: Sequence[i2c_msg]) -> None:
        limits = self._limits
        while batch := messages[: limits.messages]:
            try:
                self._bus.i2c_rdwr(*batch)
            except OSError as error:
                # A transfer that breaks a quirk is refused whole, before any of it is sent.
                if error.errno not in (errno.EOPNOTSUPP, errno.EINVAL):
                    raise
                if len(batch) == 1:
                    # Only a link knows where a message may be cut, so it must try again.
                    limits.longest = _BLOCK_LONGEST if batch[0].len > _BLOCK_LONGEST else 2
                    raise
                limits.messages = 1
            else:
                messages = messages[len(batch) :]

    def _write_smbus(self, message: bytes) -> None:
        bus, address = self._bus, self._address
        if len(message) == 1:
            bus.write_byte(address, message[0])
        elif len(message) == 2 and bus.funcs & I2cFunc.SMBUS_WRITE_BYTE_DATA:
            bus.write_byte_data(address, message[0], message[1])
        else:
            bus.write_i2c_block_data(address, message[0], message[1:])


def _bus_hertz(root: Path, bus: int) -> int | None:
    try:
        cell = (root / f"sys/bus/i2c/devices/i2c-{bus}/of_node/clock-frequency").read_bytes()
    except OSError:
        return None
    return int.from_bytes(cell, "big") if len(cell) == 4 and any(cell) else None
