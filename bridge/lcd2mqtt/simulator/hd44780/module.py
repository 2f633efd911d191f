"""A simulated character module: its chips, its screen, and its wires to the board."""

from collections.abc import Mapping

from lcd2mqtt.chips.hd44780.connections import BackpackConnection
from lcd2mqtt.model.catalogue import Colour
from lcd2mqtt.model.frames import GLYPH_SLOTS, CharacterFrame
from lcd2mqtt.model.wiring import DisplayConfig, GpioConnection, I2cConnection, OwnBacklight
from lcd2mqtt.simulator.board import SimulatedBoard
from lcd2mqtt.simulator.hd44780.backpack import Mcp23008Chip, Pcf8574Chip, Tracks
from lcd2mqtt.simulator.hd44780.chip import Hd44780Chip
from lcd2mqtt.simulator.hd44780.ports import I2cInterface, ParallelPins
from lcd2mqtt.simulator.led import led_color, led_duty

_WITHOUT_MIRRORS = bytes(range(8)) * 2 + bytes(range(16, 256))
_CONFLICT = b"\xff" * 8


class CharacterModule:
    """A `SimulatedModule` with characters. Tests change `chips`, `pins` and `backpack`."""

    def __init__(
        self, board: SimulatedBoard, display: DisplayConfig, kind: type[Hd44780Chip] = Hd44780Chip
    ) -> None:
        self._board = board
        self._display = display
        self.faults: list[str] = []
        count = 2 if display.size == (40, 4) else 1
        self.chips = [kind(self.faults, board.clock.monotonic()) for _ in range(count)]
        self.pins = [ParallelPins(chip) for chip in self.chips]
        self.backpack: Pcf8574Chip | Mcp23008Chip | None = None

    @property
    def backlight(self) -> float:
        """The share of the time that the LED is lit; 0 where there is none."""
        display = self._display
        on_backpack = display.backlight in (None, OwnBacklight()) and display.module.backlight
        if self.backpack is not None and on_backpack:
            return float(self.backpack.tracks.lit)
        return led_duty(self._board, display)

    @property
    def color(self) -> Colour | None:
        """The mix of its LEDs, if it has three."""
        return led_color(self._board, self._display)

    def screen(self) -> CharacterFrame:
        """Return what the screen shows now.

        A slot that the two chips of a 40x4 show differently is given rows of 0xFF.
        """
        cells = b""
        glyphs: list[bytes | None] = [None] * GLYPH_SLOTS
        for chip in self.chips:
            codes = self.shown_by(chip)
            cells += codes
            for slot in range(GLYPH_SLOTS):
                if slot in codes:
                    picture = chip.picture(slot)
                    glyphs[slot] = picture if glyphs[slot] in (None, picture) else _CONFLICT
        return CharacterFrame(*self._display.size, cells, tuple(glyphs))

    def shown_by(self, chip: Hd44780Chip) -> bytes:
        """Return the codes in one chip's part of the screen, row after row."""
        columns, rows = self._display.size
        if (columns, rows) == (16, 1) and self._display.own.get("addressing") != "linear":
            columns, rows = 8, 2
        each = range(rows // len(self.chips))
        codes = b"".join(chip.shown(row % 2, row // 2 * columns, columns) for row in each)
        return codes.translate(_WITHOUT_MIRRORS)

    def power_cycle(self) -> None:
        """Cut the supply of the module and its backpack, and restore it."""
        for chip in self.chips:
            chip.power_up(self._board.clock.monotonic())
        if self.backpack is not None:
            self.backpack.power_up()


class _Wires:
    """GPIO lines to one chip. R/W is tied to ground, and the chip pulls up every line but E."""

    def __init__(self, pins: ParallelPins, wiring: GpioConnection, enable: int) -> None:
        self._pins = pins
        self._rs = wiring.a0
        self._enable = enable
        self._data = list(enumerate(wiring.data, 8 - len(wiring.data)))

    def __call__(self, levels: Mapping[int, bool], at: float) -> None:
        data = 0xFF
        for bit, pin in self._data:
            if not levels.get(pin, True):
                data ^= 1 << bit
        self._pins.set(levels.get(self._rs, True), False, levels.get(self._enable, False), data, at)


def attach(board: SimulatedBoard, display: DisplayConfig) -> CharacterModule:
    """Wire a freshly powered module to the board as the configuration describes."""
    module = CharacterModule(board, display)
    match wiring := display.connection:
        case BackpackConnection():
            expander = Pcf8574Chip if wiring.type == "pcf8574" else Mcp23008Chip
            module.backpack = expander(Tracks(wiring.pinout, module.pins))
            board.bus(wiring.bus).chips[wiring.address] = module.backpack
        case I2cConnection():
            board.bus(wiring.bus).chips[wiring.address] = I2cInterface(module.chips[0])
        case GpioConnection():
            for pins, enable in zip(module.pins, (wiring.e, wiring.e2 or 0), strict=False):
                lines = frozenset((wiring.a0, enable, *wiring.data))
                board.header(wiring.chip).listen(lines, _Wires(pins, wiring, enable))
        case _:
            raise ValueError(f"{display.module.name} cannot be on SPI")
    return module
