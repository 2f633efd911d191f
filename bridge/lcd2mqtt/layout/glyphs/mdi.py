"""Every Material Design icon, drawn from their font at the size that is wanted.

`mdi.txt` has a line for each icon: its name, and its code point in the font.
"""

from functools import cache, lru_cache
from typing import TYPE_CHECKING

from lcd2mqtt.layout.glyphs.fonts import DATA

if TYPE_CHECKING:
    from PIL import Image, ImageFont

NAMES, FONT = DATA / "mdi.txt", DATA / "mdi.ttf"
_BINARY_DIGITS = b"0" * 128 + b"1" * 128  # for each shade
_GRID = 24  # the icons are designed on this many units
_MARGIN = 2  # units that most icons leave empty on each side, which a small display cannot spare


@cache
def _table() -> str:
    # One string takes a tenth of the memory of a dictionary.
    return "\n" + NAMES.read_text(encoding="ascii")


def names() -> list[str]:
    """Return all names, sorted."""
    return _table().split()[::2]


@lru_cache(maxsize=1024)
def character_of(name: str) -> str:
    """Return the icon's character in the font, or nothing if there is no such icon."""
    _, found, rest = _table().partition(f"\n{name} ") if "\n" not in name else ("", "", "")
    return chr(int(rest[:5], 16)) if found else ""


@lru_cache(maxsize=4)
def _font(size: int) -> "ImageFont.FreeTypeFont":
    from PIL import ImageFont  # Pillow is large, and a character module never needs it

    return ImageFont.truetype(FONT, size, layout_engine=ImageFont.Layout.BASIC)


def coverage(name: str, side: int) -> "Image.Image | None":
    """Return how much of each pixel the icon covers, in a square of this side."""
    from PIL import Image, ImageDraw

    if not (character := character_of(name)):
        return None
    # It is drawn large and then reduced, so that no hinting moves a stroke.
    unit = 4 if side <= _GRID else 16
    size = unit * _GRID
    large = Image.new("L", (size, size))
    ImageDraw.Draw(large).text((0, 0), character, 255, _font(size))
    left, top, right, bottom = large.getbbox() or (0, 0, size, size)
    margin = min(left, top, size - right, size - bottom, _MARGIN * unit)
    area = (margin, margin, size - margin, size - margin)
    return large.resize((side, side), Image.Resampling.BOX, area)


@lru_cache(maxsize=1024)  # more than one message can show large
def picture(name: str, side: int) -> tuple[int, ...]:
    """Return the icon's columns of dots with bit 0 on top, or none if there is no such icon."""
    if (covered := coverage(name, side)) is None:
        return ()
    digits = covered.tobytes().translate(_BINARY_DIGITS)
    return tuple(int(digits[x::side][::-1], 2) for x in range(side))
