"""Adapts markup for an older bridge: it cuts `<label>` text, and removes `<qr>` codes."""

import re

from homeassistant.util import dt as dt_util

from ...client.protocol import Ability, DisplayInfo
from ...formatting.locale import cut

_LABEL = re.compile(r"<label>(.*?)(?:</label>|$)", re.IGNORECASE)
# An older bridge would show the code's text, which may be a password, and report it.
_CODE = re.compile(r"<qr\s*>.*?(?:</qr\s*>|\Z)", re.IGNORECASE | re.DOTALL)
_CODE_ROW = re.compile(r"^ *<qr> *\n|(?:^|\n) *<qr> *\Z|<qr>", re.MULTILINE)
_TAG = re.compile(r"<(/?[a-z]{2,9})(?:\s([^<>]*+))?>", re.IGNORECASE)
_WIDTHS = {"lt": 1, "icon": 1, "glyph": 1, "bar": 4, "spark": 4, "countdown": 7}


def _width(markup: str, display: DisplayInfo) -> int:
    """Estimate the cells that some markup needs."""
    width, scale, done = 0, 1, 0
    for tag in _TAG.finditer(markup):
        name, argument = tag[1].lower(), tag[2] or ""
        cells = _WIDTHS.get(name, 0)
        if name == "clock":
            cells = len(dt_util.now().strftime(argument[:64] or "%H:%M"))
        elif asked := re.search(r"width=(\d{1,2})", argument):
            cells = int(asked[1])
        width, done = width + (tag.start() - done + cells) * scale, tag.end()
        if name.removeprefix("/") == "big":
            scale = 2 if name == "big" and display.width else 1
    return width + (len(markup) - done) * scale


def _row(row: str, display: DisplayInfo) -> str:
    pieces = _LABEL.split(row)
    room = display.columns - _width("".join(pieces[::2]), display)
    places = sorted(range(1, len(pieces), 2), key=lambda at: len(pieces[at]))
    room = display.columns // 3 if room < 0 else room
    last = max((at for at, p in enumerate(pieces) if _width(p, display)), default=0)
    for served, at in enumerate(places):
        gap = " " if at < last and not pieces[at + 1].startswith((" ", ":", ",", ".")) else ""
        share = room // (len(places) - served) - len(gap)
        if _width(pieces[at], display) > share:
            text = _TAG.sub(lambda tag: "<" if tag[1].lower() == "lt" else "", pieces[at])
            pieces[at] = cut(text, share).replace("<", "<lt>") if share > 1 else ""
        pieces[at] += gap if pieces[at] else ""
        room -= _width(pieces[at], display)
    return "".join(pieces)


def for_display(markup: str, display: DisplayInfo) -> str:
    """Return markup that this display's bridge can draw."""
    if Ability.QR not in display.abilities and _CODE.search(markup):
        markup = _CODE_ROW.sub("", _CODE.sub("<qr>", markup)) or " "
    if Ability.LABEL in display.abilities or "<label>" not in markup.lower():
        return markup
    return "\n".join(_row(row, display) for row in markup.split("\n"))
