"""SPI through /dev/spidevB.D."""

import errno
from contextlib import suppress

from periphery import SPI

from lcd2mqtt.devices.host import Host

_BUFFER_BYTES = 4096  # spidev's default, and the most that it takes in one call
_REMEDIES = {
    errno.EINVAL: "the controller refused these settings; try a lower `hertz`",
    errno.EMSGSIZE: f"the kernel's buffer is too small; set spidev.bufsiz={_BUFFER_BYTES}",
    errno.ESHUTDOWN: "the controller has gone; enable SPI again",
}


class LinuxSpi:
    """An `SpiDevice` on Linux."""

    def __init__(self, host: Host, bus: int, device: int, hertz: int, mode: int = 0) -> None:
        self._host = host
        self._path = host.root / f"dev/spidev{bus}.{device}"
        try:
            self._spi = SPI(str(self._path), mode & 3, hertz, extra_flags=mode & ~3)
        except OSError as error:
            missing = f"no such device; {host.enable_spi}; or correct `bus` and `device`"
            remedies = {**_REMEDIES, errno.ENOENT: missing}
            raise host.failure(str(self._path), self._path, error, remedies) from error

    def write(self, data: bytes) -> None:
        """Send any number of bytes."""
        try:
            for first in range(0, len(data), _BUFFER_BYTES):
                self._spi.transfer(data[first : first + _BUFFER_BYTES])
        except OSError as error:
            raise self._host.failure(str(self._path), self._path, error, _REMEDIES) from error

    def close(self) -> None:
        """Release the bus."""
        with suppress(OSError):
            self._spi.close()
