"""Digits two rows tall on a character module, built from a few shared pieces.

Wide digits are three cells across. They need three custom glyphs and the full block. A dot and four
rounded corners use the remaining slots. Narrow digits are one cell across, and need eight glyphs.
"""

from itertools import pairwise

from lcd2mqtt.layout.glyphs.cells import Cell, Glyph, SlotPriority

NARROW, WIDE = 2, 3
SPACED = frozenset("0123456789-")  # wide shapes that would run together


def _piece(
    rows: str, symbol: str, stand_ins: str, priority: SlotPriority = SlotPriority.SHAPE
) -> Glyph:
    return Glyph(bytes.fromhex(rows), symbol, stand_ins, priority)


PIECES = {
    piece.symbol: piece
    for piece in (
        _piece("1f1f1f0000000000", "▀", "-"),
        _piece("00000000001f1f1f", "▃", "_"),
        _piece("1f1f1f0000001f1f", "═", "="),
        _piece("00000e0e0e000000", "•", "·.", SlotPriority.DETAIL),
        _piece("070f1f1f1f1f1f1f", "▟", "█#", SlotPriority.ORNAMENT),
        _piece("1c1e1f1f1f1f1f1f", "▙", "█#", SlotPriority.ORNAMENT),
        _piece("1f1f1f1f1f1f0f07", "▜", "█#", SlotPriority.ORNAMENT),
        _piece("1f1f1f1f1f1f1e1c", "▛", "█#", SlotPriority.ORNAMENT),
        _piece("1f1f111111111111", "∩", "n"),
        _piece("0101010101010101", "▕", "!"),
        _piece("1f1f01010101011f", "⊃", ")"),
        _piece("1111111111111f1f", "∪", "U"),
        _piece("1f1f10101010101f", "⊂", "("),
        _piece("1f1f11111111111f", "▯", "O"),
        _piece("1010101010101f1f", "└", "L"),
        _piece("0101010101011f1f", "┘", "J"),
    )
}

_WIDE = {
    "0": ("▟▀▙", "▜▃▛"),
    "1": ("▀█ ", "▃█▃"),
    "2": ("══▙", "█▃▃"),
    "3": ("▀═▙", "▃▃▛"),
    "4": ("▜▃█", "  █"),
    "5": ("█══", "▃▃▛"),
    "6": ("▟══", "▜▃▛"),
    "7": ("▀▀█", " ▟ "),
    "8": ("▟═▙", "▜▃▛"),
    "9": ("▟═▙", "▃▃▛"),
    "-": ("▃▃", "  "),
    ":": ("•", "•"),
}
_NARROW = {
    "0": ("∩", "∪"),
    "1": ("|", "|"),
    "2": ("⊃", "└"),
    "3": ("⊃", "┘"),
    "4": ("∪", "▕"),
    "5": ("⊂", "┘"),
    "6": ("⊂", "∪"),
    "7": ("∩", "▕"),
    "8": ("▯", "∪"),
    "9": ("▯", "┘"),
    "-": ("_", " "),
    ":": (".", "."),
}
_SHAPES = {
    size: {
        character: tuple(tuple(PIECES.get(key, key) for key in half) for half in halves)
        for character, halves in table.items()
    }
    for size, table in ((WIDE, _WIDE), (NARROW, _NARROW))
}


def halves(character: str, size: int) -> tuple[tuple[Cell, ...], ...] | None:
    """Return the upper and lower cells of a big character, if it has a big form."""
    return _SHAPES[size].get(character)


def wide_width(number: str) -> int:
    """Return the cells that a number takes in wide digits."""
    shapes = (halves(each, WIDE) for each in number)
    gaps = sum({left, right} <= SPACED for left, right in pairwise(number))
    return sum(len(shape[0]) if shape else 1 for shape in shapes) + gaps
