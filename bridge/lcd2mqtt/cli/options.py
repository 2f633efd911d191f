"""Options that several commands share."""

from pathlib import Path

import click

config_file = click.option(
    "--config",
    "-c",
    "path",
    type=click.Path(path_type=Path, readable=False),
    default="lcd2mqtt.yaml",
    show_default=True,
    metavar="FILE",
    help="The configuration.",
)
json_frames = click.option(
    "--json", "json_frames", is_flag=True, help="Print each simulated frame as a line of JSON."
)
