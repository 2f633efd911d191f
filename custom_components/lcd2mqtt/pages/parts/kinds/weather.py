"""The weather now, and its forecast."""

import re
from datetime import date, timedelta
from typing import Any

from homeassistant.core import State
from homeassistant.util import dt as dt_util

from ....feeds.lists import FORECAST_FEATURES, Forecast
from ....formatting.locale import as_datetime
from ....formatting.states import as_number
from .. import fields, picks
from ..context import Block, Context, Item, Part, words
from ..kind import Kind

_COLUMNS = 7
# The bridge has an icon under the name of each of these conditions.
_CONDITION = re.compile(r"[a-z-]{3,20}")

type _Entry = dict[str, Any]


def _icon(condition: object) -> Block:
    return {"icon": condition} if _CONDITION.fullmatch(str(condition or "")) else {}


def _degrees(context: Context, value: object) -> str | None:
    return None if (number := as_number(value)) is None else f"{context.locale.number(number, 0)}°"


def _now(context: Context, item: Item, *, named: bool, alone: bool) -> Block:
    state = item.state
    if item.missing:
        block = context.heading(item, value=None)
        del block["icon"]  # Any weather icon would be taken for the weather.
        return block
    digits = item.options.get("decimals", 0)
    value = None if item.number is None else context.locale.number(item.number, digits)
    condition = words(context.values.word(state, state.state))
    keys = {"value": value, "unit": "°", **_icon(state.state)}
    if named:
        return context.heading(item, detail=condition, **keys)
    if alone and (humidity := as_number(state.attributes.get("humidity"))) is not None:
        keys["detail"] = f"{humidity:.0f} %"
    return context.heading(item, label=condition, **keys)


def _whole_days(halves: list[_Entry]) -> list[_Entry]:
    """Join each day and the night that follows it. The night has the day's low."""
    days: dict[date, _Entry] = {}
    for half in halves:
        start = as_datetime(half.get("datetime"))
        if half.get("is_daytime", True):
            days.setdefault(start.date(), {}).update(
                {k: v for k, v in half.items() if v is not None}
            )
            continue
        evening = start - timedelta(hours=6)  # A night may be stamped after midnight.
        low = half.get("temperature") if half.get("templow") is None else half["templow"]
        alone = {"datetime": evening, "condition": half.get("condition")}
        days.setdefault(evening.date(), alone)["templow"] = low
    return list(days.values())


def _column(context: Context, entry: _Entry, label: str | list[str]) -> Block:
    high, low = (_degrees(context, entry.get(key)) for key in ("temperature", "templow"))
    return {"label": label, "value": high, **_icon(entry.get("condition"))} | (
        {"detail": low} if low else {}
    )


def _forecast(context: Context, state: State, wanted: str) -> list[Block]:
    features = int(as_number(state.attributes.get("supported_features")) or 0)
    order = ("hourly",) * (wanted == "hourly") + ("daily", "twice_daily", "hourly")
    kind = next((each for each in order if features & FORECAST_FEATURES[each]), None)
    if kind is None or wanted == "none":
        return []
    entries = context.feed(Forecast, state.entity_id, kind).items
    if kind == "hourly":
        context.reads.time()
    since = dt_util.now() if kind == "hourly" else dt_util.start_of_local_day()
    columns: list[Block] = []
    for entry in _whole_days(entries) if kind == "twice_daily" else entries:
        if (start := as_datetime(entry.get("datetime"))) >= since and len(columns) < _COLUMNS:
            locale = context.locale
            label = [locale.hour(start)] if kind == "hourly" else locale.weekdays(start)[:3]
            columns.append(_column(context, entry, label))
    return [{"type": "columns", "items": columns}] if columns else []


def _blocks(context: Context, part: Part, items: list[Item]) -> list[Block]:
    blocks = []
    for item in items:
        forecast = _forecast(context, item.state, part["forecast"])
        blocks += [_now(context, item, named=len(items) > 1, alone=not forecast), *forecast]
    return blocks


_is_weather = picks.in_domains("weather")
KIND = Kind(
    blocks=_blocks,
    options=(fields.choice("forecast", "daily", "hourly", "none"),),
    accepts=_is_weather,
    suggests=picks.best(_is_weather),
    named_after="weather",
)
