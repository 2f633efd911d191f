"""Exact costs on the wire. Times belong in the benchmarks."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks import blocks, wire
from lcd2mqtt.chips.paged.ram import Ram, column_address, page_address, update
from lcd2mqtt.model.frames import PixelFrame
from tests.bridge.chips.paged.rig import DISPLAYS, Rig, noise, picture
from tests.support.effort import examples

PARALLEL = [name for name in DISPLAYS if not name.endswith(("spi", "i2c", "reset"))]


def with_digit(frame, at=140):
    """Change every column of one 5-dot digit."""
    pages = bytearray(frame.pages)
    pages[at : at + 5] = bytes(byte ^ 0x7F for byte in pages[at : at + 5])
    return PixelFrame(frame.width, frame.height, bytes(pages))


def cost(rig, action):
    """Return the bytes and transfers on the serial bus, and the GPIO calls."""

    def totals():
        buses = (rig.bus.traffic, rig.board.port(0, 0).traffic)
        return sum(t.bytes for t in buses), sum(t.transfers for t in buses), rig.header.calls

    before = totals()
    action()
    return tuple(after - was for after, was in zip(totals(), before, strict=True))


@pytest.mark.parametrize(
    ("name", "adapter", "expected"),
    [
        ("st7565p-spi", {}, (8, 2, 2)),
        ("ssd1306-spi", {}, (8, 2, 2)),
        ("ssd1306-i2c", {}, (10, 2, 0)),
        ("sh1106-i2c", {}, (10, 2, 0)),
        ("ssd1306-i2c", {"longest": 33}, (10, 2, 0)),
        ("ssd1306-i2c", {"longest": 2}, (16, 8, 0)),
        ("st7565p-6800", {}, (0, 0, 18)),
        ("st7565p-8080", {}, (0, 0, 19)),
        ("sed1520-6800", {}, (0, 0, 17)),
        ("sed1520-e1e2", {}, (0, 0, 16)),
    ],
    ids=str,
)
def test_one_digit_costs_its_columns_and_one_address(name, adapter, expected):
    rig = Rig(name, **adapter).start()
    frame = with_digit(noise(rig.size))
    assert cost(rig, lambda: rig.show(frame)) == expected
    assert rig.module.screen() == frame


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("st7565p-spi", (1048, 16, 16)),
        ("ssd1306-i2c", (1064, 16, 0)),
        ("sed1520-6800", (0, 0, 1025)),
    ],
)
def test_a_whole_frame_costs_its_dots_and_an_address_a_page(name, expected):
    rig = Rig(name).start(picture(DISPLAYS[name].size))
    full = PixelFrame(*rig.size, b"\xff" * (rig.size[0] * rig.size[1] // 8))
    assert cost(rig, lambda: rig.show(full)) == expected


@pytest.mark.parametrize("size", ["small", "large"])
def test_a_changed_value_of_a_block_costs_no_more_than_its_own_box(size):
    sent, box = blocks.changed_value(size)
    assert 0 < sent <= box


@pytest.mark.parametrize("name", DISPLAYS)
def test_an_equal_frame_or_a_change_of_backlight_costs_nothing(name):
    rig = Rig(name).start()
    assert cost(rig, lambda: rig.show(noise(rig.size), backlight=0.5)) == (0, 0, 0)


@pytest.mark.parametrize("name", PARALLEL)
@examples(15)
@given(columns=st.sets(st.integers(0, 487), min_size=1, max_size=30), contrast=st.integers(0, 100))
def test_a_parallel_write_takes_at_most_three_gpio_calls(name, columns, contrast):
    rig = Rig(name).start()
    taken = rig.watch()
    pages = bytes(byte ^ (at in columns) for at, byte in enumerate(noise(rig.size).pages))
    *_, calls = cost(rig, lambda: rig.show(PixelFrame(*rig.size, pages), contrast=contrast))
    assert 0 < calls <= 3 * len(taken)


def test_a_refresh_lets_go_of_a_shared_bus_after_every_page():
    rig = Rig("sh1106-i2c").start()
    transfer, sizes = rig.bus.transfer, []

    def measured(address, message):
        sizes.append(len(message) + 1)
        return transfer(address, message)

    rig.bus.transfer = measured
    rig.driver.refresh()
    assert len(sizes) >= 8
    assert max(sizes) <= 140


@given(
    changed=st.lists(st.booleans(), min_size=10, max_size=10),
    overhead=st.integers(0, 4),
    one_byte_address=st.booleans(),
)
@examples(150)
def test_the_plan_is_as_cheap_as_the_best_that_brute_force_finds(
    changed, overhead, one_byte_address
):
    set_column = (lambda column: bytes([column])) if one_byte_address else column_address
    ram = Ram(1, 1, 10, 10, 0, page_address, set_column)

    def price(written):
        spans = sum(now and not was for was, now in zip((False, *written), written, strict=False))
        return any(written) + spans * (len(set_column(0)) + overhead) + sum(written)

    covers = product(*([True] if must else [False, True] for must in changed))
    runs = list(update(ram, bytes(10), bytes(changed), overhead))
    spent = sum(len(run.payload) + overhead * run.is_data for run in runs)
    assert spent == min(map(price, covers))


@pytest.mark.filterwarnings("ignore:.*getdata:DeprecationWarning")
@pytest.mark.parametrize("clock", wire.CLOCKS.values())
def test_a_clocks_second_takes_a_twentieth_of_the_bytes_that_luma_sends(clock):
    sent = wire.ticking(clock, seconds=10)
    assert 0 < 20 * sent["lcd2mqtt"] <= sent["luma.oled"]
