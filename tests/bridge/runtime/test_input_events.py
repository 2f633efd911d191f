"""Keys and menus through a real broker."""

import json
import os
import pty
import subprocess
from pathlib import Path

import pytest

from lcd2mqtt.cli.keyboard import keys_in
from lcd2mqtt.common.errors import ConfigError, PayloadError
from lcd2mqtt.config import parse_config
from lcd2mqtt.content.commands import Press
from lcd2mqtt.mqtt import menus
from lcd2mqtt.runtime.registry import DisplayRegistry
from lcd2mqtt.setup.added import checked
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock
from tests.bridge.content.test_keys import HEAT
from tests.support.bridge import DESK, LCD2MQTT, Bridge
from tests.support.keyed import KNOB, KeyedBridge

D = "lcd2mqtt/hall/desk"


def test_an_encoder_chooses_and_answers(broker, client):
    client.publish(f"{D}/press", "select", retain=True)
    with KeyedBridge(broker) as desk:
        client.publish(f"{D}/menu/set", {"items": [HEAT]})
        client.publish(f"{D}/text/set", "Ready")
        desk.shows("Ready")
        desk.push()
        desk.shows(">Living")
        assert client.wait_for(f"{D}/key").json == {"key": "select", "event": "single_press"}
        client.publish(f"{D}/press", "Select")
        desk.shows("Living room heating")
        desk.turn(-3)
        desk.shows("19.0")
        desk.push()
        assert client.wait_for(f"{D}/chosen").text == '{"id": "heat", "value": 19, "source": "key"}'
        client.publish(
            f"{D}/notify",
            {"message": "?", "id": "q", "answers": ["a"], "priority": "urgent", "duration": 0.1},
        )
        assert client.wait_for(f"{D}/answer").json == {"id": "q", "answer": None, "source": None}
        client.publish(f"{D}/sleep_after/set", "90")
        client.wait_for(f"{D}/state", lambda state: state.json["sleep_after"] == 90)
        assert client.wait_for("lcd2mqtt/hall/info").json["displays"]["desk"]["keys"] == ["select"]
    assert (client.messages(f"{D}/error"), desk.module.faults) == ([], [])


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ({"keys": {"up": 17}}, "GPIO 17 is already used"),
        ({"keys": {"up": 5, "down": 5}}, "GPIO 5 is already used"),
        ({"backlight": {"gpio": 22}}, "GPIO 22 is already used"),
        ({"keys": {"enter": 5}}, "unknown key 'enter'"),
        ({"keys": {"node": "shed", "up": "button"}}, "no node 'shed'"),
        ({"encoder": {"a": 1, "b": 2, "steps": 3}}, "steps"),
    ],
)
def test_pins_that_clash_are_refused(more, cause):
    with pytest.raises(ConfigError, match=cause):
        parse_config({"displays": {"desk": DESK | KNOB | more}}, Path())


@pytest.mark.parametrize("key", KNOB)
def test_set_up_hands_over_no_pin(key):
    config = parse_config({"bridge": {"setup": True}}, Path())
    with pytest.raises(PayloadError, match=f"{key}: a pin"):
        checked(config, "desk", DESK | {key: KNOB[key]}, [])


def test_a_display_that_is_changed_keeps_its_menu():
    (config,) = parse_config({"displays": {"desk": DESK}}, Path()).displays
    fleet = DisplayRegistry(SimulatedBoard(SimulatedClock()), {}, lambda _: None)
    fleet.put(config).display.apply(menus.menu(json.dumps({"items": [HEAT]}).encode()))
    display = fleet.put(config).display
    display.apply(Press("select"))
    assert display.preview()[0].text[0].startswith(">Living")


def test_a_terminals_keys():
    assert keys_in("\x1b[A\x1bOBx\r\n\x1b[3~\x1b[1;5C\x1b") == [
        "up",
        "down",
        "select",
        "right",
        "back",
    ]


def test_the_keyboard_is_a_simulated_displays_keys(broker, client, tmp_path):
    command = ["setsid", "--ctty", *LCD2MQTT, "run", "--simulate", "--json"]
    command += ["--config", Bridge(tmp_path, broker).config_file]
    keyboard, terminal = pty.openpty()
    env = os.environ | {"STATE_DIRECTORY": str(tmp_path)}
    with subprocess.Popen(command, stdin=terminal, stdout=subprocess.DEVNULL, env=env) as bridge:
        try:
            client.wait_for(f"{D}/status", "online")
            client.publish(f"{D}/menu/set", json.dumps({"items": [HEAT]}))
            client.publish(f"{D}/text/set", "Ready")
            client.wait_for(f"{D}/state", lambda state: state.json["text"])
            os.write(keyboard, b"\r\r\x1b[A\r")
            assert client.wait_for(f"{D}/chosen").json == {
                "id": "heat",
                "value": 21,
                "source": "key",
            }
        finally:
            bridge.terminate()
    os.close(keyboard)
    os.close(terminal)
