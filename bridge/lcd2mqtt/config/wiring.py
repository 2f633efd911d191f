"""A display's `connection`, which its family reads, and its `backlight`."""

from collections.abc import Mapping
from dataclasses import replace

import voluptuous as vol

from lcd2mqtt.chips import FAMILIES, family_of
from lcd2mqtt.chips.validators import PWM, channel, pin
from lcd2mqtt.common.validation import boolean, choice, integer, is_boolean, is_off, line, section
from lcd2mqtt.config import values
from lcd2mqtt.model.catalogue import Module, Size
from lcd2mqtt.model.wiring import (
    Backlight,
    Connection,
    GpioBacklight,
    NodeBacklight,
    OnI2c,
    OwnBacklight,
    PwmBacklight,
    RgbBacklight,
)

_TYPES = [connector.type for family in FAMILIES for connector in family.connectors]


def connection(value: object, module: Module, size: Size) -> Connection:
    """Check a `connection` against what this module has."""
    if not isinstance(value, Mapping):
        raise vol.Invalid(f"expected a mapping such as {{type: {module.connections[0]}, …}}")
    typed = {key: item for key, item in value.items() if str(key).casefold() == "type"}
    kind = section({vol.Required("type"): choice(_TYPES)})(typed)["type"]
    if kind not in module.connections:
        raise vol.Invalid(f"{module.name} connects by {' or '.join(module.connections)}", ["type"])
    rest = {key: item for key, item in value.items() if key not in typed}
    connector = family_of(module).connector(kind)
    named = {key: rest.pop(key) for key in list(rest) if str(key).casefold() == "node"}
    node = section({"node": values.identifier})(named).get("node")
    if "node" in connector.usual:
        return connector.parse({**rest, "node": node}, size)
    wiring = connector.parse(rest, size)
    if node is None:
        return wiring
    if not isinstance(wiring, OnI2c):
        raise vol.Invalid("only a module on I2C can be on a node", ["node"])
    for key, item in rest.items():
        if str(key).casefold() in ("bus", "reset", "chip") and item is not None:
            raise vol.Invalid(
                "applies only to this computer, so leave it out on a node", [str(key)]
            )
    return replace(wiring, bus=node)


def backlight(value: object, module: Module, wiring: Connection) -> Backlight | None:
    """Check a `backlight`. With none given, a backpack's own bit is used if it has one."""
    if is_off(value):
        return None
    if (own := family_of(module).own_backlight(value)) is not None:
        return own
    has_bit = isinstance(wiring, OnI2c) and wiring.lights
    if value is None:
        return OwnBacklight() if has_bit and module.backlight else None
    if not module.backlight:
        raise vol.Invalid(f"{module.name} has no backlight")
    if is_boolean(value) and has_bit:
        return OwnBacklight()
    if not isinstance(value, Mapping):
        raise vol.Invalid("expected {gpio: PIN}, {pwm_gpio: PIN}, {pwm: CHANNEL} or false")
    if any(key.casefold() in ("node", "entity") for key in value):
        fields = {vol.Required("node"): values.identifier, vol.Required("entity"): values.object_id}
        return NodeBacklight(**section({**fields, "dims": boolean})(value))
    if listed := next((key for key, item in value.items() if isinstance(item, list)), None):
        if str(listed).casefold() not in ("gpio", "pwm", "pwm_gpio") or len(value[listed]) != 3:
            raise vol.Invalid(
                "only gpio, pwm_gpio or pwm can list three: red, green, blue", [listed]
            )
        return RgbBacklight(tuple(_line({**value, listed: each}) for each in value[listed]))
    return _line(value)


def _line(value: Mapping[str, object]) -> GpioBacklight | PwmBacklight:
    if any(key.casefold().startswith("pwm") for key in value):
        keys = section({**PWM, "active_low": boolean, "hertz": integer(100, 100_000)})(value)
        return PwmBacklight(channel(keys), **keys)
    switch = {vol.Required("gpio"): pin, "active_low": boolean, "chip": line}
    keys = section(switch)(value)
    return GpioBacklight(keys.pop("gpio"), **keys)
