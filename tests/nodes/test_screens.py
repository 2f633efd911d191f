"""The installed bridge draws on screens through the real firmware."""

import json
import signal
from datetime import UTC, datetime
from pathlib import Path

import pytest
from click.testing import CliRunner

from lcd2mqtt.chips.screen.pictures import picture_of
from lcd2mqtt.cli import main
from lcd2mqtt.config import load_config, parse_config
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.devices.screens.pixels import RGB565, packed
from lcd2mqtt.layout import Layout
from lcd2mqtt.layout.views import Text
from lcd2mqtt.setup.pattern import pattern
from tests.support.bridge import DESK, LCD2MQTT, BridgeProcess
from tests.support.node.screen import ScreenNode, firmware
from tests.support.process import eventually

B = "lcd2mqtt/hall"


def on(node, **keys):
    return {"module": "screen", "connection": {"type": "esphome", "node": node}, **keys}


def shows(node, text=None, **keys):
    """Wait until the panel has exactly the pixels of this text, or of the test pattern."""
    size = f"{node.env['WIDTH']}x{node.env['HEIGHT']}"
    keys = {"module": "screen", "size": size, "connection": {"type": "framebuffer"}, **keys}
    (display,) = parse_config({"displays": {"d": keys}}, Path()).displays
    layout = Layout(Capabilities.of(display).surface)
    frame = layout.draw(Text(text), 0, datetime.now(UTC)).frame if text else pattern(display)
    wanted = packed(picture_of(frame, display.rotation), RGB565)
    eventually(lambda: (seen := node.picture()) and packed(seen, RGB565) == wanted, f"{text}")


@pytest.fixture
def bridge(broker, tmp_path):
    def bridge(nodes, **displays):
        data = {
            "mqtt": {"host": broker.host, "port": broker.port},
            "bridge": {"id": "hall", "setup": True},
            "nodes": {name: node.config | {"setup": True} for name, node in nodes.items()},
            "displays": displays,
        }
        (tmp_path / "lcd2mqtt.yaml").write_text(json.dumps(data))
        return BridgeProcess(tmp_path, [*LCD2MQTT, "run"])

    return bridge


def test_a_screen_says_its_size_and_is_right_again_after_a_reboot(bridge, client, tmp_path):
    lcd = DESK | {"connection": {"type": "pcf8574", "node": "kitchen"}}
    with ScreenNode(tmp_path / "node", size=(135, 240)) as node:
        _, lcd_text = node.plug_in(DESK)
        with bridge({"kitchen": node}, wall=on("kitchen", rotation=90), desk=lcd):
            client.wait_for(f"{B}/info", lambda m: m.json["displays"]["wall"]["width"] == 240)
            for text in ("21 °C", "22 °C"):
                client.publish(f"{B}/wall/text/set", text)
                shows(node, text, rotation=90)
            assert node.updates()[-1][0] < 135 * 240 / 10
            eventually(lambda: "Desk" in lcd_text(), "the I2C display beside it")
            client.publish(f"{B}/wall/backlight/set", {"state": "ON", "brightness": 51})
            eventually(lambda: round(node.state("screen_light").brightness, 2) == 0.2, "the light")
            node.kill()
            (node.folder / "panel.ppm").unlink()
            node.start()
            shows(node, "22 °C", rotation=90)


def test_a_stalled_node_skips_frames_and_holds_up_no_other(bridge, client, tmp_path):
    with (
        ScreenNode(tmp_path / "slow") as slow,
        ScreenNode(tmp_path / "quick", size=(128, 64)) as quick,
    ):
        quick.stop()
        quick.env["BINARY"] = "1"
        quick.start()
        with bridge({"slow": slow, "quick": quick}, a=on("slow"), b=on("quick")):
            client.wait_for(f"{B}/a/status", "online")
            before = len(slow.updates())
            slow.process.send_signal(signal.SIGSTOP)
            try:
                for number in range(10):
                    for name in "ab":
                        client.publish(f"{B}/{name}/text/set", f"{number}")
                    shows(quick, f"{number}", colors="mono")
            finally:
                slow.process.send_signal(signal.SIGCONT)
            shows(slow, "9")
            assert len(slow.updates()) <= before + 3


def test_a_tap_answers_a_question_on_a_screen_that_is_upside_down(bridge, client, tmp_path):
    with (
        ScreenNode(tmp_path / "node") as node,
        bridge({"kitchen": node}, wall=on("kitchen", rotation=180)),
    ):
        client.wait_for(f"{B}/wall/status", "online")
        before = node.picture()
        client.publish(f"{B}/wall/notify", {"message": "Open?", "answers": ["Yes", "No"]})
        eventually(lambda: node.picture() != before, "the question")

        def tapped():  # A question takes no answer in its first moments.
            node.touch((80, 25))
            return client.messages(f"{B}/wall/answer")

        assert eventually(tapped, "the answer")[0].json["answer"] == "No"


def test_a_node_that_sleeps_is_refreshed_only_for_a_new_picture(bridge, client, tmp_path):
    def refreshes_until_asleep():
        assert node.process.wait(20) == 0
        node.stop()
        return sum(command == 0x24 for command, _ in node.commands("paper"))

    with ScreenNode(tmp_path / "node", firmware("paper", "fake")) as node:
        with bridge({"kitchen": node}, wall=on("kitchen")):
            assert refreshes_until_asleep()
            node.start()
            assert not refreshes_until_asleep()
            client.publish(f"{B}/wall/text/set", "News")
            client.wait_for(f"{B}/wall/state", lambda m: m.json["text"] == "News")
            node.start()
            assert refreshes_until_asleep()
            assert client.messages(f"{B}/wall/status")[-1].text == "online"
        client.clear()
        with bridge({"kitchen": node}, wall=on("kitchen")):
            assert client.wait_for(f"{B}/info").json["displays"]["wall"]["width"] == 250
            client.wait_for(f"{B}/wall/status", "online")


def test_set_up_finds_a_screen_and_turns_it_by_what_is_seen(bridge, client, tmp_path):
    def ask(do, **fields):
        client.clear()
        client.publish(f"{B}/setup", {"do": do, **fields})
        return client.wait_for(f"{B}/reply").json

    with ScreenNode(tmp_path / "node", size=(135, 240)) as node, bridge({"kitchen": node}):
        client.wait_for(f"{B}/status", "online")
        (found,) = [each for each in ask("scan")["found"] if each.get("node")]
        assert (found["screen"], found["address"], found["used_by"]) == ("135x240", 0, None)
        reply = ask("try", display="wall", settings=found["kinds"][0]["settings"][0])
        shows(node)
        (turned,) = [
            each["settings"] for each in reply["remedies"] if each["symptom"] == "top_left"
        ]
        assert ask("try", display="wall", settings=turned)["ok"]
        shows(node, rotation=90)
        assert ask("save", display="wall", settings=turned)["ok"]
        client.publish(f"{B}/wall/text/set", "Hello")
        shows(node, "Hello", rotation=90)
        assert [each["used_by"] for each in ask("scan")["found"] if each.get("node")] == ["wall"]


@pytest.mark.parametrize(
    ("panel", "words"), [("fake", "a colour screen of 320x240"), ("clearing", "auto_clear_enabled")]
)
def test_init_and_check_try_a_screen(broker, tmp_path, panel, words):
    file = ["--config", str(tmp_path / "lcd2mqtt.yaml")]
    at = ["--host", broker.host, "--port", str(broker.port), "--module", "screen"]
    with ScreenNode(tmp_path / "node", panel=panel) as node:
        for line in (["init", *at, "--node", f"127.0.0.1:{node.port}"], ["check"]):
            result = CliRunner().invoke(
                main, [*line, *file], env={"STATE_DIRECTORY": str(tmp_path)}
            )
            assert words in result.output
            assert result.exit_code == (panel != "fake")
    assert load_config(tmp_path / "lcd2mqtt.yaml").displays[0].node == "node"


def test_init_offers_the_screen_of_a_node(tmp_path):
    file = tmp_path / "lcd2mqtt.yaml"
    with ScreenNode(tmp_path / "node", panel="fake") as node:
        line = ["init", "--no-broker", "--node", f"127.0.0.1:{node.port}", "--config", str(file)]
        result = CliRunner().invoke(main, line, "\n" * 5, env={"STATE_DIRECTORY": str(tmp_path)})
    assert "Node 'node' has a screen" in result.output
    assert load_config(file).displays[0].node == "node"
