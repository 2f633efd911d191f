"""Letters 16 dots tall from GNU Unifont, read a piece at a time.

`unifont.bin` has a record for each code point up to U+FFFF: the width, then 16 columns with bit 0
on top. Behind those come the Japanese forms of the Han letters, where they differ.
"""

import struct
from functools import lru_cache

from lcd2mqtt.layout.glyphs.fonts import DATA

FILE = DATA / "unifont.bin"
RECORD = struct.Struct("<B16H")
POINTS = 0x10000
HAN = range(0x4E00, 0xA000)
_PIECE = 128 * RECORD.size


@lru_cache(maxsize=256)
def _piece(number: int) -> bytes:
    with FILE.open("rb", buffering=0) as file:
        file.seek(number * _PIECE)
        return file.read(_PIECE)


def _record(index: int) -> tuple[int, ...]:
    number, at = divmod(index * RECORD.size, _PIECE)
    record = RECORD.unpack_from(_piece(number), at)
    return record[1 : 1 + record[0]]


def columns_of(character: str, *, japanese: bool = False) -> tuple[int, ...]:
    """Return a character's 8 or 16 columns, or none if it is not there."""
    point = ord(character)
    if japanese and point in HAN and (own := _record(POINTS + point - HAN.start)):
        return own
    return _record(point) if point < POINTS else ()
