"""Which topics a display has, and what a message on one of them asks for."""

from dataclasses import dataclass, replace

import voluptuous as vol

from lcd2mqtt.common.errors import PayloadError, nearest
from lcd2mqtt.common.validation import explain, quote
from lcd2mqtt.content import commands as c
from lcd2mqtt.layout import Surface
from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.mqtt import menus, payloads
from lcd2mqtt.mqtt.payloads import ImageFile, Preview

Request = c.Command | Preview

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
)
# Tags, keys and topics that the first release did not have.
_UNDERSTOOD = (
    "label",
    "language",
    "time_zone",
    "take_over",
    "watch",
    "press",
    "menu",
    "answers",
    "sleep_after",
    "qr",
    "mdi",
    "scripts",
    "asleep",
    "dismiss_any",
)
_EVENTS = (["notify"], ["dismiss"], ["dismiss", "any"], ["press"], ["preview", "get"])


@dataclass(frozen=True, slots=True)
class Target:
    """A display as MQTT knows it."""

    config: DisplayConfig
    surface: Surface
    abilities: tuple[str, ...]

    @classmethod
    def of(cls, config: DisplayConfig) -> "Target":
        """Work out what the display can really do, as it is wired."""
        light = config.backlight
        able = {
            "backlight": light is not None,
            "brightness": light is not None and light.dims,
            "color": config.colored,
            "contrast": config.module.contrast is not None,
            "image": config.module.graphic,
            "power": True,
        }
        surface = Surface.of(
            config.module, config.visible_size, config.rom, config.rom_map, config.font
        )
        abilities = (*(name for name, has in able.items() if has), *_UNDERSTOOD)
        return cls(config, replace(surface, locale=config.locale), abilities)


def parse(
    target: Target, levels: list[str], payload: bytes, *, retained: bool
) -> Request | ImageFile | None:
    """Read a message, given its topic's levels below the display. None asks for nothing."""
    if retained and levels in _EVENTS:
        return None
    try:
        request = _parse(target, levels, payload, retained)
    except vol.Invalid as error:
        raise PayloadError(explain(error)) from None
    return None if retained and isinstance(request, c.Step) else request


def _parse(
    target: Target, levels: list[str], payload: bytes, retained: bool
) -> Request | ImageFile | None:
    read = payloads.read
    match levels:
        case ["text", "set"]:
            return payloads.text(read(payload))
        case ["line", row, "set"]:
            return payloads.line(row, target.surface.rows, read(payload))
        case ["page", name, "set"]:
            page = payloads.page(name, read(payload))
            return c.Replay(page) if retained else page
        case ["image", "set"]:
            return _image(target, payload)
        case ["notify"]:
            return payloads.notification(read(payload))
        case ["dismiss"]:
            return payloads.dismiss(read(payload))
        case ["dismiss", "any"]:
            return c.DismissAny()
        case ["show", "set"]:
            return payloads.show(read(payload), retained=retained)
        case ["backlight", "set"]:
            _require(target, "backlight", "has no backlight that the bridge can switch", payload)
            dims, colored = "brightness" in target.abilities, target.config.colored
            return payloads.backlight(read(payload), dims=dims, colored=colored, live=not retained)
        case ["power", "set"]:
            return payloads.power(read(payload), live=not retained)
        case ["contrast", "set"]:
            _require(target, "contrast", "has its contrast set by a potentiometer", payload)
            return payloads.contrast(read(payload))
        case ["press"]:
            return payloads.press(read(payload))
        case ["menu", "set"]:
            return menus.menu(payload)
        case ["sleep_after", "set"]:
            return payloads.sleep_after(read(payload))
        case ["preview", "get"]:
            return payloads.preview(read(payload))
    topic = "/".join(levels)
    raise PayloadError(f"a display has no topic {quote(topic)}; {nearest(topic, _TOPICS)}")


def _require(target: Target, ability: str, lack: str, payload: bytes) -> None:
    # An empty payload clears a retained message, which is the cure for this very error.
    if payload and ability not in target.abilities:
        raise PayloadError(f"this display {lack}")


def _image(target: Target, payload: bytes) -> c.SetImage | ImageFile:
    _require(target, "image", "shows characters, not images", payload)
    if not payload:
        return c.SetImage(None)
    if len(payload) > payloads.LARGEST_IMAGE:
        raise PayloadError(f"the image is {len(payload):,} bytes, and the limit is 2 MiB")
    return ImageFile(payload, target.surface.size, target.config.module.glows)
