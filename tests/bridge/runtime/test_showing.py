"""What is on the glass when, through the whole path from a command to the simulated chip."""

import math
import tracemalloc
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.common.errors import PayloadError
from lcd2mqtt.config import parse_config
from lcd2mqtt.content import Snapshot
from lcd2mqtt.content import commands as c
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.layout import MOST_ROWS, frame_text
from lcd2mqtt.layout.views import Markup
from lcd2mqtt.mqtt import payloads
from lcd2mqtt.mqtt.requests import parse
from lcd2mqtt.runtime.display import Display
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock, attach
from tests.bridge.layout.rig import NOW, TINY, WALL, draw, read, reading_time
from tests.support.effort import examples

DESK = {
    "module": "hd44780",
    "size": "16x2",
    "connection": {"type": "i2c"},
    "repair_interval": False,
}


class Desk:
    """A display that is woken only when it asked to be. Each sight is checked against a preview."""

    def __init__(self, saved=None):
        (config,) = parse_config({"displays": {"desk": DESK}}, Path()).displays
        board = SimulatedBoard(SimulatedClock())
        self.clock, self.module = board.clock, attach(board, config)
        self.display = Display(Capabilities.of(config), board, saved)
        self.seen = []
        self.look()

    def send(self, topic, payload, retained=False):
        levels = topic.split("/")
        request = parse(self.display.capabilities, levels, payload.encode(), retained=retained)
        remark = self.display.apply(request)
        self.look()
        return remark

    def look(self):
        preview, *_ = self.display.preview()
        self.due = self.display.draw()
        assert preview.frame == self.module.screen()
        self.rows = [
            row.strip() for row in frame_text(self.display.capabilities.surface, preview.frame)
        ]
        self.seen += self.rows

    def wait(self, seconds):
        end = self.clock.monotonic() + seconds
        while self.due < end:
            self.clock.sleep(self.due - self.clock.monotonic())
            self.look()
        self.clock.sleep(end - self.clock.monotonic())
        self.look()


def lines(name, count):
    return [f"{name}{number}" for number in range(1, count + 1)]


def notification(rows, priority):
    return repr({"message": "\n".join(rows), "priority": priority})


def test_an_interrupted_notification_resumes_where_it_was():
    desk = Desk()
    desk.send("notify", notification(lines("a", 12), "low"))
    desk.wait(6.5)
    assert desk.rows == ["a7", "a8"]
    desk.send("notify", notification(["Ding"], "high"))
    desk.wait(5.1)
    assert desk.rows == ["a7", "a8"]
    desk.wait(10)
    assert set(desk.seen) >= set(lines("a", 12))


@pytest.mark.parametrize("topic", ["page/p/set", "text/set"])
def test_so_does_a_row_that_scrolls(topic):
    desk = Desk()
    desk.send(topic, "abcdefghijklmnopqrstuvwxyz0123456789\nx")
    desk.wait(28.1)
    before = desk.rows
    desk.send("notify", "Ding")
    desk.wait(2)
    desk.send("dismiss", "")
    assert desk.rows == before
    assert not before[0].startswith("a")


@examples(30)
@given(
    st.lists(
        st.tuples(
            st.sampled_from(["low", "normal", "high", "urgent"]),
            st.integers(2, 9),
            st.booleans(),
            st.integers(0, 90),
        ),
        max_size=5,
    )
)
def test_every_line_of_every_notification_is_shown_and_the_preview_is_the_glass(arrivals):
    desk, wanted = Desk(), []
    desk.send("page/p/set", "\n".join(["ąćęłńóśźż ĄĆĘŁŃÓŚŹŻ", *lines("p", 5)]))
    for name, (priority, count, scrolls, tenths) in zip("abcde", arrivals, strict=False):
        rows = lines(name, count)
        wanted += rows
        rows[-1] = "-" * 20 * scrolls + rows[-1]
        desk.send("notify", notification(rows, priority))
        desk.wait(tenths / 10 + 0.013)
    desk.wait(80)
    assert {row.lstrip("-") for row in desk.seen} >= set(wanted)


def test_a_full_queue_gives_way_to_what_is_more_urgent():
    desk = Desk()
    for number in range(33):
        assert desk.send("notify", notification([f"low {number}"], "low")) is None
    assert "'low 32'" in desk.send("notify", notification(["Fire"], "urgent"))
    assert desk.rows[0] == "Fire"
    with pytest.raises(PayloadError, match="32 notifications are waiting"):
        desk.send("notify", notification(["more"], "low"))


def test_a_replay_leaves_a_page_stale_and_a_publication_does_not():
    desk, page = Desk(), "{content:Solar %d, stale_after:10}"

    def stale():
        return "⧗" in "".join(desk.rows)

    desk.send("page/p/set", page % 1, retained=True)
    desk.send("page/p/set", page % 2)
    desk.wait(11)
    for _ in range(2):
        desk.send("page/p/set", page % 1, retained=True)
        assert stale()
    desk = Desk(desk.display.snapshot())
    desk.send("page/p/set", page % 1, retained=True)
    assert stale()
    desk.send("page/p/set", page % 3, retained=True)
    assert not stale()
    desk.wait(11)
    desk.send("page/p/set", page % 3)
    assert not stale()


@pytest.mark.parametrize("text", ["\n\n", "\r\n\r\n", "\\n"])
def test_text_of_line_breaks_alone_is_no_text(text):
    desk = Desk(Snapshot(text="\n", pages=(c.Page("p", "Page"),)))
    assert desk.rows[0] == "Page"
    desk.send("text/set", text)
    assert (desk.rows[0], desk.display.snapshot().text) == ("Page", "")


@pytest.mark.parametrize(
    ("in_json", "renewed"),
    [(r"HOME\\node-red", r"HOME\node-red"), (r"HOME\node-red", r"HOME\node-red"), ("é", "e\u0301")],
)
def test_names_are_compared_alike_everywhere(in_json, renewed):
    desk = Desk()
    desk.send("page/é/set", f'{{"content": "x", "stale_after": 5, "owner": "{in_json}"}}')
    desk.wait(6)
    desk.display.apply(c.Renew(renewed))
    desk.send("notify", f'{{"message": "Ding", "id": "{in_json}"}}')
    desk.send("dismiss", renewed)
    desk.send("show/set", "e\u0301")
    assert desk.rows == ["x", ""]


def test_an_owner_is_reported_as_it_was_given():
    assert payloads.page("p", r'{"content": "x", "owner": "HOME\\node"}').owner == r"HOME\node"


def test_rows_past_the_limit_are_cut_with_a_sign():
    fits, over = ("\n".join(["x"] * count) for count in (MOST_ROWS, MOST_ROWS + 1))
    assert (draw(TINY, fits).cut, draw(TINY, over).cut) == (False, True)
    seconds = reading_time(TINY, Markup(over), NOW)
    assert read(TINY, over, math.floor(seconds) - 1) == ["..."]


@pytest.mark.parametrize("surface", [TINY, WALL], ids=["8x2", "128x64"])
@pytest.mark.parametrize(
    ("head", "unit"),
    [("<wrap>", "x"), ("<big 4><wrap>", "x"), ("<big 4>", "﷽"), ("<big 4>", "<bar 1 width=80>")],
)
def test_the_largest_markup_takes_a_few_megabytes(surface, head, unit):
    draw(surface, head + unit)
    tracemalloc.start()
    draw(surface, f"<clock %S>{head}{unit * (16_000 // len(unit.encode()))}")
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 4 * 2**20
