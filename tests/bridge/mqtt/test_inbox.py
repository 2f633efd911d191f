import threading

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.common.errors import PayloadError
from lcd2mqtt.content import Content
from lcd2mqtt.content import commands as c
from lcd2mqtt.model.frames import PixelFrame
from lcd2mqtt.mqtt.inbox import MOST_WAITING, Inbox
from lcd2mqtt.mqtt.payloads import ImageFile
from tests.support.process import TIMEOUT


class Post:
    """An inbox whose decoder stands still, in another display's image, until `finish`."""

    def __init__(self):
        self.delivered, self.refused, self.decoded = [], [], []
        self.inbox = Inbox(
            lambda message, request: self.delivered.append((message.display, request)),
            lambda message, error: self.refused.append((message.topic, str(error))),
        )
        self.began, self.gate = threading.Event(), threading.Event()
        self.inbox.put("slow", "first", self.image(0))
        assert self.began.wait(TIMEOUT)

    def image(self, number, broken=False):
        class File(ImageFile):
            def decode(self, post=self):
                post.began.set()
                assert post.gate.wait(TIMEOUT)
                post.decoded.append(number)
                if broken:
                    raise PayloadError("broken")
                return shown(number)

        return File(b"", (1, 8), False)

    def send(self, *requests, display="wall"):
        for number, request in enumerate(requests):
            self.inbox.put(display, f"topic {number}", request)

    def finish(self, display="wall"):
        self.gate.set()
        assert self.inbox.finish(TIMEOUT)
        return [request for to, request in self.delivered if to == display]


def shown(number):
    return c.SetImage(PixelFrame(1, 8, bytes([number])))


@pytest.fixture
def post():
    post = Post()
    yield post
    post.finish()


def test_another_display_does_not_wait_for_an_image(post):
    post.send(c.SetText("now"))
    assert post.delivered == [("wall", c.SetText("now"))]


def test_what_follows_an_image_keeps_its_place(post):
    post.send(post.image(1), c.SetLine(0, "over it"), c.SetPower(False))
    assert post.delivered == []
    assert post.finish() == [shown(1), c.SetLine(0, "over it"), c.SetPower(False)]


def test_of_ten_waiting_images_only_the_last_is_decoded(post):
    post.send(*map(post.image, range(1, 11)))
    assert post.finish() == [shown(10)]
    assert post.decoded == [0, 10]


def test_an_image_that_text_replaces_is_not_decoded(post):
    post.send(post.image(1), c.SetText("instead"))
    assert post.finish() == [c.SetText("instead")]
    assert post.decoded == [0]


def test_a_broken_image_is_refused_and_does_not_cost_the_one_before(post):
    post.send(post.image(1), c.SetPower(False), post.image(2, broken=True))
    assert post.finish() == [shown(1), c.SetPower(False)]
    assert post.refused == [("topic 2", "broken")]


def test_a_stream_of_images_does_not_starve_the_glass(post):
    post.send(*map(post.image, range(1, 5)), display="slow")
    assert post.finish("slow") == [shown(0), shown(4)]


def test_a_full_queue_holds_the_sender_up_and_loses_nothing(post):
    lines = [c.SetLine(0, str(number)) for number in range(2 * MOST_WAITING)]
    post.send(*lines[: MOST_WAITING - 1], display="slow")
    sender = threading.Thread(target=lambda: post.send(*lines[MOST_WAITING - 1 :], display="slow"))
    sender.start()
    post.gate.set()
    sender.join(TIMEOUT)
    assert post.finish("slow") == [shown(0), *lines]


OTHERS = st.sampled_from([c.SetText("a"), c.SetText(""), c.SetLine(1, "b"), c.SetImage(None)])


@given(st.lists(st.integers(1, 9) | OTHERS, max_size=12))
def test_the_outcome_is_that_of_applying_every_message_in_turn(sent):
    def outcome(commands):
        content = Content("Wall", (20, 4), lambda _: 0.0, has_backlight=False, now=0.0)
        for command in commands:
            content.apply(command, 0.0)
        return content.snapshot()

    post = Post()
    post.send(*(post.image(each) if isinstance(each, int) else each for each in sent))
    assert outcome(post.finish()) == outcome(shown(e) if isinstance(e, int) else e for e in sent)
