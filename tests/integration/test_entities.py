"""Each entity sends its command, and reports only what the bridge has applied."""

import pytest
from homeassistant.components import camera
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import entity_registry as er

from tests.integration.bridge import DESK


@pytest.fixture
def enable(hass, home, entry):
    async def enable(*entity_ids):
        for entity_id in entity_ids:
            er.async_get(hass).async_update_entity(entity_id, disabled_by=None)
        await home.wait(31)  # Home Assistant reloads the entry by then.

    return enable


def entities(hass, display):
    return {
        entity.entity_id: (
            entity.unique_id.removeprefix(f"{entity.config_entry_id}/{display}/"),
            entity.entity_category,
            "disabled" if entity.disabled else hass.states.get(entity.entity_id).state,
        )
        for entity in er.async_get(hass).entities.values()
        if f"/{display}/" in entity.unique_id
    }


async def test_a_character_displays_entities(hass, entry):
    assert entities(hass, "desk") == {
        "button.desk_dismiss_notification": ("dismiss", None, "unknown"),
        "button.desk_identify": ("identify", "diagnostic", "unknown"),
        "button.desk_next_page": ("next_page", None, "unknown"),
        "camera.desk_screen": ("screen", None, "idle"),
        "light.desk_backlight": ("backlight", None, "on"),
        "notify.desk": ("notify", None, "unknown"),
        "select.desk_page": ("page", None, "auto"),
        "sensor.desk_bus_errors": ("bus_errors", "diagnostic", "disabled"),
        "sensor.desk_repairs": ("repairs", "diagnostic", "disabled"),
        "switch.desk_power": ("power", None, "on"),
        "text.desk_row_1": ("row_1", None, "disabled"),
        "text.desk_row_2": ("row_2", None, "disabled"),
        "text.desk_text": ("text", None, ""),
    }
    assert entities(hass, "wall")["number.wall_contrast"] == ("contrast", "config", "50")


@pytest.mark.breaks_contract
async def test_an_entity_needs_its_ability(hass, home, bridge):
    bridge["desk"].info = DESK | {"abilities": ["a later one"]}
    await home.add_bridge()
    bridge.connect()
    await home.settle()
    domains = {entity_id.split(".")[0] for entity_id in entities(hass, "desk")}
    assert domains == {"button", "camera", "notify", "select", "sensor", "text"}


async def test_nothing_is_reported_before_it_is_applied(home, bridge, entry):
    bridge.deaf = True
    await home.call("light.turn_off", "light.desk_backlight")
    await home.call("switch.turn_off", "switch.desk_power")
    await home.call("text.set_value", "text.desk_text", value="Hi")
    await home.call("number.set_value", "number.wall_contrast", value=1)
    ids = ["light.desk_backlight", "switch.desk_power", "text.desk_text", "number.wall_contrast"]
    assert [home.state(entity_id) for entity_id in ids] == ["on", "on", "", "50"]


async def test_text(home, bridge, entry):
    await home.call("text.set_value", "text.desk_text", value=r" 21°C\nC:\\new <big>")
    assert bridge["desk"].text == " 21°C\nC:\\new <big>"
    assert home.state("text.desk_text") == r" 21°C\nC:\\new <big>"
    await home.call("text.set_value", "text.desk_text", value="")
    assert home.state("text.desk_text") == ""


async def test_text_longer_than_a_state(home, bridge, entry):
    bridge.receive("lcd2mqtt/hall/desk/text/set", b"x" * 1000)
    await home.settle()
    assert home.state("text.desk_text") == "x" * 254 + "…"


async def test_rows(home, bridge, enable):
    await enable("text.wall_row_2", "text.wall_row_3")
    await home.call("text.set_value", "text.wall_row_2", value="Two")
    assert bridge["wall"].text == "\nTwo"
    assert (home.state("text.wall_row_2"), home.state("text.wall_row_3")) == ("Two", "")


async def test_a_backlight_that_only_switches(hass, home, broker, entry):
    await home.call("light.turn_off", "light.desk_backlight", transition=2)
    assert home.state("light.desk_backlight") == "off"
    await home.call("light.turn_on", "light.desk_backlight", brightness=9)
    assert [payload for _, payload in broker.take()] == ['{"state":"OFF"}', '{"state":"ON"}']
    assert hass.states.get("light.desk_backlight").attributes["supported_color_modes"] == ["onoff"]


async def test_a_backlight_that_dims(hass, home, bridge, entry):
    await home.call("light.turn_on", "light.wall_backlight", brightness=40, transition=2.5)
    assert hass.states.get("light.wall_backlight").attributes["brightness"] == 40
    assert bridge["wall"].transition == 2.5
    with pytest.raises(ServiceValidationError, match="transition must be from 0 to 3600"):
        await home.call("light.turn_off", "light.wall_backlight", transition=4000)


async def test_power_and_contrast(home, entry):
    for state in ("off", "on"):
        await home.call(f"switch.turn_{state}", "switch.wall_power")
        assert home.state("switch.wall_power") == state
    await home.call("number.set_value", "number.wall_contrast", value=72.6)
    assert home.state("number.wall_contrast") == "73"


async def test_holding_a_page(hass, home, bridge, entry):
    await home.add_page(entry)
    await home.add_page(entry, "Hidden", condition="{{ false }}")
    await home.call("lcd2mqtt.set_page", "notify.desk", name="Other", content="x")
    options = hass.states.get("select.desk_page").attributes["options"]
    assert options == ["auto", "Hidden", "Other", "Weather"]
    for option in ("Weather", "auto"):
        await home.call("select.select_option", "select.desk_page", option=option)
        assert home.state("select.desk_page") == option
    with pytest.raises(ServiceValidationError, match="cannot be held"):
        await home.call("select.select_option", "select.desk_page", option="Hidden")


async def test_buttons(home, broker, bridge, entry):
    await home.call("button.press", "button.desk_next_page")
    assert broker.take() == [("lcd2mqtt/hall/desk/show/set", "next")]
    await home.call("button.press", "button.desk_identify")
    [notification] = bridge["desk"].notifications
    assert (notification["message"], notification["flash"]) == ("Desk", True)
    await home.call("button.press", "button.desk_dismiss_notification")
    assert bridge["desk"].notifications == []


async def test_send_message(home, bridge, entry):
    await home.call("notify.send_message", "notify.desk", message='{"a": <big>', title="Door")
    await home.call("notify.send_message", "notify.desk", message=21.5)
    assert bridge["desk"].notifications == [
        {"message": '{"a": <big>', "title": "Door"},
        {"message": "21.5"},
    ]


async def test_the_camera_asks_only_while_somebody_looks(hass, home, broker, entry):
    await home.wait(600)
    assert broker.take() == []
    picture = await camera.async_get_image(hass, "camera.wall_screen")
    assert (picture.content_type, picture.content) == ("image/png", b"PNG of wall: the glass")


async def test_the_camera_gives_up(hass, home, bridge, entry):
    bridge.deaf = True
    with pytest.raises(HomeAssistantError, match="did not send a picture of Wall in time"):
        await home.finish(camera.async_get_image(hass, "camera.wall_screen"))


async def test_an_unplugged_display(home, bridge, enable, caplog):
    await enable("sensor.desk_bus_errors", "sensor.desk_repairs")
    bridge["desk"].online = False
    for errors in (1, 2):
        bridge["desk"].health = {"bus_errors": errors, "repairs": 7, "error": "nothing at 0x27"}
        bridge.connect()
        await home.settle()
    assert home.state("text.desk_text") == "unavailable"
    assert home.state("text.wall_text") == ""
    assert (home.state("sensor.desk_bus_errors"), home.state("sensor.desk_repairs")) == ("2", "7")
    bridge["desk"].online = True
    bridge.report()
    await home.settle()
    assert home.state("text.desk_text") == ""
    assert caplog.text.count("Desk is offline: nothing at 0x27") == 1
    assert caplog.text.count("Desk is back online") == 1


async def test_the_bridge_goes_and_returns(hass, home, bridge, entry, caplog):
    for _ in range(2):
        bridge.stop()
        await home.settle()
    assert {state.state for state in hass.states.async_all()} == {"unavailable"}
    bridge.connect()
    await home.settle()
    assert "unavailable" not in {state.state for state in hass.states.async_all()}
    assert caplog.text.count("Bridge lcd2mqtt/hall is offline") == 1
    assert caplog.text.count("Bridge lcd2mqtt/hall is back online") == 1
