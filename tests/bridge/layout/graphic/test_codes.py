"""QR codes, sent through the real drivers and read from the simulated glass by ZXing."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image, ImageOps

from lcd2mqtt.layout import Surface, escape
from lcd2mqtt.layout.markup.mistakes import mistakes
from lcd2mqtt.layout.views import Markup, Notice, Question, Text
from tests.bridge.chips.paged.rig import Rig
from tests.bridge.layout.rig import LCD, STRIP, WALL, bounds, draw, ink, on, pixels
from tests.support.effort import examples

WIFI = r"WIFI:T:WPA;S:Guests;P:a\;b<big>\\c;;"
LCD_AND_OLED = ["st7565p-spi", "ssd1306-i2c"]


def scan(display, view, **marks):
    """Return the bytes of each code that a camera finds, dark on light, and the rows of text."""
    zxing = pytest.importorskip("zxingcpp")  # which has no wheel for every machine
    rig = Rig(display)
    module = rig.config.module
    drawing = draw(Surface.of(module, rig.size), view, **marks)
    glass = rig.start(drawing.frame).module.screen()
    width, height = rig.size
    lit = (glass.dot(x, y) == module.glows for y in range(height) for x in range(width))
    image = Image.frombytes("L", rig.size, bytes(255 * each for each in lit))
    image = ImageOps.expand(image, 4, 0 if module.glows else 255)
    image = image.resize((4 * image.width, 4 * image.height), Image.Resampling.NEAREST)
    found = zxing.read_barcodes(image, zxing.BarcodeFormat.QRCode, try_invert=False)
    return [code.bytes.decode() for code in found], "\n".join(drawing.text).split()


@pytest.mark.parametrize(
    "display",
    [*LCD_AND_OLED, "sed1520-6800", "ssd1306-32-i2c", "sh1107-64x128-i2c", "pcd8544-spi"],
)
def test_a_code_is_read_back_with_rows_beside_it(display):
    assert scan(display, f"<qr>{escape(WIFI)}</qr>\nScan\nme") == ([WIFI], ["Scan", "me"])


@pytest.mark.parametrize("display", LCD_AND_OLED)
@pytest.mark.parametrize(
    "text", ["1", "https://example.org", "Grüße 東京", "ああ", " a\nb ", "<clock>", "x" * 256]
)
def test_any_text_is_read_back_as_it_is(display, text):
    assert scan(display, f"<qr>{text}</qr>", stale=True, cut_off=True)[0] == [text]


@pytest.mark.parametrize("display", LCD_AND_OLED)
def test_a_notification_can_hold_one(display):
    notice = Question(Notice(Markup("<qr>secret</qr>\n" + "long " * 9), "Wi-Fi"), ("OK",))
    codes, words = scan(display, notice)
    assert (codes, words[0], words[-1]) == (["secret"], "Wi-Fi", "[OK]")


@pytest.mark.parametrize(
    ("height", "length", "side"),
    [(32, 53, 29), (48, 17, 42), (48, 18, 25), (48, 154, 45), (64, 53, 58), (64, 54, 33)],
)
def test_it_is_as_large_as_fits(height, length, side):
    left, top, right, bottom = bounds(ink(pixels(128, height), f"<qr>{'x' * length}</qr>"))
    assert (right - left + 1, bottom - top + 1) == (side, side)


@pytest.mark.parametrize(("surface", "length"), [(STRIP, 54), (WALL, 257), (WALL, 0)])
def test_what_does_not_fit_is_missing(surface, length):
    assert draw(surface, f"<qr>{'x' * length}</qr>\nScan") == draw(surface, "--\nScan")


def test_a_character_module_draws_nothing():
    assert draw(LCD, "<qr>secret</qr>\nScan") == draw(LCD, "Scan")
    assert draw(LCD, "a<QR>secret</QR>b\n<qr>not\nclosed") == draw(LCD, "ab")


def test_plain_text_has_no_codes():
    assert draw(WALL, Text("<qr>a</qr>")).text[0].rstrip() == "<qr>a</qr>"


@on([LCD, WALL, pixels(96, 16)])
@examples(25)
@given(st.lists(st.sampled_from(["ж", "\n", "<жж>", "<ab ж>", "<icon ж>", "<qr>", "ж" * 150])))
def test_its_text_is_never_told(surface, pieces):
    for markup in (f"<qr>{''.join(pieces)}", f"<qr>a</qr><qr>{''.join(pieces)}</qr>"):
        drawings = (draw(surface, view) for view in (markup, Notice(Markup("a"), markup)))
        assert "ж" not in str([[each.text for each in drawings], mistakes(markup)])


def test_a_mistake_is_named_without_the_text():
    assert mistakes("<qr secret>") == ["a QR code is written as <qr>https://example.org</qr>"]
    assert mistakes(f"<qr>{'x' * 257}</qr>") == ["a QR code takes at most 256 bytes"]
    assert mistakes("<qr>a</qr>") == []
