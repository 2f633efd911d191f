"""Pages stay right on the display, whatever is edited and whatever restarts."""

import json
from itertools import permutations

import pytest

from tests.integration.bridge import DESK, Bridge
from tests.integration.home import page

PAGES = "lcd2mqtt/+/+/page/+/set"
LIVE = "{{ states('sensor.a') }}"


async def test_a_page_goes_unretained_to_its_displays(home, broker, bridge, entry):
    await home.add_page(entry, "Both", "Hi", ["desk", "wall", "gone"], duration=2.5, order=3)
    await home.add_page(entry, "One", "Ho", ["wall"])
    assert bridge["wall"].contents == {"Both": "Hi", "One": "Ho"}
    assert bridge["desk"].pages == {
        "Both": {
            "content": "Hi",
            "duration": 2.5,
            "order": 3,
            "stale_after": 120,
            "owner": bridge["wall"].pages["One"]["owner"],
        }
    }
    assert [retain for _, _, retain in broker.sent] == [False] * 3


async def test_a_page_is_sent_only_when_it_changes(home, broker, bridge, entry):
    await home.set("sensor.a", "20.1")
    await home.add_page(entry, "Round", "{{ states('sensor.a') | int }}")
    broker.take()
    await home.set("sensor.a", "20.2")
    await home.set("sensor.other", "1")
    await home.call("text.set_value", "text.desk_text", value="Hi")
    await home.wait(31)
    await home.add_page(entry, "Another")
    assert [topic for topic, _ in broker.take(PAGES)] == ["lcd2mqtt/hall/desk/page/Another/set"]


async def test_a_burst_is_sent_at_once_then_once_a_second(hass, home, broker, entry):
    await home.add_page(entry, "Fast", LIVE)
    broker.take()
    for value in range(25):
        hass.states.async_set("sensor.a", value)
        await home.settle()
        await home.wait(0.1001)
    await home.wait(1)
    sent = [json.loads(payload)["content"] for _, payload in broker.take(PAGES)]
    assert sent == ["0", "9", "19", "24"]


async def test_a_heartbeat_keeps_pages_fresh_until_home_assistant_goes(home, broker, bridge, entry):
    await home.wait(30)
    assert broker.take() == []
    await home.add_page(entry)
    broker.take()
    await home.wait(30)
    assert broker.take() == [("lcd2mqtt/hall/renew", bridge["desk"].pages["Weather"]["owner"])]
    await home.unload(entry)
    await home.wait(300)
    assert broker.take() == []
    assert bridge["desk"].pages["Weather"]["stale_after"] == 120


@pytest.mark.parametrize("keep_retained", [False, True])
@pytest.mark.parametrize("forget", [False, True])
@pytest.mark.parametrize("order", permutations(["bridge", "mqtt", "entry"]), ids="-".join)
async def test_everything_restarts_in_any_order(
    home, broker, bridge, entry, order, forget, keep_retained
):
    await home.set("sensor.a", "old")
    await home.add_page(entry, "Live", LIVE)
    doomed = await home.add_page(entry, "Doomed")
    await home.unload(entry)
    broker.stop(keep_retained=keep_retained)
    bridge.stop(forget=forget)  # The broker is down, so it still holds `online`, if anything.
    await home.set("sensor.a", "new")
    await home.remove_page(entry, doomed)

    broker.start()
    for who in order:
        if who == "entry":
            await home.load(entry)
        elif who == "mqtt":
            broker.admit_home_assistant()
        else:
            bridge.connect()
        await home.settle()
    assert bridge["desk"].contents == {"Live": "new"}
    assert home.state("switch.desk_power") == "on"


@pytest.mark.parametrize("keep_retained", [False, True])
@pytest.mark.parametrize("bridge_first", [False, True])
async def test_the_broker_restarts(home, broker, bridge, entry, bridge_first, keep_retained):
    await home.add_page(entry, "Live", LIVE)
    broker.stop(keep_retained=keep_retained)
    await home.set("sensor.a", "meanwhile")
    await home.wait(30)
    assert home.state("switch.desk_power") == "unavailable"
    broker.start()
    for step in [bridge.connect, broker.admit_home_assistant][:: 1 if bridge_first else -1]:
        step()
        await home.settle()
    assert bridge["desk"].contents == {"Live": "meanwhile"}


async def test_the_bridge_returns_with_old_content_before_its_will_is_sent(home, bridge, entry):
    await home.add_page(entry, "Live", LIVE)
    bridge.connected = False
    await home.set("sensor.a", "missed")
    bridge.connect()
    await home.settle()
    assert bridge["desk"].contents == {"Live": "missed"}


async def test_the_mqtt_integration_is_reloaded(hass, home, bridge, entry):
    subentry = await home.add_page(entry, "Live", LIVE)
    [mqtt_entry] = hass.config_entries.async_entries("mqtt")
    await home.finish(hass.config_entries.async_reload(mqtt_entry.entry_id))
    await home.set("sensor.a", "after")
    assert bridge["desk"].contents == {"Live": "after"}
    assert home.state("switch.desk_power") == "on"

    await home.unload(entry)
    await home.remove_page(entry, subentry)
    bridge.stop(forget=True)
    bridge.connect()
    await home.settle()
    assert bridge["desk"].contents == {}


async def test_an_unplugged_display_still_gets_its_pages(home, bridge, entry):
    bridge["desk"].online = False
    bridge.report()
    await home.add_page(entry)
    assert bridge["desk"].contents == {"Weather": "Sunny"}


async def test_a_page_that_did_not_arrive_is_sent_again(home, broker, bridge, entry):
    broker.up = False  # and Home Assistant has not noticed
    await home.add_page(entry)
    broker.start()
    assert bridge["desk"].contents == {}
    await home.wait(30)
    assert bridge["desk"].contents == {"Weather": "Sunny"}


async def test_a_page_that_somebody_removed_comes_back(home, bridge, entry):
    await home.add_page(entry)
    bridge.receive("lcd2mqtt/hall/desk/page/Weather/set", b"")
    await home.settle()
    assert bridge["desk"].contents == {"Weather": "Sunny"}


@pytest.mark.parametrize("bridge_off", [False, True])
async def test_no_ghosts_and_no_harm_to_others(hass, home, bridge, entry, bridge_off):
    others = {"plain": {"content": "a"}, "theirs": {"content": "b", "owner": "node-red"}}
    bridge["desk"].pages |= others
    bridge.report()
    deleted, renamed, moved = [await home.add_page(entry, name) for name in ("A", "B", "C")]
    if bridge_off:
        bridge.stop()
    await home.remove_page(entry, deleted)
    await home.rename_page(entry, renamed, "Z")
    hass.config_entries.async_update_subentry(entry, moved, data=page(displays=["wall"])["data"])
    await home.settle()
    if bridge_off:
        bridge.connect()
        await home.settle()
    assert bridge["desk"].contents == {"plain": "a", "theirs": "b", "Z": "Sunny"}
    assert bridge["wall"].contents == {"C": "Sunny"}


async def test_another_publishers_page_keeps_its_name(home, bridge, entry, expected_log, caplog):
    expected_log.append("another publisher has a page of that name")
    bridge.receive("lcd2mqtt/hall/desk/page/Weather/set", b"Theirs")
    await home.settle()
    await home.add_page(entry)
    await home.wait(30)
    assert bridge["desk"].contents == {"Weather": "Theirs"}
    assert caplog.text.count("another publisher") == 1
    await home.call("lcd2mqtt.remove_page", "notify.desk", name="Weather")
    assert bridge["desk"].contents == {"Weather": "Sunny"}


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("In/out #1 + 2", "In-out -1 - 2"),
        ("Auto", "Auto page"),
        ("Küche\t\x00 ☀\uffff", "Küche ☀"),
        ("x" * 70, "x" * 64),
        (" ", "page"),
        ("Weather", "Weather 2"),
    ],
)
async def test_any_title_makes_a_name(home, bridge, entry, title, name):
    await home.add_page(entry)
    await home.rename_page(entry, await home.add_page(entry, "Old", "Mine"), title)
    assert bridge["desk"].contents == {"Weather": "Sunny", name: "Mine"}


async def test_removing_a_failing_page_clears_its_issue(home, entry, expected_log):
    expected_log.append("division by zero")
    subentry = await home.add_page(entry, "Bad", "{{ 1 / 0 }}")
    assert home.issues
    await home.remove_page(entry, subentry)
    assert not home.issues


async def test_deleting_the_entry_takes_only_its_own_pages(hass, home, bridge, entry):
    await home.add_page(entry, displays=["desk", "wall"])
    await home.unload(entry)
    bridge.receive("lcd2mqtt/hall/wall/page/Weather/set", b"Theirs now")
    await home.finish(hass.config_entries.async_remove(entry.entry_id))
    assert bridge["desk"].contents == {}
    assert bridge["wall"].contents == {"Weather": "Theirs now"}


async def test_the_entry_can_be_deleted_without_a_broker(hass, home, broker, entry):
    await home.add_page(entry)
    broker.stop()
    await hass.config_entries.async_remove(entry.entry_id)
    assert not hass.config_entries.async_entries("lcd2mqtt")


async def test_a_change_costs_only_its_own_page_among_many(home, broker):
    ids = ["a", "b", "c", "d"]
    for number in range(5):
        Bridge(broker, f"lcd2mqtt/b{number}", **dict.fromkeys(ids, DESK))
        pages = [
            page(f"P{n}", f"{{{{ states('sensor.s{number}{key}{n}') }}}}", [key])
            for key in ids
            for n in range(5)
        ]
        await home.add_bridge(f"lcd2mqtt/b{number}", pages)
        broker.bridges[-1].connect()
    await home.settle()
    assert len(broker.take(PAGES)) == 100
    await home.set("sensor.s3c2", "1")
    assert [topic for topic, _ in broker.take()] == ["lcd2mqtt/b3/c/page/P2/set"]
    # Home Assistant tries each wildcard on each new topic, which would grow with the square.
    assert [f for f in broker.filters if f.startswith("lcd2mqtt") and {"+", "#"} & set(f)] == [
        "lcd2mqtt/+/info"
    ]
