"""The `lcd` object in templates: the display's size, and entities formatted for it."""

from collections.abc import Collection, Iterator, Mapping
from datetime import datetime, timedelta
from typing import Any, Protocol

from homeassistant.core import HomeAssistant, State, valid_entity_id
from homeassistant.util import dt as dt_util

from ...client.protocol import Ability, DisplayInfo
from ...const import MISSING
from ...feeds import Feed, Feeds
from ...feeds.history import MAX_HOURS, MAX_POINTS, History
from ...feeds.lists import FORECAST_FEATURES, MAX_DAYS, Events, Forecast, TimerList, Todos
from ...feeds.prices import Prices, by_hour
from ...feeds.series import Series
from ...formatting import names
from ...formatting.icons import icons_of
from ...formatting.locale import Locale, first_that_fits, parse_time_or_date
from ...formatting.states import as_number
from ...formatting.values import Values, natural_digits, one_row
from ..reads import Reads
from . import timers
from .marks import Verbatim, countdown
from .ruler import Ruler

_MAX_FEEDS = 64


class _HomeContext(Protocol):
    feeds: Feeds
    locale: Locale
    icons: dict[str, dict[str, Any]]


def _id(entity: Any) -> str:
    entity_id = entity.entity_id if isinstance(entity, State) else str(entity).strip().lower()
    if not valid_entity_id(entity_id):
        raise ValueError(f"'{entity_id[:60]}' is not an entity's id")
    return entity_id


def _ids(entities: Any) -> list[str]:
    return [_id(each) for each in (entities if isinstance(entities, list | tuple) else [entities])]


def _within(name: str, value: Any, most: int) -> float:
    if (number := as_number(value)) is None or not 0 < number <= most:
        raise ValueError(f"{name} must be above 0, and at most {most}")
    return number


def _with_text(item: Mapping[str, Any], **more: Any) -> dict[str, Any]:
    return {**item, "summary": Verbatim(one_row(item.get("summary") or "")), **more}


def _as_datetime(value: Any) -> datetime:
    moment = parse_time_or_date(value) or dt_util.now()
    return moment if isinstance(moment, datetime) else dt_util.start_of_local_day(moment)


class Lcd:
    """The `lcd` of one render. Templates can use only the names without an underscore."""

    def __init__(
        self,
        hass: HomeAssistant,
        display: DisplayInfo,
        home: _HomeContext,
        page_entities: Collection[str],
        reads: Reads,
    ) -> None:
        self.columns, self.rows = display.columns, display.rows
        self.graphic = display.width is not None
        self.time_format = "%-I:%M" if home.locale.twelve_hours else "%H:%M"
        self._hass = hass
        self._icons = display.icons
        self._home = home
        self._locale = home.locale
        self._has_mdi = self.graphic and Ability.MDI in display.abilities
        self._ruler = Ruler(display)
        self._values = Values(hass, self._locale, self._ruler.width, reads.time, countdown)
        self._page_entities = page_entities
        self._reads = reads
        self._names: dict[bool, dict[str, str]] = {}

    def name(self, entity: Any, by_device: bool = False) -> str:
        """Return the shortest name that is different from the page's other entities' names."""
        entity_id = _id(entity)
        self._state(entity_id)
        self._reads.named[entity_id] = None
        if by_device not in self._names:
            known = [p for p in self._page_entities if p == entity_id or self._hass.states.get(p)]
            self._names[by_device] = names.distinct(self._hass, known, by_device=by_device)
        found = self._names[by_device].get(entity_id)
        return Verbatim(
            found or names.distinct(self._hass, [entity_id], by_device=by_device)[entity_id]
        )

    def value(self, entity: Any, width: int | None = None) -> str:
        """Return an entity's state, formatted as on a dashboard."""
        return Verbatim(self._values.of(self._state(entity), width))

    def state(self, entity: Any) -> str:
        """Return an entity's translated state, without a unit or attributes."""
        state = self._state(entity)
        if state is None or state.state in ("unknown", "unavailable"):
            return MISSING
        return Verbatim(one_row(self._values.word(state, state.state)))

    def attribute(self, entity: Any, name: str, width: int | None = None) -> str:
        """Return an attribute, formatted like a state."""
        return Verbatim(self._values.attribute(self._state(entity), name, width))

    def icon(self, entity: Any, state: str | None = None) -> str:
        """Return the argument of an `<icon>` tag for an entity."""
        self._state(entity)
        rules, value = self._home.icons, str(state) if state else None
        real, own = icons_of(self._hass, rules, self._icons, _id(entity), value)
        return f"{real} {own}" if real and self._has_mdi else own

    def width(self, text: Any) -> int:
        """Return the columns that text takes."""
        return self._ruler.width(str(text))

    def height(self, *texts: Any) -> int:
        """Return the rows that the tallest of these texts takes."""
        return self._ruler.height(str(texts))

    def number(self, value: Any, digits: int | None = None, like: Any = None) -> str:
        """Format a number for the language. With `like`, round it as that entity is rounded."""
        if (number := as_number(value)) is None:
            return MISSING
        if digits is None and like is not None and (state := self._state(like)):
            digits = self._values.precision(state)
            if digits is None:
                digits = natural_digits(round(number, 2) or number)
        return self._locale.number(
            number, natural_digits(number) if digits is None else min(digits, 9)
        )

    def when(self, time: Any, width: int | None = None) -> str:
        """Format a moment: a time today, a weekday and time this week, or else a date."""
        moment = parse_time_or_date(time)
        forms = self._locale.appointments(moment) if moment else [MISSING]
        return first_that_fits(forms, width, self._ruler.width)

    def day(self, time: Any, width: int | None = None) -> str:
        """Return a date's short weekday."""
        forms = self._locale.weekdays(moment) if (moment := parse_time_or_date(time)) else [MISSING]
        return first_that_fits(forms, width, self._ruler.width)

    def today(self, width: int | None = None) -> str:
        """Format today's date, in the longest form that fits."""
        forms = self._locale.long_dates(dt_util.now())
        return first_that_fits(forms, width or self.columns, self._ruler.width)

    def history(self, entity: Any, hours: float = 24, points: int | None = None) -> Series:
        """Return time-weighted means, oldest first."""
        count = _within("points", self.columns if points is None else points, MAX_POINTS)
        feed = self._feed(History, _id(entity), _within("hours", hours, MAX_HOURS))
        return feed.means(max(int(count), 1))

    def prices(self, entity: Any, hours: int = 24) -> Series:
        """Return the upcoming prices for each hour, starting with the current hour."""
        self._reads.time()
        known = self._feed(Prices, _id(entity)).slots(self._state)
        return by_hour(known, int(_within("hours", hours, 48)))

    def forecast(self, entity: Any, type: str = "daily") -> list[dict[str, Any]]:  # noqa: A002
        """Return a weather entity's forecast, without what is past."""
        if type not in FORECAST_FEATURES:
            raise ValueError(f"a forecast's type is one of {', '.join(FORECAST_FEATURES)}")
        now = dt_util.now()
        since = (
            dt_util.start_of_local_day()
            if type == "daily"
            else now - timedelta(hours=1 if type == "hourly" else 12)
        )
        if type != "daily":
            self._reads.time()
        items = self._feed(Forecast, _id(entity), type).items
        return [item for item in items if _as_datetime(item.get("datetime")) >= since]

    def events(self, entity: Any, days: float = 7) -> list[dict[str, Any]]:
        """Return the events of one calendar or several that are not over, soonest first."""
        self._reads.time()
        now = dt_util.now()
        end = now + timedelta(days=_within("days", days, MAX_DAYS))
        events = [
            _with_text(event, all_day=len(event["start"]) <= 10)
            for entity_id in _ids(entity)
            for event in self._feed(Events, entity_id, days).data
            if _as_datetime(event["end"]) > now and _as_datetime(event["start"]) < end
        ]
        return sorted(events, key=lambda event: _as_datetime(event["start"]))

    def todos(self, entity: Any) -> list[dict[str, Any]]:
        """Return the open items of one list or several."""
        return [_with_text(item) for each in _ids(entity) for item in self._feed(Todos, each).data]

    def timers(self, entity: Any = None) -> list[dict[str, Any]]:
        """Return the running timers, soonest first, and then the paused ones."""
        return sorted(self._timers(entity), key=lambda t: (t["status"] != "active", t["remaining"]))

    def _timers(self, entity: Any) -> Iterator[dict[str, Any]]:
        if entity is None:
            states = [s for d in ("timer", "timer_list") for s in self._reads.domain(self._hass, d)]
        else:
            states = list(filter(None, map(self._state, _ids(entity))))
        for state in states:
            if state.domain == "timer_list":
                yield from timers.of_list(state, self._feed(TimerList, state.entity_id).data)
            else:
                yield from timers.of_helper(state)

    def _state(self, entity: Any) -> State | None:
        return self._reads.state(self._hass, _id(entity))

    def _feed[F: Feed[Any]](self, kind: type[F], entity_id: str, *arguments: Any) -> F:
        feed = self._home.feeds.get(kind, entity_id, *arguments)
        if feed not in self._reads.feeds and len(self._reads.feeds) >= _MAX_FEEDS:
            raise ValueError(f"a page can use at most {_MAX_FEEDS} histories and lists")
        self._reads.feeds.add(feed)
        return feed


NAMES = (
    *("columns", "rows", "graphic", "time_format"),
    *(name for name in vars(Lcd) if not name.startswith("_")),
)
"""All that a template can write after `lcd.`."""
