import io
import os
import re
import shlex
import subprocess
import sys
from importlib.util import find_spec

import pytest
from rich.console import Console

from lcd2mqtt.chips import MODULES
from lcd2mqtt.cli.simulation import Simulation
from lcd2mqtt.cli.viewer import screenfuls
from lcd2mqtt.config import parse_config
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.demo.displays import DISPLAYS, SCREENS
from lcd2mqtt.runtime.display import Display
from tests.support.bridge import LCD2MQTT, BridgeProcess

PART_NUMBERS = [module.name for module in MODULES if module.manufacturer]


def test_without_a_terminal_each_frame_stands_under_its_part_number():
    pytest.importorskip("amqtt", reason="the demo extra is not installed")
    result = subprocess.run(
        [sys.executable, "-m", "lcd2mqtt", "demo", "--seconds", "2"],
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    assert set(re.findall(r"^(\S+)\n╭", result.stdout, re.MULTILINE)) == {*PART_NUMBERS, "screen"}
    assert "\x1b" not in result.stdout
    assert result.stderr == ""


@pytest.mark.skipif(not find_spec("amqtt"), reason="the demo extra is not installed")
def test_the_printed_lines_work_with_nothing_else_installed(tmp_path):
    with BridgeProcess(tmp_path, [*LCD2MQTT, "demo", "--json"], env={"PATH": os.devnull}) as demo:
        demo.wait_for("door", lambda glass: re.search(r"\d\d:\d\d", glass.text))
        lines = [line for line in demo.log.splitlines() if " -t " in line]
        assert len(lines) == 2
        for line in lines:
            subprocess.run(shlex.split(line), check=True, capture_output=True)
        demo.wait_for("kitchen", "Grüße! 21°C")
        assert (demo.faults, demo.stop()) == ([], 0)


def test_on_another_broker_every_module_gets_the_pages(tmp_path, broker, client):
    command = [*LCD2MQTT, "demo", "--json", "--broker", f"{broker.host}:{broker.port}"]
    with BridgeProcess(tmp_path, command):
        for name in DISPLAYS | SCREENS:
            client.wait_for(f"lcd2mqtt/demo/{name}/state", lambda m: len(m.json["pages"]) == 5)
        assert client.messages("lcd2mqtt/demo/+/error") == []


@pytest.mark.parametrize(("width", "height", "count"), [(80, 24, 2), (80, 50, 1), (140, 36, 1)])
def test_the_live_view_fits_the_terminal(tmp_path, width, height, count):
    config = parse_config({"displays": DISPLAYS}, tmp_path)
    simulation = Simulation(config)
    for each in config.displays:
        display = Display(Capabilities.of(each), simulation.board)
        display.draw()
        simulation.look(display)
    console = Console(file=io.StringIO(), width=width, height=height)
    screens = screenfuls(console, simulation.observations(), ["one", "two", "three"])
    assert len(screens) == count
    assert all(len(console.render_lines(screen, pad=False)) <= height for screen in screens)
    console.print(*screens)
    assert all(name in console.file.getvalue() for name in PART_NUMBERS)


def test_its_spare_modules_can_be_found(tmp_path, broker, client):
    command = [*LCD2MQTT, "demo", "--broker", f"{broker.host}:{broker.port}", "--json", "--spares"]
    with BridgeProcess(tmp_path, command):
        client.wait_for("lcd2mqtt/demo/status", "online")
        client.publish("lcd2mqtt/demo/setup", {"id": 1, "do": "scan"})
        found = client.wait_for("lcd2mqtt/demo/reply").json["found"]
    assert [each["address"] for each in found if each["used_by"] is None] == [0x27, 0x3C]


def test_its_menu_does_what_is_chosen(broker, client, tmp_path):
    command = [*LCD2MQTT, "demo", "--broker", f"{broker.host}:{broker.port}", "--json"]
    with BridgeProcess(tmp_path, command) as demo:
        client.wait_for("lcd2mqtt/demo/rack/page/+/set")
        client.publish("lcd2mqtt/demo/rack/press", "select")
        demo.wait_for("rack", ">Lamp             On")
        client.publish("lcd2mqtt/demo/rack/press", "select")
        demo.wait_for("rack", ">Lamp            Off")
