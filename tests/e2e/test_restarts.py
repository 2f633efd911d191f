"""Pages and entities come back, whichever part was away.

A bridge restores its glass from its own state file, so each test changes the sensor meanwhile:
only Home Assistant can have sent the new value.
"""

import pytest

from tests.support.client import Client


@pytest.fixture
def page(home, bridge, entry):
    home.set_state("sensor.power", 1)
    home.add_page(entry, "Power", "Power {{ states('sensor.power') }} W", "desk")
    bridge.wait_for("desk", "Power 1 W")


def test_the_bridge_loses_power(home, bridge, page):
    bridge.kill()
    home.wait_for_state("text.desk_text", "unavailable")
    home.set_state("sensor.power", 2)
    bridge.start()
    bridge.wait_for("desk", "Power 2 W")
    home.wait_for_state("light.desk_backlight", "on")


def test_a_page_deleted_meanwhile_leaves_no_ghost(home, broker, bridge, bridge_id, entry, page):
    bridge.stop()
    home.wait_for_state("text.desk_text", "unavailable")
    (old,) = home.command("config_entries/subentries/list", entry_id=entry)
    home.command("config_entries/subentries/delete", entry_id=entry, subentry_id=old["subentry_id"])
    assert "Power 1 W" in (bridge.config_file.parent / f"{bridge_id}.json").read_text()
    with Client(broker) as client:
        bridge.start()
        client.wait_for(f"lcd2mqtt/{bridge_id}/desk/state", lambda state: not state.json["pages"])
    bridge.wait_for("desk", lambda glass: glass.text and "Power" not in glass.text)


def test_the_broker_restarts_without_its_retained_messages(home, broker, bridge, page):
    broker.kill()
    home.wait_for_state("text.desk_text", "unavailable")
    home.set_state("sensor.power", 3)
    broker.start()
    bridge.wait_for("desk", "Power 3 W", timeout=90)  # both ends pause before they reconnect
    home.call("light.turn_off", entity_id="light.desk_backlight")
    bridge.wait_for("desk", lambda glass: glass.backlight == 0)


def test_home_assistant_restarts(home, bridge, page):
    home.stop()
    home.start()
    bridge.wait_for("desk", "Power -- W")  # a state set through the API is not restored
    home.set_state("sensor.power", 4)
    bridge.wait_for("desk", "Power 4 W")
