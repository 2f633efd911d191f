import heapq

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.chips.hd44780.planner import Costs, Span, cover
from tests.bridge.chips.hd44780.rig import Rig, picture
from tests.support.effort import examples


def cheapest(cells, size, costs):
    """Search every sequence of instructions, from an unknown address."""
    queue, seen = [(0, -1, sum(1 << cell for cell in cells))], set()
    while True:
        cost, address, left = heapq.heappop(queue)
        if not left:
            return cost
        if (address, left) in seen:
            continue
        seen.add((address, left))
        for target in range(size):
            heapq.heappush(queue, (cost + costs.jump, target, left))
        if address >= 0:
            step = (cost + costs.write, (address + 1) % size, left & ~(1 << address))
            heapq.heappush(queue, step)


@examples(300)
@given(
    st.lists(st.booleans(), min_size=1, max_size=12).filter(lambda ring: sum(ring) < 8),
    st.builds(Costs, st.integers(1, 9), st.integers(1, 37)),
)
def test_a_plan_covers_the_cells_and_none_is_cheaper(ring, costs):
    cells = [index for index, changed in enumerate(ring) if changed]
    spans = cover(cells, len(ring), costs)
    written = {(first + step) % len(ring) for first, length in spans for step in range(length)}
    assert written >= set(cells)
    cost = sum(costs.jump + length * costs.write for _, length in spans)
    assert cost == cheapest(cells, len(ring), costs)


@given(st.sets(st.integers(0, 63), min_size=1))
def test_no_span_runs_over_the_end_of_a_memory_that_does_not_wrap(cells):
    spans = cover(sorted(cells), 64, Costs(4, 6), wraps=False)
    assert {first + step for first, length in spans for step in range(length)} >= cells
    assert max(first + length for first, length in spans) <= 64


@pytest.mark.parametrize("link", ["pcf8574", "i2c", "gpio8"])
def test_the_last_slot_and_the_first_are_loaded_apart(link):
    rig = Rig(link)
    rig.show(rig.frame()).show(rig.frame(b"\7\0", slot7=picture(1), slot0=picture(2))).wait(10)
    assert (rig.is_right(), rig.module.faults) == (True, [])


def test_the_simulator_flags_a_write_past_the_end_of_cgram():
    rig = Rig()
    for at, (is_data, byte) in enumerate([(False, 0x7F), (True, 1), (True, 2)], 1):
        assert rig.module.faults == []
        rig.chip.write(is_data, byte, at)
    assert rig.module.faults == ["written past the end of CGRAM"]


def test_a_span_runs_over_the_end_of_the_ring():
    assert cover([0, 1, 78, 79], 80, Costs(4, 6)) == [Span(78, 4)]


@pytest.mark.parametrize(("hertz", "costs"), [(100_000, Costs(4, 6)), (400_000, Costs(6, 6))])
@given(st.sets(st.integers(0, 79), min_size=1, max_size=5))
@examples(15)
def test_the_bytes_on_the_wire_are_the_optimum(hertz, costs, indexes):
    rig = Rig(hertz=hertz, size="40x2")
    rig.show(rig.frame()).show(rig.frame(b"-" * 80))
    cells = bytes(ord("x" if index in indexes else "-") for index in range(80))
    assert rig.cost(rig.frame(cells)) == (cheapest(indexes, 80, costs), 1)


@pytest.mark.parametrize(
    ("link", "text", "cost"),
    [
        ("pcf8574", b"x-x", (6 + 3 * 4, 1)),  # the gap is rewritten
        ("pcf8574", b"x--x", (2 * 6 + 2 * 4, 1)),  # the cursor is moved
        ("i2c", b"x----x", (3 + 6, 1)),
        ("i2c", b"x-----x", (2 * 4, 2)),
        ("gpio8", b"x-x", 4 + 3 * 2),
        ("gpio8", b"x---x", 2 * 4 + 2 * 2),
    ],
)
def test_each_link_weighs_a_gap_against_a_move(link, text, cost):
    rig = Rig(link)
    rig.show(rig.frame()).show(rig.frame(b"-" * 80))
    assert rig.cost(rig.frame(text.ljust(80, b"-"))) == cost


@pytest.mark.parametrize("cells", [(19, 40), (59, 20), (39, 60), (79, 0)])
def test_the_counter_carries_from_row_to_row_of_a_20x4(cells):
    rig = Rig()
    rig.show(rig.frame()).show(rig.frame(b"-" * 80))
    text = bytes(ord("x" if cell in cells else "-") for cell in range(80))
    assert rig.cost(rig.frame(text)) == (6 + 2 * 4, 1)


def test_a_picture_that_is_still_in_its_slot_is_not_sent_again():
    rig = Rig("i2c")
    rig.show(rig.frame(b"\0", slot0=picture(1))).show(rig.frame(b"a"))
    assert rig.cost(rig.frame(b"\0", slot0=picture(1))) == (4, 1)
