"""The pins of a graphic chip: from bus bytes and line levels to commands and data."""

import math
from collections.abc import Mapping, Sequence

from lcd2mqtt.model.wiring import GpioConnection
from lcd2mqtt.simulator.gpio import Header
from lcd2mqtt.simulator.paged.chip import SLACK, PagedChip

_FASTEST_I2C_BYTE = 9 / 400_000


class ResetPin:
    """The reset pin, which is active low.

    On a SED1520, either edge resets and the level picks the bus.
    """

    def __init__(self, chips: Sequence[PagedChip], pin: int) -> None:
        self._chips = chips
        self._pin = pin
        self._level: bool | None = None

    def __call__(self, levels: Mapping[int, bool], at: float) -> None:
        """Handle new levels on the lines."""
        before, self._level = self._level, levels[self._pin]
        for chip in self._chips:
            if not chip.RESET_CHOOSES_BUS:
                chip.reset_pin(not self._level, at)
            elif before not in (None, self._level):
                chip.reset_pin(True, at)
                chip.reset_pin(False, at)


class I2cPort:
    """An `I2cChip`. A control byte says what follows, and whether another control byte will."""

    def __init__(self, chip: PagedChip) -> None:
        self._chip = chip
        self.start()

    def start(self) -> None:
        """Expect a control byte."""
        self._control: int | None = None
        self._last_at = -math.inf

    def write(self, byte: int, at: float) -> None:
        """Receive a byte."""
        if at - self._last_at < _FASTEST_I2C_BYTE - SLACK:
            self._chip.fault("the I2C clock was above 400 kHz")
        self._last_at = at
        if self._control is None:
            self._control = byte
            if byte & 0x3F:
                self._chip.fault("a control byte had low bits set")
            return
        self._chip.take(bool(self._control & 0x40), byte, at)
        if self._control & 0x80:
            self._control = None

    def read(self, at: float) -> int:
        """Return no data: an SSD1306 does not support reads on a serial bus."""
        self._chip.fault("a write-only chip was read")
        return 0xFF


class SerialPort:
    """Passes an `SpiPort`'s bytes to a chip."""

    def __init__(self, chip: PagedChip, header: Header, a0: int) -> None:
        self._chip = chip
        self._header = header
        self._a0 = a0

    def __call__(self, data: bytes, hertz: int, at: float) -> None:
        """Receive the bytes of one chip select."""
        if hertz > self._chip.FASTEST_SPI:
            self._chip.fault("the SPI clock was too fast")
        elif (is_data := self._header.levels.get(self._a0)) is None:
            self._chip.fault("A0 was floating")
        else:
            for byte in data:
                self._chip.take(is_data, byte, at)


class ParallelPort:
    """One chip's view of a 6800 or 8080 bus.

    Two calls are further apart than any set-up time, hold time or pulse width of these chips. So
    the only rule to check is which lines change in the same call.
    """

    def __init__(self, chip: PagedChip, wiring: GpioConnection, index: int) -> None:
        self._chip = chip
        self._wiring = wiring
        self._strobe = wiring.e2 if index and wiring.e2 is not None else wiring.e
        self._select = wiring.cs2 if index else wiring.cs1
        self._rest = wiring.mode == "8080"
        self._was: tuple[bool, tuple[bool | None, bool], int] = (False, (None, False), 0)
        self._latched_at = -math.inf
        lines = {self._strobe, self._select, wiring.a0, *wiring.data}
        self.pins = frozenset(pin for pin in lines if pin is not None)

    def __call__(self, levels: Mapping[int, bool], at: float) -> None:
        """Handle new levels on the lines."""
        wiring = self._wiring
        strobing = levels.get(self._strobe, self._rest) != self._rest
        selected = self._select is None or levels.get(self._select) is False
        address = (levels.get(wiring.a0), selected)
        byte = 0
        if selected:
            for bit, pin in enumerate(wiring.data):
                byte |= levels.get(pin, False) << bit
        was_strobing, old_address, old_byte = self._was
        self._was = (strobing, address, byte)
        if not (selected or old_address[1]):
            return
        if (strobing or was_strobing) and address != old_address:
            self._chip.fault("A0 or a select changed during the strobe")
        elif was_strobing and not strobing:
            if byte != old_byte:
                self._chip.fault("the data changed as it was being taken")
            self._latch(levels, bool(address[0]), byte, at)

    def _latch(self, levels: Mapping[int, bool], is_data: bool, byte: int, at: float) -> None:
        chip, reset = self._chip, self._wiring.reset
        if at - self._latched_at < chip.PARALLEL_CYCLE - SLACK:
            chip.fault("two writes came within one bus cycle")
        self._latched_at = at
        if chip.RESET_CHOOSES_BUS and reset is not None and levels.get(reset) == self._rest:
            chip.fault("the level on RES chose the other bus")
        else:
            chip.take(is_data, byte, at)
