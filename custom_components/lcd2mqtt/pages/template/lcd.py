"""`lcd` in a page's template: the display, and entities as they should read on it."""

from collections.abc import Collection, Iterator, Mapping
from datetime import datetime, timedelta
from typing import Any, Protocol

from homeassistant.core import HomeAssistant, State, valid_entity_id
from homeassistant.util import dt as dt_util

from ...client.protocol import Ability, DisplayInfo
from ...const import MISSING
from ...feeds import Feed, Feeds
from ...feeds.history import MOST_HOURS, MOST_POINTS, History
from ...feeds.lists import FORECAST_FEATURES, MOST_DAYS, Events, Forecast, TimerList, Todos
from ...feeds.prices import Prices, by_hour
from ...feeds.series import Series
from ...formatting import names
from ...formatting.icons import icons_of
from ...formatting.locale import Wording, fitting, moment_of
from ...formatting.states import as_number
from ...formatting.values import Values, natural_digits, one_row
from ..reads import Reads
from . import timers
from .marks import Own, countdown
from .ruler import Ruler

_MOST_FEEDS = 64


class _Surroundings(Protocol):
    feeds: Feeds
    wording: Wording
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
    return {**item, "summary": Own(one_row(item.get("summary") or "")), **more}


def _instant(value: Any) -> datetime:
    moment = moment_of(value) or dt_util.now()
    return moment if isinstance(moment, datetime) else dt_util.start_of_local_day(moment)


class Lcd:
    """It lasts for one render. Templates reach only the names without an underscore."""

    def __init__(
        self,
        hass: HomeAssistant,
        display: DisplayInfo,
        surroundings: _Surroundings,
        peers: Collection[str],
        reads: Reads,
    ) -> None:
        self.columns, self.rows = display.columns, display.rows
        self.graphic = display.width is not None
        self.time_format = "%-I:%M" if surroundings.wording.twelve_hours else "%H:%M"
        self._hass = hass
        self._icons = display.icons
        self._surroundings = surroundings
        self._wording = surroundings.wording
        self._has_mdi = self.graphic and Ability.MDI in display.abilities
        self._ruler = Ruler(display)
        self._values = Values(hass, self._wording, self._ruler.width, reads.time, countdown)
        self._peers = peers
        self._reads = reads
        self._names: dict[bool, dict[str, str]] = {}

    def name(self, entity: Any, by_device: bool = False) -> str:
        """Give the shortest name that tells an entity from the page's others."""
        entity_id = _id(entity)
        self._state(entity_id)
        self._reads.named[entity_id] = None
        if by_device not in self._names:
            known = [p for p in self._peers if p == entity_id or self._hass.states.get(p)]
            self._names[by_device] = names.distinct(self._hass, known, by_device=by_device)
        found = self._names[by_device].get(entity_id)
        return Own(found or names.distinct(self._hass, [entity_id], by_device=by_device)[entity_id])

    def value(self, entity: Any, width: int | None = None) -> str:
        """Give an entity's state, as a dashboard words it."""
        return Own(self._values.of(self._state(entity), width))

    def state(self, entity: Any) -> str:
        """Give only the word for an entity's state."""
        state = self._state(entity)
        if state is None or state.state in ("unknown", "unavailable"):
            return MISSING
        return Own(one_row(self._values.word(state, state.state)))

    def attribute(self, entity: Any, name: str, width: int | None = None) -> str:
        """Give an attribute, worded like a state."""
        return Own(self._values.attribute(self._state(entity), name, width))

    def icon(self, entity: Any, state: str | None = None) -> str:
        """Give what `<icon>` takes, for an icon that this display can draw."""
        self._state(entity)
        rules, value = self._surroundings.icons, str(state) if state else None
        real, own = icons_of(self._hass, rules, self._icons, _id(entity), value)
        return f"{real} {own}" if real and self._has_mdi else own

    def width(self, text: Any) -> int:
        """Give the columns that text takes."""
        return self._ruler.width(str(text))

    def height(self, *texts: Any) -> int:
        """Give the rows that the tallest of these texts takes."""
        return self._ruler.height(str(texts))

    def number(self, value: Any, digits: int | None = None, like: Any = None) -> str:
        """Write a number with the language's decimal sign, and as the entity `like` is rounded."""
        if (number := as_number(value)) is None:
            return MISSING
        if digits is None and like is not None and (state := self._state(like)):
            digits = self._values.precision(state)
            if digits is None:
                digits = natural_digits(round(number, 2) or number)
        return self._wording.number(
            number, natural_digits(number) if digits is None else min(digits, 9)
        )

    def when(self, time: Any, width: int | None = None) -> str:
        """Write a time today as a time, one this week with its weekday, and another as a date."""
        moment = moment_of(time)
        forms = self._wording.appointments(moment) if moment else [MISSING]
        return fitting(forms, width, self._ruler.width)

    def day(self, time: Any, width: int | None = None) -> str:
        """Give a date's short weekday."""
        forms = self._wording.weekdays(moment) if (moment := moment_of(time)) else [MISSING]
        return fitting(forms, width, self._ruler.width)

    def today(self, width: int | None = None) -> str:
        """Write today's date, as fully as fits."""
        forms = self._wording.long_dates(dt_util.now())
        return fitting(forms, width or self.columns, self._ruler.width)

    def history(self, entity: Any, hours: float = 24, points: int | None = None) -> Series:
        """Give time-weighted means, oldest first."""
        count = _within("points", self.columns if points is None else points, MOST_POINTS)
        feed = self._feed(History, _id(entity), _within("hours", hours, MOST_HOURS))
        return feed.means(max(int(count), 1))

    def prices(self, entity: Any, hours: int = 24) -> Series:
        """Give the coming prices by the hour, from this one on."""
        self._reads.time()
        known = self._feed(Prices, _id(entity)).slots(self._state)
        return by_hour(known, int(_within("hours", hours, 48)))

    def forecast(self, entity: Any, type: str = "daily") -> list[dict[str, Any]]:  # noqa: A002
        """Give a weather entity's forecast, without what is past."""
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
        return [item for item in items if _instant(item.get("datetime")) >= since]

    def events(self, entity: Any, days: float = 7) -> list[dict[str, Any]]:
        """Give the events of one calendar or several that are not over, soonest first."""
        self._reads.time()
        now = dt_util.now()
        end = now + timedelta(days=_within("days", days, MOST_DAYS))
        events = [
            _with_text(event, all_day=len(event["start"]) <= 10)
            for entity_id in _ids(entity)
            for event in self._feed(Events, entity_id, days).data
            if _instant(event["end"]) > now and _instant(event["start"]) < end
        ]
        return sorted(events, key=lambda event: _instant(event["start"]))

    def todos(self, entity: Any) -> list[dict[str, Any]]:
        """Give the open items of one list or several."""
        return [_with_text(item) for each in _ids(entity) for item in self._feed(Todos, each).data]

    def timers(self, entity: Any = None) -> list[dict[str, Any]]:
        """Give the running timers, soonest first, and then the paused ones."""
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
        feed = self._surroundings.feeds.get(kind, entity_id, *arguments)
        if feed not in self._reads.feeds and len(self._reads.feeds) >= _MOST_FEEDS:
            raise ValueError(f"a page can draw on at most {_MOST_FEEDS} histories and lists")
        self._reads.feeds.add(feed)
        return feed


NAMES = (
    *("columns", "rows", "graphic", "time_format"),
    *(name for name in vars(Lcd) if not name.startswith("_")),
)
"""All that a template can write after `lcd.`."""
