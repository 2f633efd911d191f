"""The Home Assistant app (add-on): `python -m lcd2mqtt.app`.

The Supervisor checks the options against `config.yaml` and writes them to `options.json`. This
package turns them into an ordinary configuration. It uses the Supervisor's broker, unless the
options name another. Options can be nested only two levels deep, so a display's less common keys
are typed as one line of YAML.
"""

import json
import threading
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import click

from lcd2mqtt.app.supervisor import Supervisor
from lcd2mqtt.cli.run import run_bridge
from lcd2mqtt.common.errors import ConfigError, Lcd2MqttError
from lcd2mqtt.config import Config, parse_config
from lcd2mqtt.config.document import parse_keys
from lcd2mqtt.config.model import MqttConfig
from lcd2mqtt.devices.host import Host
from lcd2mqtt.setup.legacy_default import LegacyDefaultDisplay

_CERTIFICATES = Path("/ssl")
_FIRST_DEFAULT = Path(__file__).with_name("first_default.json")
_TLS_FILES = ("ca_file", "cert_file", "key_file")
_LOGIN = ("username", "password")


def build_config(options: Mapping[str, Any], data: Path, login: Mapping[str, Any]) -> Config:
    """Turn the options into a configuration. Their broker settings override `login`."""
    displays = {}
    for entry in options["displays"]:
        if entry["id"] in displays:
            raise ConfigError(f"displays: the id '{entry['id']}' is used twice")
        displays[entry["id"]] = _display(_filled(entry))
    mqtt = _filled(options["mqtt"])
    if files := {key: mqtt.pop(key) for key in _TLS_FILES if key in mqtt}:
        mqtt["tls"] = mqtt.get("tls", True) and files
    # Never send one login's user name with another's password.
    if any(key in mqtt for key in _LOGIN):
        login = {key: value for key, value in login.items() if key not in _LOGIN}
    mqtt = {**login, **mqtt}
    bridge = {"id": options["bridge_id"], "state_file": str(data.resolve() / "state.json")}
    setup = options.get("setup", "auto")
    bridge["setup"] = {"open": "true", "closed": "false"}.get(setup, setup)
    nodes = {}
    for entry in options.get("nodes", ()):
        if entry["id"] in nodes:
            raise ConfigError(f"nodes: the id '{entry['id']}' is used twice")
        nodes[entry["id"]] = {"key": False} | {k: v for k, v in _filled(entry).items() if k != "id"}
    return parse_config(
        {"mqtt": mqtt, "bridge": bridge, "nodes": nodes, "displays": displays}, _CERTIFICATES
    )


def _filled(fields: Mapping[str, Any]) -> dict[str, Any]:
    """Leave out the fields that were emptied in the form."""
    return {key: value for key, value in fields.items() if value not in ("", None)}


def _display(entry: Mapping[str, Any]) -> dict[str, Any]:
    connection = {"type": entry["connection"]}
    connection |= {key: entry[key] for key in ("bus", "node", "address") if key in entry}
    display = {key: entry[key] for key in ("name", "module", "size") if key in entry}
    display["connection"] = _with_line(connection, entry, "wiring")
    return _with_line(display, entry, "settings")


def _with_line(keys: dict[str, Any], entry: Mapping[str, Any], field: str) -> dict[str, Any]:
    """Add the keys typed in a field, with or without braces around them."""
    place = f"displays.{entry['id']}.{field}"
    try:
        typed = parse_keys(entry.get(field, ""))
    except ConfigError as error:
        raise ConfigError(f"{place}: {error}") from None
    if twice := keys.keys() & typed.keys():
        raise ConfigError(f"{place}: {min(twice)} is already set by a field of its own")
    return keys | typed


def _read_options(path: Path) -> dict[str, Any]:
    try:
        options: dict[str, Any] = json.loads(path.read_bytes())
    except FileNotFoundError:
        raise ConfigError(
            f"{path} does not exist. Outside Home Assistant, give the container "
            "the command `lcd2mqtt run --config FILE`"
        ) from None
    except (OSError, ValueError) as error:
        raise ConfigError(f"{path} cannot be read: {error}") from None
    return options


@click.command()
@click.option(
    "--data", type=Path, default="/data", help="The folder of options.json and the state."
)
@click.option("--supervisor", "url", default="http://supervisor", help="The address of its API.")
@click.option("--simulate", is_flag=True, help="As for `lcd2mqtt run`.")
@click.option("--json", "json_frames", is_flag=True, help="As for `lcd2mqtt run`.")
def main(data: Path, url: str, simulate: bool, json_frames: bool) -> None:
    """Run the bridge as a Home Assistant app."""
    supervisor = Supervisor(url)

    def locate() -> MqttConfig:
        return build_config(options, data, supervisor.broker_login()).mqtt

    try:
        options = _read_options(data / "options.json")
        config = build_config(options, data, {})
        marker = data / "watchdog-was-turned-on"
        threading.Thread(target=supervisor.turn_watchdog_on, args=(marker,), daemon=True).start()
        run_bridge(
            config,
            simulate=simulate,
            json_frames=json_frames,
            host=Host(app=True),
            legacy_default=LegacyDefaultDisplay("desk", json.loads(_FIRST_DEFAULT.read_bytes())),
            locate=None if options["mqtt"].get("host") else locate,
        )
    except Lcd2MqttError as error:
        raise click.ClickException(str(error)) from None
