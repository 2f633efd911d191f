"""When a page is rendered again, and what is left when Home Assistant's inside changes."""

from unittest.mock import patch

import pytest
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import icon, template
from homeassistant.helpers import label_registry as lr

from custom_components.lcd2mqtt.pages.template.engine import Engine
from tests.integration.forms import FIELDS


@pytest.mark.parametrize(
    "sensors",
    ["states.binary_sensor", "expand(states.binary_sensor)", "expand('group.all')"],
)
async def test_a_page_renders_once_a_second_whatever_it_names(
    hass, home, show, now_showing, sensors
):
    ids = [f"binary_sensor.s{n}" for n in range(100)]
    hass.states.async_set("group.all", "off", {"entity_id": ids})
    for entity_id in ids:
        hass.states.async_set(entity_id, "off")
    assert (
        await show(f"{{{{ {sensors} | selectattr('state', 'eq', 'on') | list | count }}}}") == "0"
    )
    with patch.object(Engine, "run", autospec=True, side_effect=Engine.run) as renders:
        for entity_id in ids[:60]:
            hass.states.async_set(entity_id, "on")
            await home.wait(1 / 30)
        assert await now_showing() == "60"
    assert renders.call_count <= 3  # at once, after one second and after two


async def test_a_page_over_all_states_renders_once_a_minute(home, show, now_showing):
    await home.set("sensor.named", "1")
    count = "{{ states | selectattr('state', 'eq', 'x') | list | count }}"
    assert await show(count + " {{ states('sensor.named') }}") == "0 1"
    await home.wait(61)
    await home.wait(61)
    for name in "ab":
        await home.set(f"sensor.{name}", "x")
    assert await now_showing() == "1 1"
    assert await now_showing(60) == "2 1"
    await home.set("sensor.named", "2")
    assert await now_showing() == "2 2"


async def test_a_page_follows_areas_and_labels(hass, entry, show, now_showing):
    shed, label = ar.async_get(hass).async_create("Shed"), lr.async_get(hass).async_create("Cold")
    device = dr.async_get(hass).async_get_or_create(
        config_entry_id=entry.entry_id, identifiers={("test", "a")}
    )
    er.async_get(hass).async_get_or_create(
        "sensor", "test", "a", suggested_object_id="a", device_id=device.id
    )
    assert await show("{{ area_entities('Shed') }}{{ label_entities('Cold') }}") == "[][]"
    await now_showing()
    dr.async_get(hass).async_update_device(device.id, area_id=shed.id)
    assert await now_showing() == "['sensor.a'][]"
    er.async_get(hass).async_update_entity("sensor.a", labels={label.label_id})
    assert await now_showing() == "['sensor.a']['sensor.a']"


@pytest.mark.parametrize(
    ("owner", "name"), [(template, "Template"), (template.Template, "async_render_to_info")]
)
async def test_when_the_template_engine_moves_only_pages_fail(
    home, bridge, entry, show, editor, submit, expected_log, caplog, monkeypatch, owner, name
):
    expected_log += ["Pages do not work with this release"]
    with monkeypatch.context() as moved:
        moved.delattr(owner, name)
        await home.add_page(entry, "Other")
        assert "needs a newer lcd2mqtt integration" in await show("Hi")
        assert (await submit(editor, **FIELDS))["errors"] == {"template": "template_failed"}
    with patch.object(template.Template, "async_render_to_info", side_effect=TypeError):
        await home.unload(entry)
        await home.load(entry)
        await home.call("text.set_value", "text.desk_text", value="Still here")
    assert home.state("text.desk_text") == "Still here"
    [issue] = home.issues
    assert issue.translation_key == "templates_unsupported"
    assert name in issue.translation_placeholders["error"]
    assert caplog.text.count("Pages do not work") == 1


async def test_when_the_icons_move_pages_use_their_own(home, bridge, expected_log, monkeypatch):
    expected_log += ["Pages lack Home Assistant's icons"]
    monkeypatch.delattr(icon, "async_get_icons")
    entry = await home.add_bridge()
    bridge.connect()
    await home.add_page(entry, template="{{ lcd.icon('lock.a') }}")
    assert bridge["desk"].contents == {"Weather": "lock"}
