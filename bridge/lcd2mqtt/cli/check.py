"""`lcd2mqtt check`."""

import os
from contextlib import ExitStack
from pathlib import Path

import click

from lcd2mqtt.cli import options, verdicts
from lcd2mqtt.config import Config, load_config
from lcd2mqtt.guide.computer import Computer


@click.command()
@options.config_file
@click.make_pass_decorator(Computer, ensure=True)
def check(computer: Computer, path: Path) -> None:
    """Check the file, the broker and each display, and show a test pattern."""
    config = load_config(path)
    verdicts.ok(str(path), f"{len(config.displays)} display(s) under {config.topic}")
    passed = [_can_save(config), verdicts.broker(config)]
    # A module may go blank once its pins are let go, so they are held until it has been looked at.
    with ExitStack() as patterns:
        shown = [verdicts.display(computer, display, patterns) for display in config.displays]
        if any(shown):
            click.pause("\nLook at the glass, then press any key.")
    if not all([*passed, *shown]):
        raise SystemExit(1)


def _can_save(config: Config) -> bool:
    if config.state_file is None:
        return True
    folder = next(folder for folder in config.state_file.absolute().parents if folder.exists())
    if folder.is_dir() and os.access(folder, os.W_OK | os.X_OK):
        return verdicts.ok("state file", str(config.state_file))
    return verdicts.failed(
        "state file", f"{folder} is no folder that this user can write to; set bridge.state_file"
    )
