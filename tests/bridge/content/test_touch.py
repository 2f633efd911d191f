"""Taps and swipes, from where the finger lands to what is sent."""

import base64
import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.common.errors import PayloadError
from lcd2mqtt.config import parse_config
from lcd2mqtt.content import Content
from lcd2mqtt.content import commands as c
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.content.touch import press_for
from lcd2mqtt.layout.blocks.pixels.pager import PixelPager
from lcd2mqtt.layout.surface import ScreenTraits
from lcd2mqtt.mqtt import payloads
from lcd2mqtt.mqtt.requests import parse
from tests.bridge.content.test_keys import DOOR, HEAT, ITEMS, LAMP, Desk
from tests.bridge.layout.blocks.rig import screen_of
from tests.bridge.layout.blocks.test_screens import png
from tests.bridge.layout.rig import NOW

SCREEN = screen_of()
READINGS = [
    {"label": name, "value": 1, "item": name.lower()} for name in ("Lamp", "Heat", "Door", "Shed")
]


class Tablet(Desk):
    def __init__(self, items=ITEMS, **more):
        super().__init__(SCREEN, items, **more)
        self.send(
            payloads.page(
                "a", json.dumps({"blocks": [{"type": "list", "items": READINGS}], "duration": 0})
            )
        )

    def touch(self, start, end=None, source="key", after=1):
        self.wait(after)
        touch = c.Touch(start, end or start, source)
        self.send(press_for(touch, self.drawing.buttons, SCREEN.size))
        return self.text

    def place(self, text):
        """Return where a text is drawn."""
        [screen] = PixelPager(SCREEN).screens(self.scene.view, NOW).screens
        [stamp] = [each for each in screen.marks if each.run.text == text]
        return (stamp.x + stamp.room / 2) / 320, (stamp.y - stamp.run.above / 2) / 240

    def tap(self, text, **more):
        return self.touch(self.place(text), **more)


def test_a_tap_on_a_reading_chooses_its_item_and_elsewhere_opens_the_menu():
    tablet = Tablet()
    assert "Shed" in tablet.tap("Lamp")
    assert tablet.replies == [("lamp", True, "key")]
    assert "scene" in tablet.tap("Shed")
    assert len(tablet.replies) == 1


def test_a_slider_sets_a_number_on_its_grid():
    tablet = Tablet()
    assert "20.5" in tablet.tap("Heat")
    [bar] = [each for each in tablet.drawing.buttons if each.target.kind == "slider"]
    y = (bar.top + bar.bottom) / 2 / 240
    assert "14.0" in tablet.touch((0.9, y), (0.5, y))
    assert "14.5" in tablet.tap("+")
    tablet.tap("✓")
    assert tablet.replies == [("heat", 14.5, "key")]


@pytest.mark.parametrize(("source", "sent"), [("key", [("door", None, "key")]), ("press", [])])
def test_only_a_real_touch_confirms(source, sent):
    tablet = Tablet()
    assert "Yes" in tablet.tap("Door", source=source)
    assert "Yes" in tablet.touch((0.5, 0.4), source=source)
    tablet.tap("Yes", source=source)
    assert tablet.replies == sent


def test_a_question_is_answered_only_on_its_buttons_and_not_at_once():
    tablet = Tablet()
    tablet.notify(answers=["Open", "Shut"], id="q")
    tablet.tap("Shut", after=0.5)
    tablet.touch((0.5, 0.4))
    assert tablet.replies == []
    tablet.tap("Shut")
    assert tablet.replies == [("q", "Shut", "key")]


def test_a_double_tap_does_not_choose_what_the_first_tap_brought_up():
    tablet = Tablet([LAMP | {"id": str(n)} for n in range(9)])
    place = tablet.place("Shed")
    tablet.touch(place)
    tablet.touch(place, after=0.2)
    assert tablet.replies == []


def test_swipes_turn_pages_and_scroll_and_leave_a_menu():
    tablet = Tablet([LAMP | {"id": str(n), "label": f"Lamp {n}"} for n in range(20)])
    tablet.send(c.Page("b", "Second"))
    assert "Second" in tablet.touch((0.8, 0.5), (0.2, 0.5))
    assert "Lamp 0" in tablet.touch((0.5, 0.5))
    assert "Lamp 0" not in tablet.touch((0.5, 0.9), (0.5, 0.1))
    tablet.tap("Lamp 6")
    assert "Second" in tablet.touch((0.2, 0.5), (0.8, 0.5))
    assert tablet.replies == [("6", True, "key")]


def test_the_first_touch_of_a_dark_screen_only_wakes_it():
    tablet = Tablet(sleep_after=5)
    place = tablet.place("Lamp")
    tablet.touch(place, after=10)
    assert (tablet.replies, tablet.scene.power) == ([], True)


POINTS = st.tuples(st.floats(0, 1), st.floats(0, 1))


@given(st.lists(st.tuples(POINTS, st.none() | POINTS), max_size=8))
def test_no_touch_over_mqtt_confirms_or_leaves_a_range(touches):
    tablet = Tablet([DOOR, HEAT, DOOR | {"id": "other"}])
    for start, end in touches:
        tablet.touch(start, end, "press")
    assert all(name == "heat" and 7 <= value <= 21 for name, value, _ in tablet.replies)


def capabilities(screen):
    keys = {"module": "ssd1306", "size": "128x64", "connection": {"type": "i2c"}}
    return Capabilities.of(parse_config({"displays": {"d": keys}}, Path()).displays[0], screen)


def test_only_a_screen_takes_touches_and_themes():
    screen = capabilities(ScreenTraits())
    touch = parse(screen, ["touch"], b'{"x": 0.5, "y": 1, "to_x": 0}', retained=False)
    assert touch == c.Touch((0.5, 1), (0, 1), "press")
    assert parse(screen, ["touch"], b'{"x": 0, "y": 0}', retained=True) is None
    content = Content("", (20, 8), lambda _: 0, has_backlight=False, now=0)
    content.apply(parse(screen, ["theme", "set"], b"Light", retained=True), 0)
    assert content.snapshot().theme == "light"
    with pytest.raises(PayloadError, match="only a screen"):
        parse(capabilities(None), ["theme", "set"], b"light", retained=False)


def test_a_notification_takes_a_large_picture_and_refuses_a_bad_one():
    def notify(data, message="Door"):
        payload = json.dumps({"message": message, "image": base64.b64encode(data).decode()})
        return parse(capabilities(ScreenTraits()), ["notify"], payload.encode(), retained=False)

    assert notify(png("red") + bytes(100_000)).decode().view.picture.rgb[:3] == b"\xff\0\0"
    with pytest.raises(PayloadError, match="not a PNG"):
        notify(b"nonsense").decode()
    with pytest.raises(PayloadError, match="2 MiB"):
        notify(bytes(2_000_000))
    with pytest.raises(PayloadError, match="16 KiB"):
        notify(png("red"), "x" * 20_000)
