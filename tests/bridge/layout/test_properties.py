"""What holds for any string at all."""

import subprocess
import sys
from itertools import count

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.layout import escape
from lcd2mqtt.layout.views import Idle, Markup, Notice, Text
from tests.bridge.layout.rig import EVERY, LCD, NOW, WALL, check, draw, on, read, reading_time
from tests.support.effort import examples

NUMBERS = st.one_of(
    st.integers(-5, 120).map(str),
    st.floats().map(repr),
    st.sampled_from(["", "1e308", "-1e308", "5e-324", "21,5", "9" * 400, "unknown"]),
)
OPTIONS = st.lists(st.tuples(st.sampled_from([" min=", " max=", " width="]), NUMBERS).map("".join))
PIECES = st.one_of(
    st.text(st.characters(), max_size=12),
    st.text("0123456789:.-° ąćęłńóśźжщЖλ👍🏽\u200d\u0301\n<>", max_size=30),
    st.sampled_from(
        """<center> <right> <fill> <scroll> <clip> <wrap> <big> </big> <blink> </blink> <invert>
        </invert> <lt> <clock> <icon <bar <glyph > \\n""".split()  # noqa: SIM905 (a table)
    ),
    st.text("東京あ。「한שלוםسلاکی\u200c\u200fน้ำเปี่ ([)]-1a", max_size=30),
    st.sampled_from(["<qr>", "</qr>", "<label>", "</label>", "<icon mdi:sofa>"]),
    st.sampled_from(["<big 3>", "<big 4>", "<fill é漢>", "<icon sunny>", "<clock %c>", "\n"]),
    st.builds("<bar {}{}>".format, NUMBERS, OPTIONS.map("".join)),
    st.builds("<spark {}{}>".format, st.lists(NUMBERS).map(",".join), OPTIONS.map("".join)),
    st.datetimes().map("<countdown {}+14:00>".format),
)
STRINGS = st.lists(PIECES, max_size=12).map("".join)
BODIES = st.one_of(st.builds(Markup, STRINGS), st.builds(Text, STRINGS))
VIEWS = st.one_of(BODIES, st.builds(Notice, BODIES, STRINGS), st.builds(Idle, STRINGS))


@examples(400)
@given(st.sampled_from(EVERY), VIEWS, st.floats(0, 1e7), st.booleans(), st.booleans())
def test_any_view_gives_a_frame_of_the_displays_size(surface, view, elapsed, stale, cut_off):
    source = None if isinstance(view, Notice) else repr(view)
    check(surface, draw(surface, view, elapsed, stale=stale, cut_off=cut_off), source)
    assert reading_time(surface, view, NOW) >= 0


@examples(150)
@given(st.sampled_from(EVERY), STRINGS, st.floats(0, 60))
def test_escaped_text_draws_as_plain_text(surface, text, elapsed):
    assert draw(surface, escape(text) + "\n", elapsed) == draw(surface, Text(text + "\n"), elapsed)


@given(st.text("<>/ ltbigar1&;é", max_size=20))
def test_escaped_text_comes_out_as_itself(text):
    assert "".join(read(LCD, escape(text))) == text.rstrip()


@on([LCD, WALL])
def test_every_character_in_use_can_be_drawn(surface):
    points = [*range(0x3400), *range(0xD7F0, 0xD810), *range(0xFB00, 0x10000)]
    points += range(0x1F000, 0x1FB00)
    columns = surface.columns
    for at in range(0, len(points), 4 * columns):
        text = "".join(map(chr, points[at : at + 4 * columns]))
        for elapsed in (0, 5):
            check(surface, draw(surface, Text(text), elapsed), text)


_fresh = count()


def work(surface, markup):
    """Count the lines of Python that a first draw runs."""
    steps = count()

    def trace(frame, event, argument):
        next(steps)
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        check(surface, draw(surface, f"{next(_fresh)}{markup}"), markup)
    finally:
        sys.settrace(before)
    return next(steps)


@on([LCD, WALL])
@pytest.mark.parametrize(
    ("head", "unit"),
    [
        ("", "é"),
        ("", "a\n"),
        ("", "<"),
        ("", "<bar "),
        ("", "<big><blink>8"),
        ("", "<fill>"),
        ("", "<bar 1>"),
        ("", "<clock %S>"),
        ("", "\x1b["),
        ("", "👨\u200d"),
        ("a", "\u0323\u0301"),
        ("<bar ", "<lt>"),
        ("<spark ", "1,"),
        ("<wrap>", "word "),
        ("<wrap>", " "),
        ("<wrap>", "<icon bell>"),
        ("<wrap><big>", "8"),
        ("", "<qr></qr>"),
    ],
)
def test_work_grows_no_faster_than_the_length(surface, head, unit):
    def cost(length):
        return work(surface, head + unit * (length // len(unit)) + ">")

    cost(500)  # loads the fonts
    assert cost(4000) < 4.2 * cost(1000)


@pytest.mark.parametrize(
    ("head", "unit"),
    [
        ("<wrap>", "東。"),
        ("<wrap>", "น้ำตา"),
        ("<wrap>", "لا "),
        ("", "(ש1)"),
        ("ש", "([a"),
        ("ש", "%"),
    ],
)
def test_work_grows_no_faster_in_any_script(head, unit):
    def cost(length):
        return work(WALL, head + unit * (length // len(unit)))

    cost(60)  # loads the fonts
    assert cost(1600) < 4.2 * cost(400)


def test_a_scrolling_step_costs_the_same_however_long_the_row():
    def step(length):
        steps, markup = count(), "é<icon bell>" * length
        draw(WALL, markup)
        sys.setprofile(lambda *_: next(steps))
        try:
            draw(WALL, markup, 5)
        finally:
            sys.setprofile(None)
        return next(steps)

    assert step(1000) <= step(100)


def test_latin_text_and_our_own_icons_load_nothing_for_other_scripts():
    program = """
import sys
opened = []
sys.addaudithook(lambda event, args: event == "open" and opened.append(str(args[0])))
from datetime import UTC, datetime
from lcd2mqtt.chips import find_module
from lcd2mqtt.layout import Layout, Surface
from lcd2mqtt.layout.views import Markup
page = Markup("<icon mdi:lock><icon mdi:sofa home> Grüße, мир 🔔 5 €\\n<big><icon sunny>21°")
Layout(Surface.of(find_module("st7567"), (128, 64))).draw(page, 0, datetime.now(UTC))
late = ("layout/shaping", "codes.", "mdi.", "unifont.", "segno", "arabic")
print([path for path in opened if any(name in path for name in late)])
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[]\n"


def test_plain_text_loads_no_font_and_no_large_library():
    program = """
import sys
opened = []
sys.addaudithook(lambda event, args: event == "open" and opened.append(str(args[0])))
from datetime import UTC, datetime
from lcd2mqtt.chips import find_module
from lcd2mqtt.layout import Layout
from lcd2mqtt.layout import Surface
from lcd2mqtt.layout.views import Text
Layout(Surface.of(find_module("hd44780"), (20, 4))).draw(Text("21.5°C"), 0, datetime.now(UTC))
print([name for name in ("PIL", "anyascii", "rich") if name in sys.modules])
print([path for path in opened if path.endswith(".txt")])
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[]\n[]\n"
