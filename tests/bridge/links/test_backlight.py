import pytest

from lcd2mqtt.chips.driver import Output
from lcd2mqtt.chips.panel import Panel
from lcd2mqtt.devices.base import PwmChannel
from lcd2mqtt.model.wiring import GpioBacklight, PwmBacklight
from tests.bridge.chips.paged.rig import Rig, noise

PIN, CHANNEL = 26, PwmChannel(1)
BACKLIGHTS = [
    GpioBacklight(PIN),
    GpioBacklight(PIN, active_low=True),
    PwmBacklight(CHANNEL),
    PwmBacklight(CHANNEL, active_low=True),
]


def lit(rig, panel, level, seed=1):
    panel.update(Output(noise(rig.size, seed), backlight=level))
    return rig.module.backlight


@pytest.mark.parametrize("backlight", BACKLIGHTS, ids=repr)
def test_a_backlight_goes_on_and_off(backlight):
    rig = Rig("st7565p-spi", backlight=backlight)
    panel = Panel(rig.board, rig.config)
    assert [lit(rig, panel, level) for level in (1, 0, 1)] == [1, 0, 1]


@pytest.mark.parametrize(("active_low", "level"), [(False, True), (True, False)])
def test_a_switch_is_fully_on_at_any_brightness(active_low, level):
    rig = Rig("st7565p-spi", backlight=GpioBacklight(PIN, active_low))
    assert lit(rig, Panel(rig.board, rig.config), 1 / 255) == 1
    assert rig.header.levels[PIN] is level


def test_every_brightness_gives_light_and_half_looks_like_half():
    rig = Rig("st7565p-spi", backlight=PwmBacklight(CHANNEL, hertz=2500))
    panel = Panel(rig.board, rig.config)
    duties = [lit(rig, panel, step / 255) for step in range(1, 256)]
    assert duties == sorted(duties)
    assert (duties[0], duties[127], duties[-1]) == (0.002, pytest.approx(0.22, abs=0.01), 1)
    assert rig.board.pwm(PwmChannel(1)).hertz == 2500


@pytest.mark.parametrize("level", [0, 1])
@pytest.mark.parametrize("backlight", BACKLIGHTS, ids=repr)
def test_new_text_a_repair_and_a_restart_never_blink_the_light(backlight, level):
    rig = Rig("st7565p-spi", backlight=backlight)
    panel = Panel(rig.board, rig.config)
    seen = {lit(rig, panel, level)}
    rig.header.listen(frozenset(range(28)), lambda *_: seen.add(rig.module.backlight))
    seen.add(lit(rig, panel, level, seed=2))
    rig.clock.sleep(10)
    seen.add(lit(rig, panel, level, seed=2))
    panel.close()
    seen.add(rig.module.backlight)
    seen.add(lit(rig, Panel(rig.board, rig.config), level))
    assert seen == {level}


@pytest.mark.parametrize(("name", "light"), [("st7565p-spi", 1), ("ssd1306-i2c", 0)])
def test_with_no_switch_a_backlight_is_always_lit_and_an_oled_has_none(name, light):
    rig = Rig(name)
    assert lit(rig, Panel(rig.board, rig.config), 0) == light
