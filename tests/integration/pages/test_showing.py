"""When a page shows, and what keeps it pointing at its entities and its display."""

import pytest
from homeassistant.core import State
from homeassistant.helpers import entity_registry as er

from custom_components.lcd2mqtt.formatting.states import is_active
from custom_components.lcd2mqtt.repairs import async_create_fix_flow
from tests.integration.bridge import todays
from tests.integration.forms import FIELDS
from tests.integration.home import page as subentry


@pytest.mark.parametrize(
    ("state", "shows"),
    [("on", True), ("open", True), ("playing", True), ("Running", True), ("3", True),
     ("off", False), ("paused", False), ("idle", False), ("0", False), ("unavailable", False)],
)  # fmt: skip
async def test_a_page_shows_while_its_entity_is_on(home, bridge, show, state, shows):
    assert await show("Washing", while_on="sensor.washer") is None
    await home.set("sensor.washer", state)
    assert bool(bridge["desk"].contents) == shows


@pytest.mark.parametrize(
    ("domain", "active", "resting"),
    [
        ("alarm_control_panel", "armed_away armed_night arming pending triggered", "disarmed"),
        ("sensor", "in_use Rinse pre_wash 0.5", "off program_ended not_running PowerOff None -1"),
        ("water_heater", "eco heat_pump performance", "off"),
        ("climate", "heat dry", "off"),
        ("lock", "unlocked open jammed unlocking", "locked"),
        ("cover", "open closing", "closed"),
        ("vacuum", "cleaning returning error", "docked idle paused"),
        ("alert", "on off", "idle"),
        ("timer", "active", "idle paused"),
        ("plant", "problem", "ok"),
        ("sun", "above_horizon", "below_horizon"),
        ("media_player", "playing on", "paused idle standby off"),
        ("person", "home", "not_home Work"),
    ],
)
def test_what_counts_as_on(domain, active, resting):
    states = [*active.split(), *resting.split(), "unknown", "unavailable"]
    assert [each for each in states if is_active(State(f"{domain}.a", each))] == active.split()


@pytest.mark.parametrize(
    "template",
    [
        "{% if states('sensor.co2') | float > 1500 %}Open a window{% endif %}",
        "<center>{{ 'Open a window' if states('sensor.co2') | float > 1500 }}",
    ],
)
@pytest.mark.parametrize("released", ["first", "today"])
async def test_a_page_with_no_value_does_not_take_over(home, bridge, template, released):
    if released == "today":
        bridge["desk"].info = todays(bridge["desk"].info)
    await home.add_bridge(pages=[subentry(), subentry("Air", template, take_over=True)])
    bridge.connect()
    for state, takes_over in (("unavailable", False), ("1600", True), ("unknown", False)):
        await home.set("sensor.co2", state)
        pages = bridge["desk"].pages
        assert (pages["Air"].get("take_over") or "Weather" not in pages) == takes_over
        assert pages["Air"]["stale_after"] == 120  # so that it ends if Home Assistant dies


async def test_a_held_page_stays_held_when_it_is_renamed(home, bridge, entry):
    await home.add_page(entry, "Other")
    held = await home.add_page(entry, "Old")
    await home.call("select.select_option", "select.desk_page", option="Old")
    await home.rename_page(entry, held, "New")
    assert (bridge["desk"].held, home.state("select.desk_page")) == ("New", "New")
    await home.remove_page(entry, held)
    assert (bridge["desk"].held, home.state("select.desk_page")) == (None, "auto")


@pytest.mark.parametrize("cure", ["rename", "delete", "unload"])
async def test_a_repair_says_that_a_name_is_taken(home, bridge, entry, expected_log, cure):
    expected_log.append("another publisher has a page of that name")
    bridge.receive("lcd2mqtt/hall/desk/page/Theirs/set", b"Hi")
    mine = await home.add_page(entry)
    await home.rename_page(entry, mine, "Theirs")
    [issue] = home.issues
    assert issue.translation_key == "page_name_taken"
    assert issue.translation_placeholders == {"page": "Theirs", "display": "Desk"}
    if cure == "rename":
        await home.rename_page(entry, mine, "Mine")
    elif cure == "delete":
        await home.remove_page(entry, mine)
    else:
        await home.unload(entry)
    assert not home.issues


async def test_the_editor_stores_both(entry, editor, submit):
    await submit(editor, **FIELDS, while_on="switch.washer", take_over=True)
    [page] = entry.subentries.values()
    assert (page.data["while_on"], page.data["take_over"]) == ("switch.washer", True)


async def test_todays_bridge_is_told_that_a_page_takes_over(home, todays_bridge, entry, show):
    await home.add_page(entry)
    await show("<label>Washing</label>", take_over=True)
    assert todays_bridge["desk"].contents == {"Weather": "Sunny", "Page": "<label>Washing</label>"}
    assert todays_bridge["desk"].pages["Page"]["take_over"] is True


async def test_on_the_first_bridge_the_others_are_taken_away_meanwhile(home, bridge, entry, show):
    await home.add_page(entry)
    await show("Washing", while_on="switch.washer", take_over=True)
    for state, names in (("on", ["Page"]), ("off", ["Weather"])):
        await home.set("switch.washer", state)
        assert list(bridge["desk"].contents) == names


@pytest.mark.parametrize("restart", [False, True])
async def test_a_held_page_is_held_again_when_it_returns(home, bridge, entry, show, restart):
    await home.set("switch.a", "on")
    await show("Hi", while_on="switch.a")
    await home.call("select.select_option", "select.desk_page", option="Page")
    await home.set("switch.a", "off")
    if restart:
        await home.unload(entry)
        await home.load(entry)
    assert (bridge["desk"].held, home.state("select.desk_page")) == (None, "Page")
    await home.set("switch.a", "on")
    assert bridge["desk"].held == "Page"

    await home.set("switch.a", "off")
    await home.call("select.select_option", "select.desk_page", option="auto")
    await home.set("switch.a", "on")
    assert (bridge["desk"].state["held_page"], home.state("select.desk_page")) == (None, "auto")


@pytest.fixture
def registry(hass):
    registry = er.async_get(hass)
    registry.async_get_or_create("sensor", "test", "a", suggested_object_id="a")
    return registry


@pytest.mark.parametrize("loaded", [True, False])
async def test_a_rename_is_followed_by_whole_ids_only(home, entry, registry, loaded):
    others = "sensor.a {{ states('sensor.ab') }}{{ states('binary_sensor.a') }}{# 'sensor.a' #}"
    page = await home.add_page(
        entry,
        template=others + """{{ states("sensor.a") }}{{ states.sensor.a.state }}""",
        condition="{% if has_value('sensor.a') %}1{% endif %}",
        while_on="sensor.a",
    )
    if not loaded:
        await home.unload(entry)
    registry.async_update_entity("sensor.a", new_entity_id="sensor.1st")
    await home.settle()
    assert (
        page.data["template"]
        == others + """{{ states("sensor.1st") }}{{ states.sensor['1st'].state }}"""
    )
    assert page.data["condition"] == "{% if has_value('sensor.1st') %}1{% endif %}"
    assert page.data["while_on"] == "sensor.1st"


@pytest.mark.parametrize("cure", ["return", "delete"])
async def test_a_removed_entity_raises_a_repair(home, entry, registry, cure):
    await home.add_page(entry, "Other", "{{ states('sensor.ab') }}")
    page = await home.add_page(entry, template="{{ lcd.value('sensor.a') }}")
    registry.async_remove("sensor.a")
    await home.settle()
    [issue] = home.issues
    assert issue.translation_placeholders == {
        "page": "Weather",
        "bridge": "hall",
        "entity": "sensor.a",
    }
    if cure == "return":
        registry.async_get_or_create("sensor", "test", "b", suggested_object_id="a")
        await home.settle()
    else:
        await home.remove_page(entry, page)
    assert not home.issues


async def test_a_repair_moves_the_pages_of_a_display_whose_id_changed(hass, home, bridge, entry):
    page = await home.add_page(entry, displays=["desk", "wall"])
    bridge.displays["study"] = bridge.displays.pop("desk")
    bridge["study"].pages.clear()
    bridge.report()
    await home.settle()
    [issue] = home.issues
    assert issue.is_fixable
    flow = await async_create_fix_flow(hass, issue.issue_id, issue.data)
    flow.hass = hass
    form = await flow.async_step_init()
    assert form["description_placeholders"]["pages"] == "Weather"
    assert (await flow.async_step_move(form["data_schema"]({})))["type"] == "create_entry"
    await home.settle()
    assert page.data["displays"] == ["study", "wall"]
    assert bridge["study"].contents == {"Weather": "Sunny"}
    assert not home.issues
