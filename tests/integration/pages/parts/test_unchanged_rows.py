"""What is known of an unchanged entity is kept between renders, but never for too long."""

from unittest.mock import patch

from homeassistant.helpers import entity_registry as er

from custom_components.lcd2mqtt.pages.parts import context


async def test_only_the_changed_entity_is_looked_up_again(house):
    page = await house.show("entities", *(house.add(f"sensor.{n}", "1", n) for n in "abc"))
    with patch.object(context, "subject_of", wraps=context.subject_of) as look_up:
        house.add("sensor.b", "2", "b")
        await house.catch_up()
    assert (page.rows, look_up.call_count) == (["A 1", "B 2", "C 1"], 1)


async def test_the_registry_and_the_language_still_reach_an_unchanged_entity(hass, house):
    sensor = house.add("sensor.a", "1.25", "Depth", entry={"icon": "mdi:well"}, unit="m")
    page = await house.show("entities", sensor, {"entity": sensor, "decimals": 0})
    assert page.rows == ["Depth 1.25 m", "Depth 1 m"]
    er.async_get(hass).async_update_entity(sensor, name="Pond", icon="mdi:fish")
    await house.catch_up()
    assert (page.rows[0], page.readings[0]["icon"]) == ("Pond 1.25 m", "mdi:fish")
    await house.speak("de")
    assert page.rows[0] == "Pond 1,25 m"
