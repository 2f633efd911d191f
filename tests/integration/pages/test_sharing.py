"""Exporting and importing a page."""

import copy
import random

import pytest
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized

from tests.integration.home import DOMAIN

HALL = {
    "name": "Hall",
    "parts": [
        {"kind": "clock"},
        {"kind": "entities", "entities": ["sensor.a", {"entity": "sensor.co2", "decimals": 0}]},
        {"kind": "template", "template": "{{ 1 }}"},
    ],
    "duration": 7,
    "order": 2,
    "color": "teal",
    "take_over": True,
    "conditions": [
        {
            "condition": "or",
            "conditions": [
                {"condition": "state", "entity_id": "sensor.a", "state": "1", "for": "00:00:00"},
                {"condition": "numeric_state", "entity_id": "sensor.a", "above": 0},
                {"condition": "time", "after": "07:00", "weekday": ["mon"]},
                {"condition": "sun", "before": "sunset", "before_offset": {"minutes": -5}},
            ],
        }
    ],
}


@pytest.fixture
def act(hass, home, blocks_bridge, entry, expected_log):
    expected_log.append("uses entities that do not exist")
    hass.states.async_set("sensor.a", "1")

    async def act(action, target="notify.desk", context=None, **data):
        response = await hass.services.async_call(
            DOMAIN, action, {"entity_id": target, **data}, True, context, return_response=True
        )
        await home.settle()
        return response

    return act


async def test_a_page_comes_back_as_it_went_in(bridge, act):
    assert await act("import_page", page=HALL) == {"missing_entities": ["sensor.co2"]}
    assert bridge["desk"].pages["Hall"]["duration"] == 7
    bridge.stop()
    exported = await act("export_page", name="Hall")
    assert exported == {"page": HALL}
    await act("import_page", "notify.wall", page=exported)
    assert await act("export_page", "notify.wall", name="Hall") == exported
    with pytest.raises(ServiceValidationError, match='no page "Nope"'):
        await act("export_page", name="Nope")


async def test_an_import_replaces_a_page_only_on_its_displays(home, bridge, entry, act):
    await home.add_page(entry, "Hall", displays=["desk", "wall"])
    await act("import_page", page=HALL)
    assert (bridge["desk"].contents, bridge["wall"].contents) == ({}, {"Hall": "Sunny"})
    await act(
        "import_page", ["notify.desk", "notify.wall"], page={"name": "Hall", "template": "Hi"}
    )
    assert bridge["desk"].contents == bridge["wall"].contents == {"Hall": "Hi"}
    [page] = entry.subentries.values()
    await act("import_page", ["notify.desk", "notify.wall"], page=HALL)
    assert list(entry.subentries) == [page.subentry_id]  # so that its switch stays


async def test_the_short_forms_of_yaml_work(entry, act):
    state = {"condition": "state", "entity_id": "Light.A", "state": True}
    await act("import_page", page=HALL | {"conditions": {"not": state}, "color": [255, 80, 0]})
    [page] = entry.subentries.values()
    inside = state | {"entity_id": "light.a", "state": "on"}
    assert page.data["conditions"] == [{"condition": "not", "conditions": [inside]}]
    assert page.data["color"] == "#ff5000"


def nested(depth):
    return {"not": [nested(depth - 1)]} if depth else {"condition": "sun", "after": "sunset"}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"parts": [{"kind": "clock"}, {"kind": "clock", "colour": 1}]}, "part 2, colour: "),
        ({"parts": [{"kind": "nope"}]}, "part 1, kind: "),
        ({"parts": [{"kind": "template", "template": "{{"}]}, "part 1, template: line 1"),
        ({"parts": []}, "needs `parts` or a template"),
        ({"durration": 1}, "durration: This key is not known"),
        ({"name": "x" * 256}, "name: A name has at most 255"),
        ({"name": "Theirs"}, "already has a page of this name"),
        ({"name": "\ud800"}, "cannot be stored"),
        ({"template": "x" * 300_000}, "at most 256 KiB"),
        ({"conditions": [{"condition": "template"}]}, "condition 1, condition: A page can use"),
        ({"conditions": [{"or": [{"condition": "sun", "after": 1}]}]}, "1, condition 1, after: "),
        ({"conditions": [nested(0)] * 33}, "at most 32 conditions"),
        ({"conditions": [nested(5)]}, "at most 5 deep"),
    ],
)
async def test_a_bad_import_names_the_place_and_stores_nothing(
    home, bridge, entry, act, change, message
):
    bridge.receive("lcd2mqtt/hall/wall/page/Theirs/set", b"Hi")
    await home.settle()
    with pytest.raises(ServiceValidationError, match=message):
        await act("import_page", ["notify.desk", "notify.wall"], page=HALL | change)
    assert not entry.subentries


@pytest.mark.parametrize(
    ("action", "data"), [("export", {"name": "x"}), ("import", {"page": HALL})]
)
async def test_both_are_for_administrators(hass_read_only_user, act, action, data):
    with pytest.raises(Unauthorized):
        await act(f"{action}_page", context=Context(user_id=hass_read_only_user.id), **data)


ODD = [None, True, -1, 2**63, 10**30, 1e308, float("nan"), "", " ", "x", "{{", "sensor.a", "25:61"]
ODD += [[], [[]], [None], {}, {"a": 1}, {"days": 1e300}, {"days": "x"}, "\0", "sunset", "not", b"x"]


def places(value):
    keys = (
        value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    )
    for key in keys:
        yield value, key
        yield from places(value[key])


async def test_a_damaged_page_is_refused_or_runs(home, entry, act):
    chance, stored = random.Random(1), 0
    keys = sorted({key for _, key in places(HALL) if isinstance(key, str)})
    keys += ["enabled", "options", "attribute", "match", "and", "while_on", "below"]
    for _ in range(600):
        page = copy.deepcopy(HALL)
        holder, key = chance.choice(list(places(page)))
        if isinstance(holder, dict) and chance.random() < 0.3:
            key = chance.choice(keys)
        holder[key] = chance.choice(ODD)
        before = {key: each.data for key, each in entry.subentries.items()}
        try:
            await act("import_page", page=page)
            stored += 1
        except ServiceValidationError:
            assert before == {key: each.data for key, each in entry.subentries.items()}
    assert 0 < stored < 300
    assert not home.issues
