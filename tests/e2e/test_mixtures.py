"""The bridge and the integration are upgraded apart: each works with the other's old releases."""

import pytest

from tests.bridge.chips.kin import GROVE
from tests.support.bridge import DESK, PANEL, Bridge
from tests.support.client import Client
from tests.support.fixtures import checked_against_contract
from tests.support.home_assistant import HomeAssistant
from tests.support.mosquitto import Mosquitto


def do_the_main_job(home, bridge, bridge_id):
    entry = home.confirm_discovery(bridge_id)
    home.wait_for_state("light.desk_backlight", "on")
    home.set_state("sensor.inside", "21.5")
    home.add_page(entry, "Climate", "Inside<fill>{{ states('sensor.inside') }}°C", "desk")
    bridge.wait_for("desk", "Inside        21.5°C")
    home.call("text.set_value", entity_id="text.desk_text", value="Grüße")
    bridge.wait_for("desk", lambda glass: glass.text == "Grüße")
    home.call("notify.send_message", entity_id="notify.desk", title="Door", message="Parcel")
    bridge.wait_for("desk", "Parcel")
    home.call("button.press", entity_id="button.desk_dismiss_notification")
    home.call("text.set_value", entity_id="text.desk_text", value="")
    home.call("light.turn_off", entity_id="light.desk_backlight")
    bridge.wait_for("desk", lambda glass: glass.backlight == 0 and "Inside" in glass.text)
    assert home.download("/api/camera_proxy/camera.desk_screen").startswith(b"\x89PNG")
    assert bridge.faults == []
    assert "refused" not in bridge.log
    return entry


def test_todays_integration_with_an_old_bridge(
    home, broker, bridge_id, tmp_path, old_bridge, release
):
    with (
        Client(broker) as client,
        Bridge(tmp_path, broker, bridge_id=bridge_id, **old_bridge(release)) as bridge,
    ):
        assert client.wait_for(f"lcd2mqtt/{bridge_id}/info").json["version"] == f"{release}.0"
        do_the_main_job(home, bridge, bridge_id)
        home.set_state("sensor.meter", "-1234567.8", unit_of_measurement="kWh")
        entities = [
            {"entity": "sensor.inside", "name": "<big>Room"},
            {"entity": "sensor.meter", "name": "Electricity meter"},
        ]
        parts = [{"kind": "entities", "entities": entities}, {"kind": "text", "text": "Welcome"}]
        page = {"name": "Climate", "parts": parts}
        home.call("lcd2mqtt.import_page", entity_id="notify.desk", page=page)
        rows = ["<big>Room 21.5", "Electricity meter", "-1234567.8 kWh", "Welcome"]
        bridge.wait_for(
            "desk", lambda glass: glass.text.replace(",", "").split() == " ".join(rows).split()
        )
        home.call("lcd2mqtt.notify", entity_id="notify.desk", message="Leak", color="red")
        bridge.wait_for("desk", "Leak")


@pytest.mark.full
def test_todays_bridge_with_an_old_integration(released, release, tmp_path):
    with (
        Mosquitto(tmp_path) as own,
        checked_against_contract(own),
        Bridge(tmp_path, own, {"desk": DESK, "grove": GROVE, "panel": PANEL}) as bridge,
        HomeAssistant(tmp_path / "home", own, source=released(release)) as home,
    ):
        entry = do_the_main_job(home, bridge, "hall")
        home.call("light.turn_on", entity_id="light.grove_backlight", brightness=9)
        bridge.wait_for("grove", lambda glass: 0 < glass.backlight < 0.1)
        home.add_page(entry, "Hello", "<big>Hello", "panel")
        bridge.wait_for("panel", "#")
        assert home.download("/api/camera_proxy/camera.panel_screen").startswith(b"\x89PNG")
        assert home.complaints() == []
