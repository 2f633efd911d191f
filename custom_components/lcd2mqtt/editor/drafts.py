"""Reads what an unfinished page shows. Its other settings may still be wrong or missing."""

from collections.abc import Mapping
from typing import Any

from ..client.protocol import Color
from ..const import CONF_COLOR, CONF_PARTS, CONF_TEMPLATE
from ..formatting.colors import color
from ..pages import settings
from ..pages.content import Source


def read_draft(page: Mapping[str, Any]) -> tuple[Source, Color | None]:
    """Return a page's content, without its conditions, and its backlight's colour."""
    good, errors = settings.validate(
        {key: page.get(key) for key in (CONF_PARTS, CONF_TEMPLATE, CONF_COLOR)}
    )
    for error in errors:
        if not error.path or error.path[0] == CONF_PARTS:
            raise error
    return Source(good[CONF_TEMPLATE], good.get(CONF_PARTS, ())), color(good.get(CONF_COLOR))
