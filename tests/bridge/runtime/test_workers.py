"""The bridge inside the test's process, where its simulated board can be meddled with."""

import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path

import pytest

from lcd2mqtt.cli.simulation import Simulation
from lcd2mqtt.common.errors import Lcd2MqttError
from lcd2mqtt.config import parse_config
from lcd2mqtt.content import commands as c
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.layout import Layout, frame_text
from lcd2mqtt.runtime.bridge import Bridge
from lcd2mqtt.runtime.display import Display
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock, attach
from tests.support.process import TIMEOUT, eventually

B = "lcd2mqtt/hall"


def configured(port, **buses):
    displays = {
        name: {"module": "hd44780", "size": "16x2", "connection": {"type": "pcf8574", "bus": bus}}
        for name, bus in buses.items()
    }
    return parse_config(
        {
            "mqtt": {"host": "127.0.0.1", "port": port},
            "bridge": {"id": "hall", "state_file": False},
            "displays": displays,
        },
        Path(),
    )


@contextmanager
def running(config, simulation, drawn=None):
    bridge = Bridge(config, simulation.board, drawn or simulation.look)
    with ThreadPoolExecutor(1) as pool:
        outcome = pool.submit(bridge.run)
        try:
            yield outcome
        finally:
            bridge.stop()


def shows(simulation, name, text):
    def seen():
        observations = (sight for sight in simulation.observations() if sight.display == name)
        return any(text in frame_text(sight.surface, sight.frame)[0] for sight in observations)

    return eventually(seen, f"{text!r} on {name}")


def test_a_display_unplugged_at_start_is_offline_until_it_returns(broker, client, caplog):
    config = configured(broker.port, desk=1)
    simulation = Simulation(config)
    chips = simulation.board.bus(1).chips
    backpack = chips.pop(0x27)
    with running(config, simulation):
        client.wait_for(f"{B}/desk/health", lambda health: "0x27" in health.text)
        client.wait_for(f"{B}/status", "online")
        assert {status.text for status in client.messages(f"{B}/desk/status")} == {"offline"}
        client.publish(f"{B}/desk/text/set", "meanwhile")
        chips[0x27] = backpack
        client.wait_for(f"{B}/desk/status", "online")
        assert shows(simulation, "desk", "meanwhile")
    assert caplog.text.count("offline") == 1


def test_a_failed_transfer_is_repaired_and_counted(broker, client):
    config = configured(broker.port, desk=1)
    simulation = Simulation(config)
    with running(config, simulation):
        client.wait_for(f"{B}/desk/status", "online")
        simulation.board.bus(1).nack_after = 7
        client.publish(f"{B}/desk/text/set", "all of this")
        health = client.wait_for(f"{B}/desk/health", lambda health: health.json["repairs"]).json
        assert health == {"bus_errors": 1, "repairs": 1, "error": None}
        assert shows(simulation, "desk", "all of this")


def test_a_hung_bus_delays_no_other_and_is_reported(broker, client, monkeypatch):
    monkeypatch.setattr("lcd2mqtt.runtime.worker.HUNG_SECONDS", 0.5)
    monkeypatch.setattr("lcd2mqtt.runtime.bridge._LONGEST_SLEEP", 0.1)
    config = configured(broker.port, hung=1, well=2)
    simulation, freed = Simulation(config), threading.Event()
    backpack = simulation.board.bus(1).chips[0x27]
    with running(config, simulation):
        client.wait_for(f"{B}/hung/status", "online")
        monkeypatch.setattr(type(backpack), "start", lambda chip: chip is backpack and freed.wait())
        try:
            for name in ("hung", "well"):
                client.publish(f"{B}/{name}/text/set", "hello")
            assert shows(simulation, "well", "hello")
            client.wait_for(f"{B}/hung/health", lambda health: "does not return" in health.text)
        finally:
            freed.set()
        assert shows(simulation, "hung", "hello")


@pytest.mark.filterwarnings("ignore::pytest.PytestUnhandledThreadExceptionWarning")
def test_a_dead_worker_fails_the_bridge_loudly(broker, client):
    def die(_display):
        raise RuntimeError

    config = configured(broker.port, desk=1)
    with (
        running(config, Simulation(config), die) as outcome,
        pytest.raises(Lcd2MqttError, match="the worker of display 'desk' has died"),
    ):
        outcome.result(TIMEOUT)


class Desk:
    """One display on simulated time."""

    def __init__(self):
        (config,) = configured(1, desk=1).displays
        self.clock = SimulatedClock()
        board = SimulatedBoard(self.clock)
        self.module = attach(board, config)
        self.display = Display(Capabilities.of(config), board)

    def after(self, seconds):
        end = self.clock.monotonic() + seconds
        while (due := self.display.draw()) < end:
            self.clock.sleep(due - self.clock.monotonic())
        self.clock.sleep(end - self.clock.monotonic())
        return frame_text(self.display.capabilities.surface, self.module.screen())[0].strip()


@pytest.mark.parametrize("days", [-20_000, 20_000])
def test_a_jump_of_the_wall_clock_upsets_no_timer(days):
    desk = Desk()
    desk.display.apply(c.Page("a", "first", stale_after=60))
    desk.display.apply(c.Page("b", "second"))
    desk.after(1)
    desk.clock.start += timedelta(days=days)
    assert [desk.after(seconds) for seconds in (3.5, 1, 5)] == ["first", "second", "first"]


def test_a_bug_in_drawing_is_logged_once_and_new_content_still_gets_through(monkeypatch, caplog):
    desk = Desk()
    with monkeypatch.context() as patch:
        patch.setattr(Layout, "draw", lambda *_, **__: 1 / 0)
        desk.after(5)
        assert (desk.display.health.online, caplog.text.count("Traceback")) == (False, 1)
    desk.display.apply(c.SetText("well again"))
    assert (desk.after(2), desk.display.health.online) == ("well again", True)
