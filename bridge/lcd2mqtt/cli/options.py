"""Options that several commands share."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from lcd2mqtt.devices.linux import LinuxBoard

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


def computer(command: Callable[..., None]) -> Callable[..., None]:
    """Pass the computer as the first argument. A caller can supply another in click's context."""

    @wraps(command)
    def with_computer(**arguments: Any) -> None:
        command(click.get_current_context().obj or LinuxBoard(), **arguments)

    return with_computer
