"""Sends one message to a running bridge, and finds out whether the bridge took it."""

import json
import math
import queue
import secrets
import time
from collections.abc import Callable
from types import TracebackType
from typing import Any, Self

from lcd2mqtt.common.errors import BrokerError, Lcd2MqttError, PayloadError, nearest
from lcd2mqtt.common.text import one_line
from lcd2mqtt.config.model import Config
from lcd2mqtt.mqtt.client import Client
from lcd2mqtt.mqtt.session import Identity

_TIMEOUT_SECONDS = 8.0  # longer than paho's connect timeout, whose error says more


class Sender:
    """A short connection to the broker. Use it in a `with` statement."""

    def __init__(self, config: Config) -> None:
        self.id = f"send-{secrets.token_hex(4)}"
        self._config = config
        self._messages: queue.SimpleQueue[tuple[str, bytes] | BrokerError] = queue.SimpleQueue()
        self._latest: dict[str, bytes] = {}
        self._answers: dict[tuple[str, str], object] = {}  # by their topic and id
        identity = Identity(f"{config.client_id}-{self.id}", f"{config.topic}/#")
        self._client = Client(config.mqtt, identity, self)
        # A bridge treats this topic as one of its own replies, and ignores it.
        self._echo = f"check/preview/{self.id}/text"

    def __enter__(self) -> Self:
        self._client.start()
        return self

    def __exit__(self, kind: object, error: object, trace: TracebackType | None) -> None:
        self._client.stop()

    def connected(self) -> None:
        """Send an echo. When it is back, so are all retained messages."""
        self.publish(self._echo, "")

    def disconnected(self, cause: str) -> None:
        """End the wait with an error."""
        self._messages.put(BrokerError(f"broker {self._client.broker}: {cause}"))

    def received(self, topic: str, payload: bytes, *, retained: bool) -> None:
        """Pass a message to the thread that waits."""
        self._messages.put((topic[len(self._config.topic) + 1 :], payload))

    def publish(self, topic: str, payload: str) -> None:
        """Send a message under the bridge's topic."""
        self._client.publish(f"{self._config.topic}/{topic}", payload)

    def find(self, display: str | None) -> str:
        """Return this display, or the bridge's first, if it is online."""
        config = self._config
        cure = f"check its port, and that its ACL lets this user read and write {config.topic}/#"
        self._wait(lambda topic, _: topic == self._echo, f"the broker does not answer; {cure}")
        if self._latest.get("status") != b"online":
            raise Lcd2MqttError(f"the bridge '{config.bridge_id}' is not running")
        displays = _object(self._latest.get("info")).get("displays")
        if not isinstance(displays, dict) or not displays:
            raise Lcd2MqttError(f"the bridge '{config.bridge_id}' has no display")
        name: str = display.strip().lower() if display else next(iter(displays))
        if name not in displays:
            raise Lcd2MqttError(f"there is no display '{name}'; {nearest(name, displays)}")
        if not self._is_online(name):
            self._wait(lambda *_: self._is_online(name), f"display '{name}' does not start")
        return name

    def _is_online(self, display: str) -> bool:
        """Return False while a display is starting. Raise if it has failed."""
        if self._latest.get(f"{display}/status") == b"online":
            return True
        if cause := _object(self._latest.get(f"{display}/health")).get("error"):
            raise Lcd2MqttError(f"display '{display}' is offline: {one_line(str(cause))}")
        return False

    def send(self, display: str, topic: str, payload: str) -> None:
        """Send a message to a display. Raise `PayloadError` if the bridge refuses it."""

        def is_done(seen: str, answer: bytes) -> bool:
            error = _object(answer) if seen == f"{display}/error" else {}
            if error.get("topic") == f"{self._config.topic}/{display}/{topic}":
                raise PayloadError(f"the bridge refused it: {one_line(str(error.get('error')))}")
            return seen == f"{display}/preview/{self.id}/text"

        # The bridge answers a preview only after all earlier messages, so that is the receipt.
        self.publish(f"{display}/{topic}", payload)
        self.publish(f"{display}/preview/get", json.dumps({"id": self.id, "content": ""}))
        self._wait(is_done, "the bridge does not answer")

    def answer(self, display: str, question: str) -> str | None:
        """Wait until a question ends, and return the answer if there was one."""
        ending = f"{display}/answer", question

        def has_ended(*_: object) -> bool:
            if ending not in self._answers and self._latest.get("status") != b"online":
                raise Lcd2MqttError("the bridge stopped before there was an answer")
            return ending in self._answers

        if not has_ended():
            self._wait(has_ended, "", math.inf)
        return None if self._answers[ending] is None else str(self._answers[ending])

    def _wait(
        self, ends: Callable[[str, bytes], bool], failure: str, seconds: float = _TIMEOUT_SECONDS
    ) -> None:
        deadline = time.monotonic() + seconds
        while (left := deadline - time.monotonic()) > 0:
            try:
                message = self._messages.get(timeout=min(left, _TIMEOUT_SECONDS))
            except queue.Empty:
                continue
            if isinstance(message, BrokerError):
                raise message
            topic, payload = message
            if topic.endswith(("status", "info", "health")):
                self._latest[topic] = payload
            elif topic.endswith("/answer"):
                ending = _object(payload)
                self._answers[topic, str(ending.get("id"))] = ending.get("answer")
            if ends(topic, payload):
                return
        raise BrokerError(failure)


def _object(payload: bytes | None) -> dict[str, Any]:
    try:
        found = json.loads(payload or b"")
    except (ValueError, RecursionError):
        return {}
    return found if isinstance(found, dict) else {}
