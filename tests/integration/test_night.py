"""The switch, the two times and the number that set a display's night."""

import asyncio

import pytest
from homeassistant.const import EntityCategory
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import restore_state

from tests.integration.bridge import screen

SWITCH, BRIGHTNESS = "switch.panel_night", "number.panel_night_brightness"
FROM, UNTIL = "time.panel_night_from", "time.panel_night_until"
ENTITIES = (SWITCH, FROM, UNTIL, BRIGHTNESS)
USUAL = {"from": "22:30", "until": "06:30", "brightness": 10, "time_zone": "US/Pacific"}


@pytest.fixture(autouse=True)
def _running(panel, entry):
    pass


def shown(home):
    return [home.state(each) for each in ENTITIES]


async def move_home(home, zone):
    await home.hass.config.async_update(time_zone=zone)
    await home.settle()


async def test_only_a_display_with_the_ability_has_the_entities(hass, entry):
    found = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
    assert {
        (each.unique_id.removeprefix(entry.entry_id), each.entity_category)
        for each in found
        if "night" in each.unique_id
    } == {
        (f"/panel/night{end}", EntityCategory.CONFIG)
        for end in ("", "_from", "_until", "_brightness")
    }


async def test_the_switch_alone_is_enough(home, panel):
    assert shown(home) == ["off", "22:30:00", "06:30:00", "10"]
    await home.call("switch.turn_on", SWITCH)
    assert (panel.night, home.state(SWITCH)) == (USUAL, "on")
    await home.call("switch.turn_off", SWITCH)
    assert (panel.night, home.state(SWITCH)) == (None, "off")


@pytest.mark.parametrize("offline", [False, True])
async def test_values_that_were_set_while_it_is_off_survive_a_restart(
    hass, home, bridge, broker, panel, entry, offline
):
    await home.call("time.set_value", FROM, time="21:15:40")
    await home.call("number.set_value", BRIGHTNESS, value=0)
    assert shown(home) == ["off", "21:15:00", "06:30:00", "0"]
    assert broker.take("lcd2mqtt/+/+/night/set") == []
    if offline:
        bridge.stop()
        await home.settle()
    await home.unload(entry)
    stored = restore_state.async_get(hass)
    await stored.async_dump_states()
    stored.last_states.clear()
    await stored.async_load()
    await home.load(entry)
    bridge.connect()
    await home.settle()
    assert shown(home) == ["off", "21:15:00", "06:30:00", "0"]
    await home.call("switch.turn_on", SWITCH)
    assert panel.night == USUAL | {"from": "21:15", "brightness": 0}


async def test_the_bridges_night_wins_and_is_remembered(home, bridge, panel, entry):
    await home.call("time.set_value", FROM, time="21:15")
    await home.unload(entry)
    panel.night = {"from": "23:00", "until": "05:00", "brightness": 3, "time_zone": None}
    bridge.report()
    await home.load(entry)
    assert shown(home) == ["on", "23:00:00", "05:00:00", "3"]
    await home.call("switch.turn_off", SWITCH)
    assert shown(home) == ["off", "23:00:00", "05:00:00", "3"]


async def test_changes_at_the_same_moment_are_all_kept(home, panel):
    await asyncio.gather(
        home.call("switch.turn_on", SWITCH),
        home.call("time.set_value", FROM, time="20:00"),
        home.call("time.set_value", UNTIL, time="08:00"),
        home.call("number.set_value", BRIGHTNESS, value=40),
    )
    assert panel.night == USUAL | {"from": "20:00", "until": "08:00", "brightness": 40}
    await asyncio.gather(
        home.call("switch.turn_off", SWITCH), home.call("number.set_value", BRIGHTNESS, value=5)
    )
    assert shown(home) == ["off", "20:00:00", "08:00:00", "5"]


@pytest.mark.parametrize("switch", ["on", "off"])
async def test_the_two_times_must_differ(home, switch):
    await home.call(f"switch.turn_{switch}", SWITCH)
    with pytest.raises(ServiceValidationError, match=r"start and end at the same time \(06:30\)"):
        await home.call("time.set_value", FROM, time="06:30:20")
    assert shown(home) == [switch, "22:30:00", "06:30:00", "10"]


async def test_a_change_that_the_bridge_does_not_take_is_an_error(freezer, home, bridge, panel):
    await home.call("switch.turn_on", SWITCH)
    bridge.deaf = True
    change = asyncio.ensure_future(home.call("number.set_value", BRIGHTNESS, value=50))
    while not change.done():  # `home.wait` would wait for the action to end.
        freezer.tick(1)
        await asyncio.sleep(0)
    with pytest.raises(HomeAssistantError, match="did not confirm"):
        await change
    bridge.deaf = False
    await home.call("time.set_value", UNTIL, time="07:00")
    assert panel.night == USUAL | {"until": "07:00"}


async def test_it_follows_home_assistants_time_zone(home, bridge, panel, entry):
    await move_home(home, "Europe/Rome")
    assert panel.night is None
    await home.call("switch.turn_on", SWITCH)
    await move_home(home, "Europe/Lisbon")
    assert panel.night == USUAL | {"time_zone": "Europe/Lisbon"}
    bridge.stop()
    await home.settle()
    await move_home(home, "Asia/Tokyo")
    bridge.connect()
    await home.settle()
    assert panel.night["time_zone"] == "Asia/Tokyo"
    await home.unload(entry)
    await move_home(home, "Europe/Oslo")
    await home.load(entry)
    assert panel.night["time_zone"] == "Europe/Oslo"


@pytest.mark.parametrize("zone", [None, "Asia/Tokyo"])
async def test_a_night_in_another_zone_is_left_alone(home, bridge, broker, panel, zone):
    panel.night = USUAL | {"time_zone": zone}
    bridge.report()
    await home.settle()
    await move_home(home, "Europe/Rome")
    assert broker.take("lcd2mqtt/+/+/night/set") == []


async def test_a_zone_that_the_bridge_does_not_take_is_sent_once(
    home, bridge, broker, panel, expected_log, caplog
):
    expected_log.append("keeps its old time zone")
    await home.call("switch.turn_on", SWITCH)
    bridge.deaf = True
    broker.take()
    await move_home(home, "Europe/Rome")
    await home.wait(6)
    panel.text = "Another state"
    bridge.report()
    await home.wait(6)
    assert len(broker.take("lcd2mqtt/+/+/night/set")) == 1
    assert "keeps its old time zone" in caplog.text


async def test_the_entities_follow_what_a_screen_turns_out_to_be(hass, home, bridge, panel):
    await home.call("time.set_value", FROM, time="21:15")
    panel.info = screen(320, 240)
    bridge.report()
    await home.settle()
    assert shown(home) == ["off", "21:15:00", "06:30:00", "10"]
    panel.info = screen(296, 128, epaper=True)
    bridge.report()
    await home.settle()
    assert not any(map(hass.states.get, ENTITIES))
    assert home.state("select.panel_theme") == "dark"
