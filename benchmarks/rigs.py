"""What the fault campaign needs to know about a family of modules.

Each family's `faults_<family>.py` has `RIGS`, a mapping from names to functions that build a `Rig`.
The campaign itself adds the faults that need no knowledge of a chip: a NACK at any byte, an
unplugged module and a restart of the bridge in mid-byte.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from random import Random

from lcd2mqtt.model.frames import Frame
from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.simulator import SimulatedBoard, SimulatedModule

REFRESH_BOUND = 10.0
PROBE_BOUND = 2.0


@dataclass(frozen=True, slots=True)
class Fault:
    """A fault. `strike` injects it at any moment, even between two bytes of a transfer."""

    strike: Callable[[Random], None]
    bound: float = REFRESH_BOUND  # the seconds within which all must be right again
    # Only `power` OFF and then ON repairs it, so the campaign sends those.
    needs_reset: bool = False


@dataclass(frozen=True, slots=True)
class Rig:
    """A freshly powered module, attached to a board with a `SimulatedClock`."""

    board: SimulatedBoard
    display: DisplayConfig
    module: SimulatedModule
    faults: Mapping[str, Fault]  # by kind: "stray pulse", "stray command", "bit flip", "power loss"
    # A random frame. Given the one before, it differs from that only a little.
    frame: Callable[[Random, Frame | None], Frame]
    # Whether the registers that have no visible effect are correct.
    is_sound: Callable[[], bool] = lambda: True
    # With neither I2C nor GPIO lines, this has a function called before each byte that is sent.
    tap: Callable[[Callable[[], None]], None] | None = None
