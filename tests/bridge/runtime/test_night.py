"""Night and pixel shift, on simulated modules behind the real drivers."""

import json
from datetime import UTC, datetime
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.common.errors import PayloadError
from lcd2mqtt.config import parse_config
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.layout import frame_text
from lcd2mqtt.layout.pixel_shift import SHIFT_SECONDS, PixelShift
from lcd2mqtt.model.frames import PixelFrame
from lcd2mqtt.mqtt.requests import parse
from lcd2mqtt.runtime.display import Display
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock, attach
from tests.support.bridge import DESK, OLED, Bridge

D = "lcd2mqtt/hall/desk"
DIMMABLE = {"module": "rgb1602", "connection": {"type": "i2c"}, "backlight": {"address": 0x62}}
NIGHT = {"from": "22:30", "until": "06:30", "brightness": 10, "time_zone": "Europe/Berlin"}


class Room:
    def __init__(self, keys, at="2026-01-10T21:29:00"):
        (config,) = parse_config({"displays": {"desk": keys}}, Path()).displays
        self.clock = SimulatedClock(datetime.fromisoformat(at).replace(tzinfo=UTC))
        board = SimulatedBoard(self.clock)
        self.module = attach(board, config)
        self.display = Display(Capabilities.of(config), board)
        self.due = self.display.draw()

    def send(self, topic, payload):
        data = (payload if isinstance(payload, str) else json.dumps(payload)).encode()
        self.display.apply(parse(self.display.capabilities, topic.split("/"), data, retained=False))
        self.due = self.display.draw()

    def wait(self, seconds):
        """Draw only when the display asks for it."""
        end = self.clock.monotonic() + seconds
        while self.due <= end:
            self.clock.sleep(self.due - self.clock.monotonic())
            self.due = self.display.draw()
        self.clock.sleep(end - self.clock.monotonic())

    @property
    def light(self):
        return round(self.display.preview()[1], 2)

    @property
    def lit(self):
        return self.module.backlight > 0

    @property
    def text(self):
        return "".join(frame_text(self.display.capabilities.surface, self.module.screen())).strip()


def room(keys=DIMMABLE, **more):
    return Room(keys | {"night": NIGHT, "repair_interval": "off"}, **more)


@pytest.mark.parametrize(
    ("evening", "hours"),
    [("2026-01-10T21:29:00", 8), ("2026-03-28T21:29:00", 7), ("2026-10-24T20:29:00", 9)],
)
def test_it_dims_by_the_clock_on_the_wall_also_when_summer_time_changes(evening, hours):
    bedroom = room(at=evening)
    assert bedroom.light == 1
    bedroom.wait(61)
    assert bedroom.light == 0.1
    bedroom.wait(hours * 3600 - 10)
    assert bedroom.light == 0.1
    assert bedroom.display.snapshot().brightness == 255
    bedroom.wait(15)
    assert bedroom.light == 1


def test_it_follows_a_clock_that_jumps():
    bedroom = room(DESK, at="2026-01-10T12:00:00")
    bedroom.clock.start = datetime(2026, 1, 11, 2, tzinfo=UTC)
    bedroom.wait(61)
    assert not bedroom.lit


def test_the_first_key_only_wakes_a_dark_display_and_night_returns():
    bedroom = room(DESK, at="2026-01-10T23:00:00")
    for name in "ab":
        bedroom.send(f"page/{name}/set", {"content": f"Page {name}", "duration": 0})
    assert (bedroom.lit, bedroom.text) == (False, "")
    bedroom.send("press", "down")
    assert (bedroom.lit, bedroom.text) == (True, "Page a")
    bedroom.send("press", "down")
    assert bedroom.text == "Page b"
    bedroom.wait(31)
    assert not bedroom.lit


def test_only_an_urgent_notification_wakes_it_and_not_for_the_whole_night():
    bedroom = room(at="2026-01-10T23:00:00")
    bedroom.send("notify", {"message": "Post", "priority": "high", "wake": True, "flash": True})
    assert bedroom.light == 0.1
    bedroom.send("notify", {"message": "Smoke", "priority": "urgent", "duration": 0})
    assert (bedroom.light, bedroom.text) == (1, "Smoke")
    bedroom.wait(601)
    assert (bedroom.light, bedroom.text) == (0.1, "Smoke")


def test_an_oled_dims_by_its_contrast():
    bedroom = room(OLED)
    (chip,) = bedroom.module.chips
    by_day = chip.contrast
    bedroom.wait(61)
    assert chip.contrast == 26 < by_day
    bedroom.send("night/set", "")
    assert chip.contrast == by_day


@pytest.mark.parametrize(
    ("payload", "cause"),
    [
        ("tonight", "expected nothing, or JSON"),
        ({"from": "22:30"}, "until: is required"),
        ({"from": "25:00", "until": "6:30"}, "from: expected a time of day"),
        ({"from": "6.30", "until": "6:30 AM"}, "until: must be another time"),
        (NIGHT | {"brightness": 101}, "brightness: expected a number from 0 to 100"),
        (NIGHT | {"time_zone": "Mars"}, "is not a time zone"),
    ],
)
def test_a_bad_night_is_refused_and_the_old_one_stays(payload, cause):
    bedroom = room(at="2026-01-10T23:00:00")
    with pytest.raises(PayloadError, match=cause):
        bedroom.send("night/set", payload)
    assert bedroom.light == 0.1


def test_a_night_and_its_removal_outlast_a_restart(tmp_path, broker, client):
    changed = NIGHT | {"until": "07:15"}
    bridge = Bridge(tmp_path, broker, {"desk": DESK | {"night": NIGHT}})
    for before, payload in ((NIGHT, json.dumps(changed)), (changed, ""), (None, None)):
        client.clear()
        with bridge:
            assert client.wait_for(f"{D}/state").json["night"] == before
            if payload is not None:
                client.publish(f"{D}/night/set", payload)
                client.wait_for(f"{D}/state", lambda state, old=before: state.json["night"] != old)
        client.wait_for("lcd2mqtt/hall/status", lambda status: status.text == "offline")


def dots(frame):
    return {(x, y) for x in range(frame.width) for y in range(frame.height) if frame.dot(x, y)}


def move_between(before, after):
    """Return how far the dots have moved, all of them alike."""
    right, down = (b - a for a, b in zip(min(before), min(after), strict=True))
    assert after == {(x + right, y + down) for x, y in before}
    return right, down


def moves(keys, topic, payload):
    oled = Room(OLED | keys | {"repair_interval": "off"})
    oled.send(topic, payload)
    first, seen = dots(oled.module.screen()), set()
    for _ in range(6):
        oled.wait(SHIFT_SECONDS)
        seen.add(move_between(first, dots(oled.module.screen())))
    return seen


def test_an_oled_moves_its_page_unless_told_not_to_or_markup_fills_it():
    rows = [{"label": f"Room {n}", "value": n, "icon": "mdi:sofa"} for n in range(4)]
    page = {"blocks": [{"type": "list", "items": rows}]}
    assert len(moves({}, "page/a/set", page)) == 6
    assert len(moves({}, "page/a/set", "Hello")) == 6
    assert moves({"pixel_shift": False}, "page/a/set", page) == {(0, 0)}
    assert moves({}, "page/a/set", "\n".join(["X" * 21] * 8)) == {(0, 0)}


def test_a_page_that_fills_an_oled_does_not_keep_the_next_from_moving():
    oled = Room(OLED | {"repair_interval": "off"})
    oled.send("page/a/set", {"content": "Hello", "duration": 0})
    oled.send("page/b/set", {"content": "\n".join(["X" * 21] * 8), "duration": 0})
    first = dots(oled.module.screen())
    oled.wait(SHIFT_SECONDS)
    for name in "ba":
        oled.send("show/set", name)
    assert move_between(first, dots(oled.module.screen())) == (1, 1)


@given(
    st.sets(
        st.tuples(st.sampled_from([0, 1, 2, 60, 125, 126, 127]), st.integers(0, 63)), min_size=1
    ),
    st.integers(0, 5),
)
def test_a_shift_never_loses_a_dot(lit, step):
    pages = bytearray(1024)
    for x, y in lit:
        pages[y // 8 * 128 + x] |= 1 << y % 8
    (config,) = parse_config({"displays": {"desk": OLED}}, Path()).displays
    shift = PixelShift(Capabilities.of(config).surface, 0.0)
    frame = shift.shifted(
        PixelFrame(128, 64, bytes(pages)), step * SHIFT_SECONDS, "a", placed=False
    )
    right, down = move_between(lit, dots(frame))
    assert abs(right) <= 2
    assert abs(down) <= 1
