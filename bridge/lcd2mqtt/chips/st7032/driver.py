"""What an ST7032 needs besides an HD44780's instructions.

Bit 0 of the function set selects a second instruction table. In that table, the codes for CGRAM
addresses set the supply and the contrast instead. Noise can select it too, so the driver switches
to the first table before it loads any glyph.
"""

from collections.abc import Iterable
from contextlib import ExitStack, closing

from lcd2mqtt.chips.driver import Driver, Output
from lcd2mqtt.chips.hd44780.driver import CharacterDriver
from lcd2mqtt.chips.hd44780.instructions import SET_CGRAM_ADDRESS, Run
from lcd2mqtt.chips.hd44780.links.i2c import NativeI2cLink
from lcd2mqtt.common.clock import Clock
from lcd2mqtt.devices.base import Board
from lcd2mqtt.model.wiring import DisplayConfig, I2cConnection

_FIRST_TABLE, _SECOND_TABLE = 0x38, 0x39
_BIAS_A_FIFTH = 0x14
_POWER, _BOOSTER = 0x50, 0x04  # with the contrast's two high bits
_FOLLOWER_ON = 0x6C
_CONTRAST = 0x70  # with its four low bits
_HIGHEST_CONTRAST = 63
_SETTLE_SECONDS = 0.2


class _Link(NativeI2cLink):
    def send(self, runs: Iterable[Run]) -> None:
        runs = list(runs)
        if any(not run.is_data and run.payload[0] & 0xC0 == SET_CGRAM_ADDRESS for run in runs):
            runs.insert(0, Run(0, False, bytes((_FIRST_TABLE,))))
        super().send(runs)


class _Supply:
    """The chip's voltage booster and contrast, as `ExtraHardware`."""

    def __init__(self, link: _Link, display: DisplayConfig, clock: Clock) -> None:
        self._link = link
        self._clock = clock
        self._booster = _BOOSTER if display.own["volts"] < 5 else 0
        self._usual = display.module.contrast or 0
        self._contrast: int | None = None

    def restore(self, output: Output, *, cold: bool) -> None:
        self._send(_BIAS_A_FIFTH, *self._set_contrast(output), _FOLLOWER_ON)
        if cold:
            self._clock.sleep(_SETTLE_SECONDS)

    def follow(self, output: Output) -> None:
        if output.contrast != self._contrast:
            self._send(*self._set_contrast(output))

    def _set_contrast(self, output: Output) -> tuple[int, int]:
        self._contrast = output.contrast
        percent = self._usual if output.contrast is None else output.contrast
        high, low = divmod(round(percent * _HIGHEST_CONTRAST / 100), 16)
        return _CONTRAST | low, _POWER | self._booster | high

    def _send(self, *commands: int) -> None:
        self._link.send([Run(0, False, bytes((_SECOND_TABLE, *commands, _FIRST_TABLE)))])


def open_st7032(board: Board, display: DisplayConfig) -> Driver:
    """Claim the address, sending nothing."""
    wiring = display.connection
    assert isinstance(wiring, I2cConnection)
    with ExitStack() as devices:
        device = devices.enter_context(closing(board.i2c(wiring.bus, wiring.address)))
        link = _Link(device, wiring.hertz, board.clock)
        supply = _Supply(link, display, board.clock)
        return CharacterDriver(display, link, board.clock, devices.pop_all(), supply)
