"""One connection to the broker.

Everything uses QoS 0 in a clean session, for three reasons. All state is sent again at each
connect. A broker drops the newest messages when a QoS 1 queue is full. Some brokers accept only QoS
0.

A broker's ACL can refuse the subscription, or accept it and deliver nothing. Such a session is
called "deaf" here. The second case shows only because the bridge's own status does not come back. A
deaf session publishes `offline`, and subscribes again until a message arrives.
"""

import contextlib
import logging
import socket
import ssl
import threading
from dataclasses import dataclass
from typing import Any, Protocol

from paho.mqtt.client import MQTTMessage, topic_matches_sub
from paho.mqtt.reasoncodes import ReasonCode

from lcd2mqtt.common.clock import Clock
from lcd2mqtt.config.model import MqttConfig
from lcd2mqtt.mqtt import diagnosis
from lcd2mqtt.mqtt.size_guard import GuardedClient

_LOGGER = logging.getLogger(__name__)
_KEEPALIVE = 30
_ECHO_SECONDS = 5.0


class Listener(Protocol):
    """Receives a connection's events, from one network thread at a time."""

    def connected(self) -> None:
        """Handle the broker's acceptance of the login and the subscription."""

    def disconnected(self, cause: str) -> None:
        """Handle a failed attempt, a lost connection, or a subscription that delivers nothing."""

    def received(self, topic: str, payload: bytes, *, retained: bool) -> None:
        """Handle a message."""


@dataclass(frozen=True, slots=True)
class Identity:
    """A client's id, subscription and last will.

    A client with a `will` must publish on the will's topic once it is connected.
    """

    client_id: str
    subscription: str
    will: tuple[str, str] | None = None
    more_topics: tuple[str, ...] = ()  # which it also listens to, if the broker allows


class Session:
    """One connection. Any thread may publish or close, and one thread calls `run`."""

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
        self._more: dict[int | None, str] = {}  # the further topics, by their request's id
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
        if stopping.is_set():  # `close` was called before there was a socket to close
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
        """Send a message, or drop it while there is no working subscription."""
        if self._serving:
            self._paho.publish(topic, payload, retain=retain)

    def close(self, timeout: float) -> None:
        """Publish the last will and disconnect."""
        accepted = self._accepted_at is not None
        if accepted:
            self._publish_will()
        self._serving = False
        self._paho.disconnect()
        if accepted:
            self._over.wait(timeout)

    def _publish_will(self) -> None:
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
            for topic in self._identity.more_topics:
                if not topic_matches_sub(self._identity.subscription, topic):
                    self._more[self._paho.subscribe(topic)[1]] = topic

    def _on_subscribe(
        self, _client: object, _data: object, request: int, reasons: list[ReasonCode], _: object
    ) -> None:
        if (topic := self._more.pop(request, None)) is not None:
            if reasons[0].is_failure:
                _LOGGER.warning("the broker's ACL does not let this user read %s", topic)
        elif reasons[0].is_failure:
            self._go_deaf(diagnosis.forbidden(self._identity.subscription))
        elif self._deaf and self._identity.will is not None:
            self._publish_will()  # if this message comes back, the subscription works again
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
        if topic not in self._identity.more_topics:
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
        if self._heard:  # the ACL lets some commands through, so keep the session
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
