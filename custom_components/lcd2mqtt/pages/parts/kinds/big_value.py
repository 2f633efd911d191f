"""A value in large digits, with the lowest and highest of the past day."""

from .. import fields, picks
from ..context import Block, Context, Item, Part, clipped
from ..kind import Kind


def _big(context: Context, item: Item, *, extremes: bool) -> Block:
    block = context.reading(item, size="large")
    if extremes and picks.is_quantity(item.state):
        day = context.history(item)
        if day.low is not None and day.high is not None and day.low != day.high:
            low, high = context.number(day.low, item), context.number(day.high, item)
            block["detail"] = clipped(f"↓{low} ↑{high}")
    return block


def _blocks(context: Context, part: Part, items: list[Item]) -> list[Block]:
    return [_big(context, item, extremes=part["extremes"]) for item in items]


KIND = Kind(
    blocks=_blocks,
    options=(fields.switch("extremes", default=True),),
    accepts=picks.has_value,
    attributes=True,
    suggests=picks.best(picks.is_quantity),
)
