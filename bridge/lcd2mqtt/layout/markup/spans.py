"""What lines are laid out into, on either kind of display.

Lengths are in a medium's own unit: characters on a character module, dots on a graphic one.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Protocol

from lcd2mqtt.layout.glyphs.cells import Cell, Glyph, symbol
from lcd2mqtt.layout.glyphs.roms import Rom
from lcd2mqtt.layout.markup.parser import Style
from lcd2mqtt.layout.markup.tags import Spark


class Span(NamedTuple):
    """A stretch of a row: a run of cells, or one picture such as a bar or a big digit."""

    width: int
    text: str
    style: Style
    cells: Sequence[Cell] = ()
    above: Sequence[Cell] = ()  # on a character module, the upper half of what is big
    dots: int = 0  # on a graphic module, the picture
    size: int = 1  # as drawn, in the medium's own measure
    run: bool = False  # whether it may be cut between any two cells
    descends: bool = False  # on a graphic module, whether a big letter reaches below the baseline
    box: tuple[int, int] | None = None  # dots above the baseline and in all, if not the font's
    opens: bool = False  # whether a row may begin with it, though no space comes before
    stretched: type | None = None  # the kind of gap, bar or chart that it is


class Pace(NamedTuple):
    """How a row scrolls: a stride every `step` milliseconds, with a `rest` at each end."""

    step: int
    rest: int


class Renderer(Protocol):
    """What differs between the two kinds of display."""

    rom: Rom
    cell_width: int
    cell_height: int
    tallest: int  # the most rows that `<big>` can take
    pace: Pace

    def keeps(self, character: str, *, crowded: bool) -> bool:
        """Return whether it is sure to be drawn as it is. `crowded` is when slots are short."""

    def sizes(self, rows: int) -> Sequence[int]:
        """Return the sizes to try for what is this many rows tall, best first."""

    def stride(self, size: int) -> int:
        """Return how far a row of this size scrolls at each step."""

    def headroom(self, spans: Sequence[Span], size: int) -> int:
        """Return how far below the top of its row this begins."""

    def big(self, cells: Sequence[Cell], size: int, style: Style) -> list[Span]:
        """Return a span for each cell."""

    def icon(self, glyph: Glyph, style: Style) -> Span | None:
        """Return an icon at the normal size, if it then takes more than a cell."""

    def bar(self, level: float, width: int, size: int, style: Style) -> Span:
        """Return a bar of exactly this width."""

    def spark(self, spark: Spark, width: int, size: int, style: Style) -> Span:
        """Return a chart of exactly this width."""

    def spark_width(self, spark: Spark) -> int | None:
        """Return the most room that a chart has a use for, if there is a limit."""


def run_of(cells: Sequence[Cell], style: Style, renderer: Renderer) -> Span:
    """Return text at its normal size."""
    text = cells if isinstance(cells, str) else "".join(map(symbol, cells))
    return Span(len(cells) * renderer.cell_width, text, style, cells, run=True)


class Track(NamedTuple):
    """Spans side by side, seen between `left` and `right`. What is beyond can scroll in."""

    left: int
    right: int
    starts: tuple[int, ...]  # from `left`
    spans: tuple[Span, ...]
    travel: int = 0
    stride: int = 1
    hidden: int = 0  # how much is beyond `left` at first, where it scrolls the other way
    as_read: "Track | None" = None  # where that is not the order in which it is seen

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
        """Return its height where a row of text has this one."""
        return self.depth or self.height * pitch


class Placed(NamedTuple):
    """A row on the glass: `y` is its top, and it is read on text row `line`."""

    row: Row
    y: int
    line: int


class Shown(NamedTuple):
    """A track as it stands at one instant."""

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
