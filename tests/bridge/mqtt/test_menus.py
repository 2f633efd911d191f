import json
from contextlib import suppress

import pytest
import voluptuous as vol
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.common.validation import explain
from lcd2mqtt.mqtt import menus, payloads
from tests.bridge.content.test_keys import HEAT, ITEMS, LAMP, Desk


def nested(levels):
    return [{"id": levels, "type": "menu", "items": nested(levels - 1)}] if levels > 1 else [LAMP]


def lamps(count, **more):
    return [LAMP | {"id": number} | more for number in range(count)]


def read(items):
    return menus.menu(json.dumps({"items": items}).encode())


def test_the_largest_menus_are_taken():
    assert len(read(lamps(256, label="x" * 150)).items) == 256
    assert read(nested(4)).items[0].items[0].items[0].items[0].id == "lamp"


@pytest.mark.parametrize(
    ("items", "cause"),
    [
        (lamps(257), "at most 256 items"),
        (nested(5), "at most 4 levels"),
        (lamps(256, label="x" * 255), "limit of 64 KiB"),
        ([LAMP, *nested(2)], "items.1.items.0.id: 'lamp' is in the menu twice"),
        ([LAMP | {"type": "togle"}], "toggle"),
        ([LAMP | {"min": 1}], "items.0: unknown key 'min'"),
        ([HEAT | {"min": 30}], "items.0.min: is over max"),
        ([HEAT | {"step": 0}], "items.0.step"),
        ([{"id": "a", "type": "choice"}], "options: is required"),
        (["lamp"], "expected an item"),
    ],
)
def test_a_refusal_names_its_cause(items, cause):
    with pytest.raises(vol.Invalid) as refusal:
        read(items)
    assert cause in explain(refusal.value)


@pytest.mark.parametrize(
    ("answers", "cause"),
    [([*"123456789"], "limit is 8"), ([True, "yes"], "twice"), ("a", "a list")],
)
def test_answers_are_refused(answers, cause):
    with pytest.raises(vol.Invalid, match=cause):
        payloads.notification(json.dumps({"message": "?", "answers": answers}))


values = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=40),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["id", "label"]), inner)
    ),
    max_leaves=4,
)
fields = st.sampled_from(["id", "label", "value", "min", "max", "step", "unit", "options", "items"])


@given(st.sampled_from(ITEMS), fields, values, st.binary(max_size=40))
def test_whatever_is_taken_can_be_shown_and_used(item, key, value, noise):
    with suppress(vol.Invalid):
        menus.menu(noise)
    try:
        desk = Desk(items=[item | {key: value}])
    except vol.Invalid as error:
        assert explain(error).startswith("items")  # noqa: PT017
    else:
        assert all(desk.press(key) for key in ("select", "select", "up", "select"))
