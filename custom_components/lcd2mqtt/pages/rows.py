"""Turns blocks into plain rows of markup, for a bridge that is too old to lay out blocks."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ..client.protocol import MAX_PAYLOAD_BYTES, Ability, DisplayInfo, encode, escape_markup
from ..const import MISSING

_MAX_BYTES = MAX_PAYLOAD_BYTES - 512  # The rest is for the page's other fields.
_COUNTDOWN_WIDTH = 8


def _choices(given: Any) -> list[str]:
    choices = given if isinstance(given, list) else [given]
    return [" ".join(str(each).split()) for each in choices if each not in (None, "")]


def _reading(reading: Mapping[str, Any], columns: int) -> Iterator[str]:
    """Yield a label and its value, on two rows if one is too short. A long row scrolls."""
    labels = _choices(reading.get("label"))
    text = "".join(_choices(reading.get("detail"))[:1])
    if "value" in reading or "number" in reading:
        values = _choices(reading.get("value", reading.get("number"))) or [MISSING]
        text = " ".join(values[:1] + _choices(reading.get("unit")))
    value, width = escape_markup(text), len(text)
    if reading.get("until"):
        value, width = f"<countdown {reading['until']}>", _COUNTDOWN_WIDTH
    if reading.get("tone") == "alert":
        value, width = f"<blink>!</blink>{value}", width + 1
    if value and (label := next((each for each in labels if len(each) + width < columns), None)):
        yield f"{escape_markup(label)} <fill>{value}"
        return
    yield from map(escape_markup, labels[:1])
    if value:
        yield f"<right>{value}"


def _block(block: Mapping[str, Any], display: DisplayInfo) -> Iterator[str]:
    kind = block.get("type")
    if kind == "clock":
        time = block.get("format", "%H:%M").replace("<", "").replace(">", "")
        yield f"<center><clock {time}>"
        if block.get("date", True):
            yield "<center><clock %a %d %b>"
        return
    yield from _reading(block, display.columns)
    for item in block.get("items", ()):
        yield from _reading(item if isinstance(item, dict) else {"label": item}, display.columns)
    if kind == "markup":
        yield block["content"]
    elif kind == "text":
        yield from (f"<wrap>{escape_markup(line)}" for line in block["text"].splitlines())
    elif kind == "qr":  # Never write out the text, because it may hold a password.
        able = Ability.QR in display.abilities
        yield f"<qr>{escape_markup(block['text'])}</qr>" if able else MISSING


def to_rows(blocks: Iterable[Mapping[str, Any]], display: DisplayInfo) -> str:
    """Return the blocks as markup. If that is too large to send, its last row is `...`."""
    rows: list[str] = []
    size = 0
    for row in (row for block in blocks for row in _block(block, display)):
        if (size := size + len(encode({"": row})) - len('{"":}')) > _MAX_BYTES:
            return "\n".join([*rows, "..."])
        rows.append(row)
    return "\n".join(rows)
