"""Injects seeded random faults into every controller and link, on simulated time.

    python -m benchmarks.faults [--faults N] [--seed N] [--only TEXT]

Each rig runs one real `Panel` through all of its faults. A fault happens between transfers, in the
middle of a frame or in the middle of a repair, on a still or moving screen. Each fault has a time
limit, called its bound. A trial passes if the screen, the backlight and the registers are right at
that limit, and the next frame breaks no rule. `rigs.py` describes the rigs.
"""

import argparse
import logging
import math
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from random import Random

from benchmarks import faults_character, faults_graphic, faults_kin, faults_serial
from benchmarks.rigs import PROBE_BOUND, REFRESH_BOUND, Fault, Rig
from lcd2mqtt.chips.driver import Output
from lcd2mqtt.chips.panel import Panel
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.model.wiring import OnI2c
from lcd2mqtt.simulator.i2c import I2cChip

RIGS: Mapping[str, Callable[[], Rig]] = {
    **faults_character.RIGS,
    **faults_kin.RIGS,
    **faults_graphic.RIGS,
    **faults_serial.RIGS,
}

_ALL_PINS = frozenset(range(64))
_LONGEST_FUSE = 1500  # bytes or GPIO calls: about a whole refresh
_COLORS = ((255, 0, 0), (0, 255, 255), (255, 0, 255), (255, 255, 255))
_MOMENTS = {"unplugged": ("between",), "NACK": ("frame", "upkeep")}


@dataclass(frozen=True, slots=True)
class Result:
    """One trial's result. `seconds` is how long things were wrong, or infinity past the bound."""

    rig: str
    kind: str
    bound: float
    seconds: float
    broken_rules: tuple[str, ...]

    @property
    def passed(self) -> bool:
        """Whether the fault was repaired in time."""
        return self.seconds <= self.bound and not self.broken_rules


class _Killed(BaseException):
    """Raised to simulate the end of the bridge's process."""


class _Fuse:
    """Triggers an action after a number of I2C bytes and GPIO calls."""

    def __init__(self) -> None:
        self.left = 0
        self.action: Callable[[], None] | None = None

    def burn(self, *_: object) -> None:
        self.left -= 1
        if self.left < 0:
            self.fire()

    def fire(self) -> None:
        action, self.action = self.action, None
        if action is not None:
            action()


class _FusedChip:
    def __init__(self, chip: I2cChip, fuse: _Fuse) -> None:
        self._chip, self._fuse = chip, fuse

    def start(self) -> None:
        self._chip.start()

    def write(self, byte: int, at: float) -> None:
        self._fuse.burn()
        self._chip.write(byte, at)

    def read(self, at: float) -> int:
        self._fuse.burn()
        return self._chip.read(at)


class _Trials:
    """One rig, and the panel that drives it."""

    def __init__(self, name: str, seed: int) -> None:
        self._name = name
        self._rig = rig = RIGS[name]()
        self._random = Random(f"{seed} {name}")
        self._clock = rig.board.clock
        self._fuse = _Fuse()
        self._struck_at = self._due = 0.0
        self._faults = {**rig.faults, "restart": Fault(self._kill, PROBE_BOUND)}
        wiring = rig.display.connection
        if isinstance(wiring, OnI2c):
            self._bus, self._address = rig.board.bus(wiring.bus), wiring.address
            self._bus.chips[wiring.address] = _FusedChip(
                self._bus.chips[wiring.address], self._fuse
            )
            self._faults["NACK"] = Fault(self._nack, PROBE_BOUND)
            self._faults["unplugged"] = Fault(self._unplug, PROBE_BOUND)
        elif rig.tap is not None:
            rig.tap(self._fuse.burn)
        else:
            rig.board.header().listen(_ALL_PINS, self._fuse.burn)
        self._panel = Panel(rig.board, rig.display)
        self._output = Output(rig.frame(self._random, None))
        self._update()

    def run(self) -> Result:
        random, rig = self._random, self._rig
        self._output = Output(rig.frame(random, None), backlight=random.choice((0.0, 1.0)))
        if rig.display.colored:
            self._output = replace(self._output, color=random.choice(_COLORS))
        self._update()
        self._wait(random.uniform(0, REFRESH_BOUND))
        light = rig.module.backlight
        kind = random.choice(list(self._faults))
        fault = self._faults[kind]
        bound = self._strike(kind, fault)
        if fault.needs_reset:
            self._panel.update(replace(self._output, power=False))
            self._update()
        step = random.choice((math.inf, math.inf, random.uniform(0.2, 1.5)))
        seconds = self._watch(self._struck_at + bound, step, light) - self._struck_at
        rig.module.faults.clear()  # the fault itself may have broken rules
        self._next_frame()
        if seconds <= bound and not self._is_right(light):
            seconds = math.inf
        return Result(self._name, kind, bound, seconds, tuple(rig.module.faults))

    def _strike(self, kind: str, fault: Fault) -> float:
        """Inject the fault, and return its bound."""
        random, fuse = self._random, self._fuse

        def strike() -> None:
            self._struck_at = self._clock.monotonic()
            fault.strike(random)

        moment = random.choice(_MOMENTS.get(kind, ("between", "frame", "upkeep")))
        if moment == "frame":  # just after a probe or refresh, so that only frames are sent
            self._clock.sleep(self._due - self._clock.monotonic())
            self._update()
        fuse.action = strike
        fuse.left = int(_LONGEST_FUSE ** random.random()) - 1
        try:
            while moment == "frame" and fuse.action is not None:
                self._output = replace(self._output, frame=self._rig.frame(random, None))
                self._update()
            while moment == "upkeep" and fuse.action is not None:
                self._clock.sleep(self._due - self._clock.monotonic())
                self._update()
            fuse.fire()
        except _Killed:
            self._panel.close()
            self._panel = Panel(self._rig.board, self._rig.display)
            self._update()
        # A fault during a rewrite may go unnoticed until the next rewrite.
        may_hide = moment == "upkeep" and kind in self._rig.faults and not fault.needs_reset
        return REFRESH_BOUND if may_hide else fault.bound

    def _kill(self, _: Random) -> None:
        raise _Killed

    def _nack(self, _: Random) -> None:
        raise DeviceError("no acknowledge")

    def _unplug(self, random: Random) -> None:
        chip = self._bus.chips.pop(self._address)
        self._wait(random.uniform(PROBE_BOUND, 3 * PROBE_BOUND))
        self._rig.module.power_cycle()
        self._bus.chips[self._address] = chip
        self._struck_at = self._clock.monotonic()

    def _watch(self, deadline: float, step: float, light: float) -> float:
        """Run until the deadline, and return the time from which all stayed right."""
        now = self._clock.monotonic
        right_since = now() if self._is_right(light) else math.inf
        frame_at = now() + step * self._random.random()
        while (wake := min(self._due, frame_at)) < deadline:
            self._clock.sleep(wake - now())
            if wake == frame_at:
                frame_at += step
                self._next_frame()
            else:
                self._update()
            right_since = min(right_since, now()) if self._is_right(light) else math.inf
        self._clock.sleep(deadline - now())
        return right_since

    def _is_right(self, light: float) -> bool:
        rig = self._rig
        shown = rig.module.screen() == self._output.frame and rig.module.backlight == light
        if rig.display.colored and light:
            shown &= rig.module.color == self._output.color
        return shown and rig.is_sound() and self._panel.health.online

    def _next_frame(self) -> None:
        frame = self._rig.frame(self._random, self._output.frame)
        self._output = replace(self._output, frame=frame)
        self._update()

    def _update(self) -> None:
        self._due = self._panel.update(self._output)

    def _wait(self, seconds: float) -> None:
        end = self._clock.monotonic() + seconds
        while self._due < end:
            self._clock.sleep(self._due - self._clock.monotonic())
            self._update()
        self._clock.sleep(end - self._clock.monotonic())


def campaign(rig: str, faults: int, seed: int = 1) -> Iterator[Result]:
    """Inject this many faults into one rig."""
    trials = _Trials(rig, seed)
    for _ in range(faults):
        yield trials.run()


def _report(results: list[Result]) -> None:
    groups: dict[tuple[str, float], list[Result]] = defaultdict(list)
    for result in results:
        groups[result.kind, result.bound].append(result)
    print("| Fault | Bound | Struck | Slowest repair | Failed |")
    print("| --- | --- | --- | --- | --- |")
    for (kind, bound), group in sorted(groups.items()):
        slowest = max(result.seconds for result in group)
        failed = sum(not result.passed for result in group)
        print(f"| {kind} | {bound:g} s | {len(group)} | {slowest:.2f} s | {failed} |")


def main() -> int:
    """Run the campaign and print its figures. Return 1 if any fault lasted beyond its bound."""
    parser = argparse.ArgumentParser(description="Strike simulated modules with random faults.")
    parser.add_argument("--faults", type=int, default=10_000, help="at least this many in all")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", default="", help="only the rigs whose names contain this")
    options = parser.parse_args()
    names = [name for name in RIGS if options.only in name]
    if not names:
        parser.error(f"the rigs are: {', '.join(RIGS)}")
    logging.disable(logging.CRITICAL)
    each = math.ceil(options.faults / len(names))
    results = [result for name in names for result in campaign(name, each, options.seed)]
    _report(results)
    failures = [result for result in results if not result.passed]
    print(f"\n{len(results)} faults on {len(names)} rigs, {len(failures)} failed")
    for failure in failures:
        print(failure)
    return bool(failures)


if __name__ == "__main__":
    sys.exit(main())
