"""The fields and words that the display's forms share."""

import re
from collections.abc import Iterable
from typing import Any

from homeassistant.helpers import selector

from ..compat import vol


def choice(
    key: str, labels: Iterable[tuple[str, str]], default: str | None = None, **more: Any
) -> vol.Schema:
    """Give a form of one question, with its answers in sight."""
    options = [selector.SelectOptionDict(value=value, label=label) for value, label in labels]
    config = selector.SelectSelectorConfig(options=options, mode=selector.SelectSelectorMode.LIST)
    field = vol.Required(key) if default is None else vol.Required(key, default=default)
    return vol.Schema({field: selector.SelectSelector(config | more)})  # type: ignore[arg-type]


def numbered(labels: Iterable[str]) -> list[tuple[str, str]]:
    """Give answers whose values are their places in the list."""
    return [(str(number), label) for number, label in enumerate(labels)]


def as_text(words: str) -> str:
    """Keep what came over the broker from becoming a link or a picture."""
    return re.sub(r"([\[\]<])", r"\\\1", words)


def where(found: dict[str, Any]) -> str:
    """Say where something answers, such as "0x27 (I2C 1)"."""
    return f"0x{found['address']:02X} ({found.get('node') or f'I2C {found.get("bus")}'})"
