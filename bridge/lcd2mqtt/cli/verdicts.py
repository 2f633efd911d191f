"""Trying the broker or a display, and saying how it went. Each returns whether it passed."""

from contextlib import ExitStack

import click

from lcd2mqtt.config import Config
from lcd2mqtt.config.model import BackpackConnection, DisplayConfig, I2cConnection
from lcd2mqtt.errors import DeviceError, Lcd2MqttError
from lcd2mqtt.guide import pattern
from lcd2mqtt.guide.broker import try_broker
from lcd2mqtt.guide.computer import Computer, listed

_INDENT = " " * 8


def ok(subject: str, detail: str) -> bool:
    """Report a pass."""
    click.echo(f"{click.style('ok    ', fg='green')}  {subject}: {detail}")
    return True


def failed(subject: str, cure: str) -> bool:
    """Report a failure."""
    click.echo(f"{click.style('FAILED', fg='red', bold=True)}  {subject}: {cure}")
    return False


def broker(config: Config) -> bool:
    """Log in, and send a message there and back."""
    subject = f"broker {config.mqtt.host}:{config.mqtt.port}"
    try:
        bridge_online = try_broker(config)
    except Lcd2MqttError as error:
        return failed(subject, str(error))
    ok(subject, "a message went there and back")
    if bridge_online:
        click.echo(
            f"{_INDENT}A bridge called '{config.bridge_id}' is online. If it is this one, stop it: "
            "it holds the pins and draws over the pattern.\n"
            f"{_INDENT}If it is another, change bridge.id."
        )
    return True


def display(computer: Computer, config: DisplayConfig, patterns: ExitStack) -> bool:
    """Show the test pattern until `patterns` is closed."""
    subject = f"display {config.id}"
    try:
        patterns.enter_context(pattern.showing_pattern(computer.board, config))
    except DeviceError as error:
        return failed(subject, f"{error}{_others(computer, config)}")
    ok(subject, f"the glass should show {pattern.expected(config)}")
    if not isinstance(config.connection, BackpackConnection | I2cConnection):
        click.echo(f"{_INDENT}This connection cannot answer, so only the glass can tell.")
    click.echo(f"{_INDENT}If you see:")
    for seen, cure in pattern.cures(config):
        click.echo(f"{_INDENT}- {seen}: {cure}")
    return True


def _others(computer: Computer, config: DisplayConfig) -> str:
    link = config.connection
    if not isinstance(link, BackpackConnection | I2cConnection):
        return ""
    try:
        found = computer.candidates(link.bus)
    except DeviceError:  # the bus itself is the trouble, and that has been said
        return ""
    if link.address in found:
        return ""
    if not found:
        return (
            f"\n{_INDENT}No display's address answers on bus {link.bus}: check power, SDA and SCL."
        )
    return (
        f"\n{_INDENT}What does answer on bus {link.bus}: {listed(found)}. Set connection.address."
    )
