"""One entry under `displays`."""

import unicodedata
from collections.abc import Mapping
from typing import Any

import voluptuous as vol

from lcd2mqtt.chips import FAMILIES, family_of
from lcd2mqtt.common.validation import (
    boolean,
    choice,
    integer,
    is_off,
    line,
    number,
    quote,
    section,
    under,
)
from lcd2mqtt.config import inputs, values, wiring
from lcd2mqtt.devices.screens import LONGEST_SIDE, SHORTEST_SIDE
from lcd2mqtt.layout import FONTS, ROMS
from lcd2mqtt.model.catalogue import Module, Size
from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.schema.night import parse_night


def _rom_map(value: object) -> dict[str, int]:
    if not isinstance(value, Mapping):
        raise vol.Invalid('expected a mapping of characters to codes, such as {"°": 0xDF}')
    codes = {}
    for key, code in value.items():
        character = unicodedata.normalize("NFC", str(key))
        if len(character) != 1:
            raise vol.Invalid(f"{quote(key)} is not one character")
        with under(character):
            codes[character] = integer(0x10, 0xFF)(code)  # lower codes are CGRAM
    return codes


def _seconds_or_never(value: object) -> float:
    if is_off(value):
        return 0.0
    return number(1, 86_400)(value)


def _not_here(_value: object) -> None:
    # The owner's own pages were taken out before. A publisher's could read any topic.
    raise vol.Invalid("can only be given in the configuration file")


_COMMON = {
    "name": line,
    vol.Required("module"): values.module,
    "size": values.size,
    vol.Required("connection"): object,
    "backlight": object,
    "repair_interval": _seconds_or_never,
    "keys": inputs.keypad,
    "encoder": inputs.encoder,
    "sleep_after": _seconds_or_never,
    "night": parse_night,
    "pages": _not_here,
}
_CHARACTER = {"rom": choice(ROMS), "rom_map": _rom_map}
_GRAPHIC = {
    "font": choice(FONTS),
    "rotation": vol.All(choice(("0", "90", "180", "270")), vol.Coerce(int)),
    "mirror": choice(("none", "horizontal", "vertical")),
    "column_offset": integer(0, 19),
    "start_line": integer(0, 63),
    "pixel_shift": boolean,
}
_CONTRAST = {"contrast": integer(0, 100)}
_OWN = dict.fromkeys((key for family in FAMILIES for key in family.settings), object)
_ENTRY = section({**_COMMON, **_CHARACTER, **_GRAPHIC, **_CONTRAST, **_OWN})


def parse_display(display_id: str, value: object) -> DisplayConfig:
    """Check one display's entry."""
    keys = _ENTRY(value)
    module: Module = keys["module"]
    _check_settings(keys, module)
    family = family_of(module)
    own = section(family.settings)({key: keys.pop(key) for key in family.settings if key in keys})
    given = keys.get("size")
    with under("size"):
        size = keys["size"] = size_of(module, given)
    with under("connection"):
        keys["connection"] = wiring.connection(keys["connection"], module, size)
    with under("backlight"):
        keys["backlight"] = wiring.backlight(keys.get("backlight"), module, keys["connection"])
    keys.setdefault("keys", family.keypad)
    keys["name"] = keys.get("name") or display_id.replace("_", " ").replace("-", " ").capitalize()
    display = DisplayConfig(display_id, **{"rom": module.rom, **keys}, own=own)
    family.check(display)
    return family.completed(display, given)


def _check_settings(keys: Mapping[str, Any], module: Module) -> None:
    allowed = {
        *map(str, _COMMON),
        *(("rotation",) if module.any_size else _GRAPHIC if module.graphic else _CHARACTER),
        *(_CONTRAST if module.contrast is not None else ()),
        *family_of(module).settings,
    }
    for key in keys:
        if key not in allowed:
            screw = "; its contrast is set by a potentiometer" if key == "contrast" else ""
            raise vol.Invalid(f"{module.name} has no such setting{screw}", [key])


def size_of(module: Module, given: Size | None) -> Size:
    """Return the given size if the module comes in it. With none given, return its default."""
    sizes = module.sizes or ((module.size,) if module.size else ())
    size = given or module.size
    if size and module.any_size:
        if min(size) < SHORTEST_SIDE or max(size) > LONGEST_SIDE:
            raise vol.Invalid(f"each side must have from {SHORTEST_SIDE} to {LONGEST_SIDE} pixels")
    elif size is None or size not in sizes:
        listed = ", ".join(f"{across}x{down}" for across, down in sizes)
        raise vol.Invalid(f"{module.name} needs one of the sizes {listed}")
    return size
