"""Markup from a template, for what no other kind can say."""

from .. import fields
from ..context import Block, Context, Item, Part
from ..kind import Kind

_MAX_SOURCE = 16_384


def _blocks(context: Context, part: Part, _items: list[Item]) -> list[Block]:
    markup = context.template(part["template"])
    return [{"type": "markup", "content": markup}] if markup.strip() else []


KIND = Kind(
    blocks=_blocks,
    options=(
        fields.Field("template", {"template": {}}, fields.string(_MAX_SOURCE), required=True),
    ),
    named_after="template",
)
