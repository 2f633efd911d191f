"""A run is text, an icon or a shape that stands on a baseline. A stamp is a run in its place."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from PIL import Image, ImageChops

from lcd2mqtt.layout.blocks.pixels.letters import Face, Letter, from_columns, letter_of
from lcd2mqtt.layout.blocks.variants import Box
from lcd2mqtt.layout.glyphs import mdi
from lcd2mqtt.layout.glyphs.cells import Glyph, has_right_to_left
from lcd2mqtt.layout.glyphs.icons import NAMES, by_emoji, find_icon
from lcd2mqtt.layout.glyphs.large_icons import large_icon
from lcd2mqtt.layout.glyphs.roms import load_rom
from lcd2mqtt.layout.glyphs.spelling import spell
from lcd2mqtt.layout.graphic.raster import to_columns
from lcd2mqtt.layout.markup.numerals import spell_out
from lcd2mqtt.layout.markup.parser import Part
from lcd2mqtt.layout.shaping import bidi, letters, order
from lcd2mqtt.layout.views import Target
from lcd2mqtt.model.catalogue import Colour

_LEAST_ICON = 10  # pixels, under which the 5x8 drawing of an icon reads better
_THIN_ICON = 20  # pixels, under which thin strokes of an icon would break up in one bit
_SMALL_RUN = 4096  # pixels

Ink = str | Colour  # a role in the theme, or a colour that the publisher chose


@dataclass(frozen=True, eq=False)
class Run:
    """Each piece is a mask with its corner's place, measured from the start of the baseline."""

    width: int
    above: int
    below: int
    text: str = ""
    pieces: Sequence[tuple[Image.Image, int, int]] = ()
    backwards: bool = False  # whether it is read from its right end

    @property
    def mask(self) -> Image.Image:
        """All of its pieces in one picture."""
        size = self.width, self.above + self.below
        if len(self.pieces) == 1 and self.pieces[0][0].size == size:
            return self.pieces[0][0]
        # Many runs are kept, so a large one does not keep its picture.
        return self._small_mask if size[0] * size[1] <= _SMALL_RUN else self._composed()

    @cached_property
    def _small_mask(self) -> Image.Image:
        return self._composed()

    def _composed(self) -> Image.Image:
        mask = Image.new("L", (self.width, self.above + self.below))
        for piece, x, y in self.pieces:
            mask.paste(255, (x, self.above + y), piece)
        return mask


class Stamp(NamedTuple):
    """A run from `x` on the baseline `y`. One that is wider than its `room` scrolls."""

    run: Run
    x: int
    y: int
    room: int
    ink: Ink = "text"

    def mirrored(self, box: Box) -> "Stamp":
        """Return it at the other side of a box."""
        return self._replace(x=2 * box.x + box.width - self.x - self.room)


@dataclass(frozen=True, eq=False)
class Touchable(Run):
    """A part of the screen that can be touched. Nothing is drawn for it."""

    target: Target | None = None


def touchable(box: Box, target: Target | None) -> Stamp:
    """Mark a box as a button."""
    return Stamp(Touchable(box.width, 0, box.height, target=target), box.x, box.y, box.width)


def stamp(run: Run, box: Box, baseline: int, ink: Ink = "text", align: float = 0.0) -> Stamp:
    """Place a run at the start of a box, in its middle (0.5) or at its end (1)."""
    room = max(1, min(run.width, box.width))
    return Stamp(run, box.x + int((box.width - room) * align), box.y + baseline, room, ink)


def picture(mask: Image.Image, x: int, y: int, ink: Ink = "text") -> Stamp:
    """Place a shape by its top left corner."""
    return Stamp(Run(mask.width, 0, mask.height, pieces=[(mask, 0, 0)]), x, y, mask.width, ink)


def joined(runs: Sequence[Run], gap: int, *, backwards: bool = False) -> Run:
    """Return runs as one, in reading order."""
    pieces, x = [], 0
    for run in reversed(runs) if backwards else runs:
        pieces += [(mask, x + left, top) for mask, left, top in run.pieces]
        x += run.width + gap
    above, below = max(run.above for run in runs), max(run.below for run in runs)
    text = " ".join(run.text for run in runs)
    return Run(x - gap, above, below, text, pieces, backwards)


def knocked_out(run: Run, ground: Image.Image, above: int) -> Run:
    """Return a shape with the run cut out of its middle."""
    hole = Image.new("L", ground.size)
    hole.paste(run.mask, ((ground.width - run.width + 1) // 2, above - run.above))
    pieces = [(ImageChops.subtract(ground, hole), 0, -above)]
    return Run(ground.width, above, ground.height - above, run.text, pieces, run.backwards)


@lru_cache(maxsize=2048)
def run_of(face: Face, text: str) -> Run:
    """Set one line of text."""
    backwards = False
    if text.isascii() and text.isprintable():
        found = [letter_of(face, each) for each in text]
    else:
        spelled = _spelled(face, text)
        text = "".join(letters.unshaped(read) for read, _ in spelled)
        if has_right_to_left(text):
            backwards = face.backwards or bool(order.direction(text))
            spelled = _as_seen(face, spelled, backwards=backwards)
        found = [letter for _, letter in spelled]
    pieces, x, right, above, below = [], 0, 0, 0, 0
    for mask, left, top, advance in filter(None, found):
        if mask is not None:
            x = max(x, -left)
            pieces.append((mask, x + left, -top))
            right = max(right, x + left + mask.width)
            above, below = max(above, top), max(below, mask.height - top)
        x += advance
    return Run(max(x, right), above, below, text, pieces, backwards)


def _spelled(face: Face, text: str) -> list[tuple[str, Letter | None]]:
    """Return each letter that takes room, with its picture."""
    [part] = spell_out([Part(text)], lambda each: letter_of(face, each) is not None)
    found: list[tuple[str, Letter | None]] = []
    for _, letter in letters.split(letters.shaped(str(part.content))):
        if letter not in by_emoji() and not letter.isspace() and (own := letter_of(face, letter)):
            found.append((letter, own))
            continue
        for cell in spell(letter, load_rom("A00")):
            if isinstance(cell, Glyph):
                icon = _icon(cell, face.cap + 2, face.smooth)
                found.append((cell.symbol, Letter(icon, 0, face.cap + 1, icon.width + 1)))
            else:
                found.append((cell, letter_of(face, cell)))
    return found


def _as_seen(
    face: Face, spelled: list[tuple[str, Letter | None]], *, backwards: bool
) -> list[tuple[str, Letter | None]]:
    levels = bidi.levels("".join(read[0] for read, _ in spelled), backwards=backwards)
    seen = []
    for at in bidi.seen_order(levels):
        read, letter = spelled[at]
        turned = bidi.MIRRORED.get(read) if levels[at] % 2 else None
        seen.append((read, letter_of(face, turned) if turned else letter))
    return seen


@lru_cache(maxsize=128)
def icon_of(name: str, side: int, smooth: bool) -> Run:
    """Return an icon in a square that hangs from the baseline. An unknown one is empty."""
    if (glyph := by_emoji().get(name) or find_icon(name)) is None:
        return Run(side, 0, side)
    return Run(side, 0, side, glyph.symbol, [(_icon(glyph, side, smooth), 0, 0)])


def _icon(glyph: Glyph, side: int, smooth: bool) -> Image.Image:
    own_name = NAMES.get(glyph.symbol, "")
    thin = not smooth and side < _THIN_ICON
    # The icon "information" stands in for those that have no 5x8 drawing, and says less than they.
    large = smooth or side >= _LEAST_ICON - 2 * (own_name == "information")
    ours = thin and side >= _LEAST_ICON and glyph.name in ("", own_name)
    if ours and (columns := large_icon(glyph.symbol, side)):
        return from_columns(columns, side)
    if large and (covered := mdi.coverage(glyph.name, side) or mdi.coverage(own_name, side)):
        return covered if smooth else _in_one_bit(covered)
    square = Image.new("L", (side, side))
    square.paste(from_columns(to_columns(glyph.rows, 5), 8), ((side - 5) // 2, (side - 7) // 2))
    return square


def _in_one_bit(covered: Image.Image) -> Image.Image:
    """Set as many pixels as a shape covers, which keeps both thin strokes and thin gaps."""
    shades = sorted(covered.tobytes(), reverse=True)
    least = min(180, max(80, shades[max(0, sum(shades) // 255 - 1)]))
    return covered.point(lambda shade: 255 * (shade >= least))
