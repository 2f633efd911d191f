import codecs
import contextlib
import io
import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from lcd2mqtt.common.errors import PayloadError
from lcd2mqtt.config import parse_config
from lcd2mqtt.content import commands as c
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.layout.views import Markup, Notice, Text
from lcd2mqtt.mqtt.payloads import ImageFile, Preview
from lcd2mqtt.mqtt.requests import parse
from tests.support.effort import examples

DISPLAYS = {
    "wall": {
        "module": "MCCOG128064C6W-FPTLW",
        "connection": {"type": "spi", "a0": 24, "reset": 25},
        "backlight": {"pwm": 0},
    },
    "desk": {"module": "hd44780", "size": "16x2", "connection": {"type": "pcf8574"}},
    "door": {"module": "MC20805A6W-SPTLYI", "connection": {"type": "i2c"}},
}
WALL, DESK, DOOR = map(Capabilities.of, parse_config({"displays": DISPLAYS}, Path()).displays)


def ask(topic, payload, target=WALL, retained=False):
    data = payload if isinstance(payload, bytes) else payload.encode()
    request = parse(target, topic.split("/"), data, retained=retained)
    return request.decode() if isinstance(request, ImageFile) else request


def test_abilities_are_what_the_wiring_allows():
    power, *understood = DOOR.abilities
    assert (power, *understood) == (
        "power",
        "night",
        "label",
        "language",
        "time_zone",
        "take_over",
        "watch",
        "press",
        "menu",
        "answers",
        "sleep_after",
        "qr",
        "mdi",
        "scripts",
        "asleep",
        "dismiss_any",
        "blocks",
        "expire_after",
    )
    assert WALL.abilities == (
        "backlight",
        "brightness",
        "contrast",
        "image",
        "power",
        "notify_image",
        *understood,
    )
    assert DESK.abilities == ("backlight", "power", *understood)


@pytest.mark.parametrize(
    "payload",
    [
        b"21\xb0C\n5 \x80",
        b"21\xb0C\n5 " + "€".encode(),
        codecs.BOM_UTF8 + "21°C\n5 €".encode(),
        "21°C\n5 €".encode("utf-16"),
        "21°C\r\n5 €\r\n",
        "21°C\n5 €\0",
        "21°C\n5 €\n\0",
        "21°C\\n5 €",
    ],
)
def test_text_however_it_was_sent(payload):
    assert ask("text/set", payload) == c.SetText("21°C\n5 €")


@pytest.mark.parametrize(
    ("topic", "payload", "meant"),
    [
        ("text/set", "\n  a\\\\nb", c.SetText("\n  a\\nb")),
        ("text/set", '{"broken', c.SetText('{"broken')),
        ("line/8/set", "a\nb", c.SetLine(7, "a b")),
        ("page/Küche/set", "{x}", c.Page("Küche", "{x}")),
        ("page/a/set", "", c.Page("a", "")),
        (
            "page/a/set",
            ' { "Content": 7, "duration": "2,5", "order": -1, "stale_after": 9, "owner": "me"}',
            c.Page("a", "7", 2.5, -1, 9, "me"),
        ),
        ("page/a/set", '{"content": "x", "duration": null}', c.Page("a", "x")),
        ("notify", "<big>", c.Notification(Notice(Text("<big>")))),
        ("notify", '{"message": 21.50}', c.Notification(Notice(Text("21.50")))),
        ("notify", '{"message": "\\ud83d"}', c.Notification(Notice(Text("\ufffd")))),
        (
            "notify",
            '{"message": "m", "title": "t", "duration": 0, "priority": "HIGH", "id": 7,'
            ' "markup": true, "wake": "on", "flash": 1}',
            c.Notification(Notice(Markup("m"), "t"), 0, c.Priority.HIGH, "7", True, True),
        ),
        ("dismiss", "", c.Dismiss(None)),
        ("dismiss", "bell\n", c.Dismiss("bell")),
        ("show/set", "Auto", c.Hold(None)),
        ("show/set", "Küche", c.Hold("Küche")),
        ("show/set", "PREVIOUS", c.Step(-1)),
        *(
            ("backlight/set", on, c.SetBacklight(True, wakes=True))
            for on in ("ON", "on", "On", "true\n")
        ),
        *(("backlight/set", off, c.SetBacklight(False)) for off in ("OFF", "0", "False")),
        ("backlight/set", "1", c.SetBacklight(True, 1)),
        ("backlight/set", '{"brightness": 128, "transition": 2}', c.SetBacklight(True, 128, 2)),
        ("backlight/set", '{"state": "OFF", "brightness": 9}', c.SetBacklight(False, 9)),
        ("power/set", "off", c.SetPower(False)),
        ("contrast/set", "41.6%", c.SetContrast(42)),
        ("image/set", "", c.SetImage(None)),
        ("preview/get", "", Preview()),
        ("preview/get", '{"id": "x1", "content": "Hi"}', Preview("x1", "Hi")),
    ],
)
def test_accepted_as_meant(topic, payload, meant):
    assert ask(topic, payload) == meant


def test_a_light_that_cannot_dim_takes_any_brightness_as_on():
    assert ask("backlight/set", '{"brightness": 9, "transition": 5}', DESK) == c.SetBacklight(True)


@pytest.mark.parametrize(
    ("topic", "payload", "cause"),
    [
        ("txt/set", "x", "no topic 'txt/set'; did you mean 'text/set'?"),
        ("notify/set", "x", "did you mean 'notify'?"),
        ("notify", '{"mesage": "x"}', "unknown key 'mesage'; did you mean 'message'?"),
        ("notify", '{"title": "x"}', "message: is required"),
        ("notify", '{"message": "x"', "broken JSON at character 16"),
        ("notify", '{"message": "x", "message": "y"}', "given twice"),
        ("notify", '{"message": ["x"]}', "message: expected text, not a list"),
        ("notify", '{"message": "x", "priority": "hihg"}', "priority: 'hihg' is not known"),
        *(
            ("notify", f'{{"message": "x", "duration": {bad}}}', "duration: expected a number")
            for bad in ("NaN", "Infinity", "-1", "1e999", "9" * 9000, "true")
        ),
        ("notify", '{"message": ' + "[" * 16_000, "nested too deeply"),
        ("text/set", "x" * 16_385, "over the limit of 16 KiB"),
        ("line/0/set", "x", "lines 1 to 8, not '0'"),
        ("line/9/set", "x", "lines 1 to 8"),
        ("line/٣/set", "x", "lines 1 to 8"),
        ("page//set", "x", "1 to 64 characters"),
        ("page/Next/set", "x", "show/set uses that word"),
        ("backlight/set", "256", "from 0 to 255"),
        ("backlight/set", "dim", "expected ON, OFF, 0-255 or JSON"),
        ("backlight/set", "²", "from 0 to 255"),
        ("backlight/set", '{"transition": 1}', "give state, brightness or both"),
        ("power/set", "maybe", "expected ON or OFF"),
        ("contrast/set", "101", "from 0 to 100"),
        ("image/set", "not a picture", "PNG"),
        ("image/set", b"\x89PNG".ljust(2 * 1024 * 1024 + 1), "the limit is 2 MiB"),
        ("preview/get", '{"id": "a", "watch": 121}', "watch: expected a number from 0 to 120"),
        ("preview/get", '{"content": "a"}', "id: is required"),
        ("page/a/set", '{"content": "a", "language": "German"}', "such as de or pt-BR"),
        ("page/a/set", '{"content": "a", "time_zone": "../../etc/passwd"}', "not a time zone"),
        ("notify", '{"message": "a", "time_zone": "Europe"}', "not a time zone"),
        ("preview/get", "please", "expected nothing, or JSON"),
        ("preview/get", '{"id": "a/#"}', "id: expected up to 64"),
    ],
    ids=lambda value: repr(value[:30]),
)
def test_refused_with_the_cause(topic, payload, cause):
    with pytest.raises(PayloadError) as caught:
        ask(topic, payload)
    assert cause in str(caught.value)
    assert len(str(caught.value)) < 300


@pytest.mark.parametrize(
    ("topic", "cause"),
    [("backlight/set", "no backlight"), ("contrast/set", "potentiometer"), ("image/set", "images")],
)
def test_what_a_display_cannot_do_is_refused_but_can_be_cleared(topic, cause):
    with pytest.raises(PayloadError, match=cause):
        ask(topic, "1", DOOR)
    assert ask(topic, "", DOOR) in (None, c.SetImage(None))


@pytest.mark.parametrize(
    ("topic", "payload"),
    [
        ("notify", "x"),
        ("dismiss", "x"),
        ("dismiss/any", ""),
        ("show/set", "next"),
        ("preview/get", '{"id": "a"}'),
    ],
)
def test_a_replayed_event_is_ignored(topic, payload):
    assert ask(topic, payload) is not None
    assert ask(topic, payload, retained=True) is None


@pytest.mark.parametrize("topic", ["power/set", "backlight/set"])
def test_a_replayed_on_applies_but_does_not_wake_the_display(topic):
    live, replayed = ask(topic, "ON"), ask(topic, "ON", retained=True)
    assert (live.on, live.wakes, replayed.on, replayed.wakes) == (True, True, True, False)


KEYS = st.sampled_from(
    [
        "message",
        "title",
        "duration",
        "priority",
        "id",
        "markup",
        "wake",
        "content",
        "order",
        "stale_after",
        "owner",
        "state",
        "brightness",
        "transition",
    ]
)
VALUES = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(st.characters()),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(KEYS, inner, max_size=2),
    max_leaves=3,
)
TOPICS = st.sampled_from(
    [
        "text/set",
        "line/1/set",
        "page/a/set",
        "image/set",
        "notify",
        "dismiss",
        "show/set",
        "backlight/set",
        "power/set",
        "contrast/set",
        "preview/get",
    ]
)


@examples(400)
@given(TOPICS, st.binary() | st.text() | st.dictionaries(KEYS, VALUES, max_size=3).map(json.dumps))
def test_any_payload_is_understood_or_refused(topic, payload):
    with contextlib.suppress(PayloadError):
        assert isinstance(ask(topic, payload), c.Command | Preview | None)


@pytest.mark.parametrize(("module", "dot"), [("st7567", False), ("ssd1306", True)])
def test_white_in_an_image_is_light_on_an_lcd_and_on_an_oled(module, dot):
    display = {"module": module, "connection": {"type": "spi", "a0": 24, "reset": 25}}
    (config,) = parse_config({"displays": {"any": display}}, Path()).displays
    file = io.BytesIO()
    Image.new("L", (256, 128), "white").save(file, "PNG")
    assert ask("image/set", file.getvalue(), Capabilities.of(config)).frame.dot(64, 32) is dot
