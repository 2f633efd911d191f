"""A screen's theme, and pictures in colour."""

import base64
import json
import random
from io import BytesIO

import pytest
from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
from PIL import Image

from custom_components.lcd2mqtt.client.protocol import MAX_IMAGE_BYTES
from tests.integration.actions.test_actions import Porch
from tests.integration.bridge import screen


def photo(size, kind="JPEG", mode="RGB"):
    """Return noise, which does not compress, with a red corner."""
    picture = Image.frombytes(mode, size, random.Random(1).randbytes(size[0] * size[1] * len(mode)))
    picture.paste("red", (0, 0, size[0] // 8, size[1] // 8))
    picture.save(output := BytesIO(), kind, compress_level=0)
    return output.getvalue()


def size_in_color(content):
    with Image.open(BytesIO(content)) as picture:
        assert picture.convert("RGB").getpixel((2, 2)) == pytest.approx((255, 0, 0), abs=16)
        return picture.size


@pytest.fixture
async def porch(hass, panel, entry):
    assert await async_setup_component(hass, "camera", {})
    await hass.data["camera"].async_add_entities([source := Porch()])
    return source


async def test_the_theme(hass, home, panel, entry):
    assert hass.states.get("select.wall_theme") is None
    assert hass.states.get("select.panel_theme").attributes["options"] == ["dark", "light"]
    await home.call("select.select_option", "select.panel_theme", option="light")
    assert (panel.theme, home.state("select.panel_theme")) == ("light", "light")


async def test_a_camera_fills_the_screen_in_color_at_its_present_size(home, bridge, panel, porch):
    porch.content = photo((1920, 1080))
    await home.call("lcd2mqtt.show_image", "notify.panel", source="camera.porch")
    assert size_in_color(panel.image) == (1024, 576)
    assert len(panel.image) < 500_000
    panel.info = screen(240, 320)
    bridge.report()
    await home.settle()
    await home.call("lcd2mqtt.show_image", "notify.panel", source="camera.porch")
    assert size_in_color(panel.image) == (240, 135)


async def test_a_notification_has_its_picture_where_it_can_be_shown(home, bridge, panel, porch):
    porch.content = photo((1600, 1200))
    displays = ["notify.panel", "notify.desk", "notify.wall"]
    await home.call("lcd2mqtt.notify", displays, message="Ring", image="camera.porch")
    [sent] = panel.notifications
    assert size_in_color(base64.b64decode(sent.pop("image"))) == (800, 600)
    assert [[sent], bridge["desk"].notifications, bridge["wall"].notifications] == [
        [{"message": "Ring"}]
    ] * 3


async def test_a_picture_leaves_room_for_the_longest_text(home, panel, porch):
    porch.content = photo((700, 600), "PNG", "RGBA")  # It would fit, but not as base64.
    await home.call("lcd2mqtt.notify", "notify.panel", message="x" * 16_000, image="camera.porch")
    assert len(json.dumps(panel.notifications[0])) <= MAX_IMAGE_BYTES
    with pytest.raises(HomeAssistantError, match="accepts at most 16384"):
        await home.call(
            "lcd2mqtt.notify", "notify.panel", message="x" * 17_000, image="camera.porch"
        )


@pytest.mark.parametrize(
    ("source", "content", "cause"),
    [
        ("camera.porch", None, "Could not get a picture from camera.porch"),
        ("camera.porch", b"<html>", "camera.porch is damaged"),
        ("image.absent", None, "There is no entity image.absent"),
    ],
)
async def test_a_notification_is_shown_though_its_picture_fails(
    home, panel, porch, source, content, cause
):
    porch.content = content
    with pytest.raises(HomeAssistantError, match=f"shown without its picture. {cause}"):
        await home.call("lcd2mqtt.notify", "notify.panel", message="Ring", image=source)
    await home.settle()
    assert panel.notifications == [{"message": "Ring"}]


async def test_the_live_picture_of_a_photo_is_not_too_large(home, bridge, broker, panel, entry):
    bridge.deaf, seen = True, []
    display = entry.runtime_data.displays["panel"]
    stop = display.live.async_subscribe(seen.append)
    broker.publish(f"{display.topic}/{display.live.leaf}", largest := photo((600, 600), "PNG"))
    await home.settle()
    stop()
    assert seen == [largest]
