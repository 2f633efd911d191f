"""One real broker and one real Home Assistant serve all the tests; each test brings its bridge.

They take the whole process offline, so run this folder on its own, as scripts/check does.
"""

import functools
import io
import itertools
import subprocess
import sys
import tarfile

import pytest

from scripts.toolbox import tools
from scripts.toolbox.base import ROOT
from tests.support.bridge import Bridge
from tests.support.fixtures import checked_against_contract
from tests.support.home_assistant import DOMAIN, HomeAssistant, download_and_go_offline
from tests.support.mosquitto import Mosquitto
from tests.support.pages import furnish
from tests.support.process import eventually

ENTITIES = (
    "button.desk_dismiss_notification",
    "camera.desk_screen",
    "light.desk_backlight",
    "notify.desk",
    "text.desk_text",
)
RELEASES = {"0.1": "d74f8a5", "0.2": "5a3d142"}
_numbers = itertools.count(1)
_reported = set()  # so that one complaint fails one test


def pytest_collection_modifyitems(items):
    # On a fresh machine the first test's fixtures build Home Assistant's environment.
    for item in items:
        item.add_marker(pytest.mark.timeout(600, func_only=True))


@pytest.fixture(scope="session")
def broker(tmp_path_factory):
    tools.chromium()
    download_and_go_offline()
    with Mosquitto(tmp_path_factory.mktemp("broker")) as running:
        yield running


@pytest.fixture(autouse=True)
def _contract(broker):
    with checked_against_contract(broker):
        yield


@pytest.fixture(scope="session")
def _home(broker, tmp_path_factory):
    with HomeAssistant(tmp_path_factory.mktemp("home"), broker, furnished=True) as running:
        furnish(running)
        yield running


@pytest.fixture
def home(_home):
    """Every test also holds that the component logs no warning, deprecation or blocking call."""
    yield _home
    for entry in _home.command("config_entries/get", domain=DOMAIN):
        _home.request("DELETE", f"/api/config/config_entries/entry/{entry['entry_id']}")
    complaints = set(_home.complaints()) - _reported
    _reported.update(complaints)
    assert not complaints


@pytest.fixture
def bridge_id():
    # Home Assistant does not discover one topic twice.
    return f"hall{next(_numbers)}"


@pytest.fixture
def bridge(broker, bridge_id, tmp_path):
    with Bridge(tmp_path, broker, bridge_id=bridge_id) as running:
        yield running
        assert running.faults == []


@pytest.fixture
def entry(home, bridge, bridge_id):
    """The id of the bridge's config entry, once its entities work."""
    entry_id = home.confirm_discovery(bridge_id)
    for entity_id in ENTITIES:
        eventually(lambda e=entity_id: home.state(e) not in (None, "unavailable"), entity_id)
    return entry_id


@pytest.fixture(scope="session")
def released(tmp_path_factory):
    """Returns a folder with the two programs as they were in a release, such as "0.1"."""

    @functools.cache
    def unpack(release):
        command = ["git", "archive", RELEASES[release], "bridge", "custom_components"]
        archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=False)
        if archive.returncode:
            pytest.skip(f"this copy has no git history back to release {release}")
        folder = tmp_path_factory.mktemp("released")
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(folder, filter="data")
        return folder

    return unpack


@pytest.fixture(params=RELEASES)
def release(request):
    """Runs a test once for each earlier release."""
    return request.param


@pytest.fixture
def old_bridge(released):
    """Returns the arguments that make a `Bridge` run an earlier release."""
    return lambda release: {
        "program": [sys.executable, "-m", "lcd2mqtt"],
        "env": {"PYTHONPATH": str(released(release) / "bridge")},
    }
