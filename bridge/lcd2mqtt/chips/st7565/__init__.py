"""The ST7565P and its relatives, the ST7567 and the UC1701."""

from collections.abc import Mapping
from typing import Any

import voluptuous as vol

from lcd2mqtt.chips.family import Connector
from lcd2mqtt.chips.paged.connections import parallel, spi, usual_parallel
from lcd2mqtt.chips.paged.family import PagedFamily
from lcd2mqtt.chips.st7565.instructions import St7565
from lcd2mqtt.chips.validators import pin
from lcd2mqtt.common.validation import choice, integer
from lcd2mqtt.model.catalogue import Appearance, Module, Size
from lcd2mqtt.model.wiring import DisplayConfig, GpioConnection

_WHITE = Appearance((226, 234, 240), (158, 166, 160), (20, 24, 36), (0.50, 0.50))


def _generic(chip: str, contrast: int) -> Module:
    words = f"any 128x64 {chip} module"
    return Module(
        chip.lower(), words, chip, (128, 64), ("spi",), _WHITE, graphic=True, contrast=contrast
    )


def _gpio(value: object, size: Size) -> GpioConnection:
    wiring = parallel(value, {"cs": pin})
    if wiring.e2 is not None:
        raise vol.Invalid("a module with one controller has no second enable", ["e2"])
    return wiring


class _St7565(PagedFamily):
    name = "st7565"
    modules = (
        Module(
            "MCCOG128064C6W-FPTLW",
            "128x64 dots, white, ST7565P",
            "ST7565P",
            (128, 64),
            ("spi", "gpio"),
            _WHITE,
            manufacturer="Midas",
            graphic=True,
            contrast=54,  # 9.48 V; the panel's datasheet asks for 9.2-9.7 V
        ),
        _generic("ST7567", contrast=43),
        _generic("UC1701", contrast=62),
    )
    connectors = (
        spi(needs_reset=True),
        Connector("gpio", "on GPIO lines", _gpio, usual_parallel(cs=27)),
    )
    settings: Mapping[str, Any] = {"bias": choice(("1/9", "1/7")), "resistor_ratio": integer(0, 7)}

    def instructions(self, display: DisplayConfig) -> St7565:
        return St7565(display)


FAMILY = _St7565()
