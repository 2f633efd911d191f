"""Adafruit's plate: an MCP23017 in either of its register maps, with keys and LEDs."""

from lcd2mqtt.chips.hd44780.connections import Pinout
from lcd2mqtt.model.catalogue import Colour
from lcd2mqtt.model.wiring import DisplayConfig, OnI2c
from lcd2mqtt.simulator.board import SimulatedBoard
from lcd2mqtt.simulator.hd44780.backpack import Tracks
from lcd2mqtt.simulator.hd44780.module import CharacterModule
from lcd2mqtt.simulator.led import blend

_IODIR, _IPOL, _IOCON, _GPPU, _GPIO, _OLAT = 0, 1, 5, 6, 9, 10
_BANK, _SEQOP = 0x80, 0x20
_KEYS = ("select", "right", "down", "up", "left")
_LEDS = ((0, 6), (0, 7), (1, 0))  # a port and a bit


class Mcp23017Chip:
    """An MCP23017. A key without a pull-up reads as pressed, which is the worst case."""

    def __init__(self, tracks: Tracks, faults: list[str]) -> None:
        self.pressed: set[str] = set()
        self._tracks = tracks
        self._faults = faults
        self.power_up()

    def power_up(self) -> None:
        """Reset."""
        self.ports = [bytearray((0xFF, *bytes(_OLAT))) for _ in "AB"]
        self._pointer = 0
        self._expects_register = False
        self._tracks.drive(self._tracks.floating, None)

    def lit(self) -> list[float]:
        """Return which LEDs have their pin driven low."""
        return [
            float(not (self.ports[port][_IODIR] | self.ports[port][_OLAT]) >> bit & 1)
            for port, bit in _LEDS
        ]

    def start(self) -> None:
        """Expect a register's address."""
        self._expects_register = True

    def write(self, byte: int, at: float) -> None:
        """Receive a register's address, or its value."""
        if self._expects_register:
            self._pointer, self._expects_register = byte, False
            return
        port, register = self._next()
        if port > 1 or register > _OLAT:
            return
        for registers in self.ports if register == _IOCON else (self.ports[port],):
            registers[_OLAT if register == _GPIO else register] = byte
        a, b = self.ports
        self._tracks.drive(b[_OLAT] & ~b[_IODIR] | self._tracks.floating & b[_IODIR], at)
        if (
            a[_OLAT] & ~a[_IODIR] & 0x1F
            and (rule := "a key's pin is driven high") not in self._faults
        ):
            self._faults.append(rule)

    def read(self, at: float) -> int:
        """Return a register."""
        port, register = self._next()
        if port > 1 or register > _OLAT:
            return 0
        registers = self.ports[port]
        if register != _GPIO:
            return registers[register]
        grounded = sum(1 << _KEYS.index(key) for key in tuple(self.pressed))
        outside = self._tracks.sense(at) if port else registers[_GPPU] & ~grounded
        inputs = registers[_IODIR]
        return (outside ^ registers[_IPOL]) & inputs | registers[_OLAT] & ~inputs

    def _next(self) -> tuple[int, int]:
        """Return the port and the register at the pointer, and move it on."""
        pointer, modes = self._pointer, self.ports[0][_IOCON]
        if not modes & _SEQOP:
            self._pointer = (pointer + 1) % (0x1B if modes & _BANK else 0x16)
        elif not modes & _BANK:
            self._pointer ^= 1
        return divmod(pointer, 16) if modes & _BANK else (pointer & 1, pointer >> 1)


class Plate(CharacterModule):
    """A simulated plate. Tests press its keys through `expander`."""

    def __init__(self, board: SimulatedBoard, display: DisplayConfig) -> None:
        super().__init__(board, display)
        tracks = Tracks(Pinout(rs=7, rw=6, e=5, data=(4, 3, 2, 1)), self.pins)
        self.expander = Mcp23017Chip(tracks, self.faults)

    @property
    def backlight(self) -> float:
        """Whether it is lit.

        A single-colour plate has only the LED that is red on the RGB plate.
        """
        lit = self.expander.lit()
        return max(lit) if self._display.colored else lit[0]

    @property
    def color(self) -> Colour | None:
        """The mix of its LEDs, if it has three."""
        return blend(self.expander.lit()) if self._display.colored else None

    def power_cycle(self) -> None:
        """Cut the supply of the whole plate, and restore it."""
        super().power_cycle()
        self.expander.power_up()


def attach(board: SimulatedBoard, display: DisplayConfig) -> Plate:
    """Wire a freshly powered plate to the board."""
    module, wiring = Plate(board, display), display.connection
    assert isinstance(wiring, OnI2c)
    board.bus(wiring.bus).chips[wiring.address] = module.expander
    return module
