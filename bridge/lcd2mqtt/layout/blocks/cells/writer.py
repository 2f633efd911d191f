"""Measures text in cells, and writes the markup for one line of a block."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.sections import Part
from lcd2mqtt.layout.blocks.variants import Box, Variant, leaf
from lcd2mqtt.layout.glyphs.icons import NAMES, by_emoji, find_icon
from lcd2mqtt.layout.glyphs.roms import Rom
from lcd2mqtt.layout.glyphs.spelling import FOREIGN, spell
from lcd2mqtt.layout.markup import parser
from lcd2mqtt.layout.markup.numerals import spell_out
from lcd2mqtt.layout.markup.parser import escape
from lcd2mqtt.model.frames import GLYPH_SLOTS

ALERT = "<blink>!</blink>"  # a character module can neither colour nor invert


class Cells(NamedTuple):
    """Markup that fills a box."""

    box: Box
    markup: str


class Value(NamedTuple):
    """One way to write a value."""

    markup: str
    width: int
    shorter: bool = False


Drawn = Variant[Cells]


class Writer:
    """Writes for one page on one display."""

    def __init__(self, rom: Rom, columns: int, blocks: Sequence[Block]) -> None:
        self.rom, self.columns = rom, columns
        texts = (text for b in blocks for text in (*b.label[:1], *b.value[:1], b.unit, b.text))
        own = {letter for letter in set("".join(texts)) if letter.isalpha()}.difference(rom.codes)
        self.slots_wanted = len(own) + len({block.icon for block in blocks} - {""})
        # With more letters than slots, a screen may be transliterated, which makes it longer.
        self._may_be_latin = len(FOREIGN.findall("".join(own))) > GLYPH_SLOTS

    def measure(self, text: str) -> int:
        """Return the most cells that a text can take."""
        if text.isascii() and text.isprintable():
            return len(text)
        return _width(text, self.rom, self._may_be_latin)

    def values(self, block: Block) -> list[Value]:
        """Return the ways to write a block's value with its unit, best first."""
        mark, unit = ALERT * (block.tone == "alert"), block.unit
        gaps = ("",) if not unit or unit[0] in "°%" else (" ", "")
        found = [
            Value(mark + escape(text), self.measure(text) + bool(mark), rank > 0)
            for rank, form in enumerate(block.value)
            for text in (
                form + gap + unit
                for gap in gaps
                if gap or not form[-1:].isalpha() or len(gaps) == 1
            )
        ]
        return found or [Value(mark, bool(mark))]

    def value(self, block: Block, room: int) -> Value | None:
        """Return the best way that fits."""
        return next((each for each in self.values(block) if each.width <= room), None)

    def placed(self, markup: str, width: int, box: Box, align: float = 0.0) -> list[Cells]:
        """Return a line at the start of a box or in its middle. One that is too long scrolls."""
        if box.width == self.columns:
            return [Cells(box, "<center>" * bool(align) + markup)]
        before = int((box.width - width) * align)
        return [Cells(box, " " * before + markup + " " * (box.width - width - before))]

    def label(self, part: Part, text: str, align: float = 0.0, indent: int = 0) -> Drawn:
        """Return a line with a label, after the block's icon in `indent` cells."""

        def draw(block: Block, box: Box) -> list[Cells]:
            markup = f"{icon(block, indent)}<scroll>{escape(text)}"
            return self.placed(markup, indent + self.measure(text), box, align)

        return leaf(part, 1, draw)


def icon(block: Block, cells: int) -> str:
    """Return markup for a block's icon, filled up with spaces to so many cells."""
    return (_icon(block.icon) + " " * (cells - 1)) * bool(cells)


@lru_cache(maxsize=256)
def _icon(name: str) -> str:
    if name in by_emoji():
        return name
    if not (name and (glyph := find_icon(name))):
        return " "
    # For an icon that has no 5x8 drawing, a dot misleads less than the usual "i".
    unlike = NAMES.get(glyph.symbol) == "information" and "information" not in name
    return "·" if unlike else f"<icon {name}>"


@lru_cache(maxsize=512)
def _width(text: str, rom: Rom, may_be_latin: bool) -> int:
    [part] = spell_out([parser.Part(text)], rom.codes.__contains__)
    return max(len(spell(str(part.content), rom, latin=latin)) for latin in {False, may_be_latin})


def markup_of(pieces: Sequence[Cells], columns: int) -> str:
    """Join the pieces of a screen."""
    rows: dict[int, list[Cells]] = {}
    for piece in sorted(pieces):
        rows.setdefault(piece.box.y, []).append(piece)
    lines, bottom = [], 0
    for y, row in sorted(rows.items()):
        lines += [""] * (y - bottom)
        ends = [0, *(piece.box.x + piece.box.width for piece in row)]
        # A gap of no width keeps each piece whole where the row runs from right to left.
        parts = [
            " " * (box.x - end) + "<fill>" * bool(end) + markup
            for (box, markup), end in zip(row, ends, strict=False)
        ]
        lines.append("".join(parts) + " " * (columns - ends[-1]))
        bottom = y + row[0].box.height
    return "\n".join(lines)
