"""Power-up, voltages, sleep and the clock."""

import pytest

from lcd2mqtt.chips.driver import Output
from lcd2mqtt.chips.panel import open_driver
from lcd2mqtt.devices.base import PwmChannel
from tests.bridge.chips.paged.rig import DISPLAYS, Rig, noise, picture


def test_an_st7565p_powers_up_in_the_datasheets_order():
    rig = Rig("st7565p-spi")
    taken = rig.watch()
    rig.start()
    sent = [byte for is_data, byte, _ in taken if not is_data]
    bias, adc, com, ratio, volume, power, on = (0xA2, 0xA0, 0xC8, 0x25, 0x81, 0x2F, 0xAF)
    places = [sent.index(code) for code in (bias, adc, com, ratio, volume, power, on)]
    assert places == sorted(places)
    assert taken[-1][:2] == (False, on)
    assert next(at for _, byte, at in taken if byte == power) < 0.005
    assert (rig.chip.resets, rig.module.faults) == (1, [])


@pytest.mark.parametrize("name", DISPLAYS)
def test_the_noise_in_a_fresh_chip_is_never_seen(name):
    rig = Rig(name)
    seen = set()
    rig.watch(
        lambda: any(c.displaying() for c in rig.module.chips) and seen.add(rig.module.screen())
    )
    rig.start(picture(rig.size))
    assert seen == {picture(rig.size)}


@pytest.mark.parametrize("name", ["st7565p-spi", "st7565p-6800", "st7565p-8080"])
def test_the_default_voltage_is_inside_the_modules_window(name):
    chip = Rig(name).start().chip
    assert 9.2 <= chip.volts <= 9.7
    assert chip.bias == "1/9"


@pytest.mark.parametrize("ratio", range(8))
@pytest.mark.parametrize("name", ["st7565p-spi", "st7567-spi", "uc1701-spi"])
def test_contrast_rises_steadily_and_never_passes_the_rating(name, ratio):
    rig = Rig(name, resistor_ratio=ratio).start(contrast=100)
    frame, volts = noise(rig.size), []
    for contrast in range(-1, 103):
        rig.show(frame, contrast=contrast)
        volts.append(rig.chip.volts)
    assert volts == sorted(volts)
    assert volts[0] < volts[-1] < rig.chip.RATED_VOLTS
    assert rig.module.faults == []


@pytest.mark.parametrize("name", ["ssd1306-i2c", "sh1106-spi"])
def test_an_oleds_contrast_spans_its_whole_range(name):
    rig = Rig(name).start(contrast=0)
    assert rig.chip.contrast == 0
    rig.show(noise(rig.size), contrast=100)
    assert rig.chip.contrast == 255


def test_the_configured_contrast_and_bias_replace_the_modules():
    chip = Rig("st7567-spi", contrast=0, bias="1/7").start().chip
    assert (chip.volume, chip.bias) == (0, "1/7")


@pytest.mark.parametrize("name", ["st7565p-spi", "st7565p-8080", "uc1701-spi"])
def test_power_off_is_the_chips_sleep(name):
    rig = Rig(name).start()
    rig.show(noise(rig.size), power=False)
    assert rig.chip.asleep
    rig.driver.refresh()
    assert rig.chip.asleep
    rig.show(noise(rig.size, 2))
    assert (rig.chip.asleep, rig.module.screen()) == (False, noise(rig.size, 2))


@pytest.mark.parametrize("name", DISPLAYS)
def test_a_display_that_starts_switched_off_never_lights(name):
    rig = Rig(name)
    lit = []
    rig.watch(lambda: lit.extend(chip.displaying() for chip in rig.module.chips))
    rig.start(power=False)
    rig.driver.refresh()
    assert set(lit) == {False}
    assert rig.module.faults == []


@pytest.mark.parametrize("name", DISPLAYS)
def test_closing_and_opening_leave_the_glass_as_it_is(name):
    rig = Rig(name).start()
    rig.driver.close()
    assert rig.header.claimed == set()
    driver = open_driver(rig.board, rig.config)
    assert rig.module.screen() == noise(rig.size)
    driver.start(Output(noise(rig.size, 2)))
    assert (rig.module.screen(), rig.module.faults) == (noise(rig.size, 2), [])


def test_the_clock_of_a_sed1520_runs_before_its_first_byte_and_after_its_last():
    rig = Rig("sed1520-6800")
    pwm, rates = rig.board.pwm(PwmChannel(0)), set()
    rig.watch(lambda: rates.add((pwm.hertz, pwm.duty)))
    rig.start()
    rig.show(noise(rig.size), power=False)
    rig.driver.close()
    assert rates == {(pwm.hertz, pwm.duty)} == {(2000, 0.5)}


@pytest.mark.parametrize(("name", "reset"), [("sed1520-6800", True), ("sed1520-8080", False)])
def test_a_sed1520_rests_deselected_with_its_bus_chosen_by_reset(name, reset):
    rig = Rig(name).start()
    wiring, levels = rig.config.connection, rig.header.levels
    assert (levels[wiring.cs1], levels[wiring.cs2]) == (True, True)
    assert (levels[wiring.reset], levels[wiring.e]) == (reset, not reset)
