"""Any text just works: alphabets, units, emoji, control codes and encodings."""

import codecs
import unicodedata
from collections import Counter

import pytest

from lcd2mqtt.common.text import decode, tidy
from lcd2mqtt.layout import FONTS, ROMS, Layout, frame_text
from lcd2mqtt.layout.glyphs.fonts import letters
from lcd2mqtt.layout.glyphs.roms import load_rom
from lcd2mqtt.layout.views import Text
from tests.bridge.layout.rig import (
    FIVE,
    LCD,
    NOW,
    TINY,
    characters,
    draw,
    glyphs,
    ink,
    on,
    pixels,
    read,
)


def between(first, last):
    return "".join(c for c in map(chr, range(first, last + 1)) if c.isprintable())


ALPHABETS = {
    "ASCII": between(0x21, 0x7E),
    "Latin-1": between(0xA1, 0xFF).replace("´", ""),  # which people type for an apostrophe
    "Latin Extended-A": between(0x100, 0x17F),
    "Romanian": "ĂÂÎȘȚăâîșț",
    "Greek": between(0x388, 0x3CE).replace("μ", "µ") + "Ά",
    "Cyrillic": between(0x400, 0x45F) + "ҐґҒғҚқҢңҮүҰұҺһӘәӨө",
    "currencies": "$¢£¤¥ƒ฿₡₦₩₪₫€₭₮₱₲₴₵₸₹₺₼₽₾₿",
    "arrows": "←↑→↓↔↕↖↗↘↙",
}
# Each unit in Home Assistant 2026.10's `const.py` that is not plain ASCII.
UNITS = """
    BTU/(h⋅ft²) Bq/m³ W/m² cm² ft² ft³ ft³/min g/m³ inH₂O in² km² mg/m³ mi² mm² m² m³ m³/h m³/min
    m³/s p/m³ yd² ¢ ° °C °F μA μS/cm μV μg μg/ft³ μg/m³ μs €
"""


@pytest.mark.parametrize("rom", ROMS)
@pytest.mark.parametrize("alphabet", ALPHABETS)
def test_each_letter_comes_from_the_rom_or_is_drawn(alphabet, rom):
    surface, codes = characters(8, 1, rom), load_rom(rom).codes
    for letter in ALPHABETS[alphabet]:
        frame = draw(surface, Text(letter)).frame
        assert frame.cells[1:] == b" " * 7
        if letter in codes:
            assert frame.cells[0] == codes[letter]
        else:
            assert frame.glyphs[frame.cells[0]] == letters()[letter] != bytes(8)


@pytest.mark.parametrize(
    "alphabets", [("ASCII", "Latin-1", "Latin Extended-A"), "Greek", "Cyrillic"]
)
def test_no_two_letters_of_a_script_share_a_picture(alphabets):
    names = [alphabets] if isinstance(alphabets, str) else alphabets
    script = [letter for name in names for letter in ALPHABETS[name] if letter.isalpha()]
    counts = Counter(letters()[letter] for letter in script)
    assert {letter for letter in script if counts[letters()[letter]] > 1} <= set("ÐĐ")


@pytest.mark.parametrize("font", FONTS)
def test_each_letter_has_dots_within_its_cell_in_every_font(font):
    surface, (width, height) = pixels(32, 24, font), map(int, font.split("x"))
    for letter in "".join(ALPHABETS.values()) + between(0xFF61, 0xFF9F):
        drawing = draw(surface, Text(letter))
        columns = [drawing.frame.pages[x::32] for x in range(32)]
        assert drawing.text[0][0] == letter
        assert 0 < max(int.from_bytes(column, "little") for column in columns) < 1 << height, letter
        assert not any(b"".join(columns[width:])), letter


@pytest.mark.parametrize("rom", ROMS)
def test_home_assistants_units_are_shown_as_they_are(rom):
    for unit in [*UNITS.split(), "kΩ", "‰", "CO₂", "±1"]:
        plain = unit.replace("μ", "µ").replace("⋅", "·")
        assert read(characters(rom=rom), Text(f"1 {unit}")) == [f"1 {plain}"]


def test_a_temperature_takes_six_cells():
    assert draw(TINY, Text("21.5°C")).frame.cells[:8] == b"21.5\xdfC  "


@pytest.mark.parametrize("rom", ROMS)
@pytest.mark.parametrize("text", ["ÄÖÜ äöü ß", "Привет", "5 €", "a\\b ~", "Καλημέρα"])
def test_right_shapes_on_every_rom(text, rom):
    assert read(characters(rom=rom), Text(text)) == [text]


def test_nine_letters_get_eight_glyphs_and_one_stand_in():
    text = "Zażółć gęślą jaźń"
    drawing = draw(LCD, Text(text))
    assert len(glyphs(drawing.frame)) == 8
    assert read(LCD, Text(text)) == ["Zażółć gęślą jaźn"] == [drawing.text[0].rstrip()]


@on(FIVE)
@pytest.mark.parametrize(
    ("variant", "plain"),
    [
        (unicodedata.normalize("NFD", "é й ő"), "é й ő"),
        ("5 \u03bcg", "5 \u00b5g"),
        ("5 k\u2126", "5 k\u03a9"),
        ("1\u00a02\u202f3\u20094", "1 2 3 4"),
        ("‘a’ “b”", "'a' \"b\""),
        ("−1 – a…", "-1 - a..."),
        ("21℃ ㎡", "21°C m2"),
        ("a\u200bb\u00adc\u200ed\ufeff", "abcd"),
        ("ＡＢ ﬁ", "AB fi"),
        ("a\tb", "a b"),
        ("\x1b[1;31mred\x1b(B\x1b[0m", "red"),
        ("\x1b]0;title\x07ok", "ok"),
        ("Việt", "Viêt"),
    ],
)
def test_a_variant_gives_the_same_cells_as_the_plain_form(surface, variant, plain):
    assert draw(surface, Text(variant)).frame == draw(surface, Text(plain)).frame


@on(FIVE)
@pytest.mark.parametrize(
    "emoji",
    ["👍", "👍🏽", "👨‍👩‍👧‍👦", "❤️", "🏃🏿‍♀️", "🇵🇱", "🦄", "🧑🏻‍🚀", "🏳️‍🌈", "1️⃣", "🐈‍⬛", "🫠", "🏴󠁧󠁢󠁳󠁣󠁴󠁿"],
)
def test_an_emoji_takes_one_cell(surface, emoji):
    row = draw(surface, Text(f"[{emoji}]")).text[0].rstrip()
    assert (row[0], row[2:]) == ("[", "]")
    assert row[1] != " "


@pytest.mark.parametrize("code", [*range(0x20), *range(0x7F, 0xA0)])
def test_a_control_code_is_never_a_cgram_code(code):
    frame = draw(LCD, Text(f"a{chr(code)}é")).frame
    assert frame.cells.replace(b" ", b"") == b"a\x00"
    assert glyphs(frame) == [letters()["é"]]


@on(FIVE)
@pytest.mark.parametrize(
    "payload",
    [
        b"21\xb0C\n5 \x80",
        codecs.BOM_UTF8 + "21°C\n5 €".encode(),
        codecs.BOM_UTF16_LE + "21°C\n5 €".encode("utf-16-le"),
        codecs.BOM_UTF16_BE + "21°C\n5 €".encode("utf-16-be"),
        "21°C\r\n5 €\r\n".encode(),
        "21°C\n5 €\n".encode(),
        "21°C\n5 €\0".encode(),
        "21°C\\n5 €".encode(),
    ],
)
def test_any_encoding_looks_like_clean_utf8(surface, payload):
    assert draw(surface, Text(tidy(decode(payload)))) == draw(surface, Text("21°C\n5 €"))


@on(FIVE)
def test_shorter_text_leaves_nothing_over(surface):
    layout = Layout(surface)
    layout.draw(Text("ACTIVE é"), 0, NOW)
    assert layout.draw(Text("OFF"), 0, NOW).frame == draw(surface, Text("OFF")).frame


@on(FIVE)
def test_plain_text_is_never_markup(surface):
    assert draw(surface, Text("<bar 1>")).text[0].rstrip() == "<bar 1>"


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("The washing machine has finished", ["The washing machine", "has finished"]),
        ("x" * 25, ["x" * 20, "x" * 5]),
        ("  " + "x" * 20, ["  " + "x" * 18, "xx"]),
        ("x" * 20 + "   y", ["x" * 20, "y"]),
        ("\n  007\n\n1.50", ["", "  007", "", "1.50"]),
    ],
)
def test_one_line_wraps_and_several_keep_their_rows(text, rows):
    assert read(LCD, Text(text)) == rows


def test_graphic_text_starts_at_the_top_left_in_cells_of_six_by_eight():
    assert [(s.columns, s.rows) for s in FIVE if s.module.graphic] == [(21, 8), (20, 4)]
    letter = ink(pixels(), Text("H"))
    assert {(0, 0), (4, 6)} <= letter
    assert ink(pixels(), Text("\n H")) == {(x + 6, y + 8) for x, y in letter}


def test_the_glass_is_read_from_codes_alone():
    frame = draw(TINY, Text("é")).frame
    damaged = type(frame)(8, 2, b"\x08\x01\x80" + frame.cells[3:], frame.glyphs)
    assert frame_text(TINY, damaged)[0] == "é\ufffd\ufffd     "  # 8 is an alias of slot 0
