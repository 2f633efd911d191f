"""Measures text on a graphic display, where some scripts have larger letters."""

import re
from unicodedata import category

from ...client.protocol import Ability, DisplayInfo

_TALL = 16  # dots, which is also the width of a Chinese, Japanese or Korean letter
_NARROW = "\u0620-\u06ff\u0e01-\u0e3a\u0e40-\u0e5b"  # Arabic and Thai, which are half as wide
_NARROW_LETTER = re.compile(f"[{_NARROW}]")
_TALL_LETTER = re.compile(f"[{_NARROW}\u3041-\u30fa\u3105-\u318e\u3400-\u9fff\uac00-\ud7a3]")


class Ruler:
    """Measures text in one display's columns and rows."""

    def __init__(self, display: DisplayInfo) -> None:
        self._display = display

    def width(self, text: str) -> int:
        """Return the columns, at most, that text takes."""
        if not self._has_tall_letters(text):
            return len(text)
        cell = max(1, (self._display.width or 0) // self._display.columns)
        return -(-sum(_dots(each, cell) for each in text) // cell)

    def height(self, text: str) -> int:
        """Return the rows that a row of this text takes."""
        if not self._has_tall_letters(text):
            return 1
        return -(-_TALL * self._display.rows // (self._display.height or _TALL))

    def _has_tall_letters(self, text: str) -> bool:
        display = self._display
        able = Ability.SCRIPTS in display.abilities and (display.height or 0) >= _TALL
        return able and bool(_TALL_LETTER.search(text))


def _dots(character: str, cell: int) -> int:
    if category(character) == "Mn":
        return 0
    if _NARROW_LETTER.match(character):
        return _TALL // 2
    return _TALL if "\u3001" <= character <= "\uff60" else cell
