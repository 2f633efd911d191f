"""The coming prices of electricity, and when it is cheapest."""

import re

from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import entity_registry as er
from homeassistant.util import dt as dt_util

from ....feeds.price_lists import slots
from ....feeds.prices import Prices, by_hour
from ....feeds.suppliers import supplier_of
from .. import fields, picks
from ..context import Block, Context, Item, Part
from ..kind import Kind
from .chart import chart

_UNIT = re.compile(r"/[kM]Wh$")


def _prices(context: Context, item: Item, hours: int, *, alone: bool) -> list[Block]:
    # The unit says what it is, so a single price leaves the room of its label to the chart.
    keys = {"style": "bars", "icon": "mdi:flash"} | ({"label": ""} if alone else {})
    feed = context.feed(Prices, item.state.entity_id)
    ahead = by_hour(feed.slots(lambda each: context.reads.state(context.hass, each)), hours)
    if ahead.low_at is None:  # The coming prices are not known, so show those of the past day.
        return [chart(context, item, context.history(item), **keys)]
    when = context.locale.moments(max(ahead.low_at, dt_util.now()))
    return [
        chart(context, item, ahead, mark=0, **keys),
        {"label": [context.word("cheapest"), "min"], "value": when, "size": "small"},
    ]


def _blocks(context: Context, part: Part, items: list[Item]) -> list[Block]:
    context.reads.time()
    hours, alone = part["hours"], len(items) == 1
    return [block for item in items for block in _prices(context, item, hours, alone=alone)]


async def _suggest(hass: HomeAssistant) -> list[State]:
    """Prefer a sensor whose coming prices are known."""

    def looks_ahead(state: State) -> bool:
        entry = er.async_get(hass).async_get(state.entity_id)
        supplied = entry and supplier_of(hass, entry) and "current" in entry.unique_id
        return bool(supplied) or any(slots(state.attributes))

    found = picks.suitable(
        hass, lambda s: s.domain == "sensor" and bool(_UNIT.search(picks.unit_of(s)))
    )
    return sorted(found, key=lambda s: (not picks.is_available(s), not looks_ahead(s)))[:1]


KIND = Kind(
    blocks=_blocks,
    options=(fields.whole_number("hours", 2, 48, 24),),
    accepts=picks.is_quantity,
    suggests=_suggest,
    word="prices",
)
