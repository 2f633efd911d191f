"""Displays that come, change and go; payloads that make no sense; what is stored."""

import json
from pathlib import Path

import pytest
from homeassistant.config_entries import ConfigEntries, ConfigEntryState
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from pytest_homeassistant_custom_component.common import MockConfigEntry
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from custom_components.lcd2mqtt.config_flow import BridgeFlow
from tests.integration.bridge import DESK, WALL, Bridge, Display
from tests.integration.home import DOMAIN

INFO = "lcd2mqtt/hall/info"
FIXTURES = Path(__file__).parents[1] / "fixtures"


def devices(hass, entry):
    found = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    return {each.name: (each.manufacturer, each.model, each.sw_version) for each in found}


def info(**desk):
    return json.dumps({"protocol": 1, "version": "1", "displays": {"desk": DESK | desk}})


async def test_a_device_for_each_display(hass, home, bridge, entry):
    bridge.version = "0.2.0"
    bridge.report()
    await home.settle()
    assert devices(hass, entry) == {
        "Desk": (None, "hd44780 16x2", "0.2.0"),
        "Wall": ("Midas", "MCCOG128064C6W-FPTLW", "0.2.0"),
    }


async def test_a_display_appears(home, bridge, entry):
    await home.add_page(entry, displays=["door"])
    bridge.displays["door"] = Display(DESK | {"name": "Door"})
    bridge.report()
    await home.settle()
    assert home.state("switch.door_power") == "on"
    assert bridge["door"].contents == {"Weather": "Sunny"}


async def test_a_display_changes(hass, home, bridge, entry):
    bridge["desk"].info, bridge["wall"].info = WALL | {"name": "Study"}, DESK | {"name": "Wall"}
    bridge.report()
    await home.settle()
    assert devices(hass, entry)["Study"][1] == WALL["module"]
    assert home.state("number.study_contrast") == "50"
    assert hass.states.get("light.desk_backlight").attributes["brightness"] == 255
    assert not {"number.wall_contrast", "text.wall_row_3"} & er.async_get(hass).entities.keys()


async def test_a_page_follows_its_display_through_changes(home, broker, bridge, entry):
    await home.add_page(entry, template="{{ lcd.columns }} {{ states('sensor.a') }}")
    for columns in (20, 40):  # with no time between them
        bridge["desk"].info = DESK | {"columns": columns}
        bridge.report()
    await home.settle()
    await home.set("sensor.a", "1")
    await home.wait(1.1)
    assert (bridge["desk"].contents, home.state("switch.desk_power")) == ({"Weather": "40 1"}, "on")
    del bridge.displays["desk"]
    bridge.report()
    await home.settle()
    broker.take()
    await home.set("sensor.a", "2")
    assert broker.take("lcd2mqtt/hall/desk/#") == []
    assert not [each for each in broker.filters if each.startswith("lcd2mqtt/hall/desk")]


@pytest.mark.parametrize("meanwhile_unloaded", [False, True])
async def test_a_display_goes_but_its_pages_wait(hass, home, bridge, entry, meanwhile_unloaded):
    await home.add_page(entry, displays=["wall"])
    if meanwhile_unloaded:
        await home.unload(entry)
    del bridge.displays["wall"]
    bridge.report()
    if meanwhile_unloaded:
        await home.load(entry)
    await home.settle()
    assert list(devices(hass, entry)) == ["Desk"]
    assert not [entity_id for entity_id in hass.states.async_entity_ids() if "wall" in entity_id]

    bridge.displays["wall"] = Display(WALL)
    bridge.report()
    await home.settle()
    assert bridge["wall"].contents == {"Weather": "Sunny"}


async def test_two_bridges_with_like_displays(home, broker, bridge, entry):
    other = Bridge(broker, "lcd2mqtt/shed", desk=DESK)
    await home.add_bridge("lcd2mqtt/shed")
    other.connect()
    await home.settle()
    await home.call("text.set_value", "text.desk_text_2", value="Shed")
    assert (bridge["desk"].text, other["desk"].text) == ("", "Shed")


@pytest.mark.parametrize(
    ("payload", "cause"),
    [
        ("{", "not JSON"),
        ("[" * 100_000, "not JSON"),
        ("[]", "expected a"),
        ('{"protocol": "1"}', "protocol"),
        ('{"protocol": 1, "version": "1", "displays": []}', "displays"),
        (info(rows=0), "rows"),
        (info(rows=10**9), "rows"),
        (info(abilities="power"), "abilities"),
        (info().replace('"desk"', '"a/#"'), "a/#"),
    ],
    ids=lambda value: value[:12],
)
async def test_a_malformed_info_breaks_nothing(
    hass, home, broker, bridge, entry, expected_log, payload, cause
):
    expected_log += ["Cannot use the bridge's description", "Ignoring a malformed message"]
    broker.publish(INFO, payload, retain=True)
    await home.settle()
    [issue] = home.issues
    assert issue.translation_key == "malformed_info"
    assert cause in issue.translation_placeholders["error"]
    assert len(devices(hass, entry)) == 2
    await home.call("switch.turn_off", "switch.desk_power")
    assert home.state("switch.desk_power") == "off"
    bridge.connect()
    await home.settle()
    assert not home.issues


async def test_a_newer_protocol_is_left_alone(hass, home, broker, bridge, entry, expected_log):
    expected_log.append("it speaks protocol 2")
    broker.publish(INFO, '{"protocol": 2}', retain=True)
    await home.settle()
    assert home.issues[0].translation_key == "newer_protocol"
    assert home.state("switch.desk_power") == "unavailable"
    await home.add_page(entry)
    await home.wait(30)
    assert broker.take() == []
    assert len(devices(hass, entry)) == 2

    bridge.connect()
    await home.settle()
    assert not home.issues
    assert bridge["desk"].contents == {"Weather": "Sunny"}


async def test_later_keys_and_a_cleared_info_change_nothing(hass, home, broker, bridge, entry):
    later = bridge.info | {"uptime": 1}
    later["displays"]["desk"] = DESK | {"colour": "blue"}
    broker.publish(INFO, json.dumps(later))
    broker.publish("lcd2mqtt/hall/desk/state", json.dumps(bridge["desk"].state | {"new": 1}))
    broker.publish(INFO, "", retain=True)
    await home.settle()
    assert not home.issues
    assert len(devices(hass, entry)) == 2
    assert home.state("switch.desk_power") == "on"


@pytest.mark.parametrize("topic", ["desk/state", "desk/health", "desk/error", "error"])
async def test_any_other_malformed_message_is_logged_once(
    home, broker, entry, expected_log, caplog, topic
):
    expected_log.append(warning := f"Ignoring a malformed message on lcd2mqtt/hall/{topic}")
    for _ in range(2):
        broker.publish(f"lcd2mqtt/hall/{topic}", b"\xff{")
    await home.settle()
    assert caplog.text.count(warning) == 1
    assert home.state("switch.desk_power") == "on"


async def test_a_refusal_is_logged(home, broker, entry, expected_log, caplog):
    expected_log.append(warning := "The bridge had trouble with a message on a/b: too many")
    broker.publish("lcd2mqtt/hall/desk/error", '{"topic": "a/b", "error": "too many"}')
    await home.settle()
    assert warning in caplog.text


async def test_unloading_leaves_nothing_running(home, broker, entry):
    await home.add_page(entry, template="{{ now() }} {{ states('sensor.a') }}")
    await home.unload(entry)
    broker.take()
    await home.set("sensor.a", "1")
    await home.wait(120)
    assert broker.take() == []
    assert not [each for each in broker.filters if each.startswith("lcd2mqtt/hall")]


async def test_diagnostics_leave_out_what_is_shown(hass, home, entry, hass_client):
    await home.add_page(entry, template="secret", condition="{{ 'secret' != 1 }}")
    await home.call("text.set_value", "text.desk_text", value="secret")
    report = await get_diagnostics_for_config_entry(hass, hass_client, entry)
    assert "secret" not in json.dumps(report)
    assert report["displays"]["wall"]["info"] == WALL | {"icons": 144, "keys": []}
    assert report["displays"]["desk"]["state"]["pages"] == {"Weather": report["owner"]}
    assert report["pages"][0]["name"] == "Weather"


def test_the_current_version_has_a_fixture():
    assert (FIXTURES / f"entry-{BridgeFlow.VERSION}.{BridgeFlow.MINOR_VERSION}.json").exists()


@pytest.mark.parametrize("path", sorted(FIXTURES.glob("entry-*.json")), ids=lambda path: path.stem)
async def test_a_stored_entry_loads(hass, hass_storage, home, bridge, path):
    hass_storage["core.config_entries"] = json.loads(path.read_text(encoding="utf-8"))
    reader = ConfigEntries(hass, {})
    await reader.async_initialize()
    [entry] = reader.async_entries(DOMAIN)
    bridge.connect()
    await hass.config_entries.async_add(entry)
    await home.set("sensor.inside", "21.5")
    assert bridge["desk"].contents == {"Küche": "\nInside<fill>21.5°C", "Clock": "<clock %H:%M>"}
    assert bridge["wall"].pages["Clock"].items() >= {"duration": 2.5, "order": -1}.items()
    assert entry.minor_version == BridgeFlow.MINOR_VERSION
    assert ("Hall" in bridge["wall"].pages) == (path.stem != "entry-1.1")
    notifier = er.async_get(hass).async_get("notify.desk")
    assert notifier.unique_id == f"{entry.entry_id}/desk/notify"


async def test_an_entry_from_a_later_release_is_refused(hass, home, broker, expected_log):
    expected_log += ["higher than the current version"]
    entry = MockConfigEntry(domain=DOMAIN, version=BridgeFlow.VERSION + 1)
    entry.add_to_hass(hass)
    await home.load(entry)
    assert entry.state is ConfigEntryState.MIGRATION_ERROR
