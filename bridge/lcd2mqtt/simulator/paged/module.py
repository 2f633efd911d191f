"""A simulated graphic module: its chips, its glass, and its wires to the board.

The glass is bonded so as to need the configured `column_offset` and `start_line`, as the user's
own module does. Rotation and mirroring are no part of it: they show on the glass.
"""

from collections.abc import Sequence
from typing import Self

from lcd2mqtt.model.catalogue import Colour
from lcd2mqtt.model.frames import PixelFrame
from lcd2mqtt.model.wiring import DisplayConfig, GpioConnection, I2cConnection, SpiConnection
from lcd2mqtt.simulator.board import SimulatedBoard
from lcd2mqtt.simulator.led import led_color, led_duty
from lcd2mqtt.simulator.paged.chip import Glass, PagedChip
from lcd2mqtt.simulator.paged.ports import I2cPort, ParallelPort, ResetPin, SerialPort


class GraphicModule:
    """A `SimulatedModule`. Tests reach into `chips`, left to right, to upset them."""

    def __init__(
        self, board: SimulatedBoard, display: DisplayConfig, chips: Sequence[PagedChip]
    ) -> None:
        self._board = board
        self._display = display
        self.chips = chips

    @property
    def faults(self) -> list[str]:
        """Each rule of the datasheet that has been broken."""
        return self.chips[0].faults

    @property
    def backlight(self) -> float:
        """The share of the time that the LED is lit; 0 where there is none."""
        return led_duty(self._board, self._display)

    @property
    def color(self) -> Colour | None:
        """The mix of its LEDs, if it has three."""
        return led_color(self._board, self._display)

    def screen(self) -> PixelFrame:
        """Return what the glass of an upright module shows now."""
        bands = zip(*(chip.dots() for chip in self.chips), strict=True)
        pages = b"".join(b"".join(band) for band in bands)
        return PixelFrame(*self._display.size, pages)

    def power_cycle(self) -> None:
        """Cut the module's supply and restore it."""
        for chip in self.chips:
            chip.power_cycle()

    def attach(self) -> Self:
        """Wire the module to the board as the configuration describes."""
        board, wiring = self._board, self._display.connection
        if not isinstance(wiring, I2cConnection | SpiConnection | GpioConnection):
            raise ValueError(f"{self._display.module.name} cannot be on {wiring}")
        header = board.header(wiring.chip)
        if wiring.reset is not None:
            header.listen(frozenset({wiring.reset}), ResetPin(self.chips, wiring.reset))
        match wiring:
            case I2cConnection():
                board.bus(wiring.bus).chips[wiring.address] = I2cPort(self.chips[0])
            case SpiConnection():
                port = board.port(wiring.bus, wiring.device)
                port.chip = SerialPort(self.chips[0], header, wiring.a0)
            case GpioConnection():
                for index, chip in enumerate(self.chips):
                    pins = ParallelPort(chip, wiring, index)
                    header.listen(pins.pins, pins)
        return self


def glass_of(display: DisplayConfig, chips: int = 1) -> Glass:
    """Return each chip's share of the glass."""
    width, height = display.size
    return Glass(width // chips, height, display.first_column, display.start_line)
