"""Menus, questions and sleep, from a payload or a key to the text on the glass."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.common.errors import PayloadError
from lcd2mqtt.content import Content
from lcd2mqtt.content import commands as c
from lcd2mqtt.layout import Layout
from lcd2mqtt.model.wiring import KEYS
from lcd2mqtt.mqtt import menus, payloads
from tests.bridge.layout.rig import LCD, NOW, STRIP, TINY, WALL, characters, on, reading_time

SIZES = [TINY, characters(16, 1), characters(16, 2), LCD, STRIP, WALL]
LAMP = {"id": "lamp", "label": "Lamp", "type": "toggle", "value": False}
HEAT = {"id": "heat", "label": "Living room heating", "type": "number", "value": 20.5}
HEAT |= {"min": 7, "max": 21, "step": 0.5, "unit": "°C"}
SCENE = {
    "id": "scene",
    "type": "choice",
    "value": "b",
    "options": ["a", {"id": "b", "label": "Film"}],
}
DOOR = {"id": "door", "label": "Open", "type": "action", "confirm": True}
NEWS = {
    "id": "news",
    "label": "News",
    "type": "info",
    "value": "<big> costs 1234567.89 euros a day",
}
MORE = {"id": "more", "label": "More", "type": "menu", "items": [DOOR, NEWS]}
ITEMS = [LAMP, HEAT, SCENE, MORE]


class Desk:
    def __init__(self, surface=LCD, items=ITEMS, **more):
        self.now, self.layout = 0.0, Layout(surface)
        self.content = Content(
            "Desk",
            (surface.columns, surface.rows),
            lambda view: reading_time(surface, view, NOW),
            has_backlight=True,
            now=0,
            graphic=surface.module.graphic,
            **more,
        )
        self.replies = self.content.replies
        self.menu(items)

    def send(self, *commands):
        for command in commands:
            self.content.apply(command, self.now)

    def menu(self, items, **more):
        self.send(menus.menu(json.dumps({"items": items, **more}).encode()))

    def notify(self, message="Close it?", **keys):
        self.send(payloads.notification(json.dumps({"message": message, **keys})))

    def press(self, keys, source="key", **more):
        self.send(*(c.Press(key, source, **more) for key in keys.split()))
        return self.text

    def wait(self, seconds):
        end = self.now + seconds
        while self.now < end:
            self.now = min(end, self.now + self.scene.changes_in)
        return self.text

    @property
    def scene(self):
        return self.content.scene(self.now)

    @property
    def drawing(self):
        scene = self.scene
        return self.layout.draw(scene.view, scene.elapsed, NOW, scroll_state=scene.scroll_state)

    @property
    def text(self):
        return "\n".join(self.drawing.text)


def test_select_opens_the_menu_on_its_first_item():
    assert Desk().press("select").split("\n") == [
        ">Lamp            Off",
        " Living room 20.5 °C",
        " scene          Film",
        " More              →",
    ]


def test_the_glass_shows_what_was_sent_and_says_if_nothing_is():
    desk = Desk()
    assert "Off" in desk.press("select select")
    assert desk.replies == [("lamp", True, "key")]
    assert "No reply" not in desk.wait(2.9)
    assert "No reply" in desk.wait(0.2)
    assert "Off" in desk.wait(2)
    desk.press("select")
    desk.menu([LAMP | {"value": True}], language="de-AT")
    assert desk.wait(3.5).split() == [">Lamp", "An", "←", "Zurück"]


def test_an_encoder_alone_sets_a_number_and_a_choice():
    desk = Desk()
    assert "21.0 °C" in desk.press("select clockwise select" + " clockwise" * 5)
    desk.press("anticlockwise anticlockwise select clockwise select anticlockwise select")
    assert desk.replies == [("heat", 20, "key"), ("scene", "a", "key")]


def test_two_keys_reach_every_value_and_leave():
    desk = Desk(one_way=True)
    desk.press("select down select" + " down" * 28 + " select")
    assert desk.replies == [("heat", 21, "key")]
    assert "Desk" in desk.press("down down down select")


def test_back_and_half_a_minute_send_nothing():
    desk = Desk()
    assert ">Living" in desk.press("select down select up back")
    desk.press("select up")
    assert "21.0" in desk.wait(29)
    assert "Desk" in desk.wait(2)
    assert desk.replies == []


def test_the_cursor_keeps_its_id():
    desk = Desk()
    desk.press("select down down")
    desk.menu([SCENE, MORE, LAMP])
    assert ">scene" in desk.text
    desk.press("down select down")
    desk.menu([MORE | {"items": [NEWS, DOOR]}])
    assert ">News" in desk.text
    desk.menu([LAMP])
    assert ">Lamp" in desk.text
    desk.menu([])
    assert "Desk" in desk.text


def test_confirming_starts_on_no_and_takes_only_real_keys():
    desk = Desk(items=[DOOR])
    assert "[No]" in desk.press("select select")
    assert "[No]" in desk.press("down", "press")
    desk.press("select select down")
    assert "[Yes]" in desk.press("select", "press")
    assert desk.replies == []
    desk.press("select")
    assert desk.replies == [("door", None, "key")]


def test_a_long_value_opens_whole_and_stays_text():
    desk = Desk(items=[NEWS])
    assert "<big> costs.." in desk.press("select")
    assert "1234567.89" in desk.press("select")


@on(SIZES)
def test_a_long_label_moves_and_its_value_does_not(surface):
    desk = Desk(surface, [HEAT | {"label": "Thermostat of the living room upstairs"}])
    seen = [desk.press("select"), *(desk.wait(0.35) for _ in range(50))]
    assert len({text.index("20.5") for text in seen}) == 1
    assert any("stairs" in text for text in seen)


@on(SIZES)
@given(
    st.lists(st.sampled_from([*KEYS, "clockwise", "wake", "shuffle", "ask", "wait"]), max_size=25)
)
def test_any_keys_choose_only_what_is_offered(surface, steps):
    desk, items = Desk(surface), ITEMS
    for step in ["select", *steps]:
        if step == "shuffle":
            desk.menu(items := items[:0:-1] or ITEMS)
        elif step == "ask":
            desk.notify(answers=["x", "y"], priority="urgent")
        elif step == "wait":
            desk.wait(2)
        else:
            desk.press(step, "press")
        assert len(desk.drawing.text) == surface.rows
    offered = {
        ("lamp", True),
        ("scene", "a"),
        ("scene", "b"),
        (None, "x"),
        (None, "y"),
        (None, None),
    }
    offered |= {("heat", half / 2) for half in range(14, 43)}
    assert {reply[:2] for reply in desk.replies} <= offered


def test_of_plain_notifications_only_an_urgent_one_interrupts_the_menu():
    desk = Desk()
    desk.press("select")
    desk.notify("Parcel", priority="high", duration=5)
    assert "Lamp" in desk.wait(20)
    desk.notify("Fire", priority="urgent")
    assert "Fire" in desk.text
    assert "Lamp" in desk.press("select")
    assert "Parcel" in desk.press("back")
    assert desk.replies == []


@on(SIZES)
def test_a_question_is_answered_but_not_by_a_press_that_was_on_its_way(surface):
    desk = Desk(surface)
    desk.notify(id="Q", title="Garage", answers=[True, {"id": False, "label": "Nie"}])
    desk.wait(0.6)
    assert "Nie" in desk.press("select clockwise")
    desk.wait(0.2)
    desk.press("select")
    assert desk.replies == [("Q", "no", "key")]


@pytest.mark.parametrize("source", ["key", "press"])
@pytest.mark.parametrize(("key", "answer"), [("select", "yes"), ("back", None)])
def test_a_double_click_ends_only_the_question_that_was_seen(source, key, answer):
    desk = Desk()
    for name in ("First", "Second"):
        desk.notify(name, id=name, answers=["yes", "no"])
    desk.wait(2)
    desk.press(key, source)
    desk.wait(0.2)
    assert "Second" in desk.press(key, source)
    assert desk.replies == [("First", answer, source)]
    desk.wait(0.6)
    desk.press(key, source)
    assert desk.replies[1:] == [("Second", answer, source)]


def test_a_double_click_that_wakes_the_display_answers_nothing():
    desk = Desk(sleep_after=10)
    desk.notify(answers=["yes"])
    desk.wait(11)
    assert "Close it?" in desk.press("select select")
    assert desk.replies == []


def test_a_question_shows_over_the_menu_that_started_its_script():
    desk = Desk(items=[LAMP, DOOR | {"confirm": False}])
    desk.press("select down select")
    desk.notify("Parcel", priority="high")
    desk.notify(id="Q", answers=["yes"])
    assert "Close it?" in desk.wait(6)
    assert ">Open" in desk.press("select select")  # the second must not run the script again
    assert desk.replies == [("door", None, "key"), ("Q", "yes", "key")]
    desk.wait(1)
    assert "Parcel" in desk.press("back")


def test_while_it_is_paused_nothing_runs_out_and_keys_do_nothing():
    desk = Desk()
    desk.content.set_paused(True, desk.now)
    desk.notify(answers=["yes"], duration=5)
    desk.wait(100)
    desk.press("select back")
    desk.content.set_paused(False, desk.now)
    assert ("Close it?" in desk.wait(4.9), desk.replies) == (True, [])


def test_every_question_ends_once():
    desk = Desk()
    for name in "abcd":
        desk.notify(id=name, answers=["x"])
    desk.notify(id="a", answers=["y"])
    desk.wait(1)
    desk.press("back")
    desk.send(c.Dismiss("b"))
    desk.notify(id="d")
    desk.wait(70)
    assert desk.replies == [("a", None, "key"), *((name, None, None) for name in "bdc")]


def test_a_question_that_finds_no_room_or_loses_it_ends():
    desk = Desk()
    for number in range(33):
        desk.notify(id=number, answers=["x"])
    with pytest.raises(PayloadError):
        desk.notify(id="late", answers=["x"])
    desk.notify(priority="high")
    assert [reply.id for reply in desk.replies] == ["late", "32"]


def test_keys_browse_pages_and_leave_the_hold():
    desk = Desk()
    desk.send(*(c.Page(name, f"Page {name}") for name in "abc"))
    assert "Page c" in desk.press("up")
    assert "Page c" in desk.wait(29)
    assert "Page a" in desk.wait(7)
    desk.send(c.Hold("a"))
    desk.press("down")
    desk.send(c.Page("c", "New"))
    assert ("Page b" in desk.text, desk.content.snapshot().held_page) == (True, "a")
    assert "Page a" in desk.press("back")


def test_it_sleeps_and_a_key_only_wakes_it():
    desk = Desk(sleep_after=10)
    desk.press("select")
    desk.notify("Quiet", duration=0)
    desk.wait(10.1)
    assert (desk.scene.power, desk.scene.backlight) == (False, 0)
    assert desk.content.snapshot().power is desk.content.snapshot().backlight is True
    desk.press("select")
    assert ("Quiet" in desk.press("back", repeat=True), desk.scene.power) == (True, True)
    desk.press("back")
    desk.wait(11)
    desk.notify(wake=True, duration=20)
    desk.wait(29)
    assert desk.scene.power
    desk.wait(2)
    assert not desk.scene.power
    desk.send(c.SetSleep(0))
    assert (desk.scene.power, desk.replies) == (True, [])


def test_keys_do_nothing_unseen():
    desk = Desk()
    desk.send(c.SetPower(False))
    desk.press("select select")
    assert desk.replies == []


@pytest.mark.parametrize(
    ("command", "wakes"),
    [
        (payloads.power("ON", live=True), True),
        (payloads.power("OFF", live=True), False),
        (payloads.backlight("ON", dims=False, live=True), True),
        (payloads.backlight('{"state": "ON", "brightness": 9}', dims=True, live=True), True),
        (payloads.backlight("OFF", dims=True, live=True), False),
        (payloads.backlight("128", dims=True, live=True), False),
    ],
)
def test_turning_it_on_wakes_it(command, wakes):
    desk = Desk(sleep_after=10)
    desk.wait(11)
    desk.send(command)
    assert (desk.scene.power, desk.content.asleep) == (wakes, not wakes)
