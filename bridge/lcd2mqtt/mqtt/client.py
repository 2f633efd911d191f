"""The connection to the broker: paho, set up to keep trying and to say why it fails.

Everything travels at QoS 0 in a clean session. All that matters is sent again at each connect,
and a broker drops the newest messages, the ones that count, once a QoS 1 queue is full.
"""

import contextlib
import logging
import socket
import ssl
import sys
import threading
from typing import Any, Protocol

from paho.mqtt import client as paho
from paho.mqtt.enums import CallbackAPIVersion
from paho.mqtt.reasoncodes import ReasonCode

from lcd2mqtt.config.model import MqttConfig, TlsConfig
from lcd2mqtt.errors import ConfigError
from lcd2mqtt.mqtt import trouble
from lcd2mqtt.mqtt.reading import Paho

_KEEPALIVE = 30
_LONGEST_RETRY = 10
_GOODBYE_SECONDS = 2.0


class Listener(Protocol):
    """Called on the network thread."""

    def connected(self) -> None:
        """Take note that the broker has accepted the login and the subscription."""

    def disconnected(self, cause: str) -> None:
        """Take note that an attempt failed, or that the connection was lost."""

    def received(self, topic: str, payload: bytes, *, retained: bool) -> None:
        """Take a message."""


def tls_context(tls: TlsConfig) -> ssl.SSLContext:
    """Load the certificates, naming the key whose file is wrong."""
    key = "ca_file"
    try:
        context = ssl.create_default_context(cafile=tls.ca_file)
        # Python 3.13 turns this on, and it rejects the home-made authorities of most brokers.
        context.verify_flags &= ~ssl.VERIFY_X509_STRICT
        if tls.cert_file is not None:
            key = "cert_file or key_file"
            context.load_cert_chain(tls.cert_file, tls.key_file, password="")
    except ssl.SSLError:
        cause = "expected PEM, and for a key one that fits the certificate and has no passphrase"
        raise ConfigError(f"mqtt.tls.{key}: {cause}") from None
    except OSError as error:
        raise ConfigError(f"mqtt.tls.{key} cannot be read: {error.strerror}") from None
    return context


class Client:
    """One subscription, renewed at each connect."""

    def __init__(
        self,
        config: MqttConfig,
        client_id: str,
        subscription: str,
        listener: Listener,
        will: tuple[str, str] | None = None,
    ) -> None:
        self._config = config
        self._subscription = subscription
        self._listener = listener
        self._will = will
        self._accepted = False
        self._refusal: str | None = None
        self._stopping = False
        self._closed = threading.Event()
        self._paho = client = Paho(CallbackAPIVersion.VERSION2, client_id)
        if config.username:
            client.username_pw_set(config.username, config.password)
        if config.tls is not None:
            client.tls_set_context(tls_context(config.tls))
        if will is not None:
            client.will_set(*will, qos=1, retain=True)
        client.reconnect_delay_set(1, _LONGEST_RETRY)
        client.on_socket_open = self._on_socket_open
        client.on_connect = self._on_connect
        client.on_connect_fail = self._on_connect_fail
        client.on_subscribe = self._on_subscribe
        client.on_message = self._on_message
        client.on_disconnect = self._on_disconnect
        self._thread: threading.Thread | None = None

    @property
    def alive(self) -> bool:
        """Whether the network thread still runs."""
        return self._thread is not None and self._thread.is_alive()

    def start(self) -> None:
        """Begin connecting, and return at once."""
        self._paho.connect_async(self._config.host, self._config.port, _KEEPALIVE)
        self._paho.loop_start()
        self._thread = self._paho._thread

    def publish(self, topic: str, payload: str | bytes, *, retain: bool = False) -> None:
        """Send a message, or drop it if there is no connection."""
        if self._accepted:
            self._paho.publish(topic, payload, retain=retain)

    def stop(self) -> None:
        """Say what the will would, and leave. A dead network cannot hold this up for long."""
        self._stopping = True
        connected = self._accepted
        if self._will is not None:
            self.publish(*self._will, retain=True)
        self._paho.disconnect()
        if connected:
            self._closed.wait(_GOODBYE_SECONDS)

    def _on_socket_open(self, _client: object, _data: object, sock: Any) -> None:
        self._paho.forget_connection()
        self._refusal = None
        with contextlib.suppress(OSError):
            sock.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def _on_connect(
        self, _client: object, _data: object, _flags: object, reason: ReasonCode, _more: object
    ) -> None:
        if reason.is_failure:
            self._refusal = trouble.refused(self._config, reason)
        else:
            self._accepted = True
            self._paho.subscribe(self._subscription)

    def _on_subscribe(
        self, _client: object, _data: object, _id: int, reasons: list[ReasonCode], _more: object
    ) -> None:
        if reasons[0].is_failure:
            self._listener.disconnected(f"the broker's ACL forbids reading {self._subscription}")
        else:
            self._listener.connected()

    def _on_connect_fail(self, _client: object, _data: object) -> None:
        # paho passes no cause, but calls this while it handles the exception.
        self._listener.disconnected(trouble.unreachable(self._config, sys.exception()))

    def _on_message(self, _client: object, _data: object, message: paho.MQTTMessage) -> None:
        try:
            topic = message.topic
        except UnicodeDecodeError:
            logging.getLogger(__name__).debug("ignored a message whose topic is not UTF-8")
        else:
            self._listener.received(topic, bytes(message.payload), retained=message.retain)

    def _on_disconnect(self, *_: object) -> None:
        was_accepted, self._accepted = self._accepted, False
        if self._stopping:
            self._closed.set()
        elif was_accepted:
            self._listener.disconnected(
                "the connection was lost; if this keeps happening, check that no other bridge "
                "has the same bridge.id"
            )
        else:
            self._listener.disconnected(
                self._refusal or trouble.unreachable(self._config, self._paho.read_error)
            )
