"""What particular pages look like."""

import subprocess
import sys
from datetime import timedelta

import pytest

from lcd2mqtt.layout import Layout
from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.pixels import painter
from lcd2mqtt.layout.views import Choice, Choices, Notice, Question, Text
from lcd2mqtt.locales import Locale
from tests.bridge.layout.blocks.rig import (
    CELLS,
    PIXELS,
    dot_rows,
    drawings,
    find,
    page,
    reading,
    screens,
    stamps,
)
from tests.bridge.layout.rig import LCD, NOW, TINY, WALL, characters, draw, on, pixels, read

SMALL = characters(16, 2)


def listed(*items, **keys):
    return page(Block("list", items=items, **keys))


@pytest.mark.parametrize(
    ("surface", "names", "value", "rows"),
    [
        (SMALL, ["Front passenger door", "Front passenger window"], "Closed", ["Door", "Window"]),
        (
            LCD,
            ["Front passenger door", "Front passenger window"] * 2,
            "Closed",
            ["Pass. door", "Pass. window"] * 2,
        ),
        (SMALL, ["Carbon dioxide", "Carbon monoxide"], "400", ["Dioxide", "Monoxide"]),
        (SMALL, ["Tomatoes, the ripe ones", "Milk"], "12", ["Tomatoes", "Milk"]),
        (
            SMALL,
            ["Kitchen temperature", "Bedroom temperature"],
            "21",
            ["Kitchen temp.", "Bedroom temp."],
        ),
        (SMALL, [["Carbon dioxide", "CO2"], "Noise"], "1250", ["CO2", "Noise"]),
    ],
)
def test_a_short_label_keeps_the_words_that_tell(surface, names, value, rows):
    view = listed(*(reading(name, value) for name in names))
    assert screens(surface, view) == [[f"{row} {value}" for row in rows]]


@pytest.mark.parametrize(
    ("label", "value", "unit", "rows"),
    [
        ("Current price", "1.01", "SEK/kWh", ["Current price", "1.01 SEK/kWh"]),
        ("Last updated", "06:40", "", ["Last updated", "06:40"]),
        ("Charger has multiple phases", "On", "", ["Charger multiple", "phases On"]),
        ("Address", "192.168.10.1", "", ["Address", "192.168.10.1"]),
        ("Song", "Forest Dream", "", ["Song", "Forest Dream"]),
        ("Outside air", "21.299999237", "°C", ["Outside air", "21.299999237°C"]),
        ("Air", "-1221.299999237", "ppm", ["Air -1221.30 ppm"]),
    ],
)
def test_where_one_row_cannot_hold_both_they_take_two(label, value, unit, rows):
    assert screens(SMALL, listed(reading(label, value, unit))) == [rows]


def test_a_long_list_is_dealt_evenly_under_its_heading():
    view = listed(*(reading(name, "Low") for name in "ABCD"), label=("Batteries",))
    assert [rows[1:] for rows in screens(LCD, view)] == [["A Low", "B Low"], ["C Low", "D Low"]]
    assert all(rows[0].startswith("Batteries -") for rows in screens(LCD, view))


def test_a_wide_module_has_two_columns():
    view = listed(*(reading(name, "1") for name in "ABCD"))
    assert screens(characters(40, 2), view) == [["A 1 B 1", "C 1 D 1"]]


def test_large_digits_are_only_where_they_read_well():
    cold = page(reading("", "-2.5", "°C"))
    assert screens(TINY, cold) == [["-2.5°C"]]
    assert "▃▃" in "".join(read(SMALL, cold))
    # The letters of this label need the slots.
    assert "-2.5°C" in "".join(read(LCD, page(reading("Żółć źdźbło", "-2.5", "°C"))))


@on([LCD, WALL])
def test_an_alert_stands_out(surface):
    for value in ("1250", ""):
        frames = {
            draw(surface, listed(reading("CO2", value, tone=tone))).frame for tone in ("", "alert")
        }
        assert len(frames) == 2


def test_a_countdown_and_a_clock_run_on_the_bridge():
    view = page(
        Block("clock", "small"),
        reading("Washer", until=NOW + timedelta(seconds=90), size="small"),
        reading("Trip", until=NOW + timedelta(days=2, hours=3.5), size="small"),
        locale=Locale("de", "Asia/Tokyo"),
    )
    rows = [" ".join(row.split()) for row in read(LCD, view, 0, NOW + timedelta(seconds=1))]
    assert rows == ["17:41", "Mittwoch, 17. März", "Washer 01:29", "Trip 2d 3h"]
    assert draw(LCD, view).changes_in == 1


@on([LCD, WALL])
def test_a_short_peak_keeps_its_height(surface):
    def chart(series):
        return draw(surface, page(Block("chart", series=series))).frame

    kettle = chart((5.0,) * 1000 + (2100.0,) + (5.0,) * 1000)
    assert kettle != chart((5.0,) * 2001)
    top = (
        dot_rows(surface, kettle)[:3]
        if surface.module.graphic
        else [kettle.cells[:20].replace(b"\xff", b"#").decode("latin-1")]
    )
    assert 0 < "".join(top).count("#") < 8


def test_a_bar_grows_from_zero():
    def bar(number):
        return read(
            SMALL, page(Block("gauge", label=("Grid",), value=("1",), number=number, min=-4, max=4))
        )[1]

    assert bar(-4).startswith("████████|")
    assert bar(4).startswith("        |███████")


@on([LCD, pixels(96, 16)])
def test_a_code_that_cannot_be_drawn_gives_no_password_away(surface):
    def shown(text):
        return "".join(
            row for rows in screens(surface, page(Block("qr", text=text))) for row in rows
        )

    assert shown("WIFI:T:WPA;S:Home;P:secret;;") == "--"
    assert shown("https://example.org") == "https://example.org"


@pytest.mark.parametrize("module", ["ssd1306", "st7567"])
def test_another_reader_reads_the_code(module):
    zxing = pytest.importorskip("zxingcpp")
    surface, text = pixels(module=module), "WIFI:T:WPA;S:Gäste;P:correct horse;;"
    dots = painter.mask_of(draw(surface, page(Block("qr", label=("Wi-Fi",), text=text))).frame)
    picture = dots.convert("L").point(lambda dot: dot if surface.module.glows else 255 - dot)
    assert zxing.read_barcode(picture.resize((512, 256), 0)).text == text


@on([LCD, WALL])
def test_text_stays_text_and_markup_stays_in_its_block(surface):
    view = page(
        Block("markup", content="<center>Hi<blink>"),
        reading("<big>", "<bar 1>", size="small"),
    )
    assert [" ".join(rows) for rows in screens(surface, view)] == ["Hi <big> <bar 1>"]
    assert draw(surface, view).changes_in is None


def test_a_page_in_hebrew_runs_from_right_to_left():
    frame = draw(WALL, listed(reading("סלון", "-21.5"), reading("מטבח", "7"))).frame
    assert find(WALL, frame, "-21.5")[0][2] < find(WALL, frame, "סלון")[0][0]
    row = read(characters(rom_map={"ס": 0xF0, "ל": 0xF1}), listed(reading("סל", "-21.5")))[-1]
    assert row == "-21.5".ljust(18) + "לס"


@pytest.mark.parametrize("label", ["客厅温度", "거실", "غرفة", "ห้อง", "Кухня", "Σαλόνι", "Phòng ở"])
def test_every_script_is_drawn_in_its_own_letters(label):
    drawing = draw(WALL, page(reading(label, "21")))
    assert label in drawing.text[0]
    assert find(WALL, drawing.frame, label)


def test_a_value_that_was_long_stops_shaping_the_page_after_an_hour():
    layout = Layout(SMALL)

    def rows(value, minutes):
        view = listed(reading("Front door", value), reading("Gate", "Open"))
        return layout.draw(view, 0, NOW + timedelta(minutes=minutes)).text

    usual = rows("Open", 0)
    assert rows("Unavailable", 1)[0] == rows("Open", 2)[0] != usual[0]
    assert rows("Open", 62) == usual


@on([WALL, pixels(64, 32)])
def test_a_warning_mark_covers_nothing(surface):
    view = listed(*(reading("Power", "-1288") for _ in range(3)))
    drawing = draw(surface, view, stale=True, cut_off=True)
    assert len(find(surface, drawing.frame, "-1288")) == "".join(drawing.text).count("-1288") > 0
    assert drawing.frame != draw(surface, view).frame


@on([TINY, characters(8, 1), SMALL, WALL, pixels(64, 32)])
@pytest.mark.parametrize(
    "answers", [("Nein", "Ja"), ("Close", "Leave"), ("Wohnzimmer", "Küche", "Flur")]
)
def test_a_question_lets_one_see_that_there_are_other_answers(surface, answers):
    text = "".join(draw(surface, Question(Notice(Text("?")), answers, moved=True)).text)
    assert answers[1] in text or f"1/{len(answers)}" in text or "→" in text


@on([SMALL, LCD, WALL])
def test_rows_of_a_menu_differ(surface):
    names = (
        "Front passenger door",
        "Front passenger window",
        "Frontpassengerseat",
        "Frontpassengerbelt",
    )
    rows = tuple(Choice(name, "Closed") for name in names)
    for cursor, other in ((1, "oor"), (0, "indow"), (3, "seat")):
        assert other in "".join(draw(surface, Choices("", rows, cursor)).text)


@on(CELLS + PIXELS)
def test_the_cursor_of_a_menu_is_always_in_sight(surface):
    rows = tuple(Choice(f"Lamp {n}", "On") for n in range(10, 30))
    view = Choices("Kitchen", rows, 0)
    for cursor in (0, 1, 19, 12, 11):
        frames = drawings(surface, Choices("Kitchen", rows, cursor, view.window))
        assert any(
            str(10 + cursor) in row for each in frames for row in each.text
        ) or surface.size == (8, 1)


def test_a_character_module_loads_no_pillow():
    code = (
        "import sys, datetime; from lcd2mqtt.mqtt.payloads import page\n"
        "from lcd2mqtt.layout import Layout, Surface; from lcd2mqtt.chips import find_module\n"
        """blocks = '{"blocks": [{"icon": "mdi:sofa"}, {"type": "qr", "text": "1"}]}'\n"""
        "layout = Layout(Surface.of(find_module('hd44780'), (16, 2)))\n"
        "layout.draw(page('a', blocks).view, 0, datetime.datetime.now())\n"
        "sys.exit(bool({'PIL', 'segno'} & sys.modules.keys()))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_a_long_list_has_two_columns_on_each_screen_of_a_wide_module():
    view = listed(*(reading(name, "1") for name in "ABCDEF"))
    assert screens(characters(40, 2), view) == [["A 1 B 1", "C 1 D 1"], ["E 1 F 1"]]


def test_a_bar_that_does_not_fit_under_its_value_keeps_its_label():
    gauge = Block("gauge", label=("Battery",), value=("100",), unit="%", number=100)
    assert screens(TINY, page(gauge)) == [["Battery", "100%"], ["Battery", "████████"]]


@pytest.mark.parametrize("value", ["192.168.10.1", "2a00:1f::7334:8a", "Forest Dream"])
def test_a_long_value_is_whole_on_16x2(value):
    assert screens(SMALL, listed(reading("Router", value))) == [["Router", value]]


def test_a_frosty_forecast_keeps_its_signs_on_20x4():
    days = [
        reading(day, "-12", "°", icon="mdi:weather-snowy") for day in ("Thu", "Fri", "Sat", "Sun")
    ]
    [rows] = screens(LCD, page(Block("columns", items=tuple(days))))
    assert rows[-1].count("-12°") == len(rows[0].split()) >= 3


@pytest.mark.parametrize("size", ["small", "large"])
def test_an_icon_never_touches_its_value(size):
    [marks] = stamps(WALL, page(reading("", "54", "%", icon="mdi:water-percent", size=size)))
    icon, number, *_ = sorted(marks, key=lambda each: each.x)
    assert "54" in number.run.text
    assert number.x - (icon.x + icon.run.width) >= 2


def test_a_date_does_not_run_into_the_time_on_8x2():
    [rows] = screens(TINY, page(Block("clock"), locale=Locale("en")))
    assert f"{NOW:%H:%M}" in rows
