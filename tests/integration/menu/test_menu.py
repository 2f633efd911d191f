import json

import pytest
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_mock_service

D = "lcd2mqtt/hall/desk"
DIMMER = {"supported_color_modes": ["brightness"], "brightness": 128, "friendly_name": "Lamp"}
GARAGE = {"supported_features": 15, "device_class": "garage", "current_position": 0}


async def form(hass, entry, **context):
    return await hass.config_entries.subentries.async_init(
        (entry.entry_id, "menu"), context={"source": "user"} | context
    )


@pytest.fixture
def add(hass, home, keyed_bridge, entry):
    async def add(*entities, **more):
        fields = {"displays": ["desk"], "entities": list(entities), **more}
        flow_id = (await form(hass, entry))["flow_id"]
        result = await hass.config_entries.subentries.async_configure(flow_id, fields)
        await home.settle()
        await home.wait(0.3)
        return result

    return add


@pytest.fixture
def choose(home, broker):
    async def choose(item, value=None, source="key"):
        broker.publish(f"{D}/chosen", json.dumps({"id": item, "value": value, "source": source}))
        await home.settle()

    return choose


def flat(items):
    return {
        k: v
        for item in items
        for k, v in ({item["id"]: item} | flat(item.get("items", []))).items()
    }


async def test_a_light_is_followed_and_dimmed(hass, home, add, bridge, choose, entry):
    calls = async_mock_service(hass, "light", "turn_on")
    er.async_get(hass).async_get_or_create("light", "test", "1", suggested_object_id="lamp")
    await home.set("light.lamp", "on", **DIMMER)
    await add("light.lamp")
    [lamp] = bridge["desk"].menu
    assert (lamp["label"], lamp["value"], bridge["wall"].menu) == ("Lamp", "50 %", [])
    assert [(part["type"], part["value"]) for part in lamp["items"]] == [
        ("toggle", True),
        ("number", 50),
    ]
    await choose("light.lamp/brightness_pct", 35)
    assert [call.data for call in calls] == [{"entity_id": "light.lamp", "brightness_pct": 35}]
    await home.set("light.lamp", "unavailable")
    assert [(item["type"], item["value"]) for item in bridge["desk"].menu] == [("info", "--")]
    er.async_get(hass).async_update_entity("light.lamp", new_entity_id="light.new")
    await home.set("light.new", "off", friendly_name="New <b>")
    assert bridge["desk"].menu == [
        {"id": "light.new", "label": "New <b>", "type": "toggle", "value": False}
    ]
    bridge.stop(forget=True)
    bridge.connect()
    await home.settle()
    await home.wait(0.3)
    assert len(bridge["desk"].menu) == 1
    await home.remove_page(entry, *entry.subentries.values())
    await home.wait(0.3)
    assert bridge["desk"].menu == []


@pytest.mark.parametrize(
    ("item", "value"),
    [
        ("light.other", True),
        ("light.lamp", True),
        ("light.lamp/toggle", None),
        ("light.lamp/turn_on", 1),
        *(
            ("light.lamp/brightness_pct", v)
            for v in (101, -1, True, "5", None, float("nan"), 10**400, [5])
        ),
        ("select.mode", "c"),
        ("select.mode", {"option": "a"}),
        ("script.go", {"variables": {}}),
        ("lock.door/unlock", None),
        ("lock.door", False),
        ("alarm_control_panel.home/alarm_disarm", None),
        ("alarm_control_panel.home/alarm_arm_home", None),
        ("cover.garage/open_cover", None),
        ("cover.garage/position", 50),
        ("cover.all/open_cover", None),
        ("valve.water/open_valve", None),
    ],
    ids=lambda value: str(value)[:40],
)
async def test_what_the_menu_does_not_offer_does_nothing(hass, add, choose, item, value):
    states = {
        "light.lamp": ("on", DIMMER),
        "select.mode": ("a", {"options": ["a", "b"]}),
        "script.go": ("off", {}),
        "lock.door": ("locked", {}),
        "alarm_control_panel.home": ("armed_away", {"supported_features": 7}),
        "cover.garage": ("closed", GARAGE),
        "cover.all": ("closed", {"supported_features": 3, "entity_id": ["cover.garage"]}),
        "valve.water": ("closed", {"supported_features": 3}),
    }
    for entity_id, state in (states | {"light.other": ("off", {})}).items():
        hass.states.async_set(entity_id, *state)
    await add(*states)
    heard = []
    hass.bus.async_listen("lcd2mqtt_chosen", heard.append)
    calls = async_mock_service(hass, "lock", "lock")
    await choose(item, value)
    await choose("lock.door/lock")
    assert (len(calls), [event.data["entity_id"] for event in heard]) == (1, ["lock.door"])


async def test_unlocking_is_confirmed_and_never_replayed(
    hass, home, add, bridge, broker, choose, entry
):
    calls = async_mock_service(hass, "lock", "unlock")
    hass.states.async_set("lock.door", "locked")
    hass.states.async_set("cover.garage", "closed", GARAGE)
    await add("lock.door", "cover.garage", allow_unlocking=True)
    confirmed = {key for key, item in flat(bridge["desk"].menu).items() if item.get("confirm")}
    assert confirmed == {"lock.door/unlock", "cover.garage/open_cover", "cover.garage/position"}
    await choose("lock.door/unlock", source="press")
    await home.unload(entry)
    assert bridge["desk"].menu == []
    broker.publish(f"{D}/chosen", '{"id": "lock.door/unlock", "source": "key"}', retain=True)
    await home.load(entry)
    assert calls == []
    await choose("lock.door/unlock")
    assert len(calls) == 1


async def test_a_failure_is_shown_on_the_display(hass, add, bridge, choose, expected_log):
    expected_log.append("switch.turn_on failed")
    async_mock_service(hass, "switch", "turn_on", raise_exception=HomeAssistantError("No radio"))
    hass.states.async_set("switch.pump", "off", {"friendly_name": "Pump"})
    await add("switch.pump")
    await choose("switch.pump", True)
    [notice] = bridge["desk"].notifications
    assert (notice["title"], notice["message"], notice["priority"]) == (
        "Pump",
        "No radio",
        "urgent",
    )


async def test_too_many_items_are_refused(hass, add):
    lights = [f"light.l{number}" for number in range(86)]
    for light in lights:
        hass.states.async_set(light, "on", DIMMER)
    assert (await add(*lights))["errors"] == {"entities": "too_many_items"}
    assert (await add())["errors"] == {"entities": "no_entity_chosen"}
    assert (await add(*lights[1:]))["title"] == "Menu of Desk"


async def test_a_menu_is_edited(hass, home, add, bridge, entry):
    hass.states.async_set("sensor.a", "1")
    hass.states.async_set("sensor.b", "2")
    await add("sensor.a")
    editor = await form(hass, entry, source="reconfigure", subentry_id=next(iter(entry.subentries)))
    await hass.config_entries.subentries.async_configure(
        editor["flow_id"], {"displays": ["wall"], "entities": ["sensor.b"]}
    )
    await home.settle()
    await home.wait(0.3)
    assert (bridge["desk"].menu, [item["value"] for item in bridge["wall"].menu]) == ([], ["2"])


async def test_a_title_follows_the_displays_until_the_user_changes_it(
    hass, home, add, bridge, entry
):
    await add("sensor.a")
    [menu] = entry.subentries.values()
    editor = await form(hass, entry, source="reconfigure", subentry_id=menu.subentry_id)
    await hass.config_entries.subentries.async_configure(
        editor["flow_id"], {"displays": ["wall", "desk"], "entities": ["sensor.a"]}
    )
    await home.unload(entry)
    assert menu.title == "Menu of Wall, Desk"
    bridge["desk"].info |= {"name": "Study"}
    bridge.report()
    await home.load(entry)
    assert menu.title == "Menu of Wall, Study"
    await home.rename_page(entry, menu, "Menu of lights")
    bridge["desk"].info |= {"name": "Den"}
    bridge.report()
    await home.settle()
    assert menu.title == "Menu of lights"


async def test_a_menu_that_was_deleted_meanwhile_is_not_saved(hass, home, add, entry):
    await add("sensor.a")
    [menu] = entry.subentries.values()
    editor = await form(hass, entry, source="reconfigure", subentry_id=menu.subentry_id)
    await home.remove_page(entry, menu)
    result = await hass.config_entries.subentries.async_configure(
        editor["flow_id"], dict(menu.data)
    )
    assert result["reason"] == "menu_gone"


async def test_an_older_bridge_gets_no_menu(hass, entry):
    assert (await form(hass, entry))["reason"] == "no_menus"


@pytest.mark.parametrize(
    ("item", "state", "attributes", "value", "action", "data"),
    [
        ("input_number.a", "1", {"min": 0, "max": 1e9, "step": 1}, 5, "set_value", {"value": 5}),
        ("input_select.a", "x", {"options": ["x", "y"]}, "y", "select_option", {"option": "y"}),
        ("input_boolean.a", "on", {}, False, "turn_off", {}),
        ("scene.a", "unknown", {}, None, "turn_on", {}),
        (
            "timer.a/pause",
            "active",
            {"finishes_at": "2099-01-01T00:00:00+00:00"},
            None,
            "pause",
            {},
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
async def test_each_domain_makes_its_call(
    hass, add, choose, item, state, attributes, value, action, data
):
    entity_id = item.partition("/")[0]
    calls = async_mock_service(hass, entity_id.partition(".")[0], action)
    hass.states.async_set(entity_id, state, attributes)
    await add(entity_id)
    await choose(item, value)
    assert [call.data for call in calls] == [{"entity_id": entity_id, **data}]


async def test_actions_leave_out_the_word_that_they_share(hass, add, bridge):
    assert await async_setup_component(hass, "cover", {})
    hass.states.async_set("cover.blind", "open", {"supported_features": 11})
    await add("cover.blind")
    assert [item["label"] for item in bridge["desk"].menu[0]["items"]] == ["Open", "Close", "Stop"]
