"""One connection to the broker, from its first byte to its last.

Everything travels at QoS 0 in a clean session. All that matters is sent again at each connect, a
broker drops the newest messages once a QoS 1 queue is full, and some take no other QoS.

A broker's ACL can make a connection deaf: it refuses the subscription, or it grants that and
delivers nothing. The second shows only in that our own status does not come back. A deaf session
says `offline`, and asks again until something arrives.
"""

import contextlib
import logging
import socket
import ssl
import threading
from dataclasses import dataclass
from typing import Any, Protocol

from paho.mqtt.client import MQTTMessage
from paho.mqtt.reasoncodes import ReasonCode

from lcd2mqtt.common.clock import Clock
from lcd2mqtt.config.model import MqttConfig
from lcd2mqtt.mqtt import diagnosis
from lcd2mqtt.mqtt.size_guard import GuardedClient

_LOGGER = logging.getLogger(__name__)
_KEEPALIVE = 30
_ECHO_SECONDS = 5.0


class Listener(Protocol):
    """Called by one network thread at a time."""

    def connected(self) -> None:
        """Take note that the broker has accepted the login and the subscription."""

    def disconnected(self, cause: str) -> None:
        """Take note that an attempt failed, or that the connection was lost or is deaf."""

    def received(self, topic: str, payload: bytes, *, retained: bool) -> None:
        """Take a message."""


@dataclass(frozen=True, slots=True)
class Identity:
    """Who a client is. One with a retained `will` must publish on its topic once connected."""

    client_id: str
    subscription: str
    will: tuple[str, str] | None = None


class Session:
    """Any thread may publish or close; one calls `run`."""

    def __init__(
        self,
        config: MqttConfig,
        tls: ssl.SSLContext | None,
        identity: Identity,
        listener: Listener,
        clock: Clock,
    ) -> None:
        self._config = config
        self._identity = identity
        self._listener = listener
        self._clock = clock
        self._accepted_at: float | None = None
        self._refusal: str | None = None
        self._timed_out = False
        self._serving = self._deaf = self._heard = False
        self._echo_due: float | None = None
        self._over = threading.Event()
        self._paho = client = GuardedClient(identity.client_id)
        if config.username:
            client.username_pw_set(config.username, config.password)
        if tls is not None:
            client.tls_set_context(tls)
        if identity.will is not None:
            client.will_set(*identity.will, retain=True)
        client.on_socket_open = self._on_socket_open
        client.on_connect = self._on_connect
        client.on_subscribe = self._on_subscribe
        client.on_message = self._on_message
        client.on_disconnect = self._on_disconnect
        client.on_turn = self._on_turn

    def run(self, stopping: threading.Event) -> diagnosis.SessionEnd:
        """Connect, serve for as long as that lasts, and return how it ended."""
        try:
            self._paho.connect(self._config.host, self._config.port, _KEEPALIVE)
        except OSError as error:
            return diagnosis.SessionEnd(error=error)
        if stopping.is_set():  # while there was no socket for `close` to end
            self._paho.disconnect()
        self._paho.serve()
        self._serving = False
        self._over.set()
        since = self._accepted_at
        return diagnosis.SessionEnd(
            TimeoutError() if self._timed_out else self._paho.read_error,
            self._refusal,
            None if since is None else self._clock.monotonic() - since,
        )

    def publish(self, topic: str, payload: str | bytes, *, retain: bool = False) -> None:
        """Send a message, or drop it while the broker would send nothing back."""
        if self._serving:
            self._paho.publish(topic, payload, retain=retain)

    def close(self, patience: float) -> None:
        """Say what the will would, and leave."""
        accepted = self._accepted_at is not None
        if accepted:
            self._say_will()
        self._serving = False
        self._paho.disconnect()
        if accepted:
            self._over.wait(patience)

    def _say_will(self) -> None:
        if self._identity.will is not None:
            self._paho.publish(*self._identity.will, retain=True)

    def _on_socket_open(self, _client: object, _data: object, sock: Any) -> None:
        with contextlib.suppress(OSError):
            sock.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def _on_connect(
        self, _client: object, _data: object, _flags: object, reason: ReasonCode, _more: object
    ) -> None:
        if reason.is_failure:
            self._refusal = diagnosis.refused(self._config, reason)
        else:
            self._accepted_at = self._clock.monotonic()
            self._paho.subscribe(self._identity.subscription)

    def _on_subscribe(
        self, _client: object, _data: object, _id: int, reasons: list[ReasonCode], _more: object
    ) -> None:
        if reasons[0].is_failure:
            self._go_deaf(diagnosis.forbidden(self._identity.subscription))
        elif self._deaf and self._identity.will is not None:
            self._say_will()  # if it comes back, all is well
        else:
            self._serve()
            if self._identity.will is not None:
                self._echo_due = self._clock.monotonic() + _ECHO_SECONDS

    def _on_message(self, _client: object, _data: object, message: MQTTMessage) -> None:
        try:
            topic = message.topic
        except UnicodeDecodeError:
            _LOGGER.debug("ignored a message whose topic is not UTF-8")
            return
        self._heard = True
        if self._deaf:
            self._serve()
        if self._identity.will and topic == self._identity.will[0] and not message.retain:
            self._echo_due = None
        self._listener.received(topic, bytes(message.payload), retained=message.retain)

    def _on_turn(self) -> None:
        if self._echo_due is None or self._clock.monotonic() < self._echo_due:
            return
        subscription = self._identity.subscription
        if self._heard:  # the ACL lets some commands through, which is worth keeping
            self._echo_due = None
            _LOGGER.warning("%s", diagnosis.no_echo(subscription))
            return
        if self._deaf:
            self._echo_due = self._clock.monotonic() + _ECHO_SECONDS
        else:
            self._go_deaf(diagnosis.no_echo(subscription))
        self._paho.subscribe(subscription)

    def _on_disconnect(
        self, _client: object, _data: object, _flags: object, reason: ReasonCode, _more: object
    ) -> None:
        self._timed_out |= str(reason) == "Keep alive timeout"
        self._paho.loop_stop()

    def _serve(self) -> None:
        self._serving, self._deaf, self._echo_due = True, False, None
        self._listener.connected()

    def _go_deaf(self, cause: str) -> None:
        self._serving, self._deaf = False, True
        self._echo_due = self._clock.monotonic() + _ECHO_SECONDS
        self._listener.disconnected(cause)
