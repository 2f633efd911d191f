"""The bridge's payloads and limits. There is no I/O here.

Unknown keys and abilities are ignored, because later bridges may add them without changing the
protocol version.
"""

import base64
import json
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, Final, NamedTuple

from ..compat import vol

PROTOCOL: Final = 1

MAX_PAYLOAD_BYTES: Final = 16 * 1024
# The bridge takes 2 MiB, but Mosquitto 2.1 drops a client for a packet over 2,000,000 bytes, and
# Home Assistant has one connection for everything.
MAX_IMAGE_BYTES: Final = 1_900_000
MAX_BLOCKS_BYTES: Final = 64 * 1024
MAX_MARKUP_BLOCK: Final = 2048
MAX_PAGES: Final = 64
MAX_PAGE_NAME: Final = 64
MAX_ID: Final = 255
MAX_DURATION: Final = 365 * 24 * 3600
MAX_TRANSITION: Final = 3600
MAX_SLEEP: Final = 24 * 3600
MAX_ANSWERS: Final = 8
MAX_ITEMS: Final = 256
MAX_OPTIONS: Final = 256
MAX_MENU_BYTES: Final = 64 * 1024

ONLINE: Final = "online"
AUTO: Final = "auto"
NEXT: Final = "next"
PRIORITIES: Final = ("low", "normal", "high", "urgent")
THEMES: Final = ("dark", "light")
KEYS: Final = ("up", "down", "left", "right", "select", "back")
KEY_EVENTS: Final = ("single_press", "long_press_start", "long_press_end")

_FIRST_ICONS = """
weather-sunny sunny white-balance-sunny weather-night clear-night weather-cloudy cloudy cloud
weather-partly-cloudy partlycloudy weather-rainy rainy weather-pouring pouring weather-snowy snowy
snowy-rainy hail weather-lightning lightning lightning-rainy weather-fog fog weather-windy windy
windy-variant snowflake air-conditioner umbrella thermometer thermostat home-thermometer water
water-percent fire radiator fan gauge speedometer leaf sprout home home-assistant door door-closed
door-open window-closed window-closed-variant window-open window-open-variant garage lock
lock-open lock-open-variant key shield shield-home security bell bell-ring doorbell alert
alert-circle exceptional information check check-circle close battery battery-90 battery-high
battery-70 battery-80 battery-medium battery-40 battery-50 battery-60 battery-low battery-20
battery-30 battery-outline battery-10 battery-alert battery-charging flash lightning-bolt power
power-plug solar-power solar-panel transmission-tower lightbulb lightbulb-on lightbulb-outline
lightbulb-off wifi signal music music-note play playing pause paused stop volume-high speaker
television phone email mailbox clock clock-outline alarm timer timer-sand calendar account human
walk run motion-sensor car car-electric washing-machine tumble-dryer dishwasher trash-can delete
coffee package-variant package package-variant-closed flag heart star emoticon emoticon-happy
emoticon-sad thumb-up arrow-up arrow-down arrow-left arrow-right link-off
"""
FIRST_ICONS: Final = frozenset(_FIRST_ICONS.split())
"""The icons of a bridge that is too old to list its own."""

type Night = Mapping[str, Any]
"""`from` and `until` such as "22:30", `brightness` in per cent, and `time_zone`."""

_RESERVED_NAMES = frozenset({AUTO, NEXT, "previous"})
_TOPIC_SYNTAX = re.compile(r"[/+#]")


class Ability(StrEnum):
    """What a display may be able to do besides showing text."""

    BACKLIGHT = "backlight"
    BRIGHTNESS = "brightness"
    COLOR = "color"
    CONTRAST = "contrast"
    IMAGE = "image"
    POWER = "power"
    LABEL = "label"
    LANGUAGE = "language"
    TIME_ZONE = "time_zone"
    TAKE_OVER = "take_over"
    WATCH = "watch"
    PRESS = "press"
    MENU = "menu"
    ANSWERS = "answers"
    SLEEP_AFTER = "sleep_after"
    QR = "qr"
    MDI = "mdi"
    SCRIPTS = "scripts"
    ASLEEP = "asleep"
    DISMISS_ANY = "dismiss_any"
    BLOCKS = "blocks"
    EXPIRE_AFTER = "expire_after"
    TOUCH = "touch"
    NIGHT = "night"
    NOTIFY_IMAGE = "notify_image"
    THEME = "theme"


class MalformedError(Exception):
    """A payload does not follow the protocol."""


class NewerProtocolError(Exception):
    """The bridge speaks a protocol that this release does not know."""

    def __init__(self, protocol: int) -> None:
        super().__init__(f"it speaks protocol {protocol}, and this integration {PROTOCOL}")
        self.protocol = protocol


class Color(NamedTuple):
    """A colour. Each channel is from 0 to 255."""

    r: int
    g: int
    b: int


@dataclass(frozen=True, slots=True)
class DisplayInfo:
    """A display's fixed properties, from `B/info`."""

    name: str
    module: str
    manufacturer: str | None
    columns: int
    rows: int
    width: int | None
    height: int | None
    abilities: frozenset[str]
    icons: frozenset[str] = FIRST_ICONS
    keys: tuple[str, ...] = ()

    @property
    def is_screen(self) -> bool:
        """Whether it is a screen, such as a colour LCD or e-paper. Only those have a theme."""
        return Ability.THEME in self.abilities


@dataclass(frozen=True, slots=True)
class SetupInfo:
    """Whether set-up is open now, and which displays it can change."""

    open: bool
    displays: list[str]
    abilities: list[str]


@dataclass(frozen=True, slots=True)
class BridgeInfo:
    """A bridge's release and its displays, by id."""

    version: str
    displays: Mapping[str, DisplayInfo]
    setup: SetupInfo | None = None
    """None from a bridge that is too old for set-up."""


@dataclass(frozen=True, slots=True)
class DisplayState:
    """A display's current state, from `D/state`."""

    text: str
    image: bool
    backlight: bool | None
    brightness: int | None
    power: bool
    contrast: float | None
    held_page: str | None
    pages: Mapping[str, str | None]
    """Each page's owner, in the order of the rotation."""
    sleep_after: float | None = None
    color: Color | None = None
    asleep: bool = False
    night: Night | None = None
    theme: str | None = None


@dataclass(frozen=True, slots=True)
class Health:
    """A display's error counts since its bridge started, and why it is offline."""

    bus_errors: int
    repairs: int
    error: str | None


def _schema(keys: dict[Any, Any]) -> vol.Schema:
    return vol.Schema(keys, required=True, extra=vol.REMOVE_EXTRA)


def _decoded(text: str) -> bytes:
    return base64.b64decode(text)


_CELLS = vol.All(int, vol.Range(min=1, max=255))
_DOTS = vol.Maybe(vol.All(int, vol.Range(min=1)))
_SWITCH = vol.In(("ON", "OFF"))
_VERSIONED = _schema({"protocol": vol.All(int, vol.Range(min=1))})
_DISPLAY = _schema(
    {
        "name": str,
        "module": str,
        vol.Optional("manufacturer", default=None): vol.Maybe(str),
        "columns": _CELLS,
        "rows": _CELLS,
        vol.Optional("width", default=None): _DOTS,
        vol.Optional("height", default=None): _DOTS,
        "abilities": vol.All([str], vol.Coerce(frozenset)),
        vol.Optional("keys"): vol.All([str], vol.Coerce(tuple)),
    }
)
# Refuse an invalid id. Skipping it would remove that display's device.
_DISPLAYS = vol.Schema({vol.Match(r"[a-z0-9_-]+\Z"): _DISPLAY})
_INFO = _schema(
    {
        "version": str,
        "displays": vol.All(dict, _DISPLAYS),
        vol.Optional("icons"): [str],
        vol.Optional("setup"): _schema(
            {"open": bool, "displays": [str], vol.Optional("abilities", default=list): [str]}
        ),
    }
)
_COLOR = _schema(dict.fromkeys(Color._fields, vol.All(int, vol.Range(0, 255))))
_BACKLIGHT = _schema({"state": _SWITCH, "brightness": int, vol.Optional("color"): _COLOR})
_TIME = vol.Match(r"([01][0-9]|2[0-3]):[0-5][0-9]\Z")
_NIGHT = _schema(
    {
        "from": _TIME,
        "until": _TIME,
        vol.Optional("brightness", default=0): vol.All(int, vol.Range(0, 100)),
        vol.Optional("time_zone", default=None): vol.Maybe(str),
    }
)
_STATE = _schema(
    {
        "text": vol.Maybe(str),
        "image": bool,
        "backlight": vol.Maybe(_BACKLIGHT),
        "power": _SWITCH,
        "contrast": vol.Any(None, int, float),
        "held_page": vol.Maybe(str),
        "pages": [str],
        "owners": dict,
        vol.Optional("sleep_after", default=None): vol.Any(None, int, float),
        vol.Optional("asleep", default=False): bool,
        vol.Optional("night", default=None): vol.Maybe(_NIGHT),
        vol.Optional("theme", default=None): vol.Maybe(str),
    }
)
_HEALTH = _schema({"bus_errors": int, "repairs": int, "error": vol.Maybe(str)})
_KIND = _schema({"looks": str, "settings": vol.All([dict], vol.Length(min=1))})
_FOUND = _schema(
    {
        vol.Optional("bus"): int,
        vol.Optional("node"): str,
        "address": int,
        vol.Optional("screen"): str,
        "kinds": [_KIND],
        "used_by": vol.Maybe(str),
    }
)
_REMEDY = _schema(
    {"symptom": str, "seen": str, "advice": vol.Maybe(str), "settings": vol.Maybe(dict)}
)
_REPLY = _schema(
    {
        "id": object,
        "ok": bool,
        vol.Optional("error", default=""): str,
        vol.Optional("found", default=list): [_FOUND],
        vol.Optional("trouble", default=list): [str],
        vol.Optional("settings", default=dict): dict,
        vol.Optional("picture", default=""): vol.All(str, _decoded),
        vol.Optional("remedies", default=list): [_REMEDY],
    }
)
_REFUSAL = _schema({"topic": str, "error": str})
_EVENTS = {
    "key": _schema({"key": str, "event": str}),
    "chosen": _schema(
        {
            "id": str,
            vol.Optional("value", default=None): object,
            vol.Optional("source", default=None): vol.Maybe(str),
        }
    ),
    "answer": _schema({"id": vol.Maybe(str), "answer": vol.Maybe(str)}),
}


def _load(payload: str | bytes | bytearray, schema: vol.Schema) -> dict[str, Any]:
    try:
        data: dict[str, Any] = schema(json.loads(payload))
    except vol.Invalid as err:
        raise MalformedError(str(err)) from err
    except (ValueError, RecursionError) as err:
        raise MalformedError(f"not JSON: {err}") from err
    return data


def parse_info(payload: str | bytes | bytearray) -> BridgeInfo:
    """Read `B/info`."""
    if (protocol := _load(payload, _VERSIONED)["protocol"]) > PROTOCOL:
        raise NewerProtocolError(protocol)
    data = _load(payload, _INFO)
    icons = frozenset(data.get("icons", FIRST_ICONS))
    displays = {key: DisplayInfo(**fields, icons=icons) for key, fields in data["displays"].items()}
    return BridgeInfo(
        data["version"], displays, SetupInfo(**data["setup"]) if "setup" in data else None
    )


def parse_state(payload: str | bytes | bytearray) -> DisplayState:
    """Read `D/state`."""
    data = _load(payload, _STATE)
    backlight = data["backlight"]
    return DisplayState(
        text=data["text"] or "",
        image=data["image"],
        backlight=backlight and backlight["state"] == "ON",
        brightness=backlight and backlight["brightness"],
        power=data["power"] == "ON",
        contrast=data["contrast"],
        held_page=data["held_page"],
        pages={name: data["owners"].get(name) for name in data["pages"]},
        sleep_after=data["sleep_after"],
        color=Color(**backlight["color"]) if "color" in (backlight or ()) else None,
        asleep=data["asleep"],
        night=data["night"],
        theme=data["theme"],
    )


def parse_health(payload: str | bytes | bytearray) -> Health:
    """Read `D/health`."""
    return Health(**_load(payload, _HEALTH))


def parse_refusal(payload: str | bytes | bytearray) -> tuple[str, str]:
    """Read an `error` topic: the refused message's topic, and the cause."""
    data = _load(payload, _REFUSAL)
    return data["topic"], data["error"]


def parse_reply(payload: str | bytes | bytearray) -> dict[str, Any]:
    """Read `B/reply`."""
    return _load(payload, _REPLY)


def parse_event(leaf: str, payload: str | bytes | bytearray) -> dict[str, Any]:
    """Read `D/key`, `D/chosen` or `D/answer`."""
    if len(payload) > MAX_PAYLOAD_BYTES:
        raise MalformedError("it is over 16 KiB")
    return _load(payload, _EVENTS[leaf])


def parse_mistakes(payload: str | bytes | bytearray) -> list[str]:
    """Read a preview's `mistakes`."""
    return [one_line(each)[:200] for each in _load(payload, vol.Schema([str]))][:5]


def encode(payload: str | Mapping[str, Any]) -> bytes:
    """Encode text as UTF-8, or fields as JSON. Fields that are None are left out."""
    if not isinstance(payload, str):
        fields = {key: value for key, value in payload.items() if value is not None}
        payload = json.dumps(fields, ensure_ascii=False, separators=(",", ":"))
    return payload.encode(errors="replace")


def page_name(title: str) -> str:
    """Turn a title into a page name that is valid in a topic and that the bridge accepts."""
    # Brokers drop a client that puts a control character or a non-character in a topic.
    printable = "".join(
        " " if unicodedata.category(char) in ("Cc", "Cs") or _is_non_character(char) else char
        for char in title
    )
    name = " ".join(_TOPIC_SYNTAX.sub("-", printable).split())[:MAX_PAGE_NAME].rstrip()
    return f"{name} page".lstrip() if not name or name.casefold() in _RESERVED_NAMES else name


def _is_non_character(char: str) -> bool:
    return "\ufdd0" <= char <= "\ufdef" or ord(char) & 0xFFFE == 0xFFFE


def one_line(text: str) -> str:
    """Escape control characters, so that text from the broker cannot break a line of the log."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def escape_breaks(text: str) -> str:
    r"""Keep the two characters `\n` from breaking a line."""
    return text.replace("\\n", "\\\\n")


def escape_markup(text: str) -> str:
    """Return markup that shows this text literally."""
    return escape_breaks(text.replace("<", "<lt>"))
