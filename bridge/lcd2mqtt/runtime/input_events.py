"""Events from the user: key presses, menu choices and answers."""

import logging
import threading
from collections.abc import Iterable, Mapping
from functools import partial

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.common.log_throttle import LogThrottle
from lcd2mqtt.content.commands import Command, Press, Touch
from lcd2mqtt.devices.base import Board
from lcd2mqtt.keys.contacts import Gesture, GestureKind
from lcd2mqtt.keys.reader import Reader, sources
from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.mqtt import reports
from lcd2mqtt.mqtt.router import Publish
from lcd2mqtt.runtime.display import Display
from lcd2mqtt.runtime.registry import DisplayRegistry

_LOGGER = logging.getLogger(__name__)


class InputEvents:
    """Reads keys and publishes their events.

    Any thread may use it, and it never waits for a bus.
    """

    def __init__(
        self, topic: str, board: Board, registry: DisplayRegistry, publish: Publish
    ) -> None:
        self._topic = topic
        self._board = board
        self._registry = registry
        self._publish = publish
        self._log_throttle = LogThrottle(board.clock)
        self._readers: Mapping[str, tuple[DisplayConfig, list[Reader]]] = {}
        self._changing = threading.Lock()
        self._in_order = threading.Lock()

    @property
    def alive(self) -> bool:
        """Whether every key is being read."""
        return all(reader.alive for _, readers in self._readers.values() for reader in readers)

    def start(self, displays: Iterable[DisplayConfig]) -> None:
        """Read the keys of these displays, and no longer those of others."""
        wanted = {display.id: display for display in displays}
        with self._changing:
            before = self._readers
            kept = {name: each for name, each in before.items() if each[0] is wanted.get(name)}
            # Set this first, so that `alive` ignores the readers that are about to close.
            self._readers = kept
            for name in before.keys() - kept.keys():
                for reader in before[name][1]:
                    reader.close()
            self._readers = {
                name: kept.get(name) or (display, self._read(display))
                for name, display in wanted.items()
            }

    def stop(self) -> None:
        """Stop reading keys."""
        self.start(())

    def on_gesture(self, name: str, gesture: Gesture) -> None:
        """Handle a gesture on a physical key or a touchscreen."""
        if gesture.kind not in (GestureKind.ACT, GestureKind.REPEAT, GestureKind.TOUCH):
            event = reports.key(gesture.key, gesture.kind.name.lower())
            self._publish(f"{self._topic}/{name}/key", event)
        elif worker := self._registry.workers.get(name):
            press = Press(gesture.key, "key", gesture.kind is GestureKind.REPEAT)
            self.apply(worker.display, Touch(*gesture.stroke, "key") if gesture.stroke else press)
            worker.wake()

    def apply(self, display: Display, command: Command) -> str | None:
        """Carry out a command, and publish any choice or answer that it causes."""
        try:
            return display.apply(command)
        finally:
            self.publish_replies(display)

    def publish_replies(self, display: Display) -> None:
        """Publish the display's pending choices and answers."""
        with self._in_order:
            for leaf, payload in map(reports.reply, display.replies()):
                self._publish(f"{self._topic}/{display.capabilities.config.id}/{leaf}", payload)

    def _read(self, display: DisplayConfig) -> list[Reader]:
        on_gesture, failed = partial(self.on_gesture, display.id), partial(self._failed, display.id)
        return [
            Reader(self._board, each, on_gesture, failed) for each in sources(self._board, display)
        ]

    def _failed(self, name: str, error: DeviceError) -> None:
        if self._log_throttle.should_log(f"{name} {error}"):
            _LOGGER.error("%s: its keys cannot be read, and are tried again: %s", name, error)
