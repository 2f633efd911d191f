"""Parses a colour in any of the usual notations."""

import re
from collections.abc import Mapping

import voluptuous as vol

from lcd2mqtt.common.errors import nearest
from lcd2mqtt.common.validation import number, quote, section, string
from lcd2mqtt.model.catalogue import Colour

_LONGEST = 64
_PART = number(0, 255)
_OBJECT = section({vol.Required(key): _PART for key in "rgb"})
_HEX = re.compile(r"#?([0-9a-f]{6})|#([0-9a-f]{3})")
_NUMBERS = re.compile(r"(?:rgb)?[(\[]?([\d.]+),([\d.]+),([\d.]+)[)\]]?")
_FORMS = 'expected a name such as red, "#ff5000" or {"r": 255, "g": 80, "b": 0}'


def color(value: object) -> Colour | None:
    """Validate a colour: `{r, g, b}`, three numbers, hex or a CSS name. Empty text gives None."""
    if isinstance(value, Mapping):
        parts = _OBJECT(value)
        value = [parts[key] for key in "rgb"]
    if isinstance(value, list | tuple):
        if len(value) != 3:
            raise vol.Invalid("expected three numbers: red, green and blue")
        red, green, blue = (round(_PART(part)) for part in value)
        return red, green, blue
    typed = string(value)
    if len(typed) > _LONGEST:
        raise vol.Invalid(f"{_FORMS}, not {quote(value)}")
    word = re.sub(r"[\s_]", "", typed).casefold()
    if found := _HEX.fullmatch(word):
        return color(list(bytes.fromhex(found[1] or "".join(digit * 2 for digit in found[2]))))
    if found := _NUMBERS.fullmatch(word):
        return color(found.groups())
    return _named(word) if word else None


def _named(word: str) -> Colour:
    from PIL import ImageColor  # Pillow is large, and often never needed

    if word not in ImageColor.colormap:
        hint = nearest(word, ImageColor.colormap)
        raise vol.Invalid(
            f"{quote(word)} is not a colour; {hint if hint.endswith('?') else _FORMS}"
        )
    red, green, blue, *_ = ImageColor.getrgb(word)
    return red, green, blue
