from dataclasses import replace

import pytest
import voluptuous as vol
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.chips import family_of
from lcd2mqtt.chips.driver import Output
from lcd2mqtt.chips.panel import open_driver
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.model.frames import PixelFrame
from tests.bridge.chips.paged.rig import DISPLAYS, SPI, Rig, dots_of, noise, picture
from tests.support.effort import examples

LINKS = [
    *((name, {}) for name in DISPLAYS),
    *(
        (name, adapter)
        for name in ("ssd1306-i2c", "sh1106-i2c")
        for adapter in ({"hertz": 400_000}, {"longest": 33}, {"longest": 2})
    ),
]
PATCHES = st.lists(st.tuples(st.integers(0, 1023), st.binary(min_size=1, max_size=150)), max_size=4)
STEPS = st.lists(
    st.tuples(
        PATCHES,
        st.sampled_from([True, True, True, False]),
        st.none() | st.integers(0, 100),
        st.sampled_from([None, None, None, "probe", "refresh"]),
    ),
    max_size=6,
)


@pytest.mark.parametrize(("name", "adapter"), LINKS, ids=str)
@examples(15)
@given(steps=STEPS)
def test_the_glass_shows_the_last_of_any_frames_and_no_rule_is_broken(name, adapter, steps):
    rig = Rig(name, **adapter).start()
    pages = bytearray(noise(rig.size).pages)
    for patches, power, contrast, upkeep in steps:
        for start, patch in patches:
            for at, byte in enumerate(patch, start):
                pages[at % len(pages)] = byte
        frame = PixelFrame(*rig.size, bytes(pages))
        rig.show(frame, power=power, contrast=contrast)
        if upkeep:
            getattr(rig.driver, upkeep)()
        assert rig.module.screen() == (frame if power else picture(rig.size))
    assert rig.module.faults == []


@pytest.mark.parametrize("name", DISPLAYS)
def test_a_one_pixel_border_has_four_edges_and_no_gap(name):
    rig = Rig(name).start()
    width, height = rig.size
    border = {(x, y) for x in range(width) for y in (0, height - 1)}
    border |= {(x, y) for x in (0, width - 1) for y in range(height)}
    rig.show(picture(rig.size, border))
    assert dots_of(rig.module.screen()) == border


def test_the_seam_of_a_sed1520_lies_between_columns_60_and_61():
    rig = Rig("sed1520-6800").start(picture((122, 32), {(60, 0), (61, 9)}))
    left, right = rig.module.chips
    assert (left.ram[0][60], right.ram[1][0]) == (1, 2)


@pytest.mark.parametrize("mirror", ["none", "horizontal", "vertical"])
@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
@pytest.mark.parametrize("name", ["st7565p-spi", "sed1520-e1e2", "ssd1306-32-i2c"])
def test_a_frame_is_mirrored_and_then_turned_clockwise(name, rotation, mirror):
    rig = Rig(name, rotation=rotation, mirror=mirror)
    width, height = rig.size
    dots = {(x, y) for x in range(width) for y in range(height) if (x * x + 7 * y + x * y) % 11 < 2}
    rig.start(picture(rig.size, dots))
    if mirror == "horizontal":
        dots = {(width - 1 - x, y) for x, y in dots}
    if mirror == "vertical":
        dots = {(x, height - 1 - y) for x, y in dots}
    for _ in range(rotation // 90):
        dots, width, height = {(height - 1 - y, x) for x, y in dots}, height, width
    assert dots_of(rig.module.screen()) == dots


@pytest.mark.parametrize(
    ("name", "offset"), [("st7565p-spi", 4), ("sh1106-i2c", 0), ("sed1520-6800", 19)]
)
@pytest.mark.parametrize("rotation", [0, 180])
def test_a_glass_that_needs_an_offset_and_a_start_line_gets_them(name, offset, rotation):
    plain = Rig(name, rotation=rotation).start()
    odd = Rig(name, rotation=rotation, column_offset=offset, start_line=16).start()
    for rig in (plain, odd):
        rig.show(noise(rig.size, 2))
    assert odd.module.screen() == plain.module.screen()
    assert odd.module.faults == []


def test_wrong_settings_shift_the_picture_and_show_no_noise():
    rig = Rig("st7565p-spi")
    driver = open_driver(rig.board, replace(rig.config, column_offset=4, start_line=3))
    driver.start(Output(picture(rig.size, {(0, 10)})))
    assert dots_of(rig.module.screen()) == {(4, 7)}


@pytest.mark.parametrize(
    ("name", "spare"),
    [("st7565p-spi", 4), ("sed1520-6800", 19), ("sh1106-i2c", 4), ("ssd1306-i2c", 0)],
)
def test_an_offset_that_leaves_the_ram_is_refused(name, spare):
    display = DISPLAYS[name]
    family = family_of(display.module)
    family.check(replace(display, column_offset=spare))
    with pytest.raises(vol.Invalid, match=f"has {spare} columns to spare"):
        family.check(replace(display, column_offset=spare + 1))


def test_a_frame_of_another_size_is_refused():
    with pytest.raises(ValueError, match=r"\(64, 128\)"):
        Rig("st7565p-spi", rotation=90).start(picture((128, 64)))


@pytest.mark.parametrize("name", ["st7565p-spi", "ssd1306-spi", "sh1106-spi"])
def test_spi_is_held_to_what_the_chip_can_take(name):
    rig = Rig(name, connection=replace(SPI, hertz=50_000_000)).start()
    assert (rig.module.screen(), rig.module.faults) == (noise(rig.size), [])


def test_an_adapter_that_sends_single_bytes_is_refused():
    with pytest.raises(DeviceError, match="one byte at a time"):
        Rig("ssd1306-i2c", longest=1).start()


def test_a_failed_open_leaves_no_line_claimed():
    rig = Rig("st7565p-spi")

    def missing(*_):
        raise DeviceError("SPI is not enabled")

    rig.board.spi = missing
    with pytest.raises(DeviceError):
        rig.start()
    assert rig.header.claimed == set()
