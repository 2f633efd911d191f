"""The real computer. Each library loads when its bus is first opened, so a laptop needs none."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices import adapters
from lcd2mqtt.devices.base import (
    Bus,
    I2cDevice,
    Inputs,
    Light,
    Pins,
    Pwm,
    PwmChannel,
    SerialPort,
    SpiDevice,
)
from lcd2mqtt.devices.host import Host
from lcd2mqtt.devices.pwm import LinuxPwm
from lcd2mqtt.devices.pwm_header import Place, locate
from lcd2mqtt.devices.screens import Screen, ScreenConnection

_NO_PWM_IN_AN_APP = (
    "an app cannot reach hardware PWM; switch the backlight with `gpio`, "
    "and clock a module from an oscillator"
)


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


def _own(bus: Bus) -> int:
    if isinstance(bus, str):
        raise DeviceError(f"there is no node '{bus}'")
    return bus


class LinuxBoard:
    """The `Computer` that the bridge runs on."""

    def __init__(self, host: Host | None = None) -> None:
        self._host = host or Host()
        self.clock = self._host.clock
        # The open channels, each with the GPIO that was asked for.
        self._channels: list[tuple[Place, int | None]] = []

    @property
    def name(self) -> str | None:
        """The board's model name."""
        return adapters.board_name(self._host.root)

    @property
    def enable_i2c(self) -> str:
        """Advice on how to enable I2C."""
        return self._host.enable_i2c

    def i2c_buses(self) -> list[int]:
        """Return the I2C buses that a display could be on, lowest first."""
        return adapters.i2c_buses(self._host.root)

    def i2c_adapter(self, bus: Bus) -> str:
        """Describe what drives a bus."""
        adapter = adapters.adapter_of(self._host.root, _own(bus))
        clock = f"{adapter.hertz} Hz" if adapter.hertz else "clock not reported"
        return f"{adapter.name or 'no name'}, {clock}"

    def answering(self, bus: Bus, addresses: Iterable[int]) -> list[int]:
        """Return those of the addresses that acknowledge, sending no byte to any."""
        with needs_linux("I2C"):
            from lcd2mqtt.devices.i2c import answering
        return answering(self._host, _own(bus), addresses)

    def pwm_gpios(self, wanted: PwmChannel) -> tuple[int, ...]:
        """Return the GPIOs of the header that a channel can reach, where that is known."""
        return locate(self._host, wanted).gpios

    def i2c(self, bus: Bus, address: int) -> I2cDevice:
        """Open an address, sending nothing."""
        with needs_linux("I2C"):
            from lcd2mqtt.devices.i2c import LinuxI2c
        return LinuxI2c(self._host, _own(bus), address)

    def spi(self, bus: int, device: int, hertz: int, mode: int = 0) -> SpiDevice:
        """Open a chip select, sending nothing."""
        with needs_linux("SPI"):
            from lcd2mqtt.devices.spi import LinuxSpi
        return LinuxSpi(self._host, bus, device, hertz, mode)

    def serial(self, device: str, baud: int, *, exclusive: bool) -> SerialPort:
        """Open a serial port, sending nothing."""
        with needs_linux("A serial port"):
            from lcd2mqtt.devices.serial_port import LinuxSerial
        return LinuxSerial(self._host, device, baud, exclusive=exclusive)

    def pins(self, chip: str | None, levels: Mapping[int, bool]) -> Pins:
        """Claim lines as outputs at these levels. With no `chip`, they are the header's."""
        with needs_linux("GPIO"):
            from lcd2mqtt.devices.gpio import LinuxPins
        return LinuxPins(self._host, chip, levels)

    def inputs(self, chip: str | None, pins: Sequence[int]) -> Inputs:
        """Claim lines, pulled up, for contacts to ground."""
        with needs_linux("GPIO"):
            from lcd2mqtt.devices.gpio import LinuxInputs
        return LinuxInputs(self._host, chip, pins)

    def sensors(self, node: str, entities: Sequence[str], *, binary: bool) -> Inputs:
        """Refuse: only a board with nodes has their sensors."""
        raise DeviceError(f"there is no node '{node}'")

    def pwm(self, wanted: PwmChannel) -> Pwm:
        """Open a channel, leaving it as it runs."""
        if self._host.app:
            raise DeviceError(_NO_PWM_IN_AN_APP)
        use = place, _ = locate(self._host, wanted), wanted.gpio
        # The configuration cannot know that two names mean one channel on this model.
        if any(other == place and gpio != wanted.gpio for other, gpio in self._channels):
            gpios = " and ".join(map(str, place.gpios))
            raise DeviceError(
                f"PWM channel {place.channel} (GPIO {gpios}) is used twice; use another channel"
            )
        pwm = LinuxPwm(self._host, place, partial(self._channels.remove, use))
        self._channels.append(use)
        return pwm

    def light(self, node: str, entity: str) -> Light:
        """Refuse: only a board with nodes has their lights."""
        raise DeviceError(f"there is no node '{node}'")

    def screen(self, link: ScreenConnection, backlight: str | None, *, epaper: bool) -> Screen:
        """Open a framebuffer, drawing nothing."""
        if link.device is None:
            raise DeviceError(f"there is no node '{link.node}'")
        with needs_linux("A framebuffer"):
            from lcd2mqtt.devices.screens.framebuffer import Framebuffer
        return Framebuffer(self._host, link.device, backlight)

    def touches(self, node: str | None, device: str | None) -> Inputs:
        """Follow a touchscreen."""
        if device is None:
            raise DeviceError(f"there is no node '{node}'")
        with needs_linux("A touchscreen"):
            from lcd2mqtt.devices.screens.evdev import Touchscreen
        return Touchscreen(self._host, device)

    def has_screen(self, node: str) -> bool:
        """Return False: only a board with nodes has their screens."""
        return False
