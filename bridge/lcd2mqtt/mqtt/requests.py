"""The topics that a display has, and the request that a message on each one makes."""

import voluptuous as vol

from lcd2mqtt.common.errors import PayloadError, nearest
from lcd2mqtt.common.validation import explain, quote
from lcd2mqtt.content import commands as c
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.mqtt import menus, payloads
from lcd2mqtt.mqtt.payloads import ImageFile, PicturedNotification, Preview

Request = c.Command | Preview
Encoded = ImageFile | PicturedNotification  # what must be decoded first, which is slow

_TOPICS = (
    "text/set",
    "line/<n>/set",
    "page/<name>/set",
    "image/set",
    "notify",
    "dismiss",
    "dismiss/any",
    "show/set",
    "backlight/set",
    "power/set",
    "contrast/set",
    "preview/get",
    "press",
    "menu/set",
    "sleep_after/set",
    "night/set",
    "theme/set",
    "touch",
)
_EVENTS = (["notify"], ["dismiss"], ["dismiss", "any"], ["press"], ["touch"], ["preview", "get"])


def parse(
    capabilities: Capabilities, levels: list[str], payload: bytes, *, retained: bool
) -> Request | Encoded | None:
    """Parse a message. `levels` is its topic after the display's id. None means nothing to do."""
    if retained and levels in _EVENTS:
        return None
    try:
        request = _parse(capabilities, levels, payload, retained)
    except vol.Invalid as error:
        raise PayloadError(explain(error)) from None
    return None if retained and isinstance(request, c.Step) else request


def _parse(
    capabilities: Capabilities, levels: list[str], payload: bytes, retained: bool
) -> Request | Encoded | None:
    read = payloads.read
    match levels:
        case ["text", "set"]:
            return payloads.text(read(payload))
        case ["line", row, "set"]:
            return payloads.line(row, capabilities.surface.rows, read(payload))
        case ["page", name, "set"]:
            page = payloads.page(name, payloads.read_page(payload))
            return c.Replay(page) if retained else page
        case ["image", "set"]:
            return _image(capabilities, payload)
        case ["notify"]:
            size = capabilities.surface.size if "notify_image" in capabilities.abilities else None
            return payloads.pictured_notification(payload, size)
        case ["dismiss"]:
            return payloads.dismiss(read(payload))
        case ["dismiss", "any"]:
            return c.DismissAny()
        case ["show", "set"]:
            return payloads.show(read(payload), retained=retained)
        case ["backlight", "set"]:
            _require(
                capabilities, "backlight", "has no backlight that the bridge can switch", payload
            )
            dims, colored = "brightness" in capabilities.abilities, capabilities.config.colored
            return payloads.backlight(read(payload), dims=dims, colored=colored, live=not retained)
        case ["power", "set"]:
            return payloads.power(read(payload), live=not retained)
        case ["contrast", "set"]:
            _require(capabilities, "contrast", "has its contrast set by a potentiometer", payload)
            return payloads.contrast(read(payload))
        case ["press"]:
            return payloads.press(read(payload))
        case ["touch"]:
            _require(capabilities, "touch", "is not a screen; use press", payload)
            return payloads.touch(read(payload))
        case ["theme", "set"]:
            _require(capabilities, "theme", "has no themes; only a screen has", payload)
            return payloads.theme(read(payload))
        case ["menu", "set"]:
            return menus.menu(payload)
        case ["sleep_after", "set"]:
            return payloads.sleep_after(read(payload))
        case ["night", "set"]:
            _require(capabilities, "night", "gives no light, so it has no night", payload)
            return payloads.night(read(payload))
        case ["preview", "get"]:
            return payloads.preview(payloads.read_page(payload))
    topic = "/".join(levels)
    raise PayloadError(f"a display has no topic {quote(topic)}; {nearest(topic, _TOPICS)}")


def _require(capabilities: Capabilities, ability: str, lack: str, payload: bytes) -> None:
    # Allow an empty payload: that is how the user clears the retained message that causes this
    # error.
    if payload and ability not in capabilities.abilities:
        raise PayloadError(f"this display {lack}")


def _image(capabilities: Capabilities, payload: bytes) -> c.SetImage | ImageFile:
    _require(capabilities, "image", "shows characters, not images", payload)
    if not payload:
        return c.SetImage(None)
    if len(payload) > payloads.LARGEST_IMAGE:
        raise PayloadError(f"the image is {len(payload):,} bytes, and the limit is 2 MiB")
    surface = capabilities.surface
    return ImageFile(payload, surface.size, surface.glows, surface.colors)
