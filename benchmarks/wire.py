"""Compares the bus traffic of RPLCD, luma.lcd, luma.oled and lcd2mqtt on one simulated bus.

    python -m benchmarks.wire

Counts are exact. Times are simulated: they include the time on the wire and the driver's sleeps.
They leave out the time that Python and the kernel add to each transfer, which favours drivers that
make many transfers.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from copy import copy
from dataclasses import replace
from datetime import timedelta

from benchmarks.faults_character import GPIO_4, GPIO_8, MCP23008, NATIVE, PCF8574, display_of
from benchmarks.peers import PEERS, Peer, Show, luma_oled
from lcd2mqtt.chips.driver import Output
from lcd2mqtt.chips.panel import Panel
from lcd2mqtt.layout import Layout, Surface
from lcd2mqtt.layout.views import Markup, Text
from lcd2mqtt.model.frames import CharacterFrame, Frame
from lcd2mqtt.model.wiring import DisplayConfig, GpioConnection, SpiConnection
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock, attach
from lcd2mqtt.simulator.hd44780.chip import TYPICAL_HERTZ
from lcd2mqtt.simulator.hd44780.module import CharacterModule

_FULL = ["".join(chr(65 + (row * 20 + column) % 26) for column in range(20)) for row in range(4)]
_BEFORE = [line.lower() for line in _FULL]
_DIGIT = [_FULL[0], f"{_FULL[1][:9]}7{_FULL[1][10:]}", *_FULL[2:]]
_IDLE_SECONDS = 600.0
CLOCKS = {"Small clock": "<clock %H:%M:%S>", "Big clock": "<center><big><clock %H:%M:%S></big>"}

_SPI = {"type": "spi", "a0": 24, "reset": 25}
_PARALLEL = {"type": "gpio", "a0": 4, "e": 17, "reset": 23, "data": GPIO_8["data"]}
_ST7565 = {"module": "MCCOG128064C6W-FPTLW", "size": "128x64"}
_SED1520 = {"module": "MTG-S12232AFYHSAY", "size": "122x32"}


@contextmanager
def ours(board: SimulatedBoard, display: DisplayConfig) -> Iterator[Show]:
    """Yield a function that lays out a whole frame and sends it to a panel."""
    layout = Layout(Surface.of(display.module, display.size, display.rom, {}, display.font))
    with closing(Panel(board, display)) as panel:

        def show(lines: Sequence[str]) -> None:
            panel.update(Output(layout.draw(Text("\n".join(lines)), 0, board.clock.now()).frame))

        yield show


def _board(hertz: int | None = 100_000, longest: int = 8192) -> SimulatedBoard:
    """Return a board. A clock that is not reported runs at 100 kHz."""
    board = SimulatedBoard(SimulatedClock())
    bus = board.bus(1)
    bus.hertz, bus.reports_hertz, bus.longest = hertz or 100_000, hertz is not None, longest
    return board


def _traffic(driver: Peer, board: SimulatedBoard, display: DisplayConfig) -> list[str]:
    """Return the cost of changing every cell, then one digit."""
    module, costs = attach(board, display), []
    if isinstance(module, CharacterModule) and driver is not ours:
        # Luma.lcd's wait after a clear is too short for a slower chip.
        module.chips[0].hertz = TYPICAL_HERTZ
    on_spi = isinstance(display.connection, SpiConnection)
    traffic = board.port(0, 0).traffic if on_spi else board.bus(1).traffic
    with driver(board, display) as show:
        show(_BEFORE)
        for lines in (_FULL, _DIGIT):
            before, began = copy(traffic), board.clock.monotonic()
            show(lines)
            screen = module.screen()
            if isinstance(screen, CharacterFrame) and screen.cells != "".join(lines).encode():
                raise SystemExit(f"the screen shows {screen.cells!r}")
            costs.append(
                f"{traffic.bytes - before.bytes} / {traffic.transfers - before.transfers} / "
                f"{(board.clock.monotonic() - began) * 1000:.2f}"
            )
    return costs


def _calls(display: DisplayConfig) -> list[str]:
    """Return the GPIO calls for changing every cell, then one digit."""
    board, wiring, costs = _board(), display.connection, []
    assert isinstance(wiring, GpioConnection)
    attach(board, display)
    header, edges = board.header(), []
    header.listen(frozenset({wiring.e}), lambda levels, at: edges.append(at))
    with ours(board, display) as show:
        show(_BEFORE)
        for lines in (_FULL, _DIGIT):
            edges.clear()
            before = header.calls
            show(lines)
            calls, writes = header.calls - before, len(edges) // 2 * len(wiring.data) // 8
            costs.append(f"{calls} / {writes} / {calls / writes:.2f}")
    return costs


def _idle(board: SimulatedBoard, display: DisplayConfig, pictures: int) -> str:
    """Return the share of the bus that self-repair takes."""
    attach(board, display)
    glyphs = tuple(bytes((slot,)) * 8 if slot < pictures else None for slot in range(8))
    output = Output(CharacterFrame(20, 4, bytes(range(pictures)).ljust(80, b"x"), glyphs))
    panel, traffic = Panel(board, display), board.bus(1).traffic
    due = panel.update(output)
    before, began = traffic.seconds, board.clock.monotonic()
    while due < began + _IDLE_SECONDS:
        board.clock.sleep(due - board.clock.monotonic())
        due = panel.update(output)
    return f"{(traffic.seconds - before) / _IDLE_SECONDS:.2%}"


@contextmanager
def our_frames(board: SimulatedBoard, display: DisplayConfig) -> Iterator[Callable[[Frame], None]]:
    """Yield a function that sends a frame to a panel, and then runs it for a second."""
    with closing(Panel(board, display)) as panel:

        def show(frame: Frame) -> None:
            end = board.clock.monotonic() + 1
            while (due := panel.update(Output(frame))) < end:
                board.clock.sleep(due - board.clock.monotonic())
            board.clock.sleep(end - board.clock.monotonic())

        yield show


def ticking(markup: str, seconds: int = 60) -> dict[str, float]:
    """Return the bytes that each driver sends an OLED for an average second of the same clock."""
    repaired = display_of(NATIVE, module="ssd1306", size="128x64")
    plain, sent = replace(repaired, repair_interval=0), {}
    layout = Layout(Surface.of(plain.module, plain.size, plain.rom, {}, plain.font))
    start = SimulatedClock().now()
    first, *frames = (
        layout.draw(Markup(markup), second, start + timedelta(seconds=second)).frame
        for second in range(seconds + 1)
    )
    for name, driver, display in (
        ("luma.oled", luma_oled, plain),
        ("lcd2mqtt", our_frames, plain),
        ("lcd2mqtt, with self-repair", our_frames, repaired),
    ):
        board = _board()
        module, traffic = attach(board, display), board.bus(1).traffic
        with driver(board, display) as show:
            show(first)
            before = traffic.bytes
            for frame in frames:
                show(frame)
                if module.screen() != frame:
                    raise SystemExit(f"{name} left the screen wrong")
        sent[name] = (traffic.bytes - before) / seconds
    return sent


def _table(heads: Sequence[str], rows: Mapping[str, Sequence[str]]) -> None:
    for cells in (heads, ["---"] * len(heads), *([name, *row] for name, row in rows.items())):
        print(f"| {' | '.join(cells)} |")
    print()


def main() -> None:
    """Print the tables."""
    backpack, native = display_of(PCF8574), display_of(NATIVE)
    works = ("All cells: bytes / transfers / ms", "One digit")
    drivers: dict[str, Peer] = {**PEERS, "lcd2mqtt": ours}
    _table(
        ("20x4, PCF8574, 100 kHz", *works),
        {name: _traffic(driver, _board(), backpack) for name, driver in drivers.items()},
    )
    links: dict[str, tuple[Callable[[], SimulatedBoard], DisplayConfig]] = {
        "PCF8574, 100 kHz": (_board, backpack),
        "PCF8574, 400 kHz": (lambda: _board(400_000), backpack),
        "PCF8574, 100 kHz unreported": (lambda: _board(None), backpack),
        "PCF8574, 100 kHz SMBus": (lambda: _board(longest=33), backpack),
        "MCP23008, 100 kHz": (_board, display_of(MCP23008)),
        "native I2C, 100 kHz": (_board, native),
        "native I2C, 400 kHz": (lambda: _board(400_000), native),
        "native I2C, 100 kHz unreported": (lambda: _board(None), native),
    }
    _table(
        ("lcd2mqtt, 20x4", *works, "Idle bus", "with 8 pictures"),
        {
            name: [*_traffic(ours, board(), lcd), _idle(board(), lcd, 0), _idle(board(), lcd, 8)]
            for name, (board, lcd) in links.items()
        },
    )
    graphic = {
        "ST7565P, SPI 4 MHz": display_of(_SPI, **_ST7565),
        "SSD1306, I2C 100 kHz": display_of(NATIVE, module="ssd1306", size="128x64"),
    }
    _table(
        ("lcd2mqtt, 80 characters", *works),
        {name: _traffic(ours, _board(), display) for name, display in graphic.items()},
    )
    clocks = [ticking(markup) for markup in CLOCKS.values()]
    _table(
        ("128x64 SSD1306 on I2C, bytes for a second", *CLOCKS),
        {name: [f"{sent[name]:.1f}" for sent in clocks] for name in clocks[0]},
    )
    parallel = {
        "HD44780, 4 lines": display_of(GPIO_4),
        "HD44780, 8 lines": display_of(GPIO_8),
        "ST7565P, 6800": display_of(_PARALLEL, **_ST7565),
        "SED1520, 6800": display_of({**_PARALLEL, "cs1": 27, "cs2": 22}, **_SED1520),
    }
    _table(
        ("lcd2mqtt on GPIO", "All cells: calls / bytes / calls a byte", "One digit"),
        {name: _calls(display) for name, display in parallel.items()},
    )


if __name__ == "__main__":
    main()
