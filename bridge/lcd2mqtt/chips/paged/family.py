"""The base class of the graphic families. A subclass only has to supply its instructions."""

from abc import abstractmethod

import voluptuous as vol

from lcd2mqtt.chips.driver import Driver
from lcd2mqtt.chips.family import SCREW, TURN_THE_SCREW, Family, Keys, Remedy, RemedyHint, next_of
from lcd2mqtt.chips.paged.ram import InstructionSet
from lcd2mqtt.devices.base import Board
from lcd2mqtt.model.wiring import DisplayConfig

_WIRES = "Check every wire, the reset pin if it has one, and its supply."


class PagedFamily(Family):
    """Chips whose RAM is in pages, and which are never read."""

    @abstractmethod
    def instructions(self, display: DisplayConfig) -> InstructionSet:
        """Return the commands of the display's chip."""

    def check(self, display: DisplayConfig) -> None:
        """Refuse a `column_offset` that would put the screen beyond the RAM."""
        ram = self.instructions(display).ram
        if ram.offset > (spare := ram.columns - ram.shown):
            cause = f"{display.module.name} has {spare} columns to spare"
            raise vol.Invalid(cause, ["column_offset"])

    def open(self, board: Board, display: DisplayConfig) -> Driver:
        """Claim the display's bus and lines."""
        from lcd2mqtt.chips.paged.driver import open_graphic

        return open_graphic(board, display, self.instructions(display))

    def remedy_hints(self, display: DisplayConfig) -> list[RemedyHint]:
        """Return the ways in which the test pattern can look wrong, and what to change for each."""
        setting = ("blank, faint or all dark", "change contrast (0-100), and check the wiring")
        return [
            SCREW if display.module.contrast is None else setting,
            ("the left or right edge is missing, or beside stray dots", "change column_offset"),
            ("the picture is shifted up or down", "change start_line"),
            ("mirror writing", "set mirror to horizontal or vertical"),
            ("upside down", "set rotation to 180"),
            *([("squashed or cut in half", "change size")] if display.module.sizes else ()),
        ]

    def remedies(self, display: DisplayConfig, keys: Keys) -> list[Remedy]:
        """Return what to try next."""
        module, ram = display.module, self.instructions(display).ram
        blank = Remedy("blank", "It is blank, faint or all dark", TURN_THE_SCREW)
        if module.glows:
            blank = Remedy("blank", "It is blank", _WIRES)
        elif module.contrast is not None:
            usual = module.contrast
            steps = [min(max(usual + step, 0), 100) for step in (0, 15, -15, 30, -30)]
            other = next_of(steps, usual if display.contrast is None else display.contrast)
            blank = Remedy(blank.symptom, blank.seen, None, keys | {"contrast": other})
        turned = keys | {"rotation": (display.rotation + 180) % 360}
        mirrored = keys | {"mirror": next_of(("none", "horizontal"), display.mirror)}
        found = [
            blank,
            Remedy("upside_down", "It is upside down", None, turned),
            Remedy("mirrored", "It is in mirror writing", None, mirrored),
        ]
        if spare := ram.columns - ram.shown:
            offsets = list(dict.fromkeys((0, spare, spare // 2, *range(spare))))
            moved = keys | {"column_offset": next_of(offsets, ram.offset)}
            found.append(Remedy("shifted", "The left or right edge is missing", None, moved))
        lowered = keys | {"start_line": next_of((0, 32), display.start_line)}
        found.append(Remedy("rolled", "The top is in the middle", None, lowered))
        if module.sizes:
            size = "{}x{}".format(*next_of(module.sizes, display.size))
            found.append(
                Remedy("squashed", "It is squashed or cut off", None, keys | {"size": size})
            )
        return found
