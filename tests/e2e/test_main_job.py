"""From an action or a sensor in Home Assistant, through Mosquitto and the bridge, to the glass."""

from tests.support.bridge import LCD2MQTT, BridgeProcess


def test_text(home, bridge, entry):
    home.call("text.set_value", entity_id="text.desk_text", value="Grüße, 21.5°C")
    bridge.wait_for("desk", lambda glass: glass.text == "Grüße, 21.5°C")
    home.wait_for_state("text.desk_text", "Grüße, 21.5°C")


def test_a_notification_covers_the_text_until_it_is_dismissed(home, bridge, entry):
    home.call("text.set_value", entity_id="text.desk_text", value="Underneath")
    bridge.wait_for("desk", "Underneath")
    home.call("notify.send_message", entity_id="notify.desk", title="Door", message="Parcel")
    glass = bridge.wait_for("desk", "Parcel")
    assert "Door" in glass.text
    assert "Underneath" not in glass.text
    home.call("button.press", entity_id="button.desk_dismiss_notification")
    bridge.wait_for("desk", lambda glass: glass.text == "Underneath")


def test_backlight(home, bridge, entry):
    bridge.wait_for("desk", lambda glass: glass.backlight == 1)
    home.call("light.turn_off", entity_id="light.desk_backlight")
    bridge.wait_for("desk", lambda glass: glass.backlight == 0)
    home.wait_for_state("light.desk_backlight", "off")


def test_a_page_follows_its_sensor(home, bridge, entry):
    home.set_state("sensor.inside", "21.50")
    home.add_page(entry, "Climate", "Inside<fill>{{ states('sensor.inside') }}°C", "desk")
    bridge.wait_for("desk", "Inside       21.50°C")
    home.set_state("sensor.inside", "7")
    bridge.wait_for("desk", "Inside           7°C")
    home.set_state("sensor.inside", "unavailable")
    bridge.wait_for("desk", "Inside          --°C")


def test_the_camera_serves_the_bridges_picture(home, bridge, entry):
    assert home.download("/api/camera_proxy/camera.desk_screen").startswith(b"\x89PNG")


def test_the_demo_is_discovered_and_takes_text(home, broker, tmp_path):
    command = [*LCD2MQTT, "demo", "--broker", f"{broker.host}:{broker.port}", "--json"]
    with BridgeProcess(tmp_path, command) as demo:
        home.confirm_discovery("demo")
        for display in ("rack", "kitchen", "door", "shed", "wall"):
            home.wait_for_state(f"text.{display}_text", "")
        home.call("text.set_value", entity_id="text.door_text", value="Hello")
        demo.wait_for("door", lambda glass: glass.text == "Hello")
        assert demo.faults == []
