"""A driver joins a controller's instructions to a link, and remembers what the glass holds."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import Protocol

from lcd2mqtt.model.catalogue import WHITE, Colour
from lcd2mqtt.model.frames import Frame


@dataclass(frozen=True, slots=True)
class Output:
    """Everything that a display should be doing at one instant."""

    frame: Frame
    backlight: float = 1.0  # 0-1, as the eye judges it
    power: bool = True
    contrast: int | None = None  # 0-100; None is the module's default
    color: Colour = WHITE  # of the backlight


class ReadStatus(Enum):
    """What has come of reading a module itself, rather than a board in front of it."""

    UNASKED = auto()
    SILENT = auto()
    HEARD = auto()
    UNRELIABLE = auto()  # so it is no longer read


class Driver(Protocol):
    """Any call may raise `DeviceError`. The next call is then `start` or `close`."""

    @property
    def answer(self) -> ReadStatus:
        """What has come of reading the module."""

    def start(self, output: Output) -> None:
        """Bring the chip from any state, even mid-byte, to showing `output`."""

    def show(self, output: Output) -> None:
        """Send what differs from the last output, and nothing if nothing does."""

    def probe(self) -> bool:
        """Look cheaply for a fault. False means that the chip needs `start` again."""

    def refresh(self) -> bool:
        """Rewrite all that a fault could have changed, unseen by the viewer.

        True means that the chip was seen to be wrong.
        """

    def close(self) -> None:
        """Let go of the devices, leaving the glass as it is. Never raises."""
