"""The registry of chip families. Each family's package holds everything about that family."""

from lcd2mqtt.chips import (
    hd44780,
    matrix_orbital,
    pcd8544,
    plate,
    rgb1602,
    screen,
    sed1520,
    ssd1306,
    st7032,
    st7565,
    st7920,
)
from lcd2mqtt.chips.family import Connector, Family
from lcd2mqtt.model.catalogue import Module

FAMILIES: tuple[Family, ...] = (
    hd44780.FAMILY,
    rgb1602.FAMILY,
    st7032.FAMILY,
    plate.FAMILY,
    sed1520.FAMILY,
    st7565.FAMILY,
    ssd1306.FAMILY,
    pcd8544.FAMILY,
    st7920.FAMILY,
    matrix_orbital.FAMILY,
    screen.FAMILY,
)

_FAMILY_OF = {module.name: family for family in FAMILIES for module in family.modules}


def _rank(module: Module) -> tuple[int, ...]:
    """Sort part numbers first: character modules before graphic ones, and wider ones first."""
    if module.manufacturer is None or module.size is None:
        return (2,)
    return module.graphic, -module.size[0]


MODULES = tuple(sorted((row for family in FAMILIES for row in family.modules), key=_rank))


def find_module(name: str) -> Module | None:
    """Return the module with this name, ignoring case."""
    return next((row for row in MODULES if row.name.casefold() == name.strip().casefold()), None)


def family_of(module: Module) -> Family:
    """Return the family that a module belongs to."""
    return _FAMILY_OF[module.name]


def connectors_of(module: Module) -> list[Connector]:
    """Return the ways in which a module can be attached, the most common first."""
    return [family_of(module).connector(kind) for kind in module.connections]
