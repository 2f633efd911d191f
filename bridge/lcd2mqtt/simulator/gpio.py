"""Simulated GPIO lines and PWM channels."""

import math
from collections.abc import Callable, Mapping, Sequence

from lcd2mqtt.common.clock import Clock
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.base import Edge, Line
from lcd2mqtt.devices.queued import QueuedInputs
from lcd2mqtt.simulator.clock import SimulatedClock

# No board gets from Python into the kernel and back faster than this.
CALL_SECONDS = 1e-6

Listener = Callable[[Mapping[int, bool], float], None]


class Header:
    """A GPIO chip. A line that nobody has driven yet is missing from `levels`."""

    def __init__(self, clock: Clock) -> None:
        self.levels: dict[int, bool] = {}
        self.calls = 0
        self.claimed: set[int] = set()
        self._listeners: list[tuple[frozenset[int], Listener]] = []
        self._clock = clock
        self._last_call = -math.inf

    def listen(self, pins: frozenset[int], listener: Listener) -> None:
        """Call `listener` with all levels and the time, whenever one of these pins is set."""
        self._listeners.append((pins, listener))

    def drive(self, levels: Mapping[int, bool]) -> None:
        """Change these lines at one instant."""
        if isinstance(self._clock, SimulatedClock):  # on a real clock the call takes its own time
            self._clock.sleep(CALL_SECONDS)
        self.calls += 1
        self.levels.update(levels)
        # A fast computer simulates a call faster than any real board makes one, so enforce the
        # minimum gap.
        at = self._last_call = max(self._clock.monotonic(), self._last_call + CALL_SECONDS)
        for pins, listener in self._listeners:
            if not pins.isdisjoint(levels):
                listener(self.levels, at)


class SimulatedPins:
    """`Pins` on a `Header`. Released lines keep their level, as they do on a Pi."""

    def __init__(self, header: Header, levels: Mapping[int, bool]) -> None:
        if taken := header.claimed.intersection(levels):
            raise DeviceError(f"simulated GPIO {min(taken)} is already in use")
        self._header = header
        self._pins = frozenset(levels)
        header.claimed |= self._pins
        header.drive(levels)

    def set(self, levels: Mapping[int, bool]) -> None:
        """Change these lines together."""
        if not self._pins.issuperset(levels):
            raise ValueError(f"lines {sorted(levels.keys() - self._pins)} were not claimed")
        self._header.drive(levels)

    def close(self) -> None:
        """Release the lines."""
        self._header.claimed -= self._pins
        self._pins = frozenset()


class Switches:
    """The contacts on a GPIO chip, or the sensors of a node."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._values: dict[Line, float] = {}
        self._readers: dict[Line, QueuedInputs] = {}

    @property
    def claimed(self) -> frozenset[Line]:
        """The lines that are being read."""
        return frozenset(self._readers)

    def set(self, line: Line, value: float) -> None:
        """Close a contact with 1, or open it with 0."""
        self._values[line] = value
        if reader := self._readers.get(line):
            reader.put(Edge(line, value, self._clock.monotonic()))

    def open(self, lines: Sequence[Line]) -> QueuedInputs:
        """Claim lines as inputs."""
        if taken := [line for line in lines if line in self._readers]:
            raise DeviceError(f"simulated input {taken[0]} is already in use")

        def close() -> None:
            for line in lines:
                del self._readers[line]

        inputs = QueuedInputs(close)
        for line in lines:
            self._readers[line] = inputs
            inputs.put(Edge(line, self._values.get(line, 0), self._clock.monotonic(), found=True))
        return inputs


class SimulatedPwm:
    """A `Pwm` channel that remembers how it runs. At 0 hertz it has never been started."""

    def __init__(self) -> None:
        self.hertz = 0
        self.duty = 0.0

    def set(self, hertz: int, duty: float) -> None:
        """Run at this frequency and duty."""
        self.hertz, self.duty = hertz, duty

    def close(self) -> None:
        """Do nothing: the channel keeps running."""


class SimulatedLight:
    """A node's light."""

    level = 0.0

    def set(self, level: float) -> None:
        """Change the level."""
        self.level = level

    def close(self) -> None:
        """Do nothing."""
