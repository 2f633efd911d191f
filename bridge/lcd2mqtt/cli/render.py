"""`lcd2mqtt render`: draws a layout without a broker or hardware."""

import os
import re
import sys
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from pathlib import Path

import click
import voluptuous as vol
from rich.console import Console

from lcd2mqtt import locales
from lcd2mqtt.cli.terminal import lcd_panel
from lcd2mqtt.common.clock import LOCAL, SystemClock
from lcd2mqtt.common.errors import Lcd2MqttError
from lcd2mqtt.common.text import decode, tidy
from lcd2mqtt.common.validation import choice, explain, number
from lcd2mqtt.config import values
from lcd2mqtt.config.display import parse_display, size_of
from lcd2mqtt.config.document import Document
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.layout import FONTS, ROMS, Layout, Surface
from lcd2mqtt.layout.markup.mistakes import mistakes
from lcd2mqtt.layout.preview_image import preview_image
from lcd2mqtt.layout.views import Markup, Notice, Text, View
from lcd2mqtt.locales import Locale
from lcd2mqtt.model.catalogue import Module, Size
from lcd2mqtt.mqtt import payloads
from lcd2mqtt.mqtt.lenient_json import read_object
from lcd2mqtt.schema.blocks import blocks
from lcd2mqtt.schema.page import PAGE_KEYS, parse_page

_LARGEST_FILE = 256 * 1024
_PANEL_EDGES = 4  # terminal columns that the border and padding take


class _Checked(click.ParamType):  # type: ignore[type-arg, unused-ignore]
    """An option that is checked by one of the configuration's validators."""

    def __init__(self, name: str, check: Callable[[str], object]) -> None:
        self.name, self._check = name, check

    def convert(
        self, value: str, param: click.Parameter | None, ctx: click.Context | None
    ) -> object:
        try:
            return self._check(value)
        except vol.Invalid as error:
            self.fail(error.msg, param, ctx)


def _moment(typed: str) -> datetime:
    try:
        moment = datetime.fromisoformat(typed)
        moment.astimezone()
    except (ValueError, OverflowError):
        raise vol.Invalid(f"expected a time such as 2027-03-14T09:41, not '{typed}'") from None
    return moment if moment.tzinfo else moment.replace(tzinfo=LOCAL)


@click.command()
@click.argument("markup", required=False)
@click.option(
    "--page",
    type=click.Path(allow_dash=True, path_type=Path),
    metavar="FILE",
    help="Draw the page in this JSON or YAML file, in place of MARKUP. - is standard input.",
)
@click.option(
    "--module",
    required=True,
    type=_Checked("name", values.module),
    help="A name from `lcd2mqtt modules`.",
)
@click.option(
    "--size", type=_Checked("size", values.size), help="Such as 16x2, or 320x240 for a screen."
)
@click.option("--colors", metavar="full|mono", help="Screens: with or without colour.")
@click.option("--epaper", is_flag=True, default=None, help="Screens: draw for e-paper.")
@click.option("--theme", metavar="dark|light", help="Screens: the theme.")
@click.option("--scale", metavar="1.5", help="Screens: makes all type larger or smaller.")
@click.option(
    "--rom", type=_Checked("rom", choice(ROMS)), help=f"Character modules: {', '.join(ROMS)}."
)
@click.option(
    "--font", type=_Checked("font", choice(FONTS)), help=f"Graphic modules: {', '.join(FONTS)}."
)
@click.option("--plain", is_flag=True, help="Take MARKUP as plain text.")
@click.option("--title", help="Draw a notification with this title, which may be empty.")
@click.option(
    "--time", type=_Checked("time", _moment), help="What clocks read, such as 2027-03-14T09:41."
)
@click.option("--language", type=_Checked("code", locales.language), help="Of clocks, such as de.")
@click.option(
    "--elapsed",
    type=_Checked("seconds", number(0, 86_400)),
    help="How long it has been scrolling and blinking.",
)
@click.option(
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Write a PNG file, in place of drawing in the terminal.",
)
def render(
    markup: str | None,
    page: Path | None,
    module: Module,
    size: Size | None,
    rom: str | None,
    font: str | None,
    plain: bool,
    title: str | None,
    time: datetime | None,
    language: str | None,
    elapsed: float | None,
    output: Path | None,
    **screen: object,
) -> None:
    r"""Draw a layout, with no broker or hardware.

    In MARKUP, \n breaks a line. Give - to read it from standard input.
    """
    surface = _surface(module, size, rom, font, screen)
    view: View
    if page is not None and markup is None and not plain and title is None:
        view = _page(page, language)
    elif page is None and markup is not None:
        typed = sys.stdin.buffer.read() if markup == "-" else os.fsencode(markup)
        body = Text(_read(typed)) if plain else Markup(_read(typed), Locale(language))
        view = body if title is None else Notice(body, _read(os.fsencode(title)))
    else:
        raise click.UsageError("give either MARKUP or --page; --plain and --title are for MARKUP")
    frame = Layout(surface).draw(view, elapsed or 0.0, time or SystemClock().now()).frame
    if output is None:
        console = Console()
        large = console.width >= surface.size[0] + _PANEL_EDGES
        console.print(lcd_panel(surface, frame, 1.0, "x".join(map(str, surface.size)), large=large))
        return
    if output.suffix.lower() not in (".png", ""):
        raise click.BadParameter("the picture is a PNG, so name it .png", param_hint="'--output'")
    try:
        output.write_bytes(preview_image(surface, frame))
    except OSError as error:
        raise Lcd2MqttError(f"{output} cannot be written: {error.strerror}") from None


def _page(path: Path, language: str | None) -> View:
    """Read a page as it would be published, and name the mistakes that are passed over."""
    source = "standard input" if str(path) == "-" else str(path)
    try:
        with click.open_file(str(path), "rb") as file:
            text = decode(file.read(_LARGEST_FILE + 1))
    except OSError as error:
        raise Lcd2MqttError(f"{source} cannot be read: {error.strerror}") from None
    if len(text) > _LARGEST_FILE:
        raise Lcd2MqttError(f"{source} is over the limit of 256 KiB")
    try:
        is_json = re.match(r'\s*\{\s*"', text)  # YAML would refuse its tabs
        keys = read_object(text, PAGE_KEYS) if is_json else Document(text, source, nulls=True).data
        page = parse_page("page", keys)
    except vol.Invalid as error:
        raise Lcd2MqttError(f"{source}: {explain(error)}") from None
    noted = mistakes(page.content)
    if page.blocks and isinstance(keys, dict):
        blocks(next(value for key, value in keys.items() if key.strip().lower() == "blocks"), noted)
    for sentence in noted:
        click.echo(f"{source}: {sentence}", err=True)
    return replace(page, language=language or page.language).view


def _read(typed: bytes) -> str:
    try:
        return tidy(payloads.read(typed))
    except vol.Invalid as error:
        raise click.UsageError(error.msg) from None


def _surface(
    module: Module, size: Size | None, rom: str | None, font: str | None, screen: dict[str, object]
) -> Surface:
    try:
        size = size_of(module, size)
    except vol.Invalid as error:
        raise click.BadParameter(error.msg, param_hint="'--size'") from None
    if module.any_size:
        keys = {"module": module.name, "size": "{}x{}".format(*size), "rom": rom, "font": font}
        try:
            display = parse_display(
                "screen", keys | screen | {"connection": {"type": "framebuffer"}}
            )
        except vol.Invalid as error:
            raise click.UsageError(f"--{explain(error)}") from None
        return Capabilities.of(display).surface
    if given := next((name for name, value in screen.items() if value), None):
        raise click.UsageError(f"--{given} is only for --module screen")
    if rom and module.graphic:
        raise click.UsageError(f"{module.name} is a graphic module: it takes --font, not --rom")
    if font and not module.graphic:
        raise click.UsageError(f"{module.name} is a character module: it takes --rom, not --font")
    return Surface.of(module, size, rom or module.rom, font=font or "6x8")
