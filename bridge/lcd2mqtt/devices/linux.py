"""The real computer. Each library loads when its bus is first opened, so a laptop needs none."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from lcd2mqtt.clock import Clock, SystemClock
from lcd2mqtt.devices.base import I2cDevice, Pins, Pwm, SpiDevice
from lcd2mqtt.devices.pwm import LinuxPwm
from lcd2mqtt.errors import DeviceError

if TYPE_CHECKING:
    from lcd2mqtt.devices.i2c import Limits

ROOT = Path("/")


@contextmanager
def needs_linux(interface: str) -> Iterator[None]:
    """Explain a hardware library that cannot be imported."""
    try:
        yield
    except ImportError as error:
        raise DeviceError(
            f"{interface} needs Linux and the library '{error.name}'; on Linux, install lcd2mqtt "
            "again, and elsewhere use --simulate"
        ) from error


class LinuxBoard:
    """A `Board`. `root` is the folder that holds `dev` and `sys`."""

    def __init__(self, root: Path = ROOT, clock: Clock | None = None) -> None:
        self.clock = clock or SystemClock()
        self._root = root
        self._i2c_limits: dict[int, Limits] = {}

    def i2c(self, bus: int, address: int) -> I2cDevice:
        """Open an address, sending nothing."""
        with needs_linux("I2C"):
            from lcd2mqtt.devices.i2c import Limits, LinuxI2c
        return LinuxI2c(self._root, bus, address, self._i2c_limits.setdefault(bus, Limits()))

    def spi(self, bus: int, device: int, hertz: int) -> SpiDevice:
        """Open a chip select, sending nothing."""
        with needs_linux("SPI"):
            from lcd2mqtt.devices.spi import LinuxSpi
        return LinuxSpi(self._root, bus, device, hertz)

    def pins(self, chip: str | None, levels: Mapping[int, bool]) -> Pins:
        """Claim lines as outputs at these levels. With no `chip`, they are the header's."""
        with needs_linux("GPIO"):
            from lcd2mqtt.devices.gpio import LinuxPins
        return LinuxPins(self._root, chip, levels)

    def pwm(self, chip: int, channel: int) -> Pwm:
        """Open a channel, leaving it as it runs."""
        return LinuxPwm(self._root, chip, channel, self.clock)
