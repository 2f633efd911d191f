"""A display's entry in the state file.

Keys that older versions of the file lack are optional, so that those files still open.
"""

import base64
import zlib
from contextlib import suppress
from dataclasses import asdict, replace
from datetime import datetime
from typing import Any

import voluptuous as vol

from lcd2mqtt.content import Snapshot
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.content.commands import Page
from lcd2mqtt.content.light import FULL
from lcd2mqtt.content.pages import MOST_PAGES
from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.surface import THEMES
from lcd2mqtt.locales import language, time_zone
from lcd2mqtt.model.catalogue import WHITE
from lcd2mqtt.model.frames import Bitmap, ColorFrame, PixelFrame
from lcd2mqtt.model.night import Night
from lcd2mqtt.schema.night import parse_night

VERSION = 4


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise vol.Invalid("expected text")
    value.encode()  # a lone surrogate raises ValueError, which voluptuous reports
    return value


def _image(value: object) -> Bitmap:
    side = vol.All(int, vol.Range(1, 4096))
    kind = "rgb" if isinstance(value, dict) and "rgb" in value else "pages"
    keys = vol.Schema({"width": side, "height": side, kind: str}, required=True)(value)
    width, height, data = keys["width"], keys["height"], base64.b64decode(keys[kind], validate=True)
    size = 3 * width * height if kind == "rgb" else width * ((height + 7) // 8)
    with suppress(zlib.error):
        data = zlib.decompressobj().decompress(data, size) if kind == "rgb" else data
    if len(data) != size:
        raise vol.Invalid("the image is cut short")
    return (ColorFrame if kind == "rgb" else PixelFrame)(width, height, data)


def _night(value: object) -> Night:
    keys = vol.Schema({"time_zone": _zone}, extra=True)(value)
    return parse_night(keys)


def _zone(value: object) -> str | None:
    """Return None for a zone that this system lacks, so that the rest of the file still opens."""
    try:
        return None if value is None else time_zone(value)
    except vol.Invalid:
        return None


_NUMBER = vol.All(vol.Any(int, float), vol.Range(-1e9, 1e9))
_COLOR = vol.All([vol.All(int, vol.Range(0, 255))], vol.Length(3, 3), vol.Coerce(tuple))
_AMOUNT = vol.All(vol.Any(int, float), vol.Range(-1e15, 1e15))
_TEXTS = vol.All([_text], vol.Coerce(tuple))
_BLOCKS = vol.All([lambda keys: Block(**_BLOCK(keys))], vol.Coerce(tuple))
_BLOCK: vol.Schema = vol.Schema(
    {
        **{key: _text for key, default in Block()._asdict().items() if isinstance(default, str)},
        **dict.fromkeys(("number", "min", "max"), _AMOUNT),
        "label": _TEXTS,
        "value": _TEXTS,
        "until": vol.All(str, datetime.fromisoformat),
        "color": _COLOR,
        "items": _BLOCKS,
        "series": vol.All([vol.Maybe(_AMOUNT)], vol.Coerce(tuple)),
        "mark": int,
        "date": bool,
    }
)
_PAGE = vol.Schema(
    {
        "name": _text,
        "content": _text,
        "duration": _NUMBER,
        "order": _NUMBER,
        "stale_after": vol.Maybe(_NUMBER),
        "owner": vol.Maybe(_text),
        vol.Optional("language"): vol.Maybe(language),
        vol.Optional("time_zone"): _zone,
        vol.Optional("take_over"): bool,
        vol.Optional("blocks"): _BLOCKS,
        vol.Optional("expire_after"): vol.Maybe(_NUMBER),
        vol.Optional("color"): vol.Maybe(_COLOR),
    },
    required=True,
)
_ENTRY = vol.Schema(
    {
        "text": _text,
        "image": vol.Maybe(_image),
        "pages": vol.All(
            [lambda page: Page(**_PAGE(page))], vol.Length(max=MOST_PAGES), vol.Coerce(tuple)
        ),
        "held_page": vol.Maybe(_text),
        "backlight": bool,
        "brightness": vol.All(int, vol.Range(1, FULL)),
        "power": bool,
        "contrast": vol.Maybe(vol.All(int, vol.Range(0, 100))),
        vol.Optional("sleep_after"): vol.Maybe(vol.All(_NUMBER, vol.Range(min=0))),
        vol.Optional("color"): _COLOR,
        vol.Optional("theme"): vol.Maybe(vol.In(THEMES)),
        vol.Optional("night"): vol.Any(None, False, _night),
    },
    required=True,
)


def to_entry(snapshot: Snapshot) -> dict[str, Any]:
    """Return a snapshot as JSON data."""
    entry = asdict(replace(snapshot, pages=()))
    entry["night"] = snapshot.night and snapshot.night.as_keys()
    entry["pages"] = [
        asdict(replace(page, blocks=())) | {"blocks": list(map(_block_entry, page.blocks))}
        for page in snapshot.pages
    ]
    if isinstance(snapshot.image, ColorFrame):
        entry["image"]["rgb"] = base64.b64encode(zlib.compress(snapshot.image.rgb, 1)).decode()
    elif snapshot.image is not None:
        entry["image"]["pages"] = base64.b64encode(snapshot.image.pages).decode()
    return entry


def _block_entry(block: Block) -> dict[str, Any]:
    """Return a block as JSON data, without the keys that have their default."""
    keys = block._asdict() | {"until": block.until and block.until.isoformat()}
    keys["items"] = tuple(map(_block_entry, block.items))
    return {key: value for key, value in keys.items() if value != Block._field_defaults[key]}


def from_entry(entry: object) -> Snapshot:
    """Read an entry, or raise `voluptuous.Invalid`."""
    return Snapshot(**_ENTRY(entry))


def fitted(saved: Snapshot, capabilities: Capabilities) -> Snapshot:
    """Leave out what the display can no longer do, now that it has been rewired or replaced."""
    image, able = saved.image, capabilities.abilities
    fits = (
        image
        and "image" in able
        and (image.width, image.height) == capabilities.surface.size
        and isinstance(image, ColorFrame) == capabilities.surface.colors
    )
    return replace(
        saved,
        image=image if fits else None,
        backlight=saved.backlight or "backlight" not in able,
        brightness=saved.brightness if "brightness" in able else FULL,
        contrast=saved.contrast if "contrast" in able else None,
        theme=saved.theme if "theme" in able else None,
        night=saved.night if "night" in able else None,
        color=saved.color if "color" in able else WHITE,
    )
