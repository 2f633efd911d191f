"""Faults from the field, mended by the real repair policy on simulated time."""

import logging

import pytest

from benchmarks.faults import campaign
from benchmarks.faults_graphic import RIGS, registers
from lcd2mqtt.chips.driver import Output
from lcd2mqtt.chips.panel import Panel
from lcd2mqtt.devices.base import PwmChannel
from tests.bridge.chips.paged.rig import DISPLAYS, Rig, noise, picture

# Each chip's datasheet asks for a pulse on its reset pin after power-up, where one is wired.
RESET_THEMSELVES = ["uc1701-spi", *(name for name in DISPLAYS if name.endswith("-i2c"))]
NEED_THE_PIN = [name for name in DISPLAYS if name not in RESET_THEMSELVES]


class Kept(Rig):
    """A module in the care of a panel."""

    def __init__(self, name, **settings):
        super().__init__(name, **settings)
        self.frame = noise(self.size)
        self.panel = Panel(self.board, self.config)
        self.run(0.5)

    def run(self, seconds, **output):
        end = self.clock.monotonic() + seconds
        while (due := self.panel.update(Output(self.frame, **output))) < end:
            self.clock.sleep(due - self.clock.monotonic())
        self.clock.sleep(end - self.clock.monotonic())

    @property
    def right(self):
        return self.module.screen() == self.frame


@pytest.mark.parametrize("name", DISPLAYS)
def test_a_refresh_changes_nothing_that_can_be_seen_even_for_one_byte(name):
    rig = Rig(name).start(contrast=70)

    def look():
        analogue = ("volume", "ratio", "bias", "power", "contrast", "timing")
        return rig.module.screen(), [repr(getattr(rig.chip, key, None)) for key in analogue]

    before, resets, changes = look(), rig.chip.resets, []
    taken = rig.watch(lambda: changes.append(look() != before))
    rig.driver.probe()
    rig.driver.refresh()
    assert sum(is_data for is_data, *_ in taken) >= len(before[0].pages)
    assert (any(changes), rig.chip.resets, rig.module.faults) == (False, resets, [])


@pytest.mark.parametrize(
    ("name", "codes"),
    [
        ("st7565p-spi", range(256)),
        ("uc1701-spi", range(0xFB)),  # the rest are test modes
        ("sed1520-e1e2", [0x4F, 0x50, *range(0xA0, 0xC2), *range(0xDF, 0xF0)]),
        ("ssd1306-spi", range(256)),
        ("sh1106-spi", range(256)),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refresh_undoes_every_stray_command(name, codes):
    rig = Rig(name).start()
    before = registers(rig.chip)
    for code in codes:
        rig.command(code)
        rig.driver.refresh()
        assert (rig.module.screen(), registers(rig.chip)) == (noise(rig.size), before), hex(code)


@pytest.mark.parametrize("name", DISPLAYS)
def test_flipped_bits_are_mended_within_ten_seconds(name):
    kept = Kept(name)
    for chip in kept.module.chips:
        chip.ram[1][40] ^= 0x10
    assert not kept.right
    kept.run(9.5)
    assert kept.right


@pytest.mark.parametrize(("name", "select"), [("st7565p-6800", {}), ("sed1520-6800", {22: False})])
def test_a_stray_strobe_is_mended(name, select):
    kept = Kept(name)
    kept.header.drive({5: False} | select)  # the last command was AF, display on; this is AE
    kept.header.drive({17: True})
    kept.header.drive({17: False})
    assert not kept.right
    kept.run(9.5)
    assert kept.right


@pytest.mark.parametrize("name", RESET_THEMSELVES)
def test_a_module_that_lost_power_mends_itself(name):
    kept = Kept(name)
    kept.module.power_cycle()
    kept.run(9.5)
    assert (kept.right, kept.module.faults) == (True, [])


@pytest.mark.parametrize("name", NEED_THE_PIN)
def test_a_module_that_lost_power_and_still_listens_mends_itself(name):
    kept = Kept(name)
    kept.module.power_cycle()
    for chip in kept.module.chips:
        chip.awaits_reset = False
    kept.run(9.5)
    assert (kept.right, kept.module.faults) == (True, [])


@pytest.mark.parametrize("name", NEED_THE_PIN)
def test_a_module_that_only_its_reset_pin_can_mend_is_mended_by_power_off_and_on(name):
    kept = Kept(name)
    kept.module.power_cycle()
    kept.run(10)
    assert kept.module.screen() == picture(kept.size)
    kept.run(0.1, power=False)
    kept.run(0.1)
    assert (kept.right, kept.module.faults) == (True, [])


@pytest.mark.parametrize("name", ["ssd1306-i2c-reset", "ssd1309-spi", "sh1107-128x128-spi"])
def test_an_oled_board_that_is_slow_to_leave_its_reset_starts_right(name):
    rig = Rig(name)
    rig.chip.RESET_RECOVERY = 0.09
    assert (rig.start().module.screen(), rig.module.faults) == (noise(rig.size), [])


@pytest.mark.parametrize(
    ("name", "codes"), [("sh1106-i2c", (0xAD, 0x8A)), ("uc1701-spi", (0xFC, 1))]
)
def test_a_stopped_converter_or_a_test_mode_is_mended_by_power_off_and_on(name, codes):
    kept = Kept(name)
    kept.command(*codes)
    kept.module.faults.clear()
    assert not kept.right
    kept.run(0.1, power=False)
    kept.run(0.2)
    assert (kept.right, kept.module.faults) == (True, [])


def test_a_stopped_clock_is_started_again():
    kept = Kept("sed1520-6800")
    kept.board.pwm(PwmChannel(0)).set(50, 0)
    kept.run(9.5)
    assert kept.right


@pytest.mark.parametrize("name", ["ssd1306-i2c", "sh1106-i2c"])
def test_a_missing_acknowledge_at_any_command_byte_breaks_no_rule(name):
    kept = Kept(name)
    for count in range(60):
        kept.bus.nack_after = count
        while kept.bus.nack_after is not None:
            kept.run(0.5)
        kept.run(1.5)
        assert (kept.right, kept.module.faults) == (True, []), count
    assert kept.panel.health.bus_errors == 60


@pytest.mark.parametrize("name", ["ssd1306-i2c", "sh1106-i2c", "ssd1306-i2c-reset"])
def test_a_transfer_that_fails_in_mid_frame_is_mended_without_a_blink(name):
    kept = Kept(name)
    lit = set()
    kept.watch(lambda: lit.add(kept.chip.displaying()))
    kept.frame, kept.bus.nack_after = noise(kept.size, 2), 300
    kept.run(0.5)
    assert (kept.right, lit, kept.panel.health.bus_errors) == (True, {True}, 1)


@pytest.mark.parametrize("name", ["ssd1306-i2c", "sh1106-i2c", "ssd1306-i2c-reset"])
def test_an_unplugged_module_is_offline_logged_once_and_redrawn_on_return(name, caplog):
    kept = Kept(name)
    port = kept.bus.chips.pop(0x3C)
    kept.run(2)
    assert not kept.panel.health.online
    kept.run(60)
    assert [r.levelno for r in caplog.records].count(logging.ERROR) == 1
    kept.module.power_cycle()
    kept.bus.chips[0x3C] = port
    kept.run(1.5)
    assert (kept.right, kept.panel.health.online, kept.module.faults) == (True, True, [])


@pytest.mark.parametrize("name", RIGS)
def test_a_share_of_the_fault_campaign(name):
    results = list(campaign(name, 10))
    assert [result for result in results if not result.passed] == []
    assert any(result.seconds > 0 for result in results)
