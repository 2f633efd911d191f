"""The app's files, against the Supervisor's rules.

The rules are those of "App configuration" in Home Assistant's developer documentation. The
Supervisor drops a key that it does not know in silence, so here an unknown key fails.
"""

import re

import voluptuous as vol
import yaml
from PIL import Image

from lcd2mqtt.chips import MODULES
from scripts.toolbox.base import ROOT
from tests.packaging.supervisor import MANIFEST, RULE, checked_options

FIELD = vol.Match(RULE)
GROUP = vol.Schema({str: FIELD})  # options nest two deep at most
DOCUMENTED = vol.Schema(
    {
        vol.Required("name"): str,
        vol.Required("version"): str,
        vol.Required("slug"): vol.Match(r"[\w.-]+$"),
        vol.Required("description"): str,
        vol.Required("arch"): ["aarch64", "amd64"],
        "url": vol.Url(),
        "stage": vol.In(["stable", "experimental", "deprecated"]),
        "services": [vol.Match(r"(mqtt|mysql):(provide|want|need)$")],
        "map": [{"type": vol.In(["ssl", "share", "media", "backup", "data"])}],
        "gpio": bool,
        "uart": bool,
        "video": bool,
        "devicetree": bool,
        "devices": [vol.Match(r"/dev/[^:]+$")],
        "options": dict,
        "schema": {str: vol.Any(FIELD, GROUP, [FIELD], [GROUP])},
    }
)


def test_the_manifest_follows_the_documented_schema():
    assert DOCUMENTED(MANIFEST) == MANIFEST
    assert checked_options({}) == MANIFEST["options"]


def test_the_store_finds_one_app_beside_its_dockerfile(repository):
    # It takes every file with such a name, at any depth, for an app.
    found = [
        path.relative_to(repository).as_posix()
        for path in repository.rglob("config.*")
        if path.suffix in (".yaml", ".yml", ".json")
    ]
    assert found == ["config.yaml"]
    assert (repository / "Dockerfile").is_file()
    assert yaml.safe_load((repository / "repository.yaml").read_bytes())["name"]


def test_the_form_offers_every_module_and_connection():
    def offered(field):
        return set(RULE.match(MANIFEST["schema"]["displays"][0][field])["choices"].split("|"))

    assert offered("module") == {module.name for module in MODULES}
    assert offered("connection") == {kind for module in MODULES for kind in module.connections}


def test_every_option_has_a_label():
    labels = yaml.safe_load((ROOT / "translations" / "en.yaml").read_bytes())["configuration"]
    assert labels.keys() == MANIFEST["schema"].keys()
    for key, rule in MANIFEST["schema"].items():
        group = rule[0] if isinstance(rule, list) else rule
        fields = labels[key].get("fields", {})
        assert fields.keys() == (group.keys() if isinstance(group, dict) else set())
        assert all(label["name"] for label in [labels[key], *fields.values()])


def test_the_store_lists_it_with_its_pictures():
    assert MANIFEST.get("stage", "stable") == "stable"
    with Image.open(ROOT / "icon.png") as icon, Image.open(ROOT / "logo.png") as logo:
        assert (icon.width, icon.format, logo.format) == (icon.height, "PNG", "PNG")


def test_its_page_reads_well_where_relative_addresses_lead_nowhere():
    page = (ROOT / "README.md").read_text("utf-8")
    assert "**Documentation** tab" in page.partition("```")[0]
    # A dead link still says where to look, and a picture with no `alt` leaves no trace.
    for words, address in re.findall(r"\[([^]]*)\]\((?!https:)([^)]+)\)", page):
        assert words.strip("`") == address
    assert all('alt=""' in picture for picture in re.findall("<img [^>]+>", page))


def test_it_is_given_the_bus_clock_and_every_usual_bus():
    assert MANIFEST["devicetree"] is True
    assert {f"/dev/i2c-{bus}" for bus in range(32)} <= set(MANIFEST["devices"])
