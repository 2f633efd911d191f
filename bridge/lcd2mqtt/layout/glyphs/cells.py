"""A cell is the content of one character position: a character or a custom glyph."""

from bisect import bisect_right
from enum import IntEnum
from typing import NamedTuple

TALL = 16  # dots that a letter of Arabic, Thai, Chinese, Japanese or Korean takes
LEFT_TO_RIGHT, RIGHT_TO_LEFT = "\u200e", "\u200f"  # invisible marks that set a line's direction

# Pairs of code points: the first of a range of tall letters, and the first after that range.
_TALL_RANGES = (
    "\u0620\u0700\u0e01\u0e3b\u0e40\u0e5c\u3041\u30fb\u3105\u318f\u3400\u4dc0\u4e00\ua000"
    "\uac00\ud7a4\uf900\ufb00\ufb50\ufc00\ufe70\ufefd"
)
_RIGHT_TO_LEFT_RANGES = "\u05d0\u05f3\u0620\u0700\ufb1d\ufc00\ufe70\ufefd"


class SlotPriority(IntEnum):
    """How much a glyph needs a CGRAM slot. Each name says what is lost without one."""

    ORNAMENT = 0
    LOOK_ALIKE = 1
    DETAIL = 2
    ICON = 3
    ACCENT = 4
    MEANING = 5
    SHAPE = 6
    NUMBER = 7


class Glyph(NamedTuple):
    """A 5x8 picture, the character that represents it in text, and its stand-ins, best first."""

    rows: bytes
    symbol: str
    stand_ins: str
    priority: SlotPriority
    name: str = ""  # the Material Design icon to draw instead, where there is room


Cell = str | Glyph


def symbol(cell: Cell) -> str:
    """Return the character that represents a cell in text."""
    return cell if isinstance(cell, str) else cell.symbol


def is_tall(character: str) -> bool:
    """Return whether this letter is too detailed for a 5x8 cell."""
    return bisect_right(_TALL_RANGES, character) % 2 == 1


def has_tall(text: str) -> bool:
    """Return whether any of its letters is tall."""
    return not text.isascii() and any(map(is_tall, set(text)))


def is_right_to_left(character: str) -> bool:
    """Return whether it is a letter of Hebrew or Arabic."""
    return bisect_right(_RIGHT_TO_LEFT_RANGES, character) % 2 == 1


def has_right_to_left(text: str) -> bool:
    """Return whether any of its letters runs right to left."""
    return not text.isascii() and any(map(is_right_to_left, set(text)))
