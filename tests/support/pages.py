"""Pages as Home Assistant sends them, and as each size of display draws them."""

from datetime import datetime
from pathlib import Path

from lcd2mqtt.config import parse_config
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.content.commands import Page
from lcd2mqtt.layout import Drawing, Layout
from lcd2mqtt.mqtt.requests import parse
from tests.support.bridge import EVERY_SIZE
from tests.support.client import Client
from tests.support.home_assistant import HomeAssistant

TARGETS = {
    config.id: Capabilities.of(config)
    for config in parse_config({"displays": EVERY_SIZE}, Path()).displays
}


def furnish(home: HomeAssistant) -> None:
    """Give the pages something to say."""
    home.call("timer.start", entity_id="timer.pasta", duration=540)
    home.call("timer.start", entity_id="timer.laundry", duration=5400)
    flow = home.request("POST", "/api/config/config_entries/flow", {"handler": "shopping_list"})
    home.request("POST", f"/api/config/config_entries/flow/{flow['flow_id']}", {})
    home.wait_for_state("todo.shopping_list", "0")
    for item in ("Oat milk", "Tomatoes, the small ones", "Dishwasher tablets"):
        home.call("todo.add_item", entity_id="todo.shopping_list", item=item)


def sent(client: Client, bridge_id: str, display: str, name: str) -> Page | None:
    """Return the newest form of a page, or None if it is not in the rotation."""
    messages = client.messages(f"lcd2mqtt/{bridge_id}/{display}/page/{name}/set")
    if not (messages and messages[-1].payload):
        return None
    page = parse(TARGETS[display], ["page", name, "set"], messages[-1].payload, retained=False)
    assert isinstance(page, Page)
    return page


def drawn(display: str, page: Page) -> Drawing:
    return Layout(TARGETS[display].surface).draw(page.view, 0.0, datetime.now().astimezone())
