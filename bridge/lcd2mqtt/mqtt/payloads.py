"""Turns each topic's payload into a command. A mistake raises `voluptuous.Invalid`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import voluptuous as vol

from lcd2mqtt.common.text import decode_message, name_key, tidy
from lcd2mqtt.common.validation import (
    boolean,
    choice,
    is_boolean,
    number,
    quote,
    section,
    string,
    under,
)
from lcd2mqtt.content import commands as c
from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.surface import THEMES
from lcd2mqtt.layout.views import Blocks, Markup, Notice, Text
from lcd2mqtt.locales import Locale
from lcd2mqtt.model.catalogue import Colour, Size
from lcd2mqtt.model.wiring import KEYS
from lcd2mqtt.mqtt.lenient_json import read_object
from lcd2mqtt.mqtt.menus import options
from lcd2mqtt.schema.blocks import blocks
from lcd2mqtt.schema.colors import color
from lcd2mqtt.schema.night import NIGHT_KEYS, parse_night
from lcd2mqtt.schema.page import (
    AUTO,
    LONGEST_NAME,
    PAGE_KEYS,
    STEPS,
    check_one_kind,
    check_page_name,
    parse_page,
)
from lcd2mqtt.schema.values import LOCALE_FIELDS, display_text, seconds, short_name

LARGEST_TEXT = 16 * 1024
LARGEST_PAGE = 64 * 1024  # with blocks
LARGEST_IMAGE = 2 * 1024 * 1024
MOST_ANSWERS = 8

_DAY, _HOUR = 86_400, 3600
_IMAGE_KEY = re.compile(rb'[{,]\s*+"image"\s*+:\s*+"([^"]*+)"')
_HAS_BLOCKS = re.compile(
    r'\A\s*+\{\s*+(?="\w).*?(?<!\\)"blocks"\s*+:\s*+\[\s*+\{', re.IGNORECASE | re.DOTALL
)


@dataclass(frozen=True, slots=True)
class Preview:
    """A request for a picture of some markup. With no `content`, it is of the current screen."""

    id: str | None = None
    content: str | None = None
    watch: float = 0.0  # for this many seconds, a new picture is sent at each change
    language: str | None = None
    time_zone: str | None = None
    color: Colour | None = None
    blocks: tuple[Block, ...] | None = None
    mistakes: tuple[str, ...] = ()  # in the blocks

    @property
    def view(self) -> Markup | Blocks | None:
        """What to draw, if that is not what the display shows."""
        if self.content is None and self.blocks is None:
            return None
        locale = Locale(self.language, self.time_zone)
        return Blocks(self.blocks, locale) if self.blocks else Markup(self.content or "", locale)


@dataclass(frozen=True, slots=True)
class ImageFile:
    """An image that is not decoded yet, because that is slow, and the screen size to fit it to."""

    data: bytes
    size: Size
    glowing: bool
    colors: bool = False

    def decode(self) -> c.SetImage:
        """Return the command, or raise `PayloadError`."""
        from lcd2mqtt.layout.graphic import images  # Pillow is large, and seldom needed

        if self.colors:
            return c.SetImage(images.fit_colour(self.data, self.size, fill=True))
        return c.SetImage(images.fit_image(self.data, self.size, glowing=self.glowing))


@dataclass(frozen=True, slots=True)
class PicturedNotification:
    """A notification whose picture is not decoded yet."""

    notification: c.Notification
    data: bytes
    size: Size

    def decode(self) -> c.Notification:
        """Return the command, or raise `PayloadError`."""
        from lcd2mqtt.layout.graphic.images import fit_colour

        picture = fit_colour(self.data, self.size, fill=False)
        return replace(self.notification, view=replace(self.notification.view, picture=picture))


def read(payload: bytes) -> str:
    """Decode a payload that is not an image."""
    if len(payload) > LARGEST_TEXT:
        raise vol.Invalid("the payload is over the limit of 16 KiB")
    return decode_message(payload)


def read_page(payload: bytes) -> str:
    """Decode a payload that may have blocks, and then may be larger."""
    if len(payload) > LARGEST_PAGE:
        raise vol.Invalid("the payload is over the limit of 16 KiB, or 64 KiB with blocks")
    text = decode_message(payload)
    return text if len(payload) <= LARGEST_TEXT or _HAS_BLOCKS.search(text) else read(payload)


def _preview_id(value: object) -> str:
    if not re.fullmatch(r"[A-Za-z0-9_-]{1,64}", string(value)):
        raise vol.Invalid(f"expected up to 64 of A-Z a-z 0-9 _ -, not {quote(value)}")
    return string(value)


class _Object:
    """The keys that one topic takes."""

    def __init__(self, fields: Mapping[Any, Any]) -> None:
        self.check = section(fields)
        self._keys = [str(key) for key in fields]

    def read(self, payload: str) -> dict[str, Any] | None:
        """Return the checked keys, or None if the payload is no object."""
        found = read_object(payload, self._keys)
        return None if found is None else self.check(found)


_priority_name = choice(priority.name.lower() for priority in c.Priority)

_NOTIFICATION = _Object(
    {
        vol.Required("message"): display_text,
        vol.Optional("title", default=""): display_text,
        vol.Optional("markup", default=False): boolean,
        "duration": seconds,
        "priority": lambda value: c.Priority[_priority_name(value).upper()],
        "id": lambda value: label if name_key(label := short_name(value)) else None,
        "answers": options(MOST_ANSWERS),
        "wake": boolean,
        "flash": boolean,
        "image": string,
        "color": color,
        **LOCALE_FIELDS,
    }
)
_SHARE = number(0, 1)
_TOUCH = _Object(
    {vol.Required("x"): _SHARE, vol.Required("y"): _SHARE, "to_x": _SHARE, "to_y": _SHARE}
)
_BACKLIGHT = _Object(
    {"state": boolean, "brightness": number(0, 255), "transition": number(0, _HOUR), "color": color}
)
_PREVIEW = _Object(
    {
        "id": _preview_id,
        "content": display_text,
        "blocks": object,
        "watch": number(0, 120),
        "color": color,
        **LOCALE_FIELDS,
    }
)


def text(payload: str) -> c.SetText:
    """Read `text/set`."""
    return c.SetText(tidy(payload))


def line(row: str, rows: int, payload: str) -> c.SetLine:
    """Read `line/<n>/set`. A row has no room for a line break, so that becomes a space."""
    if not (re.fullmatch(r"[0-9]{1,3}", row) and 1 <= int(row) <= rows):
        raise vol.Invalid(f"this display has lines 1 to {rows}, not {quote(row)}")
    return c.SetLine(int(row) - 1, tidy(payload).replace("\n", " "))


def page(name: str, payload: str) -> c.Page:
    """Read `page/<name>/set`."""
    check_page_name(name)
    keys = read_object(payload, PAGE_KEYS)
    return parse_page(name, {"content": payload} if keys is None else keys)


def notification(payload: str) -> c.Notification | None:
    """Read `notify`. An empty payload does nothing, since it is used to clear a retained one."""
    if not payload:
        return None
    keys = _NOTIFICATION.read(payload) or _NOTIFICATION.check({"message": payload})
    if keys.pop("image", None):  # `pictured_notification` has taken one that is well formed
        raise vol.Invalid('needs strict JSON, such as {"message": "Hi", "image": "…"}', ["image"])
    message, locale = keys.pop("message"), Locale(*(keys.pop(key, None) for key in LOCALE_FIELDS))
    body = Markup(message, locale) if keys.pop("markup") else Text(message)
    return c.Notification(Notice(body, keys.pop("title")), **keys)


def pictured_notification(
    payload: bytes, size: Size | None
) -> PicturedNotification | c.Notification | None:
    """Read `notify`, which may be large if it has an image. With no `size`, that is left out."""
    found = _IMAGE_KEY.search(payload) if len(payload) <= LARGEST_IMAGE else None
    if found is None or not payload.lstrip().startswith(b"{"):
        if len(payload) > LARGEST_IMAGE:
            raise vol.Invalid("the payload is over the limit of 16 KiB, or 2 MiB with an image")
        return notification(read(payload))
    plain = notification(read(payload[: found.start(1)] + payload[found.end(1) :]))
    data = found[1].replace(b"\\/", b"/")
    return PicturedNotification(plain, data, size) if plain and size and data else plain


def touch(payload: str) -> c.Touch | None:
    """Read `touch`."""
    if not payload:
        return None
    if (keys := _TOUCH.read(payload)) is None:
        raise vol.Invalid('expected JSON such as {"x": 0.5, "y": 0.25}')
    start = keys["x"], keys["y"]
    return c.Touch(start, (keys.get("to_x", start[0]), keys.get("to_y", start[1])))


def theme(payload: str) -> c.SetTheme | None:
    """Read `theme/set`."""
    return c.SetTheme(choice(THEMES)(payload)) if payload else None


def dismiss(payload: str) -> c.Dismiss:
    """Read `dismiss`."""
    return c.Dismiss(name_key(short_name(payload)) or None)


def show(payload: str, *, retained: bool) -> c.Hold | c.Step:
    """Read `show/set`."""
    name = payload.strip()
    if len(name) > LONGEST_NAME:
        raise vol.Invalid(f"a page's name has at most {LONGEST_NAME} characters")
    if name.casefold() in STEPS:
        return c.Step(STEPS[name.casefold()])
    return c.Hold(None if name.casefold() in (AUTO, "") else name, waits_for_page=retained)


def backlight(
    payload: str, *, dims: bool, colored: bool = False, live: bool = False
) -> c.SetBacklight | None:
    """Read `backlight/set`. A light that cannot dim takes any brightness above 0 as on.

    Only a `live` ON wakes the display. A brightness alone may come from a light sensor.
    """
    word = payload.strip()
    if not word:
        return None
    if (keys := _BACKLIGHT.read(word)) is None:
        if not (is_boolean(word) or word[0].isdigit()):
            raise vol.Invalid(f"expected ON, OFF, 0-255 or JSON, not {quote(word)}")
        keys = _BACKLIGHT.check({"brightness" if word[0].isdigit() else "state": word})
    if (tint := keys.get("color")) and not colored:
        raise vol.Invalid("this display's backlight has only one colour", ["color"])
    if "state" not in keys and "brightness" not in keys and not tint:
        raise vol.Invalid(
            f"give state, brightness{', color or several' if colored else ' or both'}"
        )
    brightness = keys.get("brightness")
    on = keys.get("state", True) and brightness != 0
    wakes = live and on and "state" in keys
    if not dims:
        return c.SetBacklight(on, color=tint, wakes=wakes)
    level = max(round(brightness), 1) if brightness else None
    return c.SetBacklight(on, level, keys.get("transition", 0.0), tint, wakes)


def power(payload: str, *, live: bool = False) -> c.SetPower | None:
    """Read `power/set`. Only a `live` ON wakes the display, and not a retained replay."""
    if not payload:
        return None
    on = boolean(payload)
    return c.SetPower(on, wakes=live and on)


def contrast(payload: str) -> c.SetContrast | None:
    """Read `contrast/set`."""
    if not payload:
        return None
    return c.SetContrast(round(number(0, 100)(payload.strip().removesuffix("%"))))


def press(payload: str) -> c.Press | None:
    """Read `press`."""
    return c.Press(choice((*KEYS, "wake"))(payload)) if payload else None


def sleep_after(payload: str) -> c.SetSleep | None:
    """Read `sleep_after/set`."""
    if not payload:
        return None
    return c.SetSleep(number(0, _DAY)(payload))


def night(payload: str) -> c.SetNight:
    """Read `night/set`."""
    if not payload.strip():
        return c.SetNight(None)
    if (keys := read_object(payload, NIGHT_KEYS)) is None:
        raise vol.Invalid('expected nothing, or JSON such as {"from": "22:30", "until": "06:30"}')
    return c.SetNight(parse_night(keys))


def preview(payload: str) -> Preview:
    """Read `preview/get`."""
    if not payload.strip():
        return Preview()
    if (keys := _PREVIEW.read(payload)) is None:
        raise vol.Invalid('expected nothing, or JSON such as {"id": "x1", "content": "Hello"}')
    if "id" not in keys and keys.keys() != {"watch"}:
        raise vol.Invalid("is required", ["id"])
    if "blocks" in keys:
        noted: list[str] = []
        with under("blocks"):
            keys |= {"blocks": blocks(keys["blocks"], noted), "mistakes": tuple(noted)}
    check_one_kind(keys)
    return Preview(**keys)
