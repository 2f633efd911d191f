"""The icon that Home Assistant shows for an entity, or the nearest that a display has."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import entity_registry as er

from .states import as_number, is_active

# Fallback icons for device classes and domains, for when a display lacks the real icon.
_KINDS = {
    "thermometer": "temperature temperature_delta climate water_heater heat cold",
    "water": "humidity absolute_humidity moisture humidifier valve water volume volume_flow_rate",
    "umbrella": "precipitation precipitation_intensity",
    "flash": "power energy current voltage apparent_power reactive_power energy_storage monetary",
    "power-plug": "plug outlet",
    "power": "switch input_boolean remote",
    "battery": "battery battery_charging",
    "gauge": "pressure atmospheric_pressure speed number input_number counter",
    "weather-windy": "wind_speed wind_direction",
    "weather-sunny": "illuminance irradiance sun weather",
    "leaf": "aqi carbon_dioxide pm1 pm10 pm25 volatile_organic_compounds air_quality lawn_mower",
    "fire": "gas smoke",
    "alert": "problem safety tamper carbon_monoxide siren",
    "walk": "motion occupancy presence moving",
    "account": "person device_tracker zone",
    "door": "door opening gate",
    "garage": "garage garage_door",
    "window-closed": "window cover blind shade shutter curtain awning",
    "wifi": "connectivity data_rate",
    "signal": "signal_strength",
    "clock": "timestamp uptime duration time datetime input_datetime timer schedule",
    "calendar": "date calendar",
    "check": "todo update",
    "lightbulb": "light scene",
    "music": "media_player speaker receiver",
    "television": "tv camera image",
    "shield": "alarm_control_panel",
    "lock": "lock",
    "bell": "event doorbell notify",
    "play": "script automation button input_button running",
    "fan": "fan vacuum",
}
_BY_KIND = {kind: icon for icon, kinds in _KINDS.items() for kind in kinds.split()}
_WHILE_ACTIVE = {"door": "door-open", "window-closed": "window-open"}
# These match only exactly: `square-wave` is not a square.
_SHAPES = ("circle", "rhombus", "square", "triangle")
_FALLBACK = "information"
_MDI = re.compile("mdi:[a-z0-9-]{1,64}")


def _from_rule(rule: Mapping[str, Any], value: str) -> Iterator[str]:
    if icon := rule.get("state", {}).get(value):
        yield icon
    if (number := as_number(value)) is not None:
        reached = [step for step in rule.get("range", ()) if float(step) <= number]
        if reached:
            yield rule["range"][max(reached, key=float)]
    yield rule.get("default", "")


def _frontend_icons(
    hass: HomeAssistant, rules: Mapping[str, Any], state: State, value: str
) -> Iterator[str]:
    entry = er.async_get(hass).async_get(state.entity_id)
    yield (entry and entry.icon) or state.attributes.get("icon") or ""
    if entry and entry.translation_key:
        own = rules["entity"].get(entry.platform, {}).get(state.domain, {})
        yield from _from_rule(own.get(entry.translation_key, {}), value)
    kinds = rules["entity_component"].get(state.domain, {})
    yield from _from_rule(
        kinds.get(str(state.attributes.get("device_class"))) or kinds.get("_", {}), value
    )


def icons_of(
    hass: HomeAssistant,
    rules: Mapping[str, Any],
    drawable: Collection[str],
    entity_id: str,
    value: str | None,
) -> tuple[str | None, str]:
    """Return an entity's Material Design icon, and the nearest icon that is in `drawable`.

    The icons are for the state `value`, or for the current state if that is None.
    """
    state = hass.states.get(entity_id) or State(entity_id, "unknown")
    value = state.state if value is None else value
    if state.domain == "weather" and value in drawable:
        return None, value
    shown = list(map(str, _frontend_icons(hass, rules, state, value)))
    return next(filter(_MDI.fullmatch, shown), None), _nearest(shown, drawable, state, value)


def _nearest(shown: Iterable[str], drawable: Collection[str], state: State, value: str) -> str:
    for icon in shown:
        name = icon.removeprefix("mdi:")
        # `battery-charging-40` is a kind of `battery-charging`.
        while name and name not in drawable:
            name = name.rpartition("-")[0]
        if name and (name not in _SHAPES or icon.endswith(name)):
            return name
    kinds = (str(state.attributes.get("device_class")), state.domain)
    name = next((_BY_KIND[kind] for kind in kinds if kind in _BY_KIND), _FALLBACK)
    if name in _WHILE_ACTIVE and is_active(State(state.entity_id, value)):
        return _WHILE_ACTIVE[name]
    return name
