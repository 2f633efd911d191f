"""Drawing on a character module."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import chain

from lcd2mqtt.layout.character import big_digits
from lcd2mqtt.layout.character.slots import Slots
from lcd2mqtt.layout.glyphs.blocks import bar_cells, spark_cells
from lcd2mqtt.layout.glyphs.cells import Cell, Glyph, symbol
from lcd2mqtt.layout.glyphs.fonts import letters
from lcd2mqtt.layout.glyphs.roms import load_rom
from lcd2mqtt.layout.markup.parser import Style
from lcd2mqtt.layout.markup.spans import Pace, Shown, Span, free_cells
from lcd2mqtt.layout.markup.tags import Spark
from lcd2mqtt.layout.surface import Surface
from lcd2mqtt.model.frames import CharacterFrame


@lru_cache(maxsize=256)
def _big(cell: Cell, size: int, style: Style, raised: bool, spaced: bool) -> Span:
    small = ((cell,), (" ",)) if raised else ((" ",), (cell,))
    above, below = (isinstance(cell, str) and big_digits.halves(cell, size)) or small
    if spaced:
        above, below = (*above, " "), (*below, " ")
    return Span(len(below), symbol(cell), style, below, above, size=size)


class CharacterRenderer:
    """The `Renderer` for a character module."""

    cell_width = cell_height = 1
    tallest = 2
    # The liquid crystal needs about a quarter of a second to change, and then the user must read
    # it.
    pace = Pace(step=400, rest=1600)

    def __init__(self, surface: Surface) -> None:
        self.rom = load_rom(surface.rom, surface.rom_map)

    def keeps(self, character: str, *, crowded: bool) -> bool:
        """Return whether the character is in the ROM, or is sure to get a CGRAM slot."""
        return character in self.rom.codes or (not crowded and character in letters())

    def sizes(self, rows: int) -> Sequence[int]:
        """Return the sizes to try for text that is this many rows tall, best first."""
        return (big_digits.WIDE, big_digits.NARROW) if rows > 1 else (1,)

    def stride(self, size: int) -> int:
        """Return 1: a row scrolls by one character, whatever its size."""
        return 1

    def headroom(self, spans: Sequence[Span], size: int) -> int:
        """Return 0: cells cannot be moved up or down."""
        return 0

    def big(self, cells: Sequence[Cell], size: int, style: Style) -> list[Span]:
        """Return big digits.

        Other characters stay small on the lower row, except `°` and its unit.
        """
        text, spans = "".join(map(symbol, cells)), []
        for at, cell in enumerate(cells):
            raised = cell == "°" or (text[at - 1 : at] == "°" and text[at].isalpha())
            spaced = size == big_digits.WIDE and {cell, text[at + 1 : at + 2]} <= big_digits.SPACED
            spans.append(_big(cell, size, style, raised, spaced))
        return spans

    def icon(self, glyph: Glyph, style: Style) -> Span | None:
        """Return None: an icon always takes one cell."""
        return None

    def bar(self, level: float, width: int, size: int, style: Style) -> Span:
        """Return a bar of exactly this width."""
        cells = bar_cells(level, width)
        return Span(width, cells, style, cells, cells if size > 1 else ())

    def spark(self, spark: Spark, width: int, size: int, style: Style) -> Span:
        """Return a chart of exactly this width, with a value in each cell."""
        levels = spark.levels(width)
        text = spark_cells(levels).rjust(width)
        if size == 1:
            return Span(width, text, style, text)
        below, above = (spark_cells(levels, 2, row).rjust(width) for row in (0, 1))
        return Span(width, text, style, below, above)

    def spark_width(self, spark: Spark) -> int | None:
        """Return the greatest width that a chart can use."""
        return len(spark.values)


class CharacterPainter:
    """Turns what is shown into frames for one display."""

    def __init__(self, surface: Surface) -> None:
        self._columns, self._rows = surface.columns, surface.rows
        self._slots = Slots(load_rom(surface.rom, surface.rom_map))

    def paint(
        self, shown: Sequence[Shown], marks: Sequence[Glyph], text: list[list[str]], *, dark: bool
    ) -> CharacterFrame:
        """Return the frame, and write marks and substitutes into `text`.

        `dark` hides blinking text.
        """
        grid: list[list[Cell]] = [[" "] * self._columns for _ in range(self._rows)]
        blinking = []
        for place, track, visible, _ in shown:
            bottom = place.y + place.row.height - 1
            for x, span in visible:
                left, right = max(x, track.left), min(x + span.width, track.right)
                grid[bottom][left:right] = span.cells[left - x : right - x]
                if span.above:
                    grid[bottom - 1][left:right] = span.above[left - x : right - x]
                if dark and span.style.blink:
                    blinking += [(y, left, right) for y in range(place.y, bottom + 1)]
        for glyph in marks:
            column, row = self._room_for_mark(grid, shown, marks)
            grid[row][column], text[row][column] = glyph, glyph.symbol

        # Blinking text keeps its slots while it is hidden, so that no other cell changes with it.
        codes, stand_ins = self._slots.encode([" ", *chain(*grid)])
        for y, left, right in blinking:
            grid[y][left:right] = [cell if cell in marks else " " for cell in grid[y][left:right]]
        if stand_ins:
            text[:] = [[stand_ins.get(read, read) for read in row] for row in text]
        frame = bytes(map(codes.__getitem__, chain(*grid)))
        return CharacterFrame(self._columns, self._rows, frame, self._slots.glyphs(frame))

    def _room_for_mark(
        self, grid: list[list[Cell]], shown: Sequence[Shown], marks: Sequence[Glyph]
    ) -> tuple[int, int]:
        taken = [[cell != " " for cell in row] for row in grid]
        for place, track, *_ in shown:
            if track.travel:
                for y in range(place.y, place.y + place.row.height):
                    taken[y][track.left : track.right] = [True] * (track.right - track.left)
        for column, row, margin in free_cells(self._columns, self._rows):
            if not any(taken[row][max(0, column - margin) : column + margin + 1]):
                return column, row
        last = self._columns - 1
        return max(0, last - (grid[0][last] in marks)), 0
