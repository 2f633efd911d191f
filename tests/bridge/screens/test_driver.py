"""A screen's settings, and when it is drawn, on the simulator."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner
from PIL import Image

from lcd2mqtt.cli import main
from lcd2mqtt.common.clock import SystemClock
from lcd2mqtt.common.errors import ConfigError, PayloadError
from lcd2mqtt.config import parse_config
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.content.commands import Touch
from lcd2mqtt.devices.base import Edge
from lcd2mqtt.devices.screens import ScreenFacts
from lcd2mqtt.keys.strokes import Strokes
from lcd2mqtt.model.screens import Touchpad
from lcd2mqtt.mqtt import reports
from lcd2mqtt.mqtt.requests import parse
from lcd2mqtt.runtime.display import Display
from lcd2mqtt.runtime.registry import DisplayRegistry
from lcd2mqtt.setup.added import checked
from lcd2mqtt.setup.screens import ScreenMemory
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock, attach
from tests.support.process import eventually

NODES = {"kitchen": {"host": "kitchen.local", "key": False}}
ON_NODE = {"module": "screen", "connection": {"type": "esphome", "node": "kitchen"}}
ON_LINUX = {"module": "screen", "connection": {"type": "framebuffer"}}


def screen(**keys):
    return parse_config({"nodes": NODES, "displays": {"d": ON_NODE | keys}}, Path()).displays[0]


class Rig:
    def __init__(self, found=None, **keys):
        config = screen(**keys).knowing(found)
        self.clock = SimulatedClock()
        board = SimulatedBoard(self.clock)
        self.model, self.display = attach(board, config), Display(Capabilities.of(config), board)
        self.display.draw()

    def send(self, topic, payload):
        able = self.display.capabilities
        self.display.apply(parse(able, topic.split("/"), payload.encode(), retained=False))
        self.run(0)

    def run(self, seconds):
        end = self.clock.monotonic() + seconds
        while (due := self.display.draw()) <= end:
            self.clock.sleep(max(due - self.clock.monotonic(), 0.001))
        self.clock.sleep(end - self.clock.monotonic())

    @property
    def right(self):
        return self.model.screen() == self.display.preview()[0].frame


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
@pytest.mark.parametrize("colors", ["full", "mono"])
def test_each_frame_arrives_and_comes_back_after_a_power_cut(rotation, colors):
    rig = Rig(size="135x100", rotation=rotation, colors=colors)
    for text in ("Hello", "Hello\n21 °C", "Hello\n22 °C"):
        rig.send("text/set", text)
        assert rig.right
    rig.model.power_cycle()
    rig.run(2)
    assert rig.right
    assert (rig.display.health.repairs, rig.model.faults) == (1, [])


def test_epaper_waits_for_a_change_and_for_its_interval():
    rig = Rig(size="200x96", epaper=True)
    rig.run(10)
    rig.send("text/set", "one")
    rig.send("text/set", "two")
    rig.run(300)
    rig.send("text/set", "two")
    assert rig.model.shown_at == [0, 60]
    assert not rig.model.screen().dot(0, 0)  # bare paper
    assert rig.right


def test_a_notification_and_a_key_wait_only_for_the_panel():
    rig = Rig(size="200x96", epaper=True)
    rig.send("notify", json.dumps({"message": "Door", "flash": True, "duration": 500}))
    rig.run(10)
    rig.send("press", "select")
    rig.run(10)
    assert rig.model.shown_at == pytest.approx([0, 1, 10], abs=0.3)
    assert rig.right


def test_a_tap_is_for_the_page_that_epaper_still_shows():
    rig = Rig(size="200x96", epaper=True)
    rig.send(
        "menu/set", json.dumps({"items": [{"id": i, "label": i, "type": "action"} for i in "ab"]})
    )
    for item, seconds in (("a", 70), ("b", 5)):
        rig.send("page/p/set", json.dumps({"blocks": [{"value": item, "item": item}]}))
        rig.run(seconds)
    rig.display.apply(Touch((0.5, 0.5), (0.5, 0.5), "key"))
    assert [reply.id for reply in rig.display.replies()] == ["a"]


def test_a_node_that_sleeps_is_drawn_when_it_wakes_and_stays_online_for_a_day():
    rig = Rig(ScreenFacts((200, 96), colors=False, epaper=True, sleeps=True))
    rig.send("text/set", "new")
    for refreshes in (2, 2):
        rig.run(20)
        assert not rig.model.awake
        assert rig.display.health.online
        rig.model.awake = True
        rig.run(1)
        assert (len(rig.model.shown_at), rig.right) == (refreshes, True)
    rig.clock.sleep(26 * 3600)
    rig.run(5)
    assert not rig.display.health.online


def test_a_screen_starts_as_it_was_remembered_and_follows_its_device(tmp_path):
    fixture = Path(__file__).parents[1] / "fixtures" / "screens-v1.json"
    shutil.copy(fixture, tmp_path / "state.screens.json")
    board = SimulatedBoard(SystemClock())
    model = attach(board, screen(size="240x135"))
    registry = DisplayRegistry(board, {}, lambda _: None, ScreenMemory(tmp_path / "state.json"))

    def info():
        about = json.loads(reports.info(registry.all_capabilities.values()))["displays"]["d"]
        return about["width"], about["height"], "backlight" in about["abilities"]

    worker = registry.put(screen())
    assert info() == (296, 128, False)
    worker.start()
    eventually(lambda: registry.workers["d"].health.online, "the new display")
    registry.halt("d")
    assert (info(), model.faults) == ((240, 135, True), [])
    assert ScreenMemory(tmp_path / "state.json").recall(screen()).size == (240, 135)


def test_a_damaged_memory_is_set_aside(tmp_path):
    (tmp_path / "state.screens.json").write_text('{"version": 1, "screens": {"x": {"size": [0]}}}')
    assert ScreenMemory(tmp_path / "state.json").recall(screen()).size == (320, 240)
    assert [path.name for path in tmp_path.iterdir()] == ["state.screens.json.unread-1"]


@pytest.mark.parametrize("size", ["8x8", "2048x8", "8x2048", "2048x2048"])
@pytest.mark.parametrize("scale", [0.5, 4])
def test_info_has_the_columns_and_rows_that_released_integrations_take(size, scale):
    info = json.loads(reports.info([Capabilities.of(screen(size=size, scale=scale))]))
    assert all(1 <= info["displays"]["d"][key] <= 255 for key in ("columns", "rows"))


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"size": "4096x2160"}, "size: each side must have from 8 to 2048"),
        ({"font": "6x8"}, "has no such setting"),
        ({"colors": "ful"}, "did you mean 'full'"),
        ({"connection": {"type": "esphome"}}, "node: is required"),
        ({"connection": {"type": "esphome", "node": "shed"}}, "there is no node 'shed'"),
        ({"backlight": {"device": "10-0045"}}, "only for a framebuffer"),
        (ON_LINUX | {"touch": True}, "give its device"),
    ],
)
def test_a_wrong_setting_is_named(keys, cause):
    with pytest.raises(ConfigError, match=cause):
        screen(**keys)


@pytest.mark.parametrize(
    "keys",
    [ON_LINUX, {"touch": "/dev/input/event0"}, {"backlight": {"node": "kitchen", "entity": "x"}}],
)
def test_set_up_over_mqtt_reaches_no_path_and_no_entity(keys):
    config = parse_config({"nodes": NODES, "bridge": {"setup": True}}, Path())
    with pytest.raises(PayloadError, match="only in the bridge's configuration"):
        checked(config, "d", ON_NODE | keys, [])


@pytest.mark.parametrize(
    ("rotation", "seen"), [(0, (0.25, 0)), (90, (0, 0.75)), (180, (0.75, 1)), (270, (1, 0.25))]
)
def test_a_touch_is_turned_with_the_picture(rotation, seen):
    strokes = Strokes(Touchpad(), rotation)
    edges = [Edge(*each, 0) for each in (("x", 0.25), ("y", -1), ("down", 1), ("down", 0))]
    assert [made.stroke for edge in edges for made in strokes.take(edge)] == [(seen, seen)]


def test_render_draws_a_screen(tmp_path):
    line = ["render", "Hi", "--module", "screen", "--size", "480x320", "--theme", "light"]
    assert CliRunner().invoke(main, [*line, "--output", f"{tmp_path}/a.png"]).exit_code == 0
    with Image.open(tmp_path / "a.png") as image:
        assert image.size == (480, 320)
        assert min(image.getpixel((470, 310))) > 200
    assert "--colors: 'red'" in CliRunner().invoke(main, [*line, "--colors", "red"]).output


def test_a_bridge_without_screens_loads_no_driver_for_them():
    code = "import sys, lcd2mqtt.cli.run; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    parts = ("PIL", "lcd2mqtt.devices.screens.", "lcd2mqtt.chips.screen.")
    assert [name for name in loaded if name.startswith(parts)] == []
