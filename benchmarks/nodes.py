"""Displays on ESPHome's real firmware, built for Linux: `python -m benchmarks.nodes`."""

import json
import signal
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from random import Random
from statistics import median
from typing import Any
from unittest.mock import patch

from lcd2mqtt.chips.driver import Output
from lcd2mqtt.chips.panel import Panel
from lcd2mqtt.config import parse_config
from lcd2mqtt.devices.linux import LinuxBoard
from lcd2mqtt.devices.nodes import connection, with_nodes
from lcd2mqtt.model.frames import CharacterFrame, Frame, PixelFrame
from scripts.toolbox import tools
from scripts.toolbox.environments import prepare
from tests.support.bridge import DESK, LCD2MQTT, BridgeProcess
from tests.support.client import Client
from tests.support.mosquitto import Mosquitto
from tests.support.node import Node, firmware
from tests.support.offline import go_offline
from tests.support.process import eventually

_OLED = {"module": "ssd1306", "connection": {"type": "i2c"}}
_OWN_DRIVER = """
display:
  - platform: lcd_pcf8574
    id: own
    dimensions: 20x4
    address: 0x3F
    update_interval: never
    lambda: it.print(std::string(80, 'a' + random_uint32() % 26).c_str());
"""
_OWN_ACTION = (
    "    - action: lcd2mqtt_hello",
    """    - action: draw
      then:
        - component.update: own
        - api.respond: {}
    - action: lcd2mqtt_hello""",
)


def _on(node: str, keys: dict[str, Any]) -> dict[str, Any]:
    return keys | {"connection": {"type": keys["connection"]["type"], "node": node}}


def _text(letter: int, last: bytes = b"") -> Frame:
    return CharacterFrame(20, 4, bytes([65 + letter % 26]) * (80 - len(last)) + last)


@contextmanager
def _panel(node: Node, keys: dict[str, Any]) -> Iterator[tuple[Panel, list[float]]]:
    """Yield a panel on the node, and a list that collects the time of each call."""
    calls: list[float] = []
    really = connection.Node.call

    def call(*arguments: Any) -> str:
        calls.append(time.monotonic())
        return really(*arguments)

    node.plug_in(keys)
    config = parse_config({"nodes": {"n": node.config}, "displays": {"d": _on("n", keys)}}, Path())
    with (
        patch.object(connection.Node, "call", call),
        with_nodes(LinuxBoard(), config.nodes) as board,
    ):
        yield Panel(board, config.displays[0]), calls


def _cost(panel: Panel, calls: list[float], frame: Callable[[int], Frame]) -> tuple[float, float]:
    """Return the median milliseconds and calls of a change."""
    costs = []
    for number in range(22):
        start, before = time.monotonic(), len(calls)
        panel.update(Output(frame(number)))
        costs.append(((time.monotonic() - start) * 1000, len(calls) - before))
    return median(ms for ms, _ in costs[1:]), median(count for _, count in costs[1:])


def _frames(folder: Path) -> Iterator[str]:
    node = Node(folder / "lcd", firmware(_OWN_ACTION, more=_OWN_DRIVER))
    node.plug_in(DESK | {"connection": {"type": "pcf8574", "address": "0x3F"}})
    with node, _panel(node, DESK) as (panel, calls):

        def took(action: str) -> float:
            start = time.monotonic()
            node.ask(action)
            return (time.monotonic() - start) * 1000

        own = median(took("draw") for _ in range(21)) - median(
            took("lcd2mqtt_hello") for _ in range(21)
        )
        ms, count = _cost(panel, calls, _text)
        yield f"a full 20x4: {ms:.1f} ms in {count:.0f} call(s)"
        yield f"the same by lcd_pcf8574: {own:.1f} ms, {own / ms:.1f} times as long"
        ms, count = _cost(panel, calls, lambda n: _text(0, b"%d" % (n % 10)))
        yield f"one digit: {ms:.1f} ms in {count:.0f} call(s)"
        start, before = time.monotonic(), len(calls)
        while (now := time.monotonic()) < start + 38:
            time.sleep(max(panel.update(Output(_text(0, b"1"))) - now, 0))
        yield f"idle: {(len(calls) - before) / (time.monotonic() - start):.2f} calls a second"
    fast = firmware(('lcd2mqtt_hertz: "100000"', 'lcd2mqtt_hertz: "400000"'))
    with Node(folder / "oled", fast, 400_000) as node, _panel(node, _OLED) as (panel, calls):
        ms, count = _cost(panel, calls, lambda n: PixelFrame(128, 64, Random(n).randbytes(1024)))
        yield f"a full 128x64 OLED at 400 kHz: {ms:.1f} ms in {count:.0f} call(s)"


def _many(folder: Path, count: int) -> Iterator[str]:
    with ExitStack() as stack:
        broker = stack.enter_context(Mosquitto(folder))
        client = stack.enter_context(Client(broker))
        nodes = {
            f"n{n}": stack.enter_context(Node(folder / f"n{n}", firmware())) for n in range(count)
        }
        glasses = [node.plug_in(DESK) for node in nodes.values()]
        data = {
            "mqtt": {"host": broker.host, "port": broker.port},
            "bridge": {"id": "hall"},
            "nodes": {name: node.config for name, node in nodes.items()},
            "displays": {name: _on(name, DESK) for name in nodes},
        }
        (folder / "lcd2mqtt.yaml").write_text(json.dumps(data))
        bridge = stack.enter_context(BridgeProcess(folder, [*LCD2MQTT, "run"]))
        for name in nodes:
            client.wait_for(f"lcd2mqtt/hall/{name}/status", "online")
        assert bridge.process
        tasks = list(Path(f"/proc/{bridge.process.pid}/task").glob("*/schedstat"))
        before = sum(int(task.read_text().split()[0]) for task in tasks)
        time.sleep(19)
        used = sum(int(task.read_text().split()[0]) for task in tasks) - before
        status = Path(f"/proc/{bridge.process.pid}/status").read_text()
        megabytes = int(status.split("VmRSS:")[1].split()[0]) / 1000
        load = f"{used / 19e7:.2f}% of a core"
        yield f"{count} node(s): {len(tasks)} threads, {megabytes:.0f} MB, {load}"
        node, (module, text) = nodes["n0"], glasses[0]
        for fault in ("reboot", "freeze") if count == 1 else ():
            assert node.process
            node.kill() if fault == "reboot" else node.process.send_signal(signal.SIGSTOP)
            time.sleep(9)
            module.power_cycle()
            start = time.monotonic()
            node.start() if fault == "reboot" else node.process.send_signal(signal.SIGCONT)
            eventually(lambda: "N0" in text(), "the screen")
            yield f"right again after a {fault}: {time.monotonic() - start:.1f} s"


if __name__ == "__main__":
    prepare("esphome")
    tools.mosquitto()
    go_offline()
    with tempfile.TemporaryDirectory() as scratch:
        for part in (
            _frames(Path(scratch)),
            *(_many(Path(scratch) / str(n), n) for n in (1, 5, 20)),
        ):
            for result in part:
                print(result, flush=True)
