"""A graphic module's 6800 or 8080 bus on GPIO lines, for writing only.

The two buses differ only in the strobe: E idles low and /WR idles high. A0 and the chip selects
must settle before the strobe starts, so a run of bytes takes one extra call. Calls are at least a
microsecond apart, which meets every timing in the datasheets. The longest is the SED1520's cycle of
2 µs at 3.3 V.
"""

from collections.abc import Iterable

from lcd2mqtt.devices.base import Pins
from lcd2mqtt.devices.strobes import strobe_on
from lcd2mqtt.links.graphic import Run
from lcd2mqtt.model.wiring import GpioConnection


def resting_levels(wiring: GpioConnection) -> dict[int, bool]:
    """Return the levels at which the bus writes nothing. The reset line is not among them."""
    levels = dict.fromkeys((wiring.a0, *wiring.data), False)
    levels |= dict.fromkeys(wiring.enables, wiring.mode == "8080")
    return levels | dict.fromkeys(wiring.selects, True)


class ParallelLink:
    """A `GraphicLink` to one chip, or to two that have a select or a strobe each."""

    overhead = 1  # two more calls, to move A0

    def __init__(self, pins: Pins, wiring: GpioConnection) -> None:
        self._pins = pins
        self._a0 = wiring.a0
        self._data = wiring.data
        self._selects = wiring.selects
        rest = wiring.mode == "8080"
        self._strobes = [strobe_on(pins, wiring.data, line, rest=rest) for line in wiring.enables]
        self._value: int | None = None  # on the data lines; unknown at first and after an error

    def send(self, runs: Iterable[Run]) -> None:
        """Send the runs in order, then deselect, so that noise on the strobe writes nothing."""
        selected = False
        for run in runs:
            self._write(run)
            selected = bool(self._selects)
        if selected:
            self._pins.set(dict.fromkeys(self._selects, True))

    def _write(self, run: Run) -> None:
        levels = {pin: chip != run.chip for chip, pin in enumerate(self._selects)}
        levels[self._a0] = run.is_data
        last, self._value = self._value, None
        if last is None:
            levels |= dict.fromkeys(self._data, False)
        self._pins.set(levels)
        self._strobes[run.chip % len(self._strobes)](run.payload, last or 0)
        self._value = run.payload[-1]
