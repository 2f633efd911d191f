"""A colour screen and its night, from Home Assistant's entities to the real bridge."""

from io import BytesIO

from PIL import Image

from tests.support.bridge import PANEL, Bridge
from tests.support.client import Client
from tests.support.process import eventually


def test_theme_pictures_and_night(home, broker, bridge_id, tmp_path):
    displays = {
        "panel": PANEL,
        "porch": PANEL | {"connection": {"type": "framebuffer", "device": "/dev/fb1"}},
    }
    with (
        Client(broker) as client,
        Bridge(tmp_path, broker, displays, bridge_id=bridge_id) as bridge,
    ):
        home.confirm_discovery(bridge_id)

        def picture(display):
            content = home.download(f"/api/camera_proxy/camera.{display}_screen")
            return Image.open(BytesIO(content)).convert("RGB")

        def red_share(display):
            colors = picture(display).getcolors(1 << 20)
            red = sum(count for count, (r, g, b) in colors if r > 200 and max(g, b) < 60)
            return red / sum(count for count, _ in colors)

        for display in displays:
            home.wait_for_state(f"select.{display}_theme", "dark")
        home.call("select.select_option", entity_id="select.panel_theme", option="light")
        home.wait_for_state("select.panel_theme", "light")
        eventually(lambda: min(picture("panel").getpixel((1, 1))) > 200, "the light theme")
        assert picture("panel").size == (600, 352)

        # The second screen's camera is the source of a picture in colour.
        Image.new("RGB", (1024, 600), "red").save(red := BytesIO(), "PNG")
        client.publish(f"lcd2mqtt/{bridge_id}/porch/image/set", red.getvalue())
        eventually(lambda: red_share("porch") > 0.9, "the source")
        ring = {"message": "Ring", "image": "camera.porch_screen", "duration": 0}
        home.call("lcd2mqtt.notify", entity_id="notify.panel", **ring)
        eventually(lambda: 0.1 < red_share("panel") < 0.9, "the notification's picture")

        home.call("time.set_value", entity_id="time.panel_night_from", time="21:00")
        home.call("switch.turn_on", entity_id="switch.panel_night")
        home.call("number.set_value", entity_id="number.panel_night_brightness", value=3)
        zone = home.request("GET", "/api/config")["time_zone"]
        night = {"from": "21:00", "until": "06:30", "brightness": 3, "time_zone": zone}
        state = f"lcd2mqtt/{bridge_id}/panel/state"
        client.wait_for(state, lambda message: message.json["night"] == night)
        home.call("switch.turn_off", entity_id="switch.panel_night")
        assert home.state("switch.panel_night") == "off"
        assert "refused" not in bridge.log
