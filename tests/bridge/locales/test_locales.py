import json
from pathlib import Path

import pytest

from lcd2mqtt.config import parse_config
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.layout import Layout
from lcd2mqtt.mqtt.requests import parse
from tests.bridge.layout.rig import NOW
from tests.support.bridge import DESK


def shown(markup, bridge=None, topic="page/a/set", **keys):
    (display,) = parse_config({"bridge": bridge, "displays": {"desk": DESK}}, Path()).displays
    target = Capabilities.of(display)
    keys |= {"message": markup, "markup": True} if topic == "notify" else {"content": markup}
    request = parse(target, topic.split("/"), json.dumps(keys).encode(), retained=False)
    return Layout(target.surface).draw(request.view, 0.0, NOW).text[0].rstrip()


@pytest.mark.parametrize(
    ("language", "form", "text"),
    [
        ("de", "%A %-d. %B", "Mittwoch 17. März"),
        ("DE_at.UTF-8", "%^a %x", "MI 17.03.27"),
        ("pt-BR", "%a %b", "qua mar"),
        ("pl", "%-d %B", "17 marca"),
        ("pl", "%B", "marzec"),
        ("sr-Latn", "%A", "sreda"),
        ("en-GB", "%x %I %p %%a", "17/03/2027 09 am %a"),
        ("tlh", "%A", "Wednesday"),
    ],
)
def test_days_and_months_are_named_in_the_pages_language(language, form, text):
    assert shown(f"<clock {form}>", language=language) == text


@pytest.mark.parametrize("topic", ["page/a/set", "notify"])
def test_a_messages_zone_and_language_outrank_the_bridges(topic):
    bridge = {"language": "fr", "time_zone": "asia/tokyo"}
    assert shown("<clock %a %H:%M>", None, topic) == "Wed 09:41"
    assert shown("<clock %a %H:%M>", bridge, topic) == "mer 17:41"
    assert shown("<clock %a %H:%M>", bridge, topic, language="de") == "Mi 17:41"
    assert shown("<clock %a %H:%M>", bridge, topic, time_zone="Pacific/Honolulu") == "mar 22:41"


def test_a_countdown_with_no_zone_takes_the_pages():
    assert shown("<countdown 2027-03-17T17:42:07>", time_zone="Asia/Tokyo") == "01:00"


def test_the_tables_are_what_their_script_writes():
    pytest.importorskip("babel")
    from scripts.extract_locales import tables

    assert all(path.read_text("utf-8") == text for path, text in tables().items())
