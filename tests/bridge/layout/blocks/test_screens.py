"""Colour screens and e-paper."""

import io
from datetime import timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.pixels.painter import DARK, LIGHT
from lcd2mqtt.layout.graphic.images import fit_colour
from lcd2mqtt.layout.preview_image import preview_image
from lcd2mqtt.layout.views import (
    Choice,
    Choices,
    Dial,
    Idle,
    Markup,
    Notice,
    Picture,
    Question,
    Text,
)
from tests.bridge.layout.blocks.rig import blocks, drawings, page, reading, screen_of
from tests.bridge.layout.rig import NOW, WALL, draw, reading_time

COLOUR, PAPER = (
    screen_of(),
    screen_of(296, 128, colors=False, epaper=True, min_interval=60, theme="light"),
)
LONG = "A row that is far too long for any screen of this size, and goes on and on until its end"


def picture(frame):
    return Image.frombytes("RGB", (frame.width, frame.height), frame.rgb)


def colours(frame):
    return {colour for _, colour in picture(frame).getcolors(999_999)}


def png(colour, size=(64, 48), mode="RGB"):
    file = io.BytesIO()
    Image.new(mode, size, colour).save(file, "PNG")
    return file.getvalue()


@pytest.mark.parametrize(("name", "theme"), [("dark", DARK), ("light", LIGHT)])
def test_tones_and_the_publishers_colours_show_in_each_theme(name, theme):
    items = (
        reading("CO2", "1250", tone="alert"),
        reading("Sun", "3", icon="mdi:square", color=(1, 2, 3)),
    )
    found = colours(draw(COLOUR, page(Block("list", items=items)), theme=name).frame)
    assert {theme["alert"], theme["card"], theme["ground"], (1, 2, 3)} < found
    assert len(found) > 50  # the edges are smooth


@pytest.mark.parametrize("theme", [DARK, LIGHT], ids=["dark", "light"])
def test_text_has_the_contrast_that_wcag_asks_for(theme):
    def luminance(colour):
        parts = [((part / 255 + 0.055) / 1.055) ** 2.4 for part in colour]
        return 0.2126 * parts[0] + 0.7152 * parts[1] + 0.0722 * parts[2] + 0.05

    for ink in ("text", "soft", "accent", "good", "warning", "alert"):
        dark, light = sorted(luminance(theme[each]) for each in (ink, "card"))
        assert light / dark >= 4.5, ink


VIEWS = [
    *[
        Text("Hello"),
        Text(""),
        Idle("Hall"),
        Markup("<big>12</big> °C\n<bar 40>"),
        Markup("<qr>a</qr>"),
    ],
    *[
        Notice(Markup("<icon bell> Hi"), "<clock>"),
        Question(Notice(Text(LONG), "Title"), ("A" * 90, "B")),
    ],
    *[
        Choices("Room", (Choice(LONG, "On"), Choice("Back", kind="back")), 0),
        Dial(LONG, "60", "%", 0.6),
    ],
    Notice(Text("At the door"), picture=fit_colour(png("red"), (320, 240), fill=False)),
]


@pytest.mark.parametrize("size", [(64, 32), (135, 240), (320, 240), (1024, 600)], ids=str)
@pytest.mark.parametrize("traits", [{}, {"scale": 3}, {"colors": False, "epaper": True}], ids=str)
def test_every_view_is_drawn_on_every_screen(size, traits):
    surface = screen_of(*size, **traits)
    assert max(surface.columns, surface.rows) <= 255
    for view in VIEWS:
        frame = draw(surface, view, 3, stale=True).frame
        assert (frame.width, frame.height) == size
    assert max(Image.open(io.BytesIO(preview_image(surface, frame))).size) <= 1024


def test_markup_has_twenty_columns_and_eight_rows_and_fills_the_screen():
    for size in ((135, 240), (240, 240), (320, 240), (480, 320), (1024, 600)):
        surface = screen_of(*size)
        assert (surface.columns >= 20, 8 <= surface.rows <= 24) == (True, True)
        image = picture(draw(surface, "a<fill>b").frame).convert("L").point(lambda s: s > 127)
        assert image.getbbox()[2] > 0.9 * size[0]


def test_a_small_screen_in_one_bit_shows_markup_as_its_chip_would():
    markup = "<center>Hi\n<bar 40>"
    assert draw(screen_of(128, 64, colors=False), markup).frame == draw(WALL, markup).frame


@pytest.mark.parametrize("theme", ["dark", "light"])
@pytest.mark.parametrize("view", [Markup("<qr>hello</qr>"), page(Block("qr", text="hello"))])
def test_a_code_is_dark_on_light_in_each_theme(theme, view):
    zxing = pytest.importorskip("zxingcpp")
    image = picture(draw(COLOUR, view, theme=theme).frame)
    assert zxing.read_barcode(image, try_invert=False).text == "hello"


def test_images_keep_their_colours():
    frame = fit_colour(png((200, 30, 40), (100, 100)), COLOUR.size, fill=True)
    assert colours(draw(COLOUR, Picture(frame)).frame) == {(200, 30, 40), (0, 0, 0)}
    notice = Notice(Text("Ding dong"), "Door", picture=frame)
    drawing = draw(COLOUR, notice)
    assert (200, 30, 40) in colours(drawing.frame)
    assert "Ding dong" in "".join(drawing.text)


def test_a_black_icon_gets_a_white_ground():
    icon = Image.new("RGBA", (40, 40))
    icon.paste("black", (10, 10, 30, 30))
    file = io.BytesIO()
    icon.save(file, "PNG")
    assert {(0, 0, 0), (255, 255, 255)} <= colours(fit_colour(file.getvalue(), (80, 80), fill=True))


@given(st.lists(blocks(), min_size=1, max_size=3))
def test_nothing_on_e_paper_changes_before_the_next_minute(blocks):
    first, later = (draw(PAPER, page(*blocks), s, NOW + timedelta(seconds=s)) for s in (0, 45.5))
    counts = any(each.until for each in blocks)
    assert first.frame == later.frame or counts
    assert first.changes_in is None or first.changes_in >= 53


def test_markup_on_e_paper_wraps_and_has_no_seconds():
    soon = (NOW + timedelta(minutes=38)).isoformat()
    drawing = draw(PAPER, f"<blink><clock %T> <countdown {soon}></blink>\n{LONG}")
    assert " ".join(" ".join(drawing.text).split()) == f"09:41 38 min {LONG}"
    assert drawing.changes_in == 53


def test_e_paper_wraps_a_long_value_and_turns_at_its_own_pace():
    view = page(Block("list", items=(reading(LONG, "2a00:1f:1234:5678:9abc:def0:7334:8a2e"),) * 5))
    frames = drawings(PAPER, view)
    assert reading_time(PAPER, view, NOW) == 60 * len(frames) > 60
    assert "its end" in " ".join(frames[0].text)
