"""The interface of a driver. It sends frames over a link, and remembers what the chip holds."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import Protocol, runtime_checkable

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.screens import ScreenFacts
from lcd2mqtt.model.catalogue import WHITE, Colour
from lcd2mqtt.model.frames import Frame


@dataclass(frozen=True, slots=True)
class Output:
    """Everything that a display should be doing at one instant."""

    frame: Frame
    backlight: float = 1.0  # perceived brightness, from 0 to 1
    power: bool = True
    contrast: int | None = None  # 0-100; None is the module's default
    color: Colour = WHITE  # of the backlight
    urgent: bool = (
        False  # whether somebody is waiting for it, so that `min_interval` does not apply
    )
    keep_awake: bool = False  # whether a node that sleeps must stay awake for an answer


class ReadStatus(Enum):
    """The result of reading from the module itself, and not just from its backpack."""

    UNASKED = auto()
    SILENT = auto()
    HEARD = auto()
    UNRELIABLE = auto()  # reads gave wrong results, so reading has stopped


class Driver(Protocol):
    """Drives one module. Any call may raise `DeviceError`; then call `start` or `close` next."""

    @property
    def answer(self) -> ReadStatus:
        """The result of reading from the module."""

    def start(self, output: Output) -> None:
        """Bring the chip from any state, even mid-byte, to showing `output`."""

    def show(self, output: Output) -> None:
        """Send only what differs from the last output."""

    def probe(self) -> bool:
        """Do a quick check for a fault. False means that the chip needs `start` again."""

    def refresh(self) -> bool:
        """Rewrite everything that a fault could have changed, with no visible flicker.

        Return True if a fault was found.
        """

    def close(self) -> None:
        """Release the devices, leaving the screen as it is. Never raises."""


@runtime_checkable
class PacedDriver(Driver, Protocol):
    """The driver of a screen, which may put a frame off."""

    due: float  # when to call `show` again, though the output is the same
    found: ScreenFacts | None  # what the device has reported


class OtherScreenError(DeviceError):
    """The device is not what the frames were made for. The driver's `found` says what it is."""
