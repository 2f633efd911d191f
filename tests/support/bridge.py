"""The bridge as a process with simulated modules, and what their glass shows."""

import json
import os
import sys
import threading
import time
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

import yaml

from lcd2mqtt.demo.displays import DISPLAYS
from tests.support.mosquitto import Mosquitto
from tests.support.process import TIMEOUT, Service

LCD2MQTT = (Path(sys.executable).with_name("lcd2mqtt"),)
DESK = {
    "module": "hd44780",
    "size": "20x4",
    "connection": {"type": "pcf8574", "bus": 1, "address": "0x27"},
}
UNCOMMON = {**DESK, "rom": "A02", "connection": {"type": "pcf8574", "pinout": "mjkdz"}}
OLED = {"module": "sh1106", "connection": {"type": "i2c"}}
PANEL = {"module": "screen", "size": "1024x600", "connection": {"type": "framebuffer"}}
SCREEN = {
    "module": "screen",
    "size": "320x240",
    "colors": "full",
    "connection": {"type": "framebuffer", "device": "/dev/fb1"},
    "touch": "/dev/input/event0",
}
EVERY_SIZE = {
    "door": {"module": "MC20805A6W-SPTLYI", "connection": {"type": "i2c"}},
    "hall": {**DESK, "size": "16x2", "connection": {"type": "pcf8574", "address": "0x26"}},
    "desk": DESK,
    "shed": DISPLAYS["shed"],
    "wall": DISPLAYS["wall"],
}


@dataclass(frozen=True)
class Glass:
    """One line of `--json`."""

    module: str
    rows: list[str]
    backlight: float
    faults: list[Any]
    time: float
    """time.monotonic() when the line arrived."""
    color: list[int] | None = None

    @property
    def text(self) -> str:
        """The rows, without the blanks at the end of each and of all."""
        return "\n".join(row.rstrip() for row in self.rows).rstrip()


class BridgeProcess(Service):
    """Any command that prints frames as `--json` does. It runs in `folder`, and logs there."""

    def __init__(
        self, folder: Path, command: Sequence[str | Path], *, env: Mapping[str, str] | None = None
    ) -> None:
        super().__init__(folder / "bridge.log")
        self._command = command
        self._env = {**os.environ, "STATE_DIRECTORY": str(folder), **(env or {})}
        self._frames: defaultdict[str, list[Glass]] = defaultdict(list)
        self._changed = threading.Condition()
        self._reader: threading.Thread | None = None

    def start(self) -> None:
        """Start it, forgetting the frames of earlier runs. It is not yet connected on return."""
        self._frames.clear()
        process = self._spawn(self._command, env=self._env, pipe=True)
        self._reader = threading.Thread(target=self._read, args=(process.stdout,), daemon=True)
        self._reader.start()

    def stop(self) -> int | None:
        status = super().stop()
        if self._reader:
            self._reader.join()
        return status

    def frames(self, display: str) -> list[Glass]:
        """Return all that a display has shown in this run, oldest first."""
        with self._changed:
            return list(self._frames[display])

    @property
    def every_frame(self) -> list[Glass]:
        """All that any display has shown in this run, oldest first."""
        with self._changed:
            frames = [glass for each in self._frames.values() for glass in each]
        return sorted(frames, key=lambda glass: glass.time)

    @property
    def faults(self) -> list[Any]:
        """Every rule of a chip that was broken in this run."""
        with self._changed:
            return [
                fault
                for frames in self._frames.values()
                for glass in frames
                for fault in glass.faults
            ]

    def wait_for(
        self, display: str, predicate: Callable[[Glass], object] | str, *, timeout: float = TIMEOUT
    ) -> Glass:
        """Wait until the glass, now or later, satisfies the predicate or holds that text."""
        wanted = (
            (lambda glass: predicate in glass.text) if isinstance(predicate, str) else predicate
        )
        with self._changed:
            frames = self._frames[display]
            first = max(len(frames) - 1, 0)
            found = self._changed.wait_for(
                lambda: next(filter(wanted, frames[first:]), None), timeout
            )
            if found is None:
                raise TimeoutError(
                    f"{display} never showed {predicate!r}. It shows {frames[-1:]}\n{self.log}"
                )
        return found

    def _read(self, stdout: IO[bytes]) -> None:
        with stdout:
            for line in stdout:
                frame = json.loads(line)
                glass = Glass(
                    frame["module"],
                    frame["rows"],
                    frame["backlight"],
                    frame["faults"],
                    time.monotonic(),
                    frame.get("color"),
                )
                with self._changed:
                    self._frames[frame["display"]].append(glass)
                    self._changed.notify_all()


class Bridge(BridgeProcess):
    """`lcd2mqtt run --simulate --json`, by default with one 20x4 called `desk`.

    `mqtt` adds keys to that section of the configuration. With `spares`, which are modules that
    are attached but not set up, it has set-up on and by default no display.
    """

    def __init__(
        self,
        folder: Path,
        broker: Mosquitto,
        displays: Mapping[str, Any] | None = None,
        *,
        bridge_id: str = "hall",
        mqtt: Mapping[str, Any] | None = None,
        spares: Sequence[Mapping[str, Any]] = (),
        program: Sequence[str | Path] = LCD2MQTT,
        env: Mapping[str, str] | None = None,
    ) -> None:
        self.config_file = folder / "lcd2mqtt.yaml"
        flags = ["--simulate", "--json", *(f"--spare={json.dumps(each)}" for each in spares)]
        super().__init__(folder, [*program, "run", "--config", self.config_file, *flags], env=env)
        config = {
            "mqtt": {"host": broker.host, "port": broker.port, **(mqtt or {})},
            "bridge": {"id": bridge_id} | ({"setup": "auto"} if spares else {}),
            "displays": dict(displays or ({} if spares else {"desk": DESK})),
        }
        # Through JSON, so that a mapping used twice does not become a YAML alias.
        plain = json.loads(json.dumps(config, default=str))
        self.config_file.write_text(yaml.safe_dump(plain, sort_keys=False), encoding="utf-8")
