"""Each item of a menu, through its domain's real actions: none fails, and each step counts."""

from functools import reduce
from itertools import combinations
from operator import or_

import pytest
from homeassistant.components.alarm_control_panel import AlarmControlPanelEntityFeature as Alarms
from homeassistant.components.climate import ClimateEntityFeature as Climates
from homeassistant.components.climate import HVACMode
from homeassistant.components.cover import CoverEntityFeature as Covers
from homeassistant.components.fan import FanEntityFeature as Fans
from homeassistant.components.light import LightEntityFeature as Lights
from homeassistant.components.lock import LockEntityFeature as Locks
from homeassistant.components.media_player import MediaPlayerEntityFeature as Players
from homeassistant.components.valve import ValveEntityFeature as Valves
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from homeassistant.util.unit_system import METRIC_SYSTEM, US_CUSTOMARY_SYSTEM

from custom_components.lcd2mqtt.home_context import async_setup_home_context
from custom_components.lcd2mqtt.menu import entries_of
from tests.integration.devices import (
    Alarm,
    Cover,
    Fan,
    Light,
    Lock,
    Number,
    Player,
    Thermostat,
    Valve,
)

HEAT_COOL = {"hvac_mode": HVACMode.HEAT_COOL, "target_temperature": None}
# A player has 22 flags. These are the ones that an action of a menu needs.
PLAYER_FLAGS = [
    Players[name]
    for name in (
        *("PLAY", "PAUSE", "STOP", "NEXT_TRACK", "PREVIOUS_TRACK", "TURN_ON", "TURN_OFF"),
        *("VOLUME_SET", "VOLUME_STEP", "VOLUME_MUTE", "SELECT_SOURCE"),
    )
]


class Keys:
    """Works one device's menu, as a person at a display would."""

    def __init__(self, hass, device):
        self.hass, self.device = hass, device

    @property
    def items(self):
        """By the last part of their ids. The row itself is the item if there is only one."""
        [row] = entries_of(self.hass, {self.device.entity_id: True})
        return {each.id.partition("/")[2]: each for each in row.walk() if each.actions}

    def item(self, key):
        return (items := self.items).get(key) or items[""]

    async def choose(self, item, value):
        action, data = item.call(value, "key")
        data = data | {"entity_id": self.device.entity_id}
        await self.hass.services.async_call(self.device.domain, action, data, blocking=True)

    async def walk(self, key):
        """Choose each value in turn, and return what the menu shows after each."""
        item, shown = self.item(key), []
        for value in values(item):
            await self.choose(item, value)
            shown.append(self.item(key).fields["value"])
        assert shown == values(item)
        return shown


def values(item):
    """All that keys can choose. A bridge counts a number's steps from its `min`."""
    fields = item.fields
    if fields["type"] == "number":
        assert fields["value"] is not None
        low, high, step = fields["min"], fields["max"], fields["step"]
        steps = [round(low + n * step, 9) for n in range(int((high - low) / step) + 1)]
        return [*(each for each in steps if each < high), high]
    if fields["type"] == "choice":
        return [option["id"] for option in fields["options"]]
    return [not fields["value"]] if fields["type"] == "toggle" else [None]


@pytest.fixture
async def add(hass):
    hass.loop.set_debug(False)  # It is most of the time of many thousand calls.

    async def add(device):
        assert await async_setup_component(hass, device.domain, {})
        device.entity_id = f"{device.domain}.it"
        await hass.data[device.domain].async_add_entities([device])
        await async_setup_home_context(hass)
        return Keys(hass, device)

    return add


@pytest.mark.parametrize(
    ("kind", "flags", "state"),
    [
        (Light, Lights, {}),
        (Light, Lights, {"is_on": False}),
        (Light, Lights, {"brightness": None}),
        (Fan, Fans, {}),
        (Fan, Fans, {"percentage": 0, "speed_count": 100}),
        (Fan, Fans, {"percentage": None, "preset_mode": "eco"}),
        (Cover, list(Covers)[:8], {}),
        (Cover, list(Covers)[:8], {"device_class": "gate", "current_cover_position": None}),
        (Valve, Valves, {}),
        (Thermostat, Climates, {}),
        (Thermostat, Climates, HEAT_COOL),
        (Player, PLAYER_FLAGS, {}),
        (Player, PLAYER_FLAGS, {"state": "off"}),
        (Player, PLAYER_FLAGS[5:], {"state": "on", "volume_level": None}),
        (Lock, Locks, {}),
        (Alarm, Alarms, {}),
        (Alarm, Alarms, {"alarm_state": "armed_away"}),
    ],
    ids=lambda value: getattr(value, "domain", ""),
)
async def test_nothing_fails_with_any_features(add, kind, flags, state):
    flags, calls = list(flags), 0
    none = type(flags[0])(0)
    keys = await add(device := kind(supported_features=none, **state))
    for some in (each for n in range(len(flags) + 1) for each in combinations(flags, n)):
        device.reset(supported_features=reduce(or_, some, none))
        device.async_write_ha_state()
        for item in keys.items.values():
            offered = values(item)
            for value in {offered[0], offered[-1]}:
                await keys.choose(item, value)
                calls += 1
    assert calls


@pytest.mark.parametrize(
    ("device", "key"),
    [
        (Light(), "brightness_pct"),
        (Cover(supported_features=Covers(255)), "position"),
        (Cover(supported_features=Covers(255)), "tilt_position"),
        (Valve(supported_features=Valves(15)), "position"),
        (Player(supported_features=Players.VOLUME_SET), "volume_level"),
        (Player(supported_features=Players.VOLUME_MUTE), "is_volume_muted"),
        (Player(supported_features=Players.SELECT_SOURCE), "source"),
        (Thermostat(supported_features=Climates.PRESET_MODE), "preset_mode"),
        (Thermostat(supported_features=Climates.FAN_MODE), "fan_mode"),
        (Thermostat(), "hvac_mode"),
    ],
    ids=lambda value: value if isinstance(value, str) else value.domain,
)
async def test_every_step_changes_the_value(add, device, key):
    assert await (await add(device)).walk(key)


async def test_one_click_is_one_speed_of_a_fan(add):
    keys = await add(fan := Fan(supported_features=Fans.SET_SPEED | Fans.TURN_OFF | Fans.TURN_ON))
    assert await keys.walk("percentage") == ["0", "33", "66", "100"]
    for speeds in (*range(1, 21), 100):
        fan.take(speed_count=speeds)
        assert len(await keys.walk("percentage")) == min(speeds, 20) + 1
    fan.take(speed_count=3, percentage=67)  # as some integrations round it
    assert keys.item("percentage").fields["value"] == "66"


@pytest.mark.parametrize(
    ("units", "given", "first", "last"),
    [
        (METRIC_SYSTEM, {"min_temp": 7.2, "max_temp": 32.2}, [7.5, 8], 32),
        (METRIC_SYSTEM, {"min_temp": 7, "target_temperature_step": 0.1}, [7, 7.1], 35),
        (METRIC_SYSTEM, {"precision": 1}, [7, 8], 35),
        (METRIC_SYSTEM, {"temperature_unit": "°F", "min_temp": 50, "max_temp": 86}, [10, 10.5], 30),
        (US_CUSTOMARY_SYSTEM, {"min_temp": 18, "max_temp": 31}, [65, 66], 87),
        (US_CUSTOMARY_SYSTEM, {"target_temperature_step": 0.5}, [45, 46], 95),
    ],
)
async def test_a_thermostat_steps_through_round_targets(hass, add, units, given, first, last):
    hass.config.units = units
    keys = await add(Thermostat(supported_features=Climates.TARGET_TEMPERATURE, **given))
    targets = await keys.walk("temperature")
    assert (targets[:2], targets[-1]) == (first, last)


async def test_a_thermostat_in_heat_cool_has_two_targets(hass, add):
    hass.config.units = US_CUSTOMARY_SYSTEM
    given = {"temperature_unit": "°F", "target_temperature_low": 68, "target_temperature_high": 75}
    keys = await add(thermostat := Thermostat(supported_features=Climates(3), **HEAT_COOL, **given))
    assert list(keys.items) == ["target_temp_low", "target_temp_high", "hvac_mode"]
    assert (await keys.walk("target_temp_low"))[-1] == thermostat.target_temperature_high == 75
    await keys.choose(keys.item("target_temp_low"), 68)
    assert (await keys.walk("target_temp_high"))[0] == thermostat.target_temperature_low == 68
    thermostat.take(target_temperature_low=None, target_temperature_high=None)
    assert keys.items[""].fields["type"] == "choice"


@pytest.mark.parametrize(
    ("low", "step", "value", "first"), [(7.2, 0.5, 21.5, [7.5, 8]), (1, 2, 21, [1, 3])]
)
async def test_a_number_keeps_to_the_steps_of_its_value(add, low, step, value, first):
    keys = await add(number := Number(native_min_value=low, native_step=step, native_value=value))
    assert (await keys.walk(""))[:2] == first
    number.take(native_value=None)
    assert keys.items == {}


@pytest.mark.parametrize(
    ("device", "labels"),
    [
        (Cover(supported_features=Covers(48)), ["Open", "Close"]),
        (Player(supported_features=Players.VOLUME_STEP), ["Volume +", "Volume -"]),
        (Player(supported_features=Players.TURN_OFF), ["Turn off"]),
        (Player(supported_features=Players.TURN_OFF, state="off"), []),
        (Player(supported_features=Players.TURN_ON, state="off"), ["Turn on"]),
        (Fan(supported_features=Fans.TURN_ON), []),
    ],
    ids=lambda value: getattr(value, "domain", ""),
)
async def test_a_device_offers_what_it_can_do(add, device, labels):
    items = (await add(device)).items.values()
    for item, label in zip(items, labels, strict=True):
        assert item.fields["label"].startswith(label)  # Releases differ in the words that follow.


@pytest.mark.parametrize(
    "device",
    [
        Lock(unique_id="1", code_format=r"^\d{4}$"),
        Alarm(unique_id="1", code_arm_required=True, supported_features=Alarms.ARM_AWAY),
        Alarm(unique_id="1", code_format="number", alarm_state="armed_away"),
    ],
    ids=lambda device: device.domain,
)
async def test_what_needs_a_code_is_offered_only_with_a_default_code(hass, add, device):
    keys = await add(device)
    assert keys.items == {}
    er.async_get(hass).async_update_entity_options(
        device.entity_id, device.domain, {"default_code": "1234"}
    )
    await hass.async_block_till_done()
    assert keys.items
    for item in keys.items.values():
        await keys.choose(item, None)
