"""A user's image file to a frame."""

import io
import struct

from PIL import (
    BmpImagePlugin,
    ExifTags,
    GifImagePlugin,
    Image,
    JpegImagePlugin,
    PngImagePlugin,
)

from lcd2mqtt.catalogue import Size
from lcd2mqtt.errors import PayloadError
from lcd2mqtt.frames import PixelFrame

MOST_BYTES = 2 * 1024 * 1024
MOST_PIXELS = 16 * 1024 * 1024
_LONGEST_SIDE = 32_768
_STRIP = 256 * 1024  # pixels converted at a time
_MOST_SCANS = 100  # each costs a pass over a progressive JPEG; encoders write about ten

# Opened directly, since `Image.open` would warn of a large image before we could refuse it.
_FORMATS = {
    b"\x89PNG": PngImagePlugin.PngImageFile,
    b"\xff\xd8": JpegImagePlugin.JpegImageFile,
    b"GIF8": GifImagePlugin.GifImageFile,
    b"BM": BmpImagePlugin.BmpImageFile,
}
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


def fit_image(data: bytes, size: Size) -> PixelFrame:
    """Return the image centred, as large as fits, and dithered. A black pixel is a set dot."""
    if len(data) > MOST_BYTES:
        raise PayloadError(f"the image is {len(data):,} bytes, and the limit is 2 MiB")
    try:
        grey = _read(data, size)
    except Image.DecompressionBombError:
        raise PayloadError("the image is over the limit of 16 megapixels") from None
    except _BROKEN as error:
        raise PayloadError(f"the image is broken: {error}") from None

    scale = min(size[0] / grey.width, size[1] / grey.height)
    if scale >= 1 and set(grey.tobytes()) <= {0, 255}:
        # Drawn dot by dot: only a whole factor keeps its lines even.
        scale, resampling = int(scale), Image.Resampling.NEAREST
    else:
        resampling = Image.Resampling.LANCZOS
    fitted = max(1, round(grey.width * scale)), max(1, round(grey.height * scale))
    dithered = grey.resize(fitted, resampling).convert("1")

    bands = -(-size[1] // 8)
    glass = Image.new("1", (size[0], 8 * bands), 1)
    glass.paste(dithered, ((size[0] - fitted[0]) // 2, (size[1] - fitted[1]) // 2))
    columns = glass.transpose(Image.Transpose.TRANSPOSE).tobytes("raw", "1;IR")
    return PixelFrame(*size, b"".join(columns[band::bands] for band in range(bands)))


def _read(data: bytes, size: Size) -> Image.Image:
    """Return the image upright, in grey on white, and no more than a few times too large."""
    reader = next((kind for magic, kind in _FORMATS.items() if data.startswith(magic)), None)
    if reader is None:
        raise PayloadError("the image is not a PNG, JPEG, GIF or BMP file")
    if reader is JpegImagePlugin.JpegImageFile and data.count(b"\xff\xda") > _MOST_SCANS:
        raise PayloadError(f"the image is a JPEG of more than {_MOST_SCANS} scans")
    if reader is GifImagePlugin.GifImageFile:  # whose reader allocates as it opens
        _check_size(*struct.unpack_from("<HH", data, 6))
    with reader(io.BytesIO(data)) as image:
        _check_size(*image.size)
        image.draft("L", (2 * max(size), 2 * max(size)))  # a JPEG then decodes at a fraction
        image.load()
        turn = _orientation(image)
        grey = _flatten(image, max(1, max(image.size) // (3 * max(size))))
    return grey if turn is None else grey.transpose(turn)


def _check_size(width: int, height: int) -> None:
    if width * height > MOST_PIXELS:
        raise PayloadError(f"the image is {width}x{height}, and the limit is 16 megapixels")
    if max(width, height) > _LONGEST_SIDE:
        raise PayloadError(f"the image is {width}x{height}, and no side may pass {_LONGEST_SIDE}")


def _orientation(image: Image.Image) -> Image.Transpose | None:
    try:
        return _UPRIGHT.get(image.getexif().get(ExifTags.Base.Orientation, 1))
    except _BROKEN:
        return None  # the picture itself is sound


def _flatten(image: Image.Image, factor: int) -> Image.Image:
    """Shrink and turn grey in strips, so that a large image is never in memory twice."""
    width, height = image.size
    grey = Image.new("L", (-(-width // factor), -(-height // factor)))
    rows = max(1, _STRIP // width // factor) * factor
    for top in range(0, height, rows):
        strip = image.crop((0, top, width, min(height, top + rows)))
        if strip.mode.startswith("I"):  # 16 bits, which a plain conversion would clip
            strip = strip.convert("I").point(lambda value: value / 257).convert("L")
        elif strip.has_transparency_data:
            white = Image.new("RGBA", strip.size, "white")
            strip = Image.alpha_composite(white, strip.convert("RGBA"))
        grey.paste(strip.convert("L").reduce(factor), (0, top // factor))
    return grey
