"""What can be at an I2C address, and a first guess at a module's wiring."""

from typing import NamedTuple

import voluptuous as vol

from lcd2mqtt.chips import MODULES, connectors_of, family_of, validators
from lcd2mqtt.chips.family import Connector, Keys, Variant
from lcd2mqtt.common.errors import ConfigError, DeviceError
from lcd2mqtt.devices.base import Bus, Computer, bus_name
from lcd2mqtt.model.catalogue import Module, Size
from lcd2mqtt.setup.computer import DISPLAY_ADDRESSES
from lcd2mqtt.setup.config_text import value_text

Place = tuple[Bus, int]  # a bus and an address


class Kind(NamedTuple):
    """One kind of module that the user can choose for an address."""

    module: Module
    connector: Connector
    variant: Variant


def companions(computer: Computer, bus: Bus, connector: Connector) -> list[int]:
    """Return the addresses at which a module's second chip answers, sending no byte to any."""
    try:
        return computer.answering(bus, connector.companions) if connector.companions else []
    except DeviceError:
        return []


def _variants(computer: Computer, bus: Bus, module: Module, connector: Connector) -> list[Variant]:
    return family_of(module).variants(module, connector, companions(computer, bus, connector))


def kinds_at(computer: Computer, bus: Bus, address: int) -> list[Kind]:
    """Return what a person must choose between at this address, the most likely first."""
    kinds = [
        Kind(module, connector, variant)
        for module in MODULES
        for connector in connectors_of(module)
        if address in connector.addresses and not (connector.any_make and module.manufacturer)
        for variant in _variants(computer, bus, module, connector)
    ]

    return sorted(
        kinds, key=lambda kind: (not kind.variant.found, kind.module.manufacturer is not None)
    )


def first_guess(module: Module, connection: Keys, size: Size | None) -> Keys:
    """Return the settings to try first."""
    sized = {"size": "{}x{}".format(*size)} if size and module.sizes else {}
    return family_of(module).first_guess({"module": module.name, **sized, "connection": connection})


def sizes_of(module: Module) -> list[Size]:
    """Return the sizes that a module is made in, the most common first."""
    usual = [module.size, (16, 2), (20, 4)]
    return sorted(module.sizes, key=lambda size: usual.index(size) if size in usual else len(usual))


def usual_wiring(connector: Connector) -> Keys:
    """Return the `connection` of docs/modules.md."""
    return {"type": connector.type, **connector.usual}


def where(bus: Bus) -> Keys:
    """Return the key that names a bus or a node."""
    return {"bus" if isinstance(bus, int) else "node": bus}


def wiring_at(connector: Connector, bus: Bus, address: int) -> Keys:
    """Return the `connection` of something that was found."""
    return {"type": connector.type, **where(bus), "address": f"0x{address:02X}"}


def completed(connection: Keys, module: Module, found: list[Place]) -> Keys:
    """Fill in a `connection` from what was found. Raise an error if that is ambiguous."""
    if module.any_size:
        usual = "esphome" if "node" in connection else "framebuffer"
        return connection | {"type": connection.get("type") or usual}
    if connection.get("address"):
        try:
            given = validators.address(DISPLAY_ADDRESSES)(connection["address"])
        except vol.Invalid as error:
            raise ConfigError(str(error)) from None
        found = [place for place in found if place[1] == given] or [
            (connection.get("node", 1), given)
        ]
    named = connection.get("type")
    fitting = [
        wiring_at(connector, bus, address)
        for bus, address in found
        for connector in connectors_of(module)
        if address in connector.addresses
        and (connector.type == named if named else address not in connector.unlikely_at)
    ]
    if len(fitting) == 1:
        return fitting[0] | {key: value for key, value in connection.items() if value is not None}
    if fitting:
        doubt = " or ".join(
            f"{each['type']} at {each['address']} on {bus_name(each.get('node') or each['bus'])}"
            for each in fitting
        )
        raise ConfigError(f"it could be {doubt}; say which with --connection, --bus and --address")
    if not named:
        raise ConfigError(f"nothing answers where {module.name} could be; give --connection")
    return connection


def second_chip(computer: Computer, module: Module, connection: Keys, given: Keys) -> Keys:
    """Return the keys that name a module's second chip, if one answers and they were not given."""
    bus = connection.get("node") or connection.get("bus", 1)
    found = [
        variant
        for connector in connectors_of(module)
        if bus in computer.i2c_buses()
        for variant in _variants(computer, bus, module, connector)
        if variant.found and not variant.keys.keys() & given.keys()
    ]
    if len(found) > 1:
        doubt = "; or ".join(f"--settings '{value_text(each.keys)}'" for each in found)
        raise ConfigError(f"several chips answer that could be part of it; give {doubt}")
    return found[0].keys if found else {}
