"""docs/asyncapi.yaml lists exactly the topics, keys and abilities that the bridge has."""

import json
import re
from pathlib import Path

import pytest

from lcd2mqtt.chips.panel import Health
from lcd2mqtt.common.errors import PayloadError
from lcd2mqtt.config import parse_config
from lcd2mqtt.content import Snapshot
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.content.commands import Priority
from lcd2mqtt.content.replies import Answered, Chosen
from lcd2mqtt.layout.surface import ScreenTraits
from lcd2mqtt.model.wiring import KEYS
from lcd2mqtt.mqtt import menus, reports, requests, router, setup_requests
from lcd2mqtt.schema import blocks
from tests.bridge.chips.kin import GROVE
from tests.support import contract
from tests.support.bridge import EVERY_SIZE
from tests.support.contract import DOCUMENT, TOPICS, resolve

SCHEMAS = DOCUMENT["components"]["schemas"]
DISPLAYS = [
    Capabilities.of(parse_config({"displays": {"desk": keys}}, Path()).displays[0])
    for keys in (GROVE, *EVERY_SIZE.values())
]
DISPLAYS.append(Capabilities.of(DISPLAYS[-1].config, ScreenTraits()))


def keys_of(name):
    schema = SCHEMAS.get(name) or DOCUMENT["components"]["messages"][name]["payload"]
    return schema["properties"]


def refusal(subtopic, payload):
    with pytest.raises(PayloadError) as error:
        requests.parse(DISPLAYS[0], subtopic.split("/"), payload.encode(), retained=False)
    return str(error.value)


def test_the_topics_to_the_bridge():
    taken = {"{display}/" + topic for topic in requests._TOPICS} | {"renew", "setup"}
    listed = {topic.address for topic in TOPICS if not topic.from_bridge}
    assert {each.replace("{row}", "<n>").replace("{page}", "<name>") for each in listed} == taken


def test_the_bridge_knows_its_own_topics_and_which_are_retained():
    for topic in TOPICS:
        first, *levels = topic.address.split("/")
        assert router._is_report(first, levels) == topic.from_bridge, topic.address
    retained = {"info", "status", *("{display}/" + name for name in router.RETAINED_REPORTS)}
    assert {topic.address for topic in TOPICS if topic.retained} == retained


def test_each_channel_has_one_operation():
    used = [operation["channel"]["$ref"] for operation in DOCUMENT["operations"].values()]
    assert sorted(used) == sorted(f"#/channels/{name}" for name in DOCUMENT["channels"])


@pytest.fixture
def keys_taken(monkeypatch):
    """Makes the bridge list all the keys that it takes, where it would suggest the nearest."""
    monkeypatch.setattr(
        "lcd2mqtt.common.validation.nearest", lambda _, known: f"<{' '.join(known)}>"
    )
    return lambda error: set(re.search("<(.*)>", error)[1].split())


@pytest.mark.parametrize(
    ("name", "subtopic", "payload"),
    [
        ("Page", "page/a/set", '{"unknown": 1}'),
        ("Notification", "notify", '{"unknown": 1}'),
        ("Backlight", "backlight/set", '{"unknown": 1}'),
        ("Preview", "preview/get", '{"unknown": 1}'),
        ("Menu", "menu/set", '{"unknown": 1}'),
        ("Rgb", "backlight/set", '{"color": {"unknown": 1}}'),
    ],
)
def test_the_keys_that_a_topic_takes(keys_taken, name, subtopic, payload):
    assert keys_taken(refusal(subtopic, payload)) == set(keys_of(name))


def test_the_keys_of_menu_items_and_of_set_up(keys_taken):
    assert set(keys_of("Item")["type"]["enum"]) == set(menus._ITEMS)
    menus_sent = [json.dumps({"items": [{"type": kind, "unknown": 1}]}) for kind in menus._ITEMS]
    taken = [keys_taken(refusal("menu/set", menu)) for menu in menus_sent]
    assert set().union(*taken) == set(keys_of("Item"))
    assert keys_taken(setup_requests.read(b'{"unknown": 1}').error) == set(keys_of("SetupRequest"))


def test_the_keys_of_blocks():
    assert keys_of("Block")["type"]["enum"] == list(blocks._KEYS)
    assert set(keys_of("Block")) == {"items"}.union(*blocks._KEYS.values())
    assert set(keys_of("Reading")) == set(blocks._READING)


def test_the_fixed_words():
    assert set(keys_of("SetupRequest")["do"]["enum"]) == set(setup_requests._NEEDS)
    assert keys_of("Notification")["priority"]["enum"] == [each.name.lower() for each in Priority]
    assert SCHEMAS["KeyName"]["enum"] == list(KEYS)


def test_the_abilities():
    abilities = set(SCHEMAS["Ability"]["enum"])
    assert {name for display in DISPLAYS for name in display.abilities} == abilities
    assert set(re.findall(r'"x-ability": "(\w+)"', json.dumps(DOCUMENT))) <= abilities


def test_the_keys_that_the_bridge_reports():
    info = json.loads(reports.info(DISPLAYS[:1]))
    assert info["protocol"] == int(DOCUMENT["info"]["version"])
    assert info["displays"]["desk"].keys() == keys_of("Display").keys()
    assert info["setup"].keys() == resolve(keys_of("Info")["setup"])["properties"].keys()
    for name, payload in {
        "Info": json.dumps(info),
        "State": reports.state(DISPLAYS[0], Snapshot()),
        "Health": reports.health(Health()),
        "Key": reports.key("up", "single_press"),
        "Chosen": reports.reply(Chosen("lamp", True, "key"))[1],
        "Answer": reports.reply(Answered("door"))[1],
        "Error": reports.refusal("a/b", "why"),
    }.items():
        assert json.loads(payload).keys() == keys_of(name).keys()


@pytest.mark.parametrize(
    ("subtopic", "payload", "cause"),
    [
        ("desk/txt/set", b"Hello", "no such topic"),
        ("desk/notify", b'{"message": "Hi", "wait": 1}', "'wait' was unexpected"),
        ("desk/notify", b'{"message": "Hi"', "Expecting"),
        ("desk/page/a/set", b'{"content": "Hi", "duration": -1}', "less than the minimum"),
        ("desk/page/a/set", b'{"content": "Hi", "color": "red"}', "lacks the abilities ['color']"),
        ("desk/menu/set", b"", "lacks the abilities ['menu']"),
        ("desk/power/set", b"maybe", "is not one of"),
        ("desk/health", b'{"repairs": 0, "error": null}', "'bus_errors' is a required"),
        ("desk/preview/png", b"GIF89a", "not a PNG"),
    ],
)
def test_a_message_that_breaks_the_contract_is_noticed(subtopic, payload, cause):
    assert cause in contract.problem(subtopic, payload, abilities=["power"])
