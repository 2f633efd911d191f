"""The ST7920, of the common 128x64 LCD that is sold as 12864B."""

from dataclasses import dataclass

import voluptuous as vol

from lcd2mqtt.chips.driver import Driver
from lcd2mqtt.chips.family import (
    SCREW,
    TURN_THE_SCREW,
    Connector,
    Family,
    Keys,
    Remedy,
    RemedyHint,
)
from lcd2mqtt.chips.validators import index, pin
from lcd2mqtt.common.validation import integer, line, section
from lcd2mqtt.devices.base import Board
from lcd2mqtt.model.catalogue import Appearance, Module, Size
from lcd2mqtt.model.wiring import DisplayConfig, OnSpi

# A byte takes 16 clocks, and the chip then needs 72 µs. So this clock needs no pauses.
_FASTEST = 200_000
_WIRES = "Check that PSB is at ground, and that RS is on the `cs` pin."


@dataclass(frozen=True, slots=True)
class St7920Connection(OnSpi):
    """The chip's serial interface. Its chip select is active high, so `cs` may be a GPIO line."""

    cs: int | None = None
    reset: int | None = None
    hertz: int = _FASTEST
    chip: str | None = None


def _connection(value: object, size: Size) -> St7920Connection:
    fields = {
        vol.Optional("bus", default=0): index,
        vol.Optional("device", default=0): index,
        "cs": pin,
        "reset": pin,
        "hertz": integer(20_000, _FASTEST),
        "chip": line,
    }
    return St7920Connection(**section(fields)(value))


class _St7920(Family):
    name = "st7920"
    modules = (
        Module(
            "st7920",
            "128x64 dots with 20 pins, sold as 12864B",
            "ST7920",
            (128, 64),
            ("spi",),
            Appearance((40, 80, 230), (20, 30, 80), (232, 238, 255), (0.52, 0.52)),
            graphic=True,
        ),
    )
    connectors = (
        Connector("spi", "on SPI", _connection, {"bus": 0, "device": 0, "cs": 24, "reset": 25}),
    )

    def check(self, display: DisplayConfig) -> None:
        for key in ("column_offset", "start_line"):
            if getattr(display, key):
                raise vol.Invalid("st7920 has no such setting", [key])

    def open(self, board: Board, display: DisplayConfig) -> Driver:
        from lcd2mqtt.chips.st7920.driver import St7920Driver

        wiring = display.connection
        assert isinstance(wiring, St7920Connection)
        return St7920Driver(board, display, wiring)

    def remedy_hints(self, display: DisplayConfig) -> list[RemedyHint]:
        return [
            SCREW,
            ("blank wherever the screw stands", "tie PSB to ground, and wire RS to a `cs` pin"),
            ("upside down", "set rotation to 180"),
        ]

    def remedies(self, display: DisplayConfig, keys: Keys) -> list[Remedy]:
        turned = keys | {"rotation": (display.rotation + 180) % 360}
        return [
            Remedy("blank", "It is blank, faint or all dark", f"{TURN_THE_SCREW} {_WIRES}"),
            Remedy("upside_down", "It is upside down", None, turned),
        ]


FAMILY = _St7920()
