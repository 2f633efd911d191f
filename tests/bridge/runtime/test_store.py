import errno
import json
import math
import stat
from dataclasses import replace
from datetime import time
from pathlib import Path

import pytest

from lcd2mqtt.content import Snapshot
from lcd2mqtt.content.commands import Page
from lcd2mqtt.model.frames import ColorFrame, PixelFrame
from lcd2mqtt.model.night import Night
from lcd2mqtt.runtime.store import Store
from lcd2mqtt.schema.page import parse_page
from lcd2mqtt.simulator import SimulatedClock

VERSION_1 = (Path(__file__).parents[1] / "fixtures" / "state-v1.json").read_bytes()
VERSION_2 = (Path(__file__).parents[1] / "fixtures" / "state-v2.json").read_bytes()
VERSION_3 = (Path(__file__).parents[1] / "fixtures" / "state-v3.json").read_bytes()
VERSION_4 = (Path(__file__).parents[1] / "fixtures" / "state-v4.json").read_bytes()
PAGES = (Page("clock", "<clock %H:%M>"), Page("power", "<bar 42>", 8, 1, 90, "node-red"))
SAVED = {
    "desk": Snapshot("Grüße\n21.5°C", None, PAGES, "power", False, 128, False, 40),
    "wall": Snapshot(image=PixelFrame(3, 8, b"\x01\x80\xff")),
}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "state.json"


@pytest.fixture
def clock():
    return SimulatedClock()


def on_disk(path):
    return Store(path, SimulatedClock()).load()


def test_version_1_opens_whole(path):
    path.write_bytes(VERSION_1)
    assert on_disk(path) == SAVED


CLOCK = replace(PAGES[0], language="de", time_zone="Europe/Berlin", take_over=True)
SAVED_2 = {**SAVED, "desk": replace(SAVED["desk"], pages=(CLOCK, PAGES[1]), sleep_after=90)}


def test_version_2_opens_whole_even_where_its_zone_is_unknown(path):
    path.write_bytes(VERSION_2)
    assert on_disk(path) == SAVED_2
    path.write_bytes(VERSION_2.replace(b"Berlin", b"Atlantis"))
    assert on_disk(path)["desk"].pages[0] == replace(CLOCK, time_zone=None)


RED = replace(PAGES[1], color=(255, 0, 0))
SAVED_3 = {**SAVED, "desk": replace(SAVED_2["desk"], pages=(CLOCK, RED), color=(255, 80, 0))}


def test_version_3_opens_whole(path):
    path.write_bytes(VERSION_3)
    assert on_disk(path) == SAVED_3


TANK = {"type": "gauge", "label": ["Water tank", "Tank"], "value": "1.50", "unit": "m³", "min": -1}
TANK |= {"max": 4, "icon": "mdi:water", "detail": "low", "tone": "alert", "color": "blue"}
BLOCKS = [
    {"type": "clock", "format": "%-I:%M", "date": False, "size": "large"},
    TANK | {"item": "pump"},
    {"type": "chart", "series": [1, None, 2.5], "style": "bars", "mark": 2, "low": 1, "high": 2.5},
    {"type": "list", "items": [{"label": "Washer", "until": "2027-01-09T08:20:00+01:00"}]},
    {"type": "text", "text": "C:\\\\new\nline"},
    {"type": "markup", "content": "<big>1"},
]
SHED = parse_page("shed", {"blocks": BLOCKS, "expire_after": 600})
SAVED_4 = {**SAVED, "desk": replace(SAVED_3["desk"], pages=(CLOCK, RED, SHED))}
SAVED_4["desk"] = replace(
    SAVED_4["desk"], night=Night(time(22, 30), time(6, 30), 10, "Europe/Berlin")
)
SAVED_4["tablet"] = Snapshot(
    image=ColorFrame(2, 1, b"\xff\0\0\0\x80\xff"), theme="light", night=False
)


def test_version_4_opens_whole(path):
    path.write_bytes(VERSION_4)
    assert on_disk(path) == SAVED_4


def test_what_is_written_is_version_4_and_private(tmp_path, clock):
    path = tmp_path / "new" / "folder" / "state.json"
    store = Store(path, clock)
    for name, snapshot in SAVED_4.items():
        store.remember(name, snapshot)
    store.write()
    assert json.loads(path.read_bytes()) == json.loads(VERSION_4)
    assert stat.S_IMODE(path.stat().st_mode) == 0o600
    assert list(path.parent.iterdir()) == [path]


def test_a_display_that_is_no_longer_configured_keeps_its_entry(path, clock):
    path.write_bytes(VERSION_1)
    store = Store(path, clock)
    store.load()
    store.remember("desk", Snapshot("new"))
    store.write()
    assert on_disk(path) == {"desk": Snapshot("new"), "wall": SAVED["wall"]}


def test_at_once_after_a_quiet_spell_then_every_30_seconds(path, clock):
    store, writes = Store(path, clock), []
    for second in [*range(70), 200]:
        clock.sleep(second - clock.monotonic())
        store.remember("desk", Snapshot(str(second)))
        store.write_if_due()
        if on_disk(path)["desk"].text == str(second):
            writes.append(second)
    assert writes == [0, 30, 60, 200]


@pytest.mark.parametrize("kept_fresh", [{"owner": "home"}, {"stale_after": 90}])
def test_a_page_that_keeps_changing_is_saved_rarely_and_at_exit(path, clock, kept_fresh):
    store, written = Store(path, clock), set()
    for second in range(0, 86_400, 30):
        newest = Snapshot(pages=(Page("power", f"{second} W", **kept_fresh),))
        store.remember("desk", newest)
        store.write_if_due()
        written.add(path.read_bytes())
        clock.sleep(30)
    assert len(written) == 24
    store.write()
    assert on_disk(path) == {"desk": newest}


@pytest.mark.parametrize(
    "change",
    [
        {"brightness": 9},
        {"pages": ()},
        {"pages": (PAGES[0], replace(PAGES[1], duration=1))},
        {"pages": (replace(PAGES[0], content="sent only once"), PAGES[1])},
    ],
)
def test_any_other_change_is_still_saved_soon(path, clock, change):
    store = Store(path, clock)
    for content in ("1 W", "2 W"):
        store.remember("desk", Snapshot(pages=(PAGES[0], replace(PAGES[1], content=content))))
        store.write_if_due()
    changed = replace(Snapshot(pages=PAGES), **change)
    store.remember("desk", changed)
    clock.sleep(30)
    store.write_if_due()
    assert on_disk(path) == {"desk": changed}


def test_it_asks_to_be_woken_only_for_a_change(path, clock):
    store = Store(path, clock)
    store.remember("desk", Snapshot())
    assert (store.write_if_due(), path.exists()) == (math.inf, False)
    store.remember("desk", Snapshot("a"))
    store.write_if_due()
    clock.sleep(10)
    store.remember("desk", Snapshot("b"))
    assert store.write_if_due() == 20


@pytest.mark.parametrize(
    "damaged",
    [
        b"",
        bytes(512),
        VERSION_1[:200],
        b"[]",
        b"[" * 100_000,
        VERSION_1.replace(b'"version": 1', b'"version": 5'),
        VERSION_3.replace(b"80,", b"800,"),
        VERSION_1.replace(b"128", b"1280"),
        VERSION_1.replace(b"AYD/", b"AY=="),
        VERSION_1.replace(b"8.0", b"NaN"),
        VERSION_1.replace(b"node-red", b"\\ud800"),
    ],
    ids=range(11),
)
def test_a_damaged_file_is_set_aside_whole(path, caplog, damaged):
    for number in (1, 2):
        path.write_bytes(damaged)
        assert on_disk(path) == {}
        assert path.with_name(f"state.json.unread-{number}").read_bytes() == damaged
        assert f"it is now state.json.unread-{number}" in caplog.text


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EROFS])
def test_a_disk_that_refuses_keeps_the_old_file_and_is_tried_again(
    path, clock, caplog, monkeypatch, code
):
    def refuse(_descriptor):
        raise OSError(code, "the disk refuses")

    path.write_bytes(VERSION_1)
    store = Store(path, clock)
    store.load()
    store.remember("desk", Snapshot("new"))
    with monkeypatch.context() as patch:
        patch.setattr("os.fsync", refuse)
        for _ in range(5):
            clock.sleep(store.write_if_due())
    assert (on_disk(path), list(path.parent.iterdir())) == (SAVED, [path])
    assert caplog.text.count("cannot be written (the disk refuses)") == 1
    store.write_if_due()
    assert on_disk(path)["desk"].text == "new"


def test_a_file_that_cannot_be_read_is_never_overwritten(path, clock, caplog):
    path.mkdir()
    store = Store(path, clock)
    assert store.load() == {}
    store.remember("desk", Snapshot("new"))
    store.write()
    assert path.is_dir()
    assert "cannot be read, so nothing is saved" in caplog.text
