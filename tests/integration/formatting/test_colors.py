"""Backlights in colour. The wall has one, and the desk has none."""

from contextlib import suppress
from random import Random

import pytest
import voluptuous as vol

from custom_components.lcd2mqtt.formatting.colors import OFFERED, color
from tests.integration.forms import FIELDS, edit, suggested
from tests.integration.pages.preview.test_preview import browser  # noqa: F401

ORANGE = {"r": 255, "g": 80, "b": 0}


@pytest.fixture(autouse=True)
def colored(todays_bridge):
    wall = todays_bridge["wall"]
    wall.info["abilities"].append("color")
    wall.backlight["color"] = {"r": 255, "g": 255, "b": 255}


async def test_the_light_has_a_colour(hass, home, bridge, entry):
    await home.call("light.turn_on", "light.wall_backlight", rgb_color=[255, 80, 0], transition=2)
    assert (bridge["wall"].backlight["color"], bridge["wall"].transition) == (ORANGE, 2)
    await home.call("light.turn_on", "light.wall_backlight", brightness=9)
    light = hass.states.get("light.wall_backlight").attributes
    assert (light["supported_color_modes"], light["rgb_color"]) == (["rgb"], (255, 80, 0))
    assert hass.states.get("light.desk_backlight").attributes["color_mode"] == "onoff"


@pytest.mark.parametrize("typed", [[255, 80, 0], "#FF5000", "255, 80, 0", ORANGE])
async def test_an_action_sends_it_only_where_there_is_colour(home, bridge, entry, typed):
    both = ["notify.desk", "notify.wall"]
    await home.call("lcd2mqtt.notify", both, message="Leak", color=typed)
    await home.call("lcd2mqtt.set_page", both, name="a", content="A", color=typed)
    assert bridge["wall"].notifications == [{"message": "Leak", "color": ORANGE}]
    assert bridge["desk"].notifications == [{"message": "Leak"}]
    assert [bridge[key].pages["a"].get("color") for key in ("wall", "desk")] == [ORANGE, None]


@pytest.mark.parametrize("typed", ["rot", [1, 2], [256, 0, 0], [1e999, 0, 0], 7, "f" * 65])
async def test_what_is_no_colour_is_refused(home, entry, typed):
    with pytest.raises(vol.Invalid, match="a name such as red"):
        await home.call("lcd2mqtt.notify", "notify.wall", message="Leak", color=typed)


async def test_any_text_is_a_colour_or_refused():
    random = Random(1)
    assert all(map(color, OFFERED))
    assert [color(each) for each in (None, " ", "Dark Blue")] == [None, None, (0, 0, 139)]
    for _ in range(5000):
        with suppress(vol.Invalid):
            found = color("".join(random.choices("#(],,,0259af ٣", k=random.randrange(9))))
            assert found is None or len(bytes(found)) == 3


async def test_a_page_gets_a_colour_and_loses_it(hass, bridge, entry, editor, submit):
    fields = FIELDS | {"displays": ["desk", "wall"]}
    form = await submit(editor, **fields, color="rot")
    assert form["errors"] == {"base": "unknown_color"}
    await submit(form, **fields, color="#ff5000")
    assert [bridge[key].pages["Mine"].get("color") for key in ("wall", "desk")] == [ORANGE, None]
    (page,) = entry.subentries.values()
    form = await edit(hass, entry, page)
    assert suggested(form)["color"] == "#ff5000"
    await submit(form, **fields)
    assert "color" not in {**page.data, **bridge["wall"].pages["Mine"]}


async def test_the_preview_shows_it(browser):  # noqa: F811
    await browser.type(template="Hi", displays=["wall"], color="red")
    assert await browser.preview() == "PNG of wall: Hi in [255, 0, 0]"
    await browser.type(template="Hi", displays=["wall"], color="rot")
    assert (await browser.preview(), browser.note) == (
        "PNG of wall: Hi",
        "Wall: That color is not known.",
    )
