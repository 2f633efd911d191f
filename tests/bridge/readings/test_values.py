"""The pages of the configuration file, from their YAML to their filled blocks."""

import json
import socket
import tracemalloc
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.common.errors import ConfigError
from lcd2mqtt.config import load_config, parse_config
from lcd2mqtt.readings.filler import Filler, Values
from lcd2mqtt.readings.history import POINTS, History
from lcd2mqtt.readings.model import NoValueError
from lcd2mqtt.readings.system import SYSTEM_READINGS, System
from tests.support.bridge import DESK

ZIGBEE = '{"battery":100,"contact":false,"humidity":48.37,"temperature":21.456,"voltage":3000}'
TASMOTA = (
    '{"Time":"2026-01-10T12:00:00","DS18B20-1":{"Id":"0316A279","Temperature":-0.04},'
    '"ENERGY":{"Total":12.345,"Power":[1840,0]}}'
)
SHELLY = '{"switch:0":{"output":true,"apower":8.9},"emeters":[{"power":-312.5}]}'


class Desk:
    def __init__(self, block, language=None, system=None):
        displays = {"desk": DESK | {"pages": {"a": {"blocks": [block]}}}}
        (self.live,) = parse_config({"displays": displays}, Path()).pages["desk"]
        self.values = Values(system)
        self.filler = Filler(self.live, self.values, language, 0.0)

    def hear(self, payload, now=0.0, retained=False):
        data = payload if isinstance(payload, bytes) else payload.encode()
        self.values.receive("t", data, now, retained=retained)
        return self.block(now)

    def block(self, now=0.0):
        return self.filler.page(now)[0].blocks[0]


@pytest.mark.parametrize(
    ("keys", "payload", "shown"),
    [
        ({}, "21.50\r\n", "21.5"),
        ({}, "21,5", "21.5"),
        ({}, '"Washing"', "Washing"),
        ({}, "Küche".encode("cp1252"), "Küche"),
        ({}, "007", "007"),
        ({}, "<big>{x}", "<big>{x}"),
        ({}, "1500", "1500"),
        ({"map": {"on": "Open", "OFF": "Shut"}}, "ON", "Open"),
        ({"map": {"2": "Heating"}}, "2.0", "Heating"),
        ({"path": "temperature", "decimals": 1}, ZIGBEE, "21.5"),
        ({"path": "contact", "map": {"false": "Open"}}, ZIGBEE, "Open"),
        ({"path": "DS18B20-1.Temperature", "decimals": 1}, TASMOTA, "0.0"),
        ({"path": "sum(ENERGY.Power)"}, TASMOTA, "1840"),
        ({"path": "switch:0.output"}, SHELLY, "On"),
        ({"path": "emeters[0].power"}, SHELLY, "-312.5"),
    ],
)
def test_values_as_devices_send_them(keys, payload, shown):
    assert Desk({"topic": "t", **keys}).hear(payload).value == (shown,)


@pytest.mark.parametrize(
    ("keys", "payload", "cause"),
    [
        ({}, "unavailable", "the value is 'unavailable'"),
        ({}, ZIGBEE, "name one with path; its keys are 'battery'"),
        ({"path": "temp"}, ZIGBEE, "no such value; its keys are"),
        ({"path": "a"}, '{"a": NaN}', "the value is 'nan'"),
        ({"path": "a"}, '{"a": 2', "not JSON"),
        ({"path": "a"}, "[" * 60_000, "not JSON"),
        ({"path": "abs(Time)"}, TASMOTA, "the path does not fit"),
        ({}, "1" * 70_000, "over the limit of 64 KiB"),
    ],
    ids=range(8),
)
def test_a_bad_value_shows_dashes_and_has_a_cause(keys, payload, cause):
    desk = Desk({"type": "gauge", "topic": "t", **keys})
    block = desk.hear(payload)
    assert (block.value, block.number) == (("--",), None)
    with pytest.raises(NoValueError, match=cause):
        desk.values.read(desk.live.sources[0,], 0.0)


def test_a_value_goes_stale_though_the_broker_replays_it():
    desk = Desk({"topic": "t", "stale_after": 60}, "de")
    assert desk.block().value == ("--",)
    assert desk.hear("1.5", 10, retained=True).value == ("1,5",)
    assert desk.filler.page(30)[1] == 40
    assert desk.hear("1.5", 70, retained=True).value == ("--",)
    assert desk.hear("1.5", 71).value == ("1,5",)


def test_a_system_reading_brings_what_the_user_leaves_out():
    hot = Desk({"type": "gauge", "system": "temperature"}, "fr", lambda _: 81.26).block()
    assert (hot.label[0], hot.value, hot.unit) == ("Température", ("81",), "°C")
    assert (hot.icon, hot.tone, hot.number) == ("mdi:thermometer", "warning", 81.26)
    items = [{"system": "disk", "label": "SD", "icon": ""}]
    (disk,) = Desk({"type": "list", "items": items}, system=lambda _: 12.0).block().items
    assert (disk.label, disk.icon, disk.value, disk.unit) == (("SD",), "", ("12",), "%")


def test_this_computer_is_read():
    system, found = System(), {}
    for name in SYSTEM_READINGS:
        with suppress(NoValueError):  # a virtual machine may have no sensor or address
            found[name] = system.read(name)
    assert found["hostname"] == socket.gethostname()
    assert all(0 <= found[name] <= 100 for name in ("cpu", "memory", "disk"))
    assert found["load"] == pytest.approx(
        float(Path("/proc/loadavg").read_text().split()[0]), abs=2
    )
    assert not found.get("address", "").startswith("127.")


def test_a_chart_weighs_each_value_by_how_long_it_lasted():
    history = History(POINTS * 10, 0.0)
    assert history.add(None, 25) == (None,)
    history.add(100, 30)
    history.add(0, 39)
    history.add(None, 50)
    assert history.add(7, 60) == (90, 0, None, 7)
    assert history.add(8, 1e9) == (*[7] * (POINTS - 1), 8)


def test_a_flood_costs_no_memory():
    desk = Desk({"type": "chart", "topic": "t", "hours": 0.01})

    def flood(first):
        for tick in range(first, first + 40_000):
            desk.values.receive("t", b"%d" % (tick % 977), tick / 1000, retained=False)
            if tick % 200 == 0:
                desk.block(tick / 1000)

    tracemalloc.start()
    flood(0)
    before = tracemalloc.get_traced_memory()[0]
    flood(40_000)
    grown = tracemalloc.get_traced_memory()[0] - before
    tracemalloc.stop()
    assert grown < 20_000
    assert len(desk.block(80).series) == POINTS


JSON = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from("ab"), inner),
)


@given(
    st.binary() | JSON.map(json.dumps),
    st.sampled_from([None, "a", "a.b", "[0]", "max(a)", "ceil(a)", "a[?@ > `1`]", "to_number(a)"]),
    st.sampled_from(["value", "gauge", "chart"]),
)
def test_any_message_gives_one_short_value(payload, path, kind):
    (value,) = Desk({"type": kind, "topic": "t", "path": path}).hear(payload).value
    assert 0 < len(value.encode().decode()) <= 255


@given(st.text("ab.[]*?@`'\"|&(){}:-0 ", max_size=12))
def test_any_path_is_taken_or_refused_with_a_cause(path):
    try:
        assert Desk({"topic": "t", "path": path}).hear('{"a": [{"b": 1}]}').value
    except ConfigError as error:
        cause = str(error)
    else:
        return
    assert "expected a JMESPath" in cause


@pytest.mark.parametrize(
    ("block", "cause"),
    [
        ("{system: cpuu}", "system: 'cpuu' is not known; did you mean 'cpu'"),
        ("{topik: a}", "unknown key 'topik'; did you mean 'topic'"),
        ("{type: guage, system: cpu}", "only a value, a gauge"),
        ("{type: guage}", "did you mean 'gauge'"),
        ("{topic: a/#}", "no \\+ or #"),
        ("{topic: a, system: cpu}", "either system or topic"),
        ("{topic: a, path: 'a['}", "expected a JMESPath"),
        ("{topic: a, value: 3}", "value: comes from system or topic"),
        ("{system: cpu, path: a}", "path: is only for a topic"),
        ("{system: cpu, hours: 1}", "hours: is only for a chart"),
        ("{type: list, items: [{system: load, decimals: many}]}", "items.0.decimals"),
    ],
)
def test_a_mistake_names_its_line(tmp_path, block, cause):
    file = tmp_path / "lcd2mqtt.yaml"
    file.write_text(
        "displays:\n  desk:\n    module: sh1106\n    connection: {type: i2c}\n    pages:\n"
        f"      a:\n        blocks:\n          - type: clock\n          - {block}\n"
    )
    with pytest.raises(ConfigError, match=f"line 9: displays.desk.pages.a.blocks.1.*{cause}"):
        load_config(file)


def test_a_topic_needs_a_broker():
    displays = {"desk": DESK | {"pages": {"a": {"blocks": [{"topic": "shed"}]}}}}
    with pytest.raises(ConfigError, match="mqtt: is false, but the topic shed needs a broker"):
        parse_config({"mqtt": False, "displays": displays}, Path())
