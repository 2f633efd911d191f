"""Turns cells into character codes, using the ROM and the eight CGRAM slots.

When more than eight custom glyphs are needed, those with the highest `SlotPriority` get the slots.
The others show a stand-in: a similar character. A stand-in is never a digit, and beside a digit it
is never a sign or a decimal point.

A glyph keeps its slot for as long as it can. A new glyph takes the least recently used slot.
"""

import unicodedata
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from lcd2mqtt.layout.glyphs.blocks import COLUMNS, LEVELS
from lcd2mqtt.layout.glyphs.cells import Cell, Glyph, SlotPriority, symbol
from lcd2mqtt.layout.glyphs.fonts import letters
from lcd2mqtt.layout.glyphs.roms import Rom
from lcd2mqtt.layout.glyphs.spelling import transliterate
from lcd2mqtt.layout.markup.numerals import NUMERAL
from lcd2mqtt.model.frames import GLYPH_SLOTS

_SPACE = 0x20
_PART_OF_A_NUMBER = "+-.,:/^"

# Each entry is a character, followed by characters that look similar enough to replace it.
_LOOK_ALIKES = {
    entry[0]: entry[1:]
    for entry in """
        ßβ Ää Öö Üü Ññ µu ×x ·. •· °o «< »> ~- {( }) |! ¡! ¿? ºo ªa ıi
        вB кk мM нH тT ьb гr иu пπn шw УY Ьb ШW єε ЄE
        αa βB γy εe ηn ιi κk νv ρp τt υu χx ωw ςc θΘ Θθ
        ו|I ן| י' סo םﾛ כｺ חn עy שw
    """.split()  # noqa: SIM905 (a table)
}
_STAND_INS = {"\\": "?", "█": "#", "→": ">", "←": "<", "↑": "^", "↓": "v", "£": "L", "¥": "Y"}


@lru_cache(maxsize=1024)
def glyph_for(cell: Cell, rom: Rom) -> Glyph:
    """Return the custom glyph and its priority, for a cell that is not in the ROM."""
    if isinstance(cell, Glyph):
        in_rom = cell.priority is SlotPriority.ICON and cell.symbol in rom.codes
        return cell._replace(priority=SlotPriority.LOOK_ALIKE) if in_rom else cell
    rows = letters()[cell]
    if cell in LEVELS[1:-1] or cell in COLUMNS[1:-1]:
        scale = LEVELS if cell in LEVELS else COLUMNS
        nearest = sorted(scale, key=lambda other: abs(scale.index(other) - scale.index(cell)))
        stand_ins = "".join(nearest[1:])
        return Glyph(
            rows, cell, stand_ins.replace(" ", "_" if scale is LEVELS else " "), SlotPriority.DETAIL
        )

    # If there are too few slots, the plan has already turned these into plain digits.
    if NUMERAL.match(cell):
        return Glyph(rows, cell, "", SlotPriority.NUMBER)
    alike = _LOOK_ALIKES.get(cell, "")
    bare = unicodedata.normalize("NFD", cell)[0] if cell.isalpha() else cell
    plain = bare + _LOOK_ALIKES.get(bare, "")
    spelt = _STAND_INS.get(cell) or (bare if bare.isascii() else transliterate(cell)[:1])
    if any(other in rom.codes for other in alike):
        priority = SlotPriority.LOOK_ALIKE
    elif any(other in rom.codes for other in plain) or (cell.isalpha() and cell < "\u0370"):
        priority = SlotPriority.ACCENT
    else:
        priority = SlotPriority.SHAPE if cell == "█" else SlotPriority.MEANING
    return Glyph(rows, cell, alike + plain + spelt, priority)


class Slots:
    """One display's CGRAM."""

    def __init__(self, rom: Rom) -> None:
        self._rom = rom
        self._held: list[bytes | None] = [None] * GLYPH_SLOTS
        self._last_use = [-1] * GLYPH_SLOTS
        self._frame = 0

    def encode(self, cells: Sequence[Cell]) -> tuple[dict[Cell, int], dict[str, str]]:
        """Return the code of each of a frame's cells, and the stand-ins that were needed."""
        known = self._rom.codes
        codes: dict[Cell, int] = {}
        wanted: dict[Cell, Glyph] = {}
        counts = Counter(cells)
        for cell in counts:
            if cell in known:
                codes[cell] = known[symbol(cell)]
            else:
                wanted[cell] = glyph_for(cell, self._rom)

        slots = self._load(self._choose(wanted, counts))
        codes |= {cell: slots[glyph.rows] for cell, glyph in wanted.items() if glyph.rows in slots}
        stand_ins = {}
        lost = {cell: glyph for cell, glyph in wanted.items() if glyph.rows not in slots}
        by_a_digit = _beside_digits(cells) if lost else set()
        for cell, glyph in lost.items():
            barred = _PART_OF_A_NUMBER if cell in by_a_digit else ""
            codes[cell], stand_ins[glyph.symbol] = self._stand_in(glyph, slots, barred)
        return codes, stand_ins

    def glyphs(self, cells: bytes) -> tuple[bytes | None, ...]:
        """Return the pictures that these codes show."""
        return tuple(rows if slot in cells else None for slot, rows in enumerate(self._held))

    def _choose(self, wanted: dict[Cell, Glyph], counts: Counter[Cell]) -> list[bytes]:
        pictures = list(dict.fromkeys(glyph.rows for glyph in wanted.values()))
        if len(pictures) <= GLYPH_SLOTS:
            return pictures
        # At equal priority, a glyph on the screen keeps its slot. Otherwise scrolling letters would
        # flicker.
        showing = {
            rows for rows, use in zip(self._held, self._last_use, strict=True) if use == self._frame
        }
        ranked = sorted(
            wanted,
            key=lambda cell: (
                -wanted[cell].priority,
                wanted[cell].rows not in showing,
                -counts[cell],
            ),
        )
        # Ornaments look right only if all of them are drawn. Here they do not all fit, so none is.
        needed = (
            wanted[cell].rows
            for cell in ranked
            if wanted[cell].priority is not SlotPriority.ORNAMENT
        )
        return list(dict.fromkeys(needed))[:GLYPH_SLOTS]

    def _load(self, pictures: list[bytes]) -> dict[bytes, int]:
        self._frame += 1
        slots = {rows: self._held.index(rows) for rows in pictures if rows in self._held}
        for slot in slots.values():
            self._last_use[slot] = self._frame
        for rows in pictures:
            if rows not in slots:
                slot = slots[rows] = self._last_use.index(min(self._last_use))
                self._held[slot], self._last_use[slot] = rows, self._frame
        return slots

    def _stand_in(self, glyph: Glyph, slots: dict[bytes, int], barred: str) -> tuple[int, str]:
        for character in glyph.stand_ins + "?":
            code = self._rom.codes.get(character, slots.get(letters().get(character, b"")))
            if code is not None and character not in barred:
                return code, character
        return _SPACE, " "


def _beside_digits(cells: Sequence[Cell]) -> set[Cell]:
    digits = (at for at, cell in enumerate(cells) if symbol(cell).isdecimal())
    return {cell for at in digits for cell in cells[max(0, at - 1) : at + 2]}
