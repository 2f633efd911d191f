"""A text of the user's own. It is neither markup nor a template."""

from .. import fields
from ..context import Block, Context, Item, Part, title_of
from ..kind import Kind


def _blocks(_context: Context, part: Part, _items: list[Item]) -> list[Block]:
    return [{"type": "text", "text": part["text"], **title_of(part)}]


KIND = Kind(
    blocks=_blocks,
    options=(fields.TITLE, fields.text("text", fields.MAX_TEXT, required=True)),
    named_after="text",
)
