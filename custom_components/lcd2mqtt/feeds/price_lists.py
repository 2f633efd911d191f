"""Finds lists of prices in attributes and action responses, and works out their units."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime, timedelta
from statistics import fmean
from typing import Any, NamedTuple

from homeassistant.util import dt as dt_util

_STARTS = (
    *("start", "start_time", "startsAt", "valid_from", "from"),
    *("time", "hour", "timestamp", "datetime"),
)
_ENDS = ("end", "end_time", "valid_to", "till")
# The keys that can hold a price. Some of them also name the unit.
_PRICES = {
    **dict.fromkeys(("value", "price", "total", "price_per_kwh", "value_inc_vat", "per_kwh")),
    "electricity_price": None,
    "price_ct_per_kwh": "ct/kWh",
    "price_eur_per_mwh": "EUR/MWh",
}
_UNITS = ("unit", "price_unit")
_CENTS = re.compile(r"[€$]?(c|cts?|cents?|¢)[€$]?|eurocents?|p|pence|[öø]re|snt|gr|rp")
_KILOWATT_HOURS = {"wh": 0.001, "kwh": 1, "mwh": 1000}
_MAX_SLOTS = 1000
_MAX_DEPTH = 3
_LONGEST_SLOT = timedelta(days=1)

# Factors from a list's unit to its sensor's unit: equal units, cents, prices per MWh, and the
# ten-millionths that Zonneplan uses.
_USUAL_FACTORS = (1, 1e2, 1e3, 1e-2, 1e-3, 1e-7)
_CLOSE = 1.3  # leaves room for VAT


class Slot(NamedTuple):
    """The price during one period, such as an hour or a quarter of an hour."""

    start: datetime
    end: datetime
    price: float
    unit: str | None = None

    def times(self, factor: float) -> "Slot":
        """Return the slot with its price multiplied by `factor`."""
        return Slot(self.start, self.end, round(self.price * factor, 9))


def _time(item: Mapping[str, Any], keys: Iterable[str]) -> datetime | None:
    time = next((item[key] for key in keys if key in item), None)
    try:
        time = dt_util.parse_datetime(time) if isinstance(time, str) else time
        return dt_util.as_utc(time) if isinstance(time, datetime) and time.year < 9999 else None
    except (ValueError, OverflowError):
        return None


def _found(data: Any, depth: int, unit: str | None) -> Iterator[Slot]:
    """Yield slots. One whose end is not given ends where it starts."""
    if isinstance(data, Mapping) and depth:
        for value in data.values():
            yield from _found(value, depth - 1, _stated_unit(data) or unit)
    for item in data[:_MAX_SLOTS] if isinstance(data, list | tuple) else ():
        if isinstance(item, Mapping) and (key := next(filter(item.__contains__, _PRICES), None)):
            start, price = _time(item, _STARTS), item[key]
            if start and isinstance(price, int | float) and abs(price) < 1e15:
                own_unit = _PRICES[key] or _stated_unit(item) or unit
                yield Slot(start, _time(item, _ENDS) or start, price, own_unit)


def _stated_unit(data: Mapping[str, Any]) -> str | None:
    return next((data[key] for key in _UNITS if unit_value(data.get(key))), None)


def slots(data: Any, step: timedelta = timedelta(hours=1)) -> list[Slot]:
    """Return every item in nested data that has a time and a price, earliest first.

    A slot with no end lasts until the next. The last is as long as the one before, or else `step`.
    """
    found = sorted({slot.start: slot for slot in _found(data, _MAX_DEPTH, None)}.values())
    for at, slot in enumerate(found):
        if at + 1 < len(found):
            step = min(found[at + 1].start - slot.start, _LONGEST_SLOT)
        if slot.end <= slot.start:
            found[at] = slot._replace(end=slot.start + step)
    return found


def unit_value(unit: Any) -> float | None:
    """Return a price unit's value in whole currency per kWh, such as 0.01 for `ct/kWh`.

    Return None if it is not a unit of energy prices.
    """
    if not isinstance(unit, str):
        return None
    money, _, energy = unit.replace(" ", "").lower().partition("/")
    if energy not in _KILOWATT_HOURS:
        return None
    return (0.01 if _CENTS.fullmatch(money) else 1) / _KILOWATT_HOURS[energy]


def guess_factor(listed: list[Slot], value: float | None, unit: str | None) -> float | None:
    """Guess the factor that converts a list without a unit to the sensor's unit.

    The sensor's value may be the current price or an average, and may include fees. So only a ratio
    close to one of the usual factors is accepted. Return None if there is no such ratio.
    """
    if not value or not listed:
        return None
    now = dt_util.utcnow()
    compared = [slot.price for slot in listed if slot.start <= now < slot.end]
    compared.append(fmean(slot.price for slot in listed))
    fitting = [
        factor
        for factor in _USUAL_FACTORS
        # No list uses a unit larger than whole currency per kWh.
        if factor == 1 or factor * (unit_value(unit) or 0) < 1.01
        if any(1 / _CLOSE < price * factor / value < _CLOSE for price in compared)
    ]
    if not fitting or 1 in fitting:
        return 1 if fitting else None
    # One price can match by chance: a price near zero may be a hundredth of some fee. So the factor
    # must also bring the list's mean closer to the value.
    typical = fmean(abs(slot.price) for slot in listed)
    best = min((1, *fitting), key=lambda factor: _apart(typical * factor, value))
    return best if best in fitting else None


def _apart(a: float, b: float) -> float:
    return abs(math.log(abs(a)) - math.log(abs(b)))
