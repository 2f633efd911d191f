"""Readings as tiles, with a label over a large value, and readings as narrow columns."""

from collections.abc import Sequence

from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.pixels import values
from lcd2mqtt.layout.blocks.pixels.runs import Stamp, joined, run_of, stamp
from lcd2mqtt.layout.blocks.pixels.values import Drawn, Line, Look
from lcd2mqtt.layout.blocks.sections import Part
from lcd2mqtt.layout.blocks.variants import (
    DETAIL_WORTH,
    SHORTER_VALUE_COST,
    Box,
    leaf,
    space,
    stack,
)

_LARGE_ICON_WORTH = 0.25


def tiles(
    parts: Sequence[Part], width: int, look: Look, *, large_icon: bool, details: bool
) -> list[Drawn] | None:
    """Return a tile for each reading, all of one height, or None if one does not fit."""
    style, blocks = look.style, [part.block for part in parts]
    align = 0.0 if style.padding else 0.5
    label_line, value_line = look.label_line(parts), look.value_line(parts)
    small = 0 if large_icon else values.icon_side(look.text)
    indents = [(small + look.gap // 2) * bool(block.icon and small) for block in blocks]
    fits = [
        look.fit(part, width - indent, width * (part.block.type != "clock"))
        for part, indent in zip(parts, indents, strict=True)
    ]
    if None in fits:
        return None
    lines = max(len(fit.lines) for fit in fits if fit)
    lines *= any(block.label or (block.icon and small) for block in blocks)
    made = []
    for part, fit in zip(parts, filter(None, fits), strict=True):
        texts = ("", *fit.lines)[-lines:] if lines else ()
        first = len(texts) - len(fit.lines)
        label = [
            label_of(part, text, width, look, label_line, small * (at == first), align)
            for at, text in enumerate(texts)
        ]
        rows = []
        if any(block.value or (block.icon and large_icon) for block in blocks):
            icon = value_line.height * (large_icon and bool(part.block.icon))
            if (value := value_of(part, width, look, value_line, icon, align)) is None:
                return None
            rows.append(value.plus(_LARGE_ICON_WORTH * bool(icon)))
        rows = [*rows, *label] if part.block.type == "clock" else [*label, *rows]
        if any(block.type == "gauge" for block in blocks):
            rows.append(values.bar_of(part, look))
        if details:
            rows.append(detail_of(part, width, look, look.detail_line(parts), align))
        widest_gap = style.leading + look.number.cap // 4
        gap = max(style.leading, look.number.cap // 8)
        made.append(stack(rows or [space(0)], gap, widest_gap).plus(-fit.cost))
    return made


def label_of(
    part: Part, text: str, width: int, look: Look, line: Line, icon: int, align: float
) -> Drawn:
    """Return one line of a label, after an icon of this size. If it is too long, it scrolls."""
    icon *= bool(part.block.icon)
    indent = icon and icon + look.gap // 2 * bool(text)

    def draw(block: Block, box: Box) -> list[Stamp]:
        run = look.label(block, text)
        x = box.x + int(max(0, width - indent - run.width) * align)
        top = box.y + values.icon_top(line, look.text, icon)
        after = Box(x + indent, box.y, box.x + width - x - indent, box.height)
        return [
            *values.icon_stamp(block, icon, x, top, look.style),
            stamp(run, after, line.above, values.label_ink(block)),
        ]

    return leaf(part, line.height, draw)


def value_of(
    part: Part, width: int, look: Look, line: Line, icon: int, align: float
) -> Drawn | None:
    """Return a value after an icon of this size, if it fits."""
    indent = icon and icon + max(2, icon // 4) * bool(part.block.value)
    planned = look.value(part.block, width - indent, line)
    if icon > width or (part.block.value and planned is None):
        return None
    # The icon keeps its place, whatever the width of later values.
    left = int((width - indent - (planned.width if planned else 0)) * align) if icon else 0

    def draw(block: Block, box: Box) -> list[Stamp] | None:
        stamps = values.icon_stamp(
            block, icon, box.x + left, box.y + (line.height - icon) // 2, look.style
        )
        if not block.value:
            return stamps
        after = Box(box.x + left + indent, box.y, width - left - indent, box.height)
        if (run := look.value(block, after.width, line)) is None:
            return None
        return [*stamps, stamp(run, after, line.above, values.value_ink(block), align * (not icon))]

    shorter = planned is not None and planned.text != look.values(part.block)[0].text
    return leaf(part, line.height, draw, -SHORTER_VALUE_COST * shorter)


def detail_of(part: Part, width: int, look: Look, line: Line, align: float) -> Drawn:
    """Return a line for the detail, which is empty while that does not fit."""

    def draw(block: Block, box: Box) -> list[Stamp]:
        run = run_of(look.detail, block.detail)
        fits = 0 < run.width <= box.width and line.holds(run)
        return [stamp(run, box, line.above, "soft", align)] if fits else []

    shown = draw(part.block, Box(0, 0, width, line.height))
    return leaf(part, line.height, draw, DETAIL_WORTH * len(shown))


def columns(
    parts: Sequence[Part], width: int, look: Look, icon: int, details: str
) -> list[Drawn] | None:
    """Return a column for each reading, or None if one does not fit.

    An icon of size 0 stands beside the value. `details` is "beside", "under" or empty.
    """
    label_line, value_line = look.label_line(parts), look.value_line(parts)
    if details == "beside":
        value_line = value_line.grown([look.detail_line(parts)])
    blocks, made = [part.block for part in parts], []

    def draw_icon(block: Block, box: Box) -> list[Stamp]:
        return values.icon_stamp(block, icon, box.x + (width - icon) // 2, box.y, look.style)

    def draw_both(block: Block, box: Box) -> list[Stamp] | None:
        runs = [*look.values(block)[:1], run_of(look.detail, block.detail)]
        both = joined(runs, look.gap // 2, backwards=look.style.backwards)
        if both.width > width or not value_line.holds(both):
            return None
        return [stamp(both, box, value_line.above, values.value_ink(block), 0.5)]

    for part in parts:
        fit = look.fit(part, width)
        beside_value = 0 if icon else value_line.height * bool(part.block.icon)
        value = value_of(part, width, look, value_line, beside_value, 0.5)
        if fit is None or value is None or icon > width:
            return None
        if details == "beside" and part.block.detail:
            if beside_value or draw_both(part.block, Box(0, 0, width, 0)) is None:
                return None
            value = leaf(part, value_line.height, draw_both, DETAIL_WORTH)
        rows = []
        if any(block.label for block in blocks):
            rows.append(label_of(part, fit.lines[0], width, look, label_line, 0, 0.5))
        if icon and any(block.icon for block in blocks):
            rows.append(leaf(part, icon, draw_icon))
        if not rows or any(block.value or (block.icon and not icon) for block in blocks):
            rows.append(value)
        if details == "under":
            rows.append(detail_of(part, width, look, look.detail_line(parts), 0.5))
        leading = look.style.leading
        made.append(stack(rows, leading, leading + look.text.cap // 3).plus(-fit.cost))
    return made
