"""Pages that are made of parts, on today's bridge and on older ones."""

from unittest.mock import patch

import pytest
from homeassistant.helpers import entity_registry as er

from custom_components.lcd2mqtt.client.protocol import MAX_PAYLOAD_BYTES, DisplayInfo, encode
from custom_components.lcd2mqtt.pages import parts
from custom_components.lcd2mqtt.pages.rows import to_rows

ROOM = {"kind": "entities", "entities": [{"entity": "sensor.a", "name": "Room"}]}
BOTH = ("desk", "wall")


async def test_one_render_serves_all_displays_and_other_entities_cost_none(
    home, blocks_bridge, entry
):
    await home.add_page(entry, displays=BOTH, parts=[{"kind": "clock"}, ROOM])
    await home.set("sensor.a", "20")
    await home.wait(1.1)
    with patch.object(parts, "render", wraps=parts.render) as render:
        await home.set("sensor.unrelated", "1")
        assert render.call_count == 0
        await home.set("sensor.a", "21")
        assert render.call_count == 1
    desk, wall = (blocks_bridge[key].pages["Weather"] for key in BOTH)
    assert desk == wall
    assert "'21'" in str(desk["blocks"])
    assert desk.keys() >= {"language", "time_zone", "owner", "stale_after"}


async def test_a_broken_template_part_leaves_the_others(home, blocks_bridge, entry, expected_log):
    expected_log.append("The template of the page Weather fails")
    template = "{{ lcd.columns }}: {{ 6 // states('sensor.a') | int }}{{ states('sensor.b') }}"
    await home.set("sensor.a", "2")
    await home.set("sensor.b", "<3")
    await home.add_page(
        entry, displays=BOTH, parts=[{"kind": "template", "template": template}, ROOM]
    )

    def blocks(key):
        return blocks_bridge[key].pages["Weather"]["blocks"]

    assert [blocks(key)[0]["content"] for key in BOTH] == ["16: 3<lt>3", "21: 3<lt>3"]
    await home.set("sensor.a", "0")
    assert blocks("desk")[0]["content"].startswith("Template error")
    assert "Room" in str(blocks("desk")[1])
    assert [issue.translation_key for issue in home.issues] == ["template_failed"]
    await home.set("sensor.a", "1")
    assert not home.issues


async def test_a_part_that_raises_is_reported_and_recovers(
    home, blocks_bridge, entry, expected_log
):
    expected_log.append("The parts of the page Weather fails")
    await home.add_page(entry, parts=[ROOM])

    def broken(hass, _parts, reads, _template):
        raise KeyError(reads.state(hass, "sensor.a").state)

    with patch.object(parts, "render", broken):
        await home.set("sensor.a", "1")
    assert blocks_bridge["desk"].contents["Weather"].startswith("Page error")
    assert [issue.translation_key for issue in home.issues] == ["parts_failed"]
    await home.set("sensor.a", "2")
    assert not home.issues


async def test_parts_with_no_value_do_not_take_over(home, blocks_bridge, entry):
    await home.add_page(entry, parts=[ROOM], take_over=True)
    for state, takes_over in (("unavailable", None), ("1", True)):
        await home.set("sensor.a", state)
        assert blocks_bridge["desk"].pages["Weather"].get("take_over") is takes_over


async def test_an_older_bridge_gets_rows(home, bridge, entry):
    await home.set("sensor.a", "21.5", unit_of_measurement="°C")
    await home.add_page(entry, parts=[ROOM, {"kind": "qr", "text": "secret"}])
    assert bridge["desk"].contents["Weather"].startswith("Room <fill>21.5 °C\n")
    assert "secret" not in bridge["desk"].contents["Weather"]


SMALL = DisplayInfo("", "", None, 16, 2, None, None, frozenset())


@pytest.mark.parametrize(
    ("block", "rows"),
    [
        ({"label": ["The living room", "Living"], "value": ["21.5", "22"]}, "Living <fill>21.5"),
        ({"label": "Meter", "value": "-1234567.8", "unit": "kWh"}, "Meter\n<right>-1234567.8 kWh"),
        ({"label": "<big>", "value": "a\n\\n"}, "<lt>big> <fill>a \\\\n"),
        ({"label": "Air", "value": None, "tone": "alert"}, "Air <fill><blink>!</blink>--"),
        ({"type": "gauge", "label": "Tank", "number": 0}, "Tank <fill>0"),
        ({"label": "Tea", "until": "2027-01-01T00:00Z"}, "Tea <fill><countdown 2027-01-01T00:00Z>"),
        ({"type": "list", "label": "Buy", "items": ["Tea", {"label": "Jam"}]}, "Buy\nTea\nJam"),
        ({"type": "clock", "date": False}, "<center><clock %H:%M>"),
        ({"type": "text", "text": "a <b>\nc"}, "<wrap>a <lt>b>\n<wrap>c"),
        ({"type": "markup", "content": "<big>1"}, "<big>1"),
    ],
)
def test_plain_rows(block, rows):
    assert to_rows([block], SMALL) == rows


def test_rows_that_are_too_many_to_send_say_so():
    rows = to_rows([{"label": '"ä' * 99, "value": "1"}] * 256, SMALL)
    assert rows.endswith("\n...")
    assert len(encode({"content": rows})) < MAX_PAYLOAD_BYTES - 320


async def test_renames_and_removals_are_followed_in_parts_and_conditions(hass, home, entry):
    def settings(entity):
        numeric = {"condition": "numeric_state", "entity_id": ["sensor.x", entity], "above": entity}
        return {
            "parts": [
                {"kind": "entities", "entities": [{"entity": entity, "name": "sensor.a"}]},
                {"kind": "template", "template": f"{{{{ states('{entity}') }}}}"},
            ],
            "conditions": [{"condition": "not", "alias": "sensor.a", "conditions": [numeric]}],
        }

    registry = er.async_get(hass)
    registry.async_get_or_create("sensor", "test", "a", suggested_object_id="a")
    first = await home.add_page(entry, "Parts", parts=settings("sensor.a")["parts"])
    second = await home.add_page(entry, "If", conditions=settings("sensor.a")["conditions"])
    registry.async_update_entity("sensor.a", new_entity_id="sensor.b")
    await home.settle()
    stored = {"parts": first.data["parts"], "conditions": second.data["conditions"]}
    assert stored == settings("sensor.b")
    registry.async_remove("sensor.b")
    await home.settle()
    assert {issue.translation_placeholders["page"] for issue in home.issues} == {"Parts", "If"}
