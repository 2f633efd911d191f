"""Ready-made pages. Each is a Jinja file here, with placeholders such as `ENTITY`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from homeassistant.core import HomeAssistant, State
from homeassistant.helpers.translation import async_get_cached_translations

from ...feeds.lists import FORECAST_FEATURES
from ...formatting.names import distinct
from . import picks
from .picks import Predicate, in_domains

_PLACEHOLDERS = re.compile(
    r"\b(?:ENTITY|ENTITIES|OTHERS|CHOSEN|GAUGES|WATCHED|PLAYERS|FORECAST|WHEN)\b"
)
_LONGEST_LINE = 70


@dataclass(frozen=True, slots=True)
class Design:
    """A kind of ready-made page.

    `accepts` says which of the user's entities it can show. If the user chose none, `suggests` says
    which ones to pick.
    """

    title: str
    accepts: Predicate
    suggests: Predicate | None = None
    max_suggested: int = 1  # how many entities it picks by itself
    named_after: str | None = None  # an integration whose translated title names the page


def _anything(_state: State) -> bool:
    return True


DESIGNS = {
    "entities": Design("Home", _anything, picks.is_favourite, 8),
    "big_value": Design("", _anything, picks.is_quantity),
    "clock": Design("Clock", _anything, max_suggested=0),
    "weather": Design("Weather", in_domains("weather"), named_after="weather"),
    "timers": Design("Timers", in_domains("timer", "timer_list"), named_after="timer"),
    "calendar": Design("Calendar", in_domains("calendar"), max_suggested=8, named_after="calendar"),
    "todo": Design("To do", in_domains("todo"), named_after="todo"),
    "whats_open": Design(
        "Open", in_domains("binary_sensor", "cover", "lock", "valve"), picks.is_opening
    ),
    "climate": Design(
        "Climate",
        lambda s: s.domain == "climate" or picks.is_quantity(s),
        picks.is_climate,
        4,
        "climate",
    ),
    "gauge": Design("", picks.is_quantity),
    "chart": Design("", picks.is_quantity),
    "solar": Design("Solar", picks.is_quantity, picks.is_solar, 3),
    "prices": Design("Prices", picks.is_quantity, picks.is_price),
    "now_playing": Design("Now playing", in_domains("media_player")),
}


@dataclass(frozen=True, slots=True)
class NewPage:
    """The name and template that the editor starts with."""

    name: str
    template: str


def _listed(items: Sequence[object]) -> str:
    one_line = repr(list(items))
    rows = "".join(f"  {item!r},\n" for item in items)
    return one_line if len(one_line) <= _LONGEST_LINE else f"[\n{rows}]"


def _picked(hass: HomeAssistant, key: str) -> list[State]:
    design = DESIGNS[key]
    found = picks.suitable(hass, design.suggests or design.accepts)
    if key == "gauge":
        found.sort(key=lambda state: not picks.has_scale(state))
    elif key == "climate":
        found = [state for state in found if state.domain == "climate"] or found
    elif key in ("entities", "solar"):
        found = picks.varied(found)
    return found[: design.max_suggested]


def _placeholders(states: list[State], *, chosen: bool, key: str) -> dict[str, str]:
    ids = [state.entity_id for state in states]
    features = states[0].attributes.get("supported_features", 0) if states else 0
    forecast = next((name for name, bit in FORECAST_FEATURES.items() if features & bit), "daily")
    watched = f"""expand(states.binary_sensor, states.cover)
   | selectattr('attributes.device_class', 'in', {picks.OPENINGS!r})"""
    scales = [
        (s.entity_id, *(int(n) if n == int(n) else n for n in picks.scale(s))) for s in states
    ]
    first_screenful = f"[:lcd.rows // lcd.height(lcd.name({ids[0]!r}))]" if ids else ""
    return {
        "ENTITY": repr(ids[0]) if ids else "",
        # Entities that we picked ourselves are limited to one screen.
        "ENTITIES": _listed(ids) + (first_screenful if key == "entities" and not chosen else ""),
        "OTHERS": _listed(ids[1:]),
        "CHOSEN": _listed(ids) if chosen else "",
        "GAUGES": _listed(scales),
        "WATCHED": f"expand({_listed(ids)})" if chosen else watched,
        "PLAYERS": _listed(ids) if chosen else "states.media_player",
        "FORECAST": forecast,
        "WHEN": "(as_local(as_datetime(d.datetime)).hour ~ 'h')[:letters]"
        if forecast == "hourly"
        else "lcd.day(d.datetime, letters)",
    }


def _name(hass: HomeAssistant, design: Design, states: list[State], *, chosen: bool) -> str:
    if domain := design.named_after:
        titles = async_get_cached_translations(hass, hass.config.language, "title", domain)
        return titles.get(f"component.{domain}.title", design.title)
    if not design.title or (design is DESIGNS["entities"] and chosen and len(states) == 1):
        entity_id = states[0].entity_id
        return distinct(hass, [entity_id], by_device=False)[entity_id]
    return design.title


def _read(key: str) -> str:
    return Path(__file__).with_name(f"{key}.jinja").read_text(encoding="utf-8").removesuffix("\n")


async def async_start(hass: HomeAssistant, key: str, entity_ids: Sequence[str]) -> NewPage | None:
    """Make a page from a design, or return None if there is no entity that it can show."""
    design, chosen = DESIGNS[key], bool(entity_ids)
    given = [hass.states.get(each) or State(each, "unknown") for each in entity_ids]
    # An entity that has no state yet may turn out to be a quantity.
    states = [
        s
        for s in given
        if design.accepts(s) or (design.accepts is picks.is_quantity and not s.attributes)
    ]
    states = states if chosen else _picked(hass, key)
    if not states and key == "entities":
        return await async_start(hass, "clock", ())
    if not states and key != "clock":
        return None
    if key == "solar":
        states.sort(key=lambda state: picks.kind(state) != "power")
    placeholders = _placeholders(states, chosen=chosen, key=key)
    source = await hass.async_add_executor_job(_read, key)
    template = _PLACEHOLDERS.sub(lambda found: placeholders[found[0]], source)
    return NewPage(_name(hass, design, states, chosen=chosen), template)
