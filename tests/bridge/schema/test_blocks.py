"""Blocks as publishers write them, and as they get them wrong."""

import json

import pytest
import voluptuous as vol
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.common.validation import explain
from lcd2mqtt.content import Snapshot
from lcd2mqtt.layout import Layout
from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.mqtt import payloads
from lcd2mqtt.runtime.state_format import from_entry, to_entry
from tests.bridge.layout.blocks.rig import CELLS, PIXELS
from tests.bridge.layout.rig import NOW, check


def page(payload):
    payload = payload if isinstance(payload, str) else json.dumps(payload)
    return payloads.page("a", payloads.read_page(payload.encode()))


def one(**keys):
    [block] = page({"blocks": [keys]}).blocks
    return block


def test_a_number_stays_as_it_was_written():
    blocks = page('{"blocks": [{"value": 1.50}, {"type": "gauge", "number": 7.0}]}')
    assert [each.value for each in blocks.blocks] == [("1.50",), ("7.0",)]


def test_null_is_unknown_and_no_value_is_none():
    assert (one(value=None).value, one(label="x").value) == (("--",), ())
    assert one(type="gauge", number="unavailable").value == ("--",)


def test_ordinary_variations_just_work():
    block = one(
        Type=" Gauge", LABEL=" Living\r\nroom ", Value="21,5", tone="Alert", icon="🔔", unit=None
    )
    assert block == Block(
        "gauge", label=("Living room",), value=("21,5",), number=21.5, tone="alert", icon="🔔"
    )
    assert one(type="chart", series=[1, "2,5", None, "unknown"]).series == (1, 2.5, None, None)
    assert one(type="list", items=["Milk"]).items == (Block(label=("Milk",)),)


def test_what_a_later_publisher_sends_is_drawn_as_a_reading():
    assert one(type="compass", label="Wind", value=12, bearing=270, icon="<big>") == one(
        label="Wind", value=12
    )


def test_no_blocks_remove_the_page():
    assert page({"blocks": []}).is_empty


@pytest.mark.parametrize(
    ("blocks", "error"),
    [
        ({"type": "clock"}, "blocks: expected a list, not a mapping"),
        ([{}, 3], "blocks.1: expected a block"),
        ([{}, {"label": {"a": 1}}], "blocks.1.label: expected text"),
        ([{"tone": "loud"}], "blocks.0.tone: 'loud' is not known"),
        ([{"until": "soon"}], "blocks.0.until: expected a time"),
        ([{"type": "gauge", "min": 5, "max": 5}], "blocks.0.min: must be under max"),
        ([{"type": "chart", "series": [1, "x"]}], "blocks.0.series.1: expected a number, not 'x'"),
        ([{"type": "chart", "series": [1e300]}], "blocks.0.series.0: expected a number"),
        ([{"type": "chart", "series": [1], "mark": 1}], "blocks.0.mark: is past the series"),
        ([{"type": "list", "items": [{"color": "reddish"}]}], "blocks.0.items.0.color: "),
        ([{"type": "clock", "format": "%999999Y"}], "blocks.0.format: expected a format"),
        ([{"type": "qr"}], "blocks.0.text: is required"),
        ([{"type": "qr", "text": "secret" * 50}], "blocks.0.text: a QR code takes 1 to 256 bytes"),
        ([{}] * 33, "blocks: has 33 entries, and the limit is 32"),
        ([{"type": "list", "items": ["a"] * 129}] * 2, "blocks.1.items: the lists and columns"),
        ([{"type": "chart", "series": [0] * 2017}], "blocks.0.series: has 2,017 entries"),
        ([{"label": "x" * 256}], "blocks.0.label: has 256 characters, and the limit is 255"),
        ([{"value": ["1"] * 9}], "blocks.0.value: has 9 entries"),
        ([{"type": "text", "text": "x" * 2048}] * 32, "the payload is over the limit"),
    ],
)
def test_an_error_names_the_block_and_the_key(blocks, error):
    with pytest.raises(vol.Invalid) as caught:
        page({"blocks": blocks})
    assert explain(caught.value).startswith(error)
    assert "secret" not in explain(caught.value)


def test_a_page_has_content_or_blocks():
    with pytest.raises(vol.Invalid, match="either content or blocks"):
        page({"content": "x", "blocks": [{}]})
    with pytest.raises(vol.Invalid, match="16 KiB"):
        page({"content": 'x "blocks": [{' * 2000})


def test_the_limits_are_above_what_a_home_brings():
    item = {"label": ["Upstairs bedroom radiator battery", "Bedroom radiator"], "value": "21.5"}
    item |= {"unit": "°C", "icon": "mdi:thermometer", "detail": "since yesterday", "tone": "good"}
    week = {"type": "chart", "series": [0.123456] * 7 * 96}
    assert len(page({"blocks": [{"type": "list", "items": [item] * 200}, week]}).blocks) == 2


ODD = st.sampled_from([
    *("", " ", "\n", "<big>", "<qr>", "\\n", "\u200f", "\x1b[31m", "\ud800"),
    *("👩‍👩‍👧", "e\u0301" * 9, "½⁴"),
    *("mdi:sofa", "alert", "large", "bars", "red", "%c", "0001-01-01", "9999-12-31T23:59-12:00"),
    *("-0", "1e15", "-1e15", "nan", "1e-320", "21.299999237", "W" * 255, "ب" * 60, "中ب א", "ที่นี่"),
])  # fmt: skip
SCALARS = ODD | st.text(max_size=8) | st.integers(-2, 3) | st.none() | st.booleans()
TEXT_KEYS = st.sampled_from(["label", "value", "unit", "detail", "icon", "low", "high"])
READINGS = st.dictionaries(TEXT_KEYS, SCALARS, max_size=5)
TYPES = ["value", "gauge", "chart", "list", "columns", "clock", "text", "qr", "markup", "later"]
BLOCKS = st.builds(
    lambda *parts: {key: value for part in parts for key, value in part.items()},
    READINGS,
    st.fixed_dictionaries(
        {"type": st.sampled_from(TYPES), "text": ODD, "content": ODD},
        optional={
            "items": st.lists(READINGS, max_size=4),
            "series": st.lists(st.sampled_from([None, 0, -1e15, 1e15, 1e-15, 3]), max_size=5),
            "style": st.just("bars"),
            "tone": st.just("alert"),
        },
    ),
    st.dictionaries(
        st.sampled_from(Block._fields), SCALARS | st.lists(SCALARS, max_size=3), max_size=1
    ),
)


@given(st.lists(BLOCKS, min_size=1, max_size=3), st.sampled_from(CELLS + PIXELS))
def test_any_blocks_are_refused_or_else_drawn_and_saved(blocks, surface):
    try:
        checked = page({"blocks": blocks})
    except vol.Invalid as error:
        refusal = explain(error)
    else:
        refusal, layout = "blocks.", Layout(surface)
        total = layout.reading_time(checked.view, NOW)
        for share in (0, 0.4, 0.9):
            check(surface, layout.draw(checked.view, share * total, NOW, stale=share > 0.5), None)
        saved = Snapshot(pages=(checked,))
        assert (
            from_entry(json.loads(json.dumps(to_entry(saved), ensure_ascii=False).encode()))
            == saved
        )
    assert refusal.startswith("blocks.")
