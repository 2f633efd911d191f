"""A chart of each entity's recent values."""

from typing import Any

from ....feeds.history import MAX_HOURS
from ....feeds.series import Series
from .. import fields, picks
from ..context import Block, Context, Item, Part, clipped
from ..kind import Kind


def chart(context: Context, item: Item, series: Series, **keys: Any) -> Block:
    """Return a chart, or only the reading while there is nothing to draw."""
    if not series:
        return context.reading(item)
    points = [
        None if each is None or abs(each) > fields.LARGEST_NUMBER else float(f"{each:.6g}")
        for each in series
    ]
    if series.low is not None and series.high is not None and picks.is_quantity(item.state):
        keys["low"] = clipped(context.number(series.low, item))
        keys["high"] = clipped(context.number(series.high, item))
    return context.reading(item, type="chart", series=points, **keys)


def _blocks(context: Context, part: Part, items: list[Item]) -> list[Block]:
    return [
        chart(context, item, context.history(item, part["hours"]), style=part["style"])
        for item in items
    ]


KIND = Kind(
    blocks=_blocks,
    options=(
        fields.whole_number("hours", 1, MAX_HOURS, 24),
        fields.choice("style", "line", "bars"),
    ),
    accepts=picks.is_quantity,
    suggests=picks.best(picks.is_quantity),
)
