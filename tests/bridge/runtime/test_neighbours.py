"""What keeps one display's work from holding up another."""

import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from pathlib import Path

import pytest

from lcd2mqtt.config import parse_config
from lcd2mqtt.content.commands import SetPower
from lcd2mqtt.mqtt import payloads
from lcd2mqtt.runtime.registry import DisplayRegistry
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock, attach
from tests.support.bridge import DESK
from tests.support.process import TIMEOUT


def displays(count, **keys):
    board = SimulatedBoard(SimulatedClock())
    each = {
        f"d{n}": {**DESK, **keys, "connection": {"type": "pcf8574", "address": hex(0x20 + n)}}
        for n in range(count)
    }
    fleet, configs = (
        DisplayRegistry(board, {}, lambda _: None),
        parse_config({"displays": each}, Path()),
    )
    for config in configs.displays:
        attach(board, config)
    return board, [fleet.put(config).display for config in configs.displays]


def test_displays_that_start_together_keep_up_at_different_times():
    board, eight = displays(8)
    waits = []
    for display in eight:
        began = board.clock.monotonic()
        waits.append(display.draw() - began)
    assert max(waits) == waits[0] == pytest.approx(9.5 / 6)
    assert min(later - sooner for sooner, later in pairwise(sorted(waits))) > 0.1


def test_a_notification_is_laid_out_by_its_worker_while_commands_are_applied(monkeypatch):
    board, (display,) = displays(1, repair_interval=0)
    entered, may_end, threads = threading.Event(), threading.Event(), set()

    def slow(*_):
        threads.add(threading.current_thread())
        entered.set()
        assert may_end.wait(TIMEOUT)
        return 30.0

    monkeypatch.setattr("lcd2mqtt.layout.Layout.reading_time", slow)
    display.apply(payloads.notification("Hello"))
    with ThreadPoolExecutor() as pool:
        due = pool.submit(display.draw)
        assert entered.wait(TIMEOUT)
        display.apply(SetPower(True))
        may_end.set()
    assert due.result() == pytest.approx(30.0)
    assert threading.current_thread() not in threads
    assert display.health.online
    board.clock.sleep(30)
    assert "Hello" not in "".join(display.preview()[0].text)
