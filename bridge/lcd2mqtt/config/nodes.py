"""The section `nodes`. Its errors never quote a value, since any may be an encryption key."""

import base64
import binascii
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import voluptuous as vol

from lcd2mqtt.common.errors import nearest
from lcd2mqtt.common.validation import boolean, integer, is_off, line, section, under
from lcd2mqtt.config import values
from lcd2mqtt.config.secrets import read_secret
from lcd2mqtt.devices.nodes.config import NodeConfig
from lcd2mqtt.model.wiring import DisplayConfig

MOST_NODES = 256
_KEY_BYTES = 32
_NODE = section(
    {
        vol.Required("host"): values.host,
        "port": integer(1, 65535),
        "key": line,
        "key_file": line,
        "setup": boolean,
    },
    secret=True,
)


def _key(keys: dict[str, Any], folder: Path) -> str | None:
    if ("key" in keys) == ("key_file" in keys):
        cause = "give the node's api encryption key, or key_file, or `key: false` if it has none"
        raise vol.Invalid(cause, ["key"])
    field = "key" if "key" in keys else "key_file"
    with under(field):
        given: str = keys.pop(field)
        if field == "key" and is_off(given):
            return None
        key = (given if field == "key" else read_secret(given, folder, "key")).strip()
        try:
            sound = len(base64.b64decode(key, validate=True)) == _KEY_BYTES
        except (binascii.Error, ValueError):
            sound = False
        if not sound:
            raise vol.Invalid("expected the 44 characters under api: encryption: key: on the node")
    return key


def parse_nodes(value: object, folder: Path) -> tuple[NodeConfig, ...]:
    """Check the section."""
    if not isinstance(value, Mapping) or len(value) > MOST_NODES:
        raise vol.Invalid(f"expected up to {MOST_NODES} nodes, each under a name of your choice")
    nodes: dict[tuple[str, int], NodeConfig] = {}
    for name, entry in value.items():
        with under(str(name)):
            keys = _NODE(entry)
            key = _key(keys, folder)
            node = NodeConfig(values.identifier(name), key=key, **keys)
            if twin := nodes.get(place := (node.host.casefold(), node.port)):
                raise vol.Invalid(f"is the same as that of node '{twin.name}'", ["host"])
            nodes[place] = node
    return tuple(nodes.values())


def _named(display: DisplayConfig) -> Iterator[tuple[str, str]]:
    if display.node:
        yield display.node, "connection"
    for key in ("backlight", "keys", "encoder"):
        if node := getattr(getattr(display, key), "node", None):
            yield node, key


def check_names(display: DisplayConfig, nodes: tuple[NodeConfig, ...]) -> None:
    """Refuse a display that names a node that is not there."""
    known = [node.name for node in nodes]
    for name, key in _named(display):
        if name not in known:
            raise vol.Invalid(f"there is no node '{name}'; {nearest(name, known)}", [key, "node"])
