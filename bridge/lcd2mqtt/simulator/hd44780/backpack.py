"""Backpacks: an I2C port expander, and the circuit board tracks from its pins to the module's."""

from collections.abc import Sequence

from lcd2mqtt.chips.hd44780.connections import Pinout
from lcd2mqtt.simulator.hd44780.ports import ParallelPins

_IODIR, _IPOL, _IOCON, _GPIO, _OLAT = 0x00, 0x01, 0x05, 0x09, 0x0A
_SEQOP = 0x20


class Tracks:
    """A backpack's tracks. `rw_grounded` ties R/W low, even if the pinout has a bit for it."""

    def __init__(self, pinout: Pinout, chips: Sequence[ParallelPins]) -> None:
        self.rw_grounded = pinout.rw is None
        self._pinout = pinout
        self._chips = list(zip(chips, (pinout.e, pinout.e2 or 0), strict=False))
        self._data = [
            0x0F | sum((port >> pin & 1) << bit for bit, pin in enumerate(pinout.data, 4))
            for port in range(256)
        ]
        self._port = 0

    @property
    def lit(self) -> bool:
        """Whether the LED has current."""
        pin = self._pinout.backlight
        return pin is None or bool(self._port >> pin & 1) != self._pinout.active_low

    @property
    def floating(self) -> int:
        """The levels of undriven pins. The module pulls them all up, except E and the LED."""
        pinout = self._pinout
        low = (pinout.e, pinout.e2, None if pinout.active_low else pinout.backlight)
        return 0xFF & ~sum(1 << pin for pin in low if pin is not None)

    def drive(self, port: int, at: float | None) -> None:
        """Put these levels on the tracks. With no time, they have been there since power-up."""
        self._port = port
        rs = bool(port >> self._pinout.rs & 1)
        rw = not self.rw_grounded and bool(port >> (self._pinout.rw or 0) & 1)
        for pins, enable in self._chips:
            if at is None:
                pins.power_up(rs, rw, bool(port >> enable & 1), self._data[port])
            else:
                pins.set(rs, rw, bool(port >> enable & 1), self._data[port], at)

    def sense(self, at: float) -> int:
        """Return the levels on the tracks, including any line that the module pulls low."""
        port = self._port
        for pins, _ in self._chips:
            if (byte := pins.driven(at)) is not None:
                for bit, pin in enumerate(self._pinout.data, 4):
                    port &= ~((~byte >> bit & 1) << pin)
        return port


class Pcf8574Chip:
    """An `I2cChip` whose pins are all high at power-up."""

    def __init__(self, tracks: Tracks) -> None:
        self.tracks = tracks
        self.power_up()

    def power_up(self) -> None:
        """Reset."""
        self.tracks.drive(0xFF, None)

    def start(self) -> None:
        """Do nothing: this chip has no registers."""

    def write(self, byte: int, at: float) -> None:
        """Set the pins."""
        self.tracks.drive(byte, at)

    def read(self, at: float) -> int:
        """Return the pins' levels."""
        return self.tracks.sense(at)


class Mcp23008Chip:
    """An `I2cChip` whose pins are all inputs at power-up."""

    def __init__(self, tracks: Tracks) -> None:
        self.tracks = tracks
        self.power_up()

    def power_up(self) -> None:
        """Reset."""
        self._registers = bytearray(_OLAT + 1)
        self._registers[_IODIR] = 0xFF
        self._pointer = 0
        self._expects_register = False
        self.tracks.drive(self.tracks.floating, None)

    def start(self) -> None:
        """Expect a register's address."""
        self._expects_register = True

    def write(self, byte: int, at: float) -> None:
        """Receive a register's address, or its value."""
        registers = self._registers
        if self._expects_register:
            self._pointer, self._expects_register = byte % len(registers), False
            return
        registers[_OLAT if self._pointer == _GPIO else self._pointer] = byte
        inputs = registers[_IODIR]
        self.tracks.drive(registers[_OLAT] & ~inputs | self.tracks.floating & inputs, at)
        self._advance()

    def read(self, at: float) -> int:
        """Return a register. An output reads as it is driven, whatever the module does."""
        registers = self._registers
        value = registers[self._pointer]
        if self._pointer == _GPIO:
            inputs = registers[_IODIR]
            value = (self.tracks.sense(at) ^ registers[_IPOL]) & inputs | registers[_OLAT] & ~inputs
        self._advance()
        return value

    def _advance(self) -> None:
        if not self._registers[_IOCON] & _SEQOP:
            self._pointer = (self._pointer + 1) % len(self._registers)
