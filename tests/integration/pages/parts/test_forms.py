"""Checking a stored part, and changing it through its form."""

import json
import random

import pytest

from custom_components.lcd2mqtt.compat import vol
from custom_components.lcd2mqtt.pages import parts
from custom_components.lcd2mqtt.pages.reads import Reads

AIR = {"entity": "sensor.air", "name": "Air"}


@pytest.mark.parametrize(
    ("part", "path", "message"),
    [
        ("clock", [], "expected a part"),
        ({"kind": "cloak"}, ["kind"], "expected one of entities"),
        ({"kind": "clock", "dat": True}, ["dat"], "not known here"),
        ({"kind": "text"}, ["text"], "is required"),
        ({"kind": "qr", "text": "ü" * 129}, ["text"], "258 bytes"),
        ({"kind": "gauge", "min": 5, "max": 5}, ["min"], "less than max"),
        ({"kind": "chart", "hours": 745}, ["hours"], "from 1 to 744"),
        ({"kind": "clock", "entities": ["a.b"] * 101}, ["entities"], "limit is 100"),
        ({"kind": "clock", "entities": ["garden"]}, ["entities", 0], "an entity's id"),
        (
            {"kind": "clock", "entities": [AIR | {"decimals": 0.5}]},
            ["entities", 0, "decimals"],
            "whole",
        ),
    ],
)
def test_an_error_names_the_part_and_the_key(part, path, message):
    with pytest.raises(vol.Invalid, match=message) as error:
        parts.validate_parts([{"kind": "clock"}, part])
    assert error.value.path == [1, *path]


def test_what_yaml_makes_of_ordinary_writing_is_accepted():
    given = {"kind": "Entities", "entities": "Sensor.A", "hide_when": [False], "title": 2027}
    stored = {"kind": "entities", "entities": ["sensor.a"], "hide_when": ["off"], "title": "2027"}
    assert parts.validate(given | {"labels": None}) == stored


@pytest.mark.parametrize("kind", parts.KINDS)
def test_a_form_submitted_as_it_opens_stores_no_defaults(kind):
    form = json.loads(json.dumps(parts.form(kind)))
    part = {"kind": kind} | {field["name"]: "x" for field in form if field["required"]}
    form = [field for field in form if field["name"] != "template"]  # Its selector needs a loop.
    values = parts.to_form(part)
    submitted = parts.flow_schema(form)({k: v for k, v in values.items() if k != "template"})
    assert parts.from_form(part, values | submitted) == part


def test_an_entitys_form_has_its_options():
    schema = parts.flow_schema(parts.entity_form("sensor.air"))
    values = schema({"attribute": "a", "decimals": 1, "hide_when": ["zero"], "icon": "mdi:leaf"})
    part = {"kind": "entities", "entities": [AIR | values]}
    assert parts.validate(part) == part


def test_entities_keep_their_options_through_the_picker_and_a_rename():
    part = {"kind": "entities", "entities": ["sensor.a", AIR]}
    assert parts.to_form(part) == {"entities": ["sensor.a", "sensor.air"]}
    changed = parts.from_form(part, {"entities": ["sensor.air", "sensor.b"]})
    assert changed["entities"] == [AIR, "sensor.b"]
    moved = parts.renamed(changed, "sensor.air", "sensor.new")
    assert moved["entities"] == [AIR | {"entity": "sensor.new"}, "sensor.b"]


async def test_any_part_is_refused_or_renders_whatever_the_states(house, hass):
    pick = random.Random(1).choice
    junk = [None, True, 0, 1, -3, 2.5, 1e300, "", "x", "5", "off", "\ud800", [], [1], {}, {"a": 1}]
    states = [
        "on",
        "playing",
        "active",
        "paused",
        "unknown",
        "0",
        "-1e300",
        "nan",
        "9999-12-31T23:00",
    ]
    domains = ["sensor", "climate", "weather", "timer", "media_player", "cover", "todo", "person"]
    keys = """current_temperature temperature humidity min max finishes_at remaining media_title
        supported_features hvac_action target_temp_low target_temp_high device_class unit""".split()  # noqa: SIM905
    rendered = 0
    for _ in range(1500):
        attributes = {pick(keys): pick([*junk[:11], "min", "battery", [1]]) for _ in range(4)}
        entity_id = house.add(f"{pick(domains)}.a", pick(states), **attributes)
        option = pick(parts.entity_form(entity_id))["name"]
        kind = pick(list(parts.KINDS))
        part = {"kind": kind, "entities": [{"entity": entity_id, option: pick([*junk, *keys])}]}
        try:
            part = parts.validate(
                part | {pick(parts.form(kind))["name"]: pick(junk)} if pick([0, 1]) else part
            )
        except vol.Invalid:
            continue
        assert parts.validate(part) == part
        json.dumps(parts.render(hass, [part], Reads(), str), allow_nan=False)
        rendered += 1
    assert rendered > 300
