"""What each kind of section can look like on a character module."""

from collections.abc import Callable, Iterator, Sequence

from lcd2mqtt.layout.blocks import labels
from lcd2mqtt.layout.blocks.cells import readings
from lcd2mqtt.layout.blocks.cells.readings import Rows
from lcd2mqtt.layout.blocks.cells.writer import ALERT, Cells, Drawn, Writer, icon
from lcd2mqtt.layout.blocks.model import UNKNOWN_VALUE, Block
from lcd2mqtt.layout.blocks.sections import (
    READINGS,
    Part,
    Section,
    chart_levels,
    extremes,
    instead_of_code,
)
from lcd2mqtt.layout.blocks.variants import Box, in_strips, leaf, space, stack
from lcd2mqtt.layout.blocks.wrapping import wrap
from lcd2mqtt.layout.glyphs.blocks import spark_cells
from lcd2mqtt.layout.glyphs.cells import LEFT_TO_RIGHT
from lcd2mqtt.layout.markup.parser import escape, without_codes

_LEAST_CHART = 9
_CLOSE_STYLES = "</big></blink></invert>"


class CellDesigner:
    """`markup_height` returns the rows that some markup takes in a width."""

    gutter = readings.GUTTER
    divider: Drawn = space(0)
    leading: Drawn = space(0)

    def __init__(self, writer: Writer, area: Box, markup_height: Callable[[str, int], int]) -> None:
        self.area = area
        self._writer = writer
        self._markup_height = markup_height

    def splits(self) -> list[int]:
        """Return no widths: only a whole row can scroll, so sections do not stand side by side."""
        return []

    def variants(self, section: Section, width: int) -> Iterator[Drawn]:
        """Yield the ways to draw the whole section."""
        writer, (kind, head, parts), height = self._writer, section, self.area.height
        if kind in (READINGS, "clock"):
            parts = parts or [head]
            yield from readings.row_variants(writer, parts, height)
            if len(parts) <= height:
                yield from readings.large_rows(writer, parts)
                for under in (False, True) if any(p.block.type == "gauge" for p in parts) else ():
                    if lines := readings.gauge_lines(writer, parts, under=under):
                        yield stack(lines).plus(-0.03)
            if len(parts) == 1:
                yield from readings.centred(writer, parts[0])
        elif kind == "list" and parts:
            for rows in readings.row_variants(writer, parts, height):
                yield stack([*self._heading(head), rows])
        elif kind == "columns" and parts:
            for columns in readings.column_variants(writer, parts):
                yield stack([*self._heading(head), columns])
        elif kind == "chart":
            titled = head.block.label or head.block.value or head.block.icon
            for row in readings.row_variants(writer, [head], height) if titled else [space(0)]:
                for tall in range(1, min(height, 1 if section.size == "small" else 3) + 1):
                    yield stack([row, *self._plot(head, tall)]).plus(0.4 * tall**0.5)
        heading, strips = self.strips(section)
        yield stack([*heading, *strips] or [space(0)]).plus(-2.0)

    def strips(self, section: Section) -> tuple[list[Drawn], list[Drawn]]:
        """Return the plain form, in strips that each fit a screen: its heading, and the rest."""
        kind, head, parts = section
        if kind in (READINGS, "clock"):
            return [], self._rows(parts or [head])
        if kind == "chart":
            return self._rows([head]), self._plot(head, 1)
        if kind == "markup":
            return [], [self._markup(head)]
        heading = self._heading(head)
        if kind == "columns" and parts:
            found = readings.column_variants(self._writer, parts, fewest=1)
            low = (each for each in found if each.least <= self.area.height)
            best = max(low, key=lambda each: each.worth - each.least, default=None)
            return heading, [best] if best else self._rows(parts[:3])
        if kind in ("list", "columns"):
            return heading, self._rows(parts)
        text = instead_of_code(head.block.text) if kind == "qr" else head.block.text
        room = self.area.width - (head.block.tone == "alert" and not heading)
        lines = [line for line, _ in wrap(text, room, self._writer.measure)]
        return heading, [
            self._line(head, line, marked=not (at or heading)) for at, line in enumerate(lines)
        ]

    def _rows(self, parts: Sequence[Part]) -> list[Drawn]:
        """Return a strip for each reading, or for each of its lines where the display is low."""
        writer, width, strips = self._writer, self.area.width, list[Drawn]()
        if pairs := readings.in_two_columns(writer, parts):
            return pairs
        maker = Rows(writer, width, readings.indents(parts, width)[0])
        for part in parts:
            lines = [*(maker.lines(part) or ()), *readings.bar_line(part)]
            if part.block.type == "gauge" and len(lines) > self.area.height:
                under = self.area.height > 1
                lines = readings.gauge_lines(writer, [part], under=under) or lines
            strips += in_strips(lines, 0, self.area.height)
        return strips

    def _line(self, head: Part, text: str, *, marked: bool) -> Drawn:
        def draw(block: Block, box: Box) -> list[Cells]:
            return [Cells(box, ALERT * (marked and block.tone == "alert") + escape(text))]

        return leaf(head, 1, draw)

    def _heading(self, head: Part) -> list[Drawn]:
        """Return the label of a list, columns, text or code, with a line after it."""
        if not (head.block.label or head.block.icon):
            return []
        writer, indent = self._writer, 2 * bool(head.block.icon)
        room = self.area.width - indent
        fit = labels.on_one_line(head.labels, room, writer.measure) or labels.scrolling(head.labels)
        rule = " <fill ->" * (room - writer.measure(fit.lines[0]) > 3)

        def draw(block: Block, box: Box) -> list[Cells]:
            mark = ALERT * (block.tone == "alert")
            return [Cells(box, f"{icon(block, indent)}<scroll>{escape(fit.lines[0])}{mark}{rule}")]

        return [leaf(head, 1, draw, -fit.cost)]

    def _plot(self, head: Part, rows: int) -> list[Drawn]:
        """Return the course of a chart, with its low and high before it or on a further line."""
        measure = self._writer.measure

        def ends(block: Block) -> list[str]:
            if rows > 1:
                return [block.high, *[""] * (rows - 2), block.low]
            return [f"{block.low}..{block.high}" if block.low and block.high else extremes(block)]

        margin = max(map(measure, ends(head.block)))
        apart = self.area.width - margin - 1 < _LEAST_CHART and margin > 0
        margin = 0 if apart else margin + bool(margin)

        def draw(block: Block, box: Box) -> list[Cells] | None:
            texts = ends(block) if margin else [""] * rows
            if any(text and measure(text) >= margin for text in texts):
                return None
            before = [" " * (margin - 1 - measure(text)) + escape(text) + " " for text in texts]
            lines = [
                LEFT_TO_RIGHT + start * bool(margin) + cells
                for start, cells in zip(
                    before, _sparks(block, box.width - margin, rows), strict=True
                )
            ]
            return [Cells(box, "\n".join(lines))]

        def draw_apart(block: Block, box: Box) -> list[Cells]:
            return [Cells(box, f"<right>{escape(extremes(block))}")]

        return [leaf(head, rows, draw), *[leaf(head, 1, draw_apart)] * apart]

    def _markup(self, head: Part) -> Drawn:
        def height(block: Block) -> int:
            return min(self.area.height, self._markup_height(block.content, self.area.width))

        def draw(block: Block, box: Box) -> list[Cells] | None:
            if height(block) != box.height:
                return None
            content = without_codes(block.content, UNKNOWN_VALUE).rstrip("\n")
            return [Cells(box, content + _CLOSE_STYLES)]

        return leaf(head, height(head.block), draw)


def _sparks(block: Block, width: int, rows: int) -> list[str]:
    """Return the rows of a chart from the top. The column of its mark blinks."""
    steps = chart_levels(block, width)
    if not steps:
        return [""] * rows
    times = width // len(steps)
    levels = [step and step[2] for step in steps for _ in range(times)]
    lines = [spark_cells(levels, rows, row) for row in reversed(range(rows))]
    if block.mark is None:
        return lines
    at = block.mark * len(steps) // len(block.series) * times
    return [
        f"{line[:at]}<blink>{line[at : at + times]}</blink>{line[at + times :]}" for line in lines
    ]
