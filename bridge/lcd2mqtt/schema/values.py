"""Validators for the values that pages, notifications and previews have in common."""

import voluptuous as vol

from lcd2mqtt.common.text import tidy
from lcd2mqtt.common.validation import number, string
from lcd2mqtt.locales import language, time_zone

_YEAR = 366 * 86_400

seconds = number(0, _YEAR)
LOCALE_FIELDS = {"language": language, "time_zone": time_zone}


def display_text(value: object) -> str:
    """Validate text that will be shown, and tidy its line ends."""
    return tidy(string(value))


def short_name(value: object) -> str:
    """Validate a name of up to 255 characters, such as a page's owner."""
    name = string(value).encode(errors="replace").decode().strip()
    if len(name) > 255:
        raise vol.Invalid("is longer than 255 characters")
    return name
