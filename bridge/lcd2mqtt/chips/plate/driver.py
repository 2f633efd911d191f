"""Drives the plate as a backpack with LEDs."""

from contextlib import ExitStack, closing

from lcd2mqtt.chips.driver import Driver, Output
from lcd2mqtt.chips.hd44780.connections import BackpackConnection
from lcd2mqtt.chips.hd44780.driver import CharacterDriver
from lcd2mqtt.chips.hd44780.links.backpack import BackpackLink
from lcd2mqtt.chips.plate.keys import lending
from lcd2mqtt.chips.plate.port import Port
from lcd2mqtt.devices.base import Board
from lcd2mqtt.model.catalogue import WHITE, Colour, nearest_on_off_color
from lcd2mqtt.model.wiring import DisplayConfig


class _Leds:
    """The plate's LEDs, as `ExtraHardware`."""

    def __init__(self, port: Port, display: DisplayConfig) -> None:
        self._port = port
        self._display = display

    def restore(self, output: Output, *, cold: bool) -> None:
        self._port.light(self._color(output), now=False)

    def follow(self, output: Output) -> None:
        self._port.light(self._color(output), now=True)

    def _color(self, output: Output) -> Colour:
        if self._display.backlight is not None and not output.backlight:
            return 0, 0, 0
        return nearest_on_off_color(output.color) if self._display.colored else WHITE


def open_plate(board: Board, display: DisplayConfig) -> Driver:
    """Claim the address, sending nothing."""
    wiring = display.connection
    assert isinstance(wiring, BackpackConnection)
    with ExitStack() as devices:
        device = devices.enter_context(closing(board.i2c(wiring.bus, wiring.address)))
        port = devices.enter_context(closing(Port(device)))
        devices.enter_context(lending(board, display, port))
        link = BackpackLink(device, wiring, board.clock, port)
        return CharacterDriver(display, link, board.clock, devices.pop_all(), _Leds(port, display))
