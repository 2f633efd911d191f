"""The interface of a graphic controller's link, and its optional reset line."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from lcd2mqtt.common.clock import Clock
from lcd2mqtt.devices.base import Pins

# The chips ask for 10 µs at most; the rest is for a capacitor on the module.
_RESET_PULSE_SECONDS = 0.001


class Run(NamedTuple):
    """Bytes of one kind for one chip."""

    chip: int
    is_data: bool
    payload: bytes


class GraphicLink(Protocol):
    """Carries commands and data. None of these chips is ever busy for longer than a byte takes."""

    @property
    def overhead(self) -> int:
        """The cost, in byte times, of going from data to commands and back."""

    def send(self, runs: Iterable[Run]) -> None:
        """Send the runs in order."""


@dataclass(frozen=True, slots=True)
class ResetLine:
    """A reset pin, claimed at its `rest` level."""

    pins: Pins
    pin: int
    rest: bool
    clock: Clock

    def pulse(self, recovery_seconds: float) -> None:
        """Reset the chip and wait until it accepts commands."""
        self.pins.set({self.pin: not self.rest})
        self.clock.sleep(_RESET_PULSE_SECONDS)
        self.pins.set({self.pin: self.rest})
        self.clock.sleep(recovery_seconds)
