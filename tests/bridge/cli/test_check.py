import json
import threading
from http.server import HTTPServer
from pathlib import Path
from socketserver import BaseRequestHandler
from types import SimpleNamespace

import pytest

from lcd2mqtt import __version__
from lcd2mqtt.setup.pattern import ROM_SAMPLES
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
    seen = next(telltale for telltale in ROM_SAMPLES if telltale in rows()[0])
    assert f"{seen} after the 1: set rom to {rom}" in output


@pytest.mark.parametrize(("glass", "configured"), [("16x2", "20x4"), ("20x4", "16x2")])
def test_the_pattern_reveals_a_wrong_size(pi, broker, glass, configured):
    _, rows = pi.plug_in(**{**LCD, "size": glass})
    assert "change size" in check(pi, broker, {**LCD, "size": configured}).output
    assert not any(row.endswith(">") for row in rows())


def test_the_pattern_reveals_a_wrong_offset_or_mirroring(pi, broker):
    module, _ = pi.plug_in(**WALL)
    output = check(pi, broker, WALL).output
    right = module.screen()
    assert all(edges(right).values())
    for cure in ("change column_offset", "set mirror", "set rotation to 180", "cannot answer"):
        assert cure in output
    check(pi, broker, {**WALL, "column_offset": 4})
    assert not edges(module.screen())["left"]
    for mirror in ("horizontal", "vertical"):
        check(pi, broker, {**WALL, "mirror": mirror})
        assert module.screen() != right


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
    monkeypatch.setattr("lcd2mqtt.setup.broker._TIMEOUT_SECONDS", 2.0)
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


def test_it_says_whether_the_module_itself_answered(pi, broker):
    pi.plug_in(**LCD)
    assert "The module itself answered" in check(pi, broker, LCD).output
    result = check(pi, broker, {**LCD, "connection": {"type": "pcf8574", "pinout": "mjkdz"}})
    assert "unsure  display desk" in result.output
    assert "the module itself did not" in result.output


def test_a_backpack_with_no_module_is_not_ok(pi, broker):
    module, _ = pi.plug_in(**LCD)
    module.pins[0].driven = lambda at: None
    assert "it is missing or loose" in check(pi, broker, LCD).output


def test_an_adapter_with_a_limit_passes(pi, broker):
    _, rows = pi.plug_in(**LCD)
    pi.board.bus(1).refuses_over = 26
    assert check(pi, broker, LCD).exit_code == 0
    assert rows()[1] == "2 ------------->"


def test_a_display_on_another_bus_is_named_with_it(pi, broker):
    pi.buses = [1, 3]
    pi.plug_in(**{**LCD, "connection": {"type": "pcf8574", "bus": 3}})
    assert "What answers on bus 3: 0x27. Set connection.bus" in check(pi, broker, LCD).output


@pytest.mark.parametrize(
    ("backlight", "words"),
    [
        (
            {"pwm": 1},
            "PWM channel 1, is on GPIO 19, with `dtoverlay=pwm,pin=19,func=2`, or GPIO 13",
        ),
        ({"pwm_gpio": 12}, "The backlight is on GPIO 12, with `dtoverlay=pwm,pin=12,func=4`"),
    ],
)
def test_it_says_which_pin_a_channel_is(pi, broker, backlight, words):
    assert words in check(pi, broker, {**WALL, "backlight": backlight}).output


@pytest.mark.parametrize(
    ("setting", "passes"),
    [("max_qos 0", True), ("retain_available false", False), ("max_packet_size 200", False)],
)
def test_it_asks_of_the_broker_what_the_bridge_does(pi, tmp_path, setting, passes):
    pi.plug_in(**LCD)
    with Mosquitto(tmp_path, extra_config=setting) as broker:
        assert ("ok      broker" in check(pi, broker, LCD).output) == passes


def test_a_websockets_port_is_named(pi):
    """The port answers as any web server does to what is no request."""
    with HTTPServer(("127.0.0.1", 0), HangsUp) as server:
        threading.Thread(target=server.handle_request, daemon=True).start()
        broker = SimpleNamespace(host="127.0.0.1", port=server.server_port)
        assert "websockets" in check(pi, broker, LCD).output


class HangsUp(BaseRequestHandler):
    def handle(self):
        self.request.recv(1024)
        self.request.sendall(b"HTTP/1.1 400 Bad Request\r\n\r\n")


def test_a_file_in_another_code_page_gets_a_warning(pi, broker):
    check(pi, broker, {**LCD, "name": "NAME"})
    file = Path("lcd2mqtt.yaml")
    file.write_bytes(("# Зал\n" + file.read_text().replace("NAME", "Привет")).encode("cp1251"))
    assert "lcd2mqtt.yaml, line 2: the encoding seems to be neither" in pi.run("check").output


def test_the_report_has_the_facts_and_no_secret_or_name(pi, tmp_path):
    pi.plug_in(**LCD)
    display = {**LCD, "name": "Kestrel's room", "rom": "A02"}
    with Mosquitto(tmp_path, tls=True, server_names=("other.example.org",)) as broker:
        tls = {"ca_file": str(broker.certificates.ca_file)}
        login = {"username": "kestrel", "password": "kestrel-secret", "base_topic": "kestrel"}
        check(pi, broker, display, {"id": "kestrel"}, host="localhost", tls=tls, **login)
        result = pi.run("check", "--report")
    assert result.exit_code == 1
    for fact in (
        f"lcd2mqtt {__version__}, Python 3.",
        "paho-mqtt 2.",
        "board: simulated",
        "broker: FAILED (TLS, login)",
        "set mqtt.host to a name",
        "display 1: hd44780, 16x2",
        "bus: 1, address: 0x27, type: pcf8574, pinout: {rs: 0, rw: 1",
        "adapter: simulated, 100000 Hz",
        "rom: A02",
        "The module itself answered",
        "seen: ",
    ):
        assert fact in result.output
    for private in ("kestrel", "localhost", "desk", str(tmp_path).lower()):
        assert private not in result.output.lower()


def test_keys_are_tried_and_one_that_is_down_is_named(pi, broker):
    keyed = LCD | {"keys": {"up": 5, "select": 6}, "encoder": {"a": 17, "b": 27}}
    pi.plug_in(**LCD)
    assert "keys of desk: up, select, encoder" in check(pi, broker, keyed).output
    pi.board.switches().set(5, 1)
    assert "up reads as pressed" in check(pi, broker, keyed).output
    pi.board.inputs(None, [17])
    result = check(pi, broker, keyed)
    assert (result.exit_code, "17 is already in use" in result.output) == (1, True)
