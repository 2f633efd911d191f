"""The variants of values, gauges, clocks, lists and columns, and what each is worth."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.pixels import shapes, tiles, values
from lcd2mqtt.layout.blocks.pixels.letters import Face
from lcd2mqtt.layout.blocks.pixels.rows import Rows
from lcd2mqtt.layout.blocks.pixels.runs import Stamp, picture
from lcd2mqtt.layout.blocks.pixels.style import Style
from lcd2mqtt.layout.blocks.pixels.values import Drawn, Look
from lcd2mqtt.layout.blocks.sections import Part, is_number
from lcd2mqtt.layout.blocks.variants import Box, Field, Variant, column_width, grid_rows, stack

# How much a block gains from larger type, by the size that it asks for.
EAGERNESS = {"small": 0.0, "auto": 1.0, "large": 2.5}
_SMALL_TEXT_COST = 0.3


def growth(face: Face, style: Style) -> float:
    """Return how much larger than ordinary text a size is: 0.7 for twice as large."""
    return math.log(face.cap / style.body.cap)


def text_worth(face: Face, style: Style, eagerness: float = 0.25) -> float:
    """Return what a size of label is worth."""
    return -_SMALL_TEXT_COST if face < style.body else eagerness * growth(face, style)


def _worth(parts: Sequence[Part], look: Look) -> float:
    worth = 0.0
    for block in (part.block for part in parts):
        eagerness = EAGERNESS[block.size] * (1.9 if block.type == "clock" else 1)
        words = not (block.value and is_number(block.value[0])) and block.type != "clock"
        weight = 0.5 if block.type == "clock" else max(1, eagerness)
        worth += text_worth(look.text, look.style, 0.15 * bool(eagerness)) * weight
        if block.value or block.icon:
            grown = max(0, growth(look.number, look.style))
            worth += eagerness * (0.6 if words else 1) * (grown - grown**2 / 6)
    return worth


def _strict(variant: Drawn, look: Look) -> Drawn:
    """Make each cut label count more where the labels are larger than they need be."""
    return variant.plus(3 * min(0.0, variant.worth)) if look.text > look.style.body else variant


def card(part: Part, variant: Drawn, style: Style) -> Drawn:
    """Put a variant on a card, if the display has cards. Its width allows for the padding."""
    if not (pad := style.padding):
        return variant

    def draw(_: Block, box: Box) -> list[Stamp]:
        return [picture(shapes.rounded(box.width, box.height, pad, True), box.x, box.y, "card")]

    def fields(box: Box) -> Iterator[Field[Stamp]]:
        if part.block.type != "clock":
            yield Field(part.place, box, draw)
        yield from variant.fields(
            Box(box.x + pad, box.y + pad, box.width - 2 * pad, box.height - 2 * pad)
        )

    most = variant.most + style.size[1]
    return Variant(variant.least + 2 * pad, most, variant.worth, fields)


def gutter(style: Style) -> int:
    """Return the gap between things that stand side by side."""
    return style.padding or style.body.cap * 2 // 3


def looks(style: Style, size: str) -> Iterator[list[Look]]:
    """Yield, for each size of label, the sizes of value that go with it."""
    for text in style.texts[:2] if size == "small" else style.texts:
        numbers = (text,) if size == "small" else style.from_size(text)
        # Larger labels are for very large values, or for values of their own size.
        fitting = [n for n in numbers if text <= style.body or n == text or n.cap >= 2.2 * text.cap]
        yield [Look(style, text, number) for number in fitting]


def with_bar(part: Part, lines: list[Drawn], look: Look) -> list[Drawn]:
    """Return the lines of a row, and under them its bar if it is a gauge."""
    return [*lines, values.bar_of(part, look)] if part.block.type == "gauge" else lines


def row_variants(parts: Sequence[Part], width: int, style: Style, size: str) -> Iterator[Drawn]:
    """Yield the readings as rows, with values of each size."""
    icons = (False, True) if any(part.block.icon for part in parts) else (False,)
    for sizes, deep, large_icon in product(list(looks(style, size)), (False, True), icons):
        for look in sizes:
            plain = look.number == look.text and not (deep or large_icon)
            maker = Rows(parts, width, look, deep=deep, large_icon=large_icon)
            if maker.height * len(parts) > style.area.height:
                break
            if large_icon and maker.height < 1.4 * values.icon_side(look.text):
                continue
            rows = [maker.lines(part) if plain else [maker.one_line(part)] for part in parts]
            if any(None in lines for lines in rows):
                break
            made = [
                stack(
                    with_bar(part, [*filter(None, lines)], look), style.leading, 2 * style.leading
                )
                for part, lines in zip(parts, rows, strict=True)
            ]
            if parts[0].block.type == "clock" and not plain:
                made = [_turned(made[0])]
            yield _strict(spread(made, look), look).plus(_worth(parts, look))


def spread(rows: Sequence[Drawn], look: Look) -> Drawn:
    """Return rows one under another, with as much air between them as there is room for."""
    return stack(
        rows, look.style.leading, look.style.leading + look.text.cap * (1 + look.style.smooth)
    )


def _turned(row: Drawn) -> Drawn:
    """Return a row with its value first, as a clock has it."""
    return row._replace(fields=lambda box: (values.mirrored(each, box) for each in row.fields(box)))


def tile_variants(
    parts: Sequence[Part], width: int, style: Style, size: str, *, cards: bool = True
) -> Iterator[Drawn]:
    """Yield the readings as a grid of tiles, with values of each size."""
    blocks, gap = [part.block for part in parts], gutter(style)
    pad = style.padding * cards
    icons = (False, True) if any(block.icon for block in blocks) else (False,)
    icons = icons if any(block.label for block in blocks) else icons[-1:]
    # One reading reads best under its label, and so do those on cards. Others line up as rows.
    liking = 0.25 * EAGERNESS[size] * len(parts) if len(parts) == 1 or pad else 0.0
    details = (False, True) if any(block.detail for block in blocks) else (False,)
    for count in range(1, min(len(parts), width // (4 * style.body.cap), 6) + 1):
        rows = -(-len(parts) // count)
        empty = rows * count - len(parts)
        room = column_width(width, count, gap) - 2 * pad
        # Icons beside centred values would not line up with those under them.
        kinds = icons if pad or rows == 1 else icons[:1]
        for sizes, large_icon, detail in product(list(looks(style, size)), kinds, details):
            for look in sizes[1:] or sizes:
                if rows * (look.number.cap + look.text.cap + 2 * pad) > style.area.height:
                    break
                made = tiles.tiles(parts, room, look, large_icon=large_icon, details=detail)
                if made is None:
                    break
                if cards:
                    made = [card(*both, style) for both in zip(parts, made, strict=True)]
                compact = not pad or room < 3 * made[0].least  # or much of its card stays empty
                grid = grid_rows(made, count, width, gap)
                between = pad or 2 * style.leading
                variant = stack(grid, between, pad or between + look.number.cap // 2)
                yield _strict(variant, look).plus(
                    _worth(parts, look)
                    + liking * compact
                    - 0.5 * empty
                    - (count == 1 < rows and not pad)
                )


def list_variants(
    parts: Sequence[Part], width: int, style: Style, size: str
) -> Iterator[tuple[Look, Drawn]]:
    """Yield a list in each size of type, in one column or more."""
    details = (False, True) if any(part.block.detail for part in parts) else (False,)
    gap = 2 * gutter(style)
    for text, deep in product(style.texts[:2] if size == "small" else style.texts, details):
        look = Look(style, text, text)
        for count in range(1, max(1, min(len(parts), width // (14 * text.cap))) + 1):
            if -(-len(parts) // count) * (text.cap + 2) > style.area.height:
                continue
            maker = Rows(parts, column_width(width, count, gap), look, deep=deep)
            rows = [[maker.one_line(part)] if deep else maker.lines(part) for part in parts]
            if not any(None in lines for lines in rows):
                made = [stack([*filter(None, lines)], style.leading) for lines in rows]
                worth = len(parts) * text_worth(text, style, 0.45 * EAGERNESS[size])
                variant = _strict(spread(grid_rows(made, count, width, gap), look), look)
                yield look, variant.plus(worth - 0.1 * (count - 1))


def column_variants(
    parts: Sequence[Part], width: int, style: Style, size: str, fewest: int = 3
) -> Iterator[tuple[Look, Drawn]]:
    """Yield the first so many columns that fit, in each size."""
    details = ("", "beside", "under") if any(part.block.detail for part in parts) else ("",)
    for text in style.texts[: 2 if size == "small" else 4]:
        side, gap = values.icon_side(text), text.cap // 2
        icons = (0, side, side * 3 // 2, 2 * side, 3 * side)[: 3 if size == "small" else None]
        icons = icons if any(part.block.icon for part in parts) else (0,)
        for number, icon, detail in product(style.from_size(text)[:3:2], icons, details):
            look = Look(style, text, number)
            if icon + text.cap + number.cap > style.area.height:
                continue
            for count in range(
                _most_columns(parts, width, look, icon, gap), min(fewest, len(parts)) - 1, -1
            ):
                room = column_width(width, count, gap)
                if made := tiles.columns(parts[:count], room, look, icon, detail):
                    [row] = grid_rows(made, count, width, gap)
                    grown = 0.4 * max(0, growth(number, style)) * EAGERNESS[size]
                    grown += (
                        1.2
                        * math.log(
                            min(icon or side, 3 * side // 2) / side * text.cap / style.body.cap
                        )
                        * (len(icons) > 1)
                    )
                    grown += 0.3 * math.log(max(icon, side) / side) * EAGERNESS[size]
                    worth = 1.6 * math.log(min(count, 4)) + 0.12 * count + row.worth * 1.5 / count
                    worth += 2 * text_worth(text, style) + grown
                    yield look, row._replace(worth=worth)
                    break


def _most_columns(parts: Sequence[Part], width: int, look: Look, icon: int, gap: int) -> int:
    """Return how many columns there is room for, going by their labels and values alone."""
    need = max(icon, 2 * look.number.cap)
    for count, part in enumerate(parts, 1):
        value = min((run.width for run in look.values(part.block)), default=0)
        need = max(need, value, min(look.measure(form.text) for form in part.labels))
        if column_width(width, count, gap) < need:
            return count - 1
    return len(parts)
