import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.layout.markup.mistakes import mistakes
from tests.bridge.layout.rig import EVERY, LCD, WALL, characters, check, draw, ink, on, read


@pytest.mark.parametrize(
    ("columns", "markup", "row"),
    [
        (20, "<label>Humidity</label><fill>42.2 %", "Humidity      42.2 %"),
        (20, "<label>Aqara Living room</label><fill>-10.3 °C", "Aqara       -10.3 °C"),
        (20, "<label>Aqara Living room</label><fill>21.5 °C", "Aqara Living 21.5 °C"),
        (20, "<label>Back door</label><fill>Geschlossen", "Back     Geschlossen"),
        (16, "<label>Temperature</label><fill>21.5 °C", "Temperat 21.5 °C"),
        (16, "<label>The front door</label> Closed!", "The fron Closed!"),
        (16, "<label>Oven</label>180", "Oven 180"),
        (16, "<label>Oven</label>: 180", "Oven: 180"),
        (16, "<label>Oven</label><fill .>180", "Oven ........180"),
        (16, "<label>Küche-Süd, oben</label><fill>Open", "Küche-Süd   Open"),
        (8, "<label>Kitchen</label> 12345678", "12345678"),
        (8, "<label>Bay 1234</label> on", "Bay on"),
        (8, "<label>-12,345 kWh</label>", "-12,345"),
        (20, "<label>Hall</label> <label>Upstairs bathroom</label> 5", "Hall Upstairs 5"),
        (16, "<label>Solar panels east</label><bar 100>", "Solar ██████████"),
        (16, "<label>Now playing</label> <scroll>Here Comes the Sun", "Now Here Comes t"),
        (16, "<center><label>Living room lamps", "  Living room"),
    ],
)
def test_a_label_gives_way(columns, markup, row):
    assert read(characters(columns, 2, "A02"), markup) == [row]


def test_a_label_ends_with_its_line():
    assert draw(LCD, "<label>Hall\nA row that is far too long to fit").changes_in


def test_a_label_that_fits_changes_no_dot():
    assert ink(WALL, "<label>Hall</label><fill><big>21°") == ink(WALL, "Hall<fill><big>21°")


NAMES = st.text("abc XY-12.,", max_size=50)


@on(EVERY[::3])
@given(name=NAMES, other=NAMES, style=st.sampled_from(["", "<big>", "<invert>"]))
def test_a_row_whose_rest_fits_never_scrolls(surface, name, other, style):
    drawing = draw(surface, f"<label>{style}{name}</big></label><fill><label>{other}</label> 7")
    check(surface, drawing)
    assert drawing.changes_in is None
    assert "".join(drawing.text).rstrip().endswith("7") or (style and surface.module.graphic)


@given(NAMES, st.integers(0, 20))
def test_what_is_left_is_the_start_of_the_label_with_no_number_cut(name, taken):
    (row,) = read(LCD, f"<label>{name}</label><fill>{'#' * taken}") or [""]
    shown = row.rstrip("#").rstrip()
    assert name.startswith(shown)
    assert not (shown and taken) or " #" in row
    assert not re.match(r"\d[.,]?\d", name[max(len(shown) - 1, 0) :]) or not shown


@pytest.mark.parametrize(
    ("markup", "said"),
    [
        ("<centre>Hi", "'<centre>' is not a tag; did you mean 'center'?"),
        ("<icon thermomter>", "'<icon thermomter>' is not an icon; did you mean 'thermometer'?"),
        ("<bar 5 max=lots>", "cannot be used; write it as <bar 42 min=0"),
        ("<clock %Q>", "write it as <clock %H:%M>"),
        ("<big 9>", "is not well formed; write it as <big>, <big 3>"),
    ],
)
def test_a_mistake_is_named(markup, said):
    (sentence,) = mistakes(markup * 2)
    assert said in sentence


def test_a_missing_value_and_plain_text_are_no_mistakes():
    assert mistakes("<bar -- max=5><spark ><icon mdi:bell></big> 1 <lt> 2 <3 <lt>b>") == []


@given(st.lists(st.sampled_from(["<", "/", ">", " ", "big", "icon", "label", "lt", "bar", "x"])))
def test_any_markup_can_be_checked(pieces):
    assert len(mistakes("".join(pieces))) <= 5
