"""The forms for a page, and the preview under them."""

import pytest
from homeassistant.const import EntityCategory
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component

from custom_components.lcd2mqtt.pages.parts import DESIGNS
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
        ({"name": " ", "template": "\n"}, {"name": "empty", "template": "empty"}, ""),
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


@pytest.fixture
def quick_start(hass, bridge, entry, submit):
    async def quick_start(*entities, displays=("desk", "wall")):
        form = await submit(
            await add(hass, entry), displays=list(displays), entities=list(entities)
        )
        await submit(form, **suggested(form) | {"name": "Quick"})
        return bridge[displays[0]].contents["Quick"].split("\n")

    return quick_start


def register(hass, entity_id, **fields):
    domain, name = entity_id.split(".")
    return er.async_get(hass).async_get_or_create(
        domain, "test", name, suggested_object_id=name, **fields
    )


async def test_the_quick_start_follows_precision_and_unit(hass, home, bridge, quick_start):
    register(hass, "sensor.inside", original_name="Temperature")
    er.async_get(hass).async_update_entity_options(
        "sensor.inside", "sensor", {"display_precision": 1}
    )
    attributes = {"friendly_name": "Kitchen thermometer Temperature", "unit_of_measurement": "°C"}
    await home.set("sensor.inside", "21.4567", **attributes)
    assert await quick_start("sensor.inside") == ["Temperat <fill>21.5 °C"]
    assert "> Temperature\n" in bridge["wall"].contents["Quick"]
    await home.set("sensor.inside", "unavailable", **attributes)
    assert bridge["desk"].contents["Quick"] == "Temperatur <fill>-- °C"


async def test_names_are_cut_here_for_a_bridge_that_knows_no_label(
    hass, home, freezer, quick_start
):
    freezer.move_to("2027-01-01T03:00:00+00:00")
    assert await async_setup_component(hass, "binary_sensor", {})
    await hass.config.async_set_time_zone("Europe/Berlin")
    register(hass, "binary_sensor.door")
    await home.set("binary_sensor.door", "on", friendly_name="The front door", device_class="door")
    await home.set("sensor.odd", "007", friendly_name="{{ <big> {%")
    await home.set("sensor.alarm", "2027-01-01T05:30:00+00:00", device_class="timestamp")
    rows = await quick_start("binary_sensor.door", "sensor.odd", "sensor.alarm", "sensor.not_yet")
    assert rows == [
        "The front <fill>Open",
        "{{ <lt>big> {% <fill>007",
        "alarm <fill>06:30",
        "not yet <fill>--",
    ]


@pytest.mark.parametrize("state", ["unknown", "unavailable"])
async def test_the_quick_start_shows_any_missing_value_as_dashes(hass, home, quick_start, state):
    hass.config.language = "de"
    await home.set("light.a", state)
    await home.set("sensor.b", state, device_class="timestamp")
    assert await quick_start("light.a", "sensor.b") == ["a <fill>--", "b <fill>--"]


@pytest.mark.parametrize("design", sorted(DESIGNS.keys() - {"entities", "clock"}))
async def test_a_design_says_which_entity_it_needs(hass, entry, submit, design):
    form = await submit(await add(hass, entry), displays=["desk"], start_from=design)
    assert form["errors"] == {"entities": f"needs_{design}"}
    assert f"needs_{design}" in WORDS["config_subentries"]["page"]["error"]


@pytest.mark.parametrize(
    ("design", "name", "part"),
    [
        ("entities", "Home", "'sensor.inside',"),
        ("big_value", "Inside", "e = 'sensor.inside'"),
        ("weather", "Weather", "'hourly'"),
        ("climate", "Climate", "['sensor.inside', 'sensor.damp']"),
        ("gauge", "damp", "('sensor.damp', 0, 100)"),
        ("solar", "Solar", "'sensor.pv_now', ['sensor.pv_day']"),
        ("prices", "Prices", "'sensor.z_tariff'"),
        ("whats_open", "Open", "states.binary_sensor"),
        ("now_playing", "Now playing", "states.media_player"),
    ],
)
async def test_a_design_picks_its_entities_and_a_free_name(
    hass, home, entry, submit, design, name, part
):
    def sensor(key, state, kind, unit, **more):
        hass.states.async_set(
            f"sensor.{key}", state, {"device_class": kind, "unit_of_measurement": unit, **more}
        )

    register(hass, "sensor.a_chip", entity_category=EntityCategory.DIAGNOSTIC)
    sensor("a_chip", 60, "temperature", "°C")
    sensor("inside", 21, "temperature", "°C", friendly_name="Inside")
    sensor("damp", 50, "humidity", "%")
    sensor("pv_day", 5, "energy", "kWh")
    sensor("pv_now", 900, "power", "W")
    sensor("a_fee", 0.1, None, "€/kWh")
    sensor(
        "z_tariff",
        0.3,
        None,
        "€/kWh",
        data=[{"start_time": "2027-01-01T00:00Z", "price_per_kwh": 0.3}],
    )
    hass.states.async_set("weather.home", "sunny", {"supported_features": 2})
    hass.states.async_set("binary_sensor.door", "off", {"device_class": "door"})
    hass.states.async_set("media_player.radio", "off")
    for title in (name, f"{name} 2"):
        form = await submit(await add(hass, entry), displays=["desk", "wall"], start_from=design)
        assert suggested(form)["name"] == title
        assert part in suggested(form)["template"]
        assert (await submit(form, **suggested(form)))["type"] == "create_entry"


async def test_a_page_with_nothing_to_say_is_not_in_the_rotation(hass, home, bridge, entry, submit):
    await home.set("media_player.radio", "off")
    form = await submit(await add(hass, entry), displays=["desk"], start_from="now_playing")
    await submit(form, **suggested(form))
    assert bridge["desk"].contents == {}
    await home.set(
        "media_player.radio", "playing", media_title="<big>", media_artist="Jack &amp; Kate"
    )
    await home.wait(1.1)
    assert bridge["desk"].contents == {"Now playing": "<center><lt>big>\n<center>Jack & Kate"}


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
