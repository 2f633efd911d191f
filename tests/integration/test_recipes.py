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
TEMPLATES = (Path(__file__).parents[2] / "docs/templates.md").read_text(encoding="utf-8")
[WIFI_TEMPLATE] = re.findall(r"```jinja\n([^`]*<qr>[^`]*)\n```", TEMPLATES)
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
def paste_page(home, blocks_bridge, entry, expected_log):
    expected_log.append("uses entities that do not exist")

    async def paste(name):
        [source] = RECIPES[name]
        page = yaml.safe_load(source)
        await home.call("lcd2mqtt.import_page", "notify.desk", page=page)
        return lambda: str(blocks_bridge["desk"].pages.get(page["name"], {}).get("blocks", ""))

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
    await home.set("sensor.washer_finish", "unknown", device_class="timestamp")
    shown = await paste_page("Washer countdown")
    assert not shown()
    finish = (dt_util.utcnow() + timedelta(minutes=40)).isoformat(timespec="seconds")
    await home.set("sensor.washer_finish", finish, device_class="timestamp")
    assert "'until': " in shown()
    await home.wait(41 * 60)
    assert not shown()


async def test_solar_bar(home, paste_page):
    shown = await paste_page("Solar bar")
    await home.set("sensor.solar_power", "950", unit_of_measurement="W")
    assert all(each in shown() for each in ("'gauge'", "Solar", "950", "'max': 4000"))


async def test_now_playing(home, paste_page):
    shown = await paste_page("Now playing")
    await home.set("media_player.kitchen", "playing", media_title="<big>Hit <3")
    assert "<big>Hit <3" in shown()
    await home.set("media_player.kitchen", "off")
    assert not shown()


async def test_stale_air(freezer, home, paste_page):
    freezer.move_to(dt_util.start_of_local_day() + timedelta(days=1, hours=21))
    shown = await paste_page("Stale air")
    await home.set("sensor.co2", "1300")
    assert "'alert'" in shown()
    await home.wait(3601)
    assert not shown()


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


async def test_guest_wi_fi(paste_page):
    shown = await paste_page("Guest Wi-Fi")
    assert "'qr'" in shown()
    assert "WIFI:T:WPA;S:Guests;P:correct horse;;" in shown()


@pytest.fixture
def bridge_with_codes(todays_bridge):
    todays_bridge["desk"].info["abilities"].append("qr")


async def test_a_template_makes_a_wifi_code_from_helpers(home, bridge_with_codes, show):
    await home.set("input_text.guest_wifi", "Café; 2")
    await home.set("input_text.guest_password", r' a,b:c"\n</qr>', mode="password")
    code = r"<qr>WIFI:T:WPA;S:Café\; 2;P: a\,b\:c\"\\n<lt>/qr>;;</qr>"
    assert await show(WIFI_TEMPLATE) == f"{code}\n\n<icon wifi> Wi-Fi\n\n<wrap>Café; 2"


async def test_an_older_bridge_is_never_sent_the_password(home, show):
    await home.set("input_text.guest_password", "two\nlines")
    await home.set("input_text.guest_wifi", "Guests")
    assert await show(WIFI_TEMPLATE) == "\n<icon wifi> Wi-Fi\n\n<wrap>Guests"
