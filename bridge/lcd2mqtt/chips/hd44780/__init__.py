"""The HD44780 and its relatives: character modules."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import voluptuous as vol

from lcd2mqtt.chips.driver import Driver, ReadStatus
from lcd2mqtt.chips.family import SCREW, Connector, Family, Keys, Remedy, RemedyHint
from lcd2mqtt.chips.hd44780.advice import remedies, with_pinout
from lcd2mqtt.chips.hd44780.catalogue import MODULES
from lcd2mqtt.chips.hd44780.connections import (
    CONNECTORS,
    PINOUTS,
    TWO_CONTROLLERS,
    BackpackConnection,
)
from lcd2mqtt.common.validation import choice
from lcd2mqtt.devices.base import Board
from lcd2mqtt.model.catalogue import Module
from lcd2mqtt.model.wiring import DisplayConfig

_TWO_KINDS = (16, 1)
_RELATIVES = ("it has no screw, and is blank or unlit", "it is another module: run lcd2mqtt init")
_LOOKS = {
    "pcf8574": "A text display with a small board on its back: the usual kind (PCF8574)",
    "mcp23008": "A text display with Adafruit's I2C/SPI backpack, or another with an MCP23008",
    "i2c": "A text display with SDA and SCL pins of its own, and no board on its back",
    "gpio": "A text display with a row of 14 or 16 pins, wired straight to the computer",
}


class _Hd44780(Family):
    name = "hd44780"
    modules = MODULES
    connectors = CONNECTORS
    settings: Mapping[str, Any] = {"addressing": choice(("split", "linear"))}

    def check(self, display: DisplayConfig) -> None:
        if "addressing" in display.own and display.size != _TWO_KINDS:
            raise vol.Invalid("only a 16x1 comes in two kinds", ["addressing"])

    def open(self, board: Board, display: DisplayConfig) -> Driver:
        from lcd2mqtt.chips.hd44780.driver import open_character

        return open_character(board, display)

    def remedy_hints(self, display: DisplayConfig) -> list[RemedyHint]:
        on_backpack = isinstance(display.connection, BackpackConnection)
        wiring = "try another connection.pinout" if on_backpack else "check the wiring"
        halves = ("the right half is blank", "change addressing between split and linear")
        return [
            SCREW,
            ("blocks or garbage wherever the screw stands", wiring),
            ("a number or > is missing, or a row or column is empty", "change size"),
            *([halves] if display.size == _TWO_KINDS else ()),
            *([_RELATIVES] if getattr(display.connection, "address", None) == 0x3E else ()),
        ]

    def remedies(self, display: DisplayConfig, keys: Keys) -> list[Remedy]:
        return remedies(display, keys)

    def looks(self, module: Module, connector: Connector) -> str:
        return super().looks(module, connector) if module.manufacturer else _LOOKS[connector.type]

    def first_guess(self, keys: Keys) -> Keys:
        kind = str(keys["connection"].get("type"))
        if keys.get("size") != "{}x{}".format(*TWO_CONTROLLERS) or kind not in PINOUTS:
            return keys
        # The second enable is usually wired to the bit that would be R/W.
        usual = next(iter(PINOUTS[kind].values()))
        return with_pinout(keys, kind, replace(usual, rw=None, e2=usual.rw or 0))

    def who_answered(self, display: DisplayConfig, answer: ReadStatus) -> str:
        if not isinstance(display.connection, BackpackConnection):
            return super().who_answered(display, answer)
        if answer is ReadStatus.HEARD:
            return "The module itself answered, through its backpack."
        if answer is ReadStatus.SILENT:
            return (
                "The backpack answered, but the module itself did not: it is missing or loose, "
                "connection.pinout is wrong, or the board grounds R/W, which does no harm."
            )
        return "The backpack answered. The module itself is not read, so look at the screen."


FAMILY = _Hd44780()
