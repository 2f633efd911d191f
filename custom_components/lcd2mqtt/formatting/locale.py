"""Formats numbers, times and dates in Home Assistant's language and time zone.

Most methods return a list of "forms": ways to write the value, best first and then shorter ones.
`first_that_fits` chooses one for a width.
"""

import json
import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping
from datetime import date, datetime, timedelta
from os.path import commonprefix
from pathlib import Path
from typing import Any

from homeassistant.core_config import Config
from homeassistant.util import dt as dt_util

_TWELVE_HOURS = ("US", "CA", "AU", "NZ", "PH", "IN")
_CJK = re.compile("[\u3000-\ud7af]")
_HALF_A_YEAR = 183  # days, within which a date needs no year

type Measure = Callable[[str], int]


def load_locales() -> dict[str, dict[str, Any]]:
    """Read `locales.json`. This blocks, so call it in the executor."""
    text = Path(__file__).with_name("locales.json").read_text(encoding="utf-8")
    locales: dict[str, dict[str, Any]] = json.loads(text)
    return locales


def first_that_fits(forms: Iterable[str], width: int | None, measure: Measure = len) -> str:
    """Return the first form that fits, or else the last."""
    form = ""
    for form in forms:
        if width is None or measure(form) <= width:
            break
    return form


def cut(text: str, width: int | None, measure: Measure = len) -> str:
    """Shorten text to a width. Cut after a word if enough is left, and never inside a number."""
    if width is None or measure(text) <= width:
        return text
    width = bisect_right(range(1, len(text) + 1), width, key=lambda end: measure(text[:end]))
    words = text[: width + 1].rpartition(" ")[0].rstrip(" -–:,;(")
    if len(words) >= min(4, width):
        return words
    numbers = (found.span() for found in re.finditer(r"[-+]?\d+(?:[.,:]\d+)*", text))
    end = next((start for start, stop in numbers if start < width < stop), width)
    return text[: max(end, 0)].rstrip(" -–:,;(")


def parse_time_or_date(value: Any) -> datetime | date | None:
    """Accept a datetime, a date or ISO text. A datetime is converted to local time."""
    if isinstance(value, str):
        try:
            value = date.fromisoformat(value) if len(value) <= 10 else datetime.fromisoformat(value)
        except ValueError:
            return None
    if isinstance(value, datetime):
        return dt_util.as_local(value) if 1 < value.year < 9999 else None
    return value if isinstance(value, date) else None


def as_datetime(value: Any) -> datetime:
    """Return a local time. A date is its midnight, and anything that is no time is now."""
    moment = parse_time_or_date(value) or dt_util.now()
    return moment if isinstance(moment, datetime) else dt_util.start_of_local_day(moment)


class Locale:
    """The formats of one language in one country."""

    def __init__(self, locales: Mapping[str, Mapping[str, Any]], config: Config) -> None:
        language = config.language
        self.english = language.startswith("en")
        self.twelve_hours = self.english and config.country in _TWELVE_HOURS
        if language == "en" and config.country not in (None, "US"):
            language = "en-GB"
        self._table = locales.get(language) or locales.get(language[:2]) or locales["en"]

    def number(self, value: float, digits: int) -> str:
        """Format a number. There is no thousands separator, because it would take a column."""
        return f"{value:z.{digits}f}".replace(".", self._table["decimal"])

    def times(self, moment: datetime) -> list[str]:
        """Return the forms of a time of day."""
        if not self.twelve_hours:
            return [f"{moment:%H:%M}"]
        time, half = f"{moment.hour % 12 or 12}:{moment:%M}", "PM" if moment.hour >= 12 else "AM"
        return [f"{time} {half}", time + half[0].lower()]

    def weekday(self, day: date) -> str:
        """Return a day's short name."""
        return self._written("%a", day)

    def long_weekday(self, day: date) -> str:
        """Return a day's full name."""
        return self._written("%A", day)

    def hour(self, moment: datetime) -> str:
        """Return a full hour, as the heading of a narrow column."""
        if self.twelve_hours:
            return f"{moment.hour % 12 or 12}{'p' if moment.hour >= 12 else 'a'}"
        return f"{moment.hour}h"

    def weekdays(self, day: date) -> list[str]:
        """Return the forms of a weekday's short name, down to one letter."""
        name = self.weekday(day)
        own = self._bare_weekday(day)
        return [name, *(own[:end] for end in range(len(own), 0, -1))]

    def dates(self, day: date) -> list[str]:
        """Return the forms of a date. The year is added if it is over half a year away."""
        if abs(day.toordinal() - dt_util.now().toordinal()) > _HALF_A_YEAR:
            full = self._table["x"].replace("%y", "%Y")
            return [self._written(form, day) for form in (full, full.replace("%Y", "%y"))]
        forms = [self._written(self._table[key], day) for key in ("day and month", "in figures")]
        # Chinese, Japanese and Korean letters are wider than one column, so use digits.
        return forms[1:] if _CJK.search(forms[0]) else forms

    def long_dates(self, day: date) -> list[str]:
        """Return the forms of a date with its weekday."""
        first, *_ = dates = self.dates(day)
        short = [f"{self.weekday(day)} {each}" for each in dates]
        return [f"{self.long_weekday(day)} {first}", *short, *dates]

    def moments(self, moment: datetime | date) -> list[str]:
        """Return the forms of a moment as `appointments` does, but shorter for near ones.

        A time within the next 24 hours has no weekday, and today's date is written as a date.
        """
        now = dt_util.now()
        if not isinstance(moment, datetime):
            return self.dates(moment) if moment == now.date() else self.appointments(moment)
        if now < moment < now + timedelta(days=1):
            return self.times(moment)
        return self.appointments(moment)

    def appointments(self, moment: datetime | date) -> list[str]:
        """Return a time if it is today, a weekday within the next week, or else a date."""
        days = moment.toordinal() - dt_util.now().toordinal()
        if isinstance(moment, datetime) and days == 0:
            return self.times(moment)
        if not 0 <= days < 7:
            return self.dates(moment)
        times = self.times(moment) if isinstance(moment, datetime) else []
        names = dict.fromkeys((self.weekday(moment), self._bare_weekday(moment)))
        return [*(f"{name} {time}" for name in names for time in times), *names]

    def _bare_weekday(self, day: date) -> str:
        """Return a weekday without the prefix that all share, such as "day" in Hebrew."""
        shared = commonprefix(self._table["a"][:5])  # noqa: RUF071 (they are no paths)
        return self.weekday(day).removeprefix(shared)

    def _written(self, form: str, day: date) -> str:
        def piece(directive: re.Match[str]) -> str:
            if (letter := directive[2]) in "aAb":
                name: str = self._table[letter][day.month - 1 if letter == "b" else day.weekday()]
                return name
            digits = day.strftime(f"%{letter}")
            return digits.lstrip("0") if directive[1] else digits

        return re.sub(r"%(-?)(\w)", piece, form)
