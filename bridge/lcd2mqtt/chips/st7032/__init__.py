"""The ST7032: an HD44780 with I2C of its own, which makes its own contrast voltage."""

from collections.abc import Collection, Mapping
from typing import Any

import voluptuous as vol

from lcd2mqtt.chips.driver import Driver
from lcd2mqtt.chips.family import Connector, Family, Keys, Remedy, RemedyHint, Variant
from lcd2mqtt.chips.hd44780.advice import UPSIDE_DOWN, other_letters
from lcd2mqtt.chips.hd44780.connections import NATIVE_AT_3E
from lcd2mqtt.common.validation import quote, string
from lcd2mqtt.devices.base import Board
from lcd2mqtt.model.catalogue import Appearance, Module
from lcd2mqtt.model.wiring import DisplayConfig

_VOLTS = {"3.3": 3.3, "3v3": 3.3, "5": 5, "5.0": 5}
_USUAL_CONTRAST, _STEP = 55, 12


def _volts(value: object) -> float:
    typed = string(value).casefold().replace(",", ".").removesuffix("v").strip()
    if typed not in _VOLTS:
        raise vol.Invalid(f"expected 3.3 or 5, not {quote(value)}")
    return _VOLTS[typed]


class _St7032(Family):
    name = "st7032"
    modules = (
        Module(
            "st7032",
            "any character module with an ST7032, such as the AQM0802 and AQM1602",
            "ST7032",
            None,
            ("i2c",),
            Appearance((206, 214, 200), (168, 178, 156), (28, 36, 48), (0.55, 0.60)),
            sizes=((8, 2), (16, 2)),
            rom="st7032",
            contrast=_USUAL_CONTRAST,
        ),
    )
    connectors = (NATIVE_AT_3E,)
    settings: Mapping[str, Any] = {"volts": _volts}

    def check(self, display: DisplayConfig) -> None:
        # Never guess. The 3.3 V setting doubles the supply, and twice 5 V exceeds the chip's
        # rating.
        if "volts" not in display.own:
            raise vol.Invalid("is required: 3.3 or 5, whichever its VDD pin has", ["volts"])

    def open(self, board: Board, display: DisplayConfig) -> Driver:
        from lcd2mqtt.chips.st7032.driver import open_st7032

        return open_st7032(board, display)

    def remedy_hints(self, display: DisplayConfig) -> list[RemedyHint]:
        return [
            ("blank or faint", "check volts, then raise contrast"),
            ("dark all over", "lower contrast"),
            ("the > is missing, or half of the screen is empty", "change size"),
        ]

    def remedies(self, display: DisplayConfig, keys: Keys) -> list[Remedy]:
        now = _USUAL_CONTRAST if display.contrast is None else display.contrast
        supply = f"See that its VDD pin has {display.own['volts']:g} V, and that RESET is high."
        other_size = "8x2" if display.size == (16, 2) else "16x2"
        return [
            Remedy(
                "faint",
                "It is blank or faint",
                supply if now == _USUAL_CONTRAST else None,
                keys | {"contrast": min(now + _STEP, 100)},
            ),
            Remedy("dark", "It is dark all over", None, keys | {"contrast": max(now - _STEP, 0)}),
            other_letters(display, keys),
            Remedy("shifted", "Rows are cut short", None, keys | {"size": other_size}),
            UPSIDE_DOWN,
        ]

    def variants(
        self, module: Module, connector: Connector, answering: Collection[int]
    ) -> list[Variant]:
        looks = "A thin text display with no screw (ST7032, AQM0802, AQM1602), powered from {} V"
        return [Variant(looks.format(volts), {"volts": volts}) for volts in (3.3, 5)]


FAMILY = _St7032()
