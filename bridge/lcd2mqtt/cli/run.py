"""`lcd2mqtt run`."""

import logging
from collections.abc import Sequence
from pathlib import Path

import click

from lcd2mqtt.cli import options
from lcd2mqtt.cli.serving import serve, serve_simulated, start_logging
from lcd2mqtt.config import Config, load_config, parse_config
from lcd2mqtt.config.document import parse_keys
from lcd2mqtt.devices.host import Host
from lcd2mqtt.devices.linux import LinuxBoard
from lcd2mqtt.devices.nodes import with_nodes
from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.mqtt.client import Locate
from lcd2mqtt.runtime.bridge import Bridge
from lcd2mqtt.setup.legacy_default import LegacyDefaultDisplay


@click.command()
@options.config_file
@click.option("--simulate", is_flag=True, help="Put simulated modules behind the configuration.")
@click.option(
    "--spare",
    "spares",
    multiple=True,
    metavar="KEYS",
    help="With --simulate, also attach a module that is not set up, given as a display's keys.",
)
@options.json_frames
def run(path: Path, simulate: bool, spares: tuple[str, ...], json_frames: bool) -> None:
    """Drive the displays from MQTT until stopped."""
    if (json_frames or spares) and not simulate:
        raise click.UsageError(f"{'--json' if json_frames else '--spare'} needs --simulate")
    keys = {f"spare{number}": parse_keys(each) for number, each in enumerate(spares, 1)}
    attached = parse_config({"displays": keys}, Path()).displays if keys else ()
    run_bridge(load_config(path), simulate=simulate, json_frames=json_frames, spares=attached)


def run_bridge(
    config: Config,
    *,
    simulate: bool = False,
    json_frames: bool = False,
    host: Host | None = None,
    locate: Locate | None = None,
    legacy_default: LegacyDefaultDisplay | None = None,
    spares: Sequence[DisplayConfig] = (),
) -> None:
    """Run the bridge until SIGTERM or Ctrl-C."""
    start_logging(logging.INFO)
    for warning in config.warnings:
        logging.getLogger(__name__).warning("%s", warning)
    if simulate:
        serve_simulated(
            config,
            json_frames=json_frames,
            locate=locate,
            legacy_default=legacy_default,
            spares=spares,
        )
    else:
        with with_nodes(LinuxBoard(host), config.nodes) as board:
            serve(Bridge(config, board, locate=locate, legacy_default=legacy_default))
