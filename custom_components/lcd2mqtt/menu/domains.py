"""What each kind of entity offers in a menu. What is not made here cannot be done from one."""

import re
from collections.abc import Callable

from homeassistant.const import STATE_UNAVAILABLE
from homeassistant.core import HomeAssistant, State

from ..formatting.states import as_number
from .builder import Maker
from .entries import Entry
from .ranges import Span, temperatures

# Each domain's `EntityFeature`, written out so that no unused integration is imported.
_FAN_SPEED, _FAN_PRESET, _FAN_OFF, _FAN_ON = 1, 8, 16, 32
_OPEN, _CLOSE, _POSITION, _STOP = 1, 2, 4, 8
_OPEN_TILT, _CLOSE_TILT, _STOP_TILT, _TILT_POSITION = 16, 32, 64, 128
_TEMPERATURE, _TEMPERATURE_RANGE, _CLIMATE_FAN, _CLIMATE_PRESET = 1, 2, 8, 16
_PAUSE, _VOLUME, _MUTE, _PREVIOUS, _NEXT, _PLAYER_ON, _PLAYER_OFF = 1, 4, 8, 16, 32, 128, 256
_VOLUME_STEP, _SOURCE, _PLAYER_STOP, _PLAY = 1024, 2048, 4096, 16384
_ARMING = {"home": 1, "away": 2, "night": 4, "vacation": 32, "custom_bypass": 16}
_WAYS_IN = ("door", "gate", "garage")
_MOST_SPEEDS = 20


def _switch(make: Maker) -> list[Entry]:
    return make.power(make.state.state == "on")


def _brightness(state: State) -> int | None:
    level = as_number(state.attributes.get("brightness")) if state.state == "on" else 0
    return None if level is None else max(round(level / 2.55), int(level > 0))


def _dims(state: State) -> bool:
    return bool(set(state.attributes.get("supported_color_modes") or ()) - {"onoff", "unknown"})


def _light(make: Maker) -> list[Entry]:
    level = make.percentage(
        "turn_on", "brightness_pct", _brightness(make.state), attribute="brightness"
    )
    return _switch(make) + level * _dims(make.state)


def _fan(make: Maker) -> list[Entry]:
    on, can_off = make.state.state == "on", make.can(_FAN_OFF)
    step = as_number(make.attributes.get("percentage_step")) or 1
    speed = make.percentage(
        "set_percentage",
        "percentage",
        make.attributes.get("percentage") if on else 0,
        levels=round(min(max(100 / step, 1), _MOST_SPEEDS)),
        zero=can_off,
    )
    return (
        make.power(on, can_on=make.can(_FAN_ON), can_off=can_off)
        + speed * make.can(_FAN_SPEED)
        + make.choice("set_preset_mode", "preset_mode", "preset_modes") * make.can(_FAN_PRESET)
    )


def lets_in(hass: HomeAssistant, state: State) -> bool:
    """Tell whether it is a valve or a way into the house, or a group with one somewhere in it."""
    waiting, seen = [state], {state.entity_id}
    while waiting:
        each = waiting.pop()
        if each.domain == "valve" or each.attributes.get("device_class") in _WAYS_IN:
            return True
        for key in ("entity_id", "group_entities"):
            members = each.attributes.get(key)
            for member in set(members if isinstance(members, list | tuple) else ()) - seen:
                seen.add(member)
                if (found := hass.states.get(member)) is None:
                    return True  # nobody knows what it will be
                waiting.append(found)
    return False


def _cover(make: Maker) -> list[Entry]:
    kind, guarded = make.state.domain, lets_in(make.hass, make.state)
    close = [make.action(f"close_{kind}")] * make.can(_CLOSE)
    close_tilt = [make.action("close_cover_tilt")] * make.can(_CLOSE_TILT)
    if guarded and not make.unlocking:
        return close + close_tilt

    def position(name: str) -> list[Entry]:
        attribute = f"current_{name}"
        now = make.attributes.get(attribute)
        return make.percentage(
            f"set_{kind}_{name}", name, now, attribute=attribute, confirm=guarded
        )

    return (
        [make.action(f"open_{kind}", confirm=guarded)] * make.can(_OPEN)
        + close
        + [make.action(f"stop_{kind}")] * make.can(_STOP)
        + position("position") * make.can(_POSITION)
        + [make.action("open_cover_tilt", confirm=guarded)] * make.can(_OPEN_TILT)
        + close_tilt
        + [make.action("stop_cover_tilt")] * make.can(_STOP_TILT)
        + position("tilt_position") * make.can(_TILT_POSITION)
    )


def _targets(make: Maker) -> list[Entry]:
    """Give a thermostat's one target, or its lower and upper target, which are sent together."""
    if (span := temperatures(make.hass, make.state)) is None:
        return []
    given, unit = make.attributes, make.hass.config.units.temperature_unit
    single = make.number("set_temperature", "temperature", given.get("temperature"), span, unit)
    single *= make.can(_TEMPERATURE)
    low, high = as_number(given.get("target_temp_low")), as_number(given.get("target_temp_high"))
    if low is None or high is None or not make.can(_TEMPERATURE_RANGE):
        return single
    if single and make.state.state != "heat_cool":
        return single
    # The one that is sent along must be within the limits too, and neither may pass the other.
    low_sent, high_sent = (min(max(each, span.low), span.high) for each in (low, high))
    below, above = span._replace(high=high_sent), span._replace(low=low_sent)
    return make.number(
        "set_temperature", "target_temp_low", low, below.rounded(), unit, target_temp_high=high_sent
    ) + make.number(
        "set_temperature", "target_temp_high", high, above.rounded(), unit, target_temp_low=low_sent
    )


def _climate(make: Maker) -> list[Entry]:
    return (
        _targets(make)
        + make.choice("set_hvac_mode", "hvac_mode", "hvac_modes", own=True)
        + make.choice("set_preset_mode", "preset_mode", "preset_modes") * make.can(_CLIMATE_PRESET)
        + make.choice("set_fan_mode", "fan_mode", "fan_modes") * make.can(_CLIMATE_FAN)
    )


def _playback(make: Maker) -> list[Entry]:
    if make.can(_PLAY) and make.can(_PAUSE):
        return [make.action("media_play_pause")]
    actions = {"media_play": _PLAY, "media_pause": _PAUSE, "media_stop": _PLAYER_STOP}
    return [make.action(action) for action, feature in actions.items() if make.can(feature)]


def _volume(make: Maker) -> list[Entry]:
    level = as_number(make.attributes.get("volume_level"))
    if make.can(_VOLUME_STEP) and (level is None or not make.can(_VOLUME)):
        return make.up_and_down("volume_level", "volume_up", "volume_down")
    now = round(level * 100) if level is not None and 0 <= level <= 1 else None
    volume = make.percentage(
        "volume_set", "volume_level", now, levels=50, convert=lambda percent: percent / 100
    )
    return volume * make.can(_VOLUME)


def _player(make: Maker) -> list[Entry]:
    on = make.state.state not in ("off", "standby")
    power = make.power(on, can_on=make.can(_PLAYER_ON), can_off=make.can(_PLAYER_OFF))
    if make.state.state == "off":
        return power
    return (
        _playback(make)
        + _volume(make)
        + make.flag("volume_mute", "is_volume_muted") * make.can(_MUTE)
        + [make.action("media_next_track")] * make.can(_NEXT)
        + [make.action("media_previous_track")] * make.can(_PREVIOUS)
        + make.choice("select_source", "source", "source_list") * make.can(_SOURCE)
        + power
    )


def _number(make: Maker) -> list[Entry]:
    given = make.attributes
    span = Span.of(given.get("min"), given.get("max"), given.get("step"))
    return make.number(
        "set_value", "value", make.state.state, span, given.get("unit_of_measurement")
    )


def _select(make: Maker) -> list[Entry]:
    return make.choice("select_option", "option", "options", own=True)


def _lock(make: Maker) -> list[Entry]:
    # A menu cannot ask for a code, so what needs one is offered only with a default code.
    if not re.match(make.attributes.get("code_format") or "", make.default_code):
        return []
    return [make.action("lock"), *[make.action("unlock", confirm=True)] * make.unlocking]


def _alarm(make: Maker) -> list[Entry]:
    disarmed = make.state.state == "disarmed"
    needs_code = make.attributes.get("code_arm_required" if disarmed else "code_format")
    if needs_code and not make.default_code:
        return []
    # To go from one way of being armed to another is to disarm a part of the house.
    if disarmed:
        return [make.action(f"alarm_arm_{way}") for way, flag in _ARMING.items() if make.can(flag)]
    return [make.action("alarm_disarm", confirm=True)] * make.unlocking


def _actions(*actions: str) -> Callable[[Maker], list[Entry]]:
    return lambda make: [make.action(action) for action in actions]


_RUN = {"scene": "turn_on", "script": "turn_on", "button": "press", "input_button": "press"}
_PARTS: dict[str, Callable[[Maker], list[Entry]]] = {
    **dict.fromkeys(("switch", "input_boolean"), _switch),
    **dict.fromkeys(("number", "input_number"), _number),
    **dict.fromkeys(("select", "input_select"), _select),
    **dict.fromkeys(("cover", "valve"), _cover),
    **{domain: _actions(action) for domain, action in _RUN.items()},
    "light": _light,
    "fan": _fan,
    "climate": _climate,
    "media_player": _player,
    "timer": _actions("start", "pause", "cancel"),
    "counter": _actions("increment", "decrement", "reset"),
    "lock": _lock,
    "alarm_control_panel": _alarm,
}


def entry_of(make: Maker, name: str) -> Entry:
    """Give an entity's row. One that is unavailable, or has nothing to offer, shows its value."""
    state = make.state
    parts = _PARTS.get(state.domain) if state.state != STATE_UNAVAILABLE else None
    value = "" if state.domain in _RUN else None
    if state.domain == "light" and _dims(state) and _brightness(state):
        value = f"{_brightness(state)} %"
    return make.row(name, parts(make) if parts else [], value)
