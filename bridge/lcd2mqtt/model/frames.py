"""A frame is what a display shows at one instant. `layout` makes frames, and `chips` sends them."""

from dataclasses import dataclass

GLYPH_SLOTS = 8
NO_GLYPHS: tuple[bytes | None, ...] = (None,) * GLYPH_SLOTS


@dataclass(frozen=True, slots=True)
class CharacterFrame:
    """Character codes, row after row. Codes 0-7 show `glyphs`; 8-15 never occur."""

    columns: int
    rows: int
    cells: bytes
    # Eight dot rows each, top first, bit 4 leftmost. None where no cell shows the slot.
    glyphs: tuple[bytes | None, ...] = NO_GLYPHS


@dataclass(frozen=True, slots=True)
class PixelFrame:
    """Dots as the viewer sees them, in bands of eight rows.

    `pages[y // 8 * width + x]` holds the dot at (x, y) in bit `y % 8`. A set bit is a dark
    dot on an LCD and a lit one on an OLED.
    """

    width: int
    height: int
    pages: bytes

    def dot(self, x: int, y: int) -> bool:
        """Return whether the dot is set."""
        return bool(self.pages[y // 8 * self.width + x] >> y % 8 & 1)


@dataclass(frozen=True, slots=True)
class ColorFrame:
    """Pixels as the viewer sees them, row after row. Each is three bytes: red, green and blue."""

    width: int
    height: int
    rgb: bytes


Bitmap = PixelFrame | ColorFrame
Frame = CharacterFrame | Bitmap
