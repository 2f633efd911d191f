"""Pictures of a module: the PNG, the terminal's, and `lcd2mqtt render`."""

import io

import pytest
from click.testing import CliRunner
from PIL import Image
from rich.console import Console

from lcd2mqtt.cli import main
from lcd2mqtt.cli.terminal import lcd_panel
from lcd2mqtt.layout.preview_image import preview_image
from lcd2mqtt.layout.views import Notice, Text
from tests.bridge.layout.rig import (
    CATALOGUE,
    FIVE,
    NOW,
    STRIP,
    TINY,
    characters,
    draw,
    ink,
    on,
    pixels,
)

MARKUP = "<icon bell> é<fill>9\n<bar 40>"


def colours(png):
    return {
        colour: count for count, colour in Image.open(io.BytesIO(png)).convert("RGB").getcolors()
    }


@on([*CATALOGUE, pixels(32, 122)])
def test_a_portrait_has_each_dot_in_its_place_and_the_modules_colours(surface):
    png, look = preview_image(surface, draw(surface, MARKUP).frame), surface.module.look
    image = Image.open(io.BytesIO(png)).convert("RGB")
    graphic, inset = surface.module.graphic, 28
    columns, rows = surface.size if graphic else (6 * surface.columns - 1, 9 * surface.rows - 1)
    across, down = (image.width - 2 * inset + 1) / columns, (image.height - 2 * inset + 1) / rows
    seen = {
        (x, y) if graphic else (x - x // 6, y - y // 9)
        for x in range(columns)
        for y in range(rows)
        if image.getpixel((inset + x * across + 1, inset + y * down + 1)) == look.ink
    }
    assert seen == ink(surface, MARKUP)
    assert look.lit in colours(png)
    assert down / across == pytest.approx(look.pitch[1] / look.pitch[0], abs=0.1)
    assert len(png) < 8000


@on(FIVE)
def test_a_portrait_follows_the_backlight(surface):
    assert surface.module.look.unlit in colours(preview_image(surface, draw(surface, "a").frame, 0))


def printed(panel, width=200):
    console = Console(file=io.StringIO(), width=width)
    console.print(panel)
    return console.file.getvalue().splitlines()


def test_the_terminal_shows_characters_as_text_and_never_as_its_own_markup():
    panel = lcd_panel(TINY, draw(TINY, "[red]é°").frame, 1, "[b]")
    assert printed(panel) == ["╭── [b] ───╮", "│ [red]é°  │", "│          │", "╰──────────╯"]


def test_the_terminal_shows_every_dot_in_braille_or_half_blocks():
    frame = draw(STRIP, MARKUP).frame
    braille = [row[2:-2] for row in printed(lcd_panel(STRIP, frame, 1, ""))[1:-1]]
    bits = ((0, 1, 2, 6), (3, 4, 5, 7))
    places = [(x, y) for x in range(122) for y in range(32)]
    assert ink(STRIP, MARKUP) == {
        (x, y) for x, y in places if ord(braille[y // 4][x // 2]) >> bits[x % 2][y % 4] & 1
    }
    blocks = [row[2:-2] for row in printed(lcd_panel(STRIP, frame, 1, "", large=True))[1:-1]]
    assert ink(STRIP, MARKUP) == {
        (x, y) for x, y in places if blocks[y // 2][x] in "█" + "▀▄"[y % 2]
    }


def render(*arguments, **options):
    return CliRunner().invoke(main, ["render", *map(str, arguments)], **options)


def test_render_draws_in_the_terminal():
    result = render("--module", "mc20805a6w-sptlyi", r"<right>21°C\n<bar 50>")
    assert result.exit_code == 0
    assert result.output.splitlines()[1:3] == ["│     21°C │", "│ ████     │"]


def test_render_reads_standard_input_in_any_encoding():
    result = render("--module", "hd44780", "--size", "1602", "-", input=b"21\xb0C\r\nok\r\n")
    assert [row[2:6] for row in result.output.splitlines()[1:3]] == ["21°C", "ok  "]


@pytest.mark.parametrize(
    ("arguments", "surface", "view", "elapsed"),
    [
        (
            ["hd44780", "--size", "16X2", "--rom", "a02", "<clock>"],
            characters(16, 2, "A02"),
            "09:41",
            0,
        ),
        (["st7567", "--font", "9x15", "--plain", "<lt>"], pixels(font="9x15"), Text("<lt>"), 0),
        (["st7567", "--plain", "--title", "Hi", "a"], pixels(), Notice(Text("a"), "Hi"), 0),
        (["st7567", "--elapsed", "3", "abc" * 20], pixels(), "abc" * 20, 3),
    ],
)
def test_render_writes_the_portrait(tmp_path, arguments, surface, view, elapsed):
    file = tmp_path / "out.png"
    result = render("--output", file, "--time", NOW.isoformat(), "--module", *arguments)
    assert (result.exit_code, result.output) == (0, "")
    assert file.read_bytes() == preview_image(surface, draw(surface, view, elapsed).frame)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["hd4478", "a"], "did you mean 'hd44780'"),
        (["hd44780", "a"], "--size': hd44780 needs one of the sizes 8x1, 8x2"),
        (["hd44780", "--size", "big", "a"], "such as 20x4"),
        (["st7567", "--size", "999x999", "a"], "one of the sizes 128x64"),
        (["st7567", "--rom", "A00", "a"], "takes --font"),
        (["MC42005B6W-SPR", "--font", "6x8", "a"], "takes --rom"),
        (["st7567", "--time", "noon", "a"], "expected a time"),
        (["st7567", "--elapsed", "nan", "a"], "--elapsed"),
        (["st7567", "a" * 20_000], "16 KiB"),
        (["st7567", "--output", "a.jpg", "a"], "name it .png"),
        (["st7567", "--output", "missing/a.png", "a"], "cannot be written: No such file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_render_names_what_is_wrong(arguments, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = render("--module", *arguments)
    assert isinstance(result.exception, SystemExit)
    assert result.exit_code != 0
    assert message in result.output
    assert not list(tmp_path.iterdir())
