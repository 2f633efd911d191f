"""Screens on ESPHome's real firmware, built for Linux: `python -m benchmarks.screens`."""

import io
import json
import signal
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

from PIL import Image

from lcd2mqtt.chips.screen.pictures import picture_of
from lcd2mqtt.config.display import parse_display
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.devices.screens.coding import pieces
from lcd2mqtt.devices.screens.pixels import changes
from lcd2mqtt.layout import Layout
from lcd2mqtt.layout.views import View
from lcd2mqtt.schema.page import parse_page
from scripts.draw_gallery import NOW, pages
from scripts.toolbox import tools
from tests.support.bridge import LCD2MQTT, BridgeProcess
from tests.support.client import Client
from tests.support.mosquitto import Mosquitto
from tests.support.node.screen import ScreenNode, firmware
from tests.support.offline import go_offline

_ROWS, _LETTERS = 2, 1960  # the package's defaults
_ENVELOPE = 45  # at most this many bytes of a message are not its rectangle
_TOPIC = "lcd2mqtt/hall/{}/page/home/set"


def _on(node: str) -> dict[str, Any]:
    return {"module": "screen", "connection": {"type": "esphome", "node": node}}


def _home(tenths: int) -> dict[str, Any]:
    rooms = {"Living room": f"{20 + tenths / 10:.1f}", "Bedroom": "18.2", "Garden": "7.4"}
    items = [
        {"label": k, "value": v, "unit": "°C", "icon": "thermometer"} for k, v in rooms.items()
    ]
    return {"blocks": [*items, {"type": "gauge", "label": "Battery", "number": 78, "unit": "%"}]}


def _picture(view: View) -> Image.Image:
    surface = Capabilities.of(parse_display("d", _on("n"))).surface
    return picture_of(Layout(surface).draw(view, 0, NOW).frame)


def _cost(picture: Image.Image, before: Image.Image | None = None) -> tuple[int, int, int, int]:
    """Return the bytes sent, the bytes of a PNG, the messages, and the longest one's bytes."""
    boxes = changes(picture, before)
    sent = [piece for box in boxes for piece in pieces(picture, box, _ROWS, _LETTERS)]
    sizes = [len(piece.data) + _ENVELOPE for piece in sent] + [_ENVELOPE]
    picture.save(png := io.BytesIO(), "PNG")
    return sum(sizes), png.tell(), len(sizes), max(sizes)


def sizes() -> None:
    """Print what travels for 320x240 pages, beside a PNG of each."""
    first, second = (_picture(parse_page("home", _home(n)).view) for n in (15, 16))
    line = "{}: {} bytes; PNG {}; {} messages, the longest {} bytes"
    print(line.format("a full page", *_cost(first)))
    print(line.format("one changed number", *_cost(second, first)))
    costs = [_cost(_picture(view)) for view in pages()]
    shares = sorted(sent / png for sent, png, _, _ in costs)
    print(
        f"the gallery's {len(costs)} pages: {shares[0]:.0%} to {shares[-1]:.0%} of their PNG, "
        f"median {median(shares):.0%}; the longest message {max(each[3] for each in costs)} bytes"
    )


def _seconds_to_frame(node: ScreenNode, act: Callable[[], object]) -> float:
    before, start = len(node.updates()), time.monotonic()
    act()
    while len(node.updates()) == before:
        if time.monotonic() > start + 20:
            raise TimeoutError("the node got no frame")
        time.sleep(0.001)
    return time.monotonic() - start


def times(folder: Path) -> None:
    """Print the times from a publish, or a reboot, to the node's frame."""
    with (
        Mosquitto(folder) as broker,
        Client(broker) as client,
        ScreenNode(folder / "a") as node,
        ScreenNode(folder / "b") as other,
    ):
        config = {
            "mqtt": {"host": broker.host, "port": broker.port},
            "bridge": {"id": "hall"},
            "nodes": {"a": node.config, "b": other.config},
            "displays": {"a": _on("a"), "b": _on("b")},
        }
        (folder / "lcd2mqtt.yaml").write_text(json.dumps(config))

        def numbers(subject: str, *also: str) -> None:
            took = []
            for tenths in range(1, 41):
                time.sleep(0.1)
                for name in also:
                    client.publish(_TOPIC.format(name), _home(tenths))
                send = partial(client.publish, _TOPIC.format("a"), _home(tenths))
                took.append(_seconds_to_frame(node, send) * 1000)
            print(f"{subject}: median {median(took):.0f} ms, slowest of 40 {max(took):.0f} ms")

        with BridgeProcess(folder, [*LCD2MQTT, "run"]):
            client.wait_for("lcd2mqtt/hall/status", "online")
            for name in "ab":
                client.publish(_TOPIC.format(name), _home(0))
            time.sleep(2)
            numbers("publish to frame")
            assert other.process is not None
            other.process.send_signal(signal.SIGSTOP)
            try:
                numbers("the same, beside a frozen node", "b")
            finally:
                other.process.send_signal(signal.SIGCONT)
            reboots = []
            for _ in range(5):
                node.kill()
                reboots.append(_seconds_to_frame(node, node.start))
                assert node.updates()[-1] == (320 * 240, 0)
                time.sleep(1.3)
            print(f"the whole picture after a reboot: slowest of 5 {max(reboots):.1f} s")


if __name__ == "__main__":
    sizes()
    firmware()
    tools.mosquitto()
    go_offline()
    with tempfile.TemporaryDirectory() as scratch:
        times(Path(scratch))
