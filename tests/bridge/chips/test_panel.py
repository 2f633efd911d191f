import logging
import math

import pytest

from lcd2mqtt.chips.panel import Health
from tests.bridge.chips.hd44780.rig import Rig


@pytest.fixture
def log(caplog):
    caplog.set_level(logging.INFO, "lcd2mqtt")
    return lambda: [record.levelname for record in caplog.records]


@pytest.mark.parametrize("link", ["pcf8574", "mcp23008", "i2c"])
def test_an_idle_module_that_is_unplugged_is_missed_logged_once_and_redrawn(link, log):
    rig = Rig(link)
    rig.show(rig.noise())
    chips = dict(rig.bus.chips)
    rig.bus.chips.clear()
    rig.wait(2)
    assert not rig.panel.health.online
    assert "nothing answers at 0x" in rig.panel.health.error
    rig.show(rig.noise(2)).wait(600)
    rig.module.power_cycle()
    rig.bus.chips.update(chips)
    rig.wait(2)
    assert rig.is_right()
    assert rig.panel.health == Health(online=True, bus_errors=1, repairs=1)
    assert log() == ["WARNING", "ERROR", "INFO"]


def test_a_module_that_is_missing_at_start_is_drawn_when_it_comes(log):
    rig = Rig()
    chip = rig.bus.chips.pop(0x27)
    rig.show(rig.noise()).wait(60)
    assert not rig.panel.health.online
    rig.bus.chips[0x27] = chip
    rig.wait(2)
    assert rig.is_right()
    assert rig.panel.health == Health(online=True)
    assert log() == ["ERROR", "INFO"]


def test_new_frames_do_not_hammer_a_missing_module():
    rig = Rig()
    rig.bus.chips.clear()
    for seed in range(50):
        rig.show(rig.noise(seed))
    assert rig.bus.traffic.transfers == 1


def test_single_failed_transfers_are_counted_but_never_go_offline(log):
    rig = Rig()
    rig.show(rig.noise())
    for seed in range(2, 7):
        rig.bus.nack_after = 3
        assert rig.show(rig.noise(seed)).panel.health.online
        rig.wait(5)
    assert rig.panel.health == Health(online=True, bus_errors=5, repairs=5)
    assert log() == ["WARNING"]


def test_a_failed_transfer_during_upkeep_cannot_be_seen():
    rig = Rig()
    stills = rig.show(rig.noise()).film()
    rig.bus.nack_after = 0
    rig.wait(3)
    assert rig.panel.health.bus_errors == 1
    assert set(stills) == {rig.noise()}


def test_repairs_are_counted_and_logged_again_only_after_a_quiet_hour(log):
    rig = Rig()
    rig.show(rig.noise())
    for _ in range(5):
        rig.module.power_cycle()
        rig.wait(3)
    assert (rig.panel.health.repairs, log()) == (5, ["WARNING"])
    rig.clock.sleep(3700)
    rig.module.power_cycle()
    rig.wait(3)
    assert log() == ["WARNING", "WARNING"]


@pytest.mark.parametrize(("link", "wakes"), [("pcf8574", 60), ("gpio4", 10)])
def test_it_wakes_only_to_probe_where_it_can_and_to_refresh(link, wakes):
    rig = Rig(link)
    assert rig.show(rig.frame()).wait(96) == wakes


@pytest.mark.parametrize("link", ["pcf8574", "gpio4"])
@pytest.mark.parametrize("interval", [2, 7, 60])
def test_the_repair_interval_is_a_setting(link, interval):
    rig = Rig(link, repair_interval=interval)
    rig.show(rig.frame(b"a"))
    for _ in range(3):
        rig.chip.ddram[0] ^= 1
        rig.wait(interval / 3)
        assert not rig.is_right()
        rig.wait(interval * 2 / 3)
        assert rig.is_right()


def test_a_refresh_that_is_nearly_due_follows_a_new_frame_at_once():
    rig = Rig()
    rig.show(rig.frame(b"a")).wait(9)
    rig.chip.ddram[5] ^= 1
    assert not rig.show(rig.frame(b"a")).is_right()
    rig.show(rig.frame(b"a" * 79 + b"b")).wait(0.01)
    assert rig.is_right()


def test_with_repair_off_nothing_is_ever_due_but_power_still_mends():
    rig = Rig(repair_interval=False)
    assert rig.show(rig.noise()).due == math.inf
    rig.module.power_cycle()
    assert rig.show(rig.noise(), power=False).show(rig.noise()).is_right()


def test_closing_leaves_the_glass_and_the_light_and_frees_the_lines():
    rig = Rig("gpio4", backlight={"gpio": 26})
    rig.show(rig.noise()).panel.close()
    assert rig.is_right()
    assert (rig.module.backlight, rig.header.claimed) == (1, set())
