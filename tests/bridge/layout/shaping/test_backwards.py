"""Hebrew and Arabic. What is expected is written from left to right, as the glass has it."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.layout.shaping import bidi
from lcd2mqtt.layout.shaping.letters import columns_of, shaped
from lcd2mqtt.layout.views import Markup, Notice, Text
from tests.bridge.layout.rig import (
    LCD,
    NOW,
    WALL,
    bounds,
    characters,
    draw,
    glyphs,
    ink,
    on,
    pixels,
    read,
    reading_time,
)
from tests.support.effort import examples

# Capitals stand for Hebrew letters, so that no editor reorders what is written here.
HEBREW, LATIN = str.maketrans("ABGDHLMT", "אבגדהלמת"), str.maketrans("אבגדהלמת", "ABGDHLMT")


def seen(markup, *args, surface=LCD):
    return [row.translate(LATIN) for row in read(surface, markup.translate(HEBREW), *args)]


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("AB GD.", ".DG BA"),
        ("AB (21.5) GD", "DG (21.5) BA"),
        ("AB [GD]", "[DG] BA"),
        ("AB -5°C", "-5°C BA"),
        ("AB H-14:30", "14:30-H BA"),
        ("AB 2027-03-17", "2027-03-17 BA"),
        ("AB 22→21°C", "22→21°C BA"),
        ("AB<fill>→21 °C", "→21 °C            BA"),
        ("<label>ABGDHLABGDH</label><fill>12.4 kWh", "12.4 kWh HDGBALHDGBA"),
        ("AB 50%", "50% BA"),
        ("AB wi fi (5) GD", "DG wi fi (5) BA"),
        ("<right>AB", "BA"),
        ("<label>AB</label><fill>-21.5 °C", "-21.5 °C          BA"),
    ],
)
def test_a_row_runs_from_the_right(markup, expected):
    assert seen(markup) == [expected.rjust(20)]


def test_within_latin_text_only_the_words_turn():
    assert seen("go to AB GD now") == ["go to DG BA now"]
    assert seen("on AB׳") == ["on 'BA"]


def test_a_table_follows_its_page():
    assert seen("AB<fill>1\ntv<fill>2\nhello\nGD") == [
        f"1{'BA':>19}",
        f"2{'tv':>19}",
        "hello",
        "DG".rjust(20),
    ]
    assert seen("AB<fill>1\ntv<fill>2\nhello")[0] == f"BA{'1':>18}"


def test_wrapped_rows_are_in_the_order_of_reading():
    assert seen("<wrap>ABG DHL MT", surface=characters(8, 2)) == [" LHD GBA", "      TM"]


def test_it_scrolls_the_other_way_and_its_head_stays_on_the_right():
    def at(seconds):
        return seen("T <scroll>ABGDHLMT", seconds, surface=characters(8, 2))[0]

    assert [at(0), at(1.6), at(2.0)] == ["LHDGBA T", "MLHDGB T", "TMLHDG T"]
    assert seen("x <scroll>ABGDHLMT", surface=characters(8, 2)) == ["x LHDGBA"]
    assert seen("<clip>ABGDHLMT12", surface=characters(8, 2)) == ["TMLHDGBA"]


@pytest.mark.parametrize("word", ["שלום ", "مرحبا "])
def test_on_a_graphic_module_the_dots_move_to_the_right(word):
    text = word * 9 + "1"
    before, after = ink(WALL, text), ink(WALL, text, 1.5)
    assert {(x + 3, y) for x, y in before if x < 125} == {(x, y) for x, y in after if x >= 3}
    end = reading_time(WALL, Text(f"{text}\n"), NOW) - 0.1
    assert draw(WALL, text, end).text[text[0] > "\u0600"].rstrip().endswith("1")


@on([LCD, WALL])
def test_a_bar_fills_from_the_right(surface):
    low, high = (ink(surface, f"א\n<bar {level}>") for level in (3, 42))
    assert low < high
    assert bounds(high - low)[0] > surface.size[0] * (0.5 if surface is WALL else 2.5)


@on([LCD, WALL])
@pytest.mark.parametrize("stale", [False, True])
def test_the_reported_text_is_as_it_is_read(surface, stale):
    assert draw(surface, "אב (12) גד", stale=stale).text[0].startswith("אב (12) גד ")


def test_two_numbers_never_become_one():
    assert seen("tv2AB5") == ["tv2BA5"]


def test_a_fraction_or_exponent_stays_behind_its_number():
    assert seen("AB 1½")[0].strip() == "1½ BA"
    assert seen("AB 10^-3")[0].strip() == "10^-3 BA"


def test_rows_that_take_turns_spell_out_a_fraction_and_keep_their_letters():
    view = "אבגד הז\nקרת אבג דה ¾"
    shown = {row.strip() for at in range(12) for row in read(LCD, view, at)}
    assert "3/4 הד גבא תרק" in shown


def test_hebrew_keeps_within_the_eight_slots():
    drawing = draw(LCD, Text("הדלת פתוחה בסלון"))
    assert len(glyphs(drawing.frame)) == 8
    assert not any(map(str.isupper, drawing.text[0]))
    assert read(LCD, Text("אבגדהזטלמ 12"))[0] == "'vgdhztlm 12"


def test_hebrew_rows_that_need_too_many_slots_together_take_turns():
    rows = ["מטבח 21", "חדר שינה 19", "מרפסת 8", "אמבטיה 24"]
    for view in (Markup("\n".join(rows)), Notice(Text("\n".join(rows[1:])), rows[0])):
        times = range(int(reading_time(LCD, view, NOW)))
        shown = [row.strip() for at in times for row in draw(LCD, view, at).text if row.strip()]
        assert {row.split()[-1] for row in shown} == {"21", "19", "8", "24"}
        assert not any(map(str.isascii, shown))
    assert "".join(read(LCD, Markup("\n".join(rows), together=True))).isascii()


@on([pixels(font=font) for font in ("5x8", "6x8", "6x10", "7x13", "9x15", "10x20")])
def test_each_hebrew_letter_has_a_picture_of_its_own(surface):
    assert len({draw(surface, chr(point)).frame for point in range(0x5D0, 0x5EB)}) == 27


def test_arabic_letters_join():
    assert shaped("بيت") == "\ufe91\ufef4\ufe96"  # initial, medial, final
    assert shaped("لا") == "\ufefb"
    assert shaped("بَيت") == shaped("بيت")
    assert shaped("ب\u200cب") == "\ufe8f\ufe8f"
    dots = ink(WALL, "بيت")
    left, _, right, _ = bounds(dots)
    assert right > 120
    assert {x for x, _ in dots} == set(range(left, right + 1))
    assert draw(WALL, "السلام").text[1].strip() == "السلام"


def test_every_arabic_and_persian_form_is_in_the_font():
    for letter in "ابتثجحخدذرزسشصضطظعغفقكلمنهويءآأؤإئةىپچژکگی":
        assert all(map(columns_of, shaped(f"{letter * 3} {letter}").replace(" ", ""))), letter
    assert all(map(columns_of, shaped("الله")))


@examples(300)
@given(st.text("אבabc12٣ .,:%()[]!", max_size=16), st.booleans())
def test_the_order_is_that_of_another_implementation(text, backwards):
    other = pytest.importorskip("bidi")  # which has no wheel for every machine
    text = f"{text}!"  # a row never ends with a space
    text = re.sub(
        r"(?<=\d)(?=[אב٣])|(?<=٣)(?=\d)", " ", text
    )  # where the standard joins two numbers
    order = bidi.seen_order(bidi.levels(text, backwards=backwards))
    expected = other.get_display(text, base_dir="R" if backwards else "L")
    assert "".join(text[at] for at in order) == expected
