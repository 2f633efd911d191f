"""What answers on a computer's I2C buses, and what each could be."""

from collections.abc import Iterable, Sequence
from typing import Any

from lcd2mqtt.chips import MODULES, connectors_of
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.base import Bus, Computer
from lcd2mqtt.model.wiring import DisplayConfig, OnI2c
from lcd2mqtt.setup.computer import no_bus, survey
from lcd2mqtt.setup.kinds import Place, first_guess, kinds_at, sizes_of, where, wiring_at


def place_of(display: DisplayConfig) -> Place | None:
    """Return the bus and address of a display on I2C."""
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
    return {"found": found, "trouble": [str(each) for each in surveys if each.trouble]}
