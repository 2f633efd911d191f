"""The registry of chip families. A family's package holds all that is known of it."""

from lcd2mqtt.chips import hd44780, pcd8544, plate, rgb1602, sed1520, ssd1306, st7032, st7565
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
)

_FAMILY_OF = {module.name: family for family in FAMILIES for module in family.modules}


def _rank(module: Module) -> tuple[int, ...]:
    """Part numbers come first: characters before dots, and the largest of each first."""
    if module.manufacturer is None or module.size is None:
        return (2,)
    return module.graphic, -module.size[0]


MODULES = tuple(sorted((row for family in FAMILIES for row in family.modules), key=_rank))


def find_module(name: str) -> Module | None:
    """Return the row with this name, in any case."""
    return next((row for row in MODULES if row.name.casefold() == name.strip().casefold()), None)


def family_of(module: Module) -> Family:
    """Return the family that a row belongs to."""
    return _FAMILY_OF[module.name]


def connectors_of(module: Module) -> list[Connector]:
    """Return the ways in which a module can be attached, the commonest first."""
    return [family_of(module).connector(kind) for kind in module.connections]
