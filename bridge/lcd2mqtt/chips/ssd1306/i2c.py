"""I2C for OLED controllers. The first byte of a message says if it holds commands or data."""

from collections.abc import Iterable

from lcd2mqtt.devices.base import I2cDevice, require_pairs
from lcd2mqtt.links.graphic import Run

_COMMANDS, _DATA = b"\x00", b"\x40"


class OledI2cLink:
    """A `GraphicLink` that releases the bus after each message. A message is at most one page."""

    overhead = 4  # two more messages, each with the chip's address and a control byte

    def __init__(self, device: I2cDevice) -> None:
        require_pairs(device, "an OLED")
        self._device = device

    def send(self, runs: Iterable[Run]) -> None:
        """Send the runs in order."""
        room = self._device.longest - 1
        self._device.write(
            [
                (_DATA if is_data else _COMMANDS) + payload[first : first + room]
                for _, is_data, payload in runs
                for first in range(0, len(payload), room)
            ]
        )
