"""The open items of to-do lists, each list under its name."""

from typing import Any

from homeassistant.util import dt as dt_util

from ....feeds.lists import Todos
from ....formatting.locale import as_datetime
from .. import fields, picks
from ..context import Block, Context, Item, Part, words
from ..kind import Kind


def _row(context: Context, todo: dict[str, Any]) -> Block:
    row: Block = {"label": words(todo["summary"])}
    if todo["due"]:
        day = as_datetime(todo["due"]).date()
        row["value"] = context.values.day_names(day)
        if day < dt_util.now().date():
            row["tone"] = "warning"
    return row


def _blocks(context: Context, part: Part, items: list[Item]) -> list[Block]:
    blocks = []
    for item in items:
        rows = [_row(context, todo) for todo in context.feed(Todos, item.state.entity_id).data]
        blocks += [
            context.heading(item, **each) for each in context.listed(rows, part["max_items"])
        ]
    return blocks


_is_list = picks.in_domains("todo")
KIND = Kind(
    blocks=_blocks,
    options=(fields.MAX_ITEMS,),
    accepts=_is_list,
    domains=("todo",),
    suggests=picks.best(_is_list),
    named_after="todo",
)
