"""Why a broker could not be reached, in words that say what to change."""

import errno
import socket
import ssl
from dataclasses import dataclass

from paho.mqtt.reasoncodes import ReasonCode

from lcd2mqtt.config.model import MqttConfig

_LOGIN_REFUSED = ("Bad user name or password", "Not authorized")
_WRONG_NAME = (62, 64)  # OpenSSL's codes for a certificate of another host name or address
_OUT_OF_DATE = (9, 10)
_NO_ROUTE = (errno.ETIMEDOUT, errno.EHOSTUNREACH, errno.ENETUNREACH, errno.ENETDOWN)
_NO_WEBSOCKETS = "if it is a websockets port, choose the plain MQTT one"
_LONGEST_PAUSE = 10
# A broker closes a connection when another client connects with the same id. Two such bridges each
# wait longer and longer, until one stays connected and resets its count. The other retries rarely.
_SHORT_SESSION_SECONDS = 10.0
_DUPLICATE_ID_PAUSES = (1, 1, 4, 15, 60, 300)
_DUPLICATE_ID_AFTER = 3


@dataclass(frozen=True, slots=True)
class SessionEnd:
    """How a session ended. `lasted` is its length in seconds, or None if it was never accepted."""

    error: OSError | None = None
    refusal: str | None = None
    lasted: float | None = None


class ConnectionHistory:
    """Explains why a session ended, taking the earlier sessions into account."""

    def __init__(self) -> None:
        self._failures = 0
        self._short_sessions = 0
        self._fell_silent = False

    def pause(self) -> float:
        """Count a failed attempt, and return the seconds until the next."""
        self._failures += 1
        self._short_sessions = 0
        return min(1 << min(self._failures - 1, 8), _LONGEST_PAUSE)

    def explain(self, config: MqttConfig, ending: SessionEnd) -> tuple[str, float]:
        """Return the cause, and the seconds until the next attempt."""
        silent = _is_silence(ending.error)
        if ending.lasted is not None:
            self._failures, self._fell_silent = 0, silent
        if silent and self._fell_silent:
            return "the broker stopped answering; check it, and the network", self.pause()
        if ending.lasted is None:
            return ending.refusal or _unreachable(config, ending.error), self.pause()
        self._short_sessions = (
            self._short_sessions + 1 if ending.lasted < _SHORT_SESSION_SECONDS else 0
        )
        if self._short_sessions < _DUPLICATE_ID_AFTER:
            return "the connection was lost", 1
        return (
            "the broker keeps closing the connection, as it does when two bridges have one "
            "bridge.id; give each its own. Until then this one tries less often",
            _DUPLICATE_ID_PAUSES[min(self._short_sessions, len(_DUPLICATE_ID_PAUSES)) - 1],
        )


def forbidden(subscription: str) -> str:
    """Explain a refused subscription."""
    return f"the broker's ACL forbids reading {subscription}"


def no_echo(subscription: str) -> str:
    """Explain a subscription that brings nothing."""
    return (
        "the bridge's own status never came back; the broker's ACL must let this user "
        f"read and write {subscription}"
    )


def _is_silence(error: OSError | None) -> bool:
    if error is None or isinstance(error, ssl.SSLError):
        return False
    return isinstance(error, TimeoutError | socket.gaierror) or error.errno in _NO_ROUTE


def _unreachable(config: MqttConfig, error: BaseException | None) -> str:
    """Explain a connection that failed, or ended before the broker had answered."""
    if isinstance(error, ssl.SSLCertVerificationError):
        if error.verify_code in _WRONG_NAME:
            remedy = "set mqtt.host to a name that the certificate has"
        elif error.verify_code in _OUT_OF_DATE:
            remedy = "check this computer's date, or renew the certificate"
        else:
            remedy = "set mqtt.tls.ca_file to the authority that signed it"
        return f"the broker's certificate is not trusted ({error.verify_message}); {remedy}"
    if isinstance(error, ssl.SSLError) and "ALERT" in (reason := error.reason or ""):
        if "CERTIFICATE" in reason or "UNKNOWN_CA" in reason:
            return f"the broker refused the client certificate ({reason}); {_client_remedy(config)}"
        return f"the broker refused the TLS handshake ({reason}); {_client_remedy(config)}"
    if isinstance(error, socket.gaierror):
        return "the name cannot be resolved; check mqtt.host"
    if isinstance(error, ConnectionRefusedError):
        return "nothing listens there; check mqtt.host and mqtt.port, and that the broker runs"
    if isinstance(error, TimeoutError):
        return f"no answer; check mqtt.host, mqtt.port and the network; {_NO_WEBSOCKETS}"
    if isinstance(error, OSError) and not isinstance(error, ssl.SSLError | ConnectionError):
        return f"{error.strerror or error}; check the network"
    if config.tls is None:
        return (
            "the broker hung up without an answer; if that port takes TLS, set mqtt.tls; "
            f"{_NO_WEBSOCKETS}; and the broker must allow retained messages"
        )
    return (
        "the broker hung up during TLS; check that mqtt.port is its TLS port, and if it wants "
        f"a client certificate, {_client_remedy(config)}; {_NO_WEBSOCKETS}"
    )


def refused(config: MqttConfig, reason: ReasonCode) -> str:
    """Explain the broker's own refusal."""
    if str(reason) not in _LOGIN_REFUSED:
        return f"the broker refused the connection: {reason}"
    if config.username is None:
        return "the broker wants a login; set mqtt.username and mqtt.password"
    return "the broker refused the user name or password; check mqtt.username and mqtt.password"


def _client_remedy(config: MqttConfig) -> str:
    verb = "check" if config.tls and config.tls.cert_file else "set"
    return f"{verb} mqtt.tls.cert_file and key_file"
