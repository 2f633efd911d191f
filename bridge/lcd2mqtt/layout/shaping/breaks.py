"""Finds where to wrap text that has no spaces. Korean has spaces, so it wraps like Latin text."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import cache

from lcd2mqtt.layout.glyphs.fonts import DATA

THAI_WORDS = DATA / "thai.bin"
THAI_ENCODING = "tis-620"

_NO_START = frozenset(
    "、。，．・：；？！ー〜～…‥々〻ゝゞヽヾ゛゜）］｝」』】〕〉》〗〙’”％°℃)]},.:;?!%"
    "ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶ"
)
_NO_END = frozenset("（［｛「『【〔〈《〖〘‘“￥＄¥$£€([{")
_THAI = re.compile("[\u0e01-\u0e3a\u0e40-\u0e4e]+")
# A cluster cannot be split: a leading vowel, a consonant, its marks and the vowels that follow.
_THAI_CLUSTER = re.compile("[\u0e40-\u0e44]?.[\u0e2f-\u0e3a\u0e45-\u0e4e]*")
_REPEAT = "ๆ".encode(THAI_ENCODING)
_UNKNOWN = 10  # a cluster that is in no word costs as much as this many words


def openings(text: str) -> set[int]:
    """Return the places at which a row may begin, besides those after a space."""
    found = {
        at
        for at, (before, after) in enumerate(zip(f" {text}", text, strict=False))
        if (_stands_alone(before) or _stands_alone(after))
        and before not in _NO_END
        and after not in _NO_START
        and not before.isdecimal()  # 3月, 21度
    }
    for run in _THAI.finditer(text):
        found.update(run.start() + at for at in _thai_words(run[0]) if at)
    return found


def _stands_alone(character: str) -> bool:
    hangul = "\u3131" <= character <= "\u318e" or "\uac00" <= character <= "\ud7a3"
    return not hangul and ("\u3001" <= character <= "\ufaff" or "\uff01" <= character <= "\uff60")


@cache
def _words() -> list[bytes]:
    return THAI_WORDS.read_bytes().split()


def _thai_words(text: str) -> Iterator[int]:
    """Yield where words begin, choosing the split that has the fewest words."""
    words, data = _words(), text.encode(THAI_ENCODING)
    edges = [*(found.start() for found in _THAI_CLUSTER.finditer(text)), len(text)]
    # For each edge: the cost of the rest, its first word's end, and whether that word is known.
    best = [(0, 0, True)] * len(edges)
    for first in reversed(range(len(edges) - 1)):
        best[first] = best[first + 1][0] + _UNKNOWN, first + 1, False
        for last in range(first + 1, len(edges)):
            piece = data[edges[first] : edges[last]].removesuffix(_REPEAT)
            nearest = words[min(bisect_left(words, piece), len(words) - 1)]
            if not nearest.startswith(piece):
                break
            if nearest == piece and best[last][0] + 1 <= best[first][0]:
                best[first] = best[last][0] + 1, last, True
    at, after_a_word = 0, True
    while at < len(edges) - 1:
        _, end, known = best[at]
        if known or after_a_word:
            yield edges[at]
        at, after_a_word = end, known
