"""The fault campaign's rigs for graphic modules: every controller on every link that it has."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from random import Random

from benchmarks.rigs import PROBE_BOUND, Fault, Rig
from lcd2mqtt.chips.driver import Output
from lcd2mqtt.chips.panel import open_driver
from lcd2mqtt.config import parse_config
from lcd2mqtt.model.catalogue import Size
from lcd2mqtt.model.frames import Frame, PixelFrame
from lcd2mqtt.model.wiring import DisplayConfig, GpioConnection
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock, attach
from lcd2mqtt.simulator.paged.chip import PagedChip
from lcd2mqtt.simulator.paged.module import GraphicModule

_ST7565P, _MTG = "MCCOG128064C6W-FPTLW", "MTG-S12232AFYHSAY"
_I2C = {"type": "i2c"}
_SPI = {"type": "spi", "a0": 24, "reset": 25}
_PARALLEL = {"type": "gpio", "a0": 4, "e": 17, "reset": 23, "data": [5, 6, 12, 13, 16, 19, 20, 21]}
_SELECTS = {**_PARALLEL, "cs1": 27, "cs2": 22}

# These commands cannot be undone without blanking the screen: the UC1701's test modes, and the
# SH1106's converter.
_BEYOND_A_REFRESH = {"uc1701": range(0xFB, 0x100), "sh1106": range(0xAD, 0xAE)}
# Every write sets its own address first, so where the last one ended does not matter.
_NOT_SETTINGS = ("ram", "faults", "resets", "page", "column")


def registers(chip: PagedChip) -> dict[str, str]:
    """Return a copy of all the chip's settings, seen on the screen or not."""
    return {
        name: repr(sorted(value.items()) if isinstance(value, dict) else value)
        for name, value in vars(chip).items()
        if name not in _NOT_SETTINGS and not name.startswith("_")
    }


def random_dots(size: Size, random: Random, before: Frame | None) -> PixelFrame:
    """Return a random frame. Given the one before, it differs from that only a little."""
    count = size[0] * size[1] // 8
    if not isinstance(before, PixelFrame):
        return PixelFrame(*size, random.randbytes(count))
    pages = bytearray(before.pages)
    for _ in range(random.randint(1, 4)):
        first = random.randrange(count - 6)
        pages[first : first + 6] = random.randbytes(6)
    return PixelFrame(*size, bytes(pages))


class _Upsets:
    def __init__(self, board: SimulatedBoard, display: DisplayConfig, module: GraphicModule):
        self._board = board
        self._module = module
        self._lasting = _BEYOND_A_REFRESH.get(display.module.name, range(0))
        self.faults = {
            "stray command": Fault(self._command),
            "stray data": Fault(self._data),
            "bit flip": Fault(self._flip),
            "power loss": Fault(self._lose_power),
        }
        if self._lasting:
            self.faults["stray command, then OFF and ON"] = Fault(
                self._lasting_command, PROBE_BOUND, needs_reset=True
            )
        if not module.chips[0].resets_itself:
            self.faults["power loss, then OFF and ON"] = Fault(
                lambda _: module.power_cycle(), PROBE_BOUND, needs_reset=True
            )
        if getattr(display.connection, "reset", None) is not None:
            self.faults["stray reset"] = Fault(lambda random: self._any_chip(random).reset())
        if isinstance(display.connection, GpioConnection):
            self.faults["stray pulse"] = Fault(partial(self._pulse, display.connection))

    def _any_chip(self, random: Random) -> PagedChip:
        return random.choice(self._module.chips)

    def _command(self, random: Random) -> None:
        # Half of all bytes only set an address or the start line, so favour the others.
        codes = range(random.choice((0, 0x80, 0xA0)), 0x100)
        code = random.choice([code for code in codes if code not in self._lasting])
        self._any_chip(random).take(False, code)

    def _lasting_command(self, random: Random) -> None:
        for byte in (random.choice(self._lasting), 0):
            self._module.chips[0].take(False, byte)

    def _data(self, random: Random) -> None:
        chip = self._any_chip(random)
        for byte in random.randbytes(random.randint(1, 20)):
            chip.take(True, byte)

    def _pulse(self, wiring: GpioConnection, random: Random) -> None:
        levels = self._board.header(wiring.chip).levels
        byte = sum(levels[pin] << bit for bit, pin in enumerate(wiring.data))
        self._any_chip(random).take(levels[wiring.a0], byte)

    def _flip(self, random: Random) -> None:
        chip = self._any_chip(random)
        for _ in range(random.randint(1, 8)):
            random.choice(chip.ram)[random.randrange(chip.COLUMNS)] ^= 1 << random.randrange(8)

    def _lose_power(self, _: Random) -> None:
        """Cut the power.

        The chips then accept commands without a reset, which not all datasheets say.
        """
        self._module.power_cycle()
        for chip in self._module.chips:
            chip.awaits_reset = False


def _attach(board: SimulatedBoard, display: DisplayConfig) -> GraphicModule:
    module = attach(board, display)
    assert isinstance(module, GraphicModule)
    return module


def _healthy_registers(display: DisplayConfig) -> list[dict[str, str]]:
    board = SimulatedBoard(SimulatedClock())
    twin = _attach(board, display)
    open_driver(board, display).start(Output(random_dots(display.size, Random(0), None)))
    return [registers(chip) for chip in twin.chips]


def _rig(
    name: str,
    connection: Mapping[str, object],
    *,
    hertz: int = 100_000,
    longest: int = 8192,
    refuses_over: int = 8192,
    **settings: object,
) -> Rig:
    entry = {"module": name, "connection": connection, **settings}
    display = parse_config({"displays": {"lcd": entry}}, Path()).displays[0]
    board = SimulatedBoard(SimulatedClock())
    board.bus(1).hertz, board.bus(1).longest = hertz, longest
    board.bus(1).refuses_over = refuses_over
    module = _attach(board, display)
    healthy = _healthy_registers(display)
    return Rig(
        board,
        display,
        module,
        _Upsets(board, display, module).faults,
        partial(random_dots, display.size),
        lambda: [registers(chip) for chip in module.chips] == healthy,
    )


RIGS: Mapping[str, Callable[[], Rig]] = {
    "st7565p-spi": partial(_rig, _ST7565P, _SPI, backlight={"pwm": 0}),
    "st7565p-6800": partial(_rig, _ST7565P, {**_PARALLEL, "cs": 27}),
    "st7565p-8080": partial(_rig, _ST7565P, {**_PARALLEL, "mode": "8080"}),
    "st7567-spi": partial(_rig, "st7567", _SPI, backlight={"gpio": 26}, column_offset=4),
    "uc1701-spi": partial(_rig, "uc1701", _SPI),
    "sed1520-6800": partial(_rig, _MTG, {**_SELECTS, "clock": {"pwm": 0}}, backlight={"gpio": 26}),
    "sed1520-8080": partial(_rig, _MTG, {**_SELECTS, "mode": "8080"}),
    "sed1520-e1e2": partial(_rig, "sed1520", {**_PARALLEL, "e2": 27}),
    "ssd1306-i2c": partial(_rig, "ssd1306", _I2C),
    "ssd1306-i2c-400k-reset": partial(_rig, "ssd1306", {**_I2C, "reset": 25}, hertz=400_000),
    "ssd1306-i2c-128x32-pairwise": partial(_rig, "ssd1306", _I2C, longest=2, size="128x32"),
    "ssd1306-i2c-26-bytes": partial(_rig, "ssd1306", _I2C, refuses_over=26),
    "ssd1306-spi": partial(_rig, "ssd1306", _SPI),
    "sh1106-i2c": partial(_rig, "sh1106", _I2C),
    "sh1106-i2c-smbus": partial(_rig, "sh1106", _I2C, longest=33),
    "sh1106-spi": partial(_rig, "sh1106", _SPI),
    "ssd1306-i2c-72x40": partial(_rig, "ssd1306", _I2C, size="72x40"),
    "ssd1309-i2c": partial(_rig, "ssd1309", _I2C),
    "ssd1309-spi": partial(_rig, "ssd1309", _SPI),
    "sh1107-i2c": partial(_rig, "sh1107", _I2C),
    "sh1107-spi-128x128": partial(_rig, "sh1107", _SPI, size="128x128", start_line=32),
    "pcd8544-spi": partial(_rig, "pcd8544", _SPI, backlight={"gpio": 26}),
}
