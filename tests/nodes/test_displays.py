"""The installed bridge drives simulated modules through the real firmware."""

import base64
import json
import signal

import pytest
from click.testing import CliRunner

from lcd2mqtt.cli import main
from lcd2mqtt.config import load_config
from tests.bridge.chips.kin import GROVE, PLATE, ST7032
from tests.support.bridge import DESK, LCD2MQTT, BridgeProcess
from tests.support.home_assistant import HomeAssistant
from tests.support.node import Node, firmware
from tests.support.process import eventually

B = "lcd2mqtt/hall"
KEY = base64.b64encode(b"a secret of thirty-two bytes ...").decode()
OLED = {"module": "ssd1306", "connection": {"type": "i2c"}}
NATIVE = {"module": "MC20805A6W-SPTLYI", "connection": {"type": "i2c", "address": "0x3D"}}


def on(node, keys, **more):
    wiring = {key: value for key, value in keys["connection"].items() if key != "bus"}
    return keys | {"connection": wiring | {"node": node}} | more


@pytest.fixture
def bridge(broker, tmp_path):
    def bridge(nodes, **displays):
        mqtt = {"host": broker.host, "port": broker.port}
        data = {
            "mqtt": mqtt,
            "bridge": {"id": "hall", "setup": True},
            "nodes": nodes,
            "displays": displays,
        }
        (tmp_path / "lcd2mqtt.yaml").write_text(json.dumps(data))
        return BridgeProcess(tmp_path, [*LCD2MQTT, "run"])

    return bridge


def test_text_from_home_assistant_reaches_a_20x4_and_an_oled(node, bridge, broker, tmp_path):
    (lcd, text), (oled, _) = node.plug_in(DESK), node.plug_in(OLED)
    with (
        bridge({"kitchen": node.config}, desk=on("kitchen", DESK), wall=on("kitchen", OLED)),
        HomeAssistant(tmp_path / "home", broker) as home,
    ):
        home.confirm_discovery("hall")
        for name in ("desk", "wall"):
            home.wait_for_state(f"text.{name}_text", "")
            home.call("text.set_value", entity_id=f"text.{name}_text", value="IIII Grüße")
        eventually(lambda: text().startswith("IIII Grü"), "the text")
        eventually(lambda: all(oled.screen().dot(x, 3) for x in (2, 8, 14, 20)), "the dots")
    assert (lcd.faults, oled.faults) == ([], [])


@pytest.mark.parametrize("fault", ["off at start", "reboot", "freeze"])
def test_a_node_takes_only_its_own_displays_offline(node, bridge, client, tmp_path, fault):
    lcd, text = node.plug_in(DESK)
    door, door_text = node.plug_in(NATIVE)
    light = {"node": "kitchen", "entity": "LCD light"}
    with Node(tmp_path / "other", firmware()) as other:
        _, other_text = other.plug_in(DESK)
        if fault == "off at start":
            node.stop()
        with bridge(
            {"kitchen": node.config, "shed": other.config},
            desk=on("kitchen", DESK),
            door=on("kitchen", NATIVE, backlight=light, repair_interval=False),
            shed=on("shed", DESK),
        ) as running:
            client.wait_for(f"{B}/shed/status", "online")
            client.publish(f"{B}/door/backlight/set", "51")
            client.publish(f"{B}/door/text/set", "Door")
            if fault != "off at start":
                eventually(lambda: "Door" in door_text(), "the door's text")
                client.clear()
                node.kill() if fault == "reboot" else node.process.send_signal(signal.SIGSTOP)
            for name in ("desk", "shed"):
                client.publish(f"{B}/{name}/text/set", "Meanwhile")
            client.wait_for(
                f"{B}/desk/health", lambda health: "node 'kitchen' does not" in health.text
            )
            eventually(lambda: "Meanwhile" in other_text(), "the other node's text")
            if fault == "freeze":
                node.process.send_signal(signal.SIGCONT)
            else:
                lcd.power_cycle()
                door.power_cycle()
                node.start()
            eventually(lambda: "Meanwhile" in text() and "Door" in door_text(), "the return")
            eventually(
                lambda: node.state("lcd_light").brightness == pytest.approx(0.2), "the light"
            )
            statuses = [message.text for message in client.messages(f"{B}/shed/status")]
            assert statuses[-1:] == ["online"] * (fault == "off at start")
    assert "Traceback" not in running.log


def test_a_switch_is_a_backlight_and_a_power_cut_is_mended(node, bridge, client):
    lcd, text = node.plug_in(DESK)
    light = {"node": "kitchen", "entity": "lcd_switch", "dims": False}
    with bridge({"kitchen": node.config}, desk=on("kitchen", DESK, backlight=light)):
        eventually(lambda: node.state("lcd_switch").state and "Desk" in text(), "the light")
        client.publish(f"{B}/desk/backlight/set", "OFF")
        eventually(lambda: not node.state("lcd_switch").state, "the dark")
        lcd.power_cycle()
        client.wait_for(f"{B}/desk/health", lambda health: health.json["repairs"])
        assert "Desk" in text()


@pytest.mark.parametrize(
    ("changes", "keys", "display", "cause"),
    [
        ((), {"key": KEY}, DESK, "has no encryption; give `key: false`"),
        ([("action: lcd2mqtt_hello", "action: other")], {}, DESK, "lacks the package"),
        ([('"1 ${', '"2 ${')], {}, DESK, "has a newer package, of protocol 2; upgrade lcd2mqtt"),
        (
            (),
            {},
            DESK | {"connection": {"type": "pcf8574", "address": "0x21"}},
            "add it to lcd2mqtt_addresses",
        ),
        ((), {}, DESK, "nothing answers at 0x27 on node 'kitchen'"),
        (
            (),
            {},
            DESK | {"backlight": {"node": "kitchen", "entity": "lcd_lite"}},
            "did you mean 'lcd_light'",
        ),
    ],
)
def test_each_trouble_has_its_own_message(bridge, client, tmp_path, changes, keys, display, cause):
    with (
        Node(tmp_path / "node", firmware(*changes)) as node,
        bridge({"kitchen": node.config | keys}, desk=on("kitchen", display)) as running,
    ):
        client.wait_for(f"{B}/desk/health", lambda health: cause in health.text)
        report = CliRunner().invoke(main, ["check", "--report", "-c", tmp_path / "lcd2mqtt.yaml"])
    assert "kitchen" not in report.output
    assert KEY not in running.log + report.output + "".join(m.text for m in client.messages())


@pytest.mark.parametrize("handed_over", [True, False])
def test_set_up_uses_only_a_node_that_was_handed_over(node, bridge, client, handed_over):
    _, text = node.plug_in(DESK)

    def ask(do, **fields):
        client.publish(f"{B}/setup", {"id": do, "do": do, **fields})
        return client.wait_for(f"{B}/reply", lambda reply: reply.json["id"] == do).json

    with bridge({"kitchen": node.config | {"setup": handed_over}}):
        client.wait_for(f"{B}/status", "online")
        found = ask("scan").get("found", [])
        saved = ask("save", display="fridge", settings=on("kitchen", DESK))
        if not handed_over:
            assert (found, node.bus.traffic.transfers) == ([], 0)
            assert "only with `setup: true`" in saved["error"]
            return
        assert [(each["node"], each["address"]) for each in found] == [("kitchen", 0x27)]
        eventually(lambda: "Fridge" in text(), "its name")
        light = {"node": "kitchen", "entity": "lcd_switch"}
        assert (
            "entity"
            in ask("try", display="fridge", settings=on("kitchen", DESK, backlight=light))["error"]
        )


def test_init_and_check(node, broker, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("STATE_DIRECTORY", str(tmp_path))
    lcd, text = node.plug_in(DESK)
    flags = ["--node", f"127.0.0.1:{node.port}", "--host", broker.host, "--port", str(broker.port)]
    result = CliRunner().invoke(main, ["init", *flags], "\n\n20x4\n" + "\n" * 6)
    assert result.exit_code == 0, result.output
    assert load_config(tmp_path / "lcd2mqtt.yaml").displays[0].connection.bus == "node"
    assert (
        CliRunner()
        .invoke(main, ["init", "--force", "--module", "hd44780", "--size", "20x4", *flags])
        .exit_code
        == 0
    )
    result = CliRunner().invoke(main, ["check"])
    assert "The module itself answered" in result.output
    assert (text()[-1], lcd.faults) == (">", [])


def test_a_nodes_button_and_knob_work_the_menu_also_after_a_reboot(node, bridge, client):
    _, text = node.plug_in(DESK)
    inputs = {
        "keys": {"node": "kitchen", "down": "button_select"},
        "encoder": {"node": "kitchen", "entity": "knob"},
    }
    items = [{"id": name, "type": "action"} for name in "abcdef"]
    node.ask("turn", to=40)
    node.ask("press", down=False)
    with bridge({"kitchen": node.config}, desk=on("kitchen", DESK) | inputs):
        client.wait_for(f"{B}/desk/status", "online")
        client.publish(f"{B}/desk/menu/set", {"items": items})
        client.publish(f"{B}/desk/press", "select")
        eventually(lambda: ">a" in text(), "the menu")
        node.ask("turn", to=42)
        eventually(lambda: ">c" in text(), "two clicks")
        client.clear()
        node.kill()
        client.wait_for(f"{B}/desk/status", "offline")
        node.start()
        node.ask("turn", to=0)
        client.wait_for(f"{B}/desk/status", "online")
        node.ask("turn", to=1)
        eventually(lambda: ">d" in text(), "one click")
        node.ask("press", down=True)
        assert client.wait_for(f"{B}/desk/key").json == {"key": "down", "event": "long_press_start"}


def test_a_grove_a_plate_and_an_st7032_work_as_on_a_pi(node, bridge, client, tmp_path):
    with Node(tmp_path / "other", firmware()) as other:
        (grove, _), (plate, _) = node.plug_in(GROVE), node.plug_in(PLATE)
        thin, text = other.plug_in(ST7032)
        with bridge(
            {"kitchen": node.config, "shed": other.config},
            grove=on("kitchen", GROVE),
            plate=on("kitchen", PLATE),
            thin=on("shed", ST7032),
        ):
            for name in ("grove", "plate", "thin"):
                client.wait_for(f"{B}/{name}/status", "online")
                client.publish(f"{B}/{name}/page/a/set", {"content": "Séjour", "color": "red"})
            eventually(lambda: grove.color == plate.color == (255, 0, 0), "red")
            eventually(lambda: "Séjour" in text(), "the text")

            def press():
                plate.expander.pressed ^= {"left"}
                return client.messages(f"{B}/plate/key")

            assert eventually(press, "a key")[0].json["key"] == "left"
    assert (grove.faults, plate.faults, thin.faults) == ([], [], [])
