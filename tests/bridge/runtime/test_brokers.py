"""Brokers that are there, and yet will not serve."""

import signal
import socket
import threading
from contextlib import contextmanager

import pytest

from lcd2mqtt.cli.simulation import Simulation
from lcd2mqtt.config.model import MqttConfig
from lcd2mqtt.mqtt.client import Client as BridgeClient
from lcd2mqtt.mqtt.diagnosis import ConnectionHistory, SessionEnd
from lcd2mqtt.mqtt.session import Identity
from tests.bridge.runtime.test_workers import configured, running, shows
from tests.support.client import Client
from tests.support.mosquitto import Mosquitto
from tests.support.process import TIMEOUT, eventually

B = "lcd2mqtt/hall"


class Heard:
    def __init__(self):
        self.events = []

    def connected(self):
        self.events.append("connected")

    def disconnected(self, cause):
        self.events.append(cause)

    def received(self, topic, payload, *, retained):
        pass

    def wait_for(self, words):
        eventually(lambda: any(words in event for event in self.events), f"{words!r}")


@contextmanager
def listening(port):
    heard = Heard()
    client = BridgeClient(MqttConfig("127.0.0.1", port), Identity("hall", f"{B}/#"), heard)
    client.start()
    try:
        yield heard
    finally:
        client.stop()


@pytest.fixture(autouse=True)
def hasty(monkeypatch):
    monkeypatch.setattr("lcd2mqtt.mqtt.session._ECHO_SECONDS", 0.5)


def test_a_refused_subscription_is_tried_again():
    """Mosquitto's ACL file refuses none, so these are a stricter broker's answers."""

    def broker(server):
        connection, _ = server.accept()
        with connection:
            connection.recv(256)
            connection.sendall(b"\x20\x02\0\0")
            for granted in (b"\x80", b"\0"):
                connection.sendall(b"\x90\x03" + connection.recv(256)[2:4] + granted)
            connection.recv(256)

    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(TIMEOUT)
        threading.Thread(target=broker, args=(server,), daemon=True).start()
        with listening(server.getsockname()[1]) as heard:
            heard.wait_for("connected")
    assert heard.events == [f"the broker's ACL forbids reading {B}/#", "connected"]


def test_an_acl_that_denies_reading_is_noticed_and_so_is_its_mending(tmp_path, caplog):
    admin = "\nuser admin\ntopic readwrite #\n"
    with Mosquitto(tmp_path, acl=f"topic write #{admin}") as broker:
        config = configured(broker.port, desk=1)
        simulation = Simulation(config)
        with Client(broker, username="admin") as client, running(config, simulation):
            client.publish(f"{B}/desk/text/set", "at last", retain=True)
            client.wait_for(f"{B}/status", "offline")
            assert "status never came back; the broker's ACL must let" in caplog.text
            client.clear()
            (tmp_path / "mosquitto.acl").write_text(f"topic readwrite #{admin}")
            broker.process.send_signal(signal.SIGHUP)
            assert shows(simulation, "desk", "at last")
            client.wait_for(f"{B}/status", "online")


def test_an_acl_that_lets_only_commands_through_still_works(tmp_path, caplog):
    acl = f"topic write #\ntopic read {B}/+/text/set\n"
    with Mosquitto(tmp_path, acl=acl) as broker, Client(broker) as client:
        config = configured(broker.port, desk=1)
        simulation = Simulation(config)
        with running(config, simulation):
            eventually(lambda: "never came back" in caplog.text, "the warning")
            client.publish(f"{B}/desk/text/set", "narrow", retain=True)
            assert shows(simulation, "desk", "narrow")


def test_a_frozen_broker_is_one_trouble(broker, monkeypatch):
    monkeypatch.setattr("lcd2mqtt.mqtt.session._KEEPALIVE", 1)
    with listening(broker.port) as heard:
        heard.wait_for("connected")
        broker.process.send_signal(signal.SIGSTOP)
        try:
            eventually(lambda: len(heard.events) > 2, "two attempts")
        finally:
            broker.process.send_signal(signal.SIGCONT)
    assert set(heard.events[1:]) == {"the broker stopped answering; check it, and the network"}


def test_so_is_a_network_that_has_gone():
    history = ConnectionHistory()
    errors = [OSError(113, "No route to host"), socket.gaierror(), OSError(101, "Unreachable")]
    endings = [SessionEnd(TimeoutError(), lasted=99.0), *map(SessionEnd, errors)]
    assert len({history.explain(MqttConfig(), ending)[0] for ending in endings}) == 1


def test_two_bridges_with_one_id_are_told_so(broker):
    with listening(broker.port) as first, listening(broker.port) as second:
        eventually(lambda: "bridge.id" in " ".join(first.events + second.events), "the cause")
    assert "the connection was lost" in first.events + second.events


def test_and_they_back_off():
    """Each holds the connection for as long as the other waits."""
    histories, lasted, seconds, turns = [ConnectionHistory(), ConnectionHistory()], 1.0, 0.0, 0
    while seconds < 3600:
        _, lasted = histories[turns % 2].explain(MqttConfig(), SessionEnd(lasted=lasted))
        seconds, turns = seconds + lasted, turns + 1
    assert turns < 40


def test_a_broker_that_takes_only_qos_0_is_enough(tmp_path):
    with Mosquitto(tmp_path, extra_config="max_qos 0") as broker, Client(broker) as client:
        config = configured(broker.port, desk=1)
        with running(config, Simulation(config)):
            assert client.wait_for(f"{B}/status", "online")
