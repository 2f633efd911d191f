"""The fault campaign's rigs for character modules: every link, bus speed and shape of screen."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from random import Random

from benchmarks.rigs import PROBE_BOUND, REFRESH_BOUND, Fault, Rig
from lcd2mqtt.chips.hd44780.connections import BackpackConnection
from lcd2mqtt.config import parse_config
from lcd2mqtt.model.catalogue import Size
from lcd2mqtt.model.frames import GLYPH_SLOTS, CharacterFrame, Frame
from lcd2mqtt.model.wiring import DisplayConfig, GpioConnection, I2cConnection
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock, attach
from lcd2mqtt.simulator.hd44780.chip import Modes
from lcd2mqtt.simulator.hd44780.module import CharacterModule

PCF8574 = {"type": "pcf8574"}
MCP23008 = {"type": "mcp23008"}
NATIVE = {"type": "i2c"}
GPIO_4 = {"type": "gpio", "rs": 7, "e": 9, "data": [0, 1, 14, 15]}
GPIO_8 = {"type": "gpio", "rs": 7, "e": 9, "data": [5, 6, 12, 13, 16, 19, 20, 21]}
TWO_ENABLES = {"rs": 0, "e": 2, "e2": 1, "data": [4, 5, 6, 7], "backlight": 3}

_CODES = bytes(range(GLYPH_SLOTS)) + bytes(range(0x10, 0x100)) + b" " * 30


def display_of(connection: Mapping[str, object], **settings: object) -> DisplayConfig:
    """Return a generic 20x4 on this connection, unless the settings say otherwise."""
    entry = {"module": "hd44780", "size": "20x4", "connection": connection, **settings}
    return parse_config({"displays": {"lcd": entry}}, Path()).displays[0]


def random_frame(size: Size, random: Random, before: Frame | None) -> CharacterFrame:
    """Return any frame, or one that differs from `before` in a few cells and pictures."""
    count = size[0] * size[1]
    if isinstance(before, CharacterFrame):
        cells, kept = bytearray(before.cells), before.glyphs
        for _ in range(random.randint(1, 4)):
            cells[random.randrange(count)] = random.choice(_CODES)
    else:
        cells, kept = bytearray(random.choices(_CODES, k=count)), (None,) * GLYPH_SLOTS
    glyphs = tuple(
        (rows if rows and random.random() < 0.9 else bytes(random.choices(range(32), k=8)))
        if slot in cells
        else None
        for slot, rows in enumerate(kept)
    )
    return CharacterFrame(*size, bytes(cells), glyphs)


class _Upsets:
    def __init__(self, board: SimulatedBoard, module: CharacterModule, *, has_pins: bool) -> None:
        self._has_pins = has_pins
        self._clock = board.clock
        self._module = module

    def pulse(self, random: Random) -> None:
        random.choice(self._module.pins).glitch()

    def command(self, random: Random) -> None:
        # Each kind of command is as likely as any other, though half of all bytes set an address.
        kind = 1 << random.randrange(8)
        random.choice(self._module.chips).command(kind | random.randrange(kind))

    def flip(self, random: Random) -> None:
        chip = random.choice(self._module.chips)
        for _ in range(random.randint(1, 8)):
            ram = random.choice((chip.ddram, chip.cgram))
            ram[random.randrange(len(ram))] ^= 1 << random.randrange(8)

    def lose_power(self, random: Random) -> None:
        if random.random() < 0.5:
            self._module.power_cycle()
            return
        # A backpack can survive a supply dip that resets the module.
        for chip in self._module.chips:
            chip.power_up(self._clock.monotonic())

    def brown_out(self, random: Random) -> None:
        """Let the supply return too slowly for the chip's own reset."""
        for chip in self._module.chips:
            chip.ddram[:] = random.randbytes(len(chip.ddram))
            chip.cgram[:] = random.randbytes(len(chip.cgram))
            for _ in range(20):
                chip.command(random.randrange(4, 0x40))
        if self._has_pins:
            self.pulse(random)


def character_rig(
    display: DisplayConfig,
    *,
    hertz: int = 100_000,
    known: bool = True,
    longest: int = 8192,
    grounded: bool = False,
    refuses_over: int = 8192,
    bad_reads: float = 0.0,
    home_seconds: float = 0.0,
) -> Rig:
    """Return a rig for the display, on a bus with these settings."""
    board = SimulatedBoard(SimulatedClock())
    bus, wiring = board.bus(1), display.connection
    bus.hertz, bus.reports_hertz, bus.longest = hertz, known, longest
    bus.refuses_over, bus.bad_reads = refuses_over, bad_reads
    module = attach(board, display)
    assert isinstance(module, CharacterModule)
    for chip in module.chips:
        chip.home_seconds = home_seconds
    readable = False
    if isinstance(wiring, BackpackConnection) and module.backpack is not None:
        module.backpack.tracks.rw_grounded |= grounded
        readable = wiring.read_back and not (module.backpack.tracks.rw_grounded or bad_reads)
    has_pins = not isinstance(wiring, I2cConnection)
    upsets = _Upsets(board, module, has_pins=has_pins)
    quick = PROBE_BOUND if readable else REFRESH_BOUND
    faults = {
        "stray command": Fault(upsets.command),
        "bit flip": Fault(upsets.flip),
        "power loss": Fault(upsets.lose_power, quick),
        "brown-out": Fault(upsets.brown_out),
    }
    if has_pins:
        faults["stray pulse"] = Fault(upsets.pulse, quick)
    healthy = Modes(
        eight_bits=not has_pins or (isinstance(wiring, GpioConnection) and len(wiring.data) == 8),
        two_lines=display.size[1] > 1
        or (display.size == (16, 1) and display.own.get("addressing") != "linear"),
        on=True,
    )

    def is_sound() -> bool:
        return all(chip.modes == healthy and chip.half is None for chip in module.chips)

    return Rig(board, display, module, faults, partial(random_frame, display.size), is_sound)


_COMMON, _NATIVE = display_of(PCF8574), display_of(NATIVE, module="AMC2004AR-B-Y6WFDY-I2C")
RIGS: Mapping[str, Callable[[], Rig]] = {
    "hd44780-pcf8574": partial(character_rig, _COMMON),
    "hd44780-pcf8574-400k": partial(character_rig, _COMMON, hertz=400_000),
    "hd44780-pcf8574-unknown-clock": partial(character_rig, _COMMON, known=False),
    "hd44780-pcf8574-smbus": partial(character_rig, _COMMON, longest=33),
    "hd44780-pcf8574-bytewise": partial(character_rig, display_of(PCF8574, size="16x2"), longest=1),
    "hd44780-pcf8574-grounded": partial(character_rig, _COMMON, grounded=True),
    "hd44780-pcf8574-slow-home": partial(character_rig, _COMMON, home_seconds=8e-3),
    "hd44780-pcf8574-26-bytes": partial(character_rig, _COMMON, refuses_over=26),
    "hd44780-pcf8574-lying": partial(character_rig, _COMMON, bad_reads=0.02),
    "hd44780-mcp23008-lying": partial(character_rig, display_of(MCP23008), bad_reads=0.2),
    "hd44780-i2c-61-bytes-slow-home": partial(
        character_rig, _NATIVE, refuses_over=61, home_seconds=8e-3
    ),
    "hd44780-gpio4-slow-home": partial(character_rig, display_of(GPIO_4), home_seconds=8e-3),
    "hd44780-pcf8574-unread": partial(
        character_rig, display_of(PCF8574 | {"read_back": "no"}, size="16x4")
    ),
    "hd44780-pcf8574-mjkdz-8x1": partial(
        character_rig, display_of(PCF8574 | {"pinout": "mjkdz"}, size="8x1")
    ),
    "hd44780-pcf8574-40x4": partial(
        character_rig, display_of({**PCF8574, "pinout": TWO_ENABLES}, size="40x4")
    ),
    "hd44780-mcp23008": partial(character_rig, display_of(MCP23008, size="16x1")),
    "hd44780-mcp23008-readable": partial(
        character_rig, display_of(MCP23008 | {"pinout": "wide-hk"})
    ),
    "hd44780-mcp23008-400k-smbus": partial(
        character_rig, display_of(MCP23008), hertz=400_000, longest=33
    ),
    "hd44780-i2c": partial(character_rig, _NATIVE),
    "hd44780-i2c-400k": partial(character_rig, _NATIVE, hertz=400_000),
    "hd44780-i2c-smbus": partial(
        character_rig, display_of(NATIVE, module="MC20805A6W-SPTLYI", size="8x2"), longest=33
    ),
    "hd44780-gpio4": partial(character_rig, display_of(GPIO_4, module="MC42005B6W-SPR")),
    "hd44780-gpio8": partial(character_rig, display_of(GPIO_8, module="MC42005B6W-SPR")),
    "hd44780-gpio4-40x4": partial(character_rig, display_of({**GPIO_4, "e2": 10}, size="40x4")),
}
