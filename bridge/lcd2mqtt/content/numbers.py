"""Steps and formats a number in a menu. It uses `Decimal`, so that 0.1 + 0.2 gives 0.3."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from lcd2mqtt.content.commands import Item


def _exact(value: float) -> Decimal:
    return Decimal(f"{value:.15g}")


def start(item: Item) -> float:
    """Return the value that an item starts with when it is opened."""
    return min(max(item.value, item.min), item.max) if isinstance(item.value, float) else item.min


def stepped(item: Item, value: float, by: int, *, wraps: bool) -> float:
    """Return the next value up or down. Steps are counted from `min`."""
    if wraps and value == (item.max if by > 0 else item.min):
        return item.min if by > 0 else item.max
    low, step = _exact(item.min), _exact(item.step)
    place = ((_exact(value) - low) / step).to_integral_value(
        ROUND_FLOOR if by > 0 else ROUND_CEILING
    )
    return min(max(float(low + (place + by) * step), item.min), item.max)


def at_share(item: Item, share: float) -> float:
    """Return the value on the grid that is nearest to a share of the item's range."""
    low, step = _exact(item.min), _exact(item.step)
    steps = round((_exact(item.max) - low) * _exact(share) / step)
    return item.max if share >= 1 else min(float(low + steps * step), item.max)


def format_value(item: Item, value: float, decimal_sign: str) -> str:
    """Write a value with as many decimals as its step has."""
    grid, own = (len(f"{_exact(each):f}".partition(".")[2]) for each in (item.step, value))
    return f"{value:z.{max(grid, min(own, 2))}f}".replace(".", decimal_sign)
