"""`lcd2mqtt init`."""

import os
import shlex
import sys
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import click
import voluptuous as vol

from lcd2mqtt.chips.family import Keys
from lcd2mqtt.cli import options, questions, verdicts
from lcd2mqtt.common.errors import ConfigError, Lcd2MqttError
from lcd2mqtt.common.files import write_atomically
from lcd2mqtt.config import Config, parse_config, values
from lcd2mqtt.config.document import parse_keys
from lcd2mqtt.config.schema import PASSWORD_VARIABLE, default_bridge_id, display_id
from lcd2mqtt.devices.base import Bus, Computer
from lcd2mqtt.devices.nodes import with_nodes
from lcd2mqtt.setup.computer import no_bus, survey
from lcd2mqtt.setup.config_text import config_text
from lcd2mqtt.setup.kinds import Place, completed, second_chip, where
from lcd2mqtt.setup.scan import screen_on
from lcd2mqtt.setup.verdicts import on_broker, on_display


@click.command()
@options.config_file
@click.option("--force", is_flag=True, help="Replace the file if it exists.")
@click.option(
    "--home-assistant", is_flag=True, help="Leave the displays to Home Assistant, and ask nothing."
)
@click.option("--module", metavar="NAME", help="The module. With this, nothing is asked.")
@click.option("--size", metavar="16x2", help="The size of a generic module.")
@click.option("--rom", metavar="A00", help="A character module's character set.")
@click.option(
    "--connection",
    metavar="TYPE|KEYS",
    help="Such as pcf8574, or '{type: spi, a0: 24, reset: 25}'. Default: what answers on I2C.",
)
@click.option("--settings", metavar="KEYS", help="More display keys, such as 'volts: 3.3'.")
@click.option("--bus", type=click.IntRange(0), metavar="N", help="Scan only this I2C bus.")
@click.option("--node", metavar="HOST[:PORT]", help="Look at this ESPHome node instead.")
@click.option("--node-key-file", type=click.Path(resolve_path=True), help="Its encryption key.")
@click.option("--address", metavar="0x27", help="Default: the only one that answers.")
@click.option("--id", "name", default="lcd", show_default=True, help="The display's id.")
@click.option("--bridge-id", default=default_bridge_id, show_default="the host name")
@click.option("--host", default="localhost", show_default=True, help="The broker.")
@click.option("--port", type=click.IntRange(1, 65535), metavar="N", help="Default: 1883 or 8883.")
@click.option("--tls", is_flag=True, help="Connect with TLS.")
@click.option("--ca-file", type=click.Path(resolve_path=True), help="The authority to trust.")
@click.option("--username", help=f"The password is ${PASSWORD_VARIABLE}, or --password-file.")
@click.option("--password-file", type=click.Path(resolve_path=True))
@click.option("--no-broker", is_flag=True, help="Use no broker. This implies --first-page.")
@click.option("--first-page", is_flag=True, help="Add a page of address, temperature and load.")
@options.computer
def init(computer: Computer, /, path: Path, force: bool, **flags: Any) -> None:
    """Find the displays, try them and the broker, and write a configuration."""
    if flags["home_assistant"] and flags["module"]:
        raise click.UsageError("give either --module or --home-assistant")
    if flags["home_assistant"] and (flags["no_broker"] or flags["first_page"]):
        raise click.UsageError("--home-assistant needs a broker, and has no display for a page")
    asking = flags["module"] is None and not flags["home_assistant"]
    if path.exists() and not force:
        if not asking:
            raise Lcd2MqttError(f"{path} exists; give --force to replace it, or another --config")
        click.confirm(f"{path} exists. Replace it?", abort=True)
    tls = {"ca_file": flags["ca_file"]} if flags["ca_file"] else flags["tls"]
    broker = {
        "host": flags["host"],
        "port": flags["port"] or (8883 if tls else 1883),
        "username": flags["username"],
        "password": None,
        "password_file": flags["password_file"],
        "tls": tls,
    }
    data: dict[str, Any] = {
        "mqtt": False if flags["no_broker"] else broker,
        "bridge": {"id": flags["bridge_id"]},
    }
    only = flags["bus"]
    if flags["node"]:
        data["nodes"] = _node(flags, asking=asking)
        (only,) = data["nodes"]
        nodes = parse_config({"nodes": data["nodes"], "bridge": {"setup": True}}, path.parent).nodes
        computer = click.get_current_context().with_resource(with_nodes(computer, nodes))
    found = _survey(computer, only)
    if asking:
        data["displays"] = _ask_displays(computer, found, flags["name"], data.get("nodes"))
        if not data["displays"]:
            _leave_to_home_assistant(data)
        config, passed = _ask_broker(data, path.parent)
    elif flags["home_assistant"]:
        _leave_to_home_assistant(data)
        config = parse_config(data, path.parent)
        passed = verdicts.say(on_broker(config))
    else:
        data["displays"] = {flags["name"]: _described(computer, found, flags, only)}
        config = parse_config(data, path.parent)
        with ExitStack() as patterns:
            passed = verdicts.say(on_display(computer, config.displays[0], patterns))
        passed = verdicts.say(on_broker(config)) and passed
    if config.displays and (
        flags["first_page"] or flags["no_broker"] or (asking and _wants_page())
    ):
        for display in data["displays"].values():
            display.setdefault("pages", {"system": {"blocks": _first_blocks()}})
    try:
        write_atomically(path, config_text(data))
    except OSError as error:
        raise Lcd2MqttError(f"{path} cannot be written: {error.strerror}") from None
    _say_what_is_next(path, config, passed=passed)
    if not passed:
        raise SystemExit(1)


def _wants_page() -> bool:
    question = "\nShow this computer's address, temperature and load as a first page?"
    try:
        return click.confirm(question, default=True)
    except click.Abort as error:
        if isinstance(error.__context__, EOFError):  # a script may give no answer to this
            return False
        raise


def _first_blocks() -> list[Keys]:
    from lcd2mqtt.readings.system import has_temperature

    names = ("address", *["temperature"] * has_temperature(), "load")
    return [{"type": "value", "system": name} for name in names]


def _leave_to_home_assistant(data: dict[str, Keys]) -> None:
    data.pop("displays", None)
    data["bridge"]["setup"] = "auto"
    for node in data.get("nodes", {}).values():
        node["setup"] = True


def _node(flags: dict[str, Any], *, asking: bool) -> dict[str, Keys]:
    host, colon, port = flags["node"].rpartition(":")
    keys: Keys = (
        {"host": host, "port": port} if colon and "]" not in port else {"host": flags["node"]}
    )
    if flags["node_key_file"]:
        keys["key_file"] = flags["node_key_file"]
    else:
        question = "The node's encryption key, if it has one"
        keys["key"] = (
            asking and click.prompt(question, "", hide_input=True, show_default=False)
        ) or False
    name = values.slug(keys["host"].partition(".")[0])
    return {name if name[0].isalpha() else "node": keys}


def _survey(computer: Computer, only: Bus | None) -> list[Place]:
    buses = computer.i2c_buses() if only is None else [only]
    if not buses:
        click.echo(no_bus(computer))
    found: list[Place] = []
    for bus in buses:
        click.echo(result := survey(computer, bus))
        found += [(bus, address) for address in result.addresses]
    return found


def _described(
    computer: Computer, found: list[Place], flags: dict[str, Any], only: Bus | None
) -> Keys:
    """Return the display that the flags describe. Fill in only what is certain."""
    typed = flags["connection"] or ""
    connection = parse_keys(typed) if ":" in typed else {"type": typed.casefold() or None}
    connection |= {} if only is None else where(only)
    connection |= {} if flags["address"] is None else {"address": flags["address"]}
    try:
        module = values.module(flags["module"])
    except vol.Invalid as error:
        raise ConfigError(str(error)) from None
    keys: Keys = {"module": module.name, "size": flags["size"], "rom": flags["rom"]}
    keys["connection"] = connection = completed(connection, module, found)
    settings = parse_keys(flags["settings"] or "")
    return keys | second_chip(computer, module, connection, settings) | settings


def _ask_displays(
    computer: Computer, found: list[Place], first_name: str, nodes: Keys | None
) -> dict[str, Keys]:
    displays: dict[str, Keys] = {}

    def unused(name: str) -> None:
        if display_id(name) in displays:
            raise ConfigError("another display has that id")

    def add(keys: Keys | None) -> None:
        if keys is not None:
            usual = f"{first_name}{len(displays) + 1}" if displays else first_name
            name = questions.ask("An id for it, such as its room", unused, usual)
            if questions.try_out(computer, name, keys, {"nodes": nodes, "displays": displays}):
                displays[name] = keys

    for bus, address in found:
        add(questions.at_address(computer, bus, address))
    for node in filter(computer.has_screen, nodes or ()):
        if click.confirm(f"\nNode '{node}' has a screen. Add it?", default=True):
            add(screen_on(node))
    while click.confirm("\nAdd a module that was not found, as on SPI or GPIO?", default=False):
        add(questions.another())
    if not displays and not click.confirm("Leave the displays to Home Assistant?", default=False):
        raise Lcd2MqttError(
            "there is no display, so nothing was written; for one on I2C, check its power, "
            "SDA and SCL"
        )
    return displays


def _ask_broker(data: dict[str, Any], folder: Path) -> tuple[Config, bool]:
    if (keys := data["mqtt"]) is False:
        return parse_config(data, folder), True
    while True:
        questions.broker(keys)
        keys["password"] = None
        if keys["username"] and not (keys["password_file"] or os.environ.get(PASSWORD_VARIABLE)):
            keys["password"] = click.prompt("Password", "", hide_input=True, show_default=False)
        try:
            config = parse_config(data, folder)
        except ConfigError as error:
            verdicts.failed("broker", str(error))
            continue
        passed = verdicts.say(on_broker(config))
        if passed or not click.confirm("Enter it again?", default=True):
            return config, passed


def _say_what_is_next(path: Path, config: Config, *, passed: bool) -> None:
    program = sys.argv[0] if Path(sys.argv[0]).name == "lcd2mqtt" else "lcd2mqtt"
    click.echo(f"\nWrote {path}, readable by this user alone.")
    if os.environ.get(PASSWORD_VARIABLE):
        click.echo(f"The password is not in it: the bridge needs ${PASSWORD_VARIABLE} too.")
    click.echo("Start the bridge:" if passed else "Fix what failed, then try again:")
    click.echo("  " + shlex.join([program, "run" if passed else "check", "--config", str(path)]))
    if passed and not config.displays:
        click.echo("Home Assistant then discovers it, and asks for the first display.")
    elif passed and config.mqtt.enabled:
        topic = f"{config.topic}/{config.displays[0].id}/text/set"
        click.echo(f"Home Assistant then discovers it, or publish any text to {topic}")
