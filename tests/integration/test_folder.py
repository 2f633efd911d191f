"""The files that HACS copies agree with each other, and with what Home Assistant reads."""

import json
import re
from pathlib import Path

import pytest
import yaml
from awesomeversion import AwesomeVersion
from homeassistant.const import __version__ as running
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import selector
from homeassistant.setup import async_setup_component

from tests.integration.home import DOMAIN

ROOT = Path(__file__).parents[2]
FOLDER = ROOT / "custom_components" / DOMAIN
SOURCE = "\n".join(path.read_text(encoding="utf-8") for path in FOLDER.rglob("*.py"))
WORDS = json.loads((FOLDER / "translations/en.json").read_text(encoding="utf-8"))
ICONS = json.loads((FOLDER / "icons.json").read_text(encoding="utf-8"))
MANUAL = (ROOT / "docs/home-assistant.md").read_text(encoding="utf-8")


def test_the_oldest_release_is_stated_once_and_for_all():
    oldest = json.loads((ROOT / "hacs.json").read_text(encoding="utf-8"))["homeassistant"]
    assert f"homeassistant=={oldest}\n" in (ROOT / "constraints/integration-oldest.txt").read_text()
    assert f"Home Assistant {oldest} or later" in MANUAL
    assert AwesomeVersion(running) >= oldest


def test_every_error_has_its_words_and_placeholders():
    raised = re.findall(
        r'raise (?:invalid|failed)\(\s*"(\w+)"(.*?)\)(?: from|\n)', SOURCE, re.DOTALL
    )
    assert {key for key, _ in raised} | {"mqtt_not_ready"} == WORDS["exceptions"].keys()
    for key, arguments in raised:
        wanted = re.findall(r"{(\w+)}", WORDS["exceptions"][key]["message"])
        assert set(re.findall(r"(\w+)=", arguments)) == set(wanted), key


def test_every_abort_has_its_words():
    known = WORDS["config"]["abort"] | WORDS["config_subentries"]["page"]["abort"]
    known |= WORDS["options"]["abort"] | WORDS["config_subentries"]["menu"]["abort"]
    assert set(re.findall(r'reason="(\w+)"', SOURCE)) <= known.keys()


async def test_every_action_is_described(hass, entry):
    actions = hass.services.async_services_for_domain(DOMAIN)
    declared = yaml.safe_load((FOLDER / "services.yaml").read_text(encoding="utf-8"))
    assert actions.keys() == declared.keys() == WORDS["services"].keys() == ICONS["services"].keys()
    for name, action in declared.items():
        assert action["fields"].keys() == WORDS["services"][name]["fields"].keys()
        assert all(selector.selector(field["selector"]) for field in action["fields"].values())
        [row] = re.findall(rf"^\| `lcd2mqtt\.{name}` \|(.*?)\|", MANUAL, re.MULTILINE)
        assert re.findall(r"`(\w+)`", row) == list(action["fields"])


def test_every_option_of_an_action_has_words_even_before_translations_load():
    declared = yaml.safe_load((FOLDER / "services.yaml").read_text(encoding="utf-8"))
    selectors = [
        field["selector"] for each in declared.values() for field in each["fields"].values()
    ]
    lists = [each["select"] for each in selectors if "select" in each]
    assert lists
    for each in lists:
        labels = {option["value"]: option["label"] for option in each["options"]}
        assert labels == WORDS["selector"][each["translation_key"]]["options"]


async def test_every_entity_has_a_name_and_an_icon(hass, home, keyed_bridge, panel, entry):
    await home.add_page(entry)
    entities = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
    keys = {(each.domain, each.translation_key) for each in entities if each.translation_key}
    for table in (WORDS["entity"], ICONS["entity"]):
        listed = {(domain, key) for domain in table for key in table[domain]}
        assert listed == keys - {("notify", "notify")}  # which is named after its device


@pytest.mark.parametrize("name", ["icon.png", "icon@2x.png", "logo.png", "logo@2x.png"])
async def test_home_assistant_serves_the_brand_images(hass, entry, hass_client, name):
    assert await async_setup_component(hass, "brands", {})
    response = await (await hass_client()).get(f"/api/brands/integration/{DOMAIN}/{name}")
    assert await response.read() == (FOLDER / "brand" / name).read_bytes()
