"""Finds what differs between two pictures, and packs pixels as a device wants them."""

from collections.abc import Sequence
from functools import cache, reduce
from typing import NamedTuple

from PIL import Image, ImageChops

TILE = 8  # Some drivers need rectangles that start and end on a multiple of 2, 4 or 8.
_GAP = 4  # tiles. Changes that are closer than this are sent together.
_MOST_BOXES = 12  # Each is a round trip, so beyond this whole bands are quicker.
_MODES = {2: "LA", 3: "RGB", 4: "RGBA"}

Box = tuple[int, int, int, int]  # left, top, right, bottom


class PixelFormat(NamedTuple):
    """The bytes in a pixel, and the offset and length in bits of each part."""

    size: int
    parts: tuple[tuple[int, int], ...]  # red, green and blue
    opaque: int = 0  # bits that are always set


RGB565 = PixelFormat(2, ((11, 5), (5, 6), (0, 5)))


def packed(picture: Image.Image, form: PixelFormat) -> bytes:
    """Return the pixels in reading order, each with its lowest byte first."""
    channels = picture.split()
    planes = [
        reduce(
            ImageChops.add,
            (
                channel.point(table)
                for channel, part in zip(channels, form.parts, strict=True)
                if any(table := _table(*part, byte))
            ),
            Image.new("L", picture.size, form.opaque >> 8 * byte & 255),
        )
        for byte in range(form.size)
    ]
    return Image.merge(_MODES[form.size], planes).tobytes()


@cache
def _table(offset: int, length: int, byte: int) -> list[int]:
    """Return what each shade of one colour adds to one byte of a pixel."""
    return [shade * 0x0101 >> 16 - length << offset >> 8 * byte & 255 for shade in range(256)]


def changes(picture: Image.Image, before: Image.Image | None) -> list[Box]:
    """Return a few boxes, made of whole tiles, that hold every pixel that differs."""
    width, height = picture.size
    if before is None:
        return [(0, 0, width, height)]
    difference = ImageChops.difference(picture, before)
    if (box := difference.getbbox()) is None:
        return []
    left, top = box[0] // TILE * TILE, box[1] // TILE * TILE
    difference = difference.crop((left, top, box[2], box[3]))
    # With each colour as a pixel of its own, one changed colour is enough to mark its tile.
    flat = Image.frombytes("L", (3 * difference.width, difference.height), difference.tobytes())
    tiles = flat.point([0, *[255] * 255]).reduce((3 * TILE, TILE))
    found = _boxes(tiles, _GAP)
    return [
        (left + x * TILE, top + y * TILE, min(left + r * TILE, width), min(top + b * TILE, height))
        for x, y, r, b in (found if len(found) <= _MOST_BOXES else _boxes(tiles, width))
    ]


def _boxes(tiles: Image.Image, gap: int) -> list[Box]:
    boxes = []
    for top, bottom in _runs(tiles.getprojection()[1], 1):
        band = tiles.crop((0, top, tiles.width, bottom))
        for left, right in _runs(band.getprojection()[0], gap):
            rows = _runs(band.crop((left, 0, right, band.height)).getprojection()[1], band.height)
            boxes.append((left, top + rows[0][0], right, top + rows[0][1]))
    return boxes


def _runs(marks: Sequence[int], gap: int) -> list[tuple[int, int]]:
    """Return the start and end of each run of marks. A run ends at `gap` places without one."""
    runs: list[tuple[int, int]] = []
    for at in (at for at, mark in enumerate(marks) if mark):
        start = runs.pop()[0] if runs and at - runs[-1][1] < gap else at
        runs.append((start, at + 1))
    return runs
