"""Writes a configuration as a commented file that the user can edit."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from lcd2mqtt.config.schema import VERSION

_COMMENTS = {
    "mqtt": "The broker that Home Assistant uses.",
    "password": "or password_file, or the variable LCD2MQTT_MQTT_PASSWORD",
    "tls": "true, false, or {ca_file: …, cert_file: …, key_file: …}",
    "bridge": "Topics begin with lcd2mqtt/<this id>/<display id>.",
    "id": "Home Assistant knows the bridge by this: keep it",
    "setup": "true, false, or auto: while there is no display, and for ten minutes after a start",
    "nodes": "ESPHome nodes with the package esphome/lcd2mqtt.yaml.",
    "displays": "One entry for each module, under an id of a-z, 0-9, _ and -.",
    "module": "`lcd2mqtt modules` lists them",
    "rom": "the character set: A00, A02, cyrillic or 0B",
}


def config_text(data: Mapping[str, Any]) -> str:
    """Return commented YAML that reads back as this data."""
    lines = ["# lcd2mqtt. After a change, run `lcd2mqtt check`.", f"version: {VERSION}"]
    for section, keys in data.items():
        if keys is False:
            lines += ["", "# No broker is used.", f"{section}: false"]
            continue
        lines += ["", f"# {_COMMENTS[section]}", f"{section}:"]
        if section in ("displays", "nodes"):
            for name, display in keys.items():
                lines += [f"  {value_text(name)}:", *_entries(display, "    ")]
        else:
            lines += _entries(keys, "  ")
    return "\n".join([*lines, ""])


def _entries(keys: Mapping[str, Any], indent: str) -> Iterator[str]:
    for key, value in keys.items():
        if key == "pages":
            yield f"{indent}pages:  # the bridge fills these by itself; delete them if you like"
            for name, page in value.items():
                yield from (f"{indent}  {name}:", f"{indent}    blocks:")
                yield from (f"{indent}      - {value_text(block)}" for block in page["blocks"])
        elif value is not None:
            comment = f"  # {_COMMENTS[key]}" if key in _COMMENTS else ""
            yield f"{indent}{key}: {value_text(value)}{comment}"


def value_text(value: object) -> str:
    """Return a value as YAML on one line."""
    if isinstance(value, Mapping):
        pairs = (f"{key}: {value_text(item)}" for key, item in value.items() if item is not None)
        return f"{{{', '.join(pairs)}}}"
    if isinstance(value, list):
        return f"[{', '.join(map(value_text, value))}]"
    if isinstance(value, str) and re.fullmatch(r"\w[\w.-]*", value, re.ASCII):
        return value
    # JSON is valid YAML, except for some unprintable characters that it does not escape.
    quoted = json.dumps(value, ensure_ascii=False)
    return "".join(each if each.isprintable() else f"\\U{ord(each):08x}" for each in quoted)
