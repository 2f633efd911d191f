"""Suggests entities for a new part, the most likely first."""

from collections.abc import Awaitable, Callable

from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import entity_registry as er

from ...const import DOMAIN
from ...formatting.states import as_number

type Predicate = Callable[[State], bool]

# What people most want to see, by device class or domain.
FAVOURITES = (
    "temperature", "humidity", "weather", "power", "carbon_dioxide", "climate", "battery", "door",
    "lock", "energy", "input_number", "person", "sensor", "binary_sensor",
)  # fmt: skip
# These have no state that is worth a row.
_ACTIONS = frozenset(
    ("ai_task", "automation", "button", "camera", "conversation", "image", "input_button", "notify",
     "scene", "script", "stt", "tts", "wake_word")
)  # fmt: skip


def device_class(state: State) -> str:
    """Return an entity's device class."""
    return str(state.attributes.get("device_class"))


def unit_of(state: State) -> str:
    """Return an entity's unit, or nothing."""
    return str(state.attributes.get("unit_of_measurement") or "")


def in_domains(*domains: str) -> Predicate:
    """Return a predicate that matches entities in these domains."""
    return lambda state: state.domain in domains


def has_value(state: State) -> bool:
    """Return whether an entity's state is worth showing, unlike a button's."""
    return state.domain not in _ACTIONS


def is_available(state: State) -> bool:
    """Return whether an entity has a state now."""
    return state.state not in (STATE_UNKNOWN, STATE_UNAVAILABLE)


def is_quantity(state: State) -> bool:
    """Return whether an entity's state is a quantity. A sensor with no state yet may be one."""
    declared = "unit_of_measurement" in state.attributes or "state_class" in state.attributes
    unknown = state.domain == "sensor" and not state.attributes and not is_available(state)
    return declared or unknown or as_number(state.state) is not None


def suitable(hass: HomeAssistant, test: Predicate) -> list[State]:
    """Return the matching entities, best first, without hidden, diagnostic or config ones."""
    registry = er.async_get(hass)

    def rank(state: State) -> tuple[object, ...]:
        kinds = device_class(state), state.domain
        liked = (at for at, name in enumerate(FAVOURITES) if name in kinds)
        is_setting = state.domain == "number"  # such as a wanted temperature
        return not is_available(state), is_setting, next(liked, len(FAVOURITES)), state.entity_id

    def is_shown(state: State) -> bool:
        entry = registry.async_get(state.entity_id)
        return not (entry and (entry.hidden or entry.entity_category or entry.platform == DOMAIN))

    return sorted((s for s in hass.states.async_all() if test(s) and is_shown(s)), key=rank)


def best(test: Predicate, count: int = 1) -> Callable[[HomeAssistant], Awaitable[list[State]]]:
    """Return a function that suggests the best matching entities."""

    async def suggest(hass: HomeAssistant) -> list[State]:
        return suitable(hass, test)[:count]

    return suggest
