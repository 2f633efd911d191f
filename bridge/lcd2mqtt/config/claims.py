"""Checks that no address, chip select, pin or PWM channel is used twice."""

from collections.abc import Iterator, Sequence

import voluptuous as vol

from lcd2mqtt.devices.base import Bus, PwmChannel, bus_name
from lcd2mqtt.model.wiring import (
    DisplayConfig,
    GpioBacklight,
    GpioConnection,
    GpioEncoder,
    NodeBacklight,
    NodeEncoder,
    OnI2c,
    OnSpi,
    OwnBacklight,
    PwmBacklight,
    SerialConnection,
)

_CLOCK = ("connection", "clock")
_REMEDIES = {
    "I2C": "move a jumper on one module to change its address",
    "SPI": "use another chip select (device)",
    "GPIO": "give each signal a pin of its own",
    "port": "each module has a port of its own",
    "PWM": "use another channel",
    "screen": "a node or a framebuffer shows one display",
    "touchscreen": "give each screen its own",
    "entity": "give each an entity of its own",
}
# The pins of a Raspberry Pi's buses. A pin that names no `chip` is always on a Pi's header.
# SPI's MISO is left out: no display is read over SPI, and some boards use that pin for A0.
_I2C_PINS: dict[Bus, dict[int, str]] = {1: {2: "SDA", 3: "SCL"}}
_SPI_PINS = {0: {10: "MOSI", 11: "SCLK"}, 1: {20: "MOSI", 21: "SCLK"}}

Keys = tuple[str, ...]


def check_claims(displays: Sequence[DisplayConfig]) -> None:
    """Refuse anything that is used twice, and name its first user."""
    users: dict[str, tuple[str, Keys]] = {}
    bus_pins = dict(pin for display in displays for pin in _bus_pins(display))
    for display in displays:
        for resource, keys in _claims(display):
            if resource in bus_pins:
                raise vol.Invalid(
                    f"{resource} is {bus_pins[resource]}; choose another pin",
                    ["displays", display.id, *keys],
                )
            if resource in users:
                first, first_keys = users[resource]
                if keys == first_keys == _CLOCK:  # one clock can feed several modules
                    continue
                raise vol.Invalid(
                    f"{resource} is already used by display '{first}'; "
                    + _REMEDIES[resource.split()[0]],
                    ["displays", display.id, *keys],
                )
            users[resource] = display.id, keys


def _bus_pins(display: DisplayConfig) -> Iterator[tuple[str, str]]:
    """Yield each pin of the display's bus, and what it is. Other displays may share the bus."""
    link = display.connection
    if isinstance(link, OnI2c):
        bus, pins = f"I2C bus {link.bus}", _I2C_PINS.get(link.bus, {})
    elif isinstance(link, OnSpi):
        bus, pins = f"SPI bus {link.bus}", _SPI_PINS.get(link.bus, {})
    else:
        return
    for pin, signal in pins.items():
        yield _line(pin, None), f"{signal} of {bus}, which display '{display.id}' is on"


def _claims(display: DisplayConfig) -> Iterator[tuple[str, Keys]]:
    link = display.connection
    if isinstance(link, OnI2c):
        yield _address(link.address, link.bus), ("connection", "address")
    if display.screen:
        yield f"screen on {display.screen_place}", ("connection",)
        if (touch := display.screen.touch) and touch.device:
            yield f"touchscreen {touch.device}", ("touch",)
    if isinstance(link, OnSpi):
        yield f"SPI device {link.bus}.{link.device}", ("connection", "device")
    if isinstance(link, SerialConnection):
        yield f"port {link.device}", ("connection", "device")
    for name in ("a0", "e", "e2", "cs", "cs1", "cs2", "reset"):
        if (pin := getattr(link, name, None)) is not None:
            yield _line(pin, getattr(link, "chip", None)), ("connection",)
    if isinstance(link, GpioConnection):
        for pin in link.data:
            yield _line(pin, link.chip), ("connection", "data")
        if link.clock is not None:
            yield _channel(link.clock), _CLOCK
    for light in display.light_lines:
        match light:
            case GpioBacklight():
                yield _line(light.pin, light.chip), ("backlight",)
            case PwmBacklight():
                yield _channel(light.pwm), ("backlight",)
            case NodeBacklight():
                yield _entity(light.entity, light.node), ("backlight",)
            case OwnBacklight(address=int(address)) if isinstance(link, OnI2c):
                yield _address(address, link.bus), ("backlight", "address")
    yield from _inputs(display)


def _inputs(display: DisplayConfig) -> Iterator[tuple[str, Keys]]:
    if (keys := display.keys) and not keys.own:
        for name, line in keys.lines.items():
            used = _entity(str(line), keys.node) if keys.node else _line(int(line), keys.chip)
            yield used, ("keys", name)
    match display.encoder:
        case GpioEncoder(a, b, chip=chip):
            yield _line(a, chip), ("encoder", "a")
            yield _line(b, chip), ("encoder", "b")
        case NodeEncoder(node, entity):
            yield _entity(entity, node), ("encoder", "entity")


def _address(address: int, bus: Bus) -> str:
    return f"I2C address 0x{address:02X} on {bus_name(bus)}"


def _entity(entity: str, node: str) -> str:
    return f"entity {entity} of {bus_name(node)}"


def _line(pin: int, chip: str | None) -> str:
    return f"GPIO {pin}" if chip is None else f"GPIO {pin} of {chip}"


def _channel(pwm: PwmChannel) -> str:
    if pwm.gpio is not None:
        return _line(pwm.gpio, None)
    return f"PWM channel {pwm.channel} of chip {pwm.chip or 0}"
