"""A simulated computer, and the interface for observing a module that is attached to it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Protocol

from lcd2mqtt.common.clock import Clock
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.base import Bus, Inputs, PwmChannel
from lcd2mqtt.devices.host import Host
from lcd2mqtt.devices.screens import Screen, ScreenConnection
from lcd2mqtt.model.catalogue import Colour
from lcd2mqtt.model.frames import Frame
from lcd2mqtt.simulator.gpio import Header, SimulatedLight, SimulatedPins, SimulatedPwm, Switches
from lcd2mqtt.simulator.i2c import I2cBus, SimulatedI2cDevice
from lcd2mqtt.simulator.serial_port import SerialLine
from lcd2mqtt.simulator.spi import SpiPort


class SimulatedModule(Protocol):
    """What can be observed of a simulated module from outside."""

    @property
    def faults(self) -> list[str]:
        """Each rule of the datasheet that has been broken."""

    @property
    def backlight(self) -> float:
        """The share of the time that the LED is lit; 0 where there is none."""

    @property
    def color(self) -> Colour | None:
        """The mix of its LEDs, with the brightest at 255; None where there is only one."""

    def screen(self) -> Frame:
        """Return what the screen shows now, blank if the chip is not displaying."""

    def power_cycle(self) -> None:
        """Cut the module's supply and restore it."""


class SimulatedBoard:
    """A `Computer` whose buses are created when they are first used. Its PWM is like a Pi 4's."""

    name = "simulated"
    enable_i2c = Host().enable_i2c

    def __init__(self, clock: Clock) -> None:
        self.clock = clock
        self.screens: dict[ScreenConnection, Screen] = {}
        self._buses: dict[Bus, I2cBus] = {}
        self._ports: dict[tuple[int, int], SpiPort] = {}
        self._lines: dict[str, SerialLine] = {}
        self._headers: dict[str | None, Header] = {}
        self._switches: dict[str | None, Switches] = {}
        self._lights: dict[tuple[str, str], SimulatedLight] = {}
        self._channels: dict[tuple[int, int], SimulatedPwm] = {}

    def bus(self, number: Bus) -> I2cBus:
        """Return an I2C bus, to attach chips to or to measure."""
        return self._buses.setdefault(number, I2cBus(number, self.clock))

    def port(self, bus: int, device: int) -> SpiPort:
        """Return an SPI chip select, to attach a chip to or to measure."""
        return self._ports.setdefault((bus, device), SpiPort(self.clock))

    def header(self, chip: str | None = None) -> Header:
        """Return a GPIO chip, to listen to or to measure."""
        return self._headers.setdefault(chip, Header(self.clock))

    def i2c(self, bus: Bus, address: int) -> SimulatedI2cDevice:
        """Open an address."""
        return SimulatedI2cDevice(self.bus(bus), address)

    def spi(self, bus: int, device: int, hertz: int, mode: int = 0) -> SpiPort:
        """Open a chip select."""
        port = self.port(bus, device)
        port.hertz, port.mode = hertz, mode
        return port

    def line(self, device: str) -> SerialLine:
        """Return a serial port, to attach a module to or to unplug it."""
        return self._lines.setdefault(device, SerialLine(device, self.clock))

    def serial(self, device: str, baud: int, *, exclusive: bool) -> SerialLine:
        """Open a serial port."""
        line = self.line(device)
        line.baud = baud
        return line

    def pins(self, chip: str | None, levels: Mapping[int, bool]) -> SimulatedPins:
        """Claim lines as outputs."""
        return SimulatedPins(self.header(chip), levels)

    def switches(self, place: str | None = None) -> Switches:
        """Return the inputs of a GPIO chip or a node, to press them."""
        return self._switches.setdefault(place, Switches(self.clock))

    def inputs(self, chip: str | None, pins: Sequence[int]) -> Inputs:
        """Claim lines as inputs."""
        return self.switches(chip).open(pins)

    def sensors(self, node: str, entities: Sequence[str], *, binary: bool) -> Inputs:
        """Follow a node's sensors."""
        return self.switches(node).open(entities)

    def pwm(self, wanted: PwmChannel) -> SimulatedPwm:
        """Open a channel."""
        return self._channels.setdefault((wanted.chip or 0, _number(wanted)), SimulatedPwm())

    def light(self, node: str, entity: str) -> SimulatedLight:
        """Find a node's light."""
        return self._lights.setdefault((node, entity), SimulatedLight())

    def screen(self, link: ScreenConnection, backlight: str | None, *, epaper: bool) -> Screen:
        """Open a screen that has been attached."""
        if link not in self.screens:
            raise DeviceError(f"{link.place} has no simulated screen")
        return self.screens[link]

    def touches(self, node: str | None, device: str | None) -> Inputs:
        """Follow a touchscreen. Its `switches` are named after its device or its node."""
        return self.switches(f"touch {device or node}").open(("x", "y", "down"))

    def has_screen(self, node: str) -> bool:
        """Return whether a screen has been attached to a node."""
        return ScreenConnection(node) in self.screens

    def i2c_buses(self) -> list[Bus]:
        """Return the I2C buses that have been named."""
        return sorted(self._buses, key=str)

    def i2c_adapter(self, bus: Bus) -> str:
        """Describe a bus."""
        return f"simulated, {self.bus(bus).hertz} Hz"

    def answering(self, bus: Bus, addresses: Iterable[int]) -> list[int]:
        """Return those of the addresses that have a chip."""
        return [address for address in addresses if address in self.bus(bus).chips]

    def pwm_gpios(self, wanted: PwmChannel) -> tuple[int, ...]:
        """Return the GPIOs that a channel can reach."""
        return () if wanted.chip else {0: (12, 18), 1: (13, 19)}.get(_number(wanted), ())


def _number(wanted: PwmChannel) -> int:
    return wanted.channel if wanted.gpio is None else wanted.gpio % 2
