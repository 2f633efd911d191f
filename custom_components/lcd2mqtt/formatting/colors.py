"""Parses a backlight colour in the ways that people write it."""

import re
from typing import Any, Final

from homeassistant.helpers import config_validation as cv
from homeassistant.util.color import color_name_to_rgb

from ..client.protocol import Color
from ..compat import vol

OFFERED: Final = ("red", "orange", "yellow", "green", "cyan", "blue", "purple", "magenta", "white")
_LONGEST = 64
_HEX = re.compile(r"#?([0-9a-f]{6})|#([0-9a-f]{3})")
_NUMBERS = re.compile(r"(?:rgb)?[(\[]?([0-9]+),([0-9]+),([0-9]+)[)\]]?")
_PARTS = vol.ExactSequence((cv.byte,) * 3)
_FORMS = "expected a name such as red, '#ff5000', or three numbers from 0 to 255"


def color(value: Any) -> Color | None:
    """Parse three numbers, `{r, g, b}`, hex or a CSS name. None and empty text give None."""
    if isinstance(value, dict) and value.keys() == set("rgb"):
        value = [value[key] for key in "rgb"]
    if isinstance(value, list | tuple):
        try:
            return Color(*_PARTS(value))
        except (vol.Invalid, OverflowError):
            raise vol.Invalid(_FORMS) from None
    if value is not None and (not isinstance(value, str) or len(value) > _LONGEST):
        raise vol.Invalid(_FORMS)
    word = re.sub(r"[\s_]", "", value or "").casefold()
    if found := _HEX.fullmatch(word):
        return Color(*bytes.fromhex(found[1] or "".join(digit * 2 for digit in found[2])))
    if found := _NUMBERS.fullmatch(word):
        return color(found.groups())
    try:
        return Color(*color_name_to_rgb(word)) if word else None
    except ValueError:
        raise vol.Invalid(_FORMS) from None
