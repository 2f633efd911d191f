"""The SED1520: two of them drive a 122x32 module."""

import voluptuous as vol

from lcd2mqtt.chips.family import Connector
from lcd2mqtt.chips.paged.connections import parallel, usual_parallel
from lcd2mqtt.chips.paged.family import PagedFamily
from lcd2mqtt.chips.sed1520.instructions import Sed1520
from lcd2mqtt.chips.validators import PWM, channel, pin
from lcd2mqtt.common.validation import section
from lcd2mqtt.model.catalogue import Module, Size, yellow_green
from lcd2mqtt.model.wiring import DisplayConfig, GpioConnection


def _row(name: str, description: str, manufacturer: str | None = None) -> Module:
    look = yellow_green((0.44, 0.49))
    return Module(
        name, description, "SED1520", (122, 32), ("gpio",), look, (), manufacturer, graphic=True
    )


def _gpio(value: object, size: Size) -> GpioConnection:
    wiring = parallel(
        value, {"cs1": pin, "cs2": pin, "clock": lambda keys: channel(section(PWM)(keys))}
    )
    if (len(wiring.selects), len(wiring.enables)) not in ((2, 1), (0, 2)):
        raise vol.Invalid("give e with cs1 and cs2, or else e1 and e2, as the module has them")
    if wiring.e2 is not None and wiring.mode == "8080":
        raise vol.Invalid("a module with e1 and e2 has only the 6800 bus", ["mode"])
    return wiring


class _Sed1520(PagedFamily):
    name = "sed1520"
    modules = (
        _row("MTG-S12232AFYHSAY", "122x32 dots, yellow-green, two SED1520", "Microtips"),
        _row("sed1520", "any 122x32 module with two SED1520"),
    )
    connectors = (Connector("gpio", "on GPIO lines", _gpio, usual_parallel(cs1=27, cs2=22)),)

    def instructions(self, display: DisplayConfig) -> Sed1520:
        return Sed1520(display)


FAMILY = _Sed1520()
