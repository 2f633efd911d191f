"""Matrix Orbital's modules and Adafruit's backpack, in the simulator and on a pseudo-terminal."""

import os
import platform
from contextlib import closing
from dataclasses import replace
from random import Random

import pytest

from benchmarks.faults_character import display_of
from lcd2mqtt.chips.driver import Output
from lcd2mqtt.chips.matrix_orbital.wear import MOST_AT_ONCE
from lcd2mqtt.chips.panel import Panel, open_driver
from lcd2mqtt.common.errors import ConfigError, DeviceError
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.content.commands import SetBacklight
from lcd2mqtt.devices.host import Host
from lcd2mqtt.devices.linux import LinuxBoard
from lcd2mqtt.keys.contacts import GestureKind
from lcd2mqtt.keys.reader import sources
from lcd2mqtt.model.frames import CharacterFrame
from lcd2mqtt.runtime.display import Display
from lcd2mqtt.setup.pattern import pattern
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock, attach
from lcd2mqtt.simulator.matrix_orbital import SerialModule
from tests.support.lcdproc import Lcdd, Terminal

RED, BLUE = (255, 0, 0), (0, 0, 255)


def serial(module="matrix-orbital", device="/dev/ttyUSB0", **settings):
    return display_of({"type": "serial", "device": str(device)}, module=module, **settings)


def simulated(display):
    board = SimulatedBoard(SimulatedClock())
    return board, attach(board, display)


@pytest.fixture
def terminal(tmp_path):
    terminal = Terminal(tmp_path / "usb-lcd")
    yield terminal
    terminal.unplug()


@pytest.mark.skipif(platform.machine().startswith("arm"), reason="LCDd is built for the host")
def test_the_model_shows_what_lcdproc_draws(tmp_path, terminal):
    module = SerialModule(serial())
    with Lcdd(tmp_path, terminal.link) as server, server.connect() as client:
        client.sendall(
            b"hello\nscreen_add s\nwidget_add s t string\nwidget_add s b hbar\n"
            b"widget_set s b 1 2 13\nwidget_set s t 15 4 Corner\n"
        )
        terminal.feed(module.receive, lambda: module.screen().cells.endswith(b"Corner"))
    frame = module.screen()
    assert frame.cells[20:22] == b"\xff\xff"
    assert frame.glyphs[frame.cells[22]][1] == 0b11100
    assert module.faults == []


def test_it_returns_after_being_unplugged(terminal):
    display, clock = serial(device=terminal.link), SimulatedClock()
    output = Output(pattern(display))
    with closing(Panel(LinuxBoard(Host(clock=clock)), display)) as panel:
        for _ in range(2):
            module = SerialModule(display)
            due = panel.update(output)
            terminal.feed(module.receive, lambda shown=module: shown.screen() == output.frame)
            assert (panel.health.online, module.faults) == (True, [])
            terminal.unplug()
            while panel.health.online:
                clock.sleep(due - clock.monotonic())
                due = panel.update(output)
            assert "no such device" in panel.health.error or "unplugged" in panel.health.error
            terminal.plug_in()
            clock.sleep(1)


def test_a_port_that_cannot_be_used_says_why(tmp_path, terminal):
    board = LinuxBoard()
    (tmp_path / "file").touch()
    with closing(open_driver(board, serial(device=terminal.link))):
        for device, cause in (
            (terminal.link, "another program is using it"),
            (tmp_path / "file", "not a serial port"),
            (tmp_path / "absent", "no such device; plug the module in"),
        ):
            with pytest.raises(DeviceError, match=cause):
                open_driver(board, serial(device=device))


def test_letters_are_key_presses(terminal):
    display = serial(device=terminal.link, key_letters={"up": "b", "select": "E"})
    ((open_keys, decoder),) = sources(LinuxBoard(), display)
    with closing(open_keys()) as keys:
        os.write(terminal.fd, b"BBbZE")
        made = [gesture for edge in keys.wait(5) for gesture in decoder.take(edge)]
    made += decoder.until(decoder.due)
    presses = [each.key for each in made if each.kind is GestureKind.SINGLE_PRESS]
    assert presses == ["up", "up", "select"]


def test_light_contrast_and_power_reach_the_module_and_fe_is_never_text():
    display = serial("adafruit-usb", size="16x2")
    board, module = simulated(display)
    panel, output = Panel(board, display), Output(CharacterFrame(16, 2, b"\xfeX" * 16))
    panel.update(replace(output, color=RED, contrast=100, backlight=0.5))
    assert (module.screen().cells, module.color) == (b"?X" * 16, RED)
    assert (round(module.backlight, 2), module.settings["contrast"]) == (0.22, b"\xff")
    panel.update(replace(output, color=BLUE, backlight=0.0, power=False))
    assert (module.screen().cells, module.backlight, module.faults) == (b" " * 32, 0, [])


def test_nothing_that_is_published_wears_out_the_eeprom():
    display = serial("adafruit-usb", size="16x2")
    board, module = simulated(display)
    random, frame = Random(1), pattern(display)
    for _ in range(288):  # a day, with a loose plug
        panel = Panel(board, display)
        for _ in range(10):
            level, color = random.random(), random.choice((RED, BLUE))
            panel.update(Output(frame, level, True, random.randrange(101), color))
            board.clock.sleep(30)
    assert module.screen() == frame
    assert 48 < max(module.eeprom_writes.values()) <= MOST_AT_ONCE + 49


def test_a_fade_is_one_write_and_repairs_are_none():
    config = serial("adafruit-usb", size="16x2")
    board, module = simulated(config)
    display = Display(Capabilities.of(config), board)
    display.draw()
    before = module.eeprom_writes.copy()
    display.apply(SetBacklight(True, 100, transition=5))
    while board.clock.monotonic() < 100:
        board.clock.sleep(display.draw() - board.clock.monotonic())
    assert module.eeprom_writes - before == {"brightness": 1}


def test_each_module_offers_what_it_has():
    orbital, adafruit = serial(), serial("adafruit-usb")
    assert (orbital.connection.baud, adafruit.connection.baud) == (19200, 9600)
    assert (orbital.colored, adafruit.colored) == (False, True)
    assert (len(orbital.real_keys), adafruit.real_keys, serial(keys=False).real_keys) == (6, (), ())
    with pytest.raises(ConfigError, match="expected a path such as"):
        serial(device="COM3")
