"""Lays one line of markup out in rows: dividing the room, aligning, clipping and wrapping."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import accumulate, groupby, islice
from typing import NamedTuple

from lcd2mqtt.layout.glyphs.cells import Cell, Glyph, symbol
from lcd2mqtt.layout.glyphs.spelling import spell
from lcd2mqtt.layout.markup import labels
from lcd2mqtt.layout.markup.numerals import spell_out
from lcd2mqtt.layout.markup.parser import Align, Line, Overflow, Part, Style
from lcd2mqtt.layout.markup.spans import Renderer, Row, Span, Track, run_of
from lcd2mqtt.layout.markup.tags import Bar, Fill, Spark

MOST_ROWS = 500  # in one view; at two seconds a screenful, more would never be read
_CRAMPED_CHART = 4  # characters for an elastic bar or chart in a row that is too long anyway
_OPENS = "\0"  # marks a place where a row may begin; no text contains it


class Elastic(NamedTuple):
    """A gap, bar or chart that stretches into the free room. `width` is its minimum."""

    width: int
    content: Fill | Bar | Spark
    style: Style
    size: int


Item = Span | Elastic


@dataclass(frozen=True, slots=True)
class Typesetter:
    """Lays lines out between `left` and `left + width`, at most `tallest` rows high.

    `depth` is the height that a row with tall letters may grow to.
    """

    renderer: Renderer
    left: int
    width: int
    tallest: int
    depth: int
    latin: bool = False
    shrunk: bool = False  # whether all big text uses its smallest size
    crowded: bool = False  # whether more custom glyphs are needed than there are slots

    def rows(self, line: Line) -> Sequence[Row]:
        """Return the line's row, or its rows if it wraps. Its clocks must be text by now."""
        return _set_short(self, line) if line.short else self._set(line)

    def _set(self, line: Line) -> list[Row]:
        height = min(self.tallest, max((part.style.rows for part in line.parts), default=1))
        sizes = self.renderer.sizes(height)
        parts = spell_out(line.parts, partial(self.renderer.keeps, crowded=self.crowded))
        if labelled := any(part.style.label for part in parts):
            parts = labels.spaced(parts)
        # A label could take all the room, so a bar or chart beside one has a minimum width.
        least = _CRAMPED_CHART if labelled else 1
        for size in sizes[-1:] if self.shrunk else sizes:
            head = self._items(parts[: line.fixed], size, least)
            tail = self._items(parts[line.fixed :], size, least)
            if _width(head) + _width(tail) > self.width:
                tail = self._trimmed(tail)
            if _width(head) + _width(tail) <= self.width:
                return [self._row(height, self._fitted(head + tail, 0, line.align))]

        if labelled:
            items = head + tail
            room = self.width - _width([item for item in items if not _label_of(item)])
            if room >= 0:
                return [self._row(height, self._fitted(self._give_way(items, room), 0, line.align))]
            # The row is too long even without its labels. Keep a short label, to say what the row
            # is.
            head, tail = (self._give_way(each, self.width // 3) for each in (head, tail))

        fixed = self._rigid(head)
        if (indent := _width(fixed)) + self.renderer.cell_width > self.width:
            fixed, indent, tail = [], 0, head + tail
        first = self._track(fixed, 0, indent)
        if line.overflow is Overflow.WRAP:
            wrapped = islice(self._wrap(tail, indent), MOST_ROWS + 1)
            tracks = [self._fitted(items, indent, line.align) for items in wrapped]
            others = (self._row(height, track) for track in tracks[1:])
            return [self._row(height, first, tracks[0]), *others]
        spans = self._rigid(tail)
        travel = indent + _width(spans) - self.width if line.overflow is Overflow.SCROLL else 0
        return [self._row(height, first, self._track(spans, indent, self.width, travel))]

    def _spell(self, text: str) -> Sequence[Cell]:
        return spell(text, self.renderer.rom, latin=self.latin)

    def _items(self, parts: Sequence[Part], big: int, least: int) -> list[Item]:
        items: list[Item] = []
        cell = self.renderer.cell_width
        for at, (content, style) in enumerate(parts):
            size = 1 if style.rows == 1 else min(big, self.renderer.sizes(style.rows)[0])
            if isinstance(content, Fill):
                items.append(Elastic(cell * _separates_numbers(parts, at), content, style, 1))
            elif isinstance(content, Bar | Spark):
                elastic = Elastic(least * cell, content, style, size)
                asked = min(self.width, (content.width or 0) * cell)
                items.append(self._stretch(elastic, asked) if asked else elastic)
            elif isinstance(content, str | Glyph):
                items += self._spans(content, size, style)
        return items

    def _spans(self, content: str | Glyph, size: int, style: Style) -> list[Span]:
        cells = (content,) if isinstance(content, Glyph) else self._spell(content)
        if size > 1:
            return self.renderer.big(cells, size, style)
        if isinstance(content, Glyph) and (icon := self.renderer.icon(content, style)):
            return [icon]
        return [run_of(cells, style, self.renderer)] if cells else []

    def _give_way(self, items: list[Item], room: int) -> list[Item]:
        """Cut the labels among these items, so that together they take at most this room."""
        groups = [(label, list(group)) for label, group in groupby(items, _label_of)]
        shares = iter(labels.shares([_width(group) for label, group in groups if label], room))
        result: list[Item] = []
        for label, group in groups:
            spans = [item for item in group if isinstance(item, Span)]
            result += labels.shortened(spans, next(shares), self.renderer) if label else group
        return result

    def _trimmed(self, items: list[Item]) -> list[Item]:
        """Drop spaces at the end, which are not worth scrolling to."""
        if items and isinstance(last := items[-1], Span) and last.run:
            kept = last.cells[: len(last.text.rstrip(" "))]
            return [*items[:-1], run_of(kept, last.style, self.renderer)]
        return items

    def _stretch(self, elastic: Elastic, width: int) -> Span:
        _, content, style, size = elastic
        if isinstance(content, Bar):
            return self.renderer.bar(content.level, width, size, style)._replace(stretched=Bar)
        if isinstance(content, Spark):
            return self.renderer.spark(content, width, size, style)._replace(stretched=Spark)
        pattern, count = self._spell(content.pattern) or " ", width // self.renderer.cell_width
        cells = [pattern[index % len(pattern)] for index in range(count)]
        return Span(width, "".join(map(symbol, cells)), style, cells, stretched=Fill)

    def _rigid(self, items: list[Item]) -> list[Span]:
        """Give each elastic item a fixed width, for a row that has no free room."""
        spans = []
        for item in items:
            if isinstance(item, Elastic):
                cells = 1 if isinstance(item.content, Fill) else _CRAMPED_CHART
                item = self._stretch(item, cells * self.renderer.cell_width)
            spans.append(item)
        return spans

    def _fitted(self, items: list[Item], indent: int, align: Align) -> Track:
        spare = max(0, self.width - indent - _width(items))
        limits = {at: self._limit(item) for at, item in enumerate(items) if type(item) is Elastic}
        shares = {}
        # Items with the lowest limit go first, so that the others can share what those do not use.
        for served, at in enumerate(sorted(limits, key=limits.__getitem__)):
            shares[at] = min(limits[at], spare // (len(limits) - served))
            spare -= shares[at]
        spans = [
            self._stretch(item, item.width + shares[at]) if isinstance(item, Elastic) else item
            for at, item in enumerate(items)
        ]
        margin = {Align.LEFT: 0, Align.CENTER: spare // 2, Align.RIGHT: spare}[align]
        return self._track(spans, indent + margin, self.width)

    def _limit(self, elastic: Elastic) -> int:
        most = isinstance(elastic.content, Spark) and self.renderer.spark_width(elastic.content)
        return most - elastic.width if most else self.width

    def _track(self, spans: list[Span], left: int, right: int, travel: int = 0) -> Track:
        shown = tuple(filter(self._counts, spans))
        starts = tuple(accumulate((span.width for span in shown[:-1]), initial=0))
        stride = self.renderer.stride(max((span.size for span in shown), default=1))
        return Track(self.left + left, self.left + right, starts, shown, max(0, travel), stride)

    def _counts(self, span: Span) -> bool:
        return span.width > 0

    def _row(self, height: int, *tracks: Track) -> Row:
        spans = [span for track in tracks for span in track.spans]
        if not any(span.style.rows > 1 for span in spans):
            return Row(tuple(track for track in tracks if track.spans))
        size = max(span.size for span in spans)
        unused = max(0, height - size) * self.renderer.cell_height
        headroom = unused // 2 + self.renderer.headroom(spans, size)
        return Row(tuple(track for track in tracks if track.spans), height, size, headroom)

    def _wrap(self, items: list[Item], indent: int) -> Iterator[list[Item]]:
        """Break at spaces and before a span that `opens`. Break a word only if it exceeds a row."""
        # An atom is one cell of a run, or any other item whole.
        shapes, widths = [], []
        for item in items:
            if isinstance(item, Span) and item.run:
                shapes.append(item.text)
                widths += [self.renderer.cell_width] * len(item.text)
            else:
                gap = item.text == " " if isinstance(item, Span) else type(item.content) is Fill
                opens = isinstance(item, Span) and item.opens
                shapes.append(" " if gap else _OPENS if opens else "x")
                widths.append(item.width)
        shape, edges = "".join(shapes), list(accumulate(widths, initial=0))
        firsts = list(accumulate(map(len, shapes), initial=0))

        def between(start: int, end: int) -> Iterator[Item]:
            for index in range(bisect_right(firsts, start) - 1, len(items)):
                item, first = items[index], firsts[index]
                if first >= end:
                    return
                if isinstance(item, Span) and item.run:
                    cells = item.cells[max(0, start - first) : end - first]
                    item = run_of(cells, item.style, self.renderer)
                yield item

        start = 0
        while True:
            end = max(start + 1, bisect_right(edges, edges[start] + self.width - indent) - 1)
            if end >= len(shape):
                yield list(between(start, len(shape)))
                return
            space = max(shape.rfind(each, start + 1, end + 1) for each in (" ", _OPENS))
            if space >= 0 and shape[start:space].strip(" "):
                end = space
            yield list(between(start, start + len(shape[start:end].rstrip(" "))))
            start = end
            while shape[start : start + 1] == " ":
                start += 1
            if start == len(shape):
                return


@lru_cache(maxsize=128)
def _set_short(setter: Typesetter, line: Line) -> list[Row]:
    return setter._set(line)


def _width(items: Sequence[Item]) -> int:
    return sum([item.width for item in items])


def _label_of(item: Item) -> int:
    return item.style.label if isinstance(item, Span) else 0


def _separates_numbers(parts: Sequence[Part], at: int) -> bool:
    """Return whether this gap is the only thing between two numbers."""
    if not 0 < at < len(parts) - 1:
        return False
    left, right = parts[at - 1].content, parts[at + 1].content
    texts = isinstance(left, str) and isinstance(right, str)
    return texts and str(left)[-1:].isdecimal() and str(right)[:1].isdecimal()
