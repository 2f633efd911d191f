"""What answers on a computer's I2C buses, and what each could be."""

from collections.abc import Iterable, Sequence
from contextlib import closing
from typing import Any

from lcd2mqtt.chips import MODULES, connectors_of
from lcd2mqtt.chips.family import Keys
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.base import Bus, Computer
from lcd2mqtt.devices.screens import ScreenConnection
from lcd2mqtt.model.wiring import DisplayConfig, OnI2c
from lcd2mqtt.setup.computer import no_bus, survey
from lcd2mqtt.setup.kinds import Place, first_guess, kinds_at, sizes_of, where, wiring_at

# A released integration refuses a scan in which anything has no address. No I2C chip has this one.
_SCREEN_ADDRESS = 0


def place_of(display: DisplayConfig) -> Place | None:
    """Return the bus and address of a display on I2C, or the node of a screen."""
    if display.screen and display.node:
        return display.node, _SCREEN_ADDRESS
    wiring = display.connection
    return (wiring.bus, wiring.address) if isinstance(wiring, OnI2c) else None


def _kinds(computer: Computer, bus: Bus, address: int) -> list[dict[str, Any]]:
    return [
        {
            "looks": variant.looks,
            "settings": [
                first_guess(module, wiring_at(connector, bus, address), size) | variant.keys
                for size in (*sizes_of(module),) or (None,)
                if size is None or size not in connector.never
            ],
        }
        for module, connector, variant in kinds_at(computer, bus, address)
    ]


def screen_on(node: str) -> Keys:
    """Return the settings for a node's screen."""
    return {"module": "screen", "connection": {"type": "esphome", "node": node}}


def _screen(computer: Computer, node: str) -> dict[str, Any]:
    with closing(computer.screen(ScreenConnection(node), None, epaper=False)) as screen:
        facts = screen.facts()
    size = "{}x{}".format(*facts.size)
    kind = "An e-paper" if facts.epaper else "A colour screen" if facts.colors else "A screen"
    return {
        "node": node,
        "address": _SCREEN_ADDRESS,
        "screen": size,
        "modules": ["screen"],
        "kinds": [{"looks": f"{kind} of {size} pixels", "settings": [screen_on(node)]}],
    }


def scan(
    computer: Computer, buses: Sequence[Bus], displays: Iterable[DisplayConfig]
) -> dict[str, Any]:
    """Scan the buses, and return the reply's fields. Only addresses are sent, never data."""
    if not buses:
        raise DeviceError(no_bus(computer))
    users = {place_of(display): display.id for display in displays}
    surveys = [survey(computer, bus) for bus in buses]
    found = [
        {
            **where(each.bus),
            "address": address,
            "modules": [
                m.name for m in MODULES if any(address in c.addresses for c in connectors_of(m))
            ],
            "kinds": _kinds(computer, each.bus, address),
            "used_by": users.get((each.bus, address)),
        }
        for each in surveys
        for address in each.addresses
    ]
    trouble = [str(each) for each in surveys if each.trouble]
    for node in (bus for bus in buses if isinstance(bus, str) and computer.has_screen(bus)):
        try:
            found.append(_screen(computer, node) | {"used_by": users.get((node, _SCREEN_ADDRESS))})
        except DeviceError as error:
            trouble.append(str(error))
    return {"found": found, "trouble": trouble}
