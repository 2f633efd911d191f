"""The coming events of some calendars."""

from datetime import datetime, timedelta
from typing import Any

from homeassistant.util import dt as dt_util

from ....feeds.lists import MAX_DAYS, Events
from ....formatting.locale import as_datetime
from .. import fields, picks
from ..context import Block, Context, Item, Part, title_of, words
from ..kind import Kind


def _row(context: Context, event: dict[str, Any]) -> tuple[datetime, list[str]]:
    """Return where an event stands among the others, and the forms of its time."""
    start, end, now = as_datetime(event["start"]), as_datetime(event["end"]), dt_util.now()
    all_day = len(event["start"]) <= len("2027-01-09")
    day_names, times = context.values.day_names, context.locale.times
    last_day = (end - timedelta(seconds=1)).date()
    if start <= now and last_day > now.date():
        # What goes on for days is no news, so it comes after the rest of today.
        tonight = dt_util.start_of_local_day() + timedelta(days=1, seconds=-1)
        days = day_names(last_day)
        if last_day == now.date() + timedelta(days=1):
            days = [context.locale.long_weekday(last_day), *days[1:]]
        return tonight, [context.word("until").format(day) for day in days]
    if all_day:
        return start, day_names(max(start, now).date())
    if start <= now:
        return start, [context.word("until").format(time) for time in times(end)]
    if start.date() == now.date():
        return start, times(start)
    return start, [f"{day} {time}" for day in day_names(start.date()) for time in times(start)]


def _blocks(context: Context, part: Part, items: list[Item]) -> list[Block]:
    context.reads.time()
    now = dt_util.now()
    horizon = now + timedelta(days=part["days"])
    rows: dict[tuple[datetime, datetime, str], tuple[datetime, Block]] = {}
    for item in items:
        for event in context.feed(Events, item.state.entity_id, part["days"]).data:
            start, end = as_datetime(event["start"]), as_datetime(event["end"])
            if end > now and start < horizon:
                place, when = _row(context, event)
                row = {"label": words(event["summary"]), "value": when}
                row |= {"icon": item.options["icon"]} if "icon" in item.options else {}
                # An event that is in two calendars shows once.
                rows.setdefault((start, end, words(event["summary"]).casefold()), (place, row))
    ordered = sorted(rows.values(), key=lambda each: each[0])
    return context.listed([row for _, row in ordered], part["max_items"], **title_of(part))


_is_calendar = picks.in_domains("calendar")
KIND = Kind(
    blocks=_blocks,
    options=(fields.TITLE, fields.whole_number("days", 1, MAX_DAYS, 7), fields.MAX_ITEMS),
    accepts=_is_calendar,
    domains=("calendar",),
    suggests=picks.best(_is_calendar, 8),
    named_after="calendar",
)
