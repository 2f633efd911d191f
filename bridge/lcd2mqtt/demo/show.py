"""The demo's publisher. It reaches the displays through the broker, like any other client."""

import json
import threading
from contextlib import suppress
from itertools import count

from lcd2mqtt.common.clock import SystemClock
from lcd2mqtt.config import Config
from lcd2mqtt.demo.menu import Home
from lcd2mqtt.demo.screens import DOORBELL, screens
from lcd2mqtt.mqtt.client import Client
from lcd2mqtt.mqtt.session import Identity

_BEAT_SECONDS = 2.0
_PAGE_SECONDS = 4
_BEATS_PER_RING = 24
_FIRST_RING = 16  # by then every page has had its turn


class Show:
    """Keeps the pages' values moving, and rings the doorbell now and then."""

    def __init__(self, config: Config) -> None:
        self._topics = [f"{config.topic}/{display.id}" for display in config.displays]
        self._client = Client(config.mqtt, Identity("", f"{config.topic}/+/+"), self)
        self._home = Home()
        # For each display, whether the user has sent content of their own.
        self._taken: dict[str, bool] = {}
        self._heard = threading.Event()
        self._done = threading.Event()

    def __enter__(self) -> None:
        self._client.start()
        threading.Thread(target=self._perform, name="show", daemon=True).start()

    def __exit__(self, *_: object) -> None:
        self._done.set()
        self._client.stop()

    def connected(self) -> None:
        """Do nothing: the show starts at the bridge's first report."""

    def disconnected(self, cause: str) -> None:
        """Do nothing: the bridge logs the cause."""

    def received(self, topic: str, payload: bytes, *, retained: bool) -> None:
        """Track each display's state, and apply its menu choices."""
        with suppress(ValueError, KeyError, TypeError):
            if topic.endswith("/chosen") and not retained and self._home.take(json.loads(payload)):
                self._send_menu()
            if not topic.endswith("/state"):
                return
            state = json.loads(payload)
            taken = state["text"] or state["image"] or state["held_page"]
            self._taken[topic.removesuffix("/state")] = bool(taken)
            self._heard.set()

    def _send_menu(self) -> None:
        for topic in self._topics:
            self._client.publish(f"{topic}/menu/set", self._home.menu())

    def _perform(self) -> None:
        self._heard.wait()
        self._send_menu()
        for beat in count():
            now = SystemClock().now()
            for topic in self._topics:
                for order, (name, blocks) in enumerate(screens(now).items()):
                    page = {"blocks": blocks, "order": order, "duration": _PAGE_SECONDS}
                    self._client.publish(f"{topic}/page/{name}/set", json.dumps(page))
                if beat % _BEATS_PER_RING == _FIRST_RING and not self._taken.get(topic):
                    self._client.publish(f"{topic}/notify", json.dumps(DOORBELL))
            if self._done.wait(_BEAT_SECONDS):
                return
