"""Languages and time zones for clocks. They do not depend on the system's installed locales."""

import json
import re
import zoneinfo
from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import datetime
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

import voluptuous as vol

from lcd2mqtt.common.validation import quote, string

_TABLE = Path(__file__).with_name("names.jsonl")
_LANGUAGE = re.compile(r"([a-z]{2,3}(?:-[a-z0-9]{2,8}){0,3})(?:\.[\w-]{1,12})?", re.I | re.A)
_ALIASES = {"no": "nb", "zh": "zh-hans", "zh-tw": "zh-hant", "zh-hk": "zh-hant"}
_DIRECTIVE = re.compile(r"%([-_0^]?)(.)")
_DAY = re.compile(r"%[-_0^]?[de]")


class Locale(NamedTuple):
    """A language and a time zone. None means the bridge's setting, or else the system's."""

    language: str | None = None
    time_zone: str | None = None

    def over(self, other: "Locale") -> "Locale":
        """Return this locale, using the other one's values where this has None."""
        return Locale(self.language or other.language, self.time_zone or other.time_zone)

    def local(self, moment: datetime) -> datetime:
        """Convert a moment to this locale's time zone."""
        return moment.astimezone(zoneinfo.ZoneInfo(self.time_zone)) if self.time_zone else moment


def language(value: object) -> str:
    """Validate a language tag such as `de`, `pt-BR` or `de_DE.UTF-8`."""
    if (found := _LANGUAGE.fullmatch(string(value).strip().replace("_", "-"))) is None:
        raise vol.Invalid(f"expected a language's code, such as de or pt-BR, not {quote(value)}")
    return found[1]


def time_zone(value: object) -> str:
    """Validate a time zone's name, in any case. Only a known name is ever used to open a file."""
    name = _zones().get(string(value).strip().replace(" ", "_").casefold())
    if name is None:
        raise vol.Invalid(f"{quote(value)} is not a time zone; expected one such as Europe/Berlin")
    return name


@cache
def _zones() -> Mapping[str, str]:
    from importlib.resources import files

    # `zoneinfo.available_timezones` would open each of the system's six hundred files.
    names = files("tzdata").joinpath("zones").read_text("ascii").split()
    for folder in zoneinfo.TZPATH:  # the system's may be newer
        with suppress(OSError):
            index = Path(folder, "tzdata.zi").read_text("ascii", "replace")
            names += re.findall(r"^Z (\S+)", index, re.M)
    return {name.casefold(): name for name in names}


@lru_cache(maxsize=16)
def _names(tag: str) -> Mapping[str, Sequence[str]]:
    """Return the day and month names of a language. `pt-br` falls back to `pt`, then to `en`."""
    tag = _ALIASES.get(tag, tag)
    with _TABLE.open(encoding="utf-8") as lines:
        for line in lines:
            if line.startswith(f'["{tag}"'):
                row: Mapping[str, Sequence[str]] = json.loads(line)[1]
                return row
    return _names(tag.rpartition("-")[0] or "en")


def date_formats(tag: str | None) -> Sequence[str]:
    """Return how a language writes a date without its year, the longest way first."""
    return _names((tag or "en-GB").lower())["dates"]


def strftime(form: str, moment: datetime, tag: str | None) -> str:
    """Format a moment in a language. With no language, use the system's."""
    names = _names(tag.lower()) if tag else None

    def written(directive: re.Match[str]) -> str:
        flag, letter = directive.groups()
        if names is None:
            return moment.strftime(directive[0])
        match letter:
            case "a" | "A":
                text = names[letter][moment.weekday()]
            # In Polish and many other languages, a month has another form after a day.
            case "b" | "h" | "B":
                key = letter.replace("h", "b") + ("" if _DAY.search(form) else " alone")
                text = names[key][moment.month - 1]
            case "p":
                text = names["p"][moment.hour >= 12]
            case "x" | "X" | "c":
                date, time = str(names["x"]), "%H:%M:%S"
                text = strftime(
                    {"x": date, "X": time}.get(letter, f"%a {date} {time}"), moment, tag
                )
            case _:
                return moment.strftime(directive[0])
        return text.upper() if flag == "^" else text

    return _DIRECTIVE.sub(written, form)
