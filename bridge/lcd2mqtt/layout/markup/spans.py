"""The results of laying lines out, for both kinds of display.

Lengths are in the renderer's unit: characters on a character module, and dots on a graphic one.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Protocol

from lcd2mqtt.layout.glyphs.cells import Cell, Glyph, symbol
from lcd2mqtt.layout.glyphs.roms import Rom
from lcd2mqtt.layout.markup.parser import Style
from lcd2mqtt.layout.markup.tags import Spark


class Span(NamedTuple):
    """A piece of a row: a run of cells, or one picture such as a bar or a big digit."""

    width: int
    text: str
    style: Style
    cells: Sequence[Cell] = ()
    above: Sequence[Cell] = ()  # on a character module, the upper half of big text
    dots: int = 0  # on a graphic module, the picture
    size: int = 1  # the size as drawn; see `Renderer.sizes`
    run: bool = False  # whether it may be cut between any two cells
    descends: bool = False  # on a graphic module, whether a big letter reaches below the baseline
    # Its ascent and height in dots, if they differ from the font's.
    box: tuple[int, int] | None = None
    opens: bool = False  # whether a row may begin with it, though no space comes before
    stretched: type | None = None  # the kind of gap, bar or chart that it is


class Pace(NamedTuple):
    """How a row scrolls: it moves every `step` ms, and waits `rest` ms at each end."""

    step: int
    rest: int


class Renderer(Protocol):
    """The drawing operations that differ between character and graphic displays."""

    rom: Rom
    cell_width: int
    cell_height: int
    tallest: int  # the most rows that `<big>` can take
    pace: Pace

    def keeps(self, character: str, *, crowded: bool) -> bool:
        """Return whether a character is sure to be drawn unchanged.

        `crowded` means too few slots.
        """

    def sizes(self, rows: int) -> Sequence[int]:
        """Return the sizes to try for text that is this many rows tall, best first."""

    def stride(self, size: int) -> int:
        """Return how far a row of this size scrolls at each step."""

    def headroom(self, spans: Sequence[Span], size: int) -> int:
        """Return the distance from the top of the row to these spans."""

    def big(self, cells: Sequence[Cell], size: int, style: Style) -> list[Span]:
        """Return a span for each cell."""

    def icon(self, glyph: Glyph, style: Style) -> Span | None:
        """Return an icon at the normal size, or None if it fits in one cell."""

    def bar(self, level: float, width: int, size: int, style: Style) -> Span:
        """Return a bar of exactly this width."""

    def spark(self, spark: Spark, width: int, size: int, style: Style) -> Span:
        """Return a chart of exactly this width."""

    def spark_width(self, spark: Spark) -> int | None:
        """Return the greatest width that a chart can use, or None if there is no limit."""


def run_of(cells: Sequence[Cell], style: Style, renderer: Renderer) -> Span:
    """Return text at its normal size."""
    text = cells if isinstance(cells, str) else "".join(map(symbol, cells))
    return Span(len(cells) * renderer.cell_width, text, style, cells, run=True)


class Track(NamedTuple):
    """Spans side by side, visible between `left` and `right`. The rest can scroll into view."""

    left: int
    right: int
    starts: tuple[int, ...]  # from `left`
    spans: tuple[Span, ...]
    travel: int = 0
    stride: int = 1
    hidden: int = 0  # in a right-to-left row, the width that starts hidden beyond `left`
    # The same track in reading order, if that differs from the order on the screen.
    as_read: "Track | None" = None

    def visible(self, offset: int) -> list[tuple[int, Span]]:
        """Return each span that shows, with its position on the display."""
        offset = self.hidden - offset if self.hidden else offset
        starts, spans, origin = self.starts, self.spans, self.left - offset
        shown = range(bisect_right(starts, offset) - 1, bisect_left(starts, self.right - origin))
        return [(origin + starts[index], spans[index]) for index in shown]


class Row(NamedTuple):
    """One line of the display, `height` rows tall. Only its last track can scroll."""

    tracks: tuple[Track, ...]
    height: int = 1
    size: int = 1  # of its largest span
    headroom: int = 0
    depth: int = 0  # its height in dots, if it has tall letters
    mirrored: bool = False

    def room(self, pitch: int) -> int:
        """Return the row's height, given the height of a normal row of text."""
        return self.depth or self.height * pitch


class Placed(NamedTuple):
    """A row at its place on the screen. `y` is its top, and `line` is its row in the text."""

    row: Row
    y: int
    line: int


class Shown(NamedTuple):
    """A track at its scroll position at one instant."""

    place: Placed
    track: Track
    visible: list[tuple[int, Span]]
    offset: int = 0


def free_cells(columns: int, rows: int) -> Iterator[tuple[int, int, int]]:
    """Yield the places for a mark, best first: column, row, and the margin wanted on each side."""
    for margin in (1, 0):
        for column in reversed(range(columns)):
            for row in range(rows):
                yield column, row, margin
