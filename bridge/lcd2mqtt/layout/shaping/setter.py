"""A typesetter for a view that has tall letters, or some that run right to left."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby
from typing import Self

from lcd2mqtt.layout.glyphs.blocks import COLUMNS
from lcd2mqtt.layout.glyphs.cells import (
    TALL,
    Cell,
    Glyph,
    SlotPriority,
    has_tall,
    is_right_to_left,
    is_tall,
    symbol,
)
from lcd2mqtt.layout.glyphs.fonts import Font
from lcd2mqtt.layout.glyphs.fonts import letters as small_letters
from lcd2mqtt.layout.graphic.raster import enlarge
from lcd2mqtt.layout.graphic.renderer import PixelRenderer, cell_columns
from lcd2mqtt.layout.markup.parser import Align, Line, Overflow, Style
from lcd2mqtt.layout.markup.rows import Typesetter
from lcd2mqtt.layout.markup.spans import Row, Span, Track, run_of
from lcd2mqtt.layout.markup.tags import Bar, Fill
from lcd2mqtt.layout.shaping import bidi, breaks, letters, order

_ASCENT, _ARABIC_ASCENT = 14, 12  # dots from the top of a tall letter to the baseline beside it
# Replaces a font that would look too small beside tall letters.
_BESIDE_TALL = Font("6x13", 6, 13, 11)
_PLAINER: dict[Cell, list[int]] = {
    ".": [0, 0, 0x600, 0x600],
    ":": [0, 0, 0x630, 0x630],
}  # plain dots, where the font draws small crosses
_ICON = 14


@dataclass(frozen=True, slots=True)
class ShapingTypesetter(Typesetter):
    """A `Typesetter` for tall and right-to-left text.

    `backwards` means that the view runs right to left. Its tables and bars then do too.
    """

    backwards: bool = False
    japanese: bool = False  # whether Han letters take their Japanese forms
    ascent: int = 0  # the ascent of the current line, if it has tall letters

    @classmethod
    def like(cls, plain: Typesetter, lines: Sequence[Line], language: str | None) -> Self:
        """Return a typesetter for these lines, with the dimensions of `plain`."""
        texts = [order.text_of(line) for line in lines]
        japanese = (language or "").startswith("ja") or any(map(letters.KANA.search, texts))
        setter = cls(plain.renderer, plain.left, plain.width, plain.tallest, plain.depth)
        ways = [order.direction(text, setter._runs_right_to_left) for text in texts]
        return replace(
            setter, backwards=0 < ways.count(True) >= ways.count(False), japanese=japanese
        )

    def _runs_right_to_left(self, letter: str) -> bool:
        return is_right_to_left(letter) and (self._has_room or not is_tall(letter))

    @property
    def _has_room(self) -> bool:
        return isinstance(self.renderer, PixelRenderer) and min(self.depth, self.width // 2) >= TALL

    def _set(self, line: Line) -> list[Row]:
        text = order.text_of(line)
        tall = has_tall(text)
        if self.latin or (
            tall and not self._has_room and not any(map(self._runs_right_to_left, text))
        ):
            return Typesetter._set(self, line)
        if tall and self._has_room:
            self = replace(self, ascent=_ARABIC_ASCENT if letters.ARABIC.search(text) else _ASCENT)

        backwards = order.direction(text, self._runs_right_to_left)
        if backwards is None or any(isinstance(part.content, Fill | Bar) for part in line.parts):
            backwards = self.backwards
        elif self.backwards:
            backwards = backwards or any(map(self._runs_right_to_left, set(text)))
        if backwards and line.align is Align.RIGHT:
            line = line._replace(align=Align.LEFT)  # mirroring moves it back to the right
        rows = Typesetter._set(self, line)
        mirror = 2 * self.left + self.width if backwards else None
        wrapped = line.overflow is Overflow.WRAP and len(rows) > 1

        def seen(track: Track) -> Track:
            return order.as_seen(
                track, self.renderer, self._flipped, mirror=mirror, wrapped=wrapped
            )

        return [
            row._replace(tracks=tuple(map(seen, row.tracks)), mirrored=backwards) for row in rows
        ]

    def _spans(self, content: str | Glyph, size: int, style: Style) -> list[Span]:
        renderer = self.renderer
        if not self.ascent or not isinstance(renderer, PixelRenderer):
            return Typesetter._spans(self, content, size, style)
        if isinstance(content, Glyph):
            return _others(renderer, (content,), size, style)
        text, spans = letters.shaped(content), []
        openings = breaks.openings(text)
        for at, letter in letters.split(text):
            if letters.columns_of(letter):
                made = [_tall(renderer, letter, self.japanese, self.ascent, size, style)]
            else:
                made = _others(renderer, self._spell(letter), size, style)
            spans += [made[0]._replace(opens=True), *made[1:]] if made and at in openings else made
        # Spaces are dropped from the end of a row only if they are one run.
        return [
            each
            for run, group in groupby(spans, lambda span: span.run)
            for each in ([run_of(" " * len(list(group)), style, renderer)] if run else group)
        ]

    def _counts(self, span: Span) -> bool:
        """Keep a gap of zero width, since it still separates a name from its value."""
        return span.width > 0 or span.stretched is Fill

    def _row(self, height: int, *tracks: Track) -> Row:
        row, renderer = Typesetter._row(self, height, *tracks), self.renderer
        if not self.ascent or not isinstance(renderer, PixelRenderer):
            return row
        font = renderer.font
        depth = max(TALL, row.height * font.height)
        if row.size > 1:
            return row._replace(depth=depth)
        baseline = min((depth - TALL) // 2 + self.ascent, depth - font.height + font.baseline)
        return row._replace(depth=depth, headroom=max(0, baseline - font.baseline))

    def _flipped(self, span: Span) -> Span:
        """Return a bracket, or a bar, as it looks in text that runs backwards."""
        renderer = self.renderer
        if span.stretched is Bar:
            if isinstance(renderer, PixelRenderer):
                return span._replace(dots=renderer.raster.flipped(span.dots, span.width - 1))
            cells = tuple(map(_flipped_cell, reversed(span.cells)))
            return span._replace(cells=cells, above=cells if span.above else ())
        if span.stretched or span.text not in bidi.MIRRORED:
            return span
        return self._spans(bidi.MIRRORED[span.text], span.size, span.style)[0]


@lru_cache(maxsize=1024)
def _tall(
    renderer: PixelRenderer, letter: str, japanese: bool, ascent: int, size: int, style: Style
) -> Span:
    scale = max(1, size * renderer.cell_height // TALL)
    columns: Sequence[int] = letters.columns_of(letter, japanese=japanese)
    columns = enlarge(columns, scale) if scale > 1 else columns
    return Span(
        len(columns),
        letters.unshaped(letter),
        style,
        dots=renderer.raster.picture(columns),
        size=size,
        descends=True,
        box=(ascent * scale, TALL * scale),
    )


def _others(renderer: PixelRenderer, cells: Sequence[Cell], size: int, style: Style) -> list[Span]:
    """Return the spans for ordinary characters in a row of tall letters."""
    if size > 1:
        return renderer.big(cells, size, style)
    return [_beside_tall(renderer, cell, style) for cell in cells]


@lru_cache(maxsize=512)
def _beside_tall(renderer: PixelRenderer, cell: Cell, style: Style) -> Span:
    if cell == " ":
        return run_of(" ", style, renderer)
    if isinstance(cell, Glyph) and (icon := renderer.square(cell, _ICON, style)):
        return icon
    font = renderer.font if renderer.font.height >= _BESIDE_TALL.height else _BESIDE_TALL
    columns = (font is _BESIDE_TALL and _PLAINER.get(cell)) or cell_columns(font, cell)
    dots, box = renderer.raster.picture(columns), (font.baseline, font.height)
    return Span(font.width, symbol(cell), style, dots=dots, box=box)


def _flipped_cell(cell: Cell) -> Cell:
    if not isinstance(cell, str) or cell not in COLUMNS[1:-1]:
        return cell
    rows = bytes(int(f"{row:05b}"[::-1], 2) for row in small_letters()[cell])
    return Glyph(rows, cell, "█ " if COLUMNS.index(cell) > 2 else " ", SlotPriority.DETAIL)
