"""The 16x2 of Grove, DFRobot and Waveshare: an AiP31068, and a second chip for its light."""

from collections.abc import Collection, Mapping
from dataclasses import replace

import voluptuous as vol

from lcd2mqtt.chips.driver import Driver
from lcd2mqtt.chips.family import Connector, Family, Keys, Remedy, RemedyHint, Variant
from lcd2mqtt.chips.hd44780.advice import UPSIDE_DOWN, other_letters
from lcd2mqtt.chips.hd44780.connections import NATIVE_AT_3E
from lcd2mqtt.chips.rgb1602.leds import LED_CHIPS
from lcd2mqtt.chips.validators import address
from lcd2mqtt.common.validation import section
from lcd2mqtt.devices.base import Board
from lcd2mqtt.model.catalogue import Appearance, Module
from lcd2mqtt.model.wiring import DisplayConfig, OwnBacklight

_LED = section({vol.Required("address"): address(LED_CHIPS)})
_SUPPLY = "See that it has the supply that its maker asks for. A Grove v4 needs 5 V."


class _Rgb1602(Family):
    name = "rgb1602"
    modules = (
        Module(
            "rgb1602",
            "the 16x2 of Grove, DFRobot or Waveshare, with a backlight in colour",
            "AiP31068",
            (16, 2),
            ("i2c",),
            Appearance((232, 238, 232), (118, 126, 116), (20, 24, 40), (0.60, 0.65)),
        ),
    )
    connectors = (replace(NATIVE_AT_3E, companions=tuple(LED_CHIPS)),)

    def own_backlight(self, value: object) -> OwnBacklight:
        if not isinstance(value, Mapping):
            boards = ", ".join(f"0x{at:02X} on a {chip.board}" for at, chip in LED_CHIPS.items())
            raise vol.Invalid(
                f"give its light's chip as {{address: 0x62}}, or false if it has none: {boards}"
            )
        at = _LED(value)["address"]
        return OwnBacklight(dims=True, colored=LED_CHIPS[at].colored, address=at)

    def open(self, board: Board, display: DisplayConfig) -> Driver:
        from lcd2mqtt.chips.rgb1602.driver import open_rgb1602

        return open_rgb1602(board, display)

    def remedy_hints(self, display: DisplayConfig) -> list[RemedyHint]:
        return [
            ("lit, but blank or faint", "check its supply: a Grove v4 needs 5 V"),
            ("the text is right, but the light is off", "change backlight.address"),
        ]

    def remedies(self, display: DisplayConfig, keys: Keys) -> list[Remedy]:
        unlit = (
            "Start again, and choose it by the chip of its light. On a node, allow that address."
        )
        return [
            Remedy("blank", "It is blank or faint", _SUPPLY),
            Remedy("backlight", "The text is right, but the light is off", unlit),
            other_letters(display, keys),
            UPSIDE_DOWN,
        ]

    def variants(
        self, module: Module, connector: Connector, answering: Collection[int]
    ) -> list[Variant]:
        lit = [
            Variant(
                f"A {chip.board}, whose light is the chip at 0x{at:02X}",
                {"backlight": {"address": f"0x{at:02X}"}},
                found=True,
            )
            for at, chip in LED_CHIPS.items()
            if at in answering
        ]
        plain = "A Grove or Waveshare 16x2 whose light is always on"
        return [*lit, Variant(plain, {"backlight": False})]


FAMILY = _Rgb1602()
