import json
from itertools import pairwise
from types import SimpleNamespace

import pytest

from lcd2mqtt.mqtt import payloads
from lcd2mqtt.mqtt.payloads import Preview
from lcd2mqtt.runtime.previews import Previews
from tests.bridge.runtime.test_showing import Desk

LONG = "0123456789 a row that is too long"


class Watcher:
    def __init__(self):
        self.desk, self.answers, self.mistakes, self.pages = Desk(), [], [], []
        self.clock = self.desk.clock
        workers = {"desk": SimpleNamespace(display=self.desk.display)}
        self.previews = Previews("B", SimpleNamespace(workers=workers), self.publish, self.clock)

    def publish(self, topic, payload):
        if topic.endswith("/text"):
            self.answers.append((self.clock.monotonic(), payload.split("\n")[0].rstrip()))
        elif topic.endswith("/mistakes"):
            self.mistakes.append(json.loads(payload))
        elif topic.endswith("/page"):
            self.pages.append(payload)

    def ask(self, **keys):
        self.previews.ask("desk", Preview("x", **keys))

    def wait(self, seconds):
        end = self.clock.monotonic() + seconds
        while (due := self.previews.answer()) < (left := end - self.clock.monotonic()):
            self.clock.sleep(due + 1e-9)
        self.clock.sleep(left)
        return [text for _, text in self.answers]


@pytest.fixture
def watcher():
    return Watcher()


def test_without_watch_there_is_one_answer(watcher):
    watcher.ask(content=LONG)
    assert watcher.wait(10) == [LONG[:16]]


def test_watched_markup_runs_until_its_time_is_up(watcher):
    watcher.ask(content=LONG, watch=2.5)
    assert watcher.wait(60) == [LONG[at : at + 16].rstrip() for at in range(4)]


def test_asking_again_renews_it_without_starting_over(watcher):
    watcher.ask(content=LONG, watch=2.3)
    watcher.wait(2.25)
    watcher.ask(content=LONG, watch=60)
    assert "".join(text[0] for text in watcher.wait(1)) == "0122345"


def test_a_request_without_watch_ends_it(watcher):
    watcher.ask(content=LONG, watch=60)
    watcher.ask(content="Still")
    assert watcher.wait(60) == ["Still"]


def test_the_glass_is_sent_at_each_change_and_at_most_five_times_a_second(watcher):
    watcher.ask(watch=60)
    for number in range(100):
        watcher.desk.send("text/set", str(number))
        assert watcher.previews.screen_changed("desk")
        watcher.wait(0.02)
    assert watcher.wait(1)[-1] == "99"
    times = [time for time, _ in watcher.answers]
    assert min(b - a for a, b in pairwise(times)) >= 0.2 - 1e-6
    watcher.previews.screen_changed("desk")
    assert len(watcher.wait(120)) == len(times)
    watcher.wait(0)
    assert not watcher.previews.screen_changed("desk")


def test_a_watcher_is_told_of_mistakes(watcher):
    watcher.ask(content="<icon bel>", watch=1)
    watcher.wait(2)
    assert watcher.mistakes == [["'<icon bel>' is not an icon; did you mean 'bell'?"]]


def test_watched_blocks_run_and_their_mistakes_are_named(watcher):
    blocks = [{"type": "valeu", "lable": "x", "value": "On"}, {"label": LONG, "icon": "mdi:bel"}]
    request = payloads.preview(json.dumps({"id": "x", "watch": 9, "blocks": blocks}))
    watcher.previews.ask("desk", request)
    assert watcher.wait(1)[0].strip() == "On"
    assert watcher.mistakes == [
        [
            "blocks.0: 'valeu' is not a type of block; did you mean 'value'?",
            "blocks.0: unknown key 'lable'; did you mean 'label'?",
            "blocks.1: 'mdi:bel' is not an icon; did you mean 'bell'?",
        ]
    ]
    assert watcher.wait(4)[1] == LONG[:16]


def test_a_watcher_of_the_display_is_told_which_page_shows(watcher):
    watcher.desk.display.apply(payloads.page("hall", "Hello"))
    watcher.ask(watch=60)
    watcher.wait(1)
    watcher.desk.display.apply(payloads.text("Covered"))
    watcher.previews.screen_changed("desk")
    watcher.wait(1)
    assert watcher.pages == ["hall", ""]
