"""The recipes in the manual, pasted as a user would."""

import re
from datetime import timedelta
from pathlib import Path
from unittest.mock import AsyncMock, patch

import pytest
import yaml
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.common import async_mock_service

MANUAL = (Path(__file__).parents[2] / "docs/home-assistant.md").read_text(encoding="utf-8")
RECIPES = {
    text.partition("\n")[0]: re.findall(r"```\w+\n(.*?)\n```", text, re.DOTALL)
    for text in MANUAL.split("\n## Recipes\n")[1].split("\n## ")[0].split("\n### ")[1:]
}


@pytest.fixture
async def paste_automation(hass, home, entry):
    async def paste(name):
        [source] = RECIPES[name]
        config = {"automation": [yaml.safe_load(source)]}
        assert await async_setup_component(hass, "automation", config)
        await home.settle()

    yield paste
    await home.call("automation.turn_off", "all")


@pytest.fixture
def paste_page(hass, home, bridge, entry):
    async def paste(name):
        template, *condition = RECIPES[name]
        flows, showing = hass.config_entries.subentries, {"displays": ["desk"]}
        form = await flows.async_init((entry.entry_id, "page"), context={"source": "user"})
        await flows.async_configure(form["flow_id"], showing)
        showing["condition"] = "".join(condition)
        fields = {"name": name, "template": template, "showing": showing}
        assert (await flows.async_configure(form["flow_id"], fields))["type"] == "create_entry"
        await home.settle()
        return lambda: bridge["desk"].contents.get(name)

    return paste


def test_every_recipe_has_a_test():
    assert {f"test_{re.sub('[ -]', '_', name.lower())}" for name in RECIPES} <= globals().keys()


async def test_doorbell(home, bridge, paste_automation):
    await home.wait(60 - dt_util.now().second)
    await paste_automation("Doorbell")
    for state in ("unavailable", "on", "off", "on"):
        await home.set("binary_sensor.doorbell", state)
    assert bridge["desk"].notifications == [
        {
            "message": f"<center><icon bell> Doorbell\n<center>{dt_util.now():%H:%M}",
            "markup": True,
            "id": "doorbell",
            "priority": "high",
            "duration": 30,
            "wake": True,
            "flash": True,
        }
    ]


async def test_washer_countdown(home, paste_page):
    shown = await paste_page("Washer countdown")
    assert shown() is None
    finish = (dt_util.utcnow() + timedelta(minutes=40)).isoformat(timespec="seconds")
    await home.set("sensor.washer_finish", finish)
    assert shown() == f"<icon washing-machine> Washer\n<right><countdown {finish}>"
    await home.wait(41 * 60)
    assert shown() is None


async def test_night_dimming(freezer, home, bridge, paste_automation):
    freezer.move_to(dt_util.start_of_local_day() + timedelta(days=1, hours=22))
    await paste_automation("Night dimming")
    await home.wait(1801)
    assert (bridge["wall"].backlight["brightness"], bridge["wall"].transition) == (13, 10)
    await home.wait(10 * 3600)
    assert bridge["wall"].backlight == {"state": "ON", "brightness": 255}


async def test_solar_bar(home, paste_page):
    shown = await paste_page("Solar bar")
    assert shown() == "<icon solar-power> Solar<fill>--\n<bar -- max=4000>"
    await home.set("sensor.solar_power", "1250", unit_of_measurement="W")
    assert shown() == "<icon solar-power> Solar<fill>1250 W\n<bar 1250 max=4000>"


async def test_now_playing(home, paste_page):
    shown = await paste_page("Now playing")
    await home.set("media_player.kitchen", "playing", media_title="<big>Hit <3")
    assert shown() == "<icon music> <scroll><lt>big>Hit <lt>3\n--"
    await home.set("media_player.kitchen", "paused")
    assert shown() is None


async def test_confirmation(hass, home, keyed_bridge, broker, paste_automation):
    calls = async_mock_service(hass, "cover", "close_cover")
    await paste_automation("Confirmation")
    await home.set("cover.garage", "open")
    # The automation waits for the answer, and `settle` would wait for the automation.
    with patch.object(hass, "async_block_till_done", AsyncMock()):
        await home.wait(600)
        await home.settle()
    [question] = keyed_bridge["desk"].notifications
    broker.publish("lcd2mqtt/hall/desk/answer", f'{{"id": "{question["id"]}", "answer": "close"}}')
    await home.settle()
    assert [call.data["entity_id"] for call in calls] == [["cover.garage"]]


async def test_waking_by_motion(home, keyed_bridge, paste_automation):
    await paste_automation("Waking by motion")
    await home.set("binary_sensor.hall_motion", "on")
    assert keyed_bridge["desk"].presses == ["wake"]


@pytest.fixture
def bridge_with_codes(todays_bridge):
    todays_bridge["desk"].info["abilities"].append("qr")


async def test_guest_wi_fi(home, bridge_with_codes, paste_page):
    shown = await paste_page("Guest Wi-Fi")
    await home.set("input_text.guest_wifi", "Café; 2")
    await home.set("input_text.guest_password", r' a,b:c"\n</qr>', mode="password")
    await home.wait(1.1)
    code = r"<qr>WIFI:T:WPA;S:Café\; 2;P: a\,b\:c\"\\n<lt>/qr>;;</qr>"
    assert shown() == f"{code}\n\n<icon wifi> Wi-Fi\n\n<wrap>Café; 2"


async def test_an_older_bridge_is_never_sent_the_password(home, paste_page):
    shown = await paste_page("Guest Wi-Fi")
    await home.set("input_text.guest_password", "two\nlines")
    await home.set("input_text.guest_wifi", "Guests")
    await home.wait(1.1)
    assert shown() == "\n<icon wifi> Wi-Fi\n\n<wrap>Guests"
