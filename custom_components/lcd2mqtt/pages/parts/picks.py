"""Suggests entities for a ready-made page, the most likely first."""

import math
import re
from collections.abc import Callable, Iterable

from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import entity_registry as er

from ...const import DOMAIN
from ...feeds.price_lists import slots
from ...feeds.suppliers import supplier_of
from ...formatting.states import as_number

type Predicate = Callable[[State], bool]

OPENINGS = ["door", "garage", "garage_door", "gate", "opening", "window"]
_SOLAR = re.compile(r"solar|photovolt|(?<![a-z])pv|inverter|wechselrichter|onduleur|zonne|fotovolt")
_PRICE_UNIT = re.compile(r"/[kM]Wh$")
# What people most want to see, by device class or domain.
_FAVOURITES = (
    "temperature", "humidity", "weather", "power", "carbon_dioxide", "climate", "battery", "door",
    "lock", "energy", "input_number", "person", "sensor", "binary_sensor",
)  # fmt: skip


def kind(state: State) -> str:
    """Return an entity's device class."""
    return str(state.attributes.get("device_class"))


def in_domains(*domains: str) -> Predicate:
    """Return a predicate that matches entities in these domains."""
    return lambda state: state.domain in domains


def is_quantity(state: State) -> bool:
    """Return whether an entity's state is a quantity."""
    declared = "unit_of_measurement" in state.attributes or "state_class" in state.attributes
    return declared or as_number(state.state) is not None


def has_scale(state: State) -> bool:
    """Return whether an entity's minimum and maximum are known."""
    return state.attributes.get("unit_of_measurement") == "%" or "max" in state.attributes


def is_opening(state: State) -> bool:
    """Return whether this is a door, a window or another opening."""
    return state.domain in ("binary_sensor", "cover") and kind(state) in OPENINGS


def is_climate(state: State) -> bool:
    """Return whether this is a thermostat, thermometer or hygrometer."""
    return state.domain == "climate" or kind(state) in ("temperature", "humidity")


def is_solar(state: State) -> bool:
    """Return whether this is the power or energy of solar panels, judging by its name."""
    named = _SOLAR.search(f"{state.entity_id} {state.name}".lower())
    return bool(named) and kind(state) in ("power", "energy")


def is_price(state: State) -> bool:
    """Return whether this is a price of electricity."""
    unit = str(state.attributes.get("unit_of_measurement"))
    return state.domain == "sensor" and bool(_PRICE_UNIT.search(unit))


def suitable(hass: HomeAssistant, test: Predicate) -> list[State]:
    """Return the matching entities, best first, without hidden, diagnostic or config ones."""
    registry = er.async_get(hass)

    def rank(state: State) -> tuple[object, ...]:
        entry = registry.async_get(state.entity_id)
        liked = (at for at, name in enumerate(_FAVOURITES) if name in (kind(state), state.domain))
        coming = test is is_price and (
            (entry and supplier_of(hass, entry) and "current" in entry.unique_id)
            or any(slots(state.attributes))
        )
        missing = state.state in ("unknown", "unavailable")
        return missing, not coming, next(liked, len(_FAVOURITES)), state.entity_id

    def is_shown(state: State) -> bool:
        entry = registry.async_get(state.entity_id)
        return not (entry and (entry.hidden or entry.entity_category or entry.platform == DOMAIN))

    return sorted((s for s in hass.states.async_all() if test(s) and is_shown(s)), key=rank)


def is_favourite(state: State) -> bool:
    """Return whether an entity is a good choice for a user's first page."""
    return state.state not in ("unknown", "unavailable") and state.domain in _FAVOURITES


def varied(states: Iterable[State]) -> list[State]:
    """Put one of each kind first, then a second of each, and so on."""
    seen: dict[tuple[str, str], int] = {}

    def turn(state: State) -> int:
        key = state.domain, kind(state)
        seen[key] = seen.get(key, 0) + 1
        return seen[key]

    return sorted(states, key=turn)


def scale(state: State | None) -> tuple[float, float]:
    """Return a bar's minimum and maximum: the entity's own, or round numbers around its value."""
    attributes = state.attributes if state else {}
    low, high = (as_number(attributes.get(end)) for end in ("min", "max"))
    if low is not None and high is not None and low < high:
        return low, high
    unit, value = attributes.get("unit_of_measurement"), as_number(state and state.state) or 0
    usual = {
        "%": (0, 100),
        "°C": (-10, 40),
        "°F": (10, 110),
        "ppm": (400, 2000),
        "hPa": (950, 1050),
    }
    if (ends := usual.get(str(unit))) and ends[0] <= value <= ends[1]:
        return ends
    size = max(abs(value) * 1.5, 1000 if unit == "W" else 1)
    power = 10 ** math.floor(math.log10(size))
    top = next(step * power for step in (1, 2, 5, 10) if step * power >= size)
    return -top if value < 0 else 0, top
