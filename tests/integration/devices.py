"""Devices made of Home Assistant's own entity classes, which do at once what they are told."""

import math
from typing import ClassVar

from homeassistant.components.alarm_control_panel import AlarmControlPanelEntity
from homeassistant.components.climate import ClimateEntity, HVACMode
from homeassistant.components.cover import CoverEntity
from homeassistant.components.fan import FanEntity
from homeassistant.components.light import ColorMode, LightEntity
from homeassistant.components.lock import LockEntity
from homeassistant.components.media_player import MediaPlayerEntity
from homeassistant.components.number import NumberEntity
from homeassistant.components.valve import ValveEntity
from homeassistant.util.percentage import percentage_to_ranged_value, ranged_value_to_percentage


def sets(**attributes):
    """Make a method that sets these, and any attribute that is named by a keyword."""

    async def method(self, *_, **given):
        self.take(**attributes, **given)

    return method


def takes(attribute):
    """Make a method that sets an attribute to its one argument."""

    async def method(self, *arguments, **keywords):
        [value] = *arguments, *keywords.values()
        self.take(**{attribute: value})

    return method


class Device:
    _attr_should_poll = False

    def __init__(self, **attributes):
        self.given = attributes
        self.reset()

    def reset(self, **more):
        for name, value in (self.start | self.given | more).items():
            setattr(self, f"_attr_{name}", value)

    def take(self, **attributes):
        for name, value in attributes.items():
            setattr(self, f"_attr_{name}", value)
        self.async_write_ha_state()


class Light(Device, LightEntity):
    domain = "light"
    start: ClassVar = {
        "is_on": True,
        "brightness": 128,
        "color_mode": ColorMode.BRIGHTNESS,
        "supported_color_modes": {ColorMode.BRIGHTNESS},
    }
    async_turn_on, async_turn_off = sets(is_on=True), sets(is_on=False)


class Fan(Device, FanEntity):
    domain = "fan"
    start: ClassVar = {
        "percentage": 100,
        "speed_count": 3,
        "preset_mode": None,
        "preset_modes": ["eco"],
    }
    async_set_preset_mode = takes("preset_mode")

    async def async_turn_on(self, percentage=None, preset_mode=None):
        self.take(percentage=100)

    async def async_turn_off(self):
        assert self.supported_features & type(self.supported_features).TURN_OFF
        self.take(percentage=0, preset_mode=None)

    async def async_set_percentage(self, percentage):
        if not percentage:
            return await self.async_turn_off()
        speeds = (1, self.speed_count)
        speed = math.ceil(percentage_to_ranged_value(speeds, percentage))
        return self.take(percentage=ranged_value_to_percentage(speeds, speed))


class Cover(Device, CoverEntity):
    domain = "cover"
    start: ClassVar = {
        "is_closed": False,
        "current_cover_position": 50,
        "current_cover_tilt_position": 50,
    }
    async_open_cover = sets(current_cover_position=100)
    async_close_cover = sets(current_cover_position=0)
    async_open_cover_tilt = sets(current_cover_tilt_position=100)
    async_close_cover_tilt = sets(current_cover_tilt_position=0)
    async_stop_cover = async_stop_cover_tilt = sets()
    async_set_cover_position = takes("current_cover_position")
    async_set_cover_tilt_position = takes("current_cover_tilt_position")


class Valve(Device, ValveEntity):
    domain = "valve"
    start: ClassVar = {"reports_position": True, "current_valve_position": 50}
    async_open_valve = async_close_valve = async_stop_valve = sets()
    async_set_valve_position = takes("current_valve_position")


class Thermostat(Device, ClimateEntity):
    domain = "climate"
    start: ClassVar = {
        "temperature_unit": "°C",
        "hvac_mode": HVACMode.HEAT,
        "hvac_modes": [HVACMode.OFF, HVACMode.HEAT, HVACMode.HEAT_COOL],
        "target_temperature": 21.5,
        "target_temperature_low": 20,
        "target_temperature_high": 24,
        "preset_mode": "home",
        "preset_modes": ["home", "away"],
        "fan_mode": "low",
        "fan_modes": ["low", "high"],
        "swing_mode": None,
        "swing_modes": [],
        "swing_horizontal_mode": None,
        "swing_horizontal_modes": [],
    }
    async_set_hvac_mode = takes("hvac_mode")
    async_set_preset_mode = takes("preset_mode")
    async_set_fan_mode = takes("fan_mode")

    async def async_set_temperature(self, **given):
        if "temperature" in given:
            self.take(target_temperature=given["temperature"])
        else:
            low, high = given["target_temp_low"], given["target_temp_high"]
            self.take(target_temperature_low=low, target_temperature_high=high)


class Player(Device, MediaPlayerEntity):
    domain = "media_player"
    start: ClassVar = {
        "state": "playing",
        "volume_level": 0.3,
        "is_volume_muted": False,
        "source": "TV",
        "source_list": ["TV", "Radio"],
    }
    async_turn_on, async_turn_off = sets(state="on"), sets(state="off")
    async_media_play, async_media_pause = sets(state="playing"), sets(state="paused")
    async_media_stop = async_media_next_track = async_media_previous_track = sets()
    async_volume_up = async_volume_down = sets()
    async_set_volume_level = takes("volume_level")
    async_mute_volume = takes("is_volume_muted")
    async_select_source = takes("source")


class Number(Device, NumberEntity):
    domain = "number"
    start: ClassVar = {"native_value": 21.5, "native_step": 0.5}
    async_set_native_value = takes("native_value")


class Lock(Device, LockEntity):
    domain = "lock"
    start: ClassVar = {"is_locked": True}
    async_lock, async_unlock = sets(is_locked=True), sets(is_locked=False)


class Alarm(Device, AlarmControlPanelEntity):
    domain = "alarm_control_panel"
    start: ClassVar = {"alarm_state": "disarmed", "code_arm_required": False}
    async_alarm_arm_home = async_alarm_arm_away = async_alarm_arm_night = sets()
    async_alarm_arm_vacation = async_alarm_arm_custom_bypass = async_alarm_disarm = sets()
