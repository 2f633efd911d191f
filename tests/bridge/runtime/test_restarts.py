"""The bridge and the broker, stopped, cut off and started in any order."""

import signal
import socket
import sys

from tests.support.bridge import DESK, Bridge
from tests.support.client import Client
from tests.support.process import TIMEOUT, eventually

B = "lcd2mqtt/hall"
D = f"{B}/desk"


def marked(glass):
    """Whether there is a sign in the last column, which these tests' texts never reach."""
    return any(row[-1] != " " for row in glass.rows)


def test_sigterm_exits_0_and_says_offline(tmp_path, broker, client):
    with Bridge(tmp_path, broker) as bridge:
        client.wait_for(f"{D}/status", "online")
        client.clear()
        assert bridge.stop() == 0
    client.wait_for(f"{B}/status", "offline")
    with Client(broker) as late:
        assert late.wait_for(f"{B}/status").text == late.wait_for(f"{D}/status").text == "offline"


def test_after_a_power_cut_the_will_speaks_and_the_text_returns(tmp_path, broker, client):
    with Bridge(tmp_path, broker) as bridge:
        client.wait_for(f"{B}/status", "online")
        client.publish(f"{D}/text/set", "kept")
        eventually((tmp_path / "hall.json").exists, "the state file")
        bridge.kill()
        client.wait_for(f"{B}/status", "offline")
        bridge.start()
        bridge.wait_for("desk", "kept")


def test_everything_returns_before_the_broker_does(tmp_path, broker, client):
    oled = {"module": "ssd1306", "connection": {"type": "i2c"}}
    with Bridge(tmp_path, broker, {"desk": DESK, "oled": oled}) as bridge:
        client.wait_for(f"{B}/status", "online")
        for topic, payload in {
            "desk/page/a/set": "first",
            "desk/page/b/set": "second",
            "desk/show/set": "b",
            "desk/backlight/set": "OFF",
            "oled/text/set": "words",
            "oled/power/set": "OFF",
            "oled/contrast/set": "12",
        }.items():
            client.publish(f"{B}/{topic}", payload)
        oled_state = client.wait_for(f"{B}/oled/state", lambda m: m.json["contrast"] == 12).text
        desk_state = client.wait_for(f"{D}/state", lambda m: '"OFF"' in m.text).text
        bridge.stop()
        broker.stop()
        client.clear()

        bridge.start()
        bridge.wait_for("desk", marked)
        assert all("second" in glass.text for glass in bridge.frames("desk"))
        assert {glass.backlight for glass in bridge.frames("desk")} == {0}
        bridge.wait_for_log("nothing listens there")
        broker.start()
        client.wait_for(f"{D}/state", desk_state)
        client.wait_for(f"{B}/oled/state", oled_state)
        assert bridge.faults == []


def test_a_broker_that_restarts_empty_is_told_everything_again(tmp_path, broker, client):
    with Bridge(tmp_path, broker) as bridge:
        client.wait_for(f"{B}/status", "online")
        client.publish(f"{D}/text/set", "steady")
        assert not marked(bridge.wait_for("desk", "steady"))
        broker.stop()
        assert "steady" in bridge.wait_for("desk", marked).text
        broker.start()
        bridge.wait_for("desk", lambda glass: glass.text == "steady")
        with Client(broker) as late:
            late.wait_for(f"{B}/status", "online")
            late.wait_for(f"{B}/info")
            late.wait_for(f"{D}/status", "online")
            assert late.wait_for(f"{D}/state").json["text"] == "steady"
            late.publish(f"{D}/text/set", "heard")
            bridge.wait_for("desk", "heard")


def test_retained_state_applies_and_a_retained_event_does_not(tmp_path, broker, client):
    client.publish(f"{D}/notify", {"message": "old news", "duration": 0}, retain=True)
    client.publish(f"{D}/line/2/set", "line", retain=True)
    client.publish(f"{D}/text/set", "text", retain=True)
    client.publish(f"{D}/show/set", "b", retain=True)
    for name in "ab":
        client.publish(f"{D}/page/{name}/set", name, retain=True)
    with Bridge(tmp_path, broker) as bridge:
        client.wait_for(f"{D}/state", lambda state: state.json["held_page"] == "b")
        client.publish(f"{D}/line/3/set", "live")
        bridge.wait_for("desk", "text\nline\nlive")
        assert not any("old news" in glass.text for glass in bridge.frames("desk"))


def test_a_display_that_was_removed_leaves_nothing_retained(tmp_path, broker, client):
    client.publish(f"{B}/gone/status", "online", retain=True)
    with Bridge(tmp_path, broker):
        client.wait_for(f"{B}/gone/status", "")
        assert client.messages(f"{B}/error") == []


def test_a_damaged_state_file_and_a_full_disk_stop_nothing(tmp_path, broker, client):
    (tmp_path / "hall.json").write_text('{"version": 1, "displ')
    (tmp_path / ".hall.json.new").mkdir()  # in the way of every write, even root's
    with Bridge(tmp_path, broker) as bridge:
        client.wait_for(f"{B}/status", "online")
        client.publish(f"{D}/text/set", "alive")
        bridge.wait_for("desk", "alive")
        bridge.wait_for_log("cannot be written")
        assert "it is now hall.json.unread-1" in bridge.log
        assert bridge.stop() == 0


def test_systemd_hears_of_readiness_and_life_with_no_broker(tmp_path, broker):
    broker.stop()
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager:
        name = f"lcd2mqtt-test-{broker.port}"
        manager.bind(f"\0{name}")
        manager.settimeout(TIMEOUT)
        with Bridge(tmp_path, broker, env={"NOTIFY_SOCKET": f"@{name}", "WATCHDOG_USEC": "200000"}):
            assert [manager.recv(99) for _ in range(5)] == [b"READY=1", *[b"WATCHDOG=1"] * 4]


def test_a_hangup_saves_first(tmp_path, broker, client):
    # Under nohup the bridge would inherit an ignored SIGHUP, and rightly go on ignoring it.
    script = "from signal import *; signal(SIGHUP, SIG_DFL); from lcd2mqtt.cli import main; main()"
    with Bridge(tmp_path, broker, program=[sys.executable, "-c", script]) as bridge:
        client.wait_for(f"{B}/status", "online")
        for text in ("written at once", "still unsaved"):
            client.publish(f"{D}/text/set", text)
            client.wait_for(f"{D}/state", lambda state, text=text: state.json["text"] == text)
        bridge.process.send_signal(signal.SIGHUP)
        assert bridge.process.wait(TIMEOUT) == 0
    assert "still unsaved" in (tmp_path / "hall.json").read_text()


def test_text_cleared_while_the_bridge_was_down_returns_until_it_is_cleared_again(
    tmp_path, broker, client
):
    client.publish(f"{D}/page/p/set", "The page", retain=True)
    client.publish(f"{D}/text/set", "The text", retain=True)
    with Bridge(tmp_path, broker) as bridge:
        bridge.wait_for("desk", "The text")
        bridge.stop()
        client.publish(f"{D}/text/set", "", retain=True)
        client.wait_for(f"{B}/status", "offline")
        client.clear()
        bridge.start()
        client.wait_for(f"{B}/status", "online")
        bridge.wait_for("desk", "The text")
        client.publish(f"{D}/text/set", "")
        assert bridge.wait_for("desk", "The page")
