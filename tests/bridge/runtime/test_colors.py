"""A backlight's colour, from a payload to the simulated LEDs."""

from contextlib import suppress

import pytest
import voluptuous as vol
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.common.errors import ConfigError, PayloadError
from lcd2mqtt.runtime.display import Display
from lcd2mqtt.schema.colors import color
from tests.bridge.chips.kin import GROVE, PLATE, Kit

RED, BLUE, WHITE, ORANGE = (255, 0, 0), (0, 0, 255), (255, 255, 255), (255, 80, 0)
PLAIN = {"module": "hd44780", "size": "16x2", "connection": {"type": "pcf8574"}}
ON_PINS = PLAIN | {"backlight": {"gpio": [16, 20, 26], "active_low": True}}
ON_PWM = PLAIN | {"backlight": {"pwm": [0, 1, 2]}}
DIMMING = [GROVE | {"backlight": {"address": at}} for at in (0x62, 0x30, 0x2D)] + [ON_PWM]


@pytest.mark.parametrize(
    "typed",
    [
        *({"r": 255, "g": 80, "b": 0}, {"R": "255", "G": 80.2, "B": 0}, [255, 80, 0]),
        *("#FF5000", "ff5000", "255, 80, 0", "rgb(255,80,0)"),
    ],
)
def test_a_colour_as_people_write_it(typed):
    assert color(typed) == ORANGE


def test_names_and_nothing():
    assert [color(each) for each in ("Red", "dark_blue", "#00f", " ")] == [
        RED,
        (0, 0, 139),
        BLUE,
        None,
    ]


@pytest.mark.parametrize(
    ("typed", "cause"),
    [("reed", "red"), ([1, 2], "three"), ([256, 0, 0], "255"), ("x" * 65, "a name such as")],
)
def test_what_is_no_colour_is_refused(typed, cause):
    with pytest.raises(vol.Invalid, match=cause):
        color(typed)


PARTS = st.none() | st.integers() | st.floats() | st.text("#rgb(),.0129af ") | st.text()


@given(PARTS | st.lists(PARTS, max_size=4) | st.dictionaries(st.sampled_from("rgbx"), PARTS))
def test_anything_is_a_colour_or_refused(typed):
    with suppress(vol.Invalid):
        found = color(typed)
        assert found is None or len(bytes(found)) == 3


@pytest.mark.parametrize("keys", [*DIMMING, PLATE, ON_PINS])
def test_a_notification_and_a_page_colour_it_only_while_they_show(keys):
    kit = Kit(keys)
    kit.send("backlight/set", {"color": "blue"})
    kit.send("notify", {"message": "Leak", "color": "red", "duration": 3})
    assert (kit.module.color, kit.display.preview()[2]) == (RED, RED)
    assert kit.display.snapshot().color == BLUE
    kit.wait(3.1)
    assert kit.module.color == BLUE
    kit.send("page/a/set", {"content": "A", "color": "#fff"})
    kit.send("page/b/set", "B")
    assert kit.module.color == WHITE
    kit.wait(5.1)
    assert (kit.rows()[0], kit.module.color, kit.module.faults) == ("B", BLUE, [])


@pytest.mark.parametrize("keys", DIMMING)
def test_a_transition_passes_through_the_colours_between(keys):
    kit = Kit(keys)
    kit.send("backlight/set", {"color": "red"})
    kit.send("backlight/set", {"color": "blue", "transition": 2})
    kit.wait(1)
    red, green, blue = kit.module.color
    assert (min(red, blue) > 200, green) == (True, 0)
    kit.wait(1.1)
    assert kit.module.color == BLUE


@pytest.mark.parametrize("keys", [PLATE, ON_PINS])
@pytest.mark.parametrize(
    ("wanted", "shown"),
    [("#ff5000", RED), ("orange", (255, 255, 0)), ("navy", BLUE), ("ivory", WHITE)],
)
def test_leds_that_do_not_dim_show_the_nearest_of_seven(keys, wanted, shown):
    kit = Kit(keys)
    kit.send("backlight/set", {"color": wanted})
    assert kit.module.color == kit.display.preview()[2] == shown


def test_a_colour_lights_nothing_that_is_off_and_survives_a_restart():
    kit = Kit(GROVE)
    kit.send("backlight/set", {"state": "OFF", "color": ORANGE})
    kit.send("notify", {"message": "Leak", "color": "red"})
    assert kit.module.backlight == 0
    kit.display = Display(kit.display.capabilities, kit.board, kit.display.snapshot())
    kit.send("backlight/set", "ON")
    assert kit.module.color == ORANGE


def test_a_light_in_one_colour_passes_over_a_pages_and_refuses_its_own():
    kit = Kit(PLAIN)
    kit.send("page/a/set", {"content": "A", "color": "red"})
    assert (kit.rows()[0], kit.module.backlight, kit.display.preview()[2]) == ("A", 1, None)
    with pytest.raises(PayloadError, match="has only one"):
        kit.send("backlight/set", {"color": "red"})


@pytest.mark.parametrize(("pins", "cause"), [([16, 20], "three"), ([16, 20, 16], "16")])
def test_three_different_pins_are_needed(pins, cause):
    with pytest.raises(ConfigError, match=cause):
        Kit(PLAIN, backlight={"gpio": pins})
