"""`lcd2mqtt send`, and the pages of the file in `init` and `check`."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest
import yaml

from lcd2mqtt.config import load_config
from tests.support.bridge import DESK, Bridge

D = "lcd2mqtt/hall/desk"


@pytest.fixture
def bridge(pi, broker, client):
    with Bridge(pi.folder, broker) as running:
        client.wait_for("lcd2mqtt/hall/status", lambda status: status.text == "online")
        yield running


def test_it_sends_a_page_a_text_and_a_notification(pi, bridge, client):
    assert pi.run("send", "--page", "build", "<b> & {x}").exit_code == 0
    bridge.wait_for("desk", "<b> & {x}")
    assert pi.run("send", "--text", "-", answers=["Über", "all"]).exit_code == 0
    bridge.wait_for("desk", "Über\nall")
    (pi.folder / "door.png").write_bytes(b"left out by a character module")
    result = pi.run("send", "--display", "Desk", "--title", "Make", "--image", "door.png", "Done")
    assert client.wait_for(f"{D}/notify").json["image"].startswith("bGVmdCBvdXQ")
    assert (result.exit_code, result.output) == (0, "")
    bridge.wait_for("desk", "Done")
    assert pi.run("send", "--page", "build", "").exit_code == 0
    client.wait_for(f"{D}/state", lambda state: state.json["text"] and not state.json["pages"])


def test_it_prints_the_answer(pi, bridge, client):
    ask = ("send", "Deploy?", "--answer", "yes", "--answer", "no", "--id", "q")
    with ThreadPoolExecutor() as pool:
        asking = pool.submit(pi.run, *ask)
        bridge.wait_for("desk", "Deploy?")
        client.publish(f"{D}/answer", json.dumps({"id": "other", "answer": "yes"}))
        client.publish(f"{D}/answer", json.dumps({"id": "q", "answer": "no", "source": "key"}))
        assert asking.result().output == "no\n"
    result = pi.run(*ask, "--duration", "0.1")
    assert (result.exit_code, result.output) == (1, "Error: nobody answered\n")


def test_each_failure_names_its_cause(pi, bridge, broker):
    def failure(*arguments):
        result = pi.run("send", *arguments)
        assert result.exit_code != 0
        return result.output

    assert "did you mean 'desk'" in failure("--display", "dsek", "Hi")
    assert "refused it: a page cannot be called 'next'" in failure("--page", "next", "Hi")
    assert "over the limit of 16 KiB" in failure("x" * 20_000)
    (pi.folder / "huge.jpg").write_bytes(bytes(1_600_000))
    assert "over the limit of 1.5 MB" in failure("--image", "huge.jpg", "Hi")
    assert "--title does not go with --text" in failure("--text", "--title", "T", "Hi")
    bridge.stop()
    assert "the bridge 'hall' is not running" in failure("Hi")
    broker.stop()
    assert f"broker {broker.host}:{broker.port}" in failure("Hi")


def test_init_writes_a_first_page_that_needs_no_broker(pi):
    pi.plug_in(**DESK)
    assert pi.run("init", "--module", "hd44780", "--size", "20x4", "--no-broker").exit_code == 0
    config = load_config(pi.folder / "lcd2mqtt.yaml")
    (page,) = config.pages["lcd"]
    assert not config.mqtt.enabled
    assert {"address", "load"} <= {source.system for source in page.sources.values()}
    assert "page system of lcd, load: '" in pi.run("check").output
    assert "send needs a broker" in pi.run("send", "Hi").output


def test_check_says_why_a_value_is_missing(pi, broker, client, monkeypatch):
    monkeypatch.setattr("lcd2mqtt.setup.readings.LISTEN_SECONDS", 1)
    pi.plug_in(**DESK)
    client.publish("shed", '{"temperature": 4.5}', retain=True)
    blocks = [{"topic": "shed", "path": "temperature"}, {"topic": "shed", "path": "temp"}]
    displays = {"desk": DESK | {"pages": {"a": {"blocks": [*blocks, {"topic": "silent"}]}}}}
    config = {"mqtt": {"host": broker.host, "port": broker.port}, "displays": displays}
    (pi.folder / "lcd2mqtt.yaml").write_text(yaml.safe_dump(config))
    output = pi.run("check").output
    assert "temperature in shed: '4.5'" in output
    assert "no such value; its keys are 'temperature'" in output
    assert "silent: shows --, since no message has come" in output
