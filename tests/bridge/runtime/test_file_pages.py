"""A running bridge with pages in its configuration file."""

import json

import pytest
import yaml

from lcd2mqtt.readings.system import own_address
from tests.support.bridge import DESK, Bridge

B = "lcd2mqtt/hall"
D = f"{B}/desk"
SHED = {"label": "Shed", "unit": "°C", "topic": "zigbee2mqtt/shed", "path": "temperature"}
PAGES = {"shed": {"blocks": [SHED | {"size": "small"}], "duration": 0}}


def test_a_page_follows_its_topic_and_no_publisher_can_touch_it(tmp_path, broker, client):
    client.publish("zigbee2mqtt/shed", '{"temperature": 4.5}', retain=True)
    with Bridge(tmp_path, broker, {"desk": DESK | {"pages": PAGES}}) as bridge:
        bridge.wait_for("desk", "4.5")
        assert client.wait_for(f"{D}/state").json["owners"] == {"shed": "configuration file"}
        for payload in ("Mine", ""):
            client.clear()
            client.publish(f"{D}/page/shed/set", payload)
            assert "belongs to the configuration file" in client.wait_for(f"{D}/error").text
        client.publish("zigbee2mqtt/shed", '{"temperature": 6.25}')
        bridge.wait_for("desk", "6.25")
        client.publish(f"{D}/text/set", "Saved")
        bridge.wait_for("desk", "Saved")
        assert not client.messages(f"{B}/error")
    assert json.loads((tmp_path / "hall.json").read_text())["displays"]["desk"]["pages"] == []


def test_a_publisher_can_read_neither_a_topic_nor_the_computer(tmp_path, broker, client):
    client.publish("secret", "4711", retain=True)
    blocks = [{"label": "A", "topic": "secret"}, {"label": "B", "system": "hostname"}]
    with Bridge(tmp_path, broker, spares=[DESK]):
        client.wait_for(f"{B}/status", lambda status: status.text == "online")
        request = {"id": "1", "do": "save", "display": "desk"}
        settings = DESK | {"pages": {"a": "Hello"}}
        client.publish(f"{B}/setup", json.dumps(request | {"settings": settings}))
        assert "only be given in the configuration" in client.wait_for(f"{B}/reply").json["error"]
        client.publish(f"{B}/setup", json.dumps(request | {"settings": DESK}))
        client.wait_for(f"{D}/status", lambda status: status.text == "online")
        client.publish(f"{D}/preview/get", json.dumps({"id": "x", "blocks": blocks}))
        assert client.wait_for(f"{D}/preview/x/text").text.split() == ["A", "B"]


def test_with_no_broker_the_pages_show_with_no_warning(tmp_path, broker):
    pages = {
        "hello": {"content": "Hello", "duration": 0.5},
        "load": {"blocks": [{"system": "load"}]},
    }
    bridge = Bridge(tmp_path, broker, {"desk": DESK | {"pages": pages}})
    config = yaml.safe_load(bridge.config_file.read_text()) | {"mqtt": False}
    bridge.config_file.write_text(yaml.safe_dump(config, sort_keys=False))
    with bridge:
        bridge.wait_for("desk", "Load")
    assert "Hello" in [glass.text for glass in bridge.frames("desk")]
    assert "connected" not in bridge.log


@pytest.mark.skipif(not own_address(), reason="this computer has no address")
def test_while_the_broker_is_away_the_idle_screen_gives_the_address(tmp_path, broker):
    broker.stop()
    with Bridge(tmp_path, broker) as bridge:
        assert "Desk" in bridge.wait_for("desk", own_address()).text
        broker.start()
        bridge.wait_for("desk", lambda glass: glass.text.strip() == "Desk")
