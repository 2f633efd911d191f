"""A page's conditions, its switch, and the reason why it is not showing."""

import json
from datetime import timedelta
from unittest.mock import patch

import pytest
from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.sun import get_astral_event_next
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from custom_components.lcd2mqtt.pages.conditions import tracker

SWITCH = "switch.weather_page"
ON = {"condition": "state", "entity_id": "light.a", "state": "on"}
HIGH = {"condition": "numeric_state", "entity_id": "sensor.co2", "above": 1200}
GONE = {"condition": "state", "entity_id": "light.gone", "state": "on"}


@pytest.fixture
def why(hass):
    return lambda key="status": hass.states.get(SWITCH).attributes[key]


@pytest.fixture
def noon(freezer, home):
    freezer.move_to(moment := dt_util.start_of_local_day() + timedelta(days=1, hours=12))
    return moment


def group(kind, *conditions):
    return {"condition": kind, "conditions": list(conditions)}


@pytest.mark.parametrize(
    ("conditions", "reason"),
    [
        ([ON], None),
        ([ON, HIGH], "Condition 2 is not met: sensor.co2 is 900."),
        ([ON, HIGH | {"enabled": False}], None),
        ([group("or", GONE, HIGH, ON)], None),
        ([group("and", ON, HIGH)], "Condition 1 is not met: sensor.co2 is 900."),
        ([group("not", HIGH)], None),
        ([group("not", HIGH, ON)], "Condition 1 is not met: light.a is on."),
        ([group("not", GONE)], "Condition 1 is not met: light.gone does not exist."),
        ([ON | {"entity_id": ["light.gone", "light.a"], "match": "any"}], None),
        ([ON | {"for": 60}], "Condition 1 is not met: light.a is on, but not yet for 0:01:00."),
    ],
)
async def test_the_switch_names_the_failing_condition(home, bridge, entry, why, conditions, reason):
    await home.set("light.a", "on")
    await home.set("sensor.co2", "900")
    await home.add_page(entry, conditions=conditions)
    assert bool(bridge["desk"].pages) == (reason is None)
    assert why("reason") == (reason or "The page is in the rotation.")


async def test_a_busy_sensor_does_not_write_the_switch_at_each_change(hass, home, entry, why):
    await home.set("sensor.co2", "900")
    await home.add_page(entry, conditions=[HIGH])
    before = hass.states.get(SWITCH)
    await home.set("sensor.co2", "950")
    assert hass.states.get(SWITCH) is before
    await home.wait(300)
    assert "950" in why("reason")
    await home.set("sensor.co2", "1300")
    assert why() == "showing"


@pytest.mark.parametrize("kind", ["time", "helper", "sun", "for"])
async def test_time_is_followed_without_polling(hass, noon, home, bridge, entry, kind):
    await home.set("light.a", "on")
    await home.set("time.start", "14:00:00")
    two = noon + timedelta(hours=2)
    sunset = get_astral_event_next(hass, "sunset", offset=timedelta(hours=-1))
    condition, start = {
        "time": ({"condition": "time", "after": "14:00"}, two),
        "helper": ({"condition": "time", "after": "time.start"}, two),
        "sun": ({"condition": "sun", "after": "sunset", "after_offset": "-01:00:00"}, sunset),
        "for": (ON | {"for": {"hours": 2}}, two),
    }[kind]
    await home.add_page(entry, conditions=[condition])
    for _ in range(3):
        await home.wait(1.1)
    with patch.object(tracker, "holds", wraps=tracker.holds) as holds:
        await home.wait((start - dt_util.now()).total_seconds() - 5)
        assert (holds.call_count, bridge["desk"].pages) == (0, {})
        await home.wait(6)
        assert list(bridge["desk"].pages) == ["Weather"]


async def test_a_weekday_ends_at_midnight(noon, home, bridge, entry):
    today = {"condition": "time", "weekday": [f"{noon:%a}".lower()]}
    await home.add_page(entry, conditions=[today])
    assert bridge["desk"].pages
    await home.wait(12 * 3600 + 1)
    await home.wait(1.1)
    assert not bridge["desk"].pages


async def test_pausing_lasts_and_reloads_nothing(hass, home, bridge, entry, why):
    page = await home.add_page(entry)
    running = entry.runtime_data
    await home.call("switch.turn_off", SWITCH)
    assert (home.state(SWITCH), why(), bridge["desk"].pages) == ("off", "paused", {})
    assert entry.runtime_data is running
    await home.unload(entry)
    await home.load(entry)
    assert entry.state is ConfigEntryState.LOADED
    assert (home.state(SWITCH), bridge["desk"].pages) == ("off", {})
    await home.call("switch.turn_on", SWITCH)
    assert (home.state(SWITCH), why(), list(bridge["desk"].pages)) == ("on", "showing", ["Weather"])

    await home.rename_page(entry, page, "Rain")
    assert hass.states.get(SWITCH).name == "Rain page"
    await home.remove_page(entry, page)
    assert hass.states.get(SWITCH) is er.async_get(hass).async_get(SWITCH) is None


async def test_every_other_reason(home, blocks_bridge, entry, why):
    await home.add_page(entry, "Other")
    await home.add_page(entry, "Alarm", take_over=True, while_on="switch.alarm")
    hidden = {"entity": "sensor.rain", "hide_when": ["zero"]}
    parts = [{"kind": "entities", "entities": [hidden]}]
    await home.set("sensor.rain", "0")
    await home.add_page(
        entry, displays=["desk", "wall"], parts=parts, condition="{{ is_state('light.a', 'on') }}"
    )
    assert why("reason") == "The condition template is false."
    await home.set("light.a", "on")
    assert (why(), blocks_bridge["wall"].pages) == ("nothing_to_say", {})
    await home.set("sensor.rain", "1")
    assert why() == "showing"
    await home.call("select.select_option", "select.desk_page", option="Other")
    assert why("displays") == {"desk": "held", "wall": "showing"}
    await home.set("switch.alarm", "on")
    assert why("reason") == "The page Alarm has taken over."
    await home.call("text.set_value", "text.desk_text", value="Hi")
    assert why() == "covered"
    await home.call("switch.turn_off", "switch.desk_power")
    assert why() == "display_off"
    blocks_bridge.stop()
    await home.settle()
    assert (home.state(SWITCH), why()) == ("on", "offline")


async def test_diagnostics_say_why_and_keep_secrets(hass, home, entry, hass_client):
    await home.set("input_text.code", "secret 1")
    code = {"condition": "state", "entity_id": "input_text.code", "state": "secret 2"}
    parts = [{"kind": "qr", "text": "secret 3"}, {"kind": "template", "template": "secret 4"}]
    await home.add_page(entry, parts=parts, conditions=[code])
    report = await get_diagnostics_for_config_entry(hass, hass_client, entry)
    assert "secret" not in json.dumps(report) + str(hass.states.get(SWITCH))
    assert "input_text.code" in report["pages"][0]["status"]["desk"]["reason"]


async def test_the_page_list_is_in_rotation_order(hass, home, bridge, entry):
    bridge.receive("lcd2mqtt/hall/desk/page/Theirs/set", b'{"content": "Hi", "order": 1}')
    await home.add_page(entry, "A", order=3)
    await home.add_page(entry, "Hidden", order=2, while_on="switch.off")
    await home.add_page(entry, "Z", order=-1)
    options = hass.states.get("select.desk_page").attributes["options"]
    assert options == ["auto", "Z", "Theirs", "Hidden", "A"]
