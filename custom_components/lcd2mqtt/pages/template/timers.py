"""Running and paused timers, of helpers and of voice satellites."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any

from homeassistant.core import State
from homeassistant.util import dt as dt_util

from ...formatting.locale import parse_time_or_date
from ...formatting.values import clock_duration, one_row
from .marks import Verbatim, countdown


def _timer(state: State, name: str, until: datetime | None, left: timedelta) -> dict[str, Any]:
    return {
        "entity_id": state.entity_id,
        "name": Verbatim(one_row(name)),
        "status": "active" if until else "paused",
        "finishes_at": until and until.isoformat(),
        "remaining": max(left.total_seconds(), 0.0),
        "value": countdown(until) if until else clock_duration(left),
    }


def of_helper(state: State) -> Iterator[dict[str, Any]]:
    """Yield a helper's timer, unless it is idle."""
    until = parse_time_or_date(state.attributes.get("finishes_at"))
    left = dt_util.parse_duration(str(state.attributes.get("remaining")))
    if state.state == "active" and isinstance(until, datetime):
        yield _timer(state, state.name, until, until - dt_util.now())
    elif state.state == "paused" and left is not None:
        yield _timer(state, state.name, None, left)


def of_list(state: State, items: list[Any]) -> Iterator[dict[str, Any]]:
    """Yield a voice satellite's timers. A timer without a name is named after its length."""
    for item in items:
        if item.status in ("active", "paused"):
            minutes, seconds = divmod(round(item.created_duration.total_seconds()), 60)
            name = item.name or (
                clock_duration(item.created_duration) if seconds else f"{minutes} min"
            )
            until = item.finishes_at if item.status == "active" else None
            yield _timer(state, name, until, item.remaining_at(dt_util.utcnow()))
