"""The Home Assistant app (add-on): `python -m lcd2mqtt.app`.

The Supervisor checks the options against `config.yaml` and writes them to `options.json`. They
become an ordinary configuration, with the login of the Supervisor's broker unless they name
another. Options nest only two deep, so a display's rarer keys are typed as a line of YAML.
"""

import json
import os
import time
import urllib.error
import urllib.request
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import click

from lcd2mqtt.cli.run import run_bridge
from lcd2mqtt.config import Config, parse_config
from lcd2mqtt.config.document import parse_keys
from lcd2mqtt.errors import ConfigError, Lcd2MqttError

_CERTIFICATES = Path("/ssl")
_TLS_FILES = ("ca_file", "cert_file", "key_file")
_RETRY_SECONDS = 2.0


def build_config(options: Mapping[str, Any], data: Path, login: Mapping[str, Any]) -> Config:
    """Turn options into a configuration. Whatever they say of the broker outranks `login`."""
    displays = {}
    for entry in options["displays"]:
        if entry["id"] in displays:
            raise ConfigError(f"displays: the id '{entry['id']}' is used twice")
        displays[entry["id"]] = _display(_filled(entry))
    mqtt = _filled(options["mqtt"])
    if files := {key: mqtt.pop(key) for key in _TLS_FILES if key in mqtt}:
        mqtt["tls"] = mqtt.get("tls", True) and files
    mqtt = {**login, **mqtt}
    bridge = {"id": options["bridge_id"], "state_file": str(data.resolve() / "state.json")}
    return parse_config({"mqtt": mqtt, "bridge": bridge, "displays": displays}, _CERTIFICATES)


def _filled(fields: Mapping[str, Any]) -> dict[str, Any]:
    """Leave out the fields that were emptied in the form."""
    return {key: value for key, value in fields.items() if value not in ("", None)}


def _display(entry: Mapping[str, Any]) -> dict[str, Any]:
    connection = {"type": entry["connection"]}
    connection |= {key: entry[key] for key in ("bus", "address") if key in entry}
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


def _broker_login(supervisor: str) -> dict[str, Any]:
    """Ask until there is a broker: at boot, its app may be ready later than this one."""
    token = os.environ.get("SUPERVISOR_TOKEN", "")
    request = urllib.request.Request(
        f"{supervisor}/services/mqtt", headers={"Authorization": f"Bearer {token}"}
    )
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    told = None
    while True:
        try:
            with opener.open(request, timeout=10) as response:
                service = json.load(response)["data"]
        except urllib.error.HTTPError as error:
            error.close()
            if error.code in (401, 403):
                raise ConfigError(
                    f"the Supervisor refused to give the broker's login ({error}); "
                    "restart the app, or name a broker in its options"
                ) from None
            cause = "start the Mosquitto broker app, or name a broker in this app's options"
        except OSError as error:
            cause = f"the Supervisor does not answer ({error})"
        else:
            login = {key: service.get(key) for key in ("host", "port", "username", "password")}
            return {**login, "tls": service.get("ssl", False)}
        if cause != told:
            click.echo(f"Waiting for a broker: {cause}", err=True)
            told = cause
        time.sleep(_RETRY_SECONDS)


@click.command()
@click.option(
    "--data", type=Path, default="/data", help="The folder of options.json and the state."
)
@click.option("--supervisor", default="http://supervisor", help="The address of its API.")
@click.option("--simulate", is_flag=True, help="As for `lcd2mqtt run`.")
@click.option("--json", "json_frames", is_flag=True, help="As for `lcd2mqtt run`.")
def main(data: Path, supervisor: str, simulate: bool, json_frames: bool) -> None:
    """Run the bridge as a Home Assistant app."""
    try:
        options = _read_options(data / "options.json")
        # A mistake in the displays is reported without waiting for a broker.
        config = build_config(options, data, {})
        if not options["mqtt"].get("host"):
            config = build_config(options, data, _broker_login(supervisor))
        run_bridge(config, simulate=simulate, json_frames=json_frames)
    except Lcd2MqttError as error:
        raise click.ClickException(str(error)) from None


if __name__ == "__main__":
    main()
