"""The models judge the drivers, so they must object to what a chip would, and to nothing else."""

import threading
from dataclasses import replace

import pytest

from lcd2mqtt.chips.driver import Output
from lcd2mqtt.chips.panel import open_driver
from lcd2mqtt.common.clock import SystemClock
from lcd2mqtt.devices.base import PwmChannel
from lcd2mqtt.model.wiring import SpiConnection
from lcd2mqtt.simulator import SimulatedBoard, attach
from tests.bridge.chips.paged.rig import DATA, DISPLAYS, Rig, noise, picture

A0, E, CS1, RESET = 4, 17, 27, 23


@pytest.mark.parametrize(
    ("name", "codes", "rule"),
    [
        ("st7565p-spi", (0x27, 0x81, 63), "above the rated 12.0 V"),
        ("uc1701-spi", (0x27, 0x81, 63), "above the rated 11.5 V"),
        ("st7565p-spi", (0xF8, 1), "booster"),
        ("st7565p-spi", (0xFC,), "test command"),
        ("st7565p-spi", (0xAC,), "AC is not a command"),
        ("sed1520-6800", (0x50,), "50 is not a command"),
        ("ssd1306-i2c", (0x20, 0, 0xB1), "page-mode address"),
        ("ssd1306-i2c", (0x20, 3), "addressing mode of 3"),
        ("ssd1306-i2c", (0xA8, 3), "multiplex ratio below 16"),
        ("ssd1306-i2c", (0xAD,), "AD is not a command"),
        ("sh1106-i2c", (0xAD, 0x8B), "converter was switched while the display was on"),
        ("sh1106-i2c", (0x8D,), "8D is not a command"),
    ],
)
def test_a_forbidden_command_is_a_fault(name, codes, rule):
    rig = Rig(name).start()
    rig.command(*codes)
    (fault,) = rig.module.faults
    assert rule in fault


@pytest.mark.parametrize(
    ("name", "codes", "rule"),
    [
        ("st7565p-spi", (0x18, 0x04), "beyond the RAM"),
        ("sed1520-6800", (), "beyond the RAM"),
        ("ssd1306-i2c", (0x2F,), "while scrolling"),
        ("ssd1306-i2c", (0x81,), "in the middle of command 81"),
    ],
)
def test_misplaced_data_is_a_fault(name, codes, rule):
    rig = Rig(name).start()
    rig.command(*codes)
    rig.chip.take(True, 0xFF)
    (fault,) = rig.module.faults
    assert rule in fault


@pytest.mark.parametrize(
    ("name", "calls", "rule"),
    [
        ("sed1520-6800", [{CS1: False, E: True}], "changed during the strobe"),
        ("st7565p-6800", [{A0: True, E: True}], "changed during the strobe"),
        ("st7565p-6800", [{E: True}, {E: False, DATA[0]: False}], "as it was being taken"),
        ("st7565p-6800", [{RESET: False}, {RESET: True}], "pulse was too short"),
        ("st7565p-6800", [{RESET: False}, {E: True}, {E: False}], "during a reset"),
        ("sed1520-6800", [{RESET: False, CS1: False}, {E: True}, {E: False}], "the other bus"),
    ],
)
def test_a_broken_rule_of_the_parallel_bus_is_a_fault(name, calls, rule):
    rig = Rig(name).start()
    for levels in calls:
        rig.header.drive(levels)
    (fault,) = rig.module.faults
    assert rule in fault


@pytest.mark.parametrize("name", ["st7565p-spi", "sed1520-6800", "ssd1306-spi"])
def test_a_chip_that_was_never_reset_shows_nothing(name):
    rig = Rig(name)
    wiring = replace(rig.config.connection, reset=None)
    rig.header.drive({rig.config.connection.reset: True})
    open_driver(rig.board, replace(rig.config, connection=wiring)).start(Output(noise(rig.size)))
    assert rig.module.screen() == picture(rig.size)
    assert rig.module.faults == ["written to before the reset that must follow power-up"]


def test_a_bus_that_is_too_fast_is_a_fault():
    assert Rig("ssd1306-i2c", hertz=1_000_000).start().module.faults == [
        "the I2C clock was above 400 kHz"
    ]
    rig = Rig("sh1106-spi").start()
    rig.board.spi(0, 0, 8_000_000).write(b"\xe3")
    assert rig.module.faults == ["the SPI clock was too fast"]


def test_reading_an_oled_is_a_fault():
    rig = Rig("ssd1306-i2c")
    rig.board.i2c(1, 0x3C).read()
    assert rig.module.faults == ["a write-only chip was read"]


def test_a_sed1520_without_its_clock_is_blank_and_at_fault():
    rig = Rig("sed1520-6800").start()
    rig.board.pwm(PwmChannel(0)).set(2000, 0)
    assert rig.module.screen() == picture(rig.size)
    assert rig.module.faults == ["the display was on without its 2 kHz clock"]


@pytest.mark.parametrize("code", [0x2B, 0x2D, 0x2E])
def test_an_st7565p_shows_nothing_without_all_three_supply_circuits(code):
    rig = Rig("st7565p-spi").start()
    rig.command(code)
    assert rig.module.screen() == picture(rig.size)


@pytest.mark.parametrize("name", ["ssd1306-i2c", "sed1520-8080", "st7565p-spi"])
def test_years_of_uptime_bring_no_false_fault(name):
    rig = Rig(name, hertz=400_000)
    rig.clock.sleep(1e8)
    assert (rig.start().module.screen(), rig.module.faults) == (noise(rig.size), [])


def test_modules_on_the_real_clock_can_be_watched_from_another_thread():
    board = SimulatedBoard(SystemClock())
    board.bus(1).hertz = 400_000
    displays = [
        DISPLAYS["sed1520-6800"],
        DISPLAYS["ssd1306-i2c"],
        DISPLAYS["st7565p-spi"],
        replace(DISPLAYS["uc1701-spi"], connection=SpiConnection(0, 1, a0=14, reset=15)),
    ]
    modules = [attach(board, display) for display in displays]

    def draw(display):
        driver = open_driver(board, display)
        for seed in range(4):
            (driver.show if seed % 2 else driver.start)(Output(noise(display.size, seed)))

    threads = [threading.Thread(target=draw, args=(display,)) for display in displays]
    for thread in threads:
        thread.start()
    while any(thread.is_alive() for thread in threads):
        assert all(module.screen().pages and not module.faults for module in modules)
    for display, module in zip(displays, modules, strict=True):
        assert (module.screen(), module.faults) == (noise(display.size, 3), [])
