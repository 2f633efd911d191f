"""The batteries that are low, the emptiest first."""

from homeassistant.core import State

from .. import fields, picks
from ..context import Block, Context, Item, Part
from ..kind import Kind

_DOMAINS = ("sensor", "binary_sensor")


def _is_battery(state: State) -> bool:
    return state.domain in _DOMAINS and picks.device_class(state) == "battery"


def _is_low(item: Item, below: int) -> bool:
    return item.state.state == "on" if item.number is None else item.number < below


def _blocks(context: Context, part: Part, items: list[Item]) -> list[Block]:
    low = [item for item in items if _is_low(item, item.options.get("alert_below", part["below"]))]
    low.sort(key=lambda item: item.number or 0)
    rows = [context.reading(item, implied=True, tone="warning") for item in low]
    return context.listed(rows, label=part.get("title") or context.word("batteries"))


KIND = Kind(
    blocks=_blocks,
    options=(fields.TITLE, fields.whole_number("below", 1, 101, 20)),
    accepts=lambda state: _is_battery(state) or picks.unit_of(state) == "%",
    domains=_DOMAINS,
    finds=_is_battery,
    diagnostic=True,
    word="batteries",
)
