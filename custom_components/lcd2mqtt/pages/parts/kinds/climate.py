"""Thermostats with their targets, and thermometers."""

from homeassistant.core import HomeAssistant, State

from ....formatting.states import as_number
from ....formatting.values import natural_digits
from .. import picks
from ..context import Block, Context, Item, Part, words
from ..kind import Kind

_SUGGESTED = 4
_ICONS = {"heating": "mdi:fire", "cooling": "mdi:snowflake"}


def _is_sensor(state: State) -> bool:
    return picks.device_class(state) in ("temperature", "humidity")


def _target(context: Context, state: State) -> str:
    """Return the temperature or the range that a thermostat aims for. One that is off has none."""
    keys = ("temperature", "target_temp_low", "target_temp_high")
    one, low, high = (as_number(state.attributes.get(key)) for key in keys)
    is_range = low is not None and high is not None and (one is None or state.state == "heat_cool")
    numbers = [] if state.state == "off" else [low, high] if is_range else [one]
    return "-".join(context.locale.number(n, natural_digits(n)) for n in numbers if n is not None)


def _thermostat(context: Context, item: Item, *, alone: bool) -> list[Block]:
    state, unit = item.state, context.hass.config.units.temperature_unit
    if item.number is None:
        return [context.reading(item)]
    digits = item.options.get("decimals", natural_digits(round(item.number, 1)))
    now, target = context.locale.number(item.number, digits), _target(context, state)
    action = str(state.attributes.get("hvac_action") or "")
    word = context.values.word
    doing = words(word(state, action, "hvac_action") if action else word(state, state.state))
    icon = _ICONS.get(action) or context.icon(state)
    if alone:
        aim = {"value": f"→{target}", "unit": unit} if target else {}
        return [
            context.heading(item, value=now, unit=unit, icon=icon, size="large"),
            {"label": doing, "size": "small", **aim},
        ]
    keys: Block = {"value": f"{now}→{target}"} if target else {"value": now, "detail": doing}
    return [context.heading(item, unit=unit, icon=icon, **keys)]


def _blocks(context: Context, _part: Part, items: list[Item]) -> list[Block]:
    rows: list[Block] = []
    for item in items:
        if item.state.domain == "climate":
            rows += _thermostat(context, item, alone=len(items) == 1)
        else:
            rows.append(context.reading(item))
    return rows if len(items) == 1 else context.listed(rows)


async def _suggest(hass: HomeAssistant) -> list[State]:
    """Prefer thermostats that are on. Some appliances are climate entities with no thermometer."""
    found = picks.suitable(hass, picks.in_domains("climate"))
    found = [s for s in found if s.attributes.get("current_temperature") is not None]
    running = [state for state in found if state.state != "off"]
    return (running or picks.suitable(hass, _is_sensor) or found)[:_SUGGESTED]


KIND = Kind(
    blocks=_blocks,
    accepts=lambda state: state.domain == "climate" or _is_sensor(state),
    domains=("climate", "sensor"),
    suggests=_suggest,
    named_after="climate",
)
