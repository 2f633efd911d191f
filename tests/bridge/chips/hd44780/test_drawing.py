from datetime import UTC, datetime
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.faults_character import MCP23008, NATIVE, PCF8574, random_frame
from lcd2mqtt.chips import find_module
from lcd2mqtt.chips.driver import Output
from lcd2mqtt.chips.hd44780.connections import PINOUTS
from lcd2mqtt.layout import Layout, Surface
from lcd2mqtt.layout.views import Text
from lcd2mqtt.model.frames import CharacterFrame
from tests.bridge.chips.hd44780.rig import LINKS, TWO_CHIP_LINKS, Rig, looks, picture
from tests.support.effort import examples

SIZES = [f"{columns}x{rows}" for columns, rows in find_module("hd44780").sizes]
BLANK = 0x20


def draw_random_frames(rig, seed, steps):
    random, frame = Random(seed), None
    for small_change, pause in [(False, 0), *steps]:
        frame = random_frame(rig.size, random, frame if small_change else None)
        assert rig.show(frame).is_right()
        rig.wait(pause)
    assert rig.is_right()
    assert rig.module.faults == []
    assert [chip.clears for chip in rig.module.chips] == [0] * len(rig.module.chips)
    assert (rig.panel.health.bus_errors, rig.panel.health.repairs) == (0, 0)


STEPS = st.lists(st.tuples(st.booleans(), st.sampled_from([0, 0, 0.3, 2, 10])), max_size=5)
BUSES = st.fixed_dictionaries(
    {
        "hertz": st.sampled_from([10_000, 100_000, 145_000, 200_000, 290_000, 400_000]),
        "known": st.booleans(),
        "longest": st.sampled_from([8192, 33, 2]),
    }
)


@pytest.mark.parametrize("link", LINKS)
@examples(30)
@given(st.sampled_from(SIZES[:-1]), BUSES, st.integers(0, 999), STEPS)
def test_after_any_frames_the_glass_is_the_last_and_no_rule_is_broken(link, size, bus, seed, steps):
    draw_random_frames(Rig(link, size=size, **bus), seed, steps)


@pytest.mark.parametrize("link", TWO_CHIP_LINKS)
@examples(8)
@given(BUSES, st.integers(0, 999), STEPS)
def test_the_same_holds_for_the_two_controllers_of_a_40x4(link, bus, seed, steps):
    draw_random_frames(Rig(TWO_CHIP_LINKS[link], size="40x4", **bus), seed, steps)


@pytest.mark.parametrize("longest", [8192, 33, 2])
@pytest.mark.parametrize(
    ("hertz", "known"), [(100_000, True), (400_000, True), (400_000, False), (1_000_000, True)]
)
@pytest.mark.parametrize("link", ["pcf8574", "mcp23008", "wide-hk", "i2c"])
def test_timing_holds_on_every_bus(link, hertz, known, longest):
    draw_random_frames(Rig(link, hertz=hertz, known=known, longest=longest), 1, [(True, 10)])


def test_a_pcf8574_needs_only_single_bytes():
    draw_random_frames(Rig(hertz=400_000, longest=1), 1, [(True, 10)])


@pytest.mark.parametrize("link", ["mcp23008", "i2c"])
def test_the_others_say_that_they_need_more(link):
    rig = Rig(link, longest=1)
    assert "use another adapter" in rig.show(rig.frame()).panel.health.error


@pytest.mark.parametrize("link", [PCF8574, NATIVE])
def test_the_configured_clock_overrules_a_wrong_report(link, monkeypatch):
    monkeypatch.setattr("lcd2mqtt.simulator.i2c.SimulatedI2cDevice.hertz", 100_000)
    draw_random_frames(Rig({**link, "hertz": 400_000}, hertz=400_000), 1, [])


@pytest.mark.parametrize(
    "link",
    [
        *({"type": kind, "pinout": name} for kind, boards in PINOUTS.items() for name in boards),
        {**PCF8574, "pinout": {"rs": 7, "rw": 3, "e": 0, "data": [6, 1, 5, 2], "backlight": 4}},
        {**MCP23008, "pinout": {"rs": 0, "e": 7, "data": [4, 3, 2, 1]}},
        *({**NATIVE, "address": address} for address in range(0x3C, 0x40)),
    ],
    ids=str,
)
def test_every_pinout_and_address(link):
    draw_random_frames(Rig(link), 1, [(True, 10)])


@pytest.mark.parametrize(
    ("settings", "starts"),
    [
        ({"size": "8x1"}, [0x00]),
        ({"size": "16x1", "addressing": "linear"}, [0x00]),
        ({"size": "16x1"}, [0x00, 0x40]),
        ({"size": "24x2"}, [0x00, 0x40]),
        ({"size": "16x4"}, [0x00, 0x40, 0x10, 0x50]),
        ({"module": "MC42005B6W-SPR"}, [0x00, 0x40, 0x14, 0x54]),
    ],
    ids=str,
)
def test_rows_start_at_their_addresses(settings, starts):
    rig = Rig("gpio8", **settings)
    count = rig.size[0] * rig.size[1]
    rig.show(rig.frame())
    for row, address in enumerate(starts):
        rig.show(rig.frame(b"x".rjust(row * count // len(starts) + 1)))
        rig.chip.command(0x80 | address)
        assert rig.chip.peek(True, 0) == ord("x")
    assert rig.chip.modes.two_lines == (len(starts) > 1)


def test_shorter_text_leaves_nothing_over():
    rig = Rig()
    assert rig.show(rig.frame(b"ACTIVE")).show(rig.frame(b"OFF")).is_right()
    assert rig.chip.clears == 0


@pytest.mark.parametrize("link", LINKS)
def test_power_blanks_the_glass_and_brings_back_the_newest_frame(link):
    rig = Rig(link)
    rig.show(rig.noise(1)).show(rig.noise(1), power=False)
    stills = rig.film()
    rig.show(rig.noise(2), power=False).wait(20)
    rig.restart()
    assert set(stills) == {rig.frame()}
    rig.show(rig.noise(3))
    assert set(stills) == {rig.frame(), rig.noise(3)}
    assert rig.module.faults == []


def test_a_frame_of_another_size_is_refused():
    with pytest.raises(ValueError, match=r"takes frames of \(20, 4\)"):
        Rig().panel.update(Output(CharacterFrame(8, 1, b" " * 8)))


def assert_only_right_looks(stills, old, new, *, blanks):
    allowed = [{*pair, *[BLANK] * blanks} for pair in zip(looks(old), looks(new), strict=True)]
    for still in stills:
        assert all(look in fine for look, fine in zip(looks(still), allowed, strict=True))
    stills.clear()


@st.composite
def crowded_frames(draw):
    cells = bytes(draw(st.lists(st.sampled_from([*range(8), 0x41]), min_size=16, max_size=16)))
    pictures = draw(st.lists(st.integers(0, 11), min_size=8, max_size=8))
    glyphs = tuple(picture(n) if slot in cells else None for slot, n in enumerate(pictures))
    return CharacterFrame(8, 2, cells, glyphs)


@given(st.lists(st.tuples(crowded_frames(), st.booleans()), min_size=2, max_size=4))
def test_no_cell_ever_shows_a_wrong_picture_even_across_a_restart(steps):
    rig = Rig("i2c", size="8x2").show(steps[0][0])
    stills = rig.film()
    for frame, restart in steps[1:]:
        old = rig.output.frame
        if restart:
            rig.output = Output(frame)
            rig.restart()
        assert rig.show(frame).is_right()
        assert_only_right_looks(stills, old, frame, blanks=True)


@given(crowded_frames(), crowded_frames(), st.integers(0, 400))
def test_nor_when_a_transfer_fails_half_way(old, new, after):
    rig = Rig("i2c", size="8x2").show(old)
    stills = rig.film()
    rig.bus.nack_after = after // 4
    rig.show(new).wait(2)
    assert rig.is_right()
    assert_only_right_looks(stills, old, new, blanks=True)


def test_cells_are_not_blanked_where_an_order_avoids_it():
    rig = Rig()
    old = rig.frame(b"\0\1a", slot0=picture(1), slot1=picture(2))
    new = rig.frame(b"b\0\1", slot0=picture(3), slot1=picture(4))
    stills = rig.show(old).film()
    assert rig.show(new).is_right()
    assert_only_right_looks(stills, old, new, blanks=False)


def test_scrolling_through_more_letters_than_slots_shows_no_wrong_one():
    rig = Rig("i2c", size="16x2")
    layout = Layout(Surface.of(rig.config.module, rig.size, "A00", {}, "6x8"))
    view = Text("Zażółć gęślą jaźń, pchnąć w tę łódź jeża\nСъешь же ещё этих мягких булок, выпей")
    now, elapsed, pictures = datetime(2026, 1, 1, tzinfo=UTC), 0.0, set()
    stills = rig.show(rig.frame()).film()
    for _ in range(40):
        old, drawing = rig.output.frame, layout.draw(view, elapsed, now)
        assert rig.show(drawing.frame).is_right()
        assert_only_right_looks(stills, old, drawing.frame, blanks=True)
        pictures.update(drawing.frame.glyphs)
        elapsed += drawing.changes_in
    assert len(pictures) > 16
