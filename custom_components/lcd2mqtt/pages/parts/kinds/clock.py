"""The time and date, which run on the bridge. Entities stand below them."""

from .. import fields, picks
from ..context import Block, Context, Item, Part
from ..kind import Kind


def _blocks(context: Context, part: Part, items: list[Item]) -> list[Block]:
    style = part["time_format"]
    twelve = context.locale.twelve_hours if style == "auto" else style == "12"
    time = ("%-I:%M" if twelve else "%H:%M") + (":%S" if part["seconds"] else "")
    clock = {"type": "clock", "format": time, "date": part["date"]}
    return [clock, *context.listed([context.reading(item) for item in items])]


KIND = Kind(
    blocks=_blocks,
    options=(
        fields.switch("date", default=True),
        fields.switch("seconds", default=False),
        fields.choice("time_format", "auto", "24", "12"),
    ),
    accepts=picks.has_value,
    attributes=True,
    word="clock",
)
