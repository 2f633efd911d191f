"""Checks the whole configuration, and builds a `Config` from it."""

import os
import socket
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import voluptuous as vol

from lcd2mqtt.common.validation import (
    boolean,
    choice,
    integer,
    is_boolean,
    is_off,
    line,
    section,
    under,
)
from lcd2mqtt.config import values
from lcd2mqtt.config.claims import check_claims
from lcd2mqtt.config.display import parse_display
from lcd2mqtt.config.model import Config, MqttConfig, TlsConfig
from lcd2mqtt.config.nodes import check_names, parse_nodes
from lcd2mqtt.config.secrets import path_of, read_secret
from lcd2mqtt.locales import Locale, language, time_zone
from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.readings.model import LivePage

VERSION = 1
PASSWORD_VARIABLE = "LCD2MQTT_MQTT_PASSWORD"

# The bridge uses these topics itself, at the same level as a display's id.
_RESERVED_IDS = ("status", "info", "error", "renew")
_TLS_PORT = 8883
_AT_LEAST_ONE = "expected at least one display, each under an id of your choice"


def _version(value: object) -> int:
    if (version := integer(1, 9999)(value)) > VERSION:
        raise vol.Invalid(f"this release reads version {VERSION}; upgrade lcd2mqtt")
    return version


def display_id(value: object) -> str:
    """Validate an id that a display may have."""
    if (name := values.identifier(value)) in _RESERVED_IDS:
        raise vol.Invalid("the bridge has a topic of this name; choose another id")
    return name


def _displays(value: object) -> tuple[tuple[DisplayConfig, ...], dict[str, tuple[LivePage, ...]]]:
    if not isinstance(value, Mapping):
        raise vol.Invalid(_AT_LEAST_ONE)
    displays, pages = [], {}
    for key, entry in value.items():
        rest = dict(entry) if isinstance(entry, Mapping) else {}
        given = [rest.pop(name) for name in list(rest) if str(name).casefold() == "pages"]
        with under(str(key)):
            displays.append(parse_display(display_id(key), rest or entry))
            if any(given):
                from lcd2mqtt.config.pages import parse_pages  # its libraries are seldom needed

                with under("pages"):
                    pages[displays[-1].id] = parse_pages(given[0])
    return tuple(displays), pages


def _setup(value: object) -> str | bool:
    return boolean(value) if is_boolean(value) else choice(("auto", "true", "false"))(value)


_TLS = section(dict.fromkeys(("ca_file", "cert_file", "key_file"), line))
_MQTT = {
    "host": values.host,
    "port": integer(1, 65535),
    "username": line,
    "password": line,
    "password_file": line,
    "tls": lambda value: boolean(value) if is_boolean(value) else _TLS(value),
    "base_topic": values.base_topic,
}
_BRIDGE = {
    "id": values.identifier,
    "state_file": line,
    "language": language,
    "time_zone": time_zone,
    "setup": _setup,
}
_FILE = section(
    {
        "version": _version,
        vol.Optional("mqtt", default=dict): lambda value: (
            {"enabled": boolean(value)} if is_boolean(value) else section(_MQTT, secret=True)(value)
        ),
        vol.Optional("bridge", default=dict): section(_BRIDGE),
        "nodes": object,
        "displays": _displays,
    },
    secret=True,
)


def default_bridge_id() -> str:
    """Return the id of a bridge that was given none: its host's name."""
    return values.slug(socket.gethostname().partition(".")[0])


def build(data: object, folder: Path) -> Config:
    """Check the data. Relative paths start at `folder`."""
    # Check this first, since a newer file has keys that are unknown here.
    if isinstance(data, Mapping) and data.get("version"):
        with under("version"):
            _version(data["version"])
    keys = _FILE({} if data is None else data)
    with under("nodes"):
        nodes = parse_nodes(keys.get("nodes", {}), folder)
    displays, pages = keys.get("displays", ((), {}))
    for display in displays:
        with under("displays"), under(display.id):
            check_names(display, nodes)
    check_claims(displays)
    with under("mqtt"):
        mqtt = _mqtt(keys["mqtt"], folder)
    bridge_id = keys["bridge"].get("id") or default_bridge_id()
    state_file = _state_file(keys["bridge"].get("state_file"), bridge_id, folder)
    locale = Locale(keys["bridge"].get("language"), keys["bridge"].get("time_zone"))
    displays = tuple(replace(display, locale=locale) for display in displays)
    setup = keys["bridge"].get("setup", False)
    config = Config(mqtt, bridge_id, state_file, displays, setup, locale, nodes, pages=pages)
    if not mqtt.enabled and (setup or config.source_topics):
        user = "bridge.setup" if setup else f"the topic {config.source_topics[0]}"
        raise vol.Invalid(f"is false, but {user} needs a broker", ["mqtt"])
    if config.setup and state_file is None:
        raise vol.Invalid("needs a state_file, to keep its displays beside", ["bridge", "setup"])
    # The user may have turned set-up off after adding displays with it.
    if not (displays or config.setup or (config.added_file and os.path.exists(config.added_file))):  # noqa: PTH110  (Path's own can raise)
        cause = _AT_LEAST_ONE if "displays" in keys else "is required"
        raise vol.Invalid(f"{cause}, unless bridge.setup is on", ["displays"])
    return config


def _mqtt(keys: dict[str, Any], folder: Path) -> MqttConfig:
    if (name := keys.pop("password_file", None)) is not None:
        with under("password_file"):
            if "password" in keys:
                raise vol.Invalid("give either password or password_file")
            keys["password"] = read_secret(name, folder, "password")
    if keys.get("username"):
        keys["password"] = os.environ.get(PASSWORD_VARIABLE) or keys.get("password") or None
    elif keys.get("password"):
        raise vol.Invalid("is required with a password", ["username"])
    tls = keys.pop("tls", False)
    if tls is False:
        return MqttConfig(**keys)
    files = {} if tls is True else {key: path_of(name, folder) for key, name in tls.items()}
    if "key_file" in files and "cert_file" not in files:
        raise vol.Invalid("is required with a key_file", ["tls", "cert_file"])
    keys.setdefault("port", _TLS_PORT)
    return MqttConfig(tls=TlsConfig(**files), **keys)


def _state_file(name: str | None, bridge_id: str, folder: Path) -> Path | None:
    if name:
        return None if is_off(name) else path_of(name, folder)
    if from_systemd := os.environ.get("STATE_DIRECTORY", "").partition(":")[0]:
        return Path(from_systemd) / f"{bridge_id}.json"
    import platformdirs  # imported late, since it takes a megabyte and a service does not need it

    return Path(platformdirs.user_state_dir("lcd2mqtt")) / f"{bridge_id}.json"
