import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.devices.base import Edge
from lcd2mqtt.keys.contacts import DEBOUNCE, Contacts
from lcd2mqtt.keys.encoders import Counter, Quadrature
from lcd2mqtt.model.wiring import GpioEncoder

A, B = 17, 27
CLOCKWISE = [(0, 0), (1, 0), (1, 1), (0, 1)]
bounces = st.lists(st.floats(1e-6, DEBOUNCE * 0.9), max_size=8)


def made(decoder, edges, end=1e6):
    gestures = [gesture for edge in edges for gesture in decoder.take(Edge(*edge))]
    return [(each.key, each.kind.name.lower()) for each in [*gestures, *decoder.until(end)]]


def held(key, seconds):
    return made(Contacts({5: key}), [(5, 1, 1.0), (5, 0, 1.0 + seconds)])


@given(st.lists(st.tuples(bounces, bounces), min_size=1, max_size=6))
def test_a_bouncing_contact_is_one_press(presses):
    edges, now = [], 0.0
    for press in presses:
        for level, gaps in zip((1, 0), press, strict=True):
            for number, gap in enumerate(gaps[: len(gaps) // 2 * 2]):
                edges.append((5, level ^ number % 2, now))
                now += gap
            edges.append((5, level, now))
            now += 0.04
    expected = [("select", "act"), ("select", "single_press")] * len(presses)
    assert made(Contacts({5: "select"}), edges) == expected


def test_a_spike_is_no_press():
    assert held("select", 0.002) == []


def test_a_long_select_is_back_and_nothing_else():
    assert held("select", 3) == [
        ("select", "long_press_start"),
        ("back", "act"),
        ("select", "long_press_end"),
    ]


def test_a_move_acts_as_it_goes_down_and_repeats():
    keys = Contacts({5: "down"})
    assert made(keys, [(5, 1, 0.0)], DEBOUNCE) == [("down", "act")]
    assert made(keys, [], 0.7) == [("down", "repeat")] * 3


def test_a_stuck_key_floods_nothing():
    keys = Contacts({5: "down", 6: "select"})
    stuck = [did for _, did in made(keys, [(5, 1, 0.0)], 20)]
    assert (stuck.count("repeat"), len(stuck), keys.due) == (100, 102, math.inf)
    assert made(keys, [(6, 1, 30.0), (6, 0, 30.1)])[0] == ("select", "act")


def test_a_key_that_is_found_down_or_lost_does_nothing():
    assert made(Contacts({5: "select"}), [(5, 1, 0.0, True), (5, 0, 9.0)]) == []
    assert made(Contacts({5: "select"}), [(5, 1, 0.0), (5, 0, 0.1, True)]) == []


@pytest.mark.parametrize("steps", [2, 4])
@given(
    clicks=st.lists(st.sampled_from([1, -1]), max_size=30),
    chatter=st.lists(st.integers(0, 3), min_size=1),
    reverse=st.booleans(),
)
def test_a_bouncing_encoder_neither_loses_nor_invents_a_step(steps, clicks, chatter, reverse):
    edges, place = [], 0
    for number, by in enumerate(by for by in clicks for _ in range(steps)):
        before, after = CLOCKWISE[place % 4], CLOCKWISE[(place := place + by) % 4]
        which = int(before[0] == after[0])
        levels = [after[which], before[which]] * chatter[number % len(chatter)] + [after[which]]
        edges += [((A, B)[which], level, number * 1e-6) for level in levels]
    expected = [("clockwise" if (by > 0) != reverse else "anticlockwise", "act") for by in clicks]
    assert made(Quadrature(GpioEncoder(A, B, steps, reverse)), edges) == expected


def test_half_a_click_and_back_is_none():
    edges = [(A, 1, 0), (B, 1, 0), (B, 0, 0), (A, 0, 0)]
    assert made(Quadrature(GpioEncoder(A, B)), edges) == []


def test_a_count_moves_by_its_changes_but_not_by_a_restart():
    counts = [
        (40, True),
        (42, False),
        (41, False),
        (math.nan, True),
        (0, False),
        (1, False),
        (9e9, False),
    ]
    edges = [("knob", count, 0, found) for count, found in counts]
    keys = [key for key, _ in made(Counter(reverse=False), edges)]
    assert keys == ["clockwise", "clockwise", "anticlockwise", "clockwise"]
