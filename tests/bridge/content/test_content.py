import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.common.errors import PayloadError
from lcd2mqtt.content import Content
from lcd2mqtt.content import commands as c
from lcd2mqtt.layout.views import Idle, Markup, Notice, Picture, Text
from lcd2mqtt.model.frames import PixelFrame

LONG = "a row that is far too long for the glass"
SCROLL_SECONDS = 12.0


def words(view):
    match view:
        case Notice(body):
            return words(body)
        case Text(text) | Markup(text):
            return text
    return view


class Glass:
    """Content, woken only when it asked to be, as a worker does it."""

    def __init__(self, *commands, has_backlight=True):
        self.now = 0.0
        self.content = Content(
            "Desk", (20, 4), self.reading_time, has_backlight=has_backlight, now=0.0
        )
        self.send(*commands)

    @staticmethod
    def reading_time(view):
        return SCROLL_SECONDS if LONG in words(view) else 0.0

    @property
    def scene(self):
        return self.content.scene(self.now)

    @property
    def shows(self):
        return words(self.scene.view)

    def send(self, *commands):
        for command in commands:
            self.content.apply(command, self.now)

    def wait(self, seconds, watching=lambda scene: words(scene.view)):
        """Return each change on the way, with its time."""
        end, changes = self.now + seconds, [(self.now, watching(self.scene))]
        for _ in range(1000):
            if self.now >= end:
                return [(round(at, 3), seen) for at, seen in changes]
            self.now = min(self.now + self.scene.changes_in, end)
            if (seen := watching(self.scene)) != changes[-1][1]:
                changes.append((self.now, seen))
        raise AssertionError("it never sleeps")


def page(name, **keys):
    return c.Page(name, keys.pop("content", name.upper()), **keys)


def note(text, **keys):
    return c.Notification(Notice(Text(text)), **keys)


def test_a_notification_covers_text_which_covers_pages_which_cover_the_idle_screen():
    glass = Glass(page("a"), c.SetText("text"), note("ring", duration=0))
    for shown, remove in [
        ("ring", c.Dismiss(None)),
        ("text", c.SetText("")),
        ("A", c.Page("a", "")),
    ]:
        assert (glass.shows, glass.scene.changes_in) == (shown, math.inf)
        glass.send(remove)
    assert (glass.shows, glass.scene.changes_in) == (Idle("Desk"), math.inf)


def test_an_image_and_text_take_each_others_place():
    frame = PixelFrame(1, 8, b"\x01")
    glass = Glass(c.SetText("text"), c.SetImage(frame))
    assert (glass.shows, glass.content.snapshot().text) == (Picture(frame), "")
    glass.send(c.SetText("new"), c.SetImage(None))
    assert glass.shows == "new"


def test_lines_build_up_the_text():
    glass = Glass(c.SetLine(2, "three"))
    assert glass.shows == "\n\nthree"
    glass.send(c.SetLine(0, "one"), c.SetLine(2, ""))
    assert glass.shows == "one\n"
    glass.send(c.SetLine(0, ""))
    assert glass.shows == Idle("Desk")


def test_a_ticking_row_does_not_restart_its_scrolling_neighbour():
    glass = Glass(c.SetText(f"12:00\n{LONG}"))
    glass.wait(3)
    glass.send(c.SetLine(0, "12:01"))
    assert glass.scene.elapsed == 3
    glass.send(c.SetLine(1, LONG.upper()))
    assert glass.scene.elapsed == 0


def test_pages_rotate_by_order_then_name():
    glass = Glass(page("b", duration=2), page("a", order=1), page("c", duration=3))
    assert glass.wait(11) == [(0, "B"), (2, "C"), (5, "A"), (10, "B")]


def test_a_turn_lasts_until_a_scrolling_row_has_finished():
    assert Glass(page("a", content=LONG), page("b")).wait(13) == [(0, LONG), (12, "B")]


def test_an_update_restarts_neither_the_scroll_nor_the_rotation():
    glass = Glass(page("a"), page("b"))
    glass.wait(4)
    glass.send(page("a", content="new"))
    assert glass.scene.elapsed == 4
    assert glass.wait(2) == [(4, "new"), (5, "B")]


def test_hold_next_previous_and_auto():
    glass = Glass(page("a"), page("b"), page("c"), c.Hold("b"))
    assert (glass.wait(60), glass.scene.changes_in) == ([(0, "B")], math.inf)
    glass.send(c.Step(1))
    assert (glass.shows, glass.content.snapshot().held_page) == ("C", "c")
    glass.send(c.Hold(None), c.Step(-1))
    assert glass.wait(6) == [(60, "B"), (65, "C")]


def test_a_page_of_duration_0_waits_for_next():
    glass = Glass(page("a", duration=0), page("b"))
    assert glass.wait(60) == [(0, "A")]
    glass.send(c.Step(1))
    assert glass.shows == "B"


def test_removing_the_held_page_returns_to_rotation():
    glass = Glass(page("a"), page("b"), page("c"), c.Hold("b"), c.Page("b", ""))
    assert glass.wait(6) == [(0, "C"), (5, "A")]


def test_holding_an_unknown_page_is_refused_unless_it_may_still_come():
    glass = Glass(page("weather"))
    with pytest.raises(PayloadError, match="did you mean 'weather'"):
        glass.send(c.Hold("wether"))
    glass.send(c.Hold("late", waits_for_page=True), page("late"))
    assert glass.wait(60) == [(0, "LATE")]


def test_a_page_goes_stale_unless_it_is_republished_or_renewed():
    glass = Glass(page("a", stale_after=10, owner="ha"))
    stale = lambda scene: scene.stale  # noqa: E731
    assert glass.wait(11, stale) == [(0, False), (10, True)]
    glass.send(c.Renew("somebody else"))
    assert glass.scene.stale
    glass.send(c.Renew("ha"))
    assert glass.wait(11, stale) == [(11, False), (21, True)]
    glass.send(page("a", stale_after=10))
    assert not glass.scene.stale


def test_a_higher_priority_interrupts_and_the_lower_resumes():
    glass = Glass(page("a"), page("b"))
    glass.wait(1)
    glass.send(note("first", duration=5), note("second", duration=5))
    glass.wait(2)
    glass.send(note("fire", duration=4, priority=c.Priority.URGENT))
    assert glass.wait(17) == [(3, "fire"), (7, "first"), (10, "second"), (15, "A"), (19, "B")]


def test_the_same_id_replaces_and_dismiss_takes_it():
    glass = Glass(note("old", id="x"), note("other", id="y"), note("new", id="x"))
    assert glass.shows == "new"
    glass.send(c.Dismiss("y"), c.Dismiss("long gone"))
    assert glass.wait(6) == [(0, "new"), (5, Idle("Desk"))]


def test_the_default_duration_is_long_enough_to_read_it_all():
    assert Glass(note(LONG)).wait(20)[1][0] == SCROLL_SECONDS
    assert Glass(note("x" * 72)).wait(20)[1][0] == 8


def test_wake_lights_and_powers_the_display_and_restores_it():
    glass = Glass(c.SetBacklight(False, 51), c.SetPower(False), note("hi", duration=3, wake=True))
    seen = glass.wait(4, lambda scene: (scene.backlight, scene.power))
    assert seen == [(0, (0.2, True)), (3, (0.0, False))]


@pytest.mark.parametrize("start", [0.0, 0.1, 86_400 * 400.7])
def test_flash_blinks_the_backlight_three_times(start):
    glass = Glass()
    glass.wait(start)
    glass.send(note("hi", flash=True))
    levels = [level for _, level in glass.wait(9, lambda scene: scene.backlight)]
    assert levels == [1, 0, 1, 0, 1, 0, 1]


def test_flash_blinks_the_text_where_there_is_no_backlight():
    glass = Glass(note("hi", flash=True), has_backlight=False)
    assert [hidden for _, hidden in glass.wait(9, lambda scene: scene.hidden)].count(True) == 3


def test_a_transition_fades_from_wherever_the_light_is():
    glass = Glass(c.SetBacklight(False, transition=2))
    levels = [level for _, level in glass.wait(1, lambda scene: scene.backlight)]
    assert levels == sorted(levels, reverse=True)
    assert (len(levels) > 20, levels[-1]) == (True, 0.5)
    glass.send(c.SetBacklight(True, transition=1))
    glass.wait(0.5)
    assert glass.scene.backlight == 0.75
    glass.wait(1)
    assert (glass.scene.backlight, glass.scene.changes_in) == (1, math.inf)


def test_the_limits_refuse_one_more_and_lose_nothing():
    glass = Glass(*(page(f"p{n}") for n in range(64)), *(note(str(n)) for n in range(33)))
    with pytest.raises(PayloadError, match="at most 64 pages"):
        glass.send(page("more"))
    with pytest.raises(PayloadError, match="32 notifications are waiting"):
        glass.send(note("more"))
    glass.send(page("p0", content="updated"))
    assert [shown for _, shown in glass.wait(33 * 5)] == [*map(str, range(33)), "updated"]


NAMES = st.sampled_from("abc")
COMMANDS = st.one_of(
    st.builds(c.Page, NAMES, st.sampled_from(["", "x", LONG]), st.sampled_from([0, 1e-9, 0.7, 5])),
    st.builds(c.Hold, st.none() | NAMES, st.just(True)),
    st.builds(c.Step, st.sampled_from([1, -1])),
    st.builds(c.SetText, st.sampled_from(["", "x"])),
    st.builds(c.SetBacklight, st.booleans(), st.integers(1, 255), st.floats(0, 3)),
    st.builds(c.SetPower, st.booleans()),
    st.builds(note, st.just("n"), duration=st.none() | st.floats(0, 3), flash=st.booleans()),
)


@given(st.lists(st.tuples(COMMANDS, st.floats(0, 9)), max_size=20))
def test_it_always_sleeps_and_its_snapshot_always_restores(steps):
    glass = Glass()
    for command, seconds in steps:
        glass.send(command)
        glass.wait(seconds)
        assert glass.scene.changes_in > 0
    restarted = Glass()
    restarted.content.restore(glass.content.snapshot())
    assert restarted.content.snapshot() == glass.content.snapshot()


def test_the_other_pages_wait_while_one_takes_over():
    glass = Glass(c.Page("a", "A"), c.Page("b", "B"), c.Hold("b"))
    glass.send(c.Page("x", "X", take_over=True))
    assert (glass.shows, glass.scene.changes_in) == ("X", math.inf)
    glass.send(c.Page("y", "Y", take_over=True), c.Page("b", "B2"))
    seen = set()
    for _ in range(4):
        glass.send(c.Step(1))
        seen.add(glass.shows)
    assert seen == {"X", "Y"}
    glass.send(c.Page("x", ""), c.Page("y", ""))
    assert (glass.shows, glass.content.snapshot().held_page) == ("B2", "b")


@pytest.mark.parametrize("end", [c.Page("x", ""), page("x"), None], ids=str)
def test_when_a_take_over_ends_the_page_that_was_showing_returns(end):
    glass = Glass(page("a"), page("b"), page("c"), c.Step(1))
    glass.send(page("x", take_over=True, stale_after=20), page("y", take_over=True))
    glass.wait(7)
    glass.send(c.Page("y", ""))
    assert glass.shows == "X"
    if end is None:
        glass.wait(13)
    else:
        glass.send(end)
    assert glass.shows == "B"


def test_a_stale_page_does_not_take_over_until_it_is_renewed():
    glass = Glass(page("a"), page("x", take_over=True, stale_after=20, owner="home"))
    seen = glass.wait(31, lambda scene: (words(scene.view), scene.stale))
    assert seen == [(0, ("X", False)), (20, ("A", False)), (25, ("X", True)), (30, ("A", False))]
    glass.send(c.Renew("home"))
    assert glass.wait(19) == [(31, "X")]


def test_a_page_from_the_state_file_that_can_go_stale_does_not_take_over():
    saved = Glass(page("a"), page("x", take_over=True, stale_after=20)).content.snapshot()
    glass = Glass()
    glass.content.restore(saved)
    assert glass.shows == "A"


def test_dismiss_any_takes_a_notification_then_the_image_and_never_the_text():
    frame = PixelFrame(1, 8, b"\x01")
    glass = Glass(page("a"), c.SetImage(frame), c.Dismiss(None), note("ring"), c.DismissAny())
    assert glass.shows == Picture(frame)
    glass.send(c.DismissAny())
    assert glass.shows == "A"
    glass.send(c.SetText("text"), c.DismissAny())
    assert glass.shows == "text"


def test_a_page_expires_unless_it_is_published_or_renewed_again():
    soon = page("a", expire_after=10, owner="ha", duration=0)
    glass = Glass(soon, page("b", duration=0))
    glass.wait(8)
    glass.content.apply(c.Renew("ha"), glass.now)
    glass.wait(8)
    glass.content.apply(soon, glass.now)
    assert glass.wait(60) == [(16, "A"), (26, "B")]
    assert [each.name for each in glass.content.snapshot().pages] == ["b"]


def test_a_page_expires_while_it_is_covered_and_no_replay_brings_it_back():
    soon = page("a", expire_after=10)
    glass = Glass(c.Replay(soon), c.SetText("text"))
    assert glass.content.scene(0).changes_in == 10
    glass.wait(11)
    glass.content.apply(c.Replay(soon), glass.now)
    assert glass.content.snapshot().pages == ()
    glass.content.apply(soon, glass.now)
    assert glass.content.snapshot().pages == (soon,)


def test_a_saved_page_has_its_time_again_after_a_restart():
    glass = Glass()
    glass.content.restore(Glass(page("a", expire_after=10), page("b", order=1)).content.snapshot())
    glass.wait(9)
    assert len(glass.content.snapshot().pages) == 2
    glass.wait(2)
    assert len(glass.content.snapshot().pages) == 1
