"""The connections that several graphic families have."""

from collections.abc import Mapping
from typing import Any

import voluptuous as vol

from lcd2mqtt.chips.family import Connector
from lcd2mqtt.chips.validators import index, one_of, parallel_bus, pin
from lcd2mqtt.common.validation import choice, integer, line, section
from lcd2mqtt.model.catalogue import Size
from lcd2mqtt.model.wiring import GpioConnection, SpiConnection


def spi(*, needs_reset: bool) -> Connector:
    """Return the connector for four-wire SPI."""

    def parse(value: object, size: Size) -> SpiConnection:
        keys = section(
            {
                vol.Optional("bus", default=0): index,
                vol.Optional("device", default=0): index,
                "a0": pin,
                "dc": pin,
                (vol.Required if needs_reset else vol.Optional)("reset"): pin,
                "hertz": integer(100_000, 10_000_000),
                "chip": line,
            }
        )(value)
        return SpiConnection(a0=one_of(keys, "a0", "dc"), **keys)

    return Connector("spi", "on SPI", parse, {"bus": 0, "device": 0, "a0": 24, "reset": 25})


def parallel(value: object, own: Mapping[str, Any]) -> GpioConnection:
    """Parse a 6800 or 8080 bus. `own` holds the validators for the family's extra keys."""
    common = {"wr": pin, vol.Required("reset"): pin, "mode": choice(("6800", "8080"))}
    keys = section({**parallel_bus(8), **common, **own})(value)
    if "wr" in keys and keys.setdefault("mode", "8080") != "8080":
        raise vol.Invalid("the 6800 bus has e, not wr", ["wr"])
    if "cs" in keys:
        keys["cs1"] = keys.pop("cs")
    return GpioConnection(one_of(keys, "a0", "rs"), one_of(keys, "e", "e1", "wr"), **keys)


def usual_parallel(**selects: int) -> dict[str, Any]:
    """Return the manual's wiring of such a bus."""
    return {"a0": 4, "e": 17, **selects, "reset": 23, "data": [5, 6, 12, 13, 16, 19, 20, 21]}
