"""Loads a picture for a display, in a format and size that the bridge accepts."""

import base64
from io import BytesIO
from pathlib import Path

from homeassistant.components import camera, image
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, split_entity_id
from homeassistant.exceptions import HomeAssistantError
from PIL import Image, ImageOps

from ..client.protocol import MAX_IMAGE_BYTES, MAX_PAYLOAD_BYTES, DisplayInfo
from ..errors import failed, invalid

type _Size = tuple[int, int]

_BRIDGE_FORMATS = ("BMP", "GIF", "JPEG", "PNG")
_READ_FORMATS = (*_BRIDGE_FORMATS, "TIFF", "WEBP")
# This fits in a payload even as base64, beside a notification's text.
_MAX_BYTES = (MAX_IMAGE_BYTES - MAX_PAYLOAD_BYTES) * 3 // 4
_LARGE_PNG = 200_000


async def async_image_from_entity(hass: HomeAssistant, entity_id: str, info: DisplayInfo) -> bytes:
    """Fetch the picture of a camera or an image entity."""
    return await _async_fetch(hass, entity_id, _largest_size(info))


async def async_notification_image(hass: HomeAssistant, entity_id: str, info: DisplayInfo) -> str:
    """Fetch such a picture for a notification: no larger than the display, and as base64."""
    content = await _async_fetch(hass, entity_id, (info.width or 1, info.height or 1))
    return base64.b64encode(content).decode()


async def _async_fetch(hass: HomeAssistant, entity_id: str, size: _Size) -> bytes:
    if hass.states.get(entity_id) is None:
        raise invalid("no_such_source", source=entity_id)
    try:
        if split_entity_id(entity_id)[0] == Platform.CAMERA:
            content = (await camera.async_get_image(hass, entity_id)).content
        else:
            content = (await image.async_get_image(hass, entity_id)).content
    except HomeAssistantError as err:
        raise failed("image_unreadable", source=entity_id, error=err) from err
    return await hass.async_add_executor_job(_fit, content, entity_id, size)


async def async_image_from_file(hass: HomeAssistant, path: str, info: DisplayInfo) -> bytes:
    """Read a picture from an allowed file. A relative path starts in the configuration folder."""

    def read() -> bytes:
        if not hass.config.is_allowed_path(full := hass.config.path(path)):
            raise invalid("path_not_allowed", path=path)
        try:
            content = Path(full).read_bytes()
        except OSError as err:
            raise failed("image_unreadable", source=path, error=err.strerror) from err
        return _fit(content, path, _largest_size(info))

    return await hass.async_add_executor_job(read)


def _largest_size(info: DisplayInfo) -> _Size:
    """Return a screen's size. A module gets more, so that the bridge can keep thin lines."""
    width, height = info.width or 1, info.height or 1
    return (width, height) if info.is_screen else (2 * max(width, height),) * 2


def _fit(content: bytes, source: str, size: _Size) -> bytes:
    """Return a small picture unchanged. Shrink a large one here, to spare the bridge's computer."""
    width, height = size
    try:
        with Image.open(BytesIO(content), formats=_READ_FORMATS) as picture:
            if (
                picture.format in _BRIDGE_FORMATS
                and picture.width <= width
                and picture.height <= height
                and len(content) <= _MAX_BYTES
            ):
                picture.load()
                return content
            picture.draft(None, (max(size),) * 2)
            small = ImageOps.exif_transpose(picture).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as err:
        raise invalid("not_an_image", source=source) from err
    small.thumbnail(size)
    while len(encoded := _encoded(small)) > _MAX_BYTES:
        small = small.reduce(2)
    return encoded


def _encoded(picture: Image.Image) -> bytes:
    """Return a PNG, which keeps a drawing sharp. A large photo is far smaller as a JPEG."""
    picture.save(output := BytesIO(), "PNG", compress_level=3)
    if output.tell() > _LARGE_PNG and picture.getchannel("A").getextrema() == (255, 255):
        picture.convert("RGB").save(output := BytesIO(), "JPEG", quality=90)
    return output.getvalue()
