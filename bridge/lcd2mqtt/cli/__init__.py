"""The `lcd2mqtt` command. Each subcommand is its own module, loaded only when it is used."""

import io
import logging
import sys
from importlib import import_module
from typing import Any

import click

from lcd2mqtt import __version__
from lcd2mqtt.common.errors import ConfigError, Lcd2MqttError, nearest

_COMMANDS = ("demo", "init", "check", "run", "send", "render", "modules")


class _BadConfiguration(click.ClickException):
    exit_code = 2  # the same code as for wrong usage, since a restart cannot help


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        if cmd_name not in _COMMANDS:
            ctx.fail(f"there is no command '{cmd_name}'; {nearest(cmd_name, _COMMANDS)}")
        command: click.Command = getattr(import_module(f"{__name__}.{cmd_name}"), cmd_name)
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except ConfigError as error:
            raise _BadConfiguration(str(error)) from None
        except Lcd2MqttError as error:
            raise click.ClickException(str(error)) from None


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="lcd2mqtt")
def main() -> None:
    """Put Home Assistant, or anything that speaks MQTT, on a small LCD."""
    # Only a running bridge logs. The other commands print their own messages.
    logging.getLogger("lcd2mqtt").addHandler(logging.NullHandler())
    if isinstance(sys.stdout, io.TextIOWrapper):  # a Pi's locale is not always UTF-8
        sys.stdout.reconfigure(errors="replace")
