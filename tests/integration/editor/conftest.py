import pytest

from tests.integration.editor.panel import Panel


@pytest.fixture
async def panel(hass, home, blocks_bridge, entry, hass_ws_client):
    return Panel(home, entry, await hass_ws_client(hass))
