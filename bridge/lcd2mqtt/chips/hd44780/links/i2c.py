"""A character controller that speaks I2C itself, such as the RW1063.

It cannot be read and does not stretch the clock: a byte that comes too soon is acknowledged and
lost. So the bus itself must space the bytes, and its clock decides how they are packed.

    burst   80 address 40 text...           a byte time apart, up to 145 kHz
    pairs   80 address C0 t C0 e ...        two byte times, up to 290 kHz
    singly  00 address, 40 t, 40 e, ...     three with the chip's address, up to 435 kHz

Faster than that, each message is followed by a sleep.
"""

from collections.abc import Iterable, Sequence

from lcd2mqtt.chips.driver import ReadStatus
from lcd2mqtt.chips.hd44780.instructions import ENTRY_INCREMENT, INSTRUCTION_SECONDS, Chip, Run
from lcd2mqtt.chips.hd44780.links.base import BITS_PER_I2C_BYTE, byte_times, cut
from lcd2mqtt.chips.hd44780.planner import Costs
from lcd2mqtt.common.clock import Clock
from lcd2mqtt.devices.base import I2cDevice, require_pairs

# The bits of a control byte.
_DATA = 0x40
_ONE_BYTE = 0x80

_BURST, _PAIRS, _SINGLY = 1, 2, 3
# Costs are in bit times. A jump in a burst takes a START, the chip's address and three bytes.
_BURST_COSTS = Costs(write=BITS_PER_I2C_BYTE, jump=1 + 4 * BITS_PER_I2C_BYTE)


class NativeI2cLink:
    """A `CharacterLink` to a controller with native I2C."""

    eight_bits = True
    answer = ReadStatus.UNASKED

    def __init__(self, device: I2cDevice, hertz: int | None, clock: Clock) -> None:
        require_pairs(device, "the module")
        self._device = device
        self._clock = clock
        self._spacing = byte_times(hertz or device.hertz)
        in_bursts = self._spacing == _BURST and device.longest > 2
        self.costs = _BURST_COSTS if in_bursts else Costs(write=1, jump=1)

    def light(self, lit: bool) -> None:
        """Do nothing: the controller does not switch the backlight."""

    def synchronise(self, chips: Sequence[Chip], *, cold: bool) -> None:
        """Do nothing: each I2C START synchronises the chip."""

    def send(self, runs: Iterable[Run]) -> None:
        """Send the runs in order."""
        messages = self._bursts(runs) if self._spacing == _BURST else self._spaced(runs)
        if self._spacing <= _SINGLY:
            self._device.write(messages)
            return
        for message in messages:
            self._device.write([message])
            self._clock.sleep(INSTRUCTION_SECONDS)

    def check(self) -> bool:
        """Send a harmless instruction. A disconnected module does not acknowledge it."""
        self.send([Run(0, False, bytes((ENTRY_INCREMENT,)))])
        return True

    def _bursts(self, runs: Iterable[Run]) -> list[bytes]:
        longest = self._device.longest
        messages: list[bytes] = []
        head = b""
        for _, is_data, payload in runs:
            if not is_data:
                head += _pairs(_ONE_BYTE, payload)
                continue
            if len(head) + 2 > longest:
                messages += self._whole_pairs(head)
                head = b""
            while payload:
                room = longest - len(head) - 1
                messages.append(head + bytes((_DATA,)) + payload[:room])
                head, payload = b"", payload[room:]
        return messages + self._whole_pairs(head)

    def _spaced(self, runs: Iterable[Run]) -> list[bytes]:
        more = _ONE_BYTE if self._spacing == _PAIRS else 0
        stream = b"".join(_pairs(more | _DATA * is_data, payload) for _, is_data, payload in runs)
        return self._whole_pairs(stream) if more else cut(stream, 2)

    def _whole_pairs(self, stream: bytes) -> list[bytes]:
        return cut(stream, self._device.longest // 2 * 2)


def _pairs(control: int, payload: bytes) -> bytes:
    stream = bytearray((control, 0)) * len(payload)
    stream[1::2] = payload
    return bytes(stream)
