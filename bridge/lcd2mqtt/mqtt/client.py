"""Keeps connecting to the broker, and reports why each session ended."""

import ssl
import threading
from collections.abc import Callable
from functools import cache

from lcd2mqtt.common.clock import Clock, SystemClock
from lcd2mqtt.common.errors import BrokerError, ConfigError
from lcd2mqtt.config.model import MqttConfig, TlsConfig
from lcd2mqtt.mqtt.diagnosis import ConnectionHistory
from lcd2mqtt.mqtt.session import Identity, Listener, Session

_DISCONNECT_SECONDS = 2.0

# Returns the broker's current address. It raises `BrokerError` to try later, or `ConfigError` to
# give up.
Locate = Callable[[], MqttConfig]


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
    """Keeps one subscription alive. `locate` looks the broker up again before each session."""

    def __init__(
        self,
        config: MqttConfig,
        identity: Identity,
        listener: Listener,
        *,
        clock: Clock | None = None,
        locate: Locate | None = None,
    ) -> None:
        self.broker = "the broker" if locate else _address(config)
        self.failure: ConfigError | None = None  # why it has given up
        self._identity = identity
        self._listener = listener
        self._clock = clock or SystemClock()
        self._locate = locate or (lambda: config)
        self._tls = cache(tls_context)
        if config.tls is not None:
            self._tls(config.tls)  # a wrong file is reported at once
        self._session: Session | None = None
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="connector", daemon=True)

    @property
    def alive(self) -> bool:
        """Whether it is still trying."""
        return self._thread.is_alive()

    def start(self) -> None:
        """Begin connecting, and return at once."""
        self._thread.start()

    def publish(self, topic: str, payload: str | bytes, *, retain: bool = False) -> None:
        """Send a message, or drop it if there is no connection."""
        if (session := self._session) is not None:
            session.publish(topic, payload, retain=retain)

    def stop(self) -> None:
        """Publish the last will and disconnect. A dead network cannot delay this for long."""
        self._stopping.set()
        if (session := self._session) is not None:
            session.close(_DISCONNECT_SECONDS)

    def _run(self) -> None:
        history = ConnectionHistory()
        while not self._stopping.is_set():
            try:
                config = self._locate()
                tls = None if config.tls is None else self._tls(config.tls)
            except BrokerError as error:
                cause, wait = str(error), history.pause()
            except ConfigError as error:
                self.failure = error
                self._listener.disconnected(str(error))
                return
            else:
                self.broker = _address(config)
                self._session = Session(config, tls, self._identity, self._listener, self._clock)
                cause, wait = history.explain(config, self._session.run(self._stopping))
            if not self._stopping.is_set():
                self._listener.disconnected(cause)
                self._stopping.wait(wait)


def _address(config: MqttConfig) -> str:
    return f"{config.host}:{config.port}"
