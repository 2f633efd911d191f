"""Scrolling, paging, blinking, and what goes on top of a view."""

from itertools import pairwise

import pytest

from lcd2mqtt.layout import Layout, frame_text
from lcd2mqtt.layout.views import Idle, Markup, Notice, Picture, Text
from lcd2mqtt.model.frames import PixelFrame
from tests.bridge.layout.rig import (
    FIVE,
    LCD,
    NOW,
    STRIP,
    TINY,
    WALL,
    bounds,
    characters,
    draw,
    ink,
    on,
    pixels,
    read,
    reading_time,
)

ALPHABET = "abcdefghijklmnopqrstuvwxyz"


def play(surface, view):
    """Return each drawing of one pass with its time, sleeping as a worker would."""
    layout, elapsed, film = Layout(surface), 0.0, []
    while elapsed < reading_time(surface, view, NOW) - 1e-6:
        film.append((elapsed, drawing := layout.draw(view, elapsed, NOW)))
        elapsed += drawing.changes_in
    return film


@on(FIVE)
def test_what_fits_never_wakes_the_worker(surface):
    view = Markup("a<fill>b" + " " * 50 + "\n<bar 5>\n\n\n\n\n\n\n\n\n")
    assert draw(surface, view).changes_in is None
    assert reading_time(surface, view, NOW) == 0


def test_a_row_rests_scrolls_to_its_end_and_rests_again():
    view = Markup("> <scroll>abcdefghi\nstill")
    film = [(round(at, 3), frame_text(TINY, drawing.frame)) for at, drawing in play(TINY, view)]
    assert film == [
        (0.0, ("> abcdef", "still   ")),
        (1.6, ("> bcdefg", "still   ")),
        (2.0, ("> cdefgh", "still   ")),
        (2.4, ("> defghi", "still   ")),
    ]
    assert reading_time(TINY, view, NOW) == 4
    assert read(TINY, view, 4)[0] == "> abcdef"


@on(FIVE)
@pytest.mark.parametrize(
    "view",
    [
        Text(f"{ALPHABET}\n{ALPHABET.upper()}!!"),
        Text(" ".join(f"w{count}" for count in range(90))),
        Markup(f"<big>{ALPHABET}"),
        Markup("\n".join(f"{row}{ALPHABET}" for row in range(9))),
        Notice(Text(ALPHABET * 9), ALPHABET),
    ],
)
def test_the_worker_sleeps_through_no_change_and_wakes_for_nothing(surface, view):
    layout = Layout(surface)
    for (start, before), (end, after) in pairwise(play(surface, view)):
        assert layout.draw(view, start, NOW).frame == before.frame
        assert layout.draw(view, end - 0.002, NOW).frame == before.frame
        assert after.frame != before.frame


@on(FIVE)
def test_every_word_of_a_long_text_has_its_turn(surface):
    words = [f"w{count}" for count in range(90)]
    film = play(surface, Text(" ".join(words)))
    assert " ".join(" ".join(drawing.text) for _, drawing in film).split() == words
    assert all(drawing.changes_in >= 2 - 1e-6 for _, drawing in film)


@on(FIVE)
def test_a_screenful_waits_for_its_scrolling_row(surface):
    film = play(surface, Text("\n".join(f"{ALPHABET}{row}" for row in range(9))))
    seen = "".join("".join(drawing.text) for _, drawing in film)
    assert all(f"z{row}" in seen for row in range(9))


@pytest.mark.parametrize(
    ("surface", "stride", "step"), [(WALL, 3, 0.25), (pixels(module="ssd1306"), 2, 0.1)]
)
def test_dots_scroll_by_less_than_a_letter_at_the_pace_of_the_glass(surface, stride, step):
    view = Markup(f"H<scroll>{ALPHABET}")
    first, second = ink(surface, view, 1.5), ink(surface, view, 1.5 + step)
    assert draw(surface, view, 1.5).changes_in == pytest.approx(step)
    assert {(x, y) for x, y in second if x < 6} == ink(surface, "H")
    assert {(x + stride, y) for x, y in second if 6 <= x < 128 - stride} == {
        (x, y) for x, y in first if x >= 6 + stride
    }


@pytest.mark.parametrize("start", [0, 3600])
def test_an_update_does_not_move_a_scrolling_row(start):
    layout, period = Layout(TINY), reading_time(TINY, Markup(ALPHABET), NOW)
    elapsed = start * period + 3
    assert layout.draw(Markup(ALPHABET), elapsed, NOW).text[0] == "efghijkl"
    assert layout.draw(Markup(ALPHABET + " 100%"), elapsed, NOW).text[0] == "efghijkl"
    assert layout.draw(Markup(ALPHABET + " 9%"), elapsed + 0.4, NOW).text[0] == "fghijklm"


def test_a_row_that_outgrows_the_glass_starts_at_its_beginning():
    layout = Layout(TINY)
    layout.draw(Markup("short"), 1000, NOW)
    assert layout.draw(Markup(ALPHABET), 1003, NOW).text[0] == "abcdefgh"


def test_a_fixed_part_that_fills_the_row_scrolls_with_it():
    assert read(TINY, "12345678<scroll>abc", 2.4) == ["45678abc"]


@on(FIVE)
def test_blink_is_half_a_second_on_and_half_off(surface):
    markup = "a<blink>b</blink>c"
    assert draw(surface, markup, 0.2).frame == draw(surface, "abc").frame
    assert draw(surface, markup, 0.7).frame == draw(surface, "a c").frame
    assert draw(surface, markup, 0.7).changes_in == pytest.approx(0.3)


def test_small_text_beside_a_big_blinking_number_stays():
    assert read(LCD, "a<blink><big>1</big></blink>b", 0.5) == ["", "a   b"]


@on(FIVE)
def test_hidden_is_blank_and_still(surface):
    assert draw(surface, ALPHABET, hidden=True, stale=True) == draw(surface, "")


@on(FIVE)
@pytest.mark.parametrize("marks", [["stale"], ["cut_off"], ["stale", "cut_off"]])
def test_marks_cover_nothing_while_there_is_room(surface, marks):
    markup, flags = "<right>21.5°C", dict.fromkeys(marks, True)
    assert ink(surface, markup, **flags) > ink(surface, markup)
    text = "".join(draw(surface, markup, **flags).text)
    assert (text.count("⧗"), text.count("⊘")) == ("stale" in marks, "cut_off" in marks)


@on(FIVE)
def test_marks_show_on_a_full_screen_too(surface):
    full = "\n".join(["#" * surface.columns] * surface.rows)
    assert draw(surface, full, stale=True, cut_off=True).text[0].endswith("#⧗⊘")


def test_a_mark_takes_no_slot_from_a_letter():
    assert read(TINY, "ąćęłńóśź", stale=True) == ["ąćęłńóśź", "       ?"]


def test_a_title_stays_while_the_message_turns_its_pages():
    view = Notice(Text("Washing is done"), "Cellar")
    assert [drawing.text for _, drawing in play(TINY, view)] == [
        ("Cellar  ", "Washing "),
        ("Cellar  ", "is done "),
    ]


def test_a_title_takes_its_turn_on_a_single_row():
    film = play(characters(8, 1), Notice(Text("Open"), "Door"))
    assert [drawing.text for _, drawing in film] == [("Door    ",), ("Open    ",)]


def test_a_title_is_markup_only_if_the_message_is():
    assert read(LCD, Notice(Text("a"), "<clock>")) == ["<clock>", "a"]
    assert read(LCD, Notice(Markup("a"), "<clock>")) == ["09:41", "a"]


@on([WALL, STRIP])
@pytest.mark.parametrize("title", ["Door", ""])
def test_a_graphic_notification_has_a_title_bar(surface, title):
    view, (width, height) = Notice(Text("Open"), title), surface.size
    has_bar = {(3, 5), (width - 4, 5)} <= ink(surface, view)
    assert has_bar == bool(title or height > 32)
    assert " ".join(draw(surface, view).text).replace("⍾", "").split() == [*title.split(), "Open"]


@on(FIVE)
def test_the_idle_screen_is_the_name_in_the_middle(surface):
    drawing = draw(surface, Idle("Hall"))
    assert ("".join(drawing.text).strip(), drawing.changes_in) == ("Hall", None)
    assert bounds(ink(surface, Idle("Hall")))[0] > 0
    assert draw(surface, Idle(ALPHABET * 20)).changes_in is None


def test_a_picture_is_shown_as_it_is():
    frame = PixelFrame(128, 64, bytes(range(256)) * 4)
    assert draw(WALL, Picture(frame)).frame == frame
