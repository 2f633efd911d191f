"""SPI through /dev/spidevB.D."""

import errno
from contextlib import suppress
from pathlib import Path

from periphery import SPI

from lcd2mqtt.devices.failures import denied, failure

_BUFFER_BYTES = 4096  # spidev's default, and the most that it takes in one call
_CURES = {
    errno.ENOENT: "no such device; enable SPI (on a Pi, `sudo raspi-config nonint do_spi 0`) "
    "or correct `bus` and `device`; a container must be given the device",
    errno.EINVAL: "the controller refused these settings; try a lower `hertz`",
    errno.EMSGSIZE: f"the kernel's buffer is too small; set spidev.bufsiz={_BUFFER_BYTES}",
    errno.ESHUTDOWN: "the controller has gone; enable SPI again",
    **denied("spi"),
}


class LinuxSpi:
    """An `SpiDevice`."""

    def __init__(self, root: Path, bus: int, device: int, hertz: int) -> None:
        self._path = str(root / f"dev/spidev{bus}.{device}")
        try:
            self._spi = SPI(self._path, 0, hertz)
        except OSError as error:
            raise failure(self._path, error, _CURES) from error

    def write(self, data: bytes) -> None:
        """Send any number of bytes."""
        try:
            for first in range(0, len(data), _BUFFER_BYTES):
                self._spi.transfer(data[first : first + _BUFFER_BYTES])
        except OSError as error:
            raise failure(self._path, error, _CURES) from error

    def close(self) -> None:
        """Let go of the bus."""
        with suppress(OSError):
            self._spi.close()
