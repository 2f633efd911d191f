"""Moves an OLED's picture a little every few minutes, so that its lit dots wear more evenly.

A picture moves only into its own blank margins, so nothing is ever cut off. Blocks leave room for
that. The whole frame is handled as one integer, which is quick.
"""

from lcd2mqtt.layout.glyphs.fonts import FONT_TABLE
from lcd2mqtt.layout.surface import Surface
from lcd2mqtt.model.frames import PixelFrame

SHIFT_SECONDS = 180.0
_STEPS = ((0, 0), (1, 1), (2, 0), (0, 1), (1, 0), (2, 1))  # right and down


class PixelShift:
    """Shifts the frames of one display."""

    def __init__(self, surface: Surface, now: float) -> None:
        self._width, self._height = surface.size
        self._started = now
        self._shown: object = None  # the last step and page
        self._moves = [(0, 0)]  # those that all frames of this step had room for, the best first
        cell = FONT_TABLE[surface.font]
        across, down = cell.width * (surface.columns - 1), cell.height * (surface.rows - 1)
        self._outer_cells = (
            self._columns(0, cell.width),
            self._columns(across, self._width),
            self._rows(0, cell.height),
            self._rows(down, self._height),
        )
        self._edges = {
            (right, down): self._columns(*_strip(right, self._width))
            | self._rows(*_strip(down, self._height))
            for right in range(-2, 3)
            for down in range(-1, 2)
        }
        self._first_rows = int.from_bytes(b"\1" * (self._width * self._height // 8), "little")

    def changes_in(self, now: float) -> float:
        """Return the seconds until the next move."""
        return SHIFT_SECONDS - (now - self._started) % SHIFT_SECONDS

    def shifted(self, frame: PixelFrame, now: float, page: object, *, placed: bool) -> PixelFrame:
        """Return the frame in its present place.

        `page` tells one page from the next. `placed` means that the publisher chose where things
        are, as in markup. Such a frame stays where it is if it fills the display.
        """
        step = int((now - self._started) / SHIFT_SECONDS) % len(_STEPS)
        if (step, page) != self._shown:
            right, down = _STEPS[step]
            self._shown = step, page
            self._moves = [(x, y) for y in (down, -down, 0) for x in (right, -right, 0)]
        dots = int.from_bytes(frame.pages, "little")
        if placed and all(dots & cells for cells in self._outer_cells):
            self._moves = [(0, 0)]
        # A move that once had no room is given up until the next step or page. Otherwise the
        # picture would shake while a row scrolls past the edge.
        self._moves = [move for move in self._moves if not dots & self._edges[move]]
        right, down = self._moves[0]
        dots = dots << 8 * right if right > 0 else dots >> 8 * -right
        first, last, band = self._first_rows, self._first_rows << 7, 8 * self._width
        if down > 0:
            dots = (dots & ~last) << 1 | (dots & last) << band - 7
        elif down < 0:
            dots = (dots & ~first) >> 1 | (dots & first) >> band - 7
        return PixelFrame(frame.width, frame.height, dots.to_bytes(len(frame.pages), "little"))

    def _columns(self, start: int, end: int) -> int:
        band = bytes(start) + b"\xff" * (end - start) + bytes(self._width - end)
        return int.from_bytes(band * (self._height // 8), "little")

    def _rows(self, start: int, end: int) -> int:
        column = ((1 << end) - (1 << start)).to_bytes(self._height // 8, "little")
        return int.from_bytes(b"".join(bytes([each]) * self._width for each in column), "little")


def _strip(move: int, size: int) -> tuple[int, int]:
    """Return the start and the end of the strip that a move pushes off the display."""
    return (size - move, size) if move > 0 else (0, -move)
