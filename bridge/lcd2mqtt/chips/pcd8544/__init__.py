"""The PCD8544, of the Nokia 5110's display."""

import voluptuous as vol

from lcd2mqtt.chips.family import Keys, Remedy, RemedyHint
from lcd2mqtt.chips.paged.connections import spi
from lcd2mqtt.chips.paged.family import PagedFamily
from lcd2mqtt.chips.pcd8544.instructions import Pcd8544
from lcd2mqtt.model.catalogue import Appearance, Module
from lcd2mqtt.model.wiring import DisplayConfig


class _Pcd8544(PagedFamily):
    name = "pcd8544"
    modules = (
        Module(
            "pcd8544",
            "84x48 dots, the Nokia 5110 or 3310",
            "PCD8544",
            (84, 48),
            ("spi",),
            Appearance((196, 212, 206), (150, 164, 140), (26, 34, 30), (0.35, 0.42)),
            graphic=True,
            contrast=50,
        ),
    )
    connectors = (spi(needs_reset=True),)

    def instructions(self, display: DisplayConfig) -> Pcd8544:
        return Pcd8544()

    def check(self, display: DisplayConfig) -> None:
        super().check(display)
        if display.start_line:
            raise vol.Invalid("pcd8544 has no such setting", ["start_line"])

    def remedy_hints(self, display: DisplayConfig) -> list[RemedyHint]:
        lacking = ("change start_line", "change column_offset")
        return [remedy for remedy in super().remedy_hints(display) if remedy[1] not in lacking]

    def remedies(self, display: DisplayConfig, keys: Keys) -> list[Remedy]:
        return [each for each in super().remedies(display, keys) if each.symptom != "rolled"]


FAMILY = _Pcd8544()
