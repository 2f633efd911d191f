"""Set-up over MQTT, through a real broker, on a board that can be watched."""

import base64
import errno
import itertools
import json
from contextlib import ExitStack
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.chips import family_of
from lcd2mqtt.cli.simulation import Simulation
from lcd2mqtt.common.errors import ConfigError
from lcd2mqtt.config import parse_config
from lcd2mqtt.mqtt import setup_requests
from lcd2mqtt.runtime.bridge import Bridge
from lcd2mqtt.setup.added import AddedDisplays, checked
from lcd2mqtt.setup.computer import DISPLAY_ADDRESSES
from lcd2mqtt.setup.scan import scan
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock
from tests.bridge.chips.kin import GROVE, PLATE
from tests.bridge.runtime.test_workers import running, shows
from tests.support.bridge import DESK, OLED
from tests.support.process import eventually

B = "lcd2mqtt/hall"
VERSION_1 = Path(__file__).parents[1] / "fixtures" / "displays-v1.json"
SPARE = {**DESK, "connection": {"type": "pcf8574", "address": "0x26"}}
QUIET = {**DESK, "repair_interval": False}


def configured(folder, port=1883, setup=True, **displays):
    bridge = {"id": "hall", "state_file": "hall.json", "setup": setup}
    data = {"mqtt": {"host": "127.0.0.1", "port": port}, "bridge": bridge, "displays": displays}
    return parse_config(data, folder)


class Hall:
    def __init__(self, config, client, spares):
        spares = parse_config({"displays": dict(zip("ab", spares, strict=True))}, Path()).displays
        self.simulation = Simulation(config, spares=spares)
        self.board, self.client, self.numbers = self.simulation.board, client, itertools.count()
        self.skipped, real = 0.0, self.board.clock.monotonic
        self.board.clock.monotonic = lambda: real() + self.skipped

    def ask(self, do, display=None, settings=None, **more):
        number = next(self.numbers)
        self.client.publish(
            f"{B}/setup", {"id": number, "do": do, "display": display, "settings": settings, **more}
        )
        return self.client.wait_for(f"{B}/reply", lambda reply: reply.json["id"] == number).json

    def info(self, wanted):
        def newest():
            info = self.client.messages(f"{B}/info")[-1].json
            return wanted(info) and info

        return eventually(newest, "the info")

    def is_dark(self, name):
        (sight,) = [each for each in self.simulation.observations() if each.display == name]
        return sight.backlight == 0 and not sight.frame.cells.strip()


@pytest.fixture
def start(broker, client, tmp_path):
    with ExitStack() as stack:

        def start(setup=True, spares=(SPARE, OLED), **displays):
            stack.close()
            client.clear()
            config = configured(tmp_path, broker.port, setup, **displays)
            hall = Hall(config, client, spares)
            stack.enter_context(running(config, hall.simulation))
            client.wait_for(f"{B}/status", "online")
            for name in displays:
                client.wait_for(f"{B}/{name}/status", "online")
            return hall

        yield start


def test_a_scan_sends_only_addresses_and_says_what_is_in_use(start):
    hall = start(desk=QUIET)
    before = hall.board.bus(1).traffic.bytes
    spare, desk, oled = hall.ask("scan")["found"]
    assert hall.board.bus(1).traffic.bytes == before
    assert [(each["address"], each["used_by"]) for each in (spare, desk)] == [
        (0x26, None),
        (0x27, "desk"),
    ]
    assert {"hd44780", "ssd1306", "sh1106"} <= set(oled["modules"])
    assert "ssd1306" not in spare["modules"]


def test_a_display_is_tried_kept_changed_and_removed_beside_a_running_one(start, client):
    hall = start(desk=DESK)
    client.publish(f"{B}/desk/text/set", "Undisturbed")
    tried = hall.ask("try", "new", SPARE)
    assert base64.b64decode(tried["picture"]).startswith(b"\x89PNG")
    assert shows(hall.simulation, "new", "1 ¥α °ä")
    assert list(hall.info(bool)["displays"]) == ["desk"]

    assert hall.ask("save", "den", SPARE | {"Name": "Den"})["ok"]
    assert hall.info(lambda info: "den" in info["displays"])["setup"] == {
        "open": True,
        "displays": ["den"],
        "abilities": ["renew"],
    }
    client.publish(f"{B}/den/page/a/set", {"content": "Kept", "stale_after": 99})
    assert shows(hall.simulation, "den", "Kept")
    assert hall.ask("try", "den", SPARE | {"rom": "A02"})["ok"]
    assert shows(hall.simulation, "den", "1 ¥α")
    assert hall.ask("cancel")["ok"]
    assert shows(hall.simulation, "den", "Kept                ")
    assert hall.ask("save", "den", SPARE | {"size": "20x2"})["ok"]
    hall.info(lambda info: info["displays"]["den"]["rows"] == 2)
    assert shows(hall.simulation, "desk", "Undisturbed")

    hall = start(desk=DESK)
    assert shows(hall.simulation, "den", "Kept")
    assert hall.ask("get", "den")["settings"] == SPARE | {"size": "20x2"}
    assert hall.ask("remove", "den")["ok"]
    assert hall.is_dark("den")
    client.wait_for(f"{B}/den/state", lambda state: not state.payload)
    assert list(start(desk=DESK).info(bool)["displays"]) == ["desk"]


def wired(**keys):
    return SPARE | {"connection": SPARE["connection"] | keys}


CARELESS = [
    ("try", "a", wired(address="0x68"), "cannot have the address"),
    ("save", "a", wired(address="0x48"), "give the address as a scan does"),
    ("try", "a", wired(address=72), "give the address as a scan does"),
    ("try", "a", wired(bus=0), "displays can be on bus 1"),
    ("try", "a", wired(address="0x27"), "already used by display 'desk'"),
    (
        "try",
        "a",
        SPARE | {"backlight": {"GPIO": 17}},
        "a pin, PWM channel or entity can be given only",
    ),
    (
        "save",
        "a",
        SPARE | {"backlight": {"pwm": 0}},
        "a pin, PWM channel or entity can be given only",
    ),
    ("save", "a", OLED | {"connection": {"type": "i2c", "Reset": 4}}, "connection.reset: a pin"),
    ("save", "a", OLED | {"connection": {"type": "i2c", "chip": "/dev/mem"}}, "connection.chip"),
    ("save", "a", OLED | {"connection": {"type": "spi", "a0": 4}}, "anything but I2C"),
    ("save", "a", {"connection": SPARE["connection"]}, "module: is required"),
    ("save", "a", None, "settings: is required"),
    ("save", "a", "hd44780", "expected a mapping"),
    ("save", "../a", SPARE, "an id is made of"),
    ("save", "status", SPARE, "the bridge has a topic of this name"),
    ("save", "desk", SPARE, "is in the bridge's configuration"),
    ("try", "desk", DESK, "is in the bridge's configuration"),
    ("remove", "desk", None, "is in the bridge's configuration"),
    ("get", "desk", None, "is in the bridge's configuration"),
    ("remove", "nobody", None, "there is no display 'nobody'"),
    ("format", None, None, "do: 'format' is not known"),
]


def test_a_refused_request_touches_no_bus_pin_or_file(start, tmp_path):
    hall = start(desk=QUIET)
    before = hall.board.bus(1).traffic.transfers
    for *request, cause in CARELESS:
        reply = hall.ask(*request)
        assert (reply["ok"], cause in reply["error"]) == (False, True), reply
    assert (hall.board.bus(1).traffic.transfers, hall.board.header().calls) == (before, 0)
    assert not (tmp_path / "hall.displays.json").exists()


def test_a_retained_request_is_not_carried_out_and_a_display_may_be_called_setup(start, client):
    client.publish(
        f"{B}/setup", {"id": "old", "do": "save", "display": "a", "settings": SPARE}, retain=True
    )
    hall = start(setup=True)
    assert hall.ask("save", "setup", SPARE)["ok"]
    client.publish(f"{B}/setup/text/set", "Hello")
    assert shows(hall.simulation, "setup", "Hello")
    assert [reply.json["id"] for reply in client.messages(f"{B}/reply")] == [0]


def test_auto_is_open_while_there_is_no_display_and_for_ten_minutes(start):
    hall = start("auto")
    hall.skipped = 601
    assert hall.ask("save", "a", SPARE)["ok"]
    assert "restart the bridge" in hall.ask("scan")["error"]
    hall.info(lambda info: not info["setup"]["open"])
    assert start("auto").ask("scan")["ok"]
    hall = start(False)
    assert "set-up is off" in hall.ask("remove", "a")["error"]
    assert hall.info(bool)["setup"] == {"open": False, "displays": ["a"], "abilities": ["renew"]}


def test_a_try_ends_by_itself_and_one_that_fails_says_why(start):
    hall = start()
    assert "0x25" in hall.ask("try", "a", wired(address="0x25"))["error"]
    assert hall.ask("try", "a", SPARE)["ok"]
    hall.skipped = 301
    eventually(lambda: hall.is_dark("a"), "the pattern to go")


def test_a_try_with_a_timeout_ends_when_nobody_renews_it(start, client):
    hall = start("auto")
    assert hall.ask("save", "a", SPARE)["ok"]
    assert "timeout" in hall.ask("try", "a", SPARE, timeout=301)["error"]
    hall.skipped = 580
    assert hall.ask("try", "a", SPARE, timeout=30)["ok"]
    client.publish(f"{B}/a/notify", {"message": "Fire", "priority": "urgent"})
    assert hall.ask("cancel", "another")["ok"]
    for _ in range(3):  # set-up closes meanwhile
        hall.skipped += 15
        assert hall.ask("renew", "a")["ok"]
    assert not hall.ask("renew", "another")["ok"]
    hall.skipped += 31
    hall.ask("renew", "another")  # so that it looks at the clock
    assert shows(hall.simulation, "a", "Fire")
    assert "is not showing" in hall.ask("renew", "a")["error"]


def test_renewing_does_not_keep_a_pattern_for_more_than_five_minutes(start):
    hall = start()
    assert hall.ask("try", "a", SPARE, timeout=200)["ok"]
    for hall.skipped in (150, 301):
        hall.ask("renew", "a")
    eventually(lambda: hall.is_dark("a"), "the pattern to go")


@pytest.mark.parametrize("ending", ["save", "cancel"])
def test_during_the_pattern_previews_show_it_and_notifications_wait(start, client, ending):
    hall = start()
    assert hall.ask("save", "a", SPARE)["ok"]
    client.publish(f"{B}/a/text/set", "Text")
    client.publish(f"{B}/a/preview/get", {"watch": 120})
    client.wait_for(f"{B}/a/preview/text", lambda text: "Text" in text.text)
    assert hall.ask("try", "a", SPARE | {"size": "20x2"})["ok"]
    pattern = client.wait_for(f"{B}/a/preview/text", lambda text: text.text.startswith("1 "))
    assert pattern.text.count("\n") == 1
    client.publish(f"{B}/a/notify", {"message": "Doorbell", "duration": 20})
    hall.ask("renew", "a")
    hall.skipped = 60
    assert hall.ask(ending, "a", SPARE)["ok"]
    assert shows(hall.simulation, "a", "Doorbell")
    client.wait_for(f"{B}/a/preview/text", lambda text: "Doorbell" in text.text)


def test_with_i2c_off_the_cure_is_given(start):
    hall = start()
    hall.board.i2c_buses = list
    assert "raspi-config" in hall.ask("scan")["error"]


def test_a_full_disk_changes_nothing(start, tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    hall = start()
    assert hall.ask("save", "a", SPARE)["ok"]
    monkeypatch.setattr("os.fsync", full)
    for request in (("save", "b", OLED), ("save", "a", SPARE | {"rom": "A02"}), ("remove", "a")):
        assert "free some space" in hall.ask(*request)["error"]
    assert json.loads((tmp_path / "hall.displays.json").read_text())["displays"] == {"a": SPARE}
    hall.client.publish(f"{B}/a/text/set", "Still here")
    assert shows(hall.simulation, "a", "Still here")


def test_version_1_opens_whole_and_the_configuration_wins_a_clash(tmp_path, caplog):
    (tmp_path / "hall.displays.json").write_bytes(VERSION_1.read_bytes())
    kitchen, door = AddedDisplays(configured(tmp_path, setup=False)).load()
    assert (kitchen.name, kitchen.rom, kitchen.connection.pinout.rs) == ("Küche", "A02", 6)
    assert (door.module.name, door.rotation) == ("sh1106", 180)
    added = AddedDisplays(configured(tmp_path, door=SPARE))
    assert added.load() == []
    assert caplog.text.count("left out") == 2
    added.write({**added.settings, "desk": DESK})
    assert len(AddedDisplays(configured(tmp_path)).load()) == 3


@pytest.mark.parametrize("data", [b"{", b'{"version": 2, "displays": {}}', b"[]"])
def test_a_file_that_cannot_be_used_is_set_aside(tmp_path, data):
    (tmp_path / "hall.displays.json").write_bytes(data)
    assert Bridge(configured(tmp_path), SimulatedBoard(SimulatedClock())).topic == B
    assert (tmp_path / "hall.displays.json.unread-1").read_bytes() == data


def test_set_up_needs_a_state_file():
    with pytest.raises(ConfigError, match=r"bridge\.setup: needs a state_file"):
        parse_config({"bridge": {"setup": "auto", "state_file": False}}, Path())


def test_whatever_is_offered_or_suggested_next_is_within_the_limits(tmp_path):
    config, board = configured(tmp_path), SimulatedBoard(SimulatedClock())
    board.bus(1).chips = dict.fromkeys([DISPLAY_ADDRESSES[0], 0x3C])
    todo = [
        keys
        for each in scan(board, [1], ())["found"]
        for kind in each["kinds"]
        for keys in kind["settings"]
    ]
    for _ in range(3):
        remedies = []
        for keys in todo:
            display = checked(config, "a", json.loads(json.dumps(keys)), ())
            remedies += family_of(display.module).remedies(display, keys)
        assert all(remedy.advice or remedy.settings for remedy in remedies)
        todo = [remedy.settings for remedy in remedies if remedy.settings]
    assert len(todo) > 1000


WORDS = st.sampled_from(["id", "do", "display", "settings", "save", "scan", "rom_map", "a"])
JSON = st.recursive(
    WORDS | st.none() | st.floats() | st.integers() | st.text(max_size=3),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(WORDS, inner, max_size=4),
)


@given(st.binary() | JSON.map(lambda value: json.dumps(value).encode()))
def test_any_payload_gets_a_reply_in_strict_json(payload):
    request = setup_requests.read(payload)
    assert request.error or request.do
    assert json.loads(setup_requests.reply(request, {}), parse_constant=pytest.fail)["ok"]


def test_a_grove_is_known_by_its_light_and_a_plate_brings_its_keys(start, client):
    hall = start(spares=(GROVE, PLATE))
    plate, grove = hall.ask("scan")["found"]
    assert hall.board.bus(1).traffic.bytes == 0
    assert "Grove LCD RGB v4" in grove["kinds"][0]["looks"]
    assert hall.ask("save", "grove", grove["kinds"][0]["settings"][0])["ok"]
    kind = next(kind for kind in plate["kinds"] if "(RGB)" in kind["looks"])
    assert hall.ask("save", "plate", kind["settings"][0])["ok"]
    displays = hall.info(lambda info: len(info["displays"]) == 2)["displays"]
    assert all("color" in each["abilities"] for each in displays.values())
    client.publish(f"{B}/grove/backlight/set", {"color": "red"})
    red = {"r": 255, "g": 0, "b": 0}
    client.wait_for(f"{B}/grove/state", lambda state: state.json["backlight"]["color"] == red)

    def press():  # one that is down when the reading begins does not count
        hall.board.bus(1).chips[0x20].pressed ^= {"up"}
        return client.messages(f"{B}/plate/key")

    assert eventually(press, "a key")[0].json["key"] == "up"
    assert hall.ask("remove", "plate")["ok"]


@pytest.mark.parametrize("light", [{"address": "0x48"}, {"address": 0xC4}, {"gpio": [5, 6, 12]}])
def test_a_light_reaches_no_other_address_and_no_pin(start, light):
    hall = start(spares=(GROVE, PLATE))
    assert "backlight" in hall.ask("try", "new", GROVE | {"backlight": light})["error"]
    assert hall.board.bus(1).traffic.bytes == 0
