"""Payloads as shells, C buffers and old code pages leave them."""

import base64
import contextlib
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.common.errors import PayloadError
from lcd2mqtt.common.text import decode_message, has_another_encoding
from lcd2mqtt.content import commands as c
from lcd2mqtt.layout.views import Notice, Text
from tests.bridge.layout.graphic.test_images import noise, saved
from tests.bridge.mqtt.test_requests import ask
from tests.support.effort import examples


@pytest.mark.parametrize(
    "payload",
    [
        "{message:Door open, wake:true}",
        "{ Message : Door open , wake : on , }",
        "'{message:Door open,wake:true}'",
        "{message=Door open, wake=true}",
        "{'message': 'Door open', 'wake': True, 'id': None}",
        '{"message": "Door open", "wake": True}',
        '{"message": "Door open", "wake": true,}',
        '{message: "Door open", wake: true}',
        r"{\"message\":\"Door open\",\"wake\":true}",
        json.dumps(json.dumps({"message": "Door open", "wake": True})),
        "{“message”: “Door open”, “wake”: true}",
    ],
)
def test_what_is_nearly_json_is_taken_as_meant(payload):
    assert ask("notify", payload) == c.Notification(Notice(Text("Door open")), wake=True)


@pytest.mark.parametrize(
    ("payload", "message"),
    [
        ("{message:Tea, at 12:30}", "Tea, at 12:30"),
        ("{'message': 'It's open'}", "It's open"),
        ("{'message': 'a, title: b'}", "a, title: b"),
        (r"{'message': 'Caf\xe9\n\ud83c\udfb5'}", "Café\n🎵"),
        ("{door: open}", "{door: open}"),
        ("{message}", "{message}"),
        ("{title} is playing", "{title} is playing"),
        ("{messages: 3}", "{messages: 3}"),
        ("{}", "{}"),
    ],
)
def test_its_text_is_kept_and_other_text_in_braces_stays_text(payload, message):
    assert ask("notify", payload).view.body == Text(message)


def test_each_topic_goes_by_its_own_keys():
    assert ask("page/p/set", "{content:<big>1, duration:3}") == c.Page("p", "<big>1", 3)
    assert ask("page/p/set", "{message:x}") == c.Page("p", "{message:x}")
    assert ask("text/set", "{message:x}") == c.SetText("{message:x}")
    assert ask("backlight/set", "{state:ON,brightness:9}") == c.SetBacklight(True, 9, wakes=True)


@pytest.mark.parametrize(
    ("payload", "cause"),
    [
        ("{message:Alarm, zone: 3}", "'zone' may be a mistyped key, or part of message"),
        ("{message:Door open", "does not end with }"),
        ("{'message': 'a' 'title': 'b'}", "a comma seems to be missing"),
        ("{'message': 'a}", "its end is unclear"),
        ("{message:}", "the value of message is missing"),
        ("{message:a, message:b}", "given twice"),
        ('{"message": "He said "hi""}', "broken JSON"),
    ],
)
def test_what_has_no_single_reading_is_refused(payload, cause):
    with pytest.raises(PayloadError, match=cause):
        ask("notify", payload)


@given(st.text(st.characters(exclude_categories=["Cs"], exclude_characters="\0:\\"), min_size=1))
def test_a_python_dict_means_what_its_json_does(text):
    keys = {"message": text, "wake": True, "duration": 1.5}
    assert ask("notify", repr(keys)) == ask("notify", json.dumps(keys))


@examples(500)
@given(st.lists(st.sampled_from([*"{}'\"\\,:= “”x1", "message", "title", "True", "\\u"])))
def test_no_mixture_of_punctuation_meets_a_bug(pieces):
    with contextlib.suppress(PayloadError):
        assert isinstance(ask("notify", "{message" + "".join(pieces)), c.Notification)


@examples(200)
@given(st.text(st.characters(exclude_categories=["Cs"], exclude_characters="\0\ufeff")))
def test_any_prefix_of_utf_8_is_a_prefix_of_its_text(text):
    data = text.encode()
    for end in range(len(data) + 1):
        cut = data[:end]
        whole = cut.decode(errors="ignore")
        # A word and one more byte is just as much Windows-1252, which has always been understood.
        western = whole.isascii() and whole[-1:].isalpha() and len(cut) == len(whole) + 1
        assert decode_message(cut) in {whole, cut.decode("cp1252", "replace") if western else whole}


@pytest.mark.parametrize(
    "text", ["Café 🎵", "Grüße 21°C", "Temp: 5 €", "ab€", "Hi Привет", "A 東京"]
)
def test_text_that_is_cut_anywhere_gains_nothing(text):
    for end in range(len(text.encode()) + 1):
        assert text.startswith(decode_message(text.encode()[:end]))


@pytest.mark.parametrize(
    ("payload", "text"),
    [
        (b"21.5\0old junk\xff", "21.5"),
        (b"1\x002\0", "1"),
        ("Grüße".encode()[:3] + b"\0\xbc", "Gr"),
        ("21.5\0old".encode("utf-16"), "21.5"),
        ("Hello".encode("utf-16-le"), "Hello"),
        *((word.encode("cp1252"), word) for word in ("Café", "città", "Fuß", "CAFÉ", "été")),
    ],
)
def test_a_buffer_ends_at_its_nul_and_a_western_word_is_whole(payload, text):
    assert ask("text/set", payload) == c.SetText(text)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Привет", "cp1251"),
        ("Да, 5", "koi8-r"),
        ("Καλημέρα", "cp1253"),
        ("Działa", "cp1250"),
        ("東京", "shift-jis"),
    ],
)
def test_another_code_page_is_noticed(text, encoding):
    assert has_another_encoding(text.encode(encoding))
    assert not has_another_encoding(text.encode())


@pytest.mark.parametrize("text", ["Grüße 21°C", "ação", "hääyö", "¿Qué?", "5 m³/h", "à 5 £"])
def test_western_text_raises_no_suspicion(text):
    assert not has_another_encoding(text.encode("cp1252"))


@pytest.mark.parametrize(
    "wrap",
    [
        base64.b64encode,
        base64.encodebytes,
        lambda file: base64.urlsafe_b64encode(file).rstrip(b"="),
        lambda file: b"data:image/png;base64," + base64.b64encode(file),
        lambda file: b'"DATA:;BASE64,' + base64.b64encode(file) + b'"\n',
        lambda file: b"data:image/png," + b"".join(b"%%%02X" % byte for byte in file),
    ],
)
def test_a_picture_may_come_as_text(wrap):
    file = saved(noise((128, 64)))
    assert ask("image/set", wrap(file)) == ask("image/set", file)
