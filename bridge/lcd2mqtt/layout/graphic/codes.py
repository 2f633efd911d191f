"""Draws a QR code, and finds the room that is left for text."""

from functools import lru_cache
from typing import NamedTuple

from lcd2mqtt.layout.graphic.renderer import PixelRenderer
from lcd2mqtt.layout.markup.parser import LONGEST_CODE

_QUIET = 4  # The standard's margin, in QR modules. It shrinks to 1 when room is short.
_LEAST_COLUMNS = 4


class QrCode(NamedTuple):
    """A drawn QR code. Text can use the area from `left` and `top` to the bottom right corner."""

    picture: int
    left: int
    top: int


@lru_cache(maxsize=8)
def qr_code_for(text: str, renderer: PixelRenderer, *, alone: bool, glows: bool) -> QrCode | None:
    """Return the largest code that fits, dark on light, or None if none does."""
    raster, data = renderer.raster, text.encode(errors="replace")
    if not 0 < len(data) <= LONGEST_CODE:
        return None
    modules = modules_of(text)
    scale = min(raster.width, raster.height) // (len(modules) + 2)
    if not scale:
        return None
    side = len(modules) * scale
    wide, high = (min(whole, side + 2 * _QUIET * scale) for whole in (raster.width, raster.height))
    x, y = (raster.width - wide) // 2, (raster.height - high) // 2
    left, top = raster.width, raster.height
    gap = 2 * glows  # between the lit margin and the text
    narrower = min(wide, side + _QUIET * scale + 2 * (scale == 1))
    if not alone and raster.width - narrower - gap >= _LEAST_COLUMNS * renderer.cell_width:
        x, wide, left, top = 0, narrower, narrower + gap, 0
    elif not alone and raster.height - high - gap >= renderer.cell_height:
        y, left, top = 0, 0, high + gap

    block = (1 << scale) - 1
    columns = [
        sum(block << at * scale for at, dark in enumerate(column) if dark)
        for column in zip(*modules, strict=True)
        for _ in range(scale)
    ]
    picture = raster.moved(raster.picture(columns), x + (wide - side) // 2, y + (high - side) // 2)
    return QrCode(picture ^ raster.box(x, y, wide, high) if glows else picture, left, top)


@lru_cache(maxsize=8)
def modules_of(text: str) -> tuple[bytearray, ...]:
    """Return the rows of a code, with 1 for each dark module."""
    import segno  # slow to load

    data = text.encode(errors="replace")
    # Without an explicit mode, segno would mistake some UTF-8 for Shift JIS.
    return tuple(segno.make_qr(data, mode=None if data.isascii() else "byte").matrix)
