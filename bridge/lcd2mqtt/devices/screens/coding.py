"""Codes rectangles for a node. esphome/lcd2mqtt-screen.yaml describes the codes and the limits."""

import base64
import struct
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from PIL import Image

from lcd2mqtt.devices.screens.pixels import RGB565, TILE, Box, packed

_MOST_PIXELS, _LARGEST_STRIP = 20_000, 1024
_SLOTS, _LONGEST_RUN = 127, 64 + 255
_ABOVE, _SLOT, _NEW = 0x40, 0x80, 0xFF

Row = Sequence[int]


class Piece(NamedTuple):
    """The fields of one `lcd2mqtt_draw`."""

    left: int
    top: int
    width: int
    height: int
    data: str


def pieces(picture: Image.Image, box: Box, rows: int, letters: int) -> Iterator[Piece]:
    """Yield a box as requests. The node takes strips of `rows` rows, and up to `letters`."""
    left, top, right, bottom = box
    # A pixel takes at most four letters, so a strip of this width always fits in a request.
    widest = min(letters // 4, _LARGEST_STRIP) // rows // TILE * TILE
    columns = -(-(right - left) // widest)
    step = -(-(right - left) // (columns * TILE)) * TILE
    for x in range(left, right, step):
        width = min(step, right - x)
        data = packed(picture.crop((x, top, x + width, bottom)), RGB565)
        lines = list(struct.iter_unpack(f"<{width}H", data))
        tallest, done = _MOST_PIXELS // width // rows * rows, 0
        while done < len(lines):
            height, codes = _fitting(lines[done : done + tallest], rows, letters // 4 * 3)
            yield Piece(x, top + done, width, height, base64.b64encode(codes).decode())
            done += height


def _fitting(lines: Sequence[Row], rows: int, room: int) -> tuple[int, bytes]:
    """Code as many whole strips as fit in `room` bytes. Return their height and their codes."""
    coder, height, size = _Coder(len(lines[0])), 0, 0
    for top in range(0, len(lines), rows):
        for line in lines[top : top + rows]:
            coder.add(line)
        if len(coder.codes) > room:
            break
        height, size = min(top + rows, len(lines)), len(coder.codes)
    return height, bytes(coder.codes[:size])


class _Coder:
    def __init__(self, width: int) -> None:
        self.codes = bytearray()
        self._above: Row = (0,) * width
        self._slots: dict[int, int] = {}  # by colour, the oldest first

    def add(self, row: Row) -> None:
        codes, above, slots = self.codes, self._above, self._slots
        x, width, last, unchanged = 0, len(row), above[-1], row == above
        while x < width:
            stop = min(width, x + _LONGEST_RUN)
            same = copy = stop if unchanged else x
            while same < stop and row[same] == last:
                same += 1
            while copy < stop and row[copy] == above[copy]:
                copy += 1
            if count := max(same, copy) - x:
                kind = _ABOVE if copy >= same else 0
                codes.extend((kind | count - 1,) if count < 64 else (kind | 63, count - 64))
            elif (pixel := row[x]) in slots:
                codes.append(_SLOT | slots[pixel])
            else:
                slot = len(slots) if len(slots) < _SLOTS else slots.pop(next(iter(slots)))
                slots[pixel] = slot
                codes.extend((_NEW, pixel >> 8, pixel & 255))
            x += count or 1
            last = row[x - 1]
        self._above = row
