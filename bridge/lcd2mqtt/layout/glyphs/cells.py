"""What fills one character's place: a character, or a picture that is none."""

from bisect import bisect_right
from enum import IntEnum
from typing import NamedTuple

TALL = 16  # dots that a letter of Arabic, Thai, Chinese, Japanese or Korean takes
LEFT_TO_RIGHT, RIGHT_TO_LEFT = "\u200e", "\u200f"  # unseen marks that say how a line runs

# Where each range of tall letters begins, and where it has ended.
_TALL_RANGES = (
    "\u0620\u0700\u0e01\u0e3b\u0e40\u0e5c\u3041\u30fb\u3105\u318f\u3400\u4dc0\u4e00\ua000"
    "\uac00\ud7a4\uf900\ufb00\ufb50\ufc00\ufe70\ufefd"
)
_RIGHT_TO_LEFT_RANGES = "\u05d0\u05f3\u0620\u0700\ufb1d\ufc00\ufe70\ufefd"


class SlotPriority(IntEnum):
    """What is lost when a cell gets no CGRAM slot. The slots go to the greatest harm."""

    ORNAMENT = 0
    LOOK_ALIKE = 1
    DETAIL = 2
    ICON = 3
    ACCENT = 4
    MEANING = 5
    SHAPE = 6
    NUMBER = 7


class Glyph(NamedTuple):
    """A 5x8 picture, the symbol that it reads as, and its stand-ins from best to worst."""

    rows: bytes
    symbol: str
    stand_ins: str
    priority: SlotPriority
    name: str = ""  # of the Material Design icon that takes its place where there is room


Cell = str | Glyph


def symbol(cell: Cell) -> str:
    """Return the one character that a cell reads as."""
    return cell if isinstance(cell, str) else cell.symbol


def is_tall(character: str) -> bool:
    """Return whether it is a letter that no 5x8 cell can hold."""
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
