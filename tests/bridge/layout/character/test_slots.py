"""Letters, icons, bars and big digits share eight slots."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.layout import ROMS, Layout, frame_text
from lcd2mqtt.layout.glyphs.spelling import transliterate
from lcd2mqtt.layout.views import Markup, Text
from tests.bridge.layout.rig import LCD, NOW, TINY, characters, draw, glyphs, read

POLISH = "ąćęłńóśźż"


def test_every_kind_of_picture_can_share_one_screen():
    markup = "<big>21</big>°\n<icon bell> é€\n<bar 42>"
    assert read(LCD, markup)[2:] == ["⍾ é€", "████████▍"]


def test_one_picture_takes_one_slot_however_it_is_asked_for():
    frame = draw(LCD, "🔔<icon bell><glyph 04,0e,0e,0e,1f,00,04,00>").frame
    assert (frame.cells[:3], len(glyphs(frame))) == (b"\0\0\0", 1)


@pytest.mark.parametrize(
    ("markup", "shown"),
    [
        ("ßÄ" + POLISH[:8], "βä" + POLISH[:8]),  # a look-alike in the ROM goes first
        ("é€БГДЖЮЛФ", "e€БГДЖЮЛФ"),  # then an accent, before what has no plain form
        ("<icon thermometer>" + POLISH[:8], "T" + POLISH[:8]),
        ("<bar 70 width=2>" + POLISH[:8], "█ " + POLISH[:8]),
        ("<bar 90 width=2>" + POLISH[:8], "██" + POLISH[:8]),
        (POLISH + "żż", "ąćęłńóśzżżż"),  # among equals, the rarest
    ],
)
def test_the_slots_go_where_they_prevent_most_harm(markup, shown):
    assert read(LCD, markup) == [shown]


def test_text_that_would_be_past_reading_is_transliterated_whole():
    text = "Съешь же ещё этих мягких французских булок да выпей чаю"
    assert " ".join(read(LCD, Text(text))).startswith("S'esh' zhe eshche etikh myagkikh")
    assert " ".join(read(characters(rom="cyrillic"), Text(text))).startswith("Съешь же ещё этих")


def test_big_digits_give_up_their_round_corners_before_a_letter_its_accent():
    assert read(LCD, "<big>0</big>") == ["▟▀▙", "▜▃▛"]
    assert read(LCD, "<big>0</big>\nąćę") == ["█▀█", "█▃█", "ąćę"]


@pytest.mark.parametrize("rom", ROMS)
def test_a_bar_and_big_digits_need_no_full_block_in_the_rom(rom):
    assert read(characters(rom=rom), "<big>1</big>\n<bar 12>") == ["▀█", "▃█▃", "██▍"]


@given(st.lists(st.text(POLISH + "éèàç€ ", max_size=16), min_size=2, max_size=8))
def test_a_picture_that_stays_keeps_its_slot(texts):
    layout, before = Layout(TINY), ()
    for text in texts:
        now = layout.draw(Text(text), 0, NOW).frame.glyphs
        assert all(before.index(rows) == now.index(rows) for rows in now if rows and rows in before)
        before = now


def test_a_new_picture_spares_the_slots_that_are_on_the_glass():
    layout = Layout(TINY)
    first = layout.draw(Text("ąćęł"), 0, NOW).frame
    second = layout.draw(Text("ńóśź"), 0, NOW).frame
    assert not set(first.cells[:4]) & set(second.cells[:4])
    assert layout.draw(Text("ąćęł"), 0, NOW).frame == first


def test_a_scrolling_row_never_shows_a_wrong_letter_nor_flickers():
    text = "Zażółć gęślą jaźń, příliš žluťoučký kůň úpěl ďábelské ódy"
    layout, exact = Layout(LCD), set()
    for offset in range(len(text) - 19):
        frame = layout.draw(Markup(text), 1.2 + 0.4 * offset, NOW).frame
        for at, shown in enumerate(frame_text(LCD, frame)[0], offset):
            assert shown in (text[at], transliterate(text[at]))
            assert shown == text[at] or at not in exact
            if shown == text[at]:
                exact.add(at)


def test_what_blinks_keeps_its_slot_while_it_is_dark():
    layout, view = Layout(LCD), Markup(f"<blink>€</blink>{POLISH}")
    lit, dark = (layout.draw(view, elapsed, NOW).frame for elapsed in (0, 0.5))
    assert dark.cells == b" " + lit.cells[1:]
