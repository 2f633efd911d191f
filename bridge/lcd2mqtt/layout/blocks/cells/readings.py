"""The variants of values, gauges, clocks, lists and columns on a character module."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import product

from lcd2mqtt.layout.blocks import labels
from lcd2mqtt.layout.blocks.cells.writer import ALERT, Cells, Drawn, Writer, icon
from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.sections import Part, shares_of_bar
from lcd2mqtt.layout.blocks.variants import (
    DETAIL_WORTH,
    SHORTER_VALUE_COST,
    Box,
    column_width,
    grid_rows,
    leaf,
    stack,
)
from lcd2mqtt.layout.character.big_digits import wide_width
from lcd2mqtt.layout.markup.parser import escape

GUTTER = 2
_LEAST_COLUMN, _LEAST_BAR = 18, 5
_FREE_SLOTS = 4  # that large digits leave to icons and letters
_LARGE_NUMBER = re.compile(r"-?\d[\d.,:]*", re.ASCII)
_LARGE_WORTH = {"small": -1.0, "auto": 0.6, "large": 2.0}
_TWO_LINES_COST = 0.05


class Rows:
    """Makes rows of one width: an icon in `indent` cells, a label, and the value at the far end."""

    def __init__(self, writer: Writer, width: int, indent: int) -> None:
        self._writer, self._width, self._indent = writer, width, indent

    def one_line(self, part: Part) -> Drawn | None:
        """Return a row, if a telling label and the value fit side by side."""
        writer, room = self._writer, self._width - self._indent
        fits = [
            fit._replace(cost=fit.cost + SHORTER_VALUE_COST * value.shorter + rank / 50)
            for rank, value in enumerate(writer.values(part.block))
            for gap in [bool(value.width and part.block.label)]
            if (fit := labels.on_one_line(part.labels, room - value.width - gap, writer.measure))
            and fit.cost < labels.MEANING_COST
        ]
        if not fits:
            return None
        fit = min(fits, key=lambda each: each.cost)
        return self._row(part, fit.lines[0]).plus(-fit.cost)

    def two_lines(self, part: Part) -> list[Drawn] | None:
        """Return the label over the value. What is too long scrolls, which takes a whole row."""
        writer, block, room = self._writer, part.block, self._width - self._indent
        value = min(each.width for each in writer.values(block))
        # The end of a date would run into the time.
        beside = 0 if block.type == "clock" else room - value - bool(value)
        fit = labels.on_two_lines(part.labels, room, beside, writer.measure)
        if self._width < writer.columns and (fit is None or value > self._width):
            return None
        fit = fit or labels.scrolling(part.labels)
        lines = []
        if block.label or block.icon:
            first = writer.label(part, fit.lines[0], indent=self._indent)
            lines.append(first.plus(-fit.cost - _TWO_LINES_COST))
        if value or len(fit.lines) > 1 or not lines:
            scrolls = value > self._width
            rest = self._row(part, "".join(fit.lines[1:]), first=False, scrolls=scrolls)
            lines.append(rest.plus(-labels.SCROLL_COST * scrolls))
        return lines

    def lines(self, part: Part) -> list[Drawn] | None:
        """Return a row in as few lines as it needs."""
        row = self.one_line(part)
        return [row] if row else self.two_lines(part)

    def _row(self, part: Part, label: str, *, first: bool = True, scrolls: bool = False) -> Drawn:
        writer = self._writer
        indent = self._indent * (first or bool(label))
        used = indent + writer.measure(label)

        def draw(block: Block, box: Box) -> list[Cells] | None:
            has_value = bool(block.value) or block.tone == "alert"
            value = writer.value(block, box.width - used - bool(label and has_value))
            if value is None:
                return [Cells(box, writer.values(block)[0].markup)] if scrolls else None
            left = (icon(block, indent) if first else " " * indent) + escape(label)
            gap = " " * (box.width - used - value.width)
            return [Cells(box, f"{left}{gap}<fill>{value.markup}")]

        return leaf(part, 1, draw)

    def detail(self, part: Part, align: float = 0.0) -> list[Drawn]:
        """Return a line for the detail, if there is one that fits."""
        writer = self._writer

        def draw(block: Block, box: Box) -> list[Cells]:
            text = " " * self._indent + block.detail
            fits = (width := writer.measure(text)) <= box.width
            return writer.placed(escape(text), width, box, align) if fits else []

        shown = part.block.detail and draw(part.block, Box(0, 0, self._width, 1))
        return [leaf(part, 1, draw, DETAIL_WORTH)] if shown else []


def bar(block: Block, width: int) -> str:
    """Return the markup of a gauge's bar. One that can grow both ways shows where 0 is."""
    zero, end = shares_of_bar(block)
    if not zero or width < 3:
        return f"<bar {end * 100:.1f} width={width}>"
    before = min(max(1, round(zero * (width - 1))), width - 2)
    below = math.ceil(before * max(0.0, zero - end) / zero)
    above = 100 * max(0.0, end - zero) / (1 - zero)
    return f"{'█' * below:>{before}}|<bar {above:.1f} width={width - before - 1}>"


def bar_line(part: Part) -> list[Drawn]:
    """Return a line with the bar, if the block is a gauge."""
    if part.block.type != "gauge":
        return []
    return [leaf(part, 1, lambda block, box: [Cells(box, bar(block, box.width))])]


def indents(parts: Sequence[Part], width: int) -> tuple[int, ...]:
    """Return the cells that icons may take: with a space after them, or without."""
    if not any(part.block.icon for part in parts):
        return (0,)
    return (2, 1) if width > 8 else (1,)


def row_variants(writer: Writer, parts: Sequence[Part], height: int) -> Iterator[Drawn]:
    """Yield readings as rows, in one column or two."""
    counts = range(1, max(1, min(len(parts), writer.columns // _LEAST_COLUMN)) + 1)
    for count, roomy, details in product(counts, (False, True), (False, True)):
        width = column_width(writer.columns, count, GUTTER)
        for indent in indents(parts, width) if len(parts) <= count * height else ():
            maker, made = Rows(writer, width, indent), []
            for part in parts:
                lines = maker.lines(part)
                if roomy and lines and lines[0].worth <= -labels.CUT_COST:
                    lines = maker.two_lines(part)
                if lines is None:
                    break
                made.append(stack([*lines, *bar_line(part), *maker.detail(part) * details]))
            else:
                rows = grid_rows([each.at_top() for each in made], count, writer.columns, GUTTER)
                yield stack(rows).plus(-0.1 * (count - 1) - 0.2 * (indent == 1))


def in_two_columns(writer: Writer, parts: Sequence[Part]) -> list[Drawn]:
    """Return rows of two readings each, if every reading fits half a row with its label uncut."""
    width = column_width(writer.columns, 2, GUTTER)
    if width < _LEAST_COLUMN or len(parts) < 2 or any(p.block.type == "gauge" for p in parts):
        return []
    maker = Rows(writer, width, indents(parts, width)[0])
    rows = [row for row in map(maker.one_line, parts) if row and row.worth > -labels.CUT_COST]
    return grid_rows(rows, 2, writer.columns, GUTTER) if len(rows) == len(parts) else []


def gauge_lines(writer: Writer, parts: Sequence[Part], *, under: bool) -> list[Drawn] | None:
    """Return gauges with the bar before the value: beside the label, or `under` it."""
    indent = indents(parts, writer.columns)[0]
    value_width = max(writer.values(part.block)[0].width for part in parts)
    room = writer.columns - indent - (0 if under else value_width + _LEAST_BAR + 2)
    fits = [labels.on_one_line(part.labels, room, writer.measure) for part in parts]
    texts = [fit.lines[0] for fit in fits if fit]
    start = 0 if under else indent + max(map(writer.measure, texts), default=0) + any(texts)
    length = writer.columns - start - value_width - bool(value_width)
    if None in fits or length < _LEAST_BAR:
        return None

    def line(part: Part, text: str) -> Drawn:
        def draw(block: Block, box: Box) -> list[Cells] | None:
            if (value := writer.value(block, value_width)) is None:
                return None
            label = (
                icon(block, indent) + escape(text) + " " * (start - indent - writer.measure(text))
            )
            middle = bar(block, length) if block.type == "gauge" else " " * length
            gap = " " * (box.width - start - length - value.width)
            return [Cells(box, f"{label * (not under)}{middle}{gap}<fill>{value.markup}")]

        row = leaf(part, 1, draw)
        return stack([writer.label(part, text, indent=indent), row]) if under else row

    return [
        line(part, fit.lines[0]).plus(-fit.cost)
        for part, fit in zip(parts, fits, strict=True)
        if fit
    ]


def centred(writer: Writer, part: Part) -> Iterator[Drawn]:
    """Yield one reading in the middle, with its value in normal or in large digits."""
    block, width = part.block, writer.columns
    indent = 2 * bool(block.icon)
    fit = labels.on_two_lines(
        part.labels, width - indent, width * (block.type != "clock"), writer.measure
    )
    if fit is None or not block.value:
        return
    label = [writer.label(part, text, 0.5, indent * (not at)) for at, text in enumerate(fit.lines)]
    label *= bool(block.label)
    indent *= not block.label  # with no label, the icon goes before the value

    def normal(block: Block, box: Box) -> list[Cells] | None:
        if (value := writer.value(block, width - left - indent)) is None:
            return None
        markup = " " * left + icon(block, indent) + value.markup
        return writer.placed(markup, value.width, box, 0.0 if indent else 0.5)

    planned = writer.value(block, width - indent)
    # An icon keeps its place, whatever the width of later values.
    left = (width - indent - planned.width) // 2 if planned and indent else 0
    for value in (leaf(part, 1, normal, 0.02), large(writer, part, "", indent)):
        if value and planned:
            rows = [value, *label] if block.type == "clock" else [*label, value]
            rows += bar_line(part)
            yield stack(rows, 0, value.least - 1).plus(-fit.cost)
            yield stack([*rows, *Rows(writer, width, 0).detail(part, 0.5)]).plus(-fit.cost)


def large_rows(writer: Writer, parts: Sequence[Part]) -> Iterator[Drawn]:
    """Yield readings in large digits, each with its label beside it."""
    indent, rows = indents(parts, writer.columns)[0], []
    for part in parts:
        room = writer.columns - indent - _large_value(writer, part.block)[1] - 1
        fit = labels.on_one_line(part.labels, room, writer.measure)
        if not (fit and (row := large(writer, part, fit.lines[0], indent))):
            return
        rows += [row.plus(-fit.cost - 0.05), *bar_line(part)]
    yield stack(rows)


def large(writer: Writer, part: Part, label: str, indent: int) -> Drawn | None:
    """Return a value in digits two rows tall, where those read well. They take four slots."""
    used = indent + writer.measure(label)

    def draw(block: Block, box: Box) -> list[Cells] | None:
        markup, width = _large_value(writer, block)
        if used + bool(used) + width > box.width:
            return None
        return [
            Cells(
                box,
                f"{icon(block, indent)}{escape(label)}<fill>{markup}"
                if used
                else f"<center>{markup}",
            )
        ]

    fits = draw(part.block, Box(0, 0, writer.columns, 2))
    if not fits or writer.slots_wanted > _FREE_SLOTS or writer.columns < 16:
        return None
    return leaf(part, 2, draw, _LARGE_WORTH[part.block.size])


def _large_value(writer: Writer, block: Block) -> tuple[str, int]:
    number, mark, unit = "".join(block.value[:1]), ALERT * (block.tone == "alert"), block.unit
    if not _LARGE_NUMBER.fullmatch(number):
        return "", writer.columns + 1
    width = bool(mark) + wide_width(number) + writer.measure(unit)
    raised = unit in ("°", "°C", "°F")
    return f"{mark}<big>{number}{unit * raised}</big>{escape(unit) * (not raised)}", width


def column_variants(writer: Writer, parts: Sequence[Part], fewest: int = 3) -> Iterator[Drawn]:
    """Yield the first so many columns that fit, with the icons over the values or before them."""
    icons = any(part.block.icon for part in parts)
    for own_row, details in product({False, icons}, (False, True)):
        for count in range(
            min(len(parts), (writer.columns + 1) // 2), min(fewest, len(parts)) - 1, -1
        ):
            width = column_width(writer.columns, count, 1)
            made = [_column(writer, part, width, own_row, details) for part in parts[:count]]
            if None not in made:
                [row] = grid_rows(
                    [each.at_top() for each in made if each], count, writer.columns, 1
                )
                yield row._replace(
                    worth=1.6 * math.log(count) + 1.5 * row.worth / count + 0.1 * own_row
                )
                break


def _column(writer: Writer, part: Part, width: int, own_row: bool, details: bool) -> Drawn | None:
    indent = int(bool(part.block.icon) and not own_row)

    def draw_value(block: Block, box: Box) -> list[Cells] | None:
        if (value := writer.value(block, width - indent)) is None:
            return None
        return writer.placed(icon(block, indent) + value.markup, indent + value.width, box, 0.5)

    def draw_icon(block: Block, box: Box) -> list[Cells]:
        return writer.placed(icon(block, 1), 1, box, 0.5)

    fit = labels.on_one_line(part.labels, width, writer.measure)
    if fit is None or writer.value(part.block, width - indent) is None:
        return None
    rows = [writer.label(part, fit.lines[0], 0.5), *[leaf(part, 1, draw_icon)] * own_row]
    rows += [leaf(part, 1, draw_value), *Rows(writer, width, indent).detail(part, 0.5) * details]
    return stack(rows).plus(-fit.cost)
