"""Reads a frame back into text, dots and colours, for previews and the simulator."""

import re
from functools import lru_cache

from lcd2mqtt.layout.character.big_digits import PIECES
from lcd2mqtt.layout.glyphs.fonts import letters
from lcd2mqtt.layout.glyphs.icons import by_name
from lcd2mqtt.layout.glyphs.roms import FIRST_ROM_CODE, TWINS, Rom, load_rom
from lcd2mqtt.layout.markup.tags import OWN_GLYPH_SYMBOL
from lcd2mqtt.layout.surface import Surface
from lcd2mqtt.model.catalogue import WHITE, Colour, mix
from lcd2mqtt.model.frames import GLYPH_SLOTS, CharacterFrame, ColorFrame, Frame, PixelFrame

UNKNOWN = "\ufffd"
_BLANK = bytes(8)
_UNSET_INK = 0.07
_UNLIT = (118, 126, 116)  # the colour of an RGB display with its light off
_PALENESS = 0.2
_WORD = re.compile(r"[^\W\d_]+")
_GREEK, _CYRILLIC = ("\u0370", "\u03ff"), ("\u0400", "\u052f")
_SHARED = frozenset("".join(TWINS))
_INTO = {
    (first, last): {
        ord(twin): own
        for group in TWINS
        for own in reversed(group)
        if first <= own <= last
        for twin in group
    }
    for first, last in (_CYRILLIC, _GREEK)
}


def frame_text(surface: Surface, frame: CharacterFrame) -> tuple[str, ...]:
    """Return the text of each row, using only the frame's codes and CGRAM.

    A code that is not in the ROM's table becomes U+FFFD. An unknown custom glyph becomes `▒`.
    """
    rom = load_rom(surface.rom, surface.rom_map)
    symbols = _symbols(rom)
    own = [symbols.get(rows, OWN_GLYPH_SYMBOL) if rows else UNKNOWN for rows in _cgram(frame)]
    text = "".join(
        own[code % GLYPH_SLOTS] if code < FIRST_ROM_CODE else rom.characters.get(code, UNKNOWN)
        for code in frame.cells
    )
    rows = (text[at : at + frame.columns] for at in range(0, len(text), frame.columns))
    return tuple(_WORD.sub(_in_one_alphabet, row) for row in rows)


def dots(surface: Surface, frame: Frame) -> list[list[bool]]:
    """Return the dots in rows. A character is five across and eight down, with no gaps."""
    if isinstance(frame, ColorFrame):  # a dot is a pixel that is light
        light = [green > 127 for green in frame.rgb[1::3]]
        return [light[at : at + frame.width] for at in range(0, len(light), frame.width)]
    if isinstance(frame, PixelFrame):
        return [[frame.dot(x, y) for x in range(frame.width)] for y in range(frame.height)]
    cells = pictures(surface, frame)
    return [
        [bool(cell[y] >> 4 - x & 1) for cell in cells[at : at + frame.columns] for x in range(5)]
        for at in range(0, len(cells), frame.columns)
        for y in range(8)
    ]


def pictures(surface: Surface, frame: CharacterFrame) -> list[bytes]:
    """Return each cell's eight dot rows, with our own font in place of the ROM's."""
    rom, font, own = load_rom(surface.rom, surface.rom_map), letters(), _cgram(frame)
    return [
        own[code % GLYPH_SLOTS] or _BLANK
        if code < FIRST_ROM_CODE
        else font.get(rom.characters.get(code, " "), font["?"])
        for code in frame.cells
    ]


def shades(
    surface: Surface, backlight: float, color: Colour | None = None
) -> tuple[Colour, Colour, Colour]:
    """Return the colours of the background, an unset dot and a set dot, with this backlight."""
    look = surface.module.look
    unlit, lit = look.unlit, look.lit
    if color is not None:
        unlit, strength = _UNLIT, max(color) / 255
        lit = mix(mix((0, 0, 0), color, 1 / (strength or 1)), WHITE, _PALENESS)
        backlight *= strength
    screen = mix(unlit, lit, min(1.0, max(0.0, backlight)))
    return screen, mix(screen, look.ink, _UNSET_INK), look.ink


def _cgram(frame: CharacterFrame) -> list[bytes | None]:
    # The chip stores eight bits to a row, and shows five.
    return [rows and bytes(row & 0x1F for row in rows) for rows in frame.glyphs]


@lru_cache(maxsize=8)
def _symbols(rom: Rom) -> dict[bytes, str]:
    """Map each known glyph to its character. If two look alike, prefer the one not in the ROM."""
    known = [(glyph.rows, glyph.symbol) for glyph in (*by_name().values(), *PIECES.values())]
    ranked = sorted(letters(), key=lambda letter: (letter not in rom.codes, -ord(letter)))
    return dict(known) | {letters()[letter]: letter for letter in ranked} | {_BLANK: " "}


def _in_one_alphabet(match: re.Match[str]) -> str:
    """In a Greek or Cyrillic word, replace Latin look-alikes with the letters of that alphabet."""
    word = match[0]
    for candidates in ([letter for letter in word if letter not in _SHARED], word):
        for (first, last), table in _INTO.items():
            if any(first <= letter <= last for letter in candidates):
                native = word.translate(table)
                if all(first <= letter <= last or letter == "µ" for letter in native):
                    return native.replace("µ", "μ")
    return word
