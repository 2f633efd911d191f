import json
from pathlib import Path

import pytest

from lcd2mqtt.guide.pattern import TELLTALES
from tests.support.mosquitto import Mosquitto

LCD = {"module": "hd44780", "size": "16x2", "connection": {"type": "pcf8574"}}
WALL = {"module": "MCCOG128064C6W-FPTLW", "connection": {"type": "spi", "a0": 24, "reset": 25}}


def check(pi, broker, display, bridge=None, **mqtt):
    config = {
        "mqtt": {"host": broker.host, "port": broker.port, **mqtt},
        "bridge": {"id": "hall", **(bridge or {})},
        "displays": {"desk": display},
    }
    Path("lcd2mqtt.yaml").write_text(json.dumps(config))
    return pi.run("check")


def edges(frame):
    across, down = range(frame.width), range(frame.height)
    return {
        "top": all(frame.dot(x, 0) for x in across[4:-4]),
        "bottom": all(frame.dot(x, down[-1]) for x in across[4:-4]),
        "left": all(frame.dot(0, y) for y in down),
        "right": all(frame.dot(across[-1], y) for y in down),
    }


def test_all_is_well(pi, broker):
    module, rows = pi.plug_in(**LCD)
    result = check(pi, broker, LCD)
    assert (result.exit_code, "FAILED" in result.output) == (0, False)
    assert rows() == ("1 ¥α ---------->", "2 ------------->")
    assert module.faults == []
    assert "rows numbered 1 to 2, with > in the very last column" in result.output
    assert "turn the contrast screw" in result.output


@pytest.mark.parametrize("rom", ["A02", "cyrillic", "0B"])
def test_the_pattern_reveals_another_rom(pi, broker, rom):
    _, rows = pi.plug_in(**LCD, rom=rom)
    output = check(pi, broker, LCD).output
    seen = next(telltale for telltale in TELLTALES if telltale in rows()[0])
    assert f"{seen} after the 1: set rom to {rom}" in output


@pytest.mark.parametrize(("glass", "configured"), [("16x2", "20x4"), ("20x4", "16x2")])
def test_the_pattern_reveals_a_wrong_size(pi, broker, glass, configured):
    _, rows = pi.plug_in(**{**LCD, "size": glass})
    assert "change size" in check(pi, broker, {**LCD, "size": configured}).output
    assert not any(row.endswith(">") for row in rows())


def test_the_pattern_reveals_a_wrong_offset_or_mirroring(pi, broker):
    module, _ = pi.plug_in(**WALL)
    output = check(pi, broker, WALL).output
    right = module.glass()
    assert all(edges(right).values())
    for cure in ("change column_offset", "set mirror", "set rotation to 180", "cannot answer"):
        assert cure in output
    check(pi, broker, {**WALL, "column_offset": 4})
    assert not edges(module.glass())["left"]
    for mirror in ("horizontal", "vertical"):
        check(pi, broker, {**WALL, "mirror": mirror})
        assert module.glass() != right


def test_a_silent_address_names_those_that_answer(pi, broker):
    assert "No display's address answers on bus 1" in check(pi, broker, LCD).output
    pi.plug_in(**{**LCD, "connection": {"type": "pcf8574", "address": "0x3F"}})
    result = check(pi, broker, LCD)
    assert result.exit_code == 1
    assert "FAILED  display desk: nothing answers at 0x27" in result.output
    assert "What does answer on bus 1: 0x3F" in result.output


def test_a_refused_login_fails_and_the_display_is_still_checked(pi, tmp_path):
    pi.plug_in(**LCD)
    with Mosquitto(tmp_path, users={"lcd": "right"}) as broker:
        result = check(pi, broker, LCD, username="lcd", password="mistyped")
    assert result.exit_code == 1
    assert "refused the user name or password" in result.output
    assert "ok      display desk" in result.output
    assert "mistyped" not in result.output


def test_an_acl_that_drops_messages_is_noticed(pi, tmp_path, monkeypatch):
    monkeypatch.setattr("lcd2mqtt.guide.broker._PATIENCE", 2.0)
    with Mosquitto(tmp_path, acl="topic read #\n") as broker:
        assert "read and write lcd2mqtt/hall/#" in check(pi, broker, LCD).output


def test_a_running_bridge_is_pointed_out(pi, broker, client):
    client.publish("lcd2mqtt/hall/status", "online", retain=True)
    assert "A bridge called 'hall' is online" in check(pi, broker, LCD).output


def test_a_state_file_that_cannot_be_written_fails(pi, broker):
    pi.plug_in(**LCD)
    result = check(pi, broker, LCD, bridge={"state_file": "lcd2mqtt.yaml/state.json"})
    assert (result.exit_code, "set bridge.state_file" in result.output) == (1, True)


def test_a_bad_file_fails_with_its_line(pi, broker):
    result = check(pi, broker, {**LCD, "size": "big"})
    assert result.exit_code == 2
    assert "lcd2mqtt.yaml, line 1: displays.desk.size: expected columns and rows" in result.output
