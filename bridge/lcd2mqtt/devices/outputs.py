"""Sets claimed GPIO lines by calling the kernel's ioctl directly.

A parallel bus makes thousands of calls a second, and gpiod's wrapper takes several times as long as
the kernel for each. Without the wrapper, a fast board could be too fast for a chip. So each call
waits until a microsecond after the previous one. That is too short for a sleep, so it is a busy
wait.
"""

import struct
from collections.abc import Callable, Iterable, Mapping, Sequence
from fcntl import ioctl
from time import perf_counter

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.strobes import Strobe

# From linux/gpio.h, and the same on every architecture. The argument is the levels, then which
# lines to set: each has a bit for each line, in the order of the request.
_SET_VALUES = 0xC010B40F
_ARGUMENT = struct.Struct("=QQ")
_GAP_SECONDS = 1e-6


class Outputs:
    """The lines of one request, at these offsets. `explain` turns an `OSError` into a message."""

    def __init__(
        self, descriptor: int, offsets: Sequence[int], explain: Callable[[OSError], DeviceError]
    ) -> None:
        self._descriptor = descriptor
        self._bits = {pin: 1 << place for place, pin in enumerate(offsets)}
        self._explain = explain
        self._argument = bytearray(_ARGUMENT.size)  # `ioctl` tries for a writable buffer first
        self._free_at = 0.0

    def set(self, levels: Mapping[int, bool]) -> None:
        """Change these lines in one call."""
        high = mask = 0
        for pin, level in levels.items():
            mask |= self._bits[pin]
            if level:
                high |= self._bits[pin]
        _ARGUMENT.pack_into(self._argument, 0, high, mask)
        while perf_counter() < self._free_at:
            pass
        try:
            ioctl(self._descriptor, _SET_VALUES, self._argument)
        except OSError as error:
            raise self._explain(error) from error
        self._free_at = perf_counter() + _GAP_SECONDS

    def strobe(self, data: Sequence[int], line: int, *, rest: bool) -> Strobe:
        """Return a function that writes values to these data lines.

        The lowest bit's line is first.
        """
        lines = [0]  # for each value
        for pin in data:
            lines += [each | self._bits[pin] for each in lines]
        own, pack, offer = self._bits[line], _ARGUMENT.pack_into, self._argument
        highs = lines if rest else [each | own for each in lines]
        masks = [each | own for each in lines]
        latch = bytearray(_ARGUMENT.pack(own * rest, own))

        def write(values: Iterable[int], last: int) -> None:
            descriptor, free_at = self._descriptor, self._free_at
            try:
                for value in values:
                    pack(offer, 0, highs[value], masks[value ^ last])
                    while perf_counter() < free_at:
                        pass
                    ioctl(descriptor, _SET_VALUES, offer)
                    free_at, last = perf_counter() + _GAP_SECONDS, value
                    while perf_counter() < free_at:
                        pass
                    ioctl(descriptor, _SET_VALUES, latch)
                    free_at = perf_counter() + _GAP_SECONDS
            except OSError as error:
                raise self._explain(error) from error
            self._free_at = free_at

        return write

    def close(self) -> None:
        """Forget the descriptor, since its number may be reused for another file."""
        self._descriptor = -1
