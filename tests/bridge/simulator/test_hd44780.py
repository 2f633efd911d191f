import threading

import pytest

from benchmarks.faults_character import GPIO_4, NATIVE, PCF8574, display_of
from benchmarks.peers import luma, rplcd
from lcd2mqtt.chips.driver import Output
from lcd2mqtt.chips.hd44780 import instructions as hd44780
from lcd2mqtt.chips.panel import Panel
from lcd2mqtt.common.clock import SystemClock
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.simulator import SimulatedBoard, attach
from lcd2mqtt.simulator.hd44780.chip import TYPICAL_HERTZ, Hd44780Chip
from lcd2mqtt.simulator.hd44780.ports import ParallelPins
from tests.bridge.chips.hd44780.rig import Rig

BUSY = ["written while busy"]


@pytest.mark.parametrize(
    ("peer", "link", "size"),
    [
        (rplcd, "pcf8574", "20x4"),
        (rplcd, "pcf8574", "16x4"),
        (rplcd, "pcf8574", "40x2"),
        (rplcd, "mcp23008", "16x2"),
        (luma, "pcf8574", "20x4"),
        (luma, "pcf8574", "16x2"),
    ],
)
def test_it_reads_other_drivers(peer, link, size):
    rig = Rig(link, size=size)
    rig.chip.hertz = TYPICAL_HERTZ
    rig.clock.sleep(0.05)
    columns, rows = rig.size
    with peer(rig.board, rig.config) as show:
        for word in ("first", "Second"):
            lines = [f"{word} {row}".ljust(columns - 1, ".") + "#" for row in range(rows)]
            show(lines)
            assert rig.module.screen() == rig.frame("".join(lines).encode())
    assert rig.module.faults == []
    assert rig.module.backlight == 1


def test_it_catches_a_wait_that_is_too_short_for_a_slow_chip():
    rig = Rig()
    with luma(rig.board, rig.config):
        assert rig.module.faults[:1] == BUSY


@pytest.mark.parametrize(
    ("link", "target", "value"),
    [
        ("pcf8574", (hd44780, "HOME_SECONDS"), 0.001),
        ("i2c", (hd44780, "HOME_SECONDS"), 0.001),
        ("gpio8", (hd44780, "POWER_UP_SECONDS"), 0.0),
        ("gpio4", ("lcd2mqtt.chips.hd44780.links.gpio.INSTRUCTION_SECONDS",), 45e-6),
    ],
)
def test_it_catches_our_driver_skipping_a_wait(link, target, value, monkeypatch):
    monkeypatch.setattr(*target, value)
    rig = Rig(link)
    assert rig.show(rig.noise()).module.faults[:1] == BUSY


@pytest.mark.parametrize("link", [PCF8574, NATIVE])
def test_an_unpaced_burst_loses_characters_at_400_khz(link):
    rig = Rig({**link, "hertz": 100_000}, hertz=400_000)
    assert not rig.show(rig.noise()).is_right()
    assert rig.module.faults[:1] == BUSY


def drive(*steps):
    """Write an A to a chip in 8-bit mode, as steps of nanoseconds, RS, E and data."""
    faults = []
    chip = Hd44780Chip(faults, at=-1.0)
    pins = ParallelPins(chip)
    for nanoseconds, rs, e, data in steps:
        pins.set(bool(rs), False, bool(e), data, nanoseconds * 1e-9)
    return faults, bytes(chip.ddram).strip()


def test_a_write_that_just_meets_every_time_is_taken():
    steps = (0, 1, 0, 0), (61, 1, 1, 0), (316, 1, 1, 65), (512, 1, 0, 65)
    assert drive(*steps) == ([], b"A")


@pytest.mark.parametrize(
    ("steps", "rule"),
    [
        ([(0, 1, 1, 65), (900, 1, 0, 65)], "RS or R/W had not settled when E rose"),
        ([(0, 1, 0, 65), (50, 1, 1, 65), (900, 1, 0, 65)], "RS or R/W had not settled when E rose"),
        ([(0, 1, 0, 65), (99, 1, 1, 65), (900, 0, 0, 65)], "RS or R/W changed before E had fallen"),
        ([(0, 1, 0, 65), (99, 1, 1, 65), (400, 1, 0, 65)], "E was high too briefly"),
        ([(0, 1, 0, 65), (99, 1, 1, 65), (900, 1, 0, 66)], "the data was not steady as E fell"),
        (
            [(0, 1, 0, 0), (99, 1, 1, 0), (800, 1, 1, 65), (900, 1, 0, 65)],
            "the data was not steady as E fell",
        ),
    ],
)
def test_a_write_that_breaks_a_rule_is_reported_and_lost(steps, rule):
    assert drive(*steps) == ([rule], b"")


@pytest.mark.parametrize(("again", "rule"), [(1000, "E rose again too soon"), (60_000, BUSY[0])])
def test_a_second_write_too_soon_is_lost(again, rule):
    first = (0, 1, 0, 65), (99, 1, 1, 65), (600, 1, 0, 65)
    assert drive(*first, (again, 1, 1, 66), (again + 5000, 1, 0, 66)) == ([rule], b"A")


@pytest.mark.parametrize(
    ("commands", "shown"),
    [
        ([0x18], b"bc"),
        ([0x1C], b" abc"),
        ([0x1C, 0x02], b"abc"),
        ([0x81, 0x0E], b"a_c"),
        ([0x82, 0x10, 0x0D], b"a\xffc"),
        ([0x08], b""),
        ([0x01], b""),
    ],
)
def test_commands_show_on_the_glass(commands, shown):
    rig = Rig("i2c", size="16x2")
    rig.show(rig.frame(b"abc"))
    for command in commands:
        rig.chip.command(command)
    assert rig.module.screen() == rig.frame(shown)


def test_an_address_outside_display_ram_is_reported():
    rig = Rig("i2c")
    rig.show(rig.frame()).chip.command(0x80 | 0x28)
    assert rig.module.faults == ["display RAM has no address 0x28"]


def test_a_native_module_reports_misuse():
    rig = Rig("i2c")
    device = rig.show(rig.frame()).board.i2c(1, 0x3C)
    device.write([b"\x00\x28", b"\x01"])
    with pytest.raises(DeviceError):
        device.read()
    assert rig.module.faults == [
        "the bus must be set to eight bits on I2C",
        "0x01 is not a control byte",
        "read, but it can only be written",
    ]


def test_an_mcp23008_steps_through_its_registers_until_told_not_to():
    device = Rig("mcp23008").board.i2c(1, 0x20)
    device.write([bytes((0x01, 1, 2))])
    assert device.read(b"\x02") == 2
    device.write([b"\x05\x20", bytes((0x01, 3, 4))])
    assert (device.read(b"\x01"), device.read(b"\x02")) == (4, 2)


@pytest.mark.parametrize("link", [PCF8574, NATIVE, GPIO_4])
def test_on_the_real_clock_it_finds_no_fault_while_another_thread_looks(link):
    board, display = SimulatedBoard(SystemClock()), display_of(link)
    module, panel = attach(board, display), Panel(board, display)
    frames = [Rig().noise(seed) for seed in range(3)]
    worker = threading.Thread(target=lambda: [panel.update(Output(frame)) for frame in frames])
    worker.start()
    while worker.is_alive():
        assert len(module.screen().cells) == 80
        worker.join(0.001)
    assert module.screen() == frames[-1]
    assert module.faults == []
