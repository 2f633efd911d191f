"""The power of solar panels as a chart, and other values such as today's yield below it."""

import re
from typing import Any

from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import entity_registry as er

from ....formatting.states import as_number
from .. import picks
from ..context import Block, Context, Item, Part
from ..kind import Kind
from .chart import chart

_HOURS = 12
_SOLAR = re.compile(r"solar|photovolt|(?<![a-z])pv|inverter|wechselrichter|onduleur|zonne|fotovolt")
_TODAY = re.compile(r"today|daily|_day|heute|tages|vandaag|jour|hoy|oggi")
_SERIAL_NUMBER = re.compile(r"\d{5}")


def _is_power(state: State) -> bool:
    return picks.device_class(state) == "power" or picks.unit_of(state) in ("W", "kW")


def _blocks(context: Context, _part: Part, items: list[Item]) -> list[Block]:
    first = next((item for item in items if _is_power(item.state)), None)
    rows = context.listed([context.reading(item) for item in items if item is not first])
    if first is None:
        return rows
    day = context.history(first, _HOURS)
    return [chart(context, first, day, style="bars", icon="mdi:solar-power"), *rows]


async def _from_dashboard(hass: HomeAssistant) -> list[str]:
    """Return the sensors that the energy dashboard has for solar panels."""
    if "energy" not in hass.config.components:
        return []
    from homeassistant.components.energy.data import async_get_manager

    settings: Any = (await async_get_manager(hass)).data or {}
    sources = [each for each in settings.get("energy_sources", ()) if each["type"] == "solar"]
    return [
        each[key] for key in ("stat_rate", "stat_energy_from") for each in sources if each.get(key)
    ]


async def _suggest(hass: HomeAssistant) -> list[State]:
    """Take the totals of the whole home, and not those of one panel's inverter."""
    listed = list(filter(None, map(hass.states.get, await _from_dashboard(hass))))
    if any(map(_is_power, listed)):
        return listed
    registry = er.async_get(hass)

    def device(state: State) -> str | None:
        return entry.device_id if (entry := registry.async_get(state.entity_id)) else None

    devices = set(filter(None, map(device, listed)))

    def is_solar(state: State) -> bool:
        return device(state) in devices or bool(
            _SOLAR.search(f"{state.entity_id} {state.name}".lower())
        )

    def rank(state: State) -> tuple[object, ...]:
        size = (as_number(state.state) or 0) * (1000 if picks.unit_of(state)[:1] == "k" else 1)
        return (
            device(state) not in devices,
            not _TODAY.search(state.entity_id),
            bool(_SERIAL_NUMBER.search(state.entity_id)),
            -size,
        )

    found = sorted(picks.suitable(hass, is_solar), key=rank)
    energy = [state for state in found if picks.device_class(state) == "energy"]
    return [*list(filter(_is_power, found))[:1], *(listed or energy[:1])]


KIND = Kind(blocks=_blocks, accepts=picks.is_quantity, suggests=_suggest, word="solar")
