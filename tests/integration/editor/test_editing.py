"""Editing one page: its forms, its mistakes, its preview and its trial."""

import base64
import json
from pathlib import Path

import pytest
from homeassistant.helpers.selector import validate_selector

from custom_components import lcd2mqtt
from custom_components.lcd2mqtt.pages import parts
from tests.integration.editor.panel import RefusedError

WORDS = json.loads((Path(lcd2mqtt.__file__).parent / "translations/en.json").read_text("utf-8"))
CLOCK = {"name": "Clock", "displays": ["desk"], "parts": [{"kind": "clock"}]}


async def test_every_command_is_for_administrators(hass, panel, hass_admin_user):
    values = {bool: True, dict: {}}
    commands = {k: v[1] for k, v in hass.data["websocket_api"].items() if "lcd2mqtt/editor" in k}
    assert len(commands) == 17
    hass_admin_user.groups, hass_admin_user.is_owner = [], False
    hass_admin_user.invalidate_cache()
    special = {"names": [], "entity_id": "sensor.a"}
    for kind, schema in commands.items():
        fields = {
            str(key): special.get(key, values.get(check, "a") if isinstance(check, type) else "a")
            for key, check in (schema.schema if schema else {}).items()
            if key not in ("id", "type")
        }
        with pytest.raises(RefusedError, match="unauthorized"):
            await panel.call(kind, **fields)


@pytest.fixture
def expected_log(expected_log):
    return [*expected_log, "Unauthorized"]


async def test_every_field_has_a_selector_and_a_label(panel):
    forms = await panel.call("lcd2mqtt/editor/forms")
    sections = WORDS["config_subentries"]["page"]["step"]["page"]["sections"]
    of_parts = [f for kind in forms["kinds"].values() for f in kind["options"] + kind["groups"]]
    of_entity = await panel.call("lcd2mqtt/editor/entity_form", entity_id="sensor.a")
    for fields, labels in (
        (of_parts, sections["part"]["data"]),
        (forms["showing"], sections["showing"]["data"]),
        (of_entity, WORDS["config_panel"]["entity"]),
    ):
        assert {field["name"] for field in fields} <= labels.keys()
        assert all(validate_selector(f["selector"]) for f in fields if f["name"] != "template")
    assert forms["kinds"].keys() <= WORDS["selector"]["start_from"]["options"].keys()


async def test_the_gallery_has_every_kind_with_this_homes_entities(home, panel):
    await home.set("weather.home", "sunny", friendly_name="Home")
    gallery = {each["part"]["kind"]: each for each in await panel.call("lcd2mqtt/editor/gallery")}
    assert gallery.keys() == parts.KINDS.keys()
    assert gallery["weather"]["part"]["entities"] == ["weather.home"]
    assert gallery["calendar"] == {"part": {"kind": "calendar"}, "name": None}


async def test_a_page_is_saved_while_its_bridge_is_away(home, panel, bridge, entry):
    await home.add_page(entry, "Weather", order=3)
    bridge.stop()
    await home.settle()
    page_id = (await panel.send("save", page=CLOCK))["page_id"]
    with pytest.raises(RefusedError, match="bridge is offline"):
        await panel.send("preview", display_id="desk", page_id=page_id)
    bridge.connect()
    await home.settle()
    assert bridge["desk"].state["pages"] == ["Weather", "Clock"]


async def test_mistakes_have_their_place_and_nothing_is_saved(panel, entry):
    entities = ["sensor.a", {"entity": "sensor.b", "decimals": 9}]
    page = CLOCK | {"name": " ", "parts": [{"kind": "entities", "entities": entities}]}
    for command in ("check", "save"):
        found = (await panel.send(command, page=page))["mistakes"]
        assert [(each["path"], each["key"]) for each in found] == [
            (["parts", 0, "entities", 1, "decimals"], None),
            (["name"], "empty"),
        ]
    assert await panel.send("check", page=CLOCK) == {"mistakes": []}
    assert not entry.subentries


async def test_two_editors_do_not_overwrite_each_other(home, panel, entry):
    page_id = (await panel.send("save", page=CLOCK))["page_id"]
    opened = await panel.send("get", page_id=page_id)

    async def save(name, **more):
        return await panel.send("save", page_id=page_id, page=CLOCK | {"name": name}, **more)

    await panel.send("pause", page_id=page_id, paused=True)  # This is no edit.
    assert "conflict" not in await save("First", revision=opened["revision"])
    assert (await save("Second", revision=opened["revision"]))["conflict"] == "changed"
    assert (entry.subentries[page_id].title, entry.subentries[page_id].data["paused"]) == (
        "First",
        True,
    )
    await home.remove_page(entry, entry.subentries[page_id])
    assert (await save("Second", revision=opened["revision"]))["conflict"] == "deleted"
    with pytest.raises(RefusedError, match="page has been deleted"):
        await panel.send("get", page_id=page_id)
    await save("Second")
    assert [page.title for page in entry.subentries.values()] == ["Second"]


async def test_a_preview_follows_its_entities_until_it_is_closed(home, panel, broker):
    page = {"template": "{{ states('sensor.a') }}<nope>"}
    await panel.send("preview", display_id="desk", page=page, animate=True)
    await home.set("sensor.a", "21")
    assert b"21" in base64.b64decode((await panel.events())[-1]["picture"])
    assert (await panel.events())[-1]["notes"][-1] == "<nope>"
    await panel.unsubscribe()
    before = len(broker.sent)
    await home.set("sensor.a", "22")
    await home.wait(30)
    assert not [each for each in broker.sent[before:] if "preview" in each[0]]


async def test_a_preview_says_why_it_has_no_picture(panel):
    await panel.send("preview", display_id="desk", page={"template": "Hi\n{{ 1 + }}"})
    assert (await panel.events())[-1]["error"].startswith("line 2:")
    assert "picture" not in (await panel.events())[-1]
    await panel.send("preview", display_id="desk", page={"parts": [{"kind": "batteries"}]})
    assert (await panel.events())[-1]["empty"]
    with pytest.raises(RefusedError, match="part 1, text: is required"):
        await panel.send("preview", display_id="desk", page={"parts": [{"kind": "text"}]})


async def test_a_trial_takes_over_for_a_minute(home, panel, bridge):
    for _ in range(2):
        await panel.send("try", display_id="desk", page={"template": "Draft"})
        await home.wait(59)
        (page,) = bridge["desk"].pages.values()
        assert (page["content"], page["take_over"], page["expire_after"]) == ("Draft", True, 60)
    assert (await panel.displays())["desk"]["pages"] == []
    await home.wait(2)
    assert not bridge["desk"].pages
    await panel.send("try", display_id="desk", page=CLOCK)
    await panel.send("try", display_id="desk")
    assert not bridge["desk"].pages
    with pytest.raises(RefusedError, match="nothing to show"):
        await panel.send("try", display_id="desk", page={"template": "{{ 1 + }}"})


async def test_an_older_bridge_holds_the_trial(home, panel, bridge):
    bridge["desk"].info["abilities"] = ["backlight"]
    bridge.report()
    await home.settle()
    await panel.send("try", display_id="desk", page=CLOCK)
    (page,) = bridge["desk"].pages.values()
    assert page.keys() == {"content", "owner", "duration"}
    assert bridge["desk"].held in bridge["desk"].pages
    await home.wait(61)
    assert not bridge["desk"].pages
