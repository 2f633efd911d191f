"""Timers that run or are paused: helpers, voice timers, and appliances such as a washer."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any

from homeassistant.core import State
from homeassistant.util import dt as dt_util

from ....feeds.lists import TimerList
from ....formatting.locale import parse_time_or_date
from ....formatting.values import SECONDS, clock_duration
from .. import picks
from ..context import Block, Context, Item, Part, words
from ..kind import Kind

_is_timer = picks.in_domains("timer", "timer_list")

type _Timer = tuple[bool, timedelta, Block]  # whether it is paused, the time left, and its row


def _accepts(state: State) -> bool:
    timed = picks.device_class(state) == "timestamp" or picks.unit_of(state) in SECONDS
    return _is_timer(state) or (state.domain == "sensor" and timed)


def _running(context: Context, item: Item, until: datetime, **keys: Any) -> _Timer:
    return False, until - dt_util.now(), context.heading(item, until=until.isoformat(), **keys)


def _paused(context: Context, item: Item, left: timedelta, **keys: Any) -> _Timer:
    return True, left, context.heading(item, value=clock_duration(left), icon="pause", **keys)


def _of_helper(context: Context, item: Item) -> Iterator[_Timer]:
    until = parse_time_or_date(item.state.attributes.get("finishes_at"))
    left = dt_util.parse_duration(str(item.state.attributes.get("remaining")))
    if item.state.state == "active" and isinstance(until, datetime):
        yield _running(context, item, until)
    elif item.state.state == "paused" and left is not None:
        yield _paused(context, item, left)


def _of_satellite(context: Context, item: Item) -> Iterator[_Timer]:
    for timer in context.feed(TimerList, item.state.entity_id).data:
        minutes, seconds = divmod(round(timer.created_duration.total_seconds()), 60)
        length = clock_duration(timer.created_duration) if seconds else f"{minutes} min"
        label = words(timer.name) or length
        if timer.status == "active":
            yield _running(context, item, timer.finishes_at, label=label)
        elif timer.status == "paused":
            yield _paused(context, item, timer.remaining_at(dt_util.utcnow()), label=label)


def _of_sensor(context: Context, item: Item) -> Iterator[_Timer]:
    """Count down to a time of finishing, or from the last report of the time that is left."""
    state = item.state
    seconds = (item.number or 0) * SECONDS.get(picks.unit_of(state), 0)
    left = timedelta(seconds=seconds) if 0 < seconds < 1e9 else None
    until = state.last_changed + left if left else parse_time_or_date(state.state)
    if isinstance(until, datetime) and until > dt_util.now():
        context.reads.time()
        yield _running(context, item, until.replace(microsecond=0), implied=True)
    elif left:  # The sensor has stood still for longer than it said.
        yield _paused(context, item, left, implied=True)


def _blocks(context: Context, _part: Part, items: list[Item]) -> list[Block]:
    readers = {"timer": _of_helper, "timer_list": _of_satellite, "sensor": _of_sensor}
    timers = [timer for item in items for timer in readers[item.state.domain](context, item)]
    return context.listed([row for *_, row in sorted(timers, key=lambda timer: timer[:2])])


KIND = Kind(
    blocks=_blocks,
    accepts=_accepts,
    domains=("timer", "timer_list", "sensor"),
    finds=_is_timer,
    named_after="timer",
)
