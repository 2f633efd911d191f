"""Four-wire SPI. A GPIO line, A0, selects commands or data."""

from collections.abc import Iterable

from lcd2mqtt.devices.base import Pins, SpiDevice
from lcd2mqtt.links.graphic import Run

# A new address takes two more transfers and two changes of A0: about this long in the kernel.
_TURNAROUND_SECONDS = 40e-6


class SpiLink:
    """A `GraphicLink` on SPI. A call returns after its transfer, so A0 never changes during one."""

    def __init__(self, device: SpiDevice, hertz: int, pins: Pins, a0: int) -> None:
        self.overhead = round(_TURNAROUND_SECONDS * hertz / 8)
        self._device = device
        self._pins = pins
        self._a0 = a0

    def send(self, runs: Iterable[Run]) -> None:
        """Send the runs in order."""
        for _, is_data, payload in runs:
            self._pins.set({self._a0: is_data})
            self._device.write(payload)
