"""Opens an untrusted image file with a limit on memory.

Pillow allocates memory for animations, text and EXIF while it opens a file, before the size can be
checked. A file of a few kilobytes can claim gigabytes. So the size is read first, and Pillow is
given only the picture data.
"""

import base64
import binascii
import codecs
import io
import re
import struct
from collections.abc import Callable
from typing import NamedTuple
from urllib.parse import unquote_to_bytes

from PIL import BmpImagePlugin, GifImagePlugin, Image, JpegImagePlugin, PngImagePlugin

from lcd2mqtt.common.errors import PayloadError

MOST_PIXELS = 16 * 1024 * 1024
_LONGEST_SIDE = 32_768
_MOST_SCANS = 100  # each costs a pass over a progressive JPEG; encoders write about ten
_PICTURE_CHUNKS = (b"IHDR", b"PLTE", b"tRNS", b"IDAT", b"IEND")
_EXIF = b"Exif\0\0"
_DATA_ADDRESS = re.compile(rb"data:[^,]{0,200},", re.IGNORECASE)
_ORIENTATION_TAG = 0x0112


class ImageFile(NamedTuple):
    """An image that is not decoded yet, and its EXIF orientation from 1 to 8."""

    image: Image.Image
    orientation: int = 1


def open_image(data: bytes) -> ImageFile:
    """Open a file, or raise `PayloadError` if its format is unknown or it exceeds a limit."""
    data = _unwrapped(data)
    for magic, opener in _OPENERS.items():
        if data.startswith(magic):
            file = opener(data)
            _check_size(*file.image.size)
            return file
    raise PayloadError("the image is not a PNG, JPEG, GIF or BMP file, nor one in base64")


def _unwrapped(data: bytes) -> bytes:
    """Decode a file that was sent as base64 or as a `data:` URL."""
    if data.startswith(tuple(_OPENERS)):
        return data
    text = data.removeprefix(codecs.BOM_UTF8).strip(b" \t\r\n\0\"'")
    if address := _DATA_ADDRESS.match(text):
        text = unquote_to_bytes(text[address.end() :])
        if not address[0].lower().endswith(b";base64,"):
            return text
    try:
        return base64.b64decode(text.replace(b"\\n", b"") + b"==", b"-_")
    except binascii.Error:
        return data


def _check_size(width: int, height: int) -> None:
    if width * height > MOST_PIXELS:
        raise PayloadError(f"the image is {width}x{height}, and the limit is 16 megapixels")
    if max(width, height) > _LONGEST_SIDE:
        raise PayloadError(f"the image is {width}x{height}, and no side may pass {_LONGEST_SIDE}")


def _png(data: bytes) -> ImageFile:
    kept, exif, at = [data[:8]], b"", 8
    while at + 8 <= len(data):
        length, kind = struct.unpack_from(">I4s", data, at)
        if kind in _PICTURE_CHUNKS:
            kept.append(data[at : at + 12 + length])
        elif kind == b"eXIf":
            exif = data[at + 8 : at + 8 + length].removeprefix(_EXIF)
        at += 12 + length
    return ImageFile(PngImagePlugin.PngImageFile(io.BytesIO(b"".join(kept))), _orientation(exif))


def _jpeg(data: bytes) -> ImageFile:
    if data.count(b"\xff\xda") > _MOST_SCANS:
        raise PayloadError(f"the image is a JPEG of more than {_MOST_SCANS} scans")
    picture = data.replace(_EXIF, _EXIF.lower())  # so that Pillow ignores the EXIF data
    exif = data.partition(_EXIF)[2]
    return ImageFile(JpegImagePlugin.JpegImageFile(io.BytesIO(picture)), _orientation(exif))


def _gif(data: bytes) -> ImageFile:
    width, height, flags = struct.unpack_from("<HHB", data, 6)
    at = 13 + (6 << (flags & 7) if flags & 0x80 else 0)  # past the palette
    head, control = data[:at], b""
    while data[at] == ord("!"):
        if data[at + 1 : at + 3] == b"\xf9\x04":  # holds the transparent colour
            control = data[at : at + 7] + b"\0"
        at += 2
        while data[at]:
            at += data[at] + 1
        at += 1
    if data[at] != ord(","):
        raise ValueError("it has no picture")
    left, top, across, down = struct.unpack_from("<4H", data, at + 1)
    _check_size(max(width, left + across), max(height, top + down))
    return ImageFile(GifImagePlugin.GifImageFile(io.BytesIO(head + control + data[at:])))


def _bmp(data: bytes) -> ImageFile:
    return ImageFile(BmpImagePlugin.BmpImageFile(io.BytesIO(data)))


def _orientation(exif: bytes) -> int:
    order = "<" if exif.startswith(b"II") else ">"
    try:
        (start,) = struct.unpack_from(f"{order}I", exif, 4)
        (count,) = struct.unpack_from(f"{order}H", exif, start)
        for at in range(start + 2, start + 2 + 12 * count, 12):
            tag, value = struct.unpack_from(f"{order}H6xH", exif, at)
            if tag == _ORIENTATION_TAG:
                return int(value)
    except struct.error:
        pass  # the EXIF data is missing or broken, but the picture may still be fine
    return 1


_OPENERS: dict[bytes, Callable[[bytes], ImageFile]] = {
    b"\x89PNG": _png,
    b"\xff\xd8": _jpeg,
    b"GIF8": _gif,
    b"BM": _bmp,
}
