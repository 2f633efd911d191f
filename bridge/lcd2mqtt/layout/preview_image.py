"""A picture of a module showing a frame, in its own colours and dot pitch."""

import io
from functools import lru_cache
from typing import NamedTuple

from PIL import Image, ImageDraw

from lcd2mqtt.layout.readback import pictures, shades
from lcd2mqtt.layout.surface import Surface
from lcd2mqtt.model.catalogue import Colour
from lcd2mqtt.model.frames import CharacterFrame, ColorFrame, Frame, PixelFrame

_BEZEL, _RIM = (24, 25, 28), (58, 60, 66)
# The palette's entries.
_CLEAR, _FRAME, _EDGE, _SHADOW, _BACKGROUND, _UNSET, _SET = range(7)
_BEZEL_WIDTH, _MARGIN = 14, 14  # pixels
_SCREENSHOT_WIDTH = 600
_GLOWING, _PAPER = (6, 8, 12, 225, 238, 255), (240, 238, 230, 26, 26, 30)  # unset, then set
_ROW_DOTS = [bytes(255 * (row >> 4 - x & 1) for x in range(5)) + b"\0" for row in range(32)]


class _Blank(NamedTuple):
    """A module with no dot set. `grid` masks the dots within the area that they cover."""

    image: Image.Image
    grid: Image.Image


def preview_image(
    surface: Surface, frame: Frame, backlight: float = 1.0, color: Colour | None = None
) -> bytes:
    """Return a PNG. `backlight` is from 0 to 1, and `color` is for an RGB backlight."""
    if surface.screen:
        return _screenshot(surface, frame, backlight)
    blank = _blank(surface)
    ink = _ink(surface, frame).resize(_covered(surface), Image.Resampling.NEAREST)
    mask = Image.new("1", blank.grid.size)
    mask.paste(ink.crop((0, 0, *mask.size)), mask=blank.grid)
    image = blank.image.copy()
    image.paste(_SET, (_BEZEL_WIDTH + _MARGIN,) * 2, mask)

    screen, unset, dark = shades(surface, backlight, color)
    shadow: Colour = (screen[0] * 3 // 4, screen[1] * 3 // 4, screen[2] * 3 // 4)
    image.putpalette([*_BEZEL, *_BEZEL, *_RIM, *shadow, *screen, *unset, *dark])
    file = io.BytesIO()
    image.save(file, "PNG", bits=4, transparency=_CLEAR)
    return file.getvalue()


def _screenshot(surface: Surface, frame: Frame, backlight: float) -> bytes:
    """Return a screen's picture with no frame around it, so that a click on it maps to a touch."""
    if isinstance(frame, ColorFrame):
        image = Image.frombytes("RGB", surface.size, frame.rgb)
        if backlight < 1:
            image = image.point(lambda shade: round(shade * (0.15 + 0.85 * backlight)))
    else:
        image = _ink(surface, frame).convert("L").point(lambda dot: dot // 255)
        image.putpalette(_GLOWING if surface.glows else _PAPER)
    if (times := _SCREENSHOT_WIDTH // max(image.size)) > 1:
        image = image.resize((image.width * times, image.height * times), Image.Resampling.NEAREST)
    elif image.mode == "RGB":
        image.thumbnail((_SCREENSHOT_WIDTH, _SCREENSHOT_WIDTH), Image.Resampling.BILINEAR)
    file = io.BytesIO()
    image.save(file, "PNG", compress_level=3)
    return file.getvalue()


def _pitch(surface: Surface) -> tuple[int, int]:
    """Return the pixels from one dot to the next, across and down."""
    across, down = surface.module.look.pitch
    pixels = 5 if surface.module.graphic or surface.columns <= 24 else 4
    return pixels, round(pixels * down / across)


def _places(surface: Surface) -> tuple[int, int]:
    """Return the dots across and down, counting the gap after each character as one."""
    return surface.size if surface.module.graphic else (6 * surface.columns, 9 * surface.rows)


def _covered(surface: Surface) -> tuple[int, int]:
    (across, down), (columns, rows) = _pitch(surface), _places(surface)
    return columns * across, rows * down


def _ink(surface: Surface, frame: Frame) -> Image.Image:
    """Return the set dots, a pixel to each."""
    if isinstance(frame, CharacterFrame):
        cells = pictures(surface, frame)
        data = b"".join(
            _ROW_DOTS[cell[y] if y < 8 else 0]
            for at in range(0, len(cells), frame.columns)
            for y in range(9)
            for cell in cells[at : at + frame.columns]
        )
        return Image.frombytes("1", _places(surface), data, "raw", "1;8")
    assert isinstance(frame, PixelFrame)
    columns = b"".join(frame.pages[x :: frame.width] for x in range(frame.width))
    turned = Image.frombytes("1", (frame.height, frame.width), columns, "raw", "1;R")
    return turned.transpose(Image.Transpose.TRANSPOSE)


@lru_cache(maxsize=8)
def _blank(surface: Surface) -> _Blank:
    (across, down), (width, height) = _pitch(surface), _covered(surface)
    characters = not surface.module.graphic
    if characters:  # no gap follows the last character
        width, height = width - across, height - down
    grid = Image.new("1", (width - 1, height - 1), 1)
    lines = ImageDraw.Draw(grid)
    for x in range(1, width // across + 1):
        gap = across if characters and x % 6 == 0 else 1
        lines.rectangle((x * across - gap, 0, x * across - 1, height), 0)
    for y in range(1, height // down + 1):
        gap = down if characters and y % 9 == 0 else 1
        lines.rectangle((0, y * down - gap, width, y * down - 1), 0)

    inset = _BEZEL_WIDTH + _MARGIN
    image = Image.new("P", (grid.width + 2 * inset, grid.height + 2 * inset), _CLEAR)
    right, bottom, edge = image.width - 1, image.height - 1, _BEZEL_WIDTH
    draw = ImageDraw.Draw(image)
    draw.rounded_rectangle((0, 0, right, bottom), 10, _FRAME, _EDGE, 2)
    draw.rounded_rectangle((edge, edge, right - edge, bottom - edge), 6, _SHADOW)
    draw.rounded_rectangle((edge + 2, edge + 3, right - edge, bottom - edge), 5, _BACKGROUND)
    image.paste(_UNSET, (inset, inset), grid)
    return _Blank(image, grid)
