"""`lcd2mqtt send`."""

import base64
import json
import os
import re
import sys
from pathlib import Path
from typing import Any

import click

from lcd2mqtt.cli import options
from lcd2mqtt.common.errors import ConfigError, Lcd2MqttError, PayloadError
from lcd2mqtt.common.text import decode
from lcd2mqtt.config import load_config
from lcd2mqtt.content.commands import Priority
from lcd2mqtt.mqtt.payloads import LARGEST_IMAGE, LARGEST_TEXT
from lcd2mqtt.mqtt.sender import Sender

_PRIORITIES = [priority.name.lower() for priority in Priority]
_PAGE_FLAGS = ("duration", "color", "markup", "expire_after", "language", "time_zone")


@click.command()
@options.config_file
@click.argument("message")
@click.option("--display", metavar="ID", help="Default: the bridge's first display.")
@click.option("--title")
@click.option("--duration", type=float, metavar="SECONDS", help="0 keeps it until it is dismissed.")
@click.option("--priority", type=click.Choice(_PRIORITIES, case_sensitive=False))
@click.option("--id", help="A later notification with this id replaces it.")
@click.option("--wake", is_flag=True, help="Light the display while it shows.")
@click.option("--flash", is_flag=True, help="Flash the backlight.")
@click.option("--color", metavar="NAME", help="The colour of the backlight.")
@click.option("--image", type=click.File("rb"), help="A picture, for a graphic display.")
@click.option("--markup", is_flag=True, help="Read tags such as <center> in the message.")
@click.option("--language", metavar="CODE", help="The language of a clock in the markup.")
@click.option("--time-zone", metavar="NAME", help="The time zone of a clock in the markup.")
@click.option("--answer", "answers", multiple=True, help="Ask, and print the answer. Repeat it.")
@click.option("--text", is_flag=True, help="Set the display's text instead. '' removes it.")
@click.option("--page", metavar="NAME", help="Set this page instead. '' removes it.")
@click.option(
    "--expire-after", type=float, metavar="SECONDS", help="Remove the page after this time."
)
def send(
    path: Path, message: str, display: str | None, text: bool, page: str | None, **flags: Any
) -> None:
    """Show a notification on a running bridge. A MESSAGE of - reads standard input."""
    keys = {key: value for key, value in flags.items() if value not in (None, "", ())}
    keys = {key: value for key, value in keys.items() if value is not False}  # a duration may be 0
    _check_flags(keys, text=text, page=page)
    config = load_config(path)
    if not config.mqtt.enabled:
        raise ConfigError(f"{path} has `mqtt: false`, and send needs a broker")
    data = sys.stdin.buffer.read(LARGEST_TEXT + 1) if message == "-" else os.fsencode(message)
    if len(data) > LARGEST_TEXT:
        raise PayloadError("the message is over the limit of 16 KiB")
    if "image" in keys:
        keys["image"] = base64.b64encode(keys["image"].read(LARGEST_IMAGE)).decode()
    message = decode(data).rstrip("\r\n")
    if len(keys.get("image", "")) > LARGEST_IMAGE - LARGEST_TEXT:
        raise PayloadError("the image is over the limit of 1.5 MB")
    with Sender(config) as sender:
        display = sender.find(display)
        if text:
            sender.send(display, "text/set", message)
        elif page is not None:
            sender.send(display, f"page/{page}/set", _page(message, keys))
        elif "answers" in keys:
            _ask(sender, display, {"id": sender.id, **keys, "message": message})
        else:
            sender.send(display, "notify", _json({**keys, "message": message}))


def _check_flags(keys: dict[str, Any], *, text: bool, page: str | None) -> None:
    if text and page is not None:
        raise click.UsageError("give either --text or --page")
    if page is not None and not re.fullmatch(r"[^/+#\0-\x1f\ud800-\udfff]{1,64}", page):
        raise click.UsageError("a page's name has 1 to 64 characters, and no /, + or #")
    for key in keys:
        flag = "--" + key.replace("_", "-").replace("answers", "answer")
        if text or (page is not None and key not in _PAGE_FLAGS):
            raise click.UsageError(f"{flag} does not go with {'--text' if text else '--page'}")
        if page is None and key == "expire_after":
            raise click.UsageError(f"{flag} needs --page")


def _page(message: str, keys: dict[str, Any]) -> str:
    if keys.pop("markup", False) or not message:
        return _json({**keys, "content": message})
    return _json({**keys, "blocks": [{"type": "text", "text": message}]})


def _ask(sender: Sender, display: str, keys: dict[str, Any]) -> None:
    sender.send(display, "notify", _json(keys))
    try:
        answer = sender.answer(display, keys["id"].strip())
    except KeyboardInterrupt:
        sender.send(display, "dismiss", keys["id"])
        raise
    if answer is None:
        raise Lcd2MqttError("nobody answered")
    click.echo(answer)


def _json(keys: dict[str, Any]) -> str:
    return json.dumps(keys, ensure_ascii=False).encode(errors="replace").decode()
