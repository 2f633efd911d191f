"""The integration's own actions."""

from io import BytesIO

import pytest
import voluptuous as vol
from homeassistant.components import camera, image, notify
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from PIL import Image


def picture(size, kind):
    Image.linear_gradient("L").resize(size).save(output := BytesIO(), kind)
    return output.getvalue()


async def test_notify_takes_every_field(home, bridge, entry):
    fields = {
        "message": "Hi",
        "title": "T",
        "id": "x",
        "markup": True,
        "wake": True,
        "flash": False,
    }
    await home.call("lcd2mqtt.notify", "notify.desk", **fields, duration="0:01:30", priority="High")
    assert bridge["desk"].notifications == [fields | {"duration": 90, "priority": "high"}]
    records_the_time = hasattr(notify.NotifyEntity, "_async_record_notification")
    assert (home.state("notify.desk") != "unknown") == records_the_time


@pytest.mark.parametrize(
    ("template", "message"),
    [("{{ 21.5 }}", "21.5"), ("{{ '21,5' }}", "21,5"), ("{{ none }}", "--"), ("{{ [1] }}", "[1]")],
)
async def test_a_script_may_have_converted_the_message(
    hass, home, bridge, entry, template, message
):
    step = {"action": "lcd2mqtt.notify", "target": {"entity_id": "notify.desk"}}
    script = {"show": {"sequence": [step | {"data": {"message": template}}]}}
    assert await async_setup_component(hass, "script", {"script": script})
    await home.call("script.show")
    assert bridge["desk"].notifications == [{"message": message}]


async def test_targets(hass, home, bridge, entry):
    device_id = er.async_get(hass).async_get("notify.wall").device_id
    area = ar.async_get(hass).async_create("Hall")
    dr.async_get(hass).async_update_device(device_id, area_id=area.id)
    await home.call("lcd2mqtt.notify", device_id=device_id, message="device")
    await home.call("lcd2mqtt.notify", area_id=area.id, message="area")
    await home.call("lcd2mqtt.notify", "all", message="all")
    assert [each["message"] for each in bridge["wall"].notifications] == ["device", "area", "all"]
    assert bridge["desk"].notifications == [{"message": "all"}]


async def test_dismiss(home, bridge, entry):
    for number in (1, 2, 3):
        await home.call("lcd2mqtt.notify", "notify.desk", message="Hi", id=number)
    await home.call("lcd2mqtt.dismiss", "notify.desk", id=2)
    await home.call("lcd2mqtt.dismiss", "notify.desk")
    assert [each["id"] for each in bridge["desk"].notifications] == ["3"]


async def test_a_page_set_by_an_action_stays_until_it_is_removed(home, bridge, entry):
    fields = {"content": "<bar 4>", "duration": 3, "order": -1, "stale_after": 60}
    await home.call("lcd2mqtt.set_page", "notify.desk", name="Washer", **fields)
    await home.unload(entry)
    await home.load(entry)
    assert bridge["desk"].pages == {"Washer": fields}
    await home.call("lcd2mqtt.remove_page", "notify.desk", name="Washer")
    assert bridge["desk"].pages == {}


@pytest.mark.parametrize(
    ("action", "data", "message"),
    [
        ("notify", {"message": "ü" * 9000}, "18014 bytes long"),
        ("notify", {"message": "x", "duration": -1}, "duration must be from 0 to"),
        ("notify", {"message": "x", "duration": {"days": 400}}, "duration must be from 0 to"),
        ("notify", {"message": "x", "id": "x" * 256}, "at most 255 characters"),
        ("set_page", {"name": "a/b", "content": "x"}, 'Try "a-b"'),
        ("set_page", {"name": "Next", "content": "x"}, 'Try "Next page"'),
        ("set_page", {"name": "Weather", "content": "x"}, "set up in the integration's settings"),
        ("remove_page", {"name": "Weather"}, "set up in the integration's settings"),
        ("remove_page", {"name": "#"}, "cannot be called"),
        ("show_image", {"path": "a.png"}, "Desk is a character display"),
    ],
)
async def test_a_request_that_cannot_work(home, broker, entry, action, data, message):
    await home.add_page(entry)
    broker.take()
    with pytest.raises(ServiceValidationError, match=message):
        await home.call(f"lcd2mqtt.{action}", "notify.desk", **data)
    assert broker.take() == []


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("notify", {"message": "x", "priority": "loud"}),
        ("set_page", {"name": "a", "content": "x", "order": 10**10}),
        ("show_image", {"source": "light.a"}),
    ],
)
async def test_a_field_of_the_wrong_kind(home, entry, action, data):
    with pytest.raises(vol.Invalid, match=list(data)[-1]):
        await home.call(f"lcd2mqtt.{action}", "notify.wall", **data)


async def test_a_full_display(home, bridge, entry):
    bridge["desk"].pages = {str(n): {"content": "x"} for n in range(64)}
    bridge.report()
    await home.settle()
    await home.call("lcd2mqtt.set_page", "notify.desk", name=3, content="replaced")
    assert bridge["desk"].contents["3"] == "replaced"
    with pytest.raises(ServiceValidationError, match="already has 64 pages"):
        await home.call("lcd2mqtt.set_page", "notify.desk", name="More", content="x")


async def test_one_display_offline_does_not_stop_the_others(home, bridge, entry, expected_log):
    expected_log.append("notify.desk are missing or not currently available")
    bridge["desk"].online = False
    bridge.report()
    await home.settle()
    await home.call("lcd2mqtt.notify", ["notify.desk", "notify.wall"], message="Hi")
    assert bridge["wall"].notifications == [{"message": "Hi"}]


@pytest.mark.parametrize("target", ["notify.desk", "notify.other", "all"])
@pytest.mark.parametrize("unloaded", [False, True])
async def test_no_display_online(home, bridge, entry, target, unloaded):
    if unloaded:
        await home.unload(entry)
    else:
        bridge.stop()
        await home.settle()
    with pytest.raises(HomeAssistantError, match="no lcd2mqtt display that is online"):
        await home.call("lcd2mqtt.notify", target, message="Hi")


async def test_the_broker_has_just_gone(home, broker, entry):
    broker.up = False
    with pytest.raises(HomeAssistantError, match=r"Could not send to Desk: .*not .*connected"):
        await home.call("switch.turn_off", "switch.desk_power")


@pytest.fixture
def www(hass, tmp_path):
    hass.config.config_dir = str(tmp_path)
    (folder := tmp_path / "www").mkdir()
    hass.config.allowlist_external_dirs = {str(folder)}
    return folder


async def test_a_small_file_goes_dot_for_dot(home, bridge, entry, www):
    (www / "logo.png").write_bytes(content := picture((128, 64), "PNG"))
    for path in ("www/logo.png", str(www / "logo.png")):
        bridge["wall"].image = b""
        await home.call("lcd2mqtt.show_image", "notify.wall", path=path)
        assert bridge["wall"].image == content


@pytest.mark.parametrize(
    ("size", "kind", "sent"),
    [
        ((2000, 1500), "BMP", (256, 192)),
        ((2000, 1000), "JPEG", (256, 128)),
        ((9, 9), "WEBP", (9, 9)),
    ],
)
async def test_other_files_are_made_to_fit(home, bridge, entry, www, size, kind, sent):
    (www / "photo").write_bytes(picture(size, kind))
    await home.call("lcd2mqtt.show_image", "notify.wall", path="www/photo")
    with Image.open(BytesIO(bridge["wall"].image)) as received:
        assert (received.format, received.size) == ("PNG", sent)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({}, "either a source entity or a path"),
        ({"path": "www/a.png", "source": "camera.a"}, "either a source entity or a path"),
        ({"path": "private.png"}, "not allowed to read private.png"),
        ({"path": "www/../private.png"}, "not allowed to read"),
        ({"path": "www/link.png"}, "not allowed to read"),
        ({"path": "www/absent.png"}, "No such file"),
        ({"path": "www/cut.png"}, "damaged, or is not a PNG"),
        ({"path": "www/notes.txt"}, "damaged, or is not a PNG"),
        ({"source": "image.absent"}, "There is no entity image.absent"),
    ],
)
async def test_an_image_that_cannot_be_shown(home, bridge, entry, www, data, message):
    (www.parent / "private.png").write_bytes(content := picture((64, 64), "PNG"))
    (www / "link.png").symlink_to(www.parent / "private.png")
    (www / "cut.png").write_bytes(content[:60])
    (www / "notes.txt").write_text("Hello")
    with pytest.raises(HomeAssistantError, match=message):
        await home.call("lcd2mqtt.show_image", "notify.wall", **data)
    assert not bridge["wall"].image


async def test_no_picture_is_sent_that_would_make_the_broker_hang_up(home, bridge, entry, www):
    (www / "padded.png").write_bytes(picture((64, 64), "PNG").ljust(2_050_000, b"\0"))
    await home.call("lcd2mqtt.show_image", "notify.wall", path="www/padded.png")
    assert 0 < len(bridge["wall"].image) < 100_000


class Porch(camera.Camera):
    _attr_name = "Porch"
    content = None

    async def async_camera_image(self, width=None, height=None):
        return self.content


class Cover(image.ImageEntity):
    _attr_name = "Porch"
    content = None

    async def async_image(self):
        return self.content


@pytest.mark.parametrize("domain", ["camera", "image"])
async def test_an_entitys_picture(hass, home, bridge, entry, domain):
    assert await async_setup_component(hass, domain, {})
    source = Porch() if domain == "camera" else Cover(hass)
    await hass.data[domain].async_add_entities([source])
    with pytest.raises(HomeAssistantError, match=f"Could not get a picture from {domain}.porch"):
        await home.call("lcd2mqtt.show_image", "notify.wall", source=f"{domain}.porch")
    source.content = picture((100, 50), "JPEG")
    await home.call("lcd2mqtt.show_image", "notify.wall", source=f"{domain}.porch")
    assert bridge["wall"].image == source.content
