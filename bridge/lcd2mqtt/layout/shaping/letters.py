"""Turns text into letters 16 dots tall. It joins Arabic letters and places Thai marks."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import cache, lru_cache

from lcd2mqtt.layout.glyphs import unifont
from lcd2mqtt.layout.glyphs.spelling import NON_JOINER, THAI_MARKS, clean

ARABIC = re.compile("[\u0620-\u06ff\ufb50-\ufbff\ufe70-\ufefc]")
KANA = re.compile("[\u3041-\u30fa]")
_AM, _RING, _AA = "\u0e33", "\u0e4d", "\u0e32"  # a Thai vowel, and the two that it is made of
_LETTER = re.compile(f"[\u0e01-\u0e4e][{THAI_MARKS}]*{_AM}?|.", re.DOTALL)
# The font draws these marks high, to clear a vowel. Without one, each may move down this many dots.
_DROPS = {**dict.fromkeys("\u0e48\u0e49\u0e4a\u0e4b\u0e4c", 3), _RING: 2}
_BELOW = "\u0e38\u0e39\u0e3a"


def shaped(text: str) -> str:
    """Return text that is ready to be drawn, one letter after another."""
    text = clean(text)
    return (_joiner()(text) if ARABIC.search(text) else text).replace(NON_JOINER, "")


def split(text: str) -> Iterator[tuple[int, str]]:
    """Yield the place of each letter, and the letter with its marks."""
    return ((found.start(), found[0]) for found in _LETTER.finditer(text))


def unshaped(letter: str) -> str:
    """Return a letter as it was typed."""
    return unicodedata.normalize("NFKC", letter) if "\ufb50" <= letter <= "\ufefc" else letter


def width(text: str, cell_width: int) -> int:
    """Return the dots that text takes in a tall row."""
    return sum([len(columns_of(letter)) or cell_width for _, letter in split(shaped(text))])


@lru_cache(maxsize=1024)
def columns_of(letter: str, *, japanese: bool = False) -> tuple[int, ...]:
    """Return a letter's dots, or none if it is not one of the tall font's."""
    if letter < "\u0600":
        return ()
    if letter[1:].endswith(_AM):  # its ring goes above the consonant, and below the tone mark
        return columns_of(letter[0] + _RING + letter[1:-1]) + columns_of(_AA)
    columns = unifont.columns_of(letter[0], japanese=japanese)
    for at, mark in enumerate(letter[1:], 1):
        lowest = not letter[1:at].strip(_BELOW)
        columns = _with_mark(columns, unifont.columns_of(mark), _DROPS.get(mark, 0) * lowest)
    return _close_set(columns) if letter < "\u0e80" or ARABIC.match(letter) else columns


def _close_set(columns: tuple[int, ...]) -> tuple[int, ...]:
    """Leave at most one empty column on each side. A wider gap would look like a space."""
    inked = [at for at, dots in enumerate(columns) if dots]
    return columns[max(0, inked[0] - 1) : inked[-1] + 2] if inked else columns


def _with_mark(letter: tuple[int, ...], mark: tuple[int, ...], most: int) -> tuple[int, ...]:
    """Put a mark where it touches nothing: as low as it may be, and left of a tall stem."""
    mark = (0,) * (len(letter) - len(mark)) + mark
    places = [
        [dots << drop for dots in (*mark[left:], *[0] * left)]
        for left in range(3)
        if not any(mark[:left])
        for drop in range(most, -1, -1)
    ]
    clear = (
        place
        for place in places
        if not any((dots | dots << 1) & under for dots, under in zip(place, letter, strict=False))
    )
    return tuple(dots | under for dots, under in zip(next(clear, mark), letter, strict=False))


@cache
def _joiner() -> Callable[[str], str]:
    from arabic_reshaper import ArabicReshaper  # slow to load

    # The font has only the required ligatures, which are those of lam and alef.
    join: Callable[[str], str] = ArabicReshaper({"ARABIC LIGATURE ALLAH": False}).reshape
    return join
