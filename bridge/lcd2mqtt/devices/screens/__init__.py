"""Screens: displays that take pixels, and that ESPHome or Linux drives.

This file has only their interface. The rest is loaded when a screen is opened.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, Protocol

from lcd2mqtt.common.errors import DeviceError

if TYPE_CHECKING:
    from PIL.Image import Image

SHORTEST_SIDE, LONGEST_SIDE = 8, 2048  # pixels


@dataclass(frozen=True, slots=True)
class ScreenConnection:
    """Where a screen is: on a `node`, or else behind the framebuffer `device`."""

    node: str | None = None
    device: str | None = None

    @property
    def place(self) -> str:
        """Its name in messages, and in the file that remembers its size."""
        return f"node '{self.node}'" if self.node else f"framebuffer {self.device}"


class ScreenFacts(NamedTuple):
    """What a screen says about itself. Its `size` is before the bridge's rotation."""

    size: tuple[int, int] = (320, 240)
    colors: bool = True
    epaper: bool = False
    sleeps: bool = False  # whether it is on a node with deep sleep


class Screen(Protocol):
    """A screen. Pictures are RGB images of its size, with white for light or for bare paper."""

    def facts(self) -> ScreenFacts:
        """Ask the screen about itself. Raise `DeviceError` if it is absent or set up wrongly."""

    def shows(self, picture: "Image", *, thorough: bool = False) -> bool:
        """Return whether it had this picture at the last `facts` or `show`.

        A `thorough` check may be slow.
        """

    def show(self, picture: "Image", before: "Image | None") -> bool:
        """Send what differs from `before`. Return False if the screen is too busy to take it."""

    def light(self, level: float) -> bool:
        """Set its own backlight, from 0 to 1. Return False if it has none."""

    def let_sleep(self) -> None:
        """Tell a screen that `sleeps` that there is nothing more to draw."""

    def close(self) -> None:
        """Release the device."""


class AwayError(DeviceError):
    """A node is not connected, or does not answer. It may be asleep."""


def require_size(place: str, size: tuple[int, int]) -> None:
    """Refuse a device whose size is past the limits."""
    if min(size) < SHORTEST_SIDE or max(size) > LONGEST_SIDE:
        raise DeviceError(
            f"{place} has {size[0]}x{size[1]} pixels, and each side of a screen must have from "
            f"{SHORTEST_SIDE} to {LONGEST_SIDE}; choose another resolution for it"
        )
