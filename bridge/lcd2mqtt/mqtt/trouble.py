"""Why a broker could not be reached, in words that say what to change."""

import socket
import ssl

from paho.mqtt.reasoncodes import ReasonCode

from lcd2mqtt.config.model import MqttConfig

_LOGIN_REFUSED = ("Bad user name or password", "Not authorized")
_WRONG_NAME = (62, 64)  # OpenSSL's codes for a certificate of another host name or address
_OUT_OF_DATE = (9, 10)


def unreachable(config: MqttConfig, error: BaseException | None) -> str:
    """Explain a connection that failed, or ended before the broker had answered."""
    if isinstance(error, ssl.SSLCertVerificationError):
        if error.verify_code in _WRONG_NAME:
            cure = "set mqtt.host to a name that the certificate has"
        elif error.verify_code in _OUT_OF_DATE:
            cure = "check this computer's date, or renew the certificate"
        else:
            cure = "set mqtt.tls.ca_file to the authority that signed it"
        return f"the broker's certificate is not trusted ({error.verify_message}); {cure}"
    if isinstance(error, ssl.SSLError) and "ALERT" in (reason := error.reason or ""):
        if "CERTIFICATE" in reason or "UNKNOWN_CA" in reason:
            return f"the broker refused the client certificate ({reason}); {_client_cure(config)}"
        return f"the broker refused the TLS handshake ({reason}); {_client_cure(config)}"
    if isinstance(error, socket.gaierror):
        return "the name cannot be resolved; check mqtt.host"
    if isinstance(error, ConnectionRefusedError):
        return "nothing listens there; check mqtt.host and mqtt.port, and that the broker runs"
    if isinstance(error, TimeoutError):
        return "no answer; check mqtt.host, mqtt.port and the network"
    if isinstance(error, OSError) and not isinstance(error, ssl.SSLError | ConnectionError):
        return f"{error.strerror or error}; check the network"
    if config.tls is None:
        return "the broker hung up without an answer; if that port takes TLS, set mqtt.tls"
    return (
        "the broker hung up during TLS; check that mqtt.port is its TLS port, and if it wants "
        f"a client certificate, {_client_cure(config)}"
    )


def refused(config: MqttConfig, reason: ReasonCode) -> str:
    """Explain the broker's own refusal."""
    if str(reason) not in _LOGIN_REFUSED:
        return f"the broker refused the connection: {reason}"
    if config.username is None:
        return "the broker wants a login; set mqtt.username and mqtt.password"
    return "the broker refused the user name or password; check mqtt.username and mqtt.password"


def _client_cure(config: MqttConfig) -> str:
    verb = "check" if config.tls and config.tls.cert_file else "set"
    return f"{verb} mqtt.tls.cert_file and key_file"
