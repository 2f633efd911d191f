"""Adafruit's LCD plate: a 16x2, five keys and three LEDs on one MCP23017."""

from collections.abc import Collection

import voluptuous as vol

from lcd2mqtt.chips import hd44780
from lcd2mqtt.chips.driver import Driver, ReadStatus
from lcd2mqtt.chips.family import (
    SCREW,
    Connector,
    Family,
    Keys,
    Remedy,
    RemedyHint,
    Variant,
    usual_place,
)
from lcd2mqtt.chips.hd44780.advice import UPSIDE_DOWN, other_letters
from lcd2mqtt.chips.hd44780.connections import BackpackConnection, Pinout
from lcd2mqtt.chips.validators import i2c_place
from lcd2mqtt.common.validation import boolean, is_boolean, section
from lcd2mqtt.devices.base import Board, Inputs
from lcd2mqtt.model.catalogue import Appearance, Module, Size
from lcd2mqtt.model.wiring import DisplayConfig, Keypad, OwnBacklight

_ADDRESS = 0x20
_PORT_B = Pinout(rs=7, rw=6, e=5, data=(4, 3, 2, 1))
_PORT_A = {"select": 0, "right": 1, "down": 2, "up": 3, "left": 4}
_LIGHT = section({vol.Optional("color", default=True): boolean})
_KNOB = (
    "Turn the contrast knob on the plate slowly, from one end to the other, until letters appear."
)
_JOINTS = "Check the solder joints of the display and of the 28-pin chip."


def _connection(value: object, size: Size) -> BackpackConnection:
    keys = section({**i2c_place((_ADDRESS,), _ADDRESS), "read_back": boolean})(value)
    return BackpackConnection(type="mcp23017", pinout=_PORT_B, **keys)


class _Plate(Family):
    name = "plate"
    modules = (
        Module(
            "adafruit-plate",
            "Adafruit's 16x2 plate, with five keys and a backlight in colour",
            "HD44780",
            (16, 2),
            ("mcp23017",),
            Appearance((232, 238, 232), (118, 126, 116), (20, 24, 40), (0.60, 0.65)),
        ),
    )
    connectors = (
        Connector("mcp23017", "on its MCP23017", _connection, usual_place(_ADDRESS), (_ADDRESS,)),
    )
    keypad = Keypad(_PORT_A, own=True)

    def own_backlight(self, value: object) -> OwnBacklight:
        given = {} if value is None or is_boolean(value) else value
        return OwnBacklight(colored=_LIGHT(given)["color"])

    def open(self, board: Board, display: DisplayConfig) -> Driver:
        from lcd2mqtt.chips.plate.driver import open_plate

        return open_plate(board, display)

    def open_keys(self, board: Board, display: DisplayConfig) -> Inputs:
        from lcd2mqtt.chips.plate.keys import PolledKeys

        return PolledKeys(board, display)

    def remedy_hints(self, display: DisplayConfig) -> list[RemedyHint]:
        return [SCREW, ("blocks or garbage wherever the screw stands", "check the solder joints")]

    def remedies(self, display: DisplayConfig, keys: Keys) -> list[Remedy]:
        return [
            Remedy("blank", "It is blank, faint, or dark all over", _KNOB),
            Remedy("garbage", "It shows blocks or garbage", _JOINTS),
            other_letters(display, keys),
            UPSIDE_DOWN,
        ]

    def variants(
        self, module: Module, connector: Connector, answering: Collection[int]
    ) -> list[Variant]:
        looks = "Adafruit's plate: a 16x2 with five keys, and a light in"
        return [
            Variant(f"{looks} many colours (RGB)", {}),
            Variant(f"{looks} one colour", {"backlight": {"color": False}}),
        ]

    def who_answered(self, display: DisplayConfig, answer: ReadStatus) -> str:
        if answer is ReadStatus.SILENT:
            return "The plate answered, but the display on it did not: check its solder joints."
        return hd44780.FAMILY.who_answered(display, answer)


FAMILY = _Plate()
