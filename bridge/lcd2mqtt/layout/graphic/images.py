"""Turns a user's image file into a frame."""

import struct
from collections.abc import Iterator
from typing import cast

from PIL import Image, ImageOps

from lcd2mqtt.common.errors import PayloadError
from lcd2mqtt.layout.graphic.image_files import open_image
from lcd2mqtt.model.catalogue import Size
from lcd2mqtt.model.frames import ColorFrame, PixelFrame

_STRIP = 256 * 1024  # pixels converted at a time
_FAINT = 96  # out of 255; a shape with less contrast than this disappears in the dithering
# On a 32-bit board, a length in a damaged file can overflow.
_BROKEN = (
    OSError,
    OverflowError,
    SyntaxError,
    ValueError,
    EOFError,
    LookupError,
    TypeError,
    struct.error,
)
_UPRIGHT = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}


def fit_image(data: bytes, size: Size, *, glowing: bool = False) -> PixelFrame:
    """Return the image centred, scaled to fit, and dithered. A black pixel is a dark dot.

    A dark dot is a set dot on an LCD, and an unset dot on a `glowing` display such as an OLED.
    Transparent parts are unset. If the rest would be unset too, as with a black icon on an OLED,
    the image's outline is filled instead.
    """
    try:
        image, orientation = open_image(data)
        with image:
            image.draft("L", (2 * max(size), 2 * max(size)))  # lets a JPEG decode at a smaller size
            image.load()
            factor = max(1, max(image.size) // (3 * max(size)))
            grey = _flatten(image, factor, glowing=glowing)
    except _BROKEN as error:
        raise PayloadError(f"the image is broken or cut short: {error}") from None
    if orientation in _UPRIGHT:
        grey = grey.transpose(_UPRIGHT[orientation])
    dithered = _fit(ImageOps.invert(grey) if glowing else grey, size).convert("1")

    bands = -(-size[1] // 8)
    screen = Image.new("1", (size[0], 8 * bands), 1)
    screen.paste(dithered, ((size[0] - dithered.width) // 2, (size[1] - dithered.height) // 2))
    columns = screen.transpose(Image.Transpose.TRANSPOSE).tobytes("raw", "1;IR")
    return PixelFrame(*size, b"".join(columns[band::bands] for band in range(bands)))


def fit_colour(data: bytes, size: Size, *, fill: bool) -> ColorFrame:
    """Return the image in colour, scaled to fit. With `fill`, black bars give it the whole size.

    Transparent parts are black, or white if the rest is dark.
    """
    try:
        image, orientation = open_image(data)
        with image:
            image.draft("RGB", (max(size), max(size)))
            image.load()
            factor = max(1, max(image.size) // (2 * max(size)))
            small = Image.new("RGBA", (-(-image.width // factor), -(-image.height // factor)))
            for top, strip in _strips(image, factor):
                small.paste(strip.convert("RGBA").reduce(factor), (0, top // factor))
    except _BROKEN as error:
        raise PayloadError(f"the image is broken or cut short: {error}") from None
    if orientation in _UPRIGHT:
        small = small.transpose(_UPRIGHT[orientation])
    small = _fit(small, size)
    on_black = Image.alpha_composite(Image.new("RGBA", small.size, "black"), small)
    unseen = _extrema(on_black.convert("L"))[1] < _FAINT and _extrema(small.getchannel("A"))[0] == 0
    screen = Image.new("RGB", size if fill else small.size, "white" if unseen else "black")
    corner = (screen.width - small.width) // 2, (screen.height - small.height) // 2
    screen.paste(small, corner, small)
    return ColorFrame(*screen.size, screen.tobytes())


def _strips(image: Image.Image, factor: int) -> Iterator[tuple[int, Image.Image]]:
    """Yield an image in strips, so that a large one is never in memory twice."""
    width, height = image.size
    rows = max(1, _STRIP // width // factor) * factor
    for top in range(0, height, rows):
        strip = image.crop((0, top, width, min(height, top + rows)))
        if strip.mode.startswith("I"):  # 16 bits, which a plain conversion would clip
            strip = strip.convert("I").point(lambda value: value / 257).convert("L")
        yield top, strip


def _fit(grey: Image.Image, size: Size) -> Image.Image:
    scale = min(size[0] / grey.width, size[1] / grey.height)
    if scale >= 1 and set(grey.tobytes()) <= {0, 255}:
        # This is pixel art. Only a whole scale factor keeps its lines equally thick.
        scale, resampling = int(scale), Image.Resampling.NEAREST
    else:
        resampling = Image.Resampling.LANCZOS
    fitted = max(1, round(grey.width * scale)), max(1, round(grey.height * scale))
    return grey.resize(fitted, resampling)


def _flatten(image: Image.Image, factor: int, *, glowing: bool) -> Image.Image:
    """Shrink an image and turn it grey."""
    width, height = image.size
    ground = 0 if glowing else 255
    grey = Image.new("L", (-(-width // factor), -(-height // factor)))
    shape, contrast, clear = Image.new("L", grey.size), 0, False
    for top, strip in _strips(image, factor):
        if strip.has_transparency_data:
            tones, alpha = strip.convert("RGBA").convert("LA").split()
            strip = Image.new("L", strip.size, ground)
            strip.paste(tones, mask=alpha)
            shape.paste(alpha.reduce(factor), (0, top // factor))
            clear |= _extrema(alpha)[0] == 0
            contrast = max(contrast, *(abs(tone - ground) for tone in _extrema(strip)))
        grey.paste(strip.convert("L").reduce(factor), (0, top // factor))
    if clear and contrast < _FAINT:
        return shape if glowing else ImageOps.invert(shape)
    return grey


def _extrema(grey: Image.Image) -> tuple[int, int]:
    return cast("tuple[int, int]", grey.getextrema())
