"""Loads a picture for a display, in a format and size that the bridge accepts."""

from io import BytesIO
from pathlib import Path

from homeassistant.components import camera, image
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, split_entity_id
from homeassistant.exceptions import HomeAssistantError
from PIL import Image, ImageOps

from ..client.protocol import MAX_IMAGE_BYTES, DisplayInfo
from ..errors import failed, invalid

_BRIDGE_FORMATS = ("BMP", "GIF", "JPEG", "PNG")
_READ_FORMATS = (*_BRIDGE_FORMATS, "TIFF", "WEBP")
# A square of this side fits in a payload even as uncompressed RGBA.
_MAX_SIDE = 640


async def async_image_from_entity(hass: HomeAssistant, entity_id: str, info: DisplayInfo) -> bytes:
    """Fetch the picture of a camera or an image entity."""
    if hass.states.get(entity_id) is None:
        raise invalid("no_such_source", source=entity_id)
    try:
        if split_entity_id(entity_id)[0] == Platform.CAMERA:
            content = (await camera.async_get_image(hass, entity_id)).content
        else:
            content = (await image.async_get_image(hass, entity_id)).content
    except HomeAssistantError as err:
        raise failed("image_unreadable", source=entity_id, error=err) from err
    return await hass.async_add_executor_job(_fit, content, entity_id, info)


async def async_image_from_file(hass: HomeAssistant, path: str, info: DisplayInfo) -> bytes:
    """Read a picture from an allowed file. A relative path starts in the configuration folder."""

    def read() -> bytes:
        if not hass.config.is_allowed_path(full := hass.config.path(path)):
            raise invalid("path_not_allowed", path=path)
        try:
            content = Path(full).read_bytes()
        except OSError as err:
            raise failed("image_unreadable", source=path, error=err.strerror) from err
        return _fit(content, path, info)

    return await hass.async_add_executor_job(read)


def _fit(content: bytes, source: str, info: DisplayInfo) -> bytes:
    """Return a small picture unchanged. Shrink a large one here, to spare the bridge's computer."""
    side = min(2 * max(info.width or 1, info.height or 1), _MAX_SIDE)
    try:
        with Image.open(BytesIO(content), formats=_READ_FORMATS) as picture:
            if (
                picture.format in _BRIDGE_FORMATS
                and max(picture.size) <= side
                and len(content) <= MAX_IMAGE_BYTES
            ):
                picture.load()
                return content
            picture.draft(None, (side, side))
            small = ImageOps.exif_transpose(picture).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as err:
        raise invalid("not_an_image", source=source) from err
    small.thumbnail((side, side))
    small.save(output := BytesIO(), "PNG")
    return output.getvalue()
