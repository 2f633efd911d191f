"""Who is at home, and where the others are."""

from .. import fields, picks
from ..context import Block, Context, Item, Part, title_of
from ..kind import Kind

_DOMAINS = ("person", "device_tracker")


def _blocks(context: Context, part: Part, items: list[Item]) -> list[Block]:
    rows = [
        context.reading(item, tone="good" if item.state.state == "home" else "muted")
        for item in items
        if item.state.state == "home" or not part["only_home"]
    ]
    return context.listed(rows, **title_of(part))


KIND = Kind(
    blocks=_blocks,
    options=(fields.TITLE, fields.switch("only_home", default=False)),
    accepts=picks.in_domains(*_DOMAINS),
    domains=_DOMAINS,
    finds=picks.in_domains("person"),
    word="people",
)
