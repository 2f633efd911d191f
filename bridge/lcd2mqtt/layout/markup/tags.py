"""The tags that take a value. Each reader gives None for a value that it cannot use."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime

from lcd2mqtt.layout.glyphs.cells import Glyph, SlotPriority
from lcd2mqtt.layout.glyphs.icons import find_icon
from lcd2mqtt.locales import strftime

WIDEST = 80  # characters; twice the widest display
_LONGEST_FORMAT = 64
OWN_GLYPH_SYMBOL = "▒"

_NUMBER = r"[-+]?(?:\d++(?:[.,]\d*+)?|[.,]\d++)(?:e[-+]?\d++)?"
# A unit may follow, as in `42 %`, `21.5°C` or `3 m2`. `12:30` and `1,234.5` are not numbers.
_QUANTITY = re.compile(rf"({_NUMBER})\s*+(?:[^\d\s.,:=+-][^=]*+)?", re.IGNORECASE | re.ASCII)
_OPTION = re.compile(r"(?:^|(?<=\s))(min|max|width)\s*+=", re.IGNORECASE | re.ASCII)
_SEPARATOR = re.compile(r"[\s,;\[\]()'\"]+")
_STRONGER_SEPARATOR = re.compile(r"(?:[\s;\[\]()'\"]|(?<!\d),|,(?!\d))+")
_DECIMAL_COMMA = re.compile(r"[-+−]?\d++,\d++[^\d,]*+")
_GLYPH_ROW = re.compile(r"0b[01]{5,8}|(?:0x)?[0-9a-f]{1,2}")
_DIRECTIVE = re.compile(r"%([-_0^]?[aAbBcCdDeFgGhHIjklmMpPrRSTuUVwWxXyYzZ]|%)?")
_WITH_SECONDS = frozenset("crSTX")
_TIMESTAMP = re.compile(r"\d{9,11}(\.\d*)?", re.ASCII)


@dataclass(frozen=True, slots=True)
class Fill:
    """An elastic gap, filled with a repeating pattern."""

    pattern: str


@dataclass(frozen=True, slots=True)
class Bar:
    """A bar filled from 0 to 1, `width` characters wide or else elastic."""

    level: float
    width: int | None


@dataclass(frozen=True, slots=True)
class Spark:
    """A chart, oldest value first; None is a gap. Without bounds it spans the values shown."""

    values: tuple[float | None, ...]
    low: float | None
    high: float | None
    width: int | None

    def levels(self, count: int) -> list[float | None]:
        """Return the newest values, from 0 to 1."""
        shown = self.values[-count:]
        known = [value for value in shown if value is not None]
        low = min(known, default=0) if self.low is None else self.low
        high = max(known, default=0) if self.high is None else self.high
        if low >= high:  # a flat line, or all values beyond the one bound given
            flat = 0.0 if self.low is not None else 1.0 if self.high is not None else 0.5
            return [None if value is None else flat for value in shown]
        return [None if value is None else _level(value, low, high) for value in shown]


@dataclass(frozen=True, slots=True)
class Clock:
    """The time of day, in a `strftime` format."""

    format: str

    def text(self, now: datetime, language: str | None) -> str:
        """Return what it shows."""
        return strftime(self.format, now, language)

    def changes_in(self, now: datetime) -> float | None:
        """Return seconds to the next tick. A date ticks each minute, in case the clock is set."""
        directives = {found[-1] for found in _DIRECTIVE.findall(self.format)}
        left = 1 - now.microsecond / 1e6
        return left if directives & _WITH_SECONDS else left + 59 - now.second


@dataclass(frozen=True, slots=True)
class Countdown:
    """The time left until a moment, which is local if it names no zone."""

    until: datetime

    def text(self, now: datetime, language: str | None) -> str:
        """Return what it shows: rounded up, so that zero appears when the time has come."""
        minutes, seconds = divmod(max(0, math.ceil(self.seconds_left(now))), 60)
        hours, minutes = divmod(minutes, 60)
        days, hours = divmod(hours, 24)
        if days:
            return f"{days}d {hours:02}:{minutes:02}:{seconds:02}"
        return f"{hours}:{minutes:02}:{seconds:02}" if hours else f"{minutes:02}:{seconds:02}"

    def changes_in(self, now: datetime) -> float | None:
        """Return seconds to the next tick, or None once it has run out."""
        left = self.seconds_left(now)
        return (left % 1 or 1.0) if left > 0 else None

    def seconds_left(self, now: datetime) -> float:
        """Return the seconds until the moment, which are negative after it."""
        until = self.until if self.until.tzinfo else self.until.replace(tzinfo=now.tzinfo)
        # Convert to UTC first. Python ignores a DST change when it subtracts two times in the same
        # zone.
        return (until - now.astimezone(UTC)).total_seconds()


def _level(value: float, low: float, high: float) -> float:
    # Halved, since the span between two finite numbers can be infinite.
    span = high / 2 - low / 2
    return min(1.0, max(0.0, (value / 2 - low / 2) / span)) if span else 0.0


def _number(text: str) -> float | None:
    found = _QUANTITY.fullmatch(text.strip().strip("'\"").replace("−", "-"))
    if found and math.isfinite(value := float(found[1].replace(",", "."))):
        return value
    return None


def _with_options(argument: str) -> tuple[str, float | None, float | None, int | None] | None:
    """Split off `min`, `max` and `width`."""
    value, *rest = _OPTION.split(argument)
    options = {key.lower(): _number(text) for key, text in zip(rest[::2], rest[1::2], strict=True)}
    width = options.get("width")
    if None in options.values() or (width is not None and not 1 <= width <= WIDEST):
        return None
    return value, options.get("min"), options.get("max"), None if width is None else int(width)


def _bar(argument: str) -> Bar | None:
    if not (read := _with_options(argument)):
        return None
    text, low, high, width = read
    value, low, high = _number(text), low or 0.0, 100.0 if high is None else high
    return None if value is None or low == high else Bar(_level(value, low, high), width)


def _items(text: str) -> list[str]:
    """Split a chart's values. If something else separates them, a comma may be a decimal sign."""
    items = [item for item in _STRONGER_SEPARATOR.split(text) if item]
    decimals = sum(bool(_DECIMAL_COMMA.fullmatch(item)) for item in items)
    alike = decimals == sum("," in item for item in items) and "." not in text
    # `3,5, 4` is three values with a missing space.
    outvoted = ", " in text and "'" not in text and '"' not in text and 2 * decimals <= len(items)
    if len(items) > 1 and alike and not outvoted:
        return items
    return [item for item in _SEPARATOR.split(text) if item]


def _spark(argument: str) -> Spark | None:
    if not (read := _with_options(argument)):
        return None
    text, low, high, width = read
    values = tuple(_number(item) for item in _items(text))
    if all(value is None for value in values):
        return None
    if low is not None and high is not None and low >= high:
        return None
    return Spark(values, low, high, width)


def _glyph(argument: str) -> Glyph | None:
    items = [item for item in _SEPARATOR.split(argument.lower()) if item]
    if len(items) not in (7, 8) or not all(map(_GLYPH_ROW.fullmatch, items)):
        return None
    rows = bytes(int(item, 2 if len(item) > 4 else 16) for item in items).ljust(8, b"\0")
    return Glyph(rows, OWN_GLYPH_SYMBOL, "#", SlotPriority.MEANING) if max(rows) < 32 else None


def read_clock(argument: str) -> Clock | None:
    """Read a `strftime` format."""
    # Only known directives reach the C library, which would obey `%999999999Y`.
    usable = len(argument) <= _LONGEST_FORMAT and all(_DIRECTIVE.findall(argument))
    return Clock(argument or "%H:%M") if usable else None


def read_countdown(argument: str) -> Countdown | None:
    """Read a time in ISO 8601, or a Unix timestamp."""
    if _TIMESTAMP.fullmatch(argument):
        return Countdown(datetime.fromtimestamp(float(argument), UTC))
    try:
        return Countdown(datetime.fromisoformat(argument.upper()))
    except ValueError:
        return None


READERS: dict[str, Callable[[str], Glyph | Fill | Bar | Spark | Clock | Countdown | None]] = {
    "fill": lambda argument: Fill(argument or " "),
    "bar": _bar,
    "spark": _spark,
    "icon": find_icon,
    "glyph": _glyph,
    "clock": read_clock,
    "countdown": read_countdown,
}
