"""Fields and text helpers for the display's forms."""

import re
from collections.abc import Iterable
from typing import Any

from homeassistant.helpers import selector

from ..compat import vol


def choice(
    key: str, labels: Iterable[tuple[str, str]], default: str | None = None, **more: Any
) -> vol.Schema:
    """Return a form with one question, whose answers are radio buttons."""
    options = [selector.SelectOptionDict(value=value, label=label) for value, label in labels]
    config = selector.SelectSelectorConfig(options=options, mode=selector.SelectSelectorMode.LIST)
    field = vol.Required(key) if default is None else vol.Required(key, default=default)
    return vol.Schema({field: selector.SelectSelector(config | more)})  # type: ignore[arg-type]


def numbered(labels: Iterable[str]) -> list[tuple[str, str]]:
    """Return answers whose values are their positions in the list."""
    return [(str(number), label) for number, label in enumerate(labels)]


def as_text(words: str) -> str:
    """Escape Markdown, so that text from the broker cannot become a link or a picture."""
    return re.sub(r"([\[\]<])", r"\\\1", words)


def where(found: dict[str, Any]) -> str:
    """Name a device that was found, such as "0x27 (I2C 1)", or "320 × 240 (den)" for a screen."""
    what = found.get("screen", "").replace("x", " × ") or f"0x{found['address']:02X}"
    return f"{what} ({found.get('node') or f'I2C {found.get("bus")}'})"
