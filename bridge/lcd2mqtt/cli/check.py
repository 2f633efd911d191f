"""`lcd2mqtt check`."""

import sys
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import partial
from pathlib import Path

import click

from lcd2mqtt.cli import options
from lcd2mqtt.cli.verdicts import say
from lcd2mqtt.config import Config, load_config
from lcd2mqtt.devices.base import Computer
from lcd2mqtt.devices.nodes import with_nodes
from lcd2mqtt.keys.contacts import Gesture, GestureKind
from lcd2mqtt.keys.reader import Reader, sources
from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.setup.added import AddedDisplays
from lcd2mqtt.setup.report import report
from lcd2mqtt.setup.verdicts import Outcome, Verdict, on_broker, on_display, on_keys, on_state_file


@click.command()
@options.config_file
@click.option(
    "--report",
    "as_report",
    is_flag=True,
    help="Print a block to paste into a report, with no secret or host name.",
)
@options.computer
def check(computer: Computer, path: Path, as_report: bool) -> None:
    """Check the file, the broker and each display, and show a test pattern."""
    config = load_config(path)
    config = replace(config, displays=(*config.displays, *AddedDisplays(config).load()))
    # A module may go blank when its pins are released, so keep them until the user has looked.
    with with_nodes(computer, config.nodes) as computer, ExitStack() as patterns:
        if as_report:
            passed = _report(computer, config, patterns)
        else:
            found = f"{len(config.displays)} display(s) under {config.topic}"
            outcome = Outcome.UNSURE if config.warnings else Outcome.OK
            say(Verdict(outcome, str(path), found, config.warnings))
            passed = _tell(computer, config, patterns)
    if not passed:
        raise SystemExit(1)


def _tell(computer: Computer, config: Config, patterns: ExitStack) -> bool:
    saves = config.state_file is None or say(on_state_file(config.state_file))
    connects = say(on_broker(config))
    if config.pages:
        from lcd2mqtt.setup.readings import on_readings  # its libraries are seldom needed

        for verdict in on_readings(config):
            say(verdict)
    shown = [say(on_display(computer, display, patterns)) for display in config.displays]
    keyed = [
        display
        for display, works in zip(config.displays, shown, strict=True)
        # A module's own keys can be read only while it answers.
        if display.encoder
        or (display.keys and (works or not display.keys.own))
        or (works and display.screen and display.screen.touch)
    ]
    working = [display for display in keyed if say(on_keys(computer, display))]
    if working and sys.stdin.isatty():
        _show_keys(computer, working)
    elif any(shown):
        click.pause("\nLook at the screen, then press any key.")
    return saves and connects and all(shown) and working == keyed


def _show_keys(computer: Computer, displays: list[DisplayConfig]) -> None:
    def show(name: str, gesture: Gesture) -> None:
        if gesture.stroke:
            x, y = gesture.stroke[1]
            click.echo(f"  {name}: a touch {x:.0%} from the left and {y:.0%} from the top")
        elif (
            gesture.kind in (GestureKind.SINGLE_PRESS, GestureKind.LONG_PRESS_START)
            or "clock" in gesture.key
        ):
            held = ", held" if gesture.kind is GestureKind.LONG_PRESS_START else ""
            click.echo(f"  {name}: {gesture.key}{held}")

    with ExitStack() as readers:
        for display in displays:
            for source in sources(computer, display):
                reader = Reader(computer, source, partial(show, display.id), click.echo)
                readers.enter_context(closing(reader))
        click.echo(
            "\nLook at the screen, and try the keys. Each click or touch should print a line."
        )
        click.echo("Then press Enter here.")
        sys.stdin.readline()


def _report(computer: Computer, config: Config, patterns: ExitStack) -> bool:
    broker, displays = on_broker(config), []
    for number, display in enumerate(config.displays, 1):
        verdict, seen = on_display(computer, display, patterns), ""
        if verdict.passed and sys.stdin.isatty():
            question = f"On display {number}, {verdict.detail}.\nWhat do you see?"
            seen = click.prompt(question, "just that", err=True)
        displays.append((verdict, seen))
    click.echo(report(computer, config, broker, displays))
    return broker.passed and all(verdict.passed for verdict, _ in displays)
