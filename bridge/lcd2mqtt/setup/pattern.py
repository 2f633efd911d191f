"""A test pattern that reveals wrong settings, and what to change for each symptom."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from datetime import UTC, datetime

from lcd2mqtt.chips import family_of
from lcd2mqtt.chips.driver import Output, ReadStatus
from lcd2mqtt.chips.family import RemedyHint
from lcd2mqtt.chips.panel import Panel
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.devices.base import Board
from lcd2mqtt.layout import ROMS, Layout, Surface
from lcd2mqtt.layout.glyphs.roms import load_rom
from lcd2mqtt.layout.views import Markup
from lcd2mqtt.model.frames import CharacterFrame, ColorFrame, Frame, PixelFrame
from lcd2mqtt.model.wiring import DisplayConfig

_MOST_WAITS, _WAIT_SECONDS = 120, 0.25
_BARS = (b"\xff\0\0", b"\0\xff\0", b"\0\0\xff")
_SAMPLE_CODES = b"\x5c\xe0"
# How those codes look in each ROM. They differ in every ROM, so they identify it.
ROM_SAMPLES = {
    "".join(characters[code] for code in _SAMPLE_CODES): name
    for name in ROMS
    if set(_SAMPLE_CODES) <= (characters := load_rom(name).characters).keys()
}


def pattern_with_letters(capabilities: Capabilities) -> Frame:
    """Return the pattern with some non-ASCII letters added, for comparing with a picture."""
    display, plain = capabilities.config, pattern(capabilities.config)
    if not isinstance(plain, CharacterFrame):
        return plain
    start = "1 -- °äß " if plain.columns > 9 else "1 --°äß"
    row = (
        Layout(capabilities.surface).draw(Markup(f"{start}<fill ->>"), 0.0, datetime.now(UTC)).frame
    )
    assert isinstance(row, CharacterFrame)
    cells = bytearray(row.cells[: plain.columns] + plain.cells[plain.columns :])
    if display.rom in ROM_SAMPLES.values():
        cells[2:4] = _SAMPLE_CODES
    return replace(row, cells=bytes(cells))


def pattern(display: DisplayConfig) -> Frame:
    """Return the pattern for a display as it is configured."""
    across, down = display.visible_size
    if not display.module.graphic:
        starts = [b"1 " + _SAMPLE_CODES + b" ", *(b"%d " % row for row in range(2, down + 1))]
        cells = b"".join(start.ljust(across - 1, b"-") + b">" for start in starts)
        return CharacterFrame(across, down, cells)
    if display.screen:
        return _screen_pattern(Capabilities.of(display).surface)
    surface = Surface.of(display.module, display.visible_size)
    rows = "\n" * (surface.rows > 2) + f"<center>TOP\n<center>{across}x{down}"
    words = Layout(surface).draw(Markup(rows), 0.0, datetime.now(UTC)).frame
    assert isinstance(words, PixelFrame)
    return _framed(words)


def _screen_pattern(surface: Surface) -> Frame:
    """Return the words in a frame. In colour, bars of red, green and blue lie along the bottom."""
    across, down = surface.size
    rows = f"<center>TOP\n<center>{across}x{down}" if surface.rows > 1 else "<center>TOP"
    theme = "light" if surface.still and not surface.colors else "dark"
    words = Layout(surface).draw(Markup(rows), 0.0, datetime.now(UTC), theme=theme).frame
    if isinstance(words, PixelFrame):
        return _framed(words)
    assert isinstance(words, ColorFrame)
    white, length = b"\xff" * 3, 3 * across
    bars = b"".join(_BARS[3 * x // across] for x in range(across))
    lines = [words.rgb[y * length : (y + 1) * length] for y in range(down - down // 5)]
    inside = [white + line[3:-3] + white for line in (*lines, *[bars] * (down // 5))]
    return ColorFrame(across, down, b"".join([white * across, *inside[1:-1], white * across]))


def _framed(words: PixelFrame) -> PixelFrame:
    across, down = words.width, words.height
    pages = bytearray(words.pages)
    for y in range(down):
        for x in range(across) if y in (0, down - 1) else (0, across - 1):
            pages[y // 8 * across + x] |= 1 << y % 8
    return PixelFrame(across, down, bytes(pages))


def pattern_output(display: DisplayConfig, frame: Frame) -> Output:
    """Return the output for a pattern, which somebody is waiting to look at."""
    return Output(frame, contrast=display.contrast, urgent=True, keep_awake=True)


@contextmanager
def showing_pattern(
    board: Board, display: DisplayConfig, frame: Frame | None = None
) -> Iterator[ReadStatus]:
    """Show the pattern through the real driver, or raise `DeviceError`."""
    with closing(Panel(board, display)) as panel:
        output = pattern_output(display, frame or pattern(display))
        panel.update(output)
        for _ in range(_MOST_WAITS):  # e-paper may still be busy with the last pattern
            if not panel.waiting:
                break
            board.clock.sleep(_WAIT_SECONDS)
            panel.update(output)
        if not panel.health.online:
            raise DeviceError(panel.health.error)
        yield panel.answer


def expected(display: DisplayConfig) -> str:
    """Say what the pattern looks like when all is right."""
    across, down = display.visible_size
    if display.module.graphic:
        frame = f"a thin frame along all four edges, with TOP above {across}x{down} inside it"
        colors = display.screen and display.screen.facts.colors
        return f"{frame}, and below them red, green and blue from the left" if colors else frame
    rows = "one row that starts with 1" if down == 1 else f"rows numbered 1 to {down}"
    return f"{rows}, with > in the very last column"


def remedy_hints(display: DisplayConfig) -> list[RemedyHint]:
    """Return the ways in which the pattern can look wrong, and what to change for each."""
    roms = [
        (f"{sample} after the 1", f"set rom to {rom}")
        for sample, rom in ROM_SAMPLES.items()
        if rom != display.rom and not display.module.graphic
    ]
    return family_of(display.module).remedy_hints(display) + roms
