"""The choices of label that a page sends for its entities."""

import random

import pytest

from custom_components.lcd2mqtt.formatting.labels import Subject, choices_of

WARM = {"device_class": "temperature", "unit": "°C"}


async def test_the_entities_of_one_device_say_what_they_are(house):
    page = await house.show(
        "entities",
        house.add("binary_sensor.a", "on", "Front passenger door", "Car", device_class="door"),
        house.add("binary_sensor.b", "on", "Front passenger window", "Car", device_class="window"),
        house.add("sensor.c", 600, "Carbon dioxide", "Car", device_class="carbon_dioxide"),
        house.add("sensor.d", 2, "Carbon monoxide", "Car", device_class="carbon_monoxide"),
    )
    assert page.labels == [
        ["Front passenger door"],
        ["Front passenger window"],
        ["Carbon dioxide", "CO2"],
        ["Carbon monoxide", "CO"],
    ]


async def test_a_formula_is_known_in_any_language(house):
    await house.speak("de")
    air = house.add("sensor.a", 600, "Kohlendioxid", "Büro", device_class="carbon_dioxide")
    assert (await house.show("entities", air)).labels == [["Büro Kohlendioxid", "Büro CO2"]]


async def test_a_temperature_always_says_whose_it_is(house):
    page = await house.show(
        "entities",
        house.add("sensor.a", 21, "Aqara Living room Temperature", **WARM),
        house.add("sensor.b", 4, "Temperature", "Fridge", "Kitchen", **WARM),
        house.add("sensor.c", 18, "Temperature", "ATC 4F21", "Bedroom", **WARM),
    )
    assert page.labels[0][:2] == ["Living room Temperature", "Living room"]
    assert [each[:2] for each in page.labels[1:]] == [
        ["Fridge Temperature", "Fridge"],
        ["Bedroom Temperature", "Bedroom"],
    ]
    assert not any("Temperature" in each for each in page.labels)


async def test_labels_differ_across_the_parts_of_a_page(house):
    up = house.add("light.a", "on", "Lamp", area="Attic")
    down = house.add("light.b", "on", "Lamp", area="Cellar")
    parts = ({"kind": "entities", "entities": [each]} for each in (up, down))
    assert (await house.show_parts(*parts)).labels == [["Attic Lamp"], ["Cellar Lamp"]]


async def test_a_name_that_the_user_chose_is_kept(house):
    own = house.add("sensor.a", 4, "Temperature", "ATC 4F21", entry={"name": "Maximum beer"})
    page = await house.show("entities", own, {"entity": own, "name": "<big>R&amp;D"})
    assert page.labels == [["Maximum beer"], "<big>R&amp;D"]


@pytest.mark.parametrize("seed", range(3))
def test_no_two_entities_share_a_choice_and_each_has_one(seed):
    pick = random.Random(seed).choice
    words = [
        "",
        "-",
        "Plug",
        "Plug 2",
        "plug power",
        "Power",
        "Hall",
        "Hall Power",
        "Aqara Hall",
        "温度",
    ]
    for _ in range(300):
        subjects = tuple(
            Subject(
                f"{pick(['sensor', 'switch'])}.{pick(['plug', 'hall'])}_{number // 2}",
                *(pick(words), pick([True, False, False]), pick(words), pick(words)),
                *pick([("", ""), ("power", "Power")]),
                implied=pick([True, False]),
            )
            for number in range(6)
        )
        subjects = tuple({each.entity_id: each for each in subjects}.values())
        choices = [{text.casefold() for text in each} for each in choices_of(subjects).values()]
        assert all(each and "" not in each for each in choices), subjects
        assert len(set().union(*choices)) == sum(map(len, choices)), subjects
