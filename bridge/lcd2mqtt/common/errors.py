"""Errors with messages for the user. Each names its cause, and the remedy if it is known."""

from collections.abc import Iterable
from difflib import get_close_matches


class Lcd2MqttError(Exception):
    """A problem that the user can fix."""


class ConfigError(Lcd2MqttError):
    """The configuration cannot be used."""


class PayloadError(Lcd2MqttError):
    """A message was refused."""


class BrokerError(Lcd2MqttError):
    """The broker cannot be found or used for now."""


class DeviceError(Lcd2MqttError):
    """A bus, pin or module could not be opened or did not answer."""


def nearest(name: str, choices: Iterable[str]) -> str:
    """Return a hint for a mistyped name: the closest choice, or else a list of all of them."""
    folded = {choice.casefold(): choice for choice in choices}
    if close := get_close_matches(name[:80].casefold(), folded, n=1):
        return f"did you mean '{folded[close[0]]}'?"
    return f"choose from: {', '.join(folded.values())}" if folded else "there are none"
