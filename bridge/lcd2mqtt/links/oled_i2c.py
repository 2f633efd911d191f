"""I2C as OLED controllers speak it: a message opens with a byte that says commands or data."""

from collections.abc import Iterable

from lcd2mqtt.controllers.paged import Run
from lcd2mqtt.devices.base import I2cDevice, require_pairs

_COMMANDS, _DATA = b"\x00", b"\x40"
# Nobody else can use the bus during a transfer. This is a page and its address: 13 ms at 100 kHz.
_BYTES_PER_TRANSFER = 140


class OledI2cLink:
    """A `GraphicLink` that lets go of the bus after each page's worth of bytes."""

    overhead = 4  # two more messages, each with the chip's address and a control byte

    def __init__(self, device: I2cDevice) -> None:
        require_pairs(device, "an OLED")
        self._device = device

    def send(self, runs: Iterable[Run]) -> None:
        """Send the runs in order."""
        room = self._device.longest - 1
        messages: list[bytes] = []
        size = 0
        for _, is_data, payload in runs:
            for first in range(0, len(payload), room):
                message = (_DATA if is_data else _COMMANDS) + payload[first : first + room]
                if messages and size + len(message) >= _BYTES_PER_TRANSFER:
                    self._device.write(messages)
                    messages, size = [], 0
                messages.append(message)
                size += len(message) + 1
        if messages:
            self._device.write(messages)
