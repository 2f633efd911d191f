"""A row for each entity."""

from collections import Counter

from homeassistant.core import HomeAssistant, State

from .. import fields, picks
from ..context import Block, Context, Item, Part, title_of
from ..kind import Kind

_SUGGESTED = 4


def _blocks(context: Context, part: Part, items: list[Item]) -> list[Block]:
    return context.listed([context.reading(item) for item in items], **title_of(part))


async def _suggest(hass: HomeAssistant) -> list[State]:
    """Take one of each sort first, then a second of each, and so on."""
    seen: Counter[tuple[str, str]] = Counter()

    def turn(state: State) -> int:
        seen[sort := (state.domain, picks.device_class(state))] += 1
        return seen[sort]

    found = picks.suitable(hass, lambda s: picks.is_available(s) and s.domain in picks.FAVOURITES)
    return sorted(found, key=turn)[:_SUGGESTED]


KIND = Kind(
    blocks=_blocks,
    options=(fields.TITLE, fields.HIDE_WHEN),
    accepts=picks.has_value,
    attributes=True,
    suggests=_suggest,
    word="entities",
)
