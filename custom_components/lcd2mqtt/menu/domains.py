"""The controls that each kind of entity offers in a menu. A menu can do nothing else."""

import re
from collections.abc import Callable

from homeassistant.const import STATE_UNAVAILABLE
from homeassistant.core import HomeAssistant, State

from ..formatting.states import as_number
from .builder import EntryBuilder
from .entries import Entry
from .ranges import NumberRange, temperatures

# Each domain's `EntityFeature`, written out so that no unused integration is imported.
_FAN_SPEED, _FAN_PRESET, _FAN_OFF, _FAN_ON = 1, 8, 16, 32
_OPEN, _CLOSE, _POSITION, _STOP = 1, 2, 4, 8
_OPEN_TILT, _CLOSE_TILT, _STOP_TILT, _TILT_POSITION = 16, 32, 64, 128
_TEMPERATURE, _TEMPERATURE_RANGE, _CLIMATE_FAN, _CLIMATE_PRESET = 1, 2, 8, 16
_PAUSE, _VOLUME, _MUTE, _PREVIOUS, _NEXT, _PLAYER_ON, _PLAYER_OFF = 1, 4, 8, 16, 32, 128, 256
_VOLUME_STEP, _SOURCE, _PLAYER_STOP, _PLAY = 1024, 2048, 4096, 16384
_ARMING = {"home": 1, "away": 2, "night": 4, "vacation": 32, "custom_bypass": 16}
_ENTRANCES = ("door", "gate", "garage")
_MAX_SPEEDS = 20


def _switch(builder: EntryBuilder) -> list[Entry]:
    return builder.power(builder.state.state == "on")


def _brightness(state: State) -> int | None:
    level = as_number(state.attributes.get("brightness")) if state.state == "on" else 0
    return None if level is None else max(round(level / 2.55), int(level > 0))


def _dims(state: State) -> bool:
    return bool(set(state.attributes.get("supported_color_modes") or ()) - {"onoff", "unknown"})


def _light(builder: EntryBuilder) -> list[Entry]:
    level = builder.percentage(
        "turn_on", "brightness_pct", _brightness(builder.state), attribute="brightness"
    )
    return _switch(builder) + level * _dims(builder.state)


def _fan(builder: EntryBuilder) -> list[Entry]:
    on, can_off = builder.state.state == "on", builder.can(_FAN_OFF)
    step = as_number(builder.attributes.get("percentage_step")) or 1
    speed = builder.percentage(
        "set_percentage",
        "percentage",
        builder.attributes.get("percentage") if on else 0,
        levels=round(min(max(100 / step, 1), _MAX_SPEEDS)),
        zero=can_off,
    )
    return (
        builder.power(on, can_on=builder.can(_FAN_ON), can_off=can_off)
        + speed * builder.can(_FAN_SPEED)
        + builder.choice("set_preset_mode", "preset_mode", "preset_modes")
        * builder.can(_FAN_PRESET)
    )


def needs_unlocking(hass: HomeAssistant, state: State) -> bool:
    """Return whether this is a valve, door, gate or garage, or a group that contains one."""
    waiting, seen = [state], {state.entity_id}
    while waiting:
        each = waiting.pop()
        if each.domain == "valve" or each.attributes.get("device_class") in _ENTRANCES:
            return True
        for key in ("entity_id", "group_entities"):
            members = each.attributes.get(key)
            for member in set(members if isinstance(members, list | tuple) else ()) - seen:
                seen.add(member)
                if (found := hass.states.get(member)) is None:
                    return True  # A member without a state could be a door.
                waiting.append(found)
    return False


def _cover(builder: EntryBuilder) -> list[Entry]:
    kind, guarded = builder.state.domain, needs_unlocking(builder.hass, builder.state)
    close = [builder.action(f"close_{kind}")] * builder.can(_CLOSE)
    close_tilt = [builder.action("close_cover_tilt")] * builder.can(_CLOSE_TILT)
    if guarded and not builder.unlocking:
        return close + close_tilt

    def position(name: str) -> list[Entry]:
        attribute = f"current_{name}"
        now = builder.attributes.get(attribute)
        return builder.percentage(
            f"set_{kind}_{name}", name, now, attribute=attribute, confirm=guarded
        )

    return (
        [builder.action(f"open_{kind}", confirm=guarded)] * builder.can(_OPEN)
        + close
        + [builder.action(f"stop_{kind}")] * builder.can(_STOP)
        + position("position") * builder.can(_POSITION)
        + [builder.action("open_cover_tilt", confirm=guarded)] * builder.can(_OPEN_TILT)
        + close_tilt
        + [builder.action("stop_cover_tilt")] * builder.can(_STOP_TILT)
        + position("tilt_position") * builder.can(_TILT_POSITION)
    )


def _targets(builder: EntryBuilder) -> list[Entry]:
    """Return a thermostat's one target, or its lower and upper target, which are sent together."""
    if (limits := temperatures(builder.hass, builder.state)) is None:
        return []
    given, unit = builder.attributes, builder.hass.config.units.temperature_unit
    single = builder.number(
        "set_temperature", "temperature", given.get("temperature"), limits, unit
    )
    single *= builder.can(_TEMPERATURE)
    low, high = as_number(given.get("target_temp_low")), as_number(given.get("target_temp_high"))
    if low is None or high is None or not builder.can(_TEMPERATURE_RANGE):
        return single
    if single and builder.state.state != "heat_cool":
        return single
    # The other target is sent too, so it must be within the limits. Low must not exceed high.
    low_sent, high_sent = (min(max(each, limits.low), limits.high) for each in (low, high))
    below, above = limits._replace(high=high_sent), limits._replace(low=low_sent)
    return builder.number(
        "set_temperature", "target_temp_low", low, below.rounded(), unit, target_temp_high=high_sent
    ) + builder.number(
        "set_temperature", "target_temp_high", high, above.rounded(), unit, target_temp_low=low_sent
    )


def _climate(builder: EntryBuilder) -> list[Entry]:
    return (
        _targets(builder)
        + builder.choice("set_hvac_mode", "hvac_mode", "hvac_modes", own=True)
        + builder.choice("set_preset_mode", "preset_mode", "preset_modes")
        * builder.can(_CLIMATE_PRESET)
        + builder.choice("set_fan_mode", "fan_mode", "fan_modes") * builder.can(_CLIMATE_FAN)
    )


def _playback(builder: EntryBuilder) -> list[Entry]:
    if builder.can(_PLAY) and builder.can(_PAUSE):
        return [builder.action("media_play_pause")]
    actions = {"media_play": _PLAY, "media_pause": _PAUSE, "media_stop": _PLAYER_STOP}
    return [builder.action(action) for action, feature in actions.items() if builder.can(feature)]


def _volume(builder: EntryBuilder) -> list[Entry]:
    level = as_number(builder.attributes.get("volume_level"))
    if builder.can(_VOLUME_STEP) and (level is None or not builder.can(_VOLUME)):
        return builder.up_and_down("volume_level", "volume_up", "volume_down")
    now = round(level * 100) if level is not None and 0 <= level <= 1 else None
    volume = builder.percentage(
        "volume_set", "volume_level", now, levels=50, convert=lambda percent: percent / 100
    )
    return volume * builder.can(_VOLUME)


def _player(builder: EntryBuilder) -> list[Entry]:
    on = builder.state.state not in ("off", "standby")
    power = builder.power(on, can_on=builder.can(_PLAYER_ON), can_off=builder.can(_PLAYER_OFF))
    if builder.state.state == "off":
        return power
    return (
        _playback(builder)
        + _volume(builder)
        + builder.flag("volume_mute", "is_volume_muted") * builder.can(_MUTE)
        + [builder.action("media_next_track")] * builder.can(_NEXT)
        + [builder.action("media_previous_track")] * builder.can(_PREVIOUS)
        + builder.choice("select_source", "source", "source_list") * builder.can(_SOURCE)
        + power
    )


def _number(builder: EntryBuilder) -> list[Entry]:
    given = builder.attributes
    limits = NumberRange.of(given.get("min"), given.get("max"), given.get("step"))
    return builder.number(
        "set_value", "value", builder.state.state, limits, given.get("unit_of_measurement")
    )


def _select(builder: EntryBuilder) -> list[Entry]:
    return builder.choice("select_option", "option", "options", own=True)


def _lock(builder: EntryBuilder) -> list[Entry]:
    # A menu cannot ask for a code, so what needs one is offered only with a default code.
    if not re.match(builder.attributes.get("code_format") or "", builder.default_code):
        return []
    return [builder.action("lock"), *[builder.action("unlock", confirm=True)] * builder.unlocking]


def _alarm(builder: EntryBuilder) -> list[Entry]:
    disarmed = builder.state.state == "disarmed"
    needs_code = builder.attributes.get("code_arm_required" if disarmed else "code_format")
    if needs_code and not builder.default_code:
        return []
    # Changing between armed modes would disarm part of the house, so arm only when disarmed.
    if disarmed:
        return [
            builder.action(f"alarm_arm_{way}") for way, flag in _ARMING.items() if builder.can(flag)
        ]
    return [builder.action("alarm_disarm", confirm=True)] * builder.unlocking


def _actions(*actions: str) -> Callable[[EntryBuilder], list[Entry]]:
    return lambda builder: [builder.action(action) for action in actions]


_RUN = {"scene": "turn_on", "script": "turn_on", "button": "press", "input_button": "press"}
_PARTS: dict[str, Callable[[EntryBuilder], list[Entry]]] = {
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


def entry_of(builder: EntryBuilder, name: str) -> Entry:
    """Return an entity's row. One that is unavailable, or has nothing to offer, shows its value."""
    state = builder.state
    parts = _PARTS.get(state.domain) if state.state != STATE_UNAVAILABLE else None
    value = "" if state.domain in _RUN else None
    if state.domain == "light" and _dims(state) and _brightness(state):
        value = f"{_brightness(state)} %"
    return builder.row(name, parts(builder) if parts else [], value)
