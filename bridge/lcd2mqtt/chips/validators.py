"""Validators for the keys of a `connection` or a `backlight`."""

import re
from collections.abc import Callable, Collection
from typing import Any

import voluptuous as vol

from lcd2mqtt.common.validation import integer, line, quote, string
from lcd2mqtt.devices.base import PWM_GPIOS, PwmChannel

pin = integer(0, 1023)
index = integer(0, 32767)

PWM = {"pwm": index, "pwm_gpio": pin, "chip": index}


def address(possible: Collection[int]) -> Callable[[object], int]:
    """Return a validator for an I2C address that this chip can have.

    i2cdetect prints hex without `0x`, and datasheets print the address shifted left by one. So a
    plain number is read as decimal only if the chip can have that address.
    """

    def check(value: object) -> int:
        typed = string(value).strip().casefold()
        readings = [int(typed)] if re.fullmatch(r"[0-9]{1,3}", typed) else []
        if found := re.fullmatch(r"(?:0x)?0?([0-9a-f]{1,2})h?", typed):
            written = int(found[1], 16)
            readings += [written, written // 2] if written % 2 == 0 else [written]
        for reading in readings:
            if reading in possible:
                return reading
        listed = ", ".join(f"0x{each:02X}" for each in possible)
        raise vol.Invalid(
            f"this chip cannot have the address {quote(value)}; it has one of {listed}"
        )

    return check


def i2c_place(possible: Collection[int], factory: int) -> dict[Any, Any]:
    """Return the keys that say where on I2C a chip is."""
    return {
        vol.Optional("bus", default=1): index,
        vol.Optional("address", default=factory): address(possible),
        "hertz": integer(1_000, 1_000_000),
    }


def parallel_bus(*widths: int) -> dict[Any, Any]:
    """Return the keys that every bus on GPIO lines has."""
    return {
        **dict.fromkeys(("rs", "a0", "e", "e1", "e2"), pin),
        vol.Required("data"): lines(pin, *widths),
        "chip": line,
    }


def channel(keys: dict[str, Any]) -> PwmChannel:
    """Remove the PWM keys from `keys`, and return the channel that they name."""
    if "pwm_gpio" not in keys:
        if "pwm" not in keys:
            raise vol.Invalid("give pwm_gpio, or on a board that is no Raspberry Pi, pwm")
        return PwmChannel(keys.pop("pwm"), keys.pop("chip", None))
    if extra := keys.keys() & {"pwm", "chip"}:
        raise vol.Invalid("follows from pwm_gpio; leave it out", [min(extra)])
    if keys["pwm_gpio"] not in PWM_GPIOS:
        listed = ", ".join(map(str, PWM_GPIOS))
        raise vol.Invalid(f"a Pi has hardware PWM only on GPIO {listed}", ["pwm_gpio"])
    return PwmChannel(gpio=keys.pop("pwm_gpio"))


def lines(each: Any, *counts: int) -> vol.All:
    """Return a validator for a list with one of these lengths."""

    def count(value: object) -> object:
        if not isinstance(value, list) or len(value) not in counts:
            wanted = " or ".join(map(str, counts))
            raise vol.Invalid(f"expected a list of {wanted} lines, lowest first")
        return value

    return vol.All(count, [each], vol.Coerce(tuple))


def one_of(keys: dict[str, Any], *names: str) -> int:
    """Remove and return a pin that has different names on different modules."""
    given = [name for name in names if name in keys]
    if not given:
        raise vol.Invalid("is required", [names[0]])
    if len(given) > 1:
        raise vol.Invalid(f"is the same pin as {given[0]}; give only one", [given[1]])
    number: int = keys.pop(given[0])
    return number
