"""Whatever has to give way on the glass, a number never does."""

import re
import sys
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.layout import ROMS
from lcd2mqtt.layout.glyphs.cells import is_right_to_left, symbol
from lcd2mqtt.layout.glyphs.fonts import letters
from lcd2mqtt.layout.glyphs.icons import by_emoji, find_icon
from lcd2mqtt.layout.glyphs.roms import load_rom
from lcd2mqtt.layout.glyphs.spelling import spell
from lcd2mqtt.layout.markup.numerals import NUMERAL
from lcd2mqtt.layout.markup.parser import parse
from lcd2mqtt.layout.views import Text
from tests.bridge.layout.rig import WALL, characters, draw, glyphs, read
from tests.support.effort import examples

FULL = "".join(f"<glyph {row:x},1,1,1,1,1,1>" for row in range(8))
NO_NUMERALS = [each for each in letters() if not NUMERAL.match(each) and not each.isdecimal()]


def runs(text):
    return re.findall("[0-9]+", text)


def test_a_cyrillic_letter_is_never_a_digit():
    assert runs(" ".join(read(characters(16, 2), "Ждите ещё 2ч\nдо выключения"))) == ["2"]


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("1⅓ cups", "1 1/3 cups"),
        ("1½", "1 1/2"),
        ("1<blink>½</blink>5", "1 1/2 5"),
        ("1\u2060½", "1 1/2"),
        ("1¹⁄₂", "1 1/2"),
        ("½¼", "1/2 1/4"),
        ("10⁴", "10^4"),
        ("10⁻³", "10^-3"),
        ("2¹⁰", "2^10"),
        ("101₂", "101_2"),
        ("5 m²", "5 m2"),
        ("5㎡", "5m2"),
        ("CO₂400", "CO2 400"),
        ("1②3", "1(2)3"),
        ("1\x1f2", "1 2"),
    ],
)
def test_with_the_slots_full_a_numeral_is_spelled_out(text, shown):
    assert read(characters(), f"{text}\n{FULL}")[0] == shown


def test_with_a_slot_to_spare_it_is_drawn():
    assert read(characters(), "1½ 10⁴ m²") == ["1½ 10⁴ m²"]
    assert read(characters(rom="A02"), f"1½\n{FULL}")[0] == "1½"


def test_a_graphic_module_spells_out_what_its_font_lacks():
    assert draw(WALL, "1⅐").text[0].rstrip() == "1 1/7"


@pytest.mark.parametrize("sign", "~·•±")
def test_a_stand_in_is_no_sign_or_point_of_a_number(sign):
    row = read(characters(rom="ascii"), f"3{sign}5\n{FULL}{FULL}")[0]
    assert re.fullmatch(r"3[^-+.,:\d]5", row)


def test_a_gap_with_no_room_still_parts_two_numbers():
    assert read(characters(8, 2), "Zone 1<fill>21")[0] == "Zone 1 2"


@examples(400)
@given(
    st.sampled_from(ROMS),
    st.lists(
        st.sampled_from("0123456789")
        | st.sampled_from(NO_NUMERALS)
        | st.sampled_from("бчзЗЧщЖ東ƧҀ🔔🟢"),
        max_size=9,
    ).map("".join),
    st.sampled_from(["", FULL, FULL * 2, "ждёщьюяфц"]),
    st.booleans(),
)
def test_the_runs_of_digits_on_the_glass_are_those_of_the_text(rom, text, filler, marked):
    rows = read(characters(40, 4, rom), f"{text.replace('<', '<lt>')}\n{filler}", cut_off=marked)
    order = sorted if any(map(is_right_to_left, text)) else list  # Hebrew runs the other way
    assert order(runs(" ".join(rows))) == order(runs(text))


@examples(200)
@given(
    st.sampled_from(ROMS),
    st.lists(st.tuples(st.integers(0, 99), st.sampled_from("½¼¾⅓⅞²³⁴₂①")), max_size=4),
    st.sampled_from(["", FULL]),
)
def test_a_numeral_is_drawn_or_else_spelled_apart_from_its_neighbours(rom, pairs, filler):
    row = "".join(
        read(characters(40, 4, rom), "".join(f"{n}{sign}" for n, sign in pairs) + f"\n{filler}")[:1]
    )
    pattern = ""
    for number, sign in pairs:
        digits = "/".join(runs(unicodedata.normalize("NFKC", sign)))
        pattern += rf"{number}(?:{sign}|[ ^_(]{digits}(?:[ )]|$))"
    assert re.fullmatch(pattern, row)


def test_nothing_but_a_digit_is_spelled_with_one():
    rom = load_rom("A00")
    for point in range(0x80, min(sys.maxunicode, 0x1FAFF), 7):
        if not (character := chr(point)).isdecimal() and not NUMERAL.match(character):
            assert runs("".join(map(symbol, spell(character, rom)))) == [], hex(point)


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ("21,5 22,0 19,5", (21.5, 22, 19.5)),
        ("21,5; 22; -19,5", (21.5, 22, -19.5)),
        ("21,5, 22,0, 19,5", (21.5, 22, 19.5)),
        ("['21,5', '22', 'unknown']", (21.5, 22, None)),
        ("3,5,4", (3, 5, 4)),
        ("3, 5, 4", (3, 5, 4)),
        ("3,5, 4", (3, 5, 4)),
        ("3,5", (3, 5)),
        ("1,2,3 4,5", (1, 2, 3, 4, 5)),
        ("1.5,2 3,4", (1.5, 2, 3, 4)),
    ],
)
def test_a_chart_tells_a_decimal_comma_from_one_that_parts(values, expected):
    assert parse(f"<spark {values} min=0>")[0].parts[0].content.values == expected


@pytest.mark.parametrize("lights", ["🔴🟢🟡🟠🔵🟣🟤⚫", "🟥🟩🟨🟧🟦🟪⬛⬜", "🔺🔻👍👎🔔🔕🔊🔇"])
def test_colours_and_opposites_get_shapes_that_differ(lights):
    assert len(set(glyphs(draw(characters(), Text(lights)).frame))) == len(lights)
    assert len({by_emoji()[light].stand_ins[-1] for light in lights}) == len(lights)


def test_the_thermometer_is_unlike_the_drop():
    rows = zip(find_icon("thermometer").rows, find_icon("water").rows, strict=True)
    assert sum((first ^ second).bit_count() for first, second in rows) >= 15
