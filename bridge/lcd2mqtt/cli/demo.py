"""`lcd2mqtt demo`."""

import logging
import shlex
import shutil
import sys
import tempfile
import threading
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

import click

from lcd2mqtt.cli import options
from lcd2mqtt.cli.serving import serve, serve_simulated, start_logging
from lcd2mqtt.common.errors import Lcd2MqttError
from lcd2mqtt.config import Config, parse_config
from lcd2mqtt.config.schema import PASSWORD_VARIABLE
from lcd2mqtt.demo.displays import DISPLAYS, SCREENS, SPARES
from lcd2mqtt.demo.show import Show
from lcd2mqtt.runtime.bridge import Bridge

_LOOPBACK = "127.0.0.1"
_SUGGESTIONS = (("kitchen/text/set", "Grüße! 21°C"), ("wall/notify", "Tea is ready"))


@click.command()
@click.option("--broker", metavar="HOST:PORT", help="Use this broker, not an embedded one.")
@click.option("--username", help=f"Log in to --broker; the password is ${PASSWORD_VARIABLE}.")
@click.option("--seconds", type=click.FloatRange(0, 1e6), metavar="N", help="Stop after this long.")
@click.option(
    "--spares", is_flag=True, help="Also attach two modules to set up from Home Assistant."
)
@options.json_frames
def demo(
    broker: str | None, username: str | None, seconds: float | None, spares: bool, json_frames: bool
) -> None:
    """Show five simulated modules, a colour screen and an e-paper, live in the terminal."""
    start_logging(logging.WARNING)

    def perform(bridge: Bridge) -> None:
        if seconds is not None:
            timer = threading.Timer(seconds, bridge.stop)
            timer.daemon = True
            timer.start()
        serve(bridge)

    with ExitStack() as stack:
        if broker is None:
            broker, username = _start_broker(stack), None
        config = _config(broker, username)
        stack.enter_context(Show(config))
        if spares:
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
            config = replace(config, setup=True, state_file=folder / "demo.json")
        attached = parse_config({"displays": SPARES}, Path()).displays if spares else ()
        serve_simulated(
            config, json_frames=json_frames, notes=_notes(config), run=perform, spares=attached
        )


def _start_broker(stack: ExitStack) -> str:
    try:
        from lcd2mqtt.demo.broker import embedded_broker
    except ModuleNotFoundError:
        raise Lcd2MqttError(
            "the demo's own broker is not installed: install lcd2mqtt with its `demo` extra, "
            "or name a broker with --broker HOST:PORT"
        ) from None
    return f"{_LOOPBACK}:{stack.enter_context(embedded_broker(_LOOPBACK))}"


def _config(broker: str, username: str | None) -> Config:
    host, colon, port = broker.rpartition(":")
    address = {"host": host, "port": port} if colon and "]" not in port else {"host": broker}
    return parse_config(
        {
            "mqtt": {**address, "username": username},
            "bridge": {"id": "demo", "state_file": False},
            "displays": DISPLAYS | SCREENS,
        },
        Path(),
    )


def _notes(config: Config) -> list[str]:
    """Return example commands for publishing, using an MQTT client that this computer has."""
    host, port = config.mqtt.host, config.mqtt.port
    bundled = Path(sys.executable).with_name("amqtt_pub")
    if shutil.which("mosquitto_pub") or not bundled.exists() or config.mqtt.username:
        client = ["mosquitto_pub", *(() if host == _LOOPBACK else ("-h", host)), "-p", str(port)]
    else:
        client = [str(bundled), "--url", f"mqtt://{host}:{port}"]
    if config.mqtt.username:
        client += ["-u", config.mqtt.username, "-P", "PASSWORD"]
    lines = [
        shlex.join([*client, "-t", f"{config.topic}/{topic}", "-m", message])
        for topic, message in _SUGGESTIONS
    ]
    return ["Ctrl-C stops. In another terminal, try:", *lines]
