"""The interfaces to a computer's hardware. Both Linux and the simulator implement them.

Every failure is a `DeviceError` that names the path, address or pin, and the remedy.
"""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import NamedTuple, Protocol, runtime_checkable

from lcd2mqtt.common.clock import Clock
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.screens import Screen, ScreenConnection

Bus = int | str  # an I2C bus of the computer, or the name of a node


def bus_name(bus: Bus) -> str:
    """Return a bus's name for use in messages."""
    return f"bus {bus}" if isinstance(bus, int) else f"node '{bus}'"


class I2cDevice(Protocol):
    """One address on an I2C bus."""

    @property
    def hertz(self) -> int | None:
        """The bus clock, or None where the system does not say."""

    @property
    def longest(self) -> int:
        """The most bytes in one message: from 1 to 8192. It shrinks at a `TooLongError`."""

    def write(self, messages: Sequence[bytes]) -> None:
        """Send each message between a START and a STOP of its own.

        After an error nobody knows how many bytes went out.
        """

    def read(self, first: bytes = b"") -> int:
        """Write `first`, if there is any, then read one byte."""

    def close(self) -> None:
        """Release the bus."""


@runtime_checkable
class RemoteI2c(Protocol):
    """An `I2cDevice` across a network, where each call costs a round trip."""

    def together(self, answers: list[int]) -> AbstractContextManager[None]:
        """Send the block's writes and reads as one request. Put the bytes read in `answers`."""


class Light(Protocol):
    """A light or switch of a node."""

    def set(self, level: float) -> None:
        """Set it from 0 to 1, now or when the node is back."""

    def close(self) -> None:
        """Release the light, leaving it as it is."""


def require_pairs(device: I2cDevice, chip: str) -> None:
    """Refuse an adapter that cannot send a register or control byte together with its value."""
    if device.longest < 2:
        raise DeviceError(
            f"this I2C adapter sends one byte at a time, and {chip} needs two; use another adapter"
        )


SPI_SELECT_HIGH = 0x04  # added to an SPI mode, as in Linux


class SerialPort(Protocol):
    """A serial port, with eight data bits and no parity."""

    def write(self, data: bytes) -> None:
        """Send the bytes, and wait until they are out."""

    def read(self, seconds: float) -> bytes:
        """Return what has arrived, or nothing after this long, which may be infinite."""

    def interrupt(self) -> None:
        """End the present or the next read, from another thread."""

    def close(self) -> None:
        """Release the port."""


class SpiDevice(Protocol):
    """One chip select on an SPI bus."""

    def write(self, data: bytes) -> None:
        """Send any number of bytes."""

    def close(self) -> None:
        """Release the bus."""


class Pins(Protocol):
    """A set of GPIO outputs."""

    def set(self, levels: Mapping[int, bool]) -> None:
        """Change these lines together, in one call to the kernel."""

    def close(self) -> None:
        """Release the lines."""


Line = int | str  # a GPIO line, or an entity of a node


class Edge(NamedTuple):
    """An input's new value: 1 for a closed contact, or a count."""

    line: Line
    value: float
    at: float
    found: bool = False  # True if this is the state at the start or after a gap, and not a change


class Inputs(Protocol):
    """Input lines that report their changes. The first edges give each line's initial state."""

    def wait(self, seconds: float) -> list[Edge]:
        """Return the next edges, or none after this long, which may be infinite."""

    def interrupt(self) -> None:
        """End the present or the next wait, from another thread."""

    def close(self) -> None:
        """Release the lines."""


PWM_GPIOS = (12, 13, 18, 19)  # on any Raspberry Pi


@dataclass(frozen=True, slots=True)
class PwmChannel:
    """A PWM channel, given by its number or by the `gpio` that it drives on a Pi.

    With no `chip`, a Pi uses the chip of its header, and other boards use chip 0.
    """

    channel: int = 0
    chip: int | None = None
    gpio: int | None = None


class Pwm(Protocol):
    """A hardware PWM channel. It keeps running when closed."""

    def set(self, hertz: int, duty: float) -> None:
        """Run at this frequency, high for `duty` (0-1) of the time."""

    def close(self) -> None:
        """Release the channel."""


class Board(Protocol):
    """The computer that modules are attached to."""

    @property
    def clock(self) -> Clock:
        """The clock that is used for the attached chips' timing."""

    def i2c(self, bus: Bus, address: int) -> I2cDevice:
        """Open an address, sending nothing."""

    def spi(self, bus: int, device: int, hertz: int, mode: int = 0) -> SpiDevice:
        """Open a chip select, sending nothing."""

    def serial(self, device: str, baud: int, *, exclusive: bool) -> SerialPort:
        """Open a serial port, sending nothing. Only one user at a time can be `exclusive`."""

    def pins(self, chip: str | None, levels: Mapping[int, bool]) -> Pins:
        """Claim lines as outputs at these levels. With no `chip`, they are the header's."""

    def inputs(self, chip: str | None, pins: Sequence[int]) -> Inputs:
        """Claim lines, pulled up, for contacts to ground."""

    def sensors(self, node: str, entities: Sequence[str], *, binary: bool) -> Inputs:
        """Follow a node's binary sensors, or its numeric ones."""

    def pwm(self, wanted: PwmChannel) -> Pwm:
        """Open a channel, leaving it as it runs."""

    def pwm_gpios(self, wanted: PwmChannel) -> tuple[int, ...]:
        """Return the GPIOs of the header that a channel can reach, where that is known."""

    def light(self, node: str, entity: str) -> Light:
        """Find a node's light or switch."""

    def screen(self, link: ScreenConnection, backlight: str | None, *, epaper: bool) -> Screen:
        """Open a screen, drawing nothing. `backlight` and `epaper` are as the user gave them."""

    def touches(self, node: str | None, device: str | None) -> Inputs:
        """Follow a Linux touchscreen, or else a node's.

        The lines are `x` and `y`, as shares of the screen, and then `down`, which is 1 or 0.
        """


class Computer(Board, Protocol):
    """A `Board` that can also list and scan its buses, for set-up."""

    @property
    def name(self) -> str | None:
        """The board's model name."""

    @property
    def enable_i2c(self) -> str:
        """Advice on how to enable I2C."""

    def i2c_buses(self) -> Sequence[Bus]:
        """Return the I2C buses that a display could be on, lowest first."""

    def i2c_adapter(self, bus: Bus) -> str:
        """Describe what drives a bus."""

    def answering(self, bus: Bus, addresses: Iterable[int]) -> list[int]:
        """Return those of the addresses that acknowledge, sending no byte to any."""

    def has_screen(self, node: str) -> bool:
        """Return whether a node is connected and has the package for a screen."""
