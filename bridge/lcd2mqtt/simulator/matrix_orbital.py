"""A Matrix Orbital character module, and Adafruit's backpack as its firmware behaves."""

from collections import Counter

from lcd2mqtt.chips.matrix_orbital import ADAFRUIT
from lcd2mqtt.model.catalogue import Colour
from lcd2mqtt.model.frames import GLYPH_SLOTS, CharacterFrame
from lcd2mqtt.model.wiring import DisplayConfig, SerialConnection
from lcd2mqtt.simulator.board import SimulatedBoard
from lcd2mqtt.simulator.led import blend

# The number of arguments of each command.
_COMMON = {0x42: 1, 0x47: 2, 0x4E: 9, 0x50: 1, 0x99: 1} | dict.fromkeys(b"CDFHJKQRSTX", 0)
_MATRIX_ORBITAL = _COMMON | {0x41: 0, 0x56: 1, 0x57: 1} | dict.fromkeys(b"567", 0)
_ADAFRUIT = _COMMON | {0xD0: 3, 0xD1: 2}


class SerialModule:
    """A `SimulatedModule`. `eeprom_writes` counts the writes to each of Adafruit's settings."""

    def __init__(self, display: DisplayConfig) -> None:
        self.faults: list[str] = []
        self.eeprom_writes = Counter[str]()
        self._display = display
        self._adafruit = display.module.name == ADAFRUIT
        self._arguments = _ADAFRUIT if self._adafruit else _MATRIX_ORBITAL
        self._set_defaults()
        self.power_cycle()

    @property
    def backlight(self) -> float:
        """The share of the time that the LED is lit."""
        return self.settings["brightness"][0] / 255 * self._lit

    @property
    def color(self) -> Colour | None:
        """The mix of its LEDs, if it has three."""
        return blend(self.settings["color"]) if self._display.colored else None

    def power_cycle(self) -> None:
        """Cut the supply and restore it. Only Adafruit's backpack keeps its settings."""
        if not self._adafruit:
            self._set_defaults()
        self.cells: dict[tuple[int, int], int] = {}
        self.glyphs = [bytes(8)] * GLYPH_SLOTS
        self.cursors: set[int] = set()
        self._lit, self._place = True, (0, 0)
        self._command: list[int] | None = None

    def screen(self) -> CharacterFrame:
        """Return what the screen shows now."""
        columns, rows = self._display.size
        cells = bytes(self.cells.get((x, y), 0x20) for y in range(rows) for x in range(columns))
        glyphs = tuple(self.glyphs[slot] if slot in cells else None for slot in range(GLYPH_SLOTS))
        return CharacterFrame(columns, rows, cells, glyphs)

    def receive(self, byte: int) -> None:
        """Take one byte from the port."""
        if self._command is None:
            if byte == 0xFE:
                self._command = []
            else:
                self._print(byte)
            return
        self._command.append(byte)
        code, *arguments = self._command
        if code not in self._arguments:
            self.faults.append(f"FE {code:02X} is not a command")
            self._command = None
        elif len(arguments) == self._arguments[code]:
            self._command = None
            self._execute(code, bytes(arguments))

    def _set_defaults(self) -> None:
        size = bytes((20, 4) if self._adafruit else self._display.size)
        self.settings = {"brightness": b"\xff", "color": b"\xff" * 3, "size": size, "scroll": b"\1"}

    def _print(self, code: int) -> None:
        if 8 <= code < 16:
            self.faults.append(f"{code:02X} may move the cursor, and is not text")
            return
        (x, y), (columns, rows) = self._place, self.settings["size"]
        self.cells[x, y] = code
        x, y = (x + 1, y) if x + 1 < columns else (0, y + 1)
        if y >= rows and self.settings["scroll"] == b"\1":
            self.cells = {(x, y - 1): each for (x, y), each in self.cells.items() if y}
            y = rows - 1
        self._place = x, y if y < rows else 0

    def _execute(self, code: int, arguments: bytes) -> None:
        match code:
            case 0x42 | 0x46:
                self._lit = code == 0x42
            case 0x47:
                if not all(
                    0 < at <= most
                    for at, most in zip(arguments, self.settings["size"], strict=True)
                ):
                    self.faults.append(f"the cursor was moved off the screen, to {[*arguments]}")
                self._place = arguments[0] - 1, arguments[1] - 1
            case 0x48 | 0x58:
                self._place, self.cells = (0, 0), {} if code == 0x58 else self.cells
            case 0x4A | 0x53:
                self.cursors.add(code)
            case 0x4B | 0x54:
                self.cursors.discard(code - 1)
            case 0x4E:
                if arguments[0] >= GLYPH_SLOTS or max(arguments[1:]) > 0x1F:
                    self.faults.append("a glyph has a slot from 0 to 7, and five dots to a row")
                self.glyphs[arguments[0] % GLYPH_SLOTS] = arguments[1:]
            case 0x51 | 0x52:
                self.settings.pop("scroll")  # this one is written even if it is unchanged
                self._store("scroll", bytes((code == 0x51,)))
            case 0x50 | 0xD1:
                self._store("contrast" if code == 0x50 else "size", arguments)
            case 0x99 | 0xD0:
                self._store("brightness" if code == 0x99 else "color", arguments)
                self._lit |= self._adafruit

    def _store(self, name: str, value: bytes) -> None:
        self.eeprom_writes[name] += self._adafruit and self.settings.get(name) != value
        self.settings[name] = value


def attach(board: SimulatedBoard, display: DisplayConfig) -> SerialModule:
    """Plug a freshly powered module into the board."""
    assert isinstance(display.connection, SerialConnection)
    module = SerialModule(display)
    board.line(display.connection.device).chip = module.receive
    return module
