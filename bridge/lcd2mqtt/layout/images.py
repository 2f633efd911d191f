"""A user's image file to a frame."""

import struct

from PIL import Image, ImageOps

from lcd2mqtt.catalogue import Size
from lcd2mqtt.errors import PayloadError
from lcd2mqtt.frames import PixelFrame
from lcd2mqtt.layout.image_files import open_image

_STRIP = 256 * 1024  # pixels converted at a time
_BROKEN = (OSError, SyntaxError, ValueError, EOFError, LookupError, TypeError, struct.error)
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
    """Return the image centred, as large as fits, and dithered. A black pixel is a dark dot.

    That is a set dot, unless the display is `glowing`, as an OLED is. Transparent parts are unset.
    """
    try:
        image, orientation = open_image(data)
        with image:
            image.draft("L", (2 * max(size), 2 * max(size)))  # a JPEG then decodes at a fraction
            image.load()
            factor = max(1, max(image.size) // (3 * max(size)))
            grey = _flatten(image, factor, "black" if glowing else "white")
    except _BROKEN as error:
        raise PayloadError(f"the image is broken or cut short: {error}") from None
    if orientation in _UPRIGHT:
        grey = grey.transpose(_UPRIGHT[orientation])
    dithered = _fit(ImageOps.invert(grey) if glowing else grey, size).convert("1")

    bands = -(-size[1] // 8)
    glass = Image.new("1", (size[0], 8 * bands), 1)
    glass.paste(dithered, ((size[0] - dithered.width) // 2, (size[1] - dithered.height) // 2))
    columns = glass.transpose(Image.Transpose.TRANSPOSE).tobytes("raw", "1;IR")
    return PixelFrame(*size, b"".join(columns[band::bands] for band in range(bands)))


def _fit(grey: Image.Image, size: Size) -> Image.Image:
    scale = min(size[0] / grey.width, size[1] / grey.height)
    if scale >= 1 and set(grey.tobytes()) <= {0, 255}:
        # Drawn dot by dot: only a whole factor keeps its lines even.
        scale, resampling = int(scale), Image.Resampling.NEAREST
    else:
        resampling = Image.Resampling.LANCZOS
    fitted = max(1, round(grey.width * scale)), max(1, round(grey.height * scale))
    return grey.resize(fitted, resampling)


def _flatten(image: Image.Image, factor: int, backdrop: str) -> Image.Image:
    """Shrink and turn grey in strips, so that a large image is never in memory twice."""
    width, height = image.size
    grey = Image.new("L", (-(-width // factor), -(-height // factor)))
    rows = max(1, _STRIP // width // factor) * factor
    for top in range(0, height, rows):
        strip = image.crop((0, top, width, min(height, top + rows)))
        if strip.mode.startswith("I"):  # 16 bits, which a plain conversion would clip
            strip = strip.convert("I").point(lambda value: value / 257).convert("L")
        elif strip.has_transparency_data:
            behind = Image.new("RGBA", strip.size, backdrop)
            strip = Image.alpha_composite(behind, strip.convert("RGBA"))
        grey.paste(strip.convert("L").reduce(factor), (0, top // factor))
    return grey
