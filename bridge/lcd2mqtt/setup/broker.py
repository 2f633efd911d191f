"""Tests the broker once, with the bridge's own client."""

import secrets
import threading

from lcd2mqtt.common.errors import BrokerError
from lcd2mqtt.config import Config
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.mqtt import reports
from lcd2mqtt.mqtt.client import Client
from lcd2mqtt.mqtt.session import Identity

_TIMEOUT_SECONDS = 8.0  # longer than paho's connect timeout, whose error says more


class _Trial:
    """Sends a message and waits for it to return, since a broker's ACL drops messages silently.

    It asks the same of the broker as a bridge does: a similar client id, a retained will, and a
    message as long as `info`.
    """

    def __init__(self, config: Config) -> None:
        self.failure: str | None = (
            "it does not answer; check that mqtt.port is a plain MQTT port, not one for websockets"
        )
        self.bridge_online = False
        self.over = threading.Event()
        self._topic = config.topic
        name = f"check-{secrets.token_hex(4)}"
        # A running bridge treats this topic as one of its own replies, and ignores it.
        self._echo = f"{config.topic}/check/preview/{name}/text"
        self._info = reports.info(map(Capabilities.of, config.displays))
        identity = Identity(f"{config.client_id}-{name}", f"{config.topic}/#", (self._echo, ""))
        self.client = Client(config.mqtt, identity, self)

    def connected(self) -> None:
        self.failure = f"its ACL must let this user read and write {self._topic}/#"
        self.client.publish(self._echo, self._info)

    def disconnected(self, cause: str) -> None:
        self._end(cause)

    def received(self, topic: str, payload: bytes, *, retained: bool) -> None:
        if topic == f"{self._topic}/status":
            self.bridge_online = payload == b"online"
        elif topic == self._echo:
            self._end(None)

    def _end(self, failure: str | None) -> None:
        if not self.over.is_set():
            self.failure = failure
            self.over.set()


def try_broker(config: Config) -> bool:
    """Return whether a bridge with this id is online. On failure, raise with cause and remedy."""
    trial = _Trial(config)
    trial.client.start()
    trial.over.wait(_TIMEOUT_SECONDS)
    trial.client.stop()
    if trial.failure is not None:
        raise BrokerError(trial.failure)
    return trial.bridge_online
