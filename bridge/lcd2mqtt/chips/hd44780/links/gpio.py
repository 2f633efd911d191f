"""An HD44780 on four or eight GPIO data lines, with R/W tied to ground.

RS must settle before E rises, so changing it takes a call of its own. Calls are at least a
microsecond apart, which meets every bus timing in the datasheets. After an instruction, the link
sleeps only for the part of the wait that Python has not already used.
"""

import math
from collections.abc import Iterable, Sequence
from functools import partial

from lcd2mqtt.chips.driver import ReadStatus
from lcd2mqtt.chips.hd44780.instructions import (
    FIRST_FUNCTION_SET_SECONDS,
    HOME_SECONDS,
    INSTRUCTION_SECONDS,
    SECOND_FUNCTION_SET_SECONDS,
    Chip,
    Run,
)
from lcd2mqtt.chips.hd44780.links.base import synchronise_nibbles
from lcd2mqtt.chips.hd44780.planner import Costs
from lcd2mqtt.common.clock import Clock
from lcd2mqtt.devices.base import Pins
from lcd2mqtt.devices.strobes import strobe_on
from lcd2mqtt.model.wiring import GpioConnection


def resting_levels(wiring: GpioConnection) -> dict[int, bool]:
    """Return the levels at which to claim the lines."""
    return dict.fromkeys((wiring.a0, *wiring.enables, *wiring.data), False)


class GpioLink:
    """A `CharacterLink` on lines that were claimed at their resting levels."""

    answer = ReadStatus.UNASKED

    def __init__(self, pins: Pins, wiring: GpioConnection, clock: Clock) -> None:
        self.eight_bits = len(wiring.data) == 8
        calls = 2 if self.eight_bits else 4
        self.costs = Costs(write=calls, jump=calls + 2)
        self._pins = pins
        self._clock = clock
        self._rs = wiring.a0
        self._enables = wiring.enables
        self._data = wiring.data
        self._strobes = [strobe_on(pins, wiring.data, line, rest=False) for line in wiring.enables]
        self._is_data = False
        self._value = 0
        self._ready_at = -math.inf

    def light(self, lit: bool) -> None:
        """Do nothing: a backlight on GPIO has a line of its own."""

    def synchronise(self, chips: Sequence[Chip], *, cold: bool) -> None:
        """Make the chips ready for the next instruction, whatever state they are in."""
        if cold:  # a call that failed may have left any level on any line
            self._pins.set(dict.fromkeys(self._enables, False))
            self._pins.set(dict.fromkeys((self._rs, *self._data), False))
            self._is_data, self._value = False, 0
            # That strobe may have sent any instruction, even a slow one.
            self._clock.sleep(HOME_SECONDS)
        for chip in chips:
            if not self.eight_bits:
                synchronise_nibbles(partial(self._pulse, chip.number), self._clock, cold=cold)
                continue
            for wait in (FIRST_FUNCTION_SET_SECONDS, SECOND_FUNCTION_SET_SECONDS, 0.0):
                self._pulse(chip.number, (chip.function_set(eight_bits=True),))
                self._ready_at += wait

    def send(self, runs: Iterable[Run]) -> None:
        """Send the runs in order."""
        for chip, is_data, payload in runs:
            for byte in payload:
                self._instruct(chip, is_data, (byte,) if self.eight_bits else divmod(byte, 16))

    def check(self) -> bool:
        """Return True: nothing can be read."""
        return True

    def _pulse(self, chip: int, values: Sequence[int]) -> None:
        for value in values:
            self._instruct(chip, False, (value,))

    def _instruct(self, chip: int, is_data: bool, values: Sequence[int]) -> None:
        clock = self._clock
        if (wait := self._ready_at - clock.monotonic()) > 0:
            clock.sleep(wait)
        if is_data != self._is_data:
            self._pins.set({self._rs: is_data})
            self._is_data = is_data
        self._strobes[chip](values, self._value)
        self._value = values[-1]
        self._ready_at = clock.monotonic() + INSTRUCTION_SECONDS
