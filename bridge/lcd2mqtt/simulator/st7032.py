"""An ST7032, whose screen is blank until its own supply circuits are set up."""

import math

from lcd2mqtt.model.wiring import DisplayConfig, OnI2c
from lcd2mqtt.simulator.board import SimulatedBoard
from lcd2mqtt.simulator.hd44780.chip import Hd44780Chip
from lcd2mqtt.simulator.hd44780.module import CharacterModule
from lcd2mqtt.simulator.hd44780.ports import I2cInterface

_SETTLE_SECONDS = 0.2


class St7032Chip(Hd44780Chip):
    """An ST7032. It is modelled as slow as an HD44780, though a typical one takes 26.3 µs."""

    volts = 3.3

    def power_up(self, at: float) -> None:
        """Reset."""
        super().power_up(at)
        self.second_table = self.booster = self.follower = self.icons = False
        self.bias, self.ratio, self.contrast = 0x4, 0x2, 0x20
        self._followed_at = -math.inf

    def write(self, is_data: bool, byte: int, at: float) -> None:
        """Carry out an instruction."""
        followed, was_on = self.follower, self.modes.on
        super().write(is_data, byte, at)
        if self.follower and not followed:
            self._followed_at = at
        if self.modes.on and not was_on and at < self._followed_at + _SETTLE_SECONDS:
            self.fault("switched on before its supply had settled")
        if self.booster and self.volts > 3.5:
            self.fault("the booster is on at 5 V")

    def command(self, byte: int) -> None:
        """Carry out a command at once."""
        match byte >> 4 if self.second_table else None:
            case 1:
                self.bias = byte & 0x0F
            case 4:
                self.fault("icon RAM is addressed, and the panel has no icons")
            case 5:
                self.icons, self.booster = bool(byte & 0x08), bool(byte & 0x04)
                self.contrast = (byte & 0x03) << 4 | self.contrast & 0x0F
            case 6:
                self.follower, self.ratio = bool(byte & 0x08), byte & 0x07
            case 7:
                self.contrast = self.contrast & 0x30 | byte & 0x0F
            case _:
                super().command(byte)
                if byte >> 5 == 1:
                    self.second_table = bool(byte & 0x01)

    def shown(self, line: int, first: int, count: int) -> bytes:
        """Return the codes on a stretch of the screen."""
        driven = self.follower and self.contrast and (self.booster or self.volts > 3.5)
        return super().shown(line, first, count) if driven else b" " * count


def attach(board: SimulatedBoard, display: DisplayConfig) -> CharacterModule:
    """Wire a freshly powered module to the board as the configuration describes."""
    module, wiring = CharacterModule(board, display, St7032Chip), display.connection
    (chip,) = module.chips
    assert isinstance(wiring, OnI2c)
    assert isinstance(chip, St7032Chip)
    chip.volts = display.own["volts"]
    board.bus(wiring.bus).chips[wiring.address] = I2cInterface(chip)
    return module
