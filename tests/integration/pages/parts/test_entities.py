"""Each entity's options, choosing by label, area and class, and the bridge's limits."""

import pytest
from homeassistant.const import EntityCategory
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.json import json_bytes

from custom_components.lcd2mqtt.pages.parts import KINDS

WITH_ENTITIES = [key for key, kind in KINDS.items() if kind.accepts]


async def test_an_entitys_options(house):
    air = house.add("sensor.air", "1250.46", "Air", unit="ppm", filter_life=3.25)
    page = await house.show(
        "entities",
        {"entity": air, "name": "Den", "icon": "mdi:leaf", "decimals": 0, "alert_above": 1200},
        {"entity": air, "attribute": "filter_life", "decimals": 2, "alert_below": 3},
        {"entity": air, "alert_below": 1300},
    )
    assert page.rows == ["Den 1250 ppm", "Air filter life 3.25", "Air 1250.46 ppm"]
    assert [each.get("tone") for each in page.readings] == ["alert", None, "alert"]
    assert page.readings[0]["icon"] == "mdi:leaf"


@pytest.mark.parametrize(
    ("case", "hidden"), [("zero", {"0.0"}), ("off", {"off"}), ("unavailable", {"unknown"})]
)
async def test_hiding_leaves_no_block(house, case, hidden):
    page = await house.show("entities", {"entity": "sensor.a", "hide_when": case})
    for state in ("0.0", "-2", "off", "on", "unknown"):
        house.add("sensor.a", state)
        await house.catch_up()
        assert bool(page.blocks) == (state not in hidden), state


@pytest.mark.parametrize("value", ["192.168.10.1", "2a00:1f::7334:8a2e", "Forest Dream", "1.10"])
async def test_a_text_is_sent_whole(house, value):
    [row] = (await house.show("entities", house.add("sensor.a", value))).readings
    assert row["value"] == [value]


async def test_a_long_unit_is_apart_from_its_number(house):
    price = house.add("sensor.a", "1.01", "Current price", unit="SEK/kWh")
    [row] = (await house.show("entities", price)).readings
    assert (row["label"], row["value"], row["unit"]) == (["Current price"], ["1.01"], "SEK/kWh")


async def test_bin_day_tomorrow_in_a_known_language_and_in_another(house):
    bins = house.add("sensor.bins", "2027-03-18", "Bins", device_class="date")
    page = await house.show("entities", bins)
    assert page.rows == ["Bins Tomorrow"]
    await house.speak("hu")
    assert page.rows == ["Bins csütörtök"]


@pytest.mark.parametrize("kind", ["big_value", "chart", "clock", "gauge", "climate", "solar"])
async def test_three_entities_are_all_shown(house, kind):
    rooms = [house.add(f"sensor.{n}", 20, n, unit="°C") for n in ("Attic", "Den", "Shed")]
    page = await house.show(kind, *rooms)
    assert page.rows[-3:] == ["Attic 20 °C", "Den 20 °C", "Shed 20 °C"]


async def test_every_kind_shows_an_entity_that_does_not_suit_it_or_is_missing(house):
    odd = house.add("select.mode", "Eco", "Mode")
    for kind in WITH_ENTITIES:
        page = await house.show(kind, odd, "light.gone")
        assert page.rows[-2:] == ["Mode Eco", "Gone --"], kind


async def test_a_part_follows_labels_and_areas(house, hass):
    house.add("sensor.a", 1, "A", entry={"labels": {"hall"}})
    house.add("sensor.b", 2, "B", area="Shed")
    house.add("sensor.c", 3, "C", area="Shed", entry={"entity_category": EntityCategory.DIAGNOSTIC})
    house.add("button.d", "unknown", "D", area="Shed")
    house.add("sensor.e", 5, "E", area="Den")
    page = await house.show("entities", "sensor.b", labels=["hall"], areas=["shed"])
    assert [row[-3:] for row in page.rows] == ["B 2", "A 1"]
    er.async_get(hass).async_update_entity("sensor.a", labels=set())
    er.async_get(hass).async_update_entity("sensor.e", area_id="shed")
    await house.home.wait(11)
    await house.catch_up()
    assert page.rows == ["B 2", "E 5"]


async def test_a_part_follows_a_class_and_rests_while_other_entities_change(house):
    house.add("sensor.other", 1)
    page = await house.show("entities", device_classes=["humidity"])
    assert page.blocks == []
    house.add("sensor.cellar", 70, "Cellar", device_class="humidity", unit="%")
    await house.catch_up()
    assert page.rows == ["Cellar 70 %"]
    renders = page.renders
    house.add("sensor.other", 2)
    house.add("sensor.new", 2)
    await house.home.wait(61)
    assert page.renders == renders


@pytest.mark.parametrize(
    ("kind", "name"),
    [("entities", "P"), ("entities", "名" * 300), ("gauge", "P")],
    ids=["rows", "bytes", "blocks"],
)
async def test_past_the_bridges_limits_the_page_says_how_many_more(house, kind, name):
    for number in range(400):
        house.add(f"sensor.p{number}", 1, f"{number} {name}", device_class="power", unit="W")
    page = await house.show(kind, device_classes=["power"])
    *shown, more = page.rows
    assert more == f"and {400 - len(shown)} more"
    assert len(page.blocks) <= 32
    assert 30 < len(page.readings) <= 256
    assert len(json_bytes(page.blocks)) <= 60_000
    assert max(len(choice) for label in page.labels for choice in label) <= 255


async def test_a_long_list_does_not_push_out_the_next_part(house):
    for number in range(300):
        house.add(f"sensor.p{number}", 1, device_class="power")
    many = {"kind": "entities", "device_classes": ["power"]}
    page = await house.show_parts(many, {"kind": "text", "text": "Hello"})
    assert page.blocks[-1] == {"type": "text", "text": "Hello"}
