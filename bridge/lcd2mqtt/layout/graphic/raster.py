"""Pictures as integers, so that a shift places one and an OR adds it.

The dot at (x, y) is bit `x * pitch + y`, where `pitch` is the display's height rounded up to
whole bytes. Taken as bytes, such a number is a frame's pages, interleaved.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from lcd2mqtt.model.catalogue import Size
from lcd2mqtt.model.frames import PixelFrame


class Raster:
    """Picture operations for one size of display."""

    def __init__(self, size: Size) -> None:
        self.width, self.height = size
        self.bands = -(-self.height // 8)
        self.pitch = 8 * self.bands
        self._screen = self.box(0, 0, *size)

    def pack(self, columns: Iterable[int]) -> bytes:
        """Return columns of dots, bit 0 on top, as bytes that can be joined side by side."""
        return b"".join([column.to_bytes(self.bands, "little") for column in columns])

    def picture(self, columns: Iterable[int]) -> int:
        """Return columns of dots as a picture."""
        return int.from_bytes(self.pack(columns), "little")

    def moved(self, picture: int, x: int, y: int) -> int:
        """Return the picture with its corner at (x, y). What passes the left edge is lost."""
        return picture << x * self.pitch + y if x >= 0 else picture >> -x * self.pitch << y

    def flipped(self, picture: int, width: int) -> int:
        """Return a picture of this width as a mirror shows it."""
        column = (1 << self.pitch) - 1
        return self.picture(picture >> x * self.pitch & column for x in reversed(range(width)))

    def box(self, x: int, y: int, width: int, height: int) -> int:
        """Return a filled rectangle."""
        return _box(self.bands, x, y, width, height)

    def frame(self, picture: int) -> PixelFrame:
        """Return the part of the picture that is on the screen."""
        data = (picture & self._screen).to_bytes(self.width * self.bands, "little")
        pages = b"".join(data[band :: self.bands] for band in range(self.bands))
        return PixelFrame(self.width, self.height, pages)

    def from_frame(self, frame: PixelFrame) -> int:
        """Return a frame as a picture, cut to this height."""
        columns = (frame.pages[x :: frame.width][: self.bands] for x in range(frame.width))
        return self.picture(int.from_bytes(column, "little") for column in columns)


@lru_cache(maxsize=256)
def _box(bands: int, x: int, y: int, width: int, height: int) -> int:
    column = ((1 << height) - 1 << y) & (1 << 8 * bands) - 1
    return int.from_bytes(column.to_bytes(bands, "little") * width, "little") << x * 8 * bands


def to_columns(rows: Sequence[int], width: int) -> list[int]:
    """Turn dot rows, the highest bit leftmost, into columns."""
    return [
        sum((row >> width - 1 - x & 1) << y for y, row in enumerate(rows)) for x in range(width)
    ]


def enlarge(columns: Sequence[int], scale: int) -> list[int]:
    """Return a glyph `scale` times as large, with its diagonal edges smoothed."""
    height = max(columns, default=0).bit_length()
    block = (1 << scale) - 1
    large = [
        sum(block << y * scale for y in range(height) if column >> y & 1)
        for column in columns
        for _ in range(scale)
    ]
    for x in range(len(columns) - 1):
        for y in range(height - 1):
            pair = (columns[x] >> y & 3, columns[x + 1] >> y & 3)
            if pair in ((1, 2), (2, 1)):  # two dots that touch only at a corner: slide one over
                for step in range(1, scale):
                    down = step if pair == (1, 2) else scale - step
                    for across in range(scale):
                        large[x * scale + step + across] |= block << y * scale + down
    return large
