"""An HD44780's parallel pins, and the I2C interface that some of its relatives have instead."""

import math

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.simulator.hd44780.chip import Hd44780Chip

# For each, the stricter of Hitachi's figure at 3 V and that of the MC42005's controller.
_ADDRESS_SETUP = 60e-9
_ENABLE_HIGH = 450e-9
_DATA_SETUP = 195e-9
_CYCLE = 1200e-9


class ParallelPins:
    """The chip's parallel pins. A strobe that breaks a rule is reported and ignored.

    No datasheet says what happens if RS or R/W differs between the two nibbles of a byte. Here the
    second nibble decides and the nibble count continues, so a driver cannot use this to
    resynchronise.
    """

    def __init__(self, chip: Hd44780Chip) -> None:
        self._chip = chip
        self._rs = self._rw = self._e = False
        self._data = 0xFF
        self._address_at = self._data_at = self._rose_at = -math.inf
        self._spoilt = False
        self._high_from_the_start = False

    def power_up(self, rs: bool, rw: bool, e: bool, data: int) -> None:
        """Set the levels at power-up.

        If E starts high, its first fall is not reported as a fault.
        """
        self._rs, self._rw, self._e, self._data = rs, rw, e, data
        self._spoilt, self._high_from_the_start = False, e

    def set(self, rs: bool, rw: bool, e: bool, data: int, at: float) -> None:
        """Change the pins at one instant. Data lines that are not wired are pulled high."""
        moved = rs != self._rs or rw != self._rw
        if moved:
            self._address_at = at
        if self._e:
            if moved and not self._high_from_the_start:
                self._spoil("RS or R/W changed before E had fallen")
            if not e:
                self._fall(data, at)
        elif e:
            self._rise(at)
        if data != self._data:
            self._data_at = at
        self._rs, self._rw, self._e, self._data = rs, rw, e, data

    def driven(self, at: float) -> int | None:
        """Return what the chip drives onto the data lines, if it is being read."""
        if not (self._e and self._rw):
            return None
        byte = self._chip.peek(self._rs, at)
        return byte if self._chip.half is None else byte << 4 & 0xFF

    def glitch(self) -> None:
        """Simulate a stray pulse on E as soon as the chip is ready.

        The other pins do not change.
        """
        self._strobe(math.inf, self._rose_at)

    def _spoil(self, rule: str) -> None:
        self._chip.fault(rule)
        self._spoilt = True

    def _rise(self, at: float) -> None:
        self._spoilt = self._high_from_the_start = False
        if at - self._address_at < _ADDRESS_SETUP:
            self._spoil("RS or R/W had not settled when E rose")
        if at - self._rose_at < _CYCLE:
            self._spoil("E rose again too soon")
        self._rose_at = at

    def _fall(self, data: int, at: float) -> None:
        if self._high_from_the_start:
            self._strobe(at, at)
            return
        if at - self._rose_at < _ENABLE_HIGH:
            self._spoil("E was high too briefly")
        if not self._rw and (data != self._data or at - self._data_at < _DATA_SETUP):
            self._spoil("the data was not steady as E fell")
        if not self._spoilt:
            self._strobe(self._rose_at, at)

    def _strobe(self, began: float, at: float) -> None:
        chip, byte = self._chip, self._data
        if not self._rw and not chip.accepts(began):
            return
        if not chip.modes.eight_bits:
            if chip.half is None:
                chip.half = byte >> 4
                return
            byte = chip.half << 4 | byte >> 4
        chip.half = None
        if self._rw:
            chip.finish_read(self._rs, at)
        else:
            chip.write(self._rs, byte, at)


class I2cInterface:
    """An `I2cChip`. A control byte is followed by one instruction if its top bit is set, or many.

    With `any_width`, it ignores the bus width in a function set.
    """

    def __init__(self, chip: Hd44780Chip, *, any_width: bool = False) -> None:
        self._any_width = any_width
        self._chip = chip
        self._control: int | None = None

    def start(self) -> None:
        """Expect a control byte."""
        self._control = None

    def write(self, byte: int, at: float) -> None:
        """Receive a byte. A byte that arrives while the chip is busy is acknowledged but lost."""
        chip, control = self._chip, self._control
        if control is None:
            self._control = byte
            if byte & 0x3F:
                chip.fault(f"0x{byte:02X} is not a control byte")
            return
        if control & 0x80:
            self._control = None
        if self._any_width and not control & 0x40 and byte >> 4 == 2:
            byte |= 0x10
        if chip.accepts(at):
            chip.write(bool(control & 0x40), byte, at)
            if not control & 0x40 and byte >> 4 == 2:
                chip.fault("the bus must be set to eight bits on I2C")

    def read(self, at: float) -> int:
        """Refuse the read: this interface is write-only."""
        self._chip.fault("read, but it can only be written")
        raise DeviceError("the simulated module cannot be read")
