"""Adding a bridge, and finding it again."""

import json

import pytest
from homeassistant.config_entries import ConfigEntryState

from tests.integration.bridge import DESK, Bridge
from tests.integration.home import DOMAIN

NEWER = json.dumps({"protocol": 2, "screens": []})


@pytest.fixture
def flows(hass):
    return hass.config_entries.flow


@pytest.fixture
def submit(home, flows):
    async def submit(flow, **fields):
        return await home.finish(flows.async_configure(flow["flow_id"], fields))

    return submit


@pytest.fixture
async def discovered(home, flows, bridge):
    bridge.connect()
    await home.settle()
    [flow] = flows.async_progress_by_handler(DOMAIN)
    return flow


async def start(flows):
    return await flows.async_init(DOMAIN, context={"source": "user"})


def choices(form):
    return form["data_schema"].schema["bridge_id"].config["options"]


async def test_discovery_takes_one_click(home, flows, bridge, discovered, submit):
    form = await flows.async_configure(discovered["flow_id"])
    assert form["description_placeholders"] == {"name": "hall", "displays": "Desk, Wall"}
    entry = (await submit(form))["result"]
    assert (entry.title, entry.unique_id) == ("hall", "lcd2mqtt/hall")
    assert entry.data == {"base_topic": "lcd2mqtt", "bridge_id": "hall"}
    assert home.state("switch.desk_power") == "on"


async def test_a_bridge_is_offered_once(home, flows, bridge, discovered, submit):
    for version in ("0.1.1", "0.1.2"):
        bridge.version = version
        bridge.report()
        await home.settle()
        if offers := flows.async_progress_by_handler(DOMAIN):
            assert (len(offers), version) == (1, "0.1.1")
            await submit(discovered)
    assert len(home.hass.config_entries.async_entries(DOMAIN)) == 1


async def test_a_discovered_bridge_has_gone(broker, discovered, submit):
    broker.publish("lcd2mqtt/hall/info", "", retain=True)
    assert (await submit(discovered))["reason"] == "bridge_gone"


async def test_the_broker_has_gone_since_discovery(broker, discovered, submit):
    broker.stop()
    assert (await submit(discovered))["reason"] == "mqtt_not_ready"


async def test_a_cleared_info_is_not_offered(home, flows, broker):
    broker.publish("lcd2mqtt/hall/info", "", retain=True)
    await home.settle()
    assert not flows.async_progress()


async def test_a_malformed_info_does_not_hide_other_bridges(
    home, flows, broker, bridge, expected_log, caplog
):
    expected_log.append(warning := "Ignoring a malformed message on lcd2mqtt/odd/info: not JSON")
    broker.publish("lcd2mqtt/odd/info", "{", retain=True)
    bridge.connect()
    await home.settle()
    assert [flow["context"]["unique_id"] for flow in flows.async_progress()] == ["lcd2mqtt/hall"]
    assert warning in caplog.text


async def test_a_newer_bridge_is_offered_and_says_what_to_do(home, flows, broker, submit):
    broker.publish("lcd2mqtt/hall/info", NEWER, retain=True)
    await home.settle()
    result = await submit(*flows.async_progress())
    assert result["reason"] == "newer_protocol"
    assert "protocol 2" in result["description_placeholders"]["error"]


async def test_another_base_topic_after_mistakes(home, flows, broker, submit):
    Bridge(broker, "home/lcd/shed", desk=DESK).connect()
    form = await start(flows)
    for typed in ("home/#", " "):
        assert (await submit(form, base_topic=typed))["errors"] == {"base_topic": "invalid_topic"}
    assert (await submit(form, base_topic="home"))["errors"] == {"base": "no_bridges"}
    result = await submit(form, base_topic=" home/lcd/ ")
    assert result["data"] == {"base_topic": "home/lcd", "bridge_id": "shed"}
    assert home.state("switch.desk_power") == "on"


async def test_choosing_among_the_bridges_not_yet_added(flows, broker, entry, submit):
    for name in ("shed", "attic"):
        Bridge(broker, f"lcd2mqtt/{name}").connect()
    form = await submit(await start(flows), base_topic="lcd2mqtt")
    assert choices(form) == ["attic", "shed"]
    assert (await submit(form, bridge_id="shed"))["title"] == "shed"
    assert [flow["context"]["unique_id"] for flow in flows.async_progress()] == ["lcd2mqtt/attic"]


async def test_all_are_added_already(flows, entry, submit):
    result = await submit(await start(flows), base_topic="lcd2mqtt")
    assert result["reason"] == "already_configured"


async def test_adding_a_malformed_bridge_by_hand(flows, broker, submit):
    broker.publish("other/odd/info", '{"protocol": 1, "version": "1"}', retain=True)
    result = await submit(await start(flows), base_topic="other")
    assert result["reason"] == "malformed_info"
    assert "displays" in result["description_placeholders"]["error"]


async def test_without_mqtt(home, flows, mock_hass_config):
    assert (await start(flows))["reason"] == "mqtt_not_ready"
    entry = await home.add_bridge()
    assert entry.state is ConfigEntryState.SETUP_RETRY
    assert entry.reason == "The MQTT integration is not set up, or has not started"


async def test_a_renamed_bridge_keeps_its_entities_and_pages(
    hass, home, flows, broker, bridge, entry, submit
):
    await home.add_page(entry)
    before = hass.states.async_entity_ids()
    bridge.stop()
    renamed = Bridge(broker, "lcd2mqtt/porch", **{k: d.info for k, d in bridge.displays.items()})
    renamed.connect()
    await home.settle()

    form = await submit(await entry.start_reconfigure_flow(hass), base_topic="lcd2mqtt")
    assert choices(form) == ["hall", "porch"]
    assert (await submit(form, bridge_id="porch"))["reason"] == "reconfigure_successful"
    assert (entry.title, entry.unique_id) == ("porch", "lcd2mqtt/porch")
    assert sorted(hass.states.async_entity_ids()) == sorted(before)
    assert renamed["desk"].contents == {"Weather": "Sunny"}
    assert home.state("switch.desk_power") == "on"
    assert not flows.async_progress()


async def test_reconfiguring_to_the_same_bridge_keeps_its_title(hass, entry, submit):
    hass.config_entries.async_update_entry(entry, title="Mine")
    form = await submit(await entry.start_reconfigure_flow(hass), base_topic="lcd2mqtt")
    assert (await submit(form, bridge_id="hall"))["reason"] == "reconfigure_successful"
    assert entry.title == "Mine"
