"""Surfaces to draw on, and ways to read what was drawn without asking the layout."""

from datetime import datetime, timedelta, timezone

import pytest

from lcd2mqtt.chips import MODULES, find_module
from lcd2mqtt.layout import FONTS, ROMS, Layout, Surface, dots, frame_text
from lcd2mqtt.layout.glyphs.cells import has_tall
from lcd2mqtt.layout.views import Markup
from lcd2mqtt.model.frames import CharacterFrame

NOW = datetime(2027, 3, 17, 9, 41, 7, tzinfo=timezone(timedelta(hours=1)))


def characters(columns=20, rows=4, rom="A00", rom_map=None):
    return Surface.of(find_module("hd44780"), (columns, rows), rom, rom_map)


def pixels(width=128, height=64, font="6x8", module="st7567"):
    return Surface.of(find_module(module), (width, height), font=font)


LCD, TINY, WALL, STRIP = characters(), characters(8, 2), pixels(), pixels(122, 32, module="sed1520")
FIVE = [Surface.of(module, module.size) for module in MODULES if module.manufacturer]
CATALOGUE = [
    Surface.of(module, size)
    for module in MODULES
    for size in module.sizes or [module.size]
    if not module.any_size
]
EVERY = [
    *CATALOGUE,
    *(characters(rom=rom) for rom in ROMS[1:]),
    *(pixels(*size, font) for font in FONTS for size in [(128, 64), (122, 32), (32, 122)]),
]


def on(surfaces):
    """Run a test on each of these surfaces."""
    names = [f"{s.module.name}-{s.size[0]}x{s.size[1]}-{s.rom}-{s.font}" for s in surfaces]
    return pytest.mark.parametrize("surface", surfaces, ids=names)


def draw(surface, view, elapsed=0.0, now=NOW, **marks):
    """Draw a view, or a string of markup, on a display that has just started."""
    view = Markup(view) if isinstance(view, str) else view
    return Layout(surface).draw(view, elapsed, now, **marks)


def read(surface, view, *args, **marks):
    """Return the rows that a character module's codes show, without the empty ends."""
    rows = [row.rstrip() for row in frame_text(surface, draw(surface, view, *args, **marks).frame)]
    while rows and not rows[-1]:
        rows.pop()
    return rows


def ink(surface, view, *args, **marks):
    """Return the place of every set dot."""
    rows = dots(surface, draw(surface, view, *args, **marks).frame)
    return {(x, y) for y, row in enumerate(rows) for x, dot in enumerate(row) if dot}


def bounds(places):
    """Return left, top, right and bottom, all inclusive."""
    xs, ys = zip(*places, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def glyphs(frame):
    return [rows for rows in frame.glyphs if rows is not None]


def check(surface, drawing, source=""):
    """Assert what holds for every drawing."""
    # With no source it is of blocks, whose proportional type has more letters and rows.
    tall = surface.module.graphic and (source is None or has_tall(source))
    frame = drawing.frame
    assert len(drawing.text) == surface.rows or (source is None and tall)
    for row in drawing.text:  # Thin letters, and those with marks, can outnumber the columns.
        assert len(row) == surface.columns or (len(row) > surface.columns and tall)
    assert "".join(drawing.text).encode()  # no lone surrogate
    assert drawing.changes_in is None or 0 < drawing.changes_in < 1e6
    if isinstance(frame, CharacterFrame):
        assert (frame.columns, frame.rows) == surface.size
        assert len(frame.cells) == frame.columns * frame.rows
        assert len(frame.glyphs) == 8
        loaded = {slot for slot, rows in enumerate(frame.glyphs) if rows is not None}
        assert {code for code in frame.cells if code < 0x10} == loaded
        assert all(len(rows) == 8 and max(rows) < 32 for rows in glyphs(frame))
    else:
        assert (frame.width, frame.height) == surface.size
        assert len(frame.pages) == frame.width * -(-frame.height // 8)


def reading_time(surface, view, now):
    return Layout(surface).reading_time(view, now)
