"""The doors, windows and locks that are open."""

from homeassistant.core import State
from homeassistant.util import dt as dt_util

from .. import fields, picks
from ..context import Block, Context, Item, Part, clipped
from ..kind import Kind

_DOMAINS = ("binary_sensor", "cover", "lock", "valve")
_OPENINGS = ("door", "garage", "garage_door", "gate", "opening", "window")
_OPEN = ("on", "open", "opening", "closing", "unlocked", "unlocking", "jammed")


def _is_opening(state: State) -> bool:
    return state.domain in ("binary_sensor", "cover") and picks.device_class(state) in _OPENINGS


def _row(context: Context, item: Item) -> Block:
    if _is_opening(item.state) and item.state.state in ("on", "open"):
        since = context.locale.appointments(dt_util.as_local(item.state.last_changed))
        return context.heading(item, implied=True, detail=since[-1])
    return context.reading(item, implied=True)  # "Unlocked" or "Closing" is worth saying.


def _blocks(context: Context, part: Part, items: list[Item]) -> list[Block]:
    rows = [_row(context, item) for item in items if item.state.state in _OPEN]
    count = f" ({len(rows)})"
    title = clipped(part.get("title") or context.word("open"), fields.MAX_WORDS - len(count))
    return context.listed(rows, label=title + count)


KIND = Kind(
    blocks=_blocks,
    options=(fields.TITLE,),
    accepts=picks.in_domains(*_DOMAINS),
    domains=_DOMAINS,
    finds=_is_opening,
    word="open",
)
