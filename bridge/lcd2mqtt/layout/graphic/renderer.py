"""Drawing on a graphic module."""

from collections.abc import Sequence
from functools import lru_cache

from lcd2mqtt.layout.glyphs.blocks import bar_cells, spark_cells
from lcd2mqtt.layout.glyphs.cells import Cell, Glyph, symbol
from lcd2mqtt.layout.glyphs.fonts import FONT_TABLE, Font, letters, own_rows
from lcd2mqtt.layout.glyphs.icons import NAMES
from lcd2mqtt.layout.glyphs.large_icons import large_icon
from lcd2mqtt.layout.glyphs.roms import load_rom
from lcd2mqtt.layout.graphic import charts
from lcd2mqtt.layout.graphic.raster import Raster, enlarge, to_columns
from lcd2mqtt.layout.markup.parser import Style
from lcd2mqtt.layout.markup.spans import Pace, Shown, Span, free_cells
from lcd2mqtt.layout.markup.tags import Spark
from lcd2mqtt.layout.surface import Surface
from lcd2mqtt.model.frames import PixelFrame

_LEAST_ICON = 12  # below this many dots, a Material Design icon cannot be recognised
_NARROW = frozenset(".,:;'!°")  # at a big size, a full cell for these would leave gaps in a number
# The slashed zero and the thick punctuation help at 5x8, but they clutter a large number.
_PLAINER = {"0": [0x3E, 0x41, 0x41, 0x41, 0x3E, 0], ".": [0x40], ",": [0x80, 0x60], ":": [0x24]}


def cell_columns(font: Font, cell: Cell) -> list[int]:
    """Return a cell's dot columns. If the font lacks it, use the 5x8 glyph on the same baseline."""
    if isinstance(cell, str) and (rows := own_rows(font, cell)):
        return to_columns(rows, font.width)
    scale = min(font.width // 5, font.height // 8)
    columns = to_columns(letters()[cell] if isinstance(cell, str) else cell.rows, 5)
    columns = [column << font.baseline - 7 * scale for column in enlarge(columns, scale)]
    margin = font.width - len(columns)
    return [0] * (margin // 2) + columns + [0] * (margin - margin // 2)


@lru_cache(maxsize=2048)
def _packed(renderer: "PixelRenderer", cell: Cell) -> bytes:
    return renderer.raster.pack(cell_columns(renderer.font, cell))


def _icon(name: str, symbol: str, side: int) -> Sequence[int] | None:
    """Return the Material Design icon of this name, or else our outline for this symbol."""
    if name:
        from lcd2mqtt.layout.glyphs import mdi  # few displays ever need it

        if columns := mdi.picture(name, side):
            return columns
    return large_icon(symbol, side)


@lru_cache(maxsize=512)
def _big(renderer: "PixelRenderer", cell: Cell, size: int, style: Style) -> Span:
    font, height = renderer.font, renderer.font.baseline * size
    if isinstance(cell, Glyph) and (icon := _icon(cell.name, cell.symbol, height)):
        return Span(
            height + size, cell.symbol, style, dots=renderer.raster.picture(icon), size=size
        )
    columns = cell_columns(font, cell)
    if font.file == "lcd" and isinstance(cell, str):
        columns = _PLAINER.get(cell, columns)
    if cell in _NARROW:
        columns = [*filter(None, columns), 0]
    elif cell == " ":
        columns = columns[: len(columns) // 2]
    dots = renderer.raster.picture(enlarge(columns, size))
    descends = max(columns, default=0) >> font.baseline > 0
    return Span(len(columns) * size, symbol(cell), style, dots=dots, size=size, descends=descends)


class PixelRenderer:
    """The `Renderer` for a graphic module."""

    def __init__(self, surface: Surface) -> None:
        self.rom = load_rom("A00")  # for spelling only: the font has all that this ROM has
        self.font = FONT_TABLE[surface.font]
        self.raster = Raster(surface.size)
        self.cell_width, self.cell_height = self.font.width, self.font.height
        self.tallest = 4
        if surface.module.glows:
            self._stride, self.pace = self.font.width // 3, Pace(step=100, rest=1500)
        # An LCD needs a quarter of a second to change, so faster scrolling would blur thin strokes.
        else:
            self._stride, self.pace = (self.font.width + 1) // 2, Pace(step=250, rest=1500)

    def keeps(self, character: str, *, crowded: bool) -> bool:
        """Return whether the font has this character."""
        return character in letters()

    def sizes(self, rows: int) -> Sequence[int]:
        """Return the sizes to try for text that is this many rows tall, best first."""
        return range(rows, 1, -1) or (1,)

    def stride(self, size: int) -> int:
        """Return the dots to scroll at each step.

        It is the same fraction of a letter at any size.
        """
        return self._stride * size

    def headroom(self, spans: Sequence[Span], size: int) -> int:
        """Return the offset that centres big text without descenders in its row."""
        if size == 1 or any(span.descends for span in spans):
            return 0
        return (size * (self.font.height - self.font.baseline) + 1) // 2

    def big(self, cells: Sequence[Cell], size: int, style: Style) -> list[Span]:
        """Return a span for each cell."""
        return [_big(self, cell, size, style) for cell in cells]

    def icon(self, glyph: Glyph, style: Style) -> Span | None:
        """Return a Material Design icon two cells wide, if the font is large enough for one."""
        side = min(self.font.height - 1, 2 * self.font.width - 2)
        if not glyph.name or side < _LEAST_ICON:
            return None
        return self.square(glyph, side, style)

    def square(self, glyph: Glyph, side: int, style: Style) -> Span | None:
        """Return an icon of this size for a row of text, or None if it has no picture."""
        columns = _icon(glyph.name, glyph.symbol, side)
        if not columns and glyph.symbol in NAMES:
            columns = _icon(NAMES[glyph.symbol], glyph.symbol, side)
        if not columns:
            return None
        dots = self.raster.picture(columns)
        return Span(side + 2, glyph.symbol, style, dots=dots, box=(side - side // 7, side))

    def bar(self, level: float, width: int, size: int, style: Style) -> Span:
        """Return a bar of exactly this width, as tall as a capital."""
        columns = charts.bar(level, width - 1, self.font.baseline * size)
        text = bar_cells(level, width // self.cell_width)
        return Span(width, text, style, dots=self.raster.picture(columns), size=size)

    def spark(self, spark: Spark, width: int, size: int, style: Style) -> Span:
        """Return a chart of exactly this width, with at least two dots to a value."""
        levels = spark.levels(width // 2)
        columns = charts.chart(levels, width - 1, self.font.baseline * size)
        cells = width // self.cell_width
        text = spark_cells([levels[at * len(levels) // cells] for at in range(cells)])
        return Span(width, text, style, dots=self.raster.picture(columns), size=size)

    def spark_width(self, spark: Spark) -> int | None:
        """Return no limit: a chart spreads over whatever room it has."""
        return None

    def run(self, cells: Sequence[Cell]) -> int:
        """Return the picture of cells side by side."""
        return int.from_bytes(b"".join([_packed(self, cell) for cell in cells]), "little")


class PixelPainter:
    """Turns what is shown into frames for one display."""

    def __init__(self, surface: Surface, renderer: PixelRenderer) -> None:
        self._surface, self._renderer, self._raster = surface, renderer, renderer.raster

    def paint(
        self,
        shown: Sequence[Shown],
        marks: Sequence[Glyph],
        text: list[list[str]],
        *,
        dark: bool,
        backdrop: int,
    ) -> PixelFrame:
        """Return the frame, and write the marks into `text`. `dark` hides blinking text."""
        raster, font = self._raster, self._renderer.font
        ink = inverted = taken = 0
        for place, track, visible, _ in shown:
            row, height = place.row, place.row.room(font.height)
            window = raster.box(track.left, place.y, track.right - track.left, height)
            baseline = place.y + row.headroom + row.size * font.baseline
            for x, span in visible:
                y = baseline - span.size * font.baseline
                if span.box:
                    y = max(place.y, min(baseline - span.box[0], place.y + height - span.box[1]))
                dots = self._dots(span, x, y, track.left)
                if marks:
                    taken |= window if track.travel else dots
                if dark and span.style.blink:
                    continue
                ink |= dots & window
                if span.style.invert:
                    # Invert one more dot above and to the left, because letters have no margin
                    # there.
                    left = max(0, max(x, track.left) - 1)
                    right, top = min(x + span.width, track.right), max(0, place.y - (not row.depth))
                    inverted |= raster.box(left, top, right - left, place.y + height - top)
        picture = ink ^ (inverted | backdrop)
        taken |= picture
        for count, glyph in enumerate(marks):
            column, line = self._room_for_mark(taken) or (self._surface.columns - 1 - count, 0)
            x, y = self._corner(max(0, column), line)
            clearing = raster.box(max(0, x - 1), y, font.width + 1, font.height)
            picture = picture & ~clearing | raster.moved(self._renderer.run([glyph]), x, y)
            taken |= clearing
            text[line][column] = glyph.symbol
        return raster.frame(picture)

    def _dots(self, span: Span, x: int, y: int, left: int) -> int:
        if not span.cells:
            return self._raster.moved(span.dots, x, y)
        width = self._renderer.cell_width
        first = max(0, left - x) // width
        cells = span.cells[first : first + self._surface.columns + 2]
        return self._raster.moved(self._renderer.run(cells), x + first * width, y)

    def _corner(self, column: int, line: int) -> tuple[int, int]:
        font = self._renderer.font
        from_right = (self._surface.columns - column) * font.width
        return self._raster.width - from_right, line * font.height

    def _room_for_mark(self, taken: int) -> tuple[int, int] | None:
        font = self._renderer.font
        for column, line, margin in free_cells(self._surface.columns, self._surface.rows):
            x, y = self._corner(column, line)
            left, right = max(0, x - margin * font.width), x + (1 + margin) * font.width
            if not taken & self._raster.box(left, y, right - left, font.height):
                return column, line
        return None
