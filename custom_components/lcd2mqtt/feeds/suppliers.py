"""Fetches prices from integrations that offer them only as the response of an action.

Each function returns the prices of one sensor on one day, in that sensor's unit.
"""

import math
from collections.abc import Awaitable, Callable
from datetime import timedelta
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.entity_registry import RegistryEntry
from homeassistant.util import dt as dt_util

from ..compat import vol
from .price_lists import Slot, slots
from .track import number_of

type Supplier = Callable[[HomeAssistant, RegistryEntry, int], Awaitable[list[Slot]]]
"""Its last argument is the day: 0 for today and 1 for tomorrow."""


async def _ask(hass: HomeAssistant, sensor: RegistryEntry, action: str, **fields: Any) -> Any:
    return await hass.services.async_call(
        sensor.platform, action, fields, blocking=True, return_response=True
    )


def _one_day(sensor: RegistryEntry, days: int) -> dict[str, Any]:
    day = (dt_util.now().date() + timedelta(days)).isoformat()
    return {"config_entry": sensor.config_entry_id, "start": day, "end": day}


async def _nordpool(hass: HomeAssistant, sensor: RegistryEntry, days: int) -> list[Slot]:
    # Nord Pool's days follow Central European time, even in Finland.
    today = dt_util.now(await dt_util.async_get_time_zone("Europe/Oslo")).date()
    answer = await _ask(
        hass,
        sensor,
        "get_prices_for_date",
        config_entry=sensor.config_entry_id,
        areas=sensor.unique_id.split("-")[-2],  # `FI-current_price`, or `peak-FI-block_min`
        date=(today + timedelta(days)).isoformat(),
    )
    return [slot.times(0.001) for slot in slots(answer)]  # Its prices are per MWh.


async def _tibber(hass: HomeAssistant, sensor: RegistryEntry, days: int) -> list[Slot]:
    start = dt_util.start_of_local_day() + timedelta(days)
    end = start + timedelta(days=1)
    answer = await _ask(hass, sensor, "get_prices", start=start.isoformat(), end=end.isoformat())
    homes = answer["prices"]
    # The response has all homes, by name. A home's device is `Cabin` or `Tibber Pulse Cabin`.
    device = dr.async_get(hass).async_get(sensor.device_id or "")
    name = (device and device.name) or ""
    for own in (name, name.removeprefix("Tibber Pulse ")):
        if own in homes:
            return slots(homes[own])
    # Unnamed homes share one key in the response. The current price shows if it is our home.
    if days and not await _tibber(hass, sensor, 0):
        return []
    nameless, state = slots(homes.get(None)), hass.states.get(sensor.entity_id)
    value, now = number_of(state.state if state else None), dt_util.utcnow()
    present = next((slot.price for slot in nameless if slot.start <= now < slot.end), math.nan)
    return nameless if days or (value is not None and abs(value - present) < 1e-3) else []


async def _energyzero(hass: HomeAssistant, sensor: RegistryEntry, days: int) -> list[Slot]:
    fields = _one_day(sensor, days) | {"incl_vat": True}
    if "_gas_" in sensor.unique_id:
        return slots(await _ask(hass, sensor, "get_gas_prices", **fields))
    # Older releases have neither such sensors nor this option, and refuse these two fields.
    if "_all_in_" in sensor.unique_id:
        fields["price_type"] = "all_in"
    entry = hass.config_entries.async_get_entry(sensor.config_entry_id or "")
    if entry and entry.options.get("electricity_price_interval") == "quarter_hourly":
        fields["interval"] = "quarter"
    return slots(await _ask(hass, sensor, "get_energy_prices", **fields))


async def _easyenergy(hass: HomeAssistant, sensor: RegistryEntry, days: int) -> list[Slot]:
    day = _one_day(sensor, days)
    fields = day | {"incl_vat": True}
    if "_energy_return_" in sensor.unique_id:
        try:
            return slots(await _ask(hass, sensor, "get_energy_return_prices", **day))
        except vol.Invalid:  # Older releases require the field that newer ones refuse.
            return slots(await _ask(hass, sensor, "get_energy_return_prices", **fields))
    if "_gas_" in sensor.unique_id:
        return slots(await _ask(hass, sensor, "get_gas_prices", **fields), timedelta(days=1))
    return slots(await _ask(hass, sensor, "get_energy_usage_prices", **fields))


_SUPPLIERS: dict[str, tuple[str, Supplier]] = {
    "nordpool": ("get_prices_for_date", _nordpool),
    "tibber": ("get_prices", _tibber),
    "energyzero": ("get_energy_prices", _energyzero),
    "easyenergy": ("get_energy_usage_prices", _easyenergy),
}


def supplier_of(hass: HomeAssistant, sensor: RegistryEntry | None) -> Supplier | None:
    """Return the function that fetches a sensor's prices, if its integration has the action."""
    if sensor is None or sensor.platform not in _SUPPLIERS:
        return None
    # A custom integration can have the same name, as one for Nord Pool has.
    action, supplier = _SUPPLIERS[sensor.platform]
    return supplier if hass.services.has_service(sensor.platform, action) else None
