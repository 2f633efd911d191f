"""Formats an entity's state or attribute as a dashboard does."""

import html
import re
from collections.abc import Callable, Mapping
from datetime import date, datetime, timedelta
from typing import Any

from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.translation import async_get_cached_translations
from homeassistant.util import dt as dt_util

from ..const import MISSING
from .locale import Locale, Measure, cut, first_that_fits, parse_time_or_date
from .states import as_number
from .words import word

_NUMERIC_DOMAINS = ("number", "input_number", "counter")
_TEXT_DOMAINS = ("text", "input_text", "select", "input_select")
_DATE_DOMAINS = ("date", "input_datetime")
_FLOAT_NOISE = re.compile(r"-?\d+\.\d{6,}|-?[\d.]+e[-+]\d+")
_CURRENCIES = {"EUR": "€", "USD": "$", "GBP": "£", "JPY": "¥"}
SECONDS = {"d": 86400, "h": 3600, "min": 60, "s": 1, "ms": 0.001}
_ENTITY = re.compile(r"&(?:#\d+|#x[\da-f]+|\w+);", re.IGNORECASE)
_HIDDEN = "****"


def one_row(text: object) -> str:
    """Put text on one row, and decode HTML entities such as `&amp;`."""
    return " ".join(_ENTITY.sub(lambda found: html.unescape(found[0]), str(text)).split())


def clock_duration(left: timedelta) -> str:
    """Format a duration like a countdown, such as `1:05:00` or `04:30`."""
    minutes, seconds = divmod(round(left.total_seconds()), 60)
    hours, minutes = divmod(minutes, 60)
    return f"{hours}:{minutes:02}:{seconds:02}" if hours else f"{minutes:02}:{seconds:02}"


def duration(value: float, unit: str) -> list[str]:
    """Return the forms of a duration in its two largest units, such as `1 h 30 min`."""
    seconds = value * SECONDS[unit]
    if not (1 if SECONDS[unit] > 1 else 60) <= seconds < 1e12:
        return []
    # A value in hours, such as operating hours, is never converted to days.
    pairs = [("d", "h"), ("h", "min"), ("min", "s")][unit == "h" :]
    for large, small in pairs:
        share = round(SECONDS[large] / SECONDS[small])
        whole, part = divmod(round(seconds / SECONDS[small]), share)
        if seconds >= SECONDS[large] - 0.5:
            break
    pieces = [f"{n} {name}" for n, name in ((whole, large), (part, small)) if n]
    forms = [" ".join(pieces), " ".join(piece.replace(" ", "") for piece in pieces)]
    if whole and part:
        forms += [f"{whole}h{part:02}"] if large == "h" else []
        forms.append(f"{whole + (2 * part >= share)}{large}")
    return forms


def natural_digits(value: float, written: str = "") -> int:
    """Return the decimals for a number that has no display precision."""
    if re.fullmatch(r"-?\d+(\.\d{1,2})?", written):
        return len(written.partition(".")[2])
    most = 2 if abs(value) >= 1 or not value else min(6, 2 - int(f"{value:e}".partition("e")[2]))
    return len(f"{value:.{most}f}".rstrip("0").partition(".")[2])


def _is_missing(state: State) -> bool:
    absent = ("None", "nan", "NaN") if state.domain == "sensor" else ()
    return state.state in (STATE_UNKNOWN, STATE_UNAVAILABLE, *absent)


class Values:
    """Formats states and attributes.

    A method with a `width` returns the best form that fits in that many columns. A number is never
    cut, even if it does not fit.
    """

    def __init__(
        self,
        hass: HomeAssistant,
        locale: Locale,
        measure: Measure = len,
        follow_clock: Callable[[], None] = lambda: None,
        countdown: Callable[[datetime], str] | None = None,
    ) -> None:
        self._countdown = countdown  # writes a running timer; without it, the state's word is used
        self._follow_clock = follow_clock  # called when a value's text depends on the time
        self._hass = hass
        self._locale = locale
        self._measure = measure

    def of(self, state: State | None, width: int | None) -> str:
        """Format a state."""
        if state is None:
            return MISSING
        unit = state.attributes.get("unit_of_measurement") or ""
        if _is_missing(state):
            return first_that_fits([f"{MISSING} {unit}".rstrip(), MISSING], width, self._measure)
        if state.domain == "timer" and (left := self._timer(state)):
            return left
        if forms := self._number(state) or self._moment(state) or self._with_numbers(state):
            return first_that_fits(forms, width, self._measure)
        return cut(self._text(state), width, self._measure) or MISSING

    def forms_and_unit(
        self, state: State, attribute: str | None = None, digits: int | None = None
    ) -> tuple[list[str], str]:
        """Return the forms of a state or attribute, and its unit apart. No forms means no value."""
        if attribute:
            value = as_number(given := state.attributes.get(attribute))
            if value is None or (isinstance(given, str) and digits is None):
                text = self.attribute(state, attribute, None)
                return [] if text == MISSING else [text], ""
            digits = natural_digits(round(value, 1) or value) if digits is None else digits
            return [self._locale.number(value, digits)], self._unit_of(state, attribute)
        unit = one_row(state.attributes.get("unit_of_measurement") or "")
        if _is_missing(state):
            return [], unit
        value = as_number(state.state)
        is_text = state.domain in _TEXT_DOMAINS
        if value is None or is_text or (digits is None and not self._is_measured(state)):
            forms = self._moment(state, named_days=True) or self._with_numbers(state)
            left = self._timer(state) if state.domain == "timer" else None
            return forms or [left or self._text(state)], ""
        if digits is None and (lengths := self._duration(state, value, unit)):
            return lengths, ""
        digits = self.digits(state, value) if digits is None else digits
        if state.attributes.get("device_class") == "monetary":
            unit = _CURRENCIES.get(unit, unit)
        if unit in ("$", "£") and self._locale.english:
            return self.quantity(value, unit, digits)[:1], ""
        return [self._locale.number(value, digits)], unit

    def day_names(self, day: date) -> list[str]:
        """Return the forms of a day: "Tomorrow", a weekday in the coming week, or else a date."""
        days = day.toordinal() - dt_util.now().toordinal()
        if not 0 <= days < 7:
            return self._locale.dates(day)
        near = word(self._hass, ("today", "tomorrow")[days]) if days < 2 else ""
        return [near or self._locale.long_weekday(day), self._locale.weekday(day)]

    def quantity(self, value: float, unit: str, digits: int) -> list[str]:
        """Return the forms of a number with its unit, best first and then shorter ones."""
        number = self._locale.number
        if unit in ("$", "£") and self._locale.english:
            signed = [
                ("-" if value < 0 else "") + unit + number(abs(value), n) for n in (digits, 0)
            ]
            return [*signed, number(value, 0)]
        gap = "" if unit in ("", "°") else " "
        # Below 1, drop the unit before dropping decimals.
        fewer = range(digits, -1, -1) if abs(value) >= 1 else [digits]
        forms = [number(value, digits) + gap + unit]
        for each in fewer:
            forms += [
                number(value, each) + short
                for short in (unit, unit[:1])
                if "°" in short or short == unit
            ]
        return [*forms, *(number(value, each) for each in range(digits, -1, -1))]

    def precision(self, state: State) -> int | None:
        """Return the decimals that are set for an entity, if any are."""
        entry = er.async_get(self._hass).async_get(state.entity_id)
        options: Mapping[str, Any] = entry.options.get("sensor", {}) if entry else {}
        for key in ("display_precision", "suggested_display_precision"):
            if isinstance(digits := options.get(key), int):
                return digits
        return 2 if state.attributes.get("device_class") == "monetary" else None

    def digits(self, state: State, value: float) -> int:
        """Return the decimals with which an entity's own value is shown."""
        if (digits := self.precision(state)) is not None:
            return digits
        step = as_number(state.attributes.get("step"))
        if step is not None and step.is_integer() and value.is_integer():
            return 0
        return natural_digits(value, state.state)

    def word(self, state: State, value: str, attribute: str | None = None) -> str:
        """Translate a state, or an attribute's value."""
        entry = er.async_get(self._hass).async_get(state.entity_id)
        tail = f"state_attributes.{attribute}.state.{value}" if attribute else f"state.{value}"
        places = [
            (state.domain, "entity_component", kind)
            for kind in (state.attributes.get("device_class"), "_")
        ]
        if entry and entry.translation_key:
            places.insert(0, (entry.platform, "entity", f"{state.domain}.{entry.translation_key}"))
        for integration, category, key in places:
            words = async_get_cached_translations(
                self._hass, self._hass.config.language, category, integration
            )
            if found := words.get(f"component.{integration}.{category}.{key}.{tail}"):
                return found
        return value

    def attribute(self, state: State | None, name: str, width: int | None) -> str:
        """Format an attribute."""
        value = state.attributes.get(name) if state else None
        if state is None or value in (None, ""):
            return MISSING
        if isinstance(value, int | float) and not isinstance(value, bool):
            if as_number(value) is None:
                return MISSING
            forms = self.quantity(
                value, self._unit_of(state, name), natural_digits(round(value, 1) or value)
            )
            return first_that_fits(forms, width, self._measure)
        if (
            moment := parse_time_or_date(value)
            if not isinstance(value, str) or "T" in value
            else None
        ):
            return first_that_fits(self._moments(moment), width, self._measure)
        text = ", ".join(map(str, value)) if isinstance(value, list) else str(value)
        return cut(one_row(self.word(state, text, name)), width, self._measure)

    def _unit_of(self, state: State, name: str) -> str:
        if "humidity" in name or "position" in name or name in ("percentage", "battery_level"):
            return "%"
        if "temp" in name or name == "dew_point":
            return str(
                state.attributes.get("temperature_unit") or self._hass.config.units.temperature_unit
            )
        return str(state.attributes.get(f"{name.replace('_gust', '')}_unit") or "")

    def _timer(self, state: State) -> str | None:
        until = parse_time_or_date(state.attributes.get("finishes_at"))
        if state.state == "active" and isinstance(until, datetime):
            return self._countdown(until) if self._countdown else None
        left = dt_util.parse_duration(str(state.attributes.get("remaining")))
        return clock_duration(left) if state.state == "paused" and left is not None else None

    def _is_measured(self, state: State) -> bool:
        """Return whether a number is a quantity. A code or a version must not be rounded."""
        attributes = state.attributes
        return state.domain not in _TEXT_DOMAINS and bool(
            attributes.get("unit_of_measurement")
            or "state_class" in attributes
            or state.domain in _NUMERIC_DOMAINS
            or _FLOAT_NOISE.fullmatch(state.state)
        )

    def _duration(self, state: State, value: float, unit: str) -> list[str]:
        kind = state.attributes.get("device_class")
        timed = kind == "duration" or (kind is None and state.domain == "sensor")
        return duration(value, unit) if timed and unit in SECONDS else []

    def _number(self, state: State) -> list[str]:
        if (value := as_number(state.state)) is None or not self._is_measured(state):
            return []
        unit = one_row(state.attributes.get("unit_of_measurement") or "")
        if state.attributes.get("device_class") == "monetary":
            unit = _CURRENCIES.get(unit, unit)
        lengths = self._duration(state, value, unit)
        return lengths or self.quantity(value, unit, self.digits(state, value))

    def _moment(self, state: State, *, named_days: bool = False) -> list[str]:
        text = state.state
        if state.domain in _TEXT_DOMAINS:
            return []
        if state.domain in ("time", "input_datetime") and (clock := dt_util.parse_time(text)):
            return self._locale.times(datetime.combine(dt_util.now(), clock))
        dated = state.domain in _DATE_DOMAINS or state.attributes.get("device_class") == "date"
        if (dated or re.match(r"\d{4}-\d\d-\d\d[T ]\d", text)) and (
            moment := parse_time_or_date(text)
        ):
            if named_days and not isinstance(moment, datetime):
                return self.day_names(moment)
            return self._moments(moment)
        return []

    def _moments(self, moment: datetime | date) -> list[str]:
        if isinstance(moment, datetime) and (moment.date() - dt_util.now().date()).days == 1:
            self._follow_clock()  # The weekday is dropped once the time is less than a day away.
        return self._locale.moments(moment)

    def _with_numbers(self, state: State) -> list[str]:
        """Return the forms of a state together with its temperature or humidity."""

        def numbers(name: str, unit: str | None = None) -> list[str]:
            if (value := as_number(state.attributes.get(name))) is None:
                return []
            unit = self._unit_of(state, name) if unit is None else unit
            return self.quantity(value, unit, natural_digits(round(value, 1)))

        forms: list[str] = []
        if state.domain == "weather":
            forms = numbers("temperature")
        elif state.domain in ("climate", "water_heater", "humidifier"):
            name = "humidity" if state.domain == "humidifier" else "temperature"
            wanted = numbers(name) if state.state != "off" else []
            if not wanted and state.state != "off" and (low := numbers("target_temp_low", "")):
                wanted = [f"{low[0]}-{high}" for high in numbers("target_temp_high")]
            forms = numbers(f"current_{name}") or wanted
            if wanted and (now := numbers(f"current_{name}", "")):
                forms = [*(f"{now[0]}→{each}" for each in wanted[:2]), *forms]
        if not forms:
            return []
        mode = self.word(state, state.state)
        return [*(f"{mode} {form}" for form in forms[:2]), *forms]

    def _text(self, state: State) -> str:
        attributes: dict[str, Any] = state.attributes
        if state.domain in _TEXT_DOMAINS and attributes.get("mode") == "password":
            return _HIDDEN
        if state.domain == "media_player" and state.state in ("playing", "paused", "buffering"):
            return one_row(attributes.get("media_title") or self.word(state, state.state))
        if state.domain == "calendar" and state.state == "on" and attributes.get("message"):
            return one_row(attributes["message"])
        text = one_row(self.word(state, state.state))
        position = as_number(attributes.get("current_position"))
        if state.domain in ("cover", "valve") and position and position < 100:
            return f"{text} {position:.0f}%"
        return f"{text} {one_row(attributes.get('unit_of_measurement') or '')}".strip()
