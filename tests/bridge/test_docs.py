"""Whatever the manual shows can be copied, and whatever it points to exists."""

import json
import re
import shlex
import string
from pathlib import Path

import click
import pytest

from lcd2mqtt.chips import MODULES
from lcd2mqtt.cli import main
from lcd2mqtt.config import load_config, parse_config
from lcd2mqtt.content import Snapshot
from lcd2mqtt.content import commands as c
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.mqtt import reports
from lcd2mqtt.mqtt.requests import parse
from scripts.toolbox.base import ROOT
from tests.support import contract
from tests.support.bridge import DESK
from tests.support.docs import blocks

PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])
COMMANDS = [
    shlex.split(line, comments=True)
    for page in PAGES
    for block in blocks(page, "sh")
    for line in block.replace("\\\n", " ").splitlines()
    if re.search(r"^mosquitto_pub |(^|/)lcd2mqtt [a-z]", line)
]
WALL = {
    "name": "Wall display",
    "module": "MCCOG128064C6W-FPTLW",
    "connection": {"type": "spi", "a0": 24, "reset": 25},
    "backlight": {"pwm": 0},
}
TARGETS = [
    Capabilities.of(display)
    for display in parse_config({"displays": {"desk": DESK, "wall": WALL}}, Path()).displays
]


def sent(topic, payload):
    assert topic.startswith("lcd2mqtt/hall/desk/")
    assert contract.problem(topic.removeprefix("lcd2mqtt/hall/"), payload.encode()) is None
    return parse(TARGETS[0], topic.split("/")[3:], payload.encode(), retained=False)


def test_every_configuration_loads_and_every_module_has_one(tmp_path):
    shown = set()
    for page in ROOT.glob("docs/*.md"):
        for block in blocks(page, "yaml"):
            if re.search("^displays:", block, re.MULTILINE):
                (tmp_path / page.name).write_text(block, encoding="utf-8")
                displays = load_config(tmp_path / page.name).displays
                shown |= {display.module.name for display in displays}
    assert {module.name for module in MODULES} - shown <= {"uc1701"}  # which shares st7567's


def test_every_published_example_is_accepted():
    lines = [words for words in COMMANDS if words[0] == "mosquitto_pub"]
    assert len(lines) > 5
    for words in lines:
        payload = words[words.index("-m") + 1] if "-m" in words else ""
        assert sent(words[words.index("-t") + 1], payload) is not None


def test_the_node_red_and_microcontroller_examples_are_accepted():
    (node,) = blocks("docs/mqtt.md", "js")
    topic, payload = re.search(r'topic = "(.*)";\nmsg.payload = (.*);', node).groups()
    page = sent(topic, payload.replace("`", '"').replace("${msg.payload}", "900"))
    assert page == c.Page("solar", "Solar<fill>900 W\n<bar 900 max=4000>", stale_after=120)
    (sketch,) = blocks("docs/mqtt.md", "cpp")
    form, topic = re.findall('"(.*?)"', sketch)
    assert sent(topic, form % 4.5) == c.SetLine(1, "Shed 4.5°C")


def test_the_reports_shown_are_what_the_bridge_sends():
    info, state = map(json.loads, blocks("docs/mqtt.md", "json"))
    assert contract.problem("info", json.dumps(info).encode()) is None
    assert contract.problem("wall/state", json.dumps(state).encode()) is None
    real = json.loads(reports.info(TARGETS[1:]))
    assert set(info["icons"]) < set(real["icons"])
    assert info == {**real, "version": info["version"], "icons": info["icons"]}
    pages = (c.Page("clock", "x"), c.Page("weather", "x", owner="node-red"))
    assert state == json.loads(reports.state(TARGETS[1], Snapshot("Hello\nworld", pages=pages)))


def test_every_command_line_has_flags_that_exist():
    lines = [words for words in COMMANDS if words[0] != "mosquitto_pub"]
    assert len(lines) > 5
    for words in lines:
        start = max(n for n, word in enumerate(words[:-1]) if Path(word).name == "lcd2mqtt")
        name, *arguments = words[start + 1 :]
        main.get_command(click.Context(main), name).make_context(name, arguments)


def anchors(page):
    text = re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))
    dropped = str.maketrans(" ", "-", string.punctuation.replace("-", "").replace("_", ""))
    return {title.lower().translate(dropped) for title in re.findall(r"(?m)^#+ (.*)", text)}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for link in re.findall(r"\]\((?!https?:)([^) ]+)\)", page.read_text(encoding="utf-8")):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link
