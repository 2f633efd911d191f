"""A bar for each entity. Its ends suit the quantity, and follow its range unless they are set."""

import math

from homeassistant.core import HomeAssistant, State

from ....feeds.series import Series
from ....formatting.states import as_number
from .. import fields, picks
from ..context import Block, Context, Item, Part
from ..kind import Kind

# The usual ends, by device class or unit. They give way to a value beyond them.
_USUAL = {
    "%": (0, 100),
    "°C": (-10, 40),
    "°F": (10, 110),
    "ppm": (400, 2000),
    "hPa": (950, 1050),
    "mbar": (950, 1050),
    "dBm": (-100, -30),
    "ph": (0, 14),
    "W": (0, 1000),
    "kW": (0, 1),
}


def _round_up(size: float) -> float:
    """Return a round number that leaves some room above this one."""
    size = min(max(size * 1.1, 1), fields.LARGEST_NUMBER)
    power: int = 10 ** math.floor(math.log10(size))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= size)


def _own_ends(state: State) -> tuple[float, float] | None:
    low, high = (as_number(state.attributes.get(end)) for end in ("min", "max"))
    if (
        low is None
        or high is None
        or not -fields.LARGEST_NUMBER < low < high < fields.LARGEST_NUMBER
    ):
        return None
    return low, high


def _ends(context: Context, item: Item, unit: str) -> tuple[float, float]:
    if "attribute" not in item.options and (own := _own_ends(item.state)):
        return own
    low, high = _USUAL.get(picks.device_class(item.state)) or _USUAL.get(unit) or (0, 1)
    day = Series() if unit == "%" else context.history(item)
    seen = [each for each in (item.number, day.low, day.high) if each is not None] or [low]
    least, most = min(seen), max(seen)
    return (
        low if least >= low else 0 if least >= 0 else -_round_up(-least),
        high if most <= high else 0 if most <= 0 else _round_up(most),
    )


def _gauge(context: Context, part: Part, item: Item) -> Block:
    block = context.reading(item, type="gauge")
    low, high = _ends(context, item, block.get("unit", ""))
    low, high = part.get("min", low), part.get("max", high)
    if low >= high:  # One end is set, and the value has not come near it yet.
        step = max(abs(low), abs(high), 1)
        low, high = (low, low + step) if "min" in part else (high - step, high)
    number = item.number
    block.update(min=low, max=high, number=None if number is None else min(max(number, low), high))
    return block


def _blocks(context: Context, part: Part, items: list[Item]) -> list[Block]:
    return [_gauge(context, part, item) for item in items]


async def _suggest(hass: HomeAssistant) -> list[State]:
    found = picks.suitable(hass, picks.is_quantity)
    return sorted(found, key=lambda s: not (picks.unit_of(s) == "%" or _own_ends(s)))[:1]


KIND = Kind(
    blocks=_blocks,
    options=(fields.number("min"), fields.number("max")),
    accepts=picks.is_quantity,
    attributes=True,
    suggests=_suggest,
)
