"""A serial port, such as /dev/ttyUSB0."""

import errno
import math
import termios
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from serial import Serial

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.host import Host

_WRITE_SECONDS = 3.0


class LinuxSerial:
    """A `SerialPort` on Linux. A link under /dev/serial/by-id is followed anew at each opening."""

    def __init__(self, host: Host, device: str, baud: int, *, exclusive: bool) -> None:
        self._path = host.root / device.lstrip("/")
        try:
            self._port = Serial(
                str(self._path), baud, write_timeout=_WRITE_SECONDS, exclusive=exclusive or None
            )
        except (OSError, termios.error) as error:
            taken = f"another program is using it; {host.stop_the_other}"
            remedies = {
                errno.ENOENT: "no such device; plug the module in, or take its name from "
                "/dev/serial/by-id; a container must be given the device",
                errno.EAGAIN: taken,
                errno.EBUSY: taken,
            }
            if not isinstance(error, OSError) or error.errno is None:
                raise DeviceError(f"{self._path}: this is not a serial port") from error
            raise host.failure(str(self._path), self._path, error, remedies) from error

    def write(self, data: bytes) -> None:
        """Send the bytes, and wait until they are out. Otherwise old frames would queue up."""
        with self._explained():
            self._port.write(data)
            self._port.flush()

    def read(self, seconds: float) -> bytes:
        """Return what has arrived, or nothing after this long."""
        with self._explained():
            self._port.timeout = None if seconds == math.inf else max(seconds, 0.0)
            first = self._port.read()
            return first + self._port.read(self._port.in_waiting)

    def interrupt(self) -> None:
        """End the present or the next read, from another thread."""
        self._port.cancel_read()

    def close(self) -> None:
        """Release the port."""
        with suppress(OSError):
            self._port.close()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (OSError, termios.error) as error:
            cause = "the module has been unplugged, or takes no more data; check its cable"
            raise DeviceError(f"{self._path}: {cause}") from error
