"""Our own icons, against those that Home Assistant's domains and device classes ask for."""

import json

from lcd2mqtt.layout.glyphs.icons import by_name, find_icon
from scripts.toolbox.environments import prepare


def rules():
    files = prepare("homeassistant").glob(
        "lib/*/site-packages/homeassistant/components/*/icons.json"
    )
    return {
        (file.parent.name, kind): rule
        for file in files
        for kind, rule in json.loads(file.read_text("utf-8")).get("entity_component", {}).items()
    }


def test_each_default_icon_is_one_of_ours():
    defaults = {rule["default"].removeprefix("mdi:") for rule in rules().values()}
    assert len(defaults) > 100
    assert defaults - by_name().keys() == set()


def test_on_looks_unlike_off_and_open_unlike_closed():
    for (domain, kind), rule in rules().items():
        if domain in ("binary_sensor", "cover", "switch", "valve"):
            states = ("open", "closed") if domain in ("cover", "valve") else ("on", "off")
            names = {rule.get("state", {}).get(state, rule["default"]) for state in states}
            names.discard("mdi:home-outline")  # which has always been drawn as `home`
            assert len({find_icon(name).rows for name in names}) == len(names), (domain, kind)
