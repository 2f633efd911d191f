"""The bridge as `benchmarks.bridge` starts it: `python -m benchmarks.instrumented FILE`.

It runs on simulated chips, and prints a line of JSON after each draw that used an I2C bus.
"""

import json
import signal
import sys
import threading
import time
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from lcd2mqtt.cli.serving import serve
from lcd2mqtt.common.clock import SystemClock
from lcd2mqtt.config import Config, load_config
from lcd2mqtt.devices.base import Bus
from lcd2mqtt.model.frames import CharacterFrame
from lcd2mqtt.runtime.bridge import Bridge
from lcd2mqtt.runtime.display import Display
from lcd2mqtt.setup.trial import Trial
from lcd2mqtt.simulator import SimulatedBoard, attach
from lcd2mqtt.simulator.i2c import SimulatedI2cDevice

KEY = 6  # the line that SIGUSR1 presses

_first_byte: dict[int, float] = {}  # for each worker


class _NotingDevice(SimulatedI2cDevice):
    def write(self, messages: Sequence[bytes]) -> None:
        _first_byte.setdefault(threading.get_ident(), time.monotonic())
        super().write(messages)


class _NotingBoard(SimulatedBoard):
    def i2c(self, bus: Bus, address: int) -> SimulatedI2cDevice:
        return _NotingDevice(self.bus(bus), address)


class _NotingBridge(Bridge):
    heard = 0.0

    def received(self, topic: str, payload: bytes, *, retained: bool) -> None:
        if topic.endswith("/set"):
            self.heard = time.monotonic()
        super().received(topic, payload, retained=retained)


def _simulated(config: Config) -> Bridge:
    board = _NotingBoard(SystemClock())
    modules = {display.id: attach(board, display) for display in config.displays}

    def drawn(display: Display | Trial) -> None:
        began, name = _first_byte.pop(threading.get_ident(), None), display.capabilities.config.id
        if began is not None:
            screen = modules[name].screen()
            cells = screen.cells.decode("latin-1") if isinstance(screen, CharacterFrame) else ""
            times = bridge.heard, began, time.monotonic()
            counts = len(modules[name].faults), sys.getallocatedblocks()
            line = [name, cells, *times, *counts]
            sys.stdout.write(json.dumps(line) + "\n")
            sys.stdout.flush()

    def press_down(*_: object) -> None:
        bridge.heard = time.monotonic()
        board.switches().set(KEY, 1)
        threading.Timer(0.1, board.switches().set, (KEY, 0)).start()

    signal.signal(signal.SIGUSR1, press_down)
    bridge = _NotingBridge(config, board, drawn)
    return bridge


if __name__ == "__main__":
    # Import everything that a real bridge does.
    for module in ("lcd2mqtt.cli.run", "lcd2mqtt.devices.i2c"):
        import_module(module)
    serve(_simulated(load_config(Path(sys.argv[1]))))
