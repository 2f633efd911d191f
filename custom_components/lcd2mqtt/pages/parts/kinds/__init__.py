"""The kinds of part, one to a module."""

from collections.abc import Mapping

from ..kind import Kind
from . import (
    batteries,
    big_value,
    calendar,
    chart,
    climate,
    clock,
    entities,
    gauge,
    now_playing,
    people,
    prices,
    qr,
    solar,
    template,
    text,
    timers,
    todo,
    weather,
    whats_open,
)

KINDS: Mapping[str, Kind] = {
    "entities": entities.KIND,
    "big_value": big_value.KIND,
    "clock": clock.KIND,
    "weather": weather.KIND,
    "timers": timers.KIND,
    "calendar": calendar.KIND,
    "todo": todo.KIND,
    "whats_open": whats_open.KIND,
    "climate": climate.KIND,
    "gauge": gauge.KIND,
    "chart": chart.KIND,
    "solar": solar.KIND,
    "prices": prices.KIND,
    "now_playing": now_playing.KIND,
    "batteries": batteries.KIND,
    "people": people.KIND,
    "text": text.KIND,
    "qr": qr.KIND,
    "template": template.KIND,
}
