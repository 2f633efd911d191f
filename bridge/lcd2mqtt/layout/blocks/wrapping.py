"""Breaks text into lines."""

import re
from collections.abc import Iterator

from lcd2mqtt.layout.blocks.labels import Measure
from lcd2mqtt.layout.glyphs.cells import has_tall
from lcd2mqtt.layout.glyphs.spelling import THAI_MARKS

# A number and what clings to it stay on one line, which scrolls if it is too short for them.
_UNBREAKABLE = re.compile(rf"[-+−]?\d(?:[\d.,:/-]*\d)?|.[{THAI_MARKS}\u0300-\u036f]*")


def wrap(text: str, room: int, measure: Measure) -> Iterator[tuple[str, bool]]:
    """Yield each line, and whether a word had to be broken at its end."""
    space = measure(" ")
    for paragraph in text.split("\n"):
        line, used = "", 0
        for piece, gap, in_word in _pieces(paragraph, room, measure):
            width = measure(piece)
            if line and used + gap * space + width > room:
                yield line, in_word
                line, used = "", 0
            gap = gap and bool(line)
            line, used = line + " " * gap + piece, used + gap * space + width
        yield line, False


def _pieces(paragraph: str, room: int, measure: Measure) -> Iterator[tuple[str, bool, bool]]:
    """Yield what is never broken, whether a space comes before it, and whether it is mid-word."""
    for spaced in paragraph.split():
        starts = [0]
        if has_tall(spaced):
            from lcd2mqtt.layout.shaping.breaks import openings  # few displays ever need it

            starts = sorted({0, *openings(spaced)})
        for start, end in zip(starts, [*starts[1:], len(spaced)], strict=True):
            word = spaced[start:end]
            fits = len(word) <= 2 * room and measure(word) <= room
            for at, piece in enumerate([word] if fits else _UNBREAKABLE.findall(word)):
                yield piece, not (start or at), at > 0
