"""An HD44780 on a 4-bit bus behind an I2C port expander.

All eight pins switch together. Data may change as E rises, because the chip reads it when E falls.
RS may not. So a nibble takes two writes, and a change of RS takes one more. At 100 kHz a write
lasts longer than the slowest instruction, so a whole frame is one transfer. On a faster bus, idle
writes fill the time.

If R/W is wired, the address counter is left at a known address and read back. Many boards tie R/W
to ground instead, and there a read acts as a write. So the first read is made safe in both cases.
Its data lines carry a harmless cursor move. The counter is zero, so a chip that does answer pulls
every line low, and never drives a line high against the expander.
"""

from collections.abc import Iterable, Sequence
from contextlib import nullcontext
from functools import lru_cache, partial

from lcd2mqtt.chips.driver import ReadStatus
from lcd2mqtt.chips.hd44780.connections import BackpackConnection
from lcd2mqtt.chips.hd44780.instructions import HOME_SECONDS, SET_DDRAM_ADDRESS, Chip, Run
from lcd2mqtt.chips.hd44780.links.base import byte_times, cut, synchronise_nibbles
from lcd2mqtt.chips.hd44780.links.expanders import Expander, Mcp23008, Pcf8574
from lcd2mqtt.chips.hd44780.links.read_check import ReadCheck
from lcd2mqtt.chips.hd44780.planner import Costs
from lcd2mqtt.common.clock import Clock
from lcd2mqtt.devices.base import I2cDevice, RemoteI2c

# This address is valid in both one-line and two-line mode. A faulty chip cannot give it by
# accident. In 8-bit mode it answers with the same nibble twice. Out of step, it could end on D only
# while busy.
_PARKED = 0x4D
_ALL_LINES = 0xF
_HARMLESS = 0xC  # written twice, it sets the address 4C
# Noise may spoil an attempt to read, but not so many in a row.
_ATTEMPTS = 3
# A chip in 8-bit mode takes this nibble as the instruction to use a 4-bit bus.
_FOUR_BITS = 0x2
# Room for all the text of a 20x4, yet within Linux's timeout of a second on a 10 kHz bus.
_LONGEST_TRANSFER = 512


def _mask(bit: int | None) -> int:
    return 0 if bit is None else 1 << bit


@lru_cache(maxsize=32)
def _table(nibbles: tuple[int, ...], steady: int, enable: int, idle: int) -> tuple[bytes, ...]:
    """Return the writes for each byte. The idle writes come first, so they also set RS up."""
    strobes = [bytes((steady | pins | enable, steady | pins)) for pins in nibbles]
    return tuple(high[1:] * idle + high + low for high in strobes for low in strobes)


class BackpackLink:
    """A `CharacterLink` through a backpack. Every write includes the backlight bit.

    A `port` that the caller passes may be shared, so its transfers are never batched.
    """

    eight_bits = False

    def __init__(
        self,
        device: I2cDevice,
        wiring: BackpackConnection,
        clock: Clock,
        port: Expander | None = None,
    ) -> None:
        pinout = wiring.pinout
        self._port = port or (Pcf8574(device) if wiring.type == "pcf8574" else Mcp23008(device))
        self._clock = clock
        self._remote = device if isinstance(device, RemoteI2c) and port is None else None
        self._idle = (byte_times(wiring.hertz or device.hertz) - 1) // self._port.stride
        self.costs = Costs(write=4 + self._idle, jump=4 + (self._idle or 2))
        self._rs, self._rw = _mask(pinout.rs), _mask(pinout.rw)
        self._enables = tuple(_mask(bit) for bit in (pinout.e, pinout.e2) if bit is not None)
        self._nibbles = tuple(
            sum(1 << pin for bit, pin in enumerate(pinout.data) if nibble >> bit & 1)
            for nibble in range(16)
        )
        self._lamp_pin, self._active_low = _mask(pinout.backlight), pinout.active_low
        self._lamp = 0
        self._levels: int | None = None  # on the pins; unknown at first and after an error
        self._may_read = wiring.read_back
        self._read_check = ReadCheck()
        self._attempts = _ATTEMPTS if wiring.read_back and self._rw else 0
        self.answer = ReadStatus.UNASKED
        self._parked = self._masked = False

    def light(self, lit: bool) -> None:
        """Switch the backlight: now if the pins' levels are known, or else with the next write."""
        self._lamp = self._lamp_pin if lit != self._active_low else 0
        if self._levels is not None and self._levels & self._lamp_pin != self._lamp:
            self._write(bytes((self._levels ^ self._lamp_pin,)))

    def synchronise(self, chips: Sequence[Chip], *, cold: bool) -> None:
        """Make the chips ready for the next instruction, whatever state they are in."""
        self._take_port(cold=cold)
        for chip in chips:
            synchronise_nibbles(partial(self._pulse, chip.number), self._clock, cold=cold)
        if self._attempts:
            self.answer = ReadStatus.HEARD if self._try_reading() else ReadStatus.SILENT
            self._attempts = self._attempts - 1 if self.answer is ReadStatus.SILENT else 0

    def send(self, runs: Iterable[Run]) -> None:
        """Send the runs in order, as one stream."""
        pieces = []
        selected = None if self._levels is None else self._levels & (self._rs | self._rw)
        for chip, is_data, payload in runs:
            rs = self._rs if is_data else 0
            if rs != selected and not self._idle:
                pieces.append(bytes((self._lamp | rs,)))
            selected = rs
            table = _table(self._nibbles, self._lamp | rs, self._enables[chip], self._idle)
            pieces += map(table.__getitem__, payload)
            # A disturbed chip can get back into step by itself, and then reads as healthy with a
            # wrong screen. This happens if it takes a nibble as "4-bit mode", or loses one while it
            # is busy on a fast bus.
            if self._idle or (not is_data and payload[-1] & 0xF == _FOUR_BITS):
                self._masked = True
        self._parked = False
        self._write(b"".join(pieces))

    def check(self) -> bool | None:
        """Check for a power loss. If the chips can be read, also check that they are in step."""
        if not self._may_read:
            self._write(bytes((self._lamp,)))  # a disconnected backpack does not acknowledge this
            return True
        healthy = self._read_check.passes(self._looks_healthy)
        masked, self._masked = self._masked and self.answer is ReadStatus.HEARD, False
        if healthy:
            return None if masked else True
        if not self._read_check.reliable:
            self._may_read, self._attempts, self.answer = False, 0, ReadStatus.UNRELIABLE
        return False

    def _looks_healthy(self) -> bool:
        heard = self.answer is ReadStatus.HEARD
        # A power loss also shows in the chips' answer, so a remote bus can skip this round trip.
        if not (heard and self._remote) and self._port.was_reset(sum(self._enables)):
            return False
        if not heard:
            return True
        healthy = self._reads(_PARKED, _ALL_LINES, seek=not self._parked)
        self._parked = True
        return healthy

    def _write(self, stream: bytes) -> None:
        self._levels = None
        for piece in cut(stream, _LONGEST_TRANSFER):
            self._port.write(piece)
        self._levels = stream[-1]

    def _take_port(self, *, cold: bool) -> None:
        """Lower E if a power-up or a broken transfer left it high. No other signal changes."""
        levels = self._levels
        if cold or levels is None:
            levels = self._port.read() if self._may_read else 0xFF
        self._levels = None
        levels = levels & ~sum(self._enables) & ~self._lamp_pin | self._lamp
        self._port.set_up(levels)
        self._levels = levels
        if cold:
            self._clock.sleep(HOME_SECONDS)

    def _pulse(self, chip: int, nibbles: Sequence[int]) -> None:
        stream = bytearray((self._lamp,))
        for nibble in nibbles:
            levels = self._lamp | self._nibbles[nibble]
            stream += bytes((levels,) * self._idle + (levels | self._enables[chip], levels))
        self._write(bytes(stream))

    def _try_reading(self) -> bool:
        return self._reads(0, _HARMLESS) and self._reads(_PARKED, _ALL_LINES)

    def _reads(self, address: int, lines: int, *, seek: bool = True) -> bool:
        """Return whether each chip is idle at this address, looking only at these data lines."""
        pins = self._nibbles[lines]
        levels: list[int] = []
        with self._remote.together(levels) if self._remote else nullcontext():
            if seek:
                self._seek(address)
            for enable in self._enables:
                levels += self._read(enable, pins)
        wanted = [self._nibbles[nibble] for nibble in divmod(address, 16)] * len(self._enables)
        return [level & pins for level in levels] == wanted

    def _seek(self, address: int) -> None:
        command = bytes((SET_DDRAM_ADDRESS | address,))
        self.send([Run(chip, False, command) for chip in range(len(self._enables))])

    def _read(self, enable: int, pins: int) -> list[int]:
        """Return the port's levels while a chip gives each nibble of its busy flag and address."""
        levels, found = self._lamp | self._rw | pins, []
        self._port.listen(pins)
        for lead in (self._idle or 1, 1):
            self._write(bytes((levels,) * lead + (levels | enable,)))
            found.append(self._port.read())
        self._write(bytes((levels, levels & ~self._rw)))
        self._port.listen(0)
        return found
