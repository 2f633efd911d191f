"""A bridge in this process, on simulated modules whose keys a test can work."""

import json
import threading
from pathlib import Path
from typing import Any, Self

from lcd2mqtt.common.clock import SystemClock
from lcd2mqtt.config import parse_config
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.layout import frame_text
from lcd2mqtt.runtime.bridge import Bridge
from lcd2mqtt.simulator import SimulatedBoard, attach
from tests.support.bridge import DESK
from tests.support.mosquitto import Mosquitto
from tests.support.process import TIMEOUT, eventually

A, B, SELECT = 17, 27, 22
KNOB = {"keys": {"select": SELECT}, "encoder": {"a": A, "b": B}}


class HurriedClock(SystemClock):
    """Real time, from which a test can skip ahead."""

    skipped = 0.0

    def monotonic(self) -> float:
        return super().monotonic() + self.skipped


class KeyedBridge:
    """A 20x4 called `desk`, with an encoder that can be pushed."""

    def __init__(self, broker: Mosquitto, bridge_id: str = "hall", **more: Any) -> None:
        data = {
            "mqtt": {"host": broker.host, "port": broker.port},
            "bridge": {"id": bridge_id, "state_file": False},
            "displays": {"desk": DESK | KNOB | more},
        }
        config = parse_config(json.loads(json.dumps(data)), Path())
        self.clock = HurriedClock()
        board, (display,) = SimulatedBoard(self.clock), config.displays
        self.module, self.text = attach(board, display), ""
        self._switches, self._surface = board.switches(), Capabilities.of(display).surface
        self._bridge = Bridge(config, board, self._look)
        self._thread = threading.Thread(target=self._bridge.run)

    def __enter__(self) -> Self:
        self._thread.start()
        assert self._bridge.ready.wait(TIMEOUT)
        eventually(lambda: self._switches.claimed >= {A, SELECT}, "the keys")
        return self

    def __exit__(self, *_: object) -> None:
        self._bridge.stop()
        self._thread.join()

    def shows(self, text: str) -> None:
        try:
            eventually(lambda: text in self.text, repr(text))
        except TimeoutError as error:
            error.add_note(self.text)
            raise

    def turn(self, clicks: int) -> None:
        first, second = (A, B) if clicks > 0 else (B, A)
        for line, level in [(first, 1), (second, 1), (first, 0), (second, 0)] * abs(clicks):
            self._switches.set(line, level)

    def push(self) -> None:
        self.clock.skipped += 0.8  # as a person would take to read a question
        self._switches.set(SELECT, 1)
        self.clock.skipped += 0.05
        self._switches.set(SELECT, 0)

    def _look(self, _drawer: object) -> None:
        self.text = "\n".join(frame_text(self._surface, self.module.screen()))  # type: ignore[arg-type]
