"""The forms for a page, and the preview under them."""

import pytest
from homeassistant.helpers import device_registry as dr

from custom_components.lcd2mqtt.pages.parts import KINDS
from custom_components.lcd2mqtt.pages.parts import form as part_form
from tests.integration.forms import FIELDS, add, edit, suggested
from tests.integration.test_folder import WORDS


async def test_adding_a_page(bridge, entry, editor, submit):
    assert editor["preview"] == "lcd2mqtt"
    fields = {"name": " Mine ", "template": "\n  {{ 1 + 1 }}", "condition": " ", "order": 2}
    assert (await submit(editor, **FIELDS | fields))["type"] == "create_entry"
    [subentry] = entry.subentries.values()
    assert subentry.data == {
        "displays": ["desk"],
        "template": "\n  {{ 1 + 1 }}",
        "duration": 5,
        "order": 2,
    }
    assert bridge["desk"].contents == {"Mine": "\n  2"}


async def test_editing_a_page_disturbs_no_entity(hass, home, bridge, entry, submit):
    subentry = await home.add_page(entry, displays=["desk", "away"], condition="{{ false }}")
    before = hass.states.get("switch.desk_power")
    form = await edit(hass, entry, subentry)
    assert suggested(form) == {"name": "Weather", **subentry.data}
    result = await submit(form, name="Weather", displays=["desk", "away"], template="Rain")
    assert result["reason"] == "reconfigure_successful"
    assert bridge["desk"].contents == {"Weather": "Rain"}
    assert hass.states.get("switch.desk_power").last_changed == before.last_changed


async def test_a_page_can_be_edited_while_the_entry_is_not_loaded(hass, home, entry, submit):
    subentry = await home.add_page(entry)
    await home.unload(entry)
    assert (await add(hass, entry))["reason"] == "no_displays"
    await submit(await edit(hass, entry, subentry), **FIELDS)
    assert subentry.title == "Mine"


async def test_every_display_is_offered_and_one_must_be_chosen(hass, home, bridge, entry, submit):
    assert suggested(await add(hass, entry)) == {"displays": ["desk", "wall"]}
    form = await submit(await add(hass, entry), displays=[])
    assert form["errors"] == {"displays": "no_display_chosen"}
    assert (await submit(form, displays=["wall"]))["step_id"] == "page"
    del bridge.displays["wall"]
    bridge.report()
    await home.settle()
    assert suggested(await add(hass, entry)) == {"displays": ["desk"]}


@pytest.mark.parametrize(
    ("fields", "errors", "cause"),
    [
        ({"template": "a\n{{ 1 +"}, {"template": "template_failed"}, "line 2: unexpected"),
        ({"template": "{{ 1 | nope }}"}, {"template": "template_failed"}, "No filter named 'nope'"),
        (
            {"template": "{{ stats('a.b') }}"},
            {"template": "template_failed"},
            "'stats' is undefined",
        ),
        ({"template": "{{ 1 / 0 }}"}, {"template": "template_failed"}, "line 1: division by zero"),
        (
            {"template": "{{ 1 / 0 }}", "condition": "{{ false }}"},
            {"template": "template_failed"},
            "division by zero",
        ),
        ({"condition": "{% if %}"}, {"base": "condition_failed"}, "line 1: Expected"),
        ({"condition": "sun is up"}, {"base": "condition_not_a_template"}, ""),
        ({"name": " "}, {"name": "empty"}, ""),
        ({"conditions": [{"condition": "zone"}]}, {"base": "invalid"}, "condition 1, condition: "),
        ({"displays": []}, {"base": "no_display_chosen"}, ""),
        ({"name": "Weather"}, {"name": "name_taken"}, ""),
        ({"name": "7", "displays": ["wall"]}, {"name": "name_taken"}, ""),
        ({"displays": ["wall"]}, {"base": "too_many_pages"}, ""),
    ],
)
async def test_a_mistake_is_refused_and_nothing_typed_is_lost(
    home, bridge, entry, editor, submit, fields, errors, cause
):
    bridge["wall"].pages = {str(n): {"content": "x"} for n in range(64)}
    bridge.report()
    await home.add_page(entry)
    form = await submit(editor, **FIELDS | fields)
    assert form["errors"] == errors
    assert form["data_schema"].schema["showing"].options["collapsed"] == ("base" not in errors)
    assert cause in form["description_placeholders"]["error"]
    assert suggested(form).items() >= (FIELDS | fields).items()
    assert (await submit(form, **FIELDS))["type"] == "create_entry"


async def test_two_submits_store_a_part_under_a_free_name(hass, home, blocks_bridge, entry, submit):
    await home.set("sensor.inside", "21.5", friendly_name="Inside", unit_of_measurement="°C")
    for title in ("Inside", "Inside 2"):
        form = await submit(await add(hass, entry), displays=["desk"], entities=["sensor.inside"])
        assert (suggested(form)["name"], suggested(form).get("template")) == (title, None)
        result = await submit(form, **suggested(form))
        assert result["data"]["parts"] == [{"kind": "entities", "entities": ["sensor.inside"]}]
        assert "21.5" in str(blocks_bridge["desk"].pages[title]["blocks"])


async def test_editing_keeps_the_other_parts_and_each_entitys_options(hass, home, entry, submit):
    air = {"entity": "sensor.co2", "name": "Air", "decimals": 0}
    parts = [{"kind": "text", "text": "Hi"}, {"kind": "entities", "entities": ["sensor.a", air]}]
    night = [{"condition": "sun", "after": "sunset"}]
    page = await home.add_page(entry, parts=parts, conditions=night, paused=True)
    before = dict(page.data)

    async def change(**fields):
        form = await edit(hass, entry, page)
        assert not form["data_schema"].schema["part"].options["collapsed"]
        assert suggested(form)["part"]["entities"] == ["sensor.a", "sensor.co2"]
        await submit(form, **suggested(form) | fields)

    await change(template="Only this")
    assert page.data == before | {"template": "Only this"}
    await change(template="")
    assert page.data == before
    await change(part={"entities": ["sensor.co2", "sensor.b"]})
    assert page.data["parts"] == [parts[0], {"kind": "entities", "entities": [air, "sensor.b"]}]


@pytest.mark.parametrize("kind", ["text", "qr", "template"])
async def test_a_page_that_needs_typing_asks_for_it(hass, entry, submit, kind):
    form = await submit(await add(hass, entry), displays=["desk"], start_from=kind)
    form = await submit(form, name="Mine", displays=["desk"])
    assert form["errors"] == ({"template": "empty"} if kind == "template" else {"base": "invalid"})
    typed = {"template": "Hi"} if kind == "template" else {"part": {"text": "Hi"}}
    assert (await submit(form, name="Mine", displays=["desk"], **typed))["type"] == "create_entry"


@pytest.mark.parametrize("kind", KINDS)
async def test_each_kind_has_words_for_its_form_or_says_what_it_needs(hass, entry, submit, kind):
    words = WORDS["config_subentries"]["page"]
    assert kind in WORDS["selector"]["start_from"]["options"]
    names = {field["name"] for field in part_form(kind)}
    assert names <= words["step"]["page"]["sections"]["part"]["data"].keys()
    form = await submit(await add(hass, entry), displays=["desk"], start_from=kind)
    assert form["step_id"] == "page" or form["errors"]["entities"] in words["error"]


async def test_the_forms_use_the_name_that_the_user_gave(hass, entry):
    dr.async_get(hass).async_update_device(
        entry.runtime_data.displays["desk"].device_id, name_by_user="Büro"
    )
    options = (await add(hass, entry))["data_schema"].schema["displays"].config["options"]
    assert options[0] == {"value": "desk", "label": "Büro (16×2)"}


@pytest.mark.parametrize("gone", ["page", "bridge"])
async def test_a_form_says_that_its_page_was_deleted_meanwhile(hass, home, entry, submit, gone):
    stored = await home.add_page(entry)
    form = await edit(hass, entry, stored)
    if gone == "page":
        await home.remove_page(entry, stored)
    else:
        await home.finish(hass.config_entries.async_remove(entry.entry_id))
    result = await submit(form, **FIELDS)
    assert (result["type"], result["reason"]) == ("abort", f"{gone}_gone")
