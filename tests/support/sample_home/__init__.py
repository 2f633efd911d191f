"""An integration that gives a throwaway Home Assistant sensors with a day of history.

Their names are long and their values messy, as in a real home.
"""

import math
import time
from datetime import UTC, datetime, timedelta
from importlib import import_module
from typing import Any

_STEP = 600
_DAY = 86_400
# An entity's name, class and unit, and its value from a wave of -1 to 1 that is high by day.
_SENSORS: dict[str, tuple[str, str, str, Any]] = {
    "living_room": (
        "Aqara Living room Temperature",
        "temperature",
        "°C",
        lambda w: round(20.3 + 1.7 * w, 1),
    ),
    "garden": ("Garden temperature", "temperature", "°C", lambda w: round(-6.3 + 5.5 * w, 1)),
    "bathroom": (
        "Bathroom humidity",
        "humidity",
        "%",
        lambda w: round(52.2 - 14 * w) + 0.2000007629395,
    ),
    "solar_power": ("Solar power", "power", "W", lambda w: round(max(0, w) ** 2 * 3480)),
    "solar_today": ("Solar yield today", "energy", "kWh", lambda w: 12.4),
}


def _wave(seconds_ago: float) -> float:
    turn = (seconds_ago / _DAY - 0.1) * 2 * math.pi
    return 0.9 * math.cos(turn) + 0.1 * math.cos(7 * turn)


async def async_setup(hass: Any, config: Any) -> bool:
    now = time.time()
    for ago in range(_DAY + _STEP, -1, -_STEP):
        for key, (name, kind, unit, value) in _SENSORS.items():
            attributes = {"friendly_name": name, "device_class": kind, "unit_of_measurement": unit}
            hass.states.async_set(
                f"sensor.{key}", value(_wave(ago)), attributes, True, timestamp=now - ago
            )
    hour = datetime.now(UTC).replace(minute=0, second=0, microsecond=0)
    prices = [
        {
            "start": (hour + timedelta(hours=n)).isoformat(),
            "value": round(0.27 + 0.08 * math.sin(n / 1.9 + 1) - n / 400, 3),
        }
        for n in range(30)
    ]
    price = {
        "friendly_name": "Electricity price",
        "unit_of_measurement": "€/kWh",
        "raw_today": prices,
    }
    hass.states.async_set("sensor.electricity_price", prices[0]["value"], price)
    for key, name, kind in (
        ("back_door", "Back door", "door"),
        ("bedroom", "Bedroom window upstairs", "window"),
    ):
        attributes = {"friendly_name": name, "device_class": kind}
        hass.states.async_set(f"binary_sensor.{key}", "on", attributes, timestamp=now - 1500)
    for key, name, level in (("remote", "Remote battery", 12), ("lock", "Door lock battery", 4)):
        battery = {"friendly_name": name, "device_class": "battery", "unit_of_measurement": "%"}
        hass.states.async_set(f"sensor.{key}_battery", level, battery)
    for name, place in (("Dad", "home"), ("Gran", "not_home")):
        hass.states.async_set(f"person.{name.lower()}", place, {"friendly_name": name})
    satellite = import_module(
        "homeassistant.components.timer_list.in_memory"
    ).InMemoryTimerListEntity()
    satellite.entity_id = "timer_list.kitchen"
    await hass.data["timer_list"].async_add_entities([satellite])
    return True
