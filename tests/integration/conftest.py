import gc
import logging
from unittest.mock import patch

import pytest
from homeassistant.components.mqtt import client, const
from pytest_homeassistant_custom_component.common import MockConfigEntry

# Imported first, or the plugin's own folder of this name would hide it.
import custom_components.lcd2mqtt  # noqa: F401
from tests.integration.bridge import DESK, WALL, Bridge, Display, keyed, screen, todays
from tests.integration.broker import Broker
from tests.integration.forms import editor, submit  # noqa: F401
from tests.integration.home import Home, now_showing  # noqa: F401


@pytest.fixture(scope="session", autouse=True)
def _less_overhead():
    """Skip Home Assistant's own debug log, and spare its modules from garbage collection."""
    logging.getLogger("homeassistant").setLevel(logging.INFO)
    logging.getLogger("sqlalchemy.engine").setLevel(logging.WARNING)
    gc.freeze()


@pytest.fixture
def expected_log():
    """The parts of warnings and errors that a test allows. Any other fails it."""
    return ["We found a custom integration", "zlib_ng and isal are not available", "Executing <"]


@pytest.fixture
def home(freezer, hass, enable_custom_integrations, caplog, expected_log):
    hass.loop.set_debug(False)  # It would take each jump of the clock for a slow callback.
    yield Home(hass, freezer)
    # The access log cannot read the time zone of a frozen clock.
    records = [*caplog.get_records("setup"), *caplog.get_records("call")]
    messages = [
        record.getMessage()
        for record in records
        if record.levelno >= logging.WARNING and record.name != "aiohttp.access"
    ]
    assert [text for text in messages if not any(part in text for part in expected_log)] == []


@pytest.fixture
async def broker(home, hass, mqtt_client_mock, mock_hass_config, request):
    broker = Broker(home, mqtt_client_mock)
    entry = MockConfigEntry(
        domain="mqtt",
        data={"broker": "broker.invalid", "protocol": "5"},
        options={"birth_message": {}},
        version=const.CONFIG_ENTRY_VERSION,
        minor_version=const.CONFIG_ENTRY_MINOR_VERSION,
    )
    entry.add_to_hass(hass)
    cooldowns = ("INITIAL_SUBSCRIBE_COOLDOWN", "SUBSCRIBE_COOLDOWN", "UNSUBSCRIBE_COOLDOWN")
    with patch.multiple(client, **dict.fromkeys(cooldowns, 0)):
        await home.load(entry)
        yield broker
    if not request.node.get_closest_marker("breaks_contract"):
        assert not broker.problems, "\n".join(broker.problems)


@pytest.fixture
def bridge(broker):
    """A bridge `hall` with a character display `desk` and a graphic one `wall`, not yet started."""
    return Bridge(broker, desk=DESK, wall=WALL)


@pytest.fixture
async def entry(home, bridge):
    """That bridge, added and running."""
    entry = await home.add_bridge()
    bridge.connect()
    await home.settle()
    return entry


@pytest.fixture
def show(home, bridge, entry):
    """Adds a page to the desk, and returns its markup."""

    async def show(template, **more):
        await home.add_page(entry, "Page", template, **more)
        await home.wait(1.1)
        return bridge["desk"].contents.get("Page")

    return show


@pytest.fixture
def todays_bridge(bridge):
    """Ask for this before `entry`."""
    for display in bridge.displays.values():
        display.info = todays(display.info)
    return bridge


@pytest.fixture
def keyed_bridge(bridge):
    """Ask for this before `entry`."""
    for display in bridge.displays.values():
        display.info = keyed(display.info)
    return bridge


@pytest.fixture
def panel(bridge):
    """A third display, which is a colour screen. Ask for this before `entry`."""
    bridge.displays["panel"] = Display(screen())
    return bridge["panel"]


@pytest.fixture
def blocks_bridge(bridge):
    """A bridge that lays out blocks. Ask for this before `entry`."""
    for display in bridge.displays.values():
        display.info = keyed(display.info)
        display.info["abilities"] += ["blocks", "expire_after"]
    return bridge
