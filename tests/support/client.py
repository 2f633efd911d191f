"""An MQTT client that publishes, and remembers all that it hears."""

import json
import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Self

from paho.mqtt import client as paho
from paho.mqtt.enums import CallbackAPIVersion

from tests.support.mosquitto import Mosquitto
from tests.support.process import TIMEOUT


@dataclass(frozen=True)
class Message:
    topic: str
    payload: bytes
    retained: bool

    @property
    def text(self) -> str:
        return self.payload.decode(errors="replace")

    @property
    def json(self) -> Any:
        return json.loads(self.payload)


class Client:
    """Subscribed once it is entered, and again after the broker restarts."""

    def __init__(
        self,
        broker: Mosquitto,
        *,
        username: str | None = None,
        password: str | None = None,
        subscribe: str = "#",
    ) -> None:
        self._broker = broker
        self._subscription = subscribe
        self._messages: list[Message] = []
        self._subscribed = False
        self._changed = threading.Condition()
        self._client = paho.Client(CallbackAPIVersion.VERSION2)
        self._client.username_pw_set(username, password)
        self._client.reconnect_delay_set(1, 1)
        if files := broker.certificates:
            self._client.tls_set(str(files.ca_file), str(files.cert_file), str(files.key_file))
        self._client.on_connect = self._on_connect
        self._client.on_subscribe = lambda *_: self._set_subscribed(True)
        self._client.on_disconnect = lambda *_: self._set_subscribed(False)
        self._client.on_message = self._on_message

    def __enter__(self) -> Self:
        self._client.connect(self._broker.host, self._broker.port)
        self._client.loop_start()
        try:
            self.wait_until_subscribed()
        except TimeoutError:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self._client.disconnect()
        self._client.loop_stop()

    def publish(
        self, topic: str, payload: str | bytes | Mapping[str, Any] = b"", *, retain: bool = False
    ) -> None:
        """Return once the broker has the message. A mapping is sent as JSON."""
        data = json.dumps(payload) if isinstance(payload, Mapping) else payload
        self._broker.sent_by_tests.add((topic, data.encode() if isinstance(data, str) else data))
        self.wait_until_subscribed()
        sent = self._client.publish(topic, data, qos=1, retain=retain)
        sent.wait_for_publish(TIMEOUT)
        if not sent.is_published():
            raise TimeoutError(f"The broker did not take the message on {topic}")

    def messages(self, topic: str = "#") -> list[Message]:
        """Return what was heard on a topic or wildcard since `clear`, oldest first."""
        with self._changed:
            return [each for each in self._messages if paho.topic_matches_sub(topic, each.topic)]

    def clear(self) -> None:
        """Forget what was heard, so that only a new message satisfies `wait_for`."""
        with self._changed:
            self._messages.clear()

    def wait_for(
        self,
        topic: str,
        predicate: Callable[[Message], object] | str | None = None,
        *,
        timeout: float = TIMEOUT,
    ) -> Message:
        """Return the newest message since `clear` that fits the predicate, or has that text."""

        def wanted(message: Message) -> object:
            if isinstance(predicate, str):
                return message.text == predicate
            return predicate is None or predicate(message)

        with self._changed:
            found = self._changed.wait_for(
                lambda: next(filter(wanted, reversed(self.messages(topic))), None), timeout
            )
        if found is None:
            raise TimeoutError(
                f"No such message on {topic}; the last were {self.messages(topic)[-5:]}"
            )
        return found

    def wait_until_subscribed(self) -> None:
        with self._changed:
            if not self._changed.wait_for(lambda: self._subscribed, TIMEOUT):
                raise TimeoutError(f"Not subscribed. The broker's log:\n{self._broker.log}")

    def _on_connect(self, *_: object) -> None:
        self._client.subscribe(self._subscription)

    def _set_subscribed(self, subscribed: bool) -> None:
        with self._changed:
            self._subscribed = subscribed
            self._changed.notify_all()

    def _on_message(self, _client: paho.Client, _data: object, message: paho.MQTTMessage) -> None:
        with self._changed:
            self._messages.append(
                Message(message.topic, bytes(message.payload), bool(message.retain))
            )
            self._changed.notify_all()
