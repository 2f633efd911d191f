"""Bitmap fonts, each read from `data/` when it is first needed."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

DATA = Path(__file__).with_name("data")
_BITS = str.maketrans("#.", "10")


@dataclass(frozen=True, slots=True)
class Font:
    """A font for graphic modules. `baseline` is the number of dot rows above the baseline."""

    file: str
    width: int
    height: int
    baseline: int


FONT_TABLE = {
    "5x8": Font("5x8", 5, 8, 7),
    "6x8": Font("lcd", 6, 8, 7),
    "6x10": Font("6x10", 6, 10, 8),
    "7x13": Font("7x13", 7, 13, 11),
    "9x15": Font("9x15", 9, 15, 12),
    "10x20": Font("10x20", 10, 20, 16),
}


@cache
def _extracted(file: str) -> dict[str, str]:
    lines = (DATA / f"{file}.txt").read_text(encoding="ascii").splitlines()
    return {chr(int(line[:4], 16)): line[5:] for line in lines if not line.startswith("#")}


def drawings(file: str) -> dict[str, bytes]:
    """Read a file of 5x8 drawings.

    It starts with a comment. Each further block has a row of names above the rows of dots.
    """
    found = {}
    for block in (DATA / f"{file}.txt").read_text(encoding="utf-8").split("\n\n")[1:]:
        for name, *rows in zip(*(line.split() for line in block.splitlines()), strict=True):
            found[name] = bytes(int(row.translate(_BITS), 2) for row in rows)
    return found


@cache
def letters() -> dict[str, bytes]:
    """Return the 5x8 picture of every character that can be drawn, as CGRAM takes it."""
    extracted = {letter: bytes.fromhex(rows) for letter, rows in _extracted("lcd").items()}
    own = {letter: rows for alike, rows in drawings("letters").items() for letter in alike}
    return extracted | own


def own_rows(font: Font, character: str) -> Sequence[int] | None:
    """Return a character's dot rows across the whole cell, if the font has them."""
    if font.file == "lcd":
        return None
    rows = _extracted(font.file).get(character)
    if rows is None:
        return None
    digits = len(rows) // font.height
    return [int(rows[at : at + digits], 16) for at in range(0, len(rows), digits)]
