"""Each tag: exactly on a character module, in dots on a graphic one, and on every module."""

from datetime import datetime, timedelta
from itertools import pairwise
from zoneinfo import ZoneInfo

import pytest

from lcd2mqtt.layout import FONTS, escape
from lcd2mqtt.layout.glyphs.icons import ICONS, by_name
from lcd2mqtt.layout.views import Text
from tests.bridge.layout.rig import (
    CATALOGUE,
    FIVE,
    LCD,
    NOW,
    STRIP,
    TINY,
    WALL,
    bounds,
    characters,
    check,
    draw,
    glyphs,
    ink,
    on,
    pixels,
    read,
)

LONG = "abcdefghijklmnopqrstuvwxyz " * 2


@pytest.mark.parametrize(
    ("markup", "rows"),
    [
        ("<center>Hi", ["         Hi"]),
        ("<CENTER>Hi</center>", ["         Hi"]),
        ("<right>Hi\nHo", ["                  Hi", "Ho"]),
        ("a<fill>b", ["a                  b"]),
        ("a<fill .>b", ["a..................b"]),
        ("a<fill -=>b", ["a-=-=-=-=-=-=-=-=-=b"]),
        ("a<fill>b<fill>c", ["a        b         c"]),
        ("a<fill>" + "b" * 19, ["a" + "b" * 19]),
        ("<clip>" + LONG, ["abcdefghijklmnopqrst"]),
        ("> <wrap>one two three four five", ["> one two three four", "  five"]),
        ("<center><wrap>one two three four five", [" one two three four", "        five"]),
        ("<bar 42>", ["████████▍"]),
        ("[<bar 50>]", ["[█████████         ]"]),
        ("<bar 21.5 min=15 max=30 width=8>|", ["███▍    |"]),
        ("<bar 0 width=2>|<bar -5 width=2>|<bar 1e9 width=2>", ["  |  |██"]),
        ("<bar 25 min=100 max=0 width=4>|", ["███ |"]),
        ("<spark 1,2,3,4,5,6,7,8>", ["▁▂▃▄▅▆▇█"]),
        ("<spark 9,9,9,2,9,3 width=3>", ["▁█▂"]),
        ("<spark [2, unknown, 8] min=0 max=8>", ["▃ █"]),
        ("<spark 5,5>", ["▅▅"]),
        ("<icon thermometer><icon mdi:Bell><icon bell-outline>", ["Ŧ⍾⍾"]),
        ("<big>21.5</big>°C", ["══▙ ▀█  █══", "█▃▃ ▃█▃.▃▃▛°C"]),
        ("<big>-1°C", ["▃▃ ▀█ °C", "   ▃█▃"]),
        ("<invert>a</invert>b", ["ab"]),
        ("<clock>", ["09:41"]),
        ("<clock %a %-d %b %H:%M:%S>", ["Wed 17 Mar 09:41:07"]),
        ("<countdown 2027-03-17T09:42:00+01:00>", ["00:53"]),
        ("<countdown 2027-03-17 10:41:08>", ["1:00:01"]),
        ("<countdown 2027-03-19T08:41:07Z>", ["2d 00:00:00"]),
        (f"<countdown {NOW.timestamp() + 90}>", ["01:30"]),
        ("<countdown 2020-01-01>", ["00:00"]),
        ("<lt>big>", ["<big>"]),
    ],
)
def test_a_tag_on_a_character_module(markup, rows):
    assert read(LCD, markup) == rows


@pytest.mark.parametrize(
    "text",
    ["a < b > c", "<3", "<b>bold</b>", "<bar 42", "<bar42>", "< bar 1>", "<big 9>", "</bar>", "<>"],
)
def test_what_is_no_tag_is_text(text):
    assert read(LCD, text) == [text]


@on(FIVE)
@pytest.mark.parametrize(
    "tag",
    [
        *(
            f"bar {value}"
            for value in ["unavailable", "unknown", "None", "nan", "inf", "1e999", ""]
        ),
        *(f"bar 1 width={width}" for width in ["0", "-1", "81", "99999999999", "nan", "9" * 5000]),
        "bar 1 min=5 max=5",
        "bar 1 max=unknown",
        "bar 1 colour=red",
        "bar 12:30",
        "spark",
        "spark nan,None",
        "spark 1,2 min=3 max=1",
        "icon no-such-thing",
        "glyph 1,2,3",
        "glyph ff,0,0,0,0,0,0,0",
        "clock %999999999Y",
        "clock 100%",
        "clock " + "%c" * 8000,
        "countdown unknown",
        "countdown 2027-13-45",
        "countdown 99999999999999",
    ],
    ids=lambda tag: tag[:30],
)
def test_a_value_that_cannot_be_used_draws_two_dashes(surface, tag):
    assert draw(surface, f"<{tag}>") == draw(surface, Text("--"))


@pytest.mark.parametrize(
    "value", ["21,5", "21.5%", "21.5 °C", "'21.5'", "+2.15e1", " 21.5 MAX = 100"]
)
def test_a_number_is_taken_as_meant(value):
    assert draw(WALL, f"<bar {value}>") == draw(WALL, "<bar 21.5>")


@pytest.mark.parametrize(
    "rows",
    ["00,0a,1f,1f,0e,04,00,00", "0x0, 0xA, 0x1F, 0x1F, 0xE, 0x4, 0x0", "0 0b01010 1f 1f e 4 0"],
)
def test_a_glyph_is_the_users_own_picture(rows):
    assert glyphs(draw(LCD, f"<glyph {rows}>").frame) == [bytes.fromhex("000a1f1f0e040000")]
    assert ink(WALL, f"<glyph {rows}>") == ink(LCD, f"<glyph {rows}>")


@on(FIVE)
def test_a_song_is_shown_as_text(surface):
    assert draw(surface, escape("<big><3")) == draw(surface, Text("<big><3"))


@on(CATALOGUE)
@pytest.mark.parametrize(
    ("tagged", "plain"),
    [
        ("<center>Hi", "Hi"),
        ("<right>Hi", "Hi"),
        ("a<fill>b", "a b"),
        ("a<fill .>b", "a<fill>b"),
        (f"a<scroll>{LONG}", f"a{LONG}"),
        (f"<clip>{LONG}", LONG),
        (f"<wrap>{LONG}", LONG),
        ("<bar 42>", "<bar 52>"),
        ("<spark 3,5,4,9>", "<spark 3,5,8,9>"),
        ("<icon bell>", "<icon home>"),
        ("<glyph 1,2,3,4,5,6,7,8>", "#"),
        ("<blink>a</blink>", "a"),
        ("<clock %H:%M>", "00:00"),
        ("<countdown 2027-03-17T10:00>", "00:00"),
        ("<lt>", ""),
    ],
)
def test_every_tag_has_its_effect_on_every_module(surface, tagged, plain):
    drawing = draw(surface, tagged, 2.5)
    check(surface, drawing)
    assert drawing.frame != draw(surface, plain, 2.5).frame
    assert "--" not in drawing.text[0]


@on(CATALOGUE)
def test_big_is_two_rows_tall_where_there_are_two(surface):
    _, top, _, bottom = bounds(ink(surface, "<big>21.5</big>"))
    assert bottom - top + 1 in ((14, 16) if surface.rows > 1 else (7,))
    assert "".join(draw(surface, "<big>21.5</big>").text).strip() == "21.5"


@pytest.mark.parametrize("surface", [LCD, TINY, WALL])
def test_big_digits_all_differ(surface):
    assert len({frozenset(ink(surface, f"<big>{digit}000")) for digit in range(10)}) == 10


def test_big_digits_narrow_rather_than_scroll():
    drawing = draw(TINY, "<big>12:45:07")
    assert drawing.changes_in is None
    assert drawing.text[1] == "12:45:07"


@pytest.mark.parametrize(("size", "height"), [("", 14), (" 2", 14), (" 3", 21), (" 4", 28)])
def test_big_has_three_sizes_in_dots(size, height):
    _, top, _, bottom = bounds(ink(WALL, f"<big{size}>8"))
    assert bottom - top + 1 == height


def test_big_shrinks_to_fit_the_width():
    assert bounds(ink(WALL, "<big 4>88888888"))[2] == 8 * 12 - 3


def test_a_style_lasts_across_lines_until_it_is_closed():
    assert read(LCD, "<blink>a\nb</blink>c", 0.5) == ["", " c"]


@pytest.mark.parametrize("columns", [8, 16, 20])
def test_a_bar_is_exact_to_the_dot_column(columns):
    surface, total = characters(columns, 2), columns * 5
    for count in range(total + 1):
        assert {x for x, _ in ink(surface, f"<bar {count} max={total}>")} == set(range(count))


@on([WALL, STRIP])
def test_a_graphic_bar_fills_its_outline_dot_by_dot(surface):
    empty, room = ink(surface, "<bar 0>"), surface.size[0] - 5
    assert bounds(empty) == (0, 0, surface.size[0] - 2, 6)
    for count in range(room + 1):
        filled = ink(surface, f"<bar {count} max={room}>") - empty
        assert {x for x, _ in filled} == set(range(2, 2 + count))


def test_a_tall_chart_is_an_unbroken_line_through_its_values():
    places = ink(WALL, "<big 4><spark 0,10,5>")
    tops = [min(y for x, y in places if x == column) for column in range(127)]
    assert (tops[0] - tops[63], tops[126] - tops[63]) == (27, 14)
    assert max(abs(a - b) for a, b in pairwise(tops)) == 1


def test_a_bar_too_narrow_for_a_gap_fills_its_outline():
    surface = pixels(font="5x8")
    assert ink(surface, "<bar 100 width=1>") > ink(surface, "<bar 50 width=1>")


def test_a_chart_leaves_a_gap_for_a_missing_value():
    assert not any(50 < x < 76 for x, _ in ink(WALL, "<big><spark 1,2,nan,4,5>"))


def test_graphic_rows_align_to_the_dot():
    assert bounds(ink(WALL, "<right>H"))[2] == 126
    assert bounds(ink(WALL, "H<fill>H"))[::2] == (0, 126)
    assert bounds(ink(WALL, "<center>H"))[::2] == (61, 65)


def test_invert_swaps_the_dots_and_gives_the_letters_a_margin():
    band = {(x, y) for x in range(5, 12) for y in range(7, 16)}
    assert ink(WALL, "\n <invert>H") == band - ink(WALL, "\n H")


def test_an_inverted_top_row_keeps_clear_of_the_edge_if_it_can():
    assert {(x, 0) for x in range(128)} <= ink(WALL, "<invert>Hi<fill></invert>\n\nx")
    assert ink(WALL, "\nH") <= ink(WALL, "<invert>Hi<fill></invert>\nH")


@pytest.mark.parametrize("font", FONTS)
def test_a_font_sets_the_size_of_a_cell(font):
    surface, (width, height) = pixels(font=font), map(int, font.split("x"))
    assert (surface.columns, surface.rows) == (128 // width, 64 // height)
    assert ink(surface, "\n H") == {(x + width, y + height) for x, y in ink(surface, "H")}


def test_a_clock_wakes_only_when_it_changes():
    assert draw(LCD, "<clock %H:%M>").changes_in == 53
    assert draw(LCD, "<clock %T>", now=NOW + timedelta(seconds=0.25)).changes_in == 0.75
    assert read(LCD, "<clock>", now=NOW + timedelta(seconds=53)) == ["09:42"]


def test_only_so_many_clocks_run_on_one_page():
    markup = "<wrap>" + "<clock %S>" * 33 + "<clock %M>"
    assert "".join(read(LCD, markup)) == "07" * 32 + "----"


def test_a_countdown_ticks_until_it_has_run_out():
    markup = "<countdown 2027-03-17T09:41:08.5+01:00>"
    assert (read(LCD, markup), draw(LCD, markup).changes_in) == (["00:02"], 0.5)
    assert draw(LCD, markup, now=NOW + timedelta(seconds=2)).changes_in is None


def test_a_countdown_counts_real_hours_across_a_change_of_the_clocks():
    now = datetime(2027, 3, 28, 1, tzinfo=ZoneInfo("Europe/Berlin"))
    assert read(LCD, "<countdown 2027-03-28T04:00>", now=now) == ["2:00:00"]


def test_there_are_at_least_forty_icons_and_all_differ():
    assert len({by_name()[name].rows for name in ICONS}) == len(ICONS) >= 40
    assert len({icon.symbol for icon in ICONS.values()}) == len(ICONS)
    assert sum(bool(icon.emoji) for icon in ICONS.values()) >= 40


@on([characters(rom="ascii"), WALL])
def test_an_icon_answers_to_its_aliases_and_emoji(surface):
    for name, icon in ICONS.items():
        frame = draw(surface, f"<icon {name}>").frame
        for other in (*(f"<icon mdi:{alias}>" for alias in icon.aliases.split()), *icon.emoji):
            assert draw(surface, other).frame == frame, other


def test_each_icon_has_a_stand_in_that_every_rom_has():
    for name in ICONS:
        assert read(characters(rom="ascii"), f"<icon {name}>ąćęłńóśź")[0][0] not in "? ", name


def test_each_weather_state_of_home_assistant_is_an_icon():
    states = """clear-night cloudy exceptional fog hail lightning lightning-rainy partlycloudy
        pouring rainy snowy snowy-rainy sunny windy windy-variant"""
    assert set(states.split()) <= set(by_name())


@pytest.mark.parametrize("size", [2, 3, 4])
def test_big_icons_all_differ_and_stay_in_their_rows(size):
    drawn = [frozenset(ink(pixels(40, 40), f"<big {size}><icon {name}>")) for name in ICONS]
    assert len(set(drawn)) == len(ICONS)
    assert max(bounds(places)[3] for places in drawn) < 8 * size
