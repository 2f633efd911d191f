"""A simulated graphic module: its chips, its panel, and its wires to the board.

The panel is built to need the configured `column_offset` and `start_line`, like the user's real
module. Rotation and mirroring are not built in, so they are visible on the screen.
"""

from collections.abc import Sequence
from typing import Self

from lcd2mqtt.model.catalogue import Colour
from lcd2mqtt.model.frames import PixelFrame
from lcd2mqtt.model.wiring import DisplayConfig, GpioConnection, I2cConnection, SpiConnection
from lcd2mqtt.simulator.board import SimulatedBoard
from lcd2mqtt.simulator.led import led_color, led_duty
from lcd2mqtt.simulator.paged.chip import Geometry, PagedChip
from lcd2mqtt.simulator.paged.ports import I2cPort, ParallelPort, ResetPin, SerialPort


class GraphicModule:
    """A `SimulatedModule` with dots.

    Tests change `chips`, listed left to right, to cause faults.
    """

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
        """Return what the screen of an upright module shows now."""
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


def geometry_of(display: DisplayConfig, chips: int = 1) -> Geometry:
    """Return the geometry of each chip's part of the panel."""
    width, height = display.size
    return Geometry(width // chips, height, display.first_column, display.start_line)
