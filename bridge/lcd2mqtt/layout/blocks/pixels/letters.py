"""The picture of one letter, from the first font that has it.

Small sizes on a one-bit display use Galmuri, which is drawn pixel by pixel. All other sizes use
Roboto. Hebrew and rare signs come from the fonts of markup, and tall scripts from Unifont.
"""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from PIL import Image, ImageDraw, ImageFont

from lcd2mqtt.layout.glyphs import fonts
from lcd2mqtt.layout.glyphs.cells import TALL
from lcd2mqtt.layout.graphic.raster import enlarge
from lcd2mqtt.layout.graphic.renderer import cell_columns
from lcd2mqtt.layout.shaping import letters as tall_letters

TINY, SMALL = 8, 10  # the sizes that Galmuri draws
_UNEVEN = 21  # up to this size, rounding to whole pixels spaces Roboto's letters unevenly
_TALL_CAP = 11  # the capitals that Unifont's letters go well with
_TALL_ASCENT, _ARABIC_ASCENT = 14, 12
# By the height of their capitals.
_FIXED = {
    7: fonts.FONT_TABLE["6x8"],
    9: fonts.Font("6x13", 6, 13, 11),
    10: fonts.FONT_TABLE["9x15"],
    13: fonts.FONT_TABLE["10x20"],
}


class Face(NamedTuple):
    """A size of type, in pixels. `smooth` type has grey edges."""

    size: int
    smooth: bool = False
    strong: bool = False
    japanese: bool = False  # whether Han letters take their Japanese forms
    backwards: bool = False  # whether the page runs from right to left

    @property
    def is_bitmap(self) -> bool:
        """Whether Galmuri draws it."""
        return not self.smooth and self.size <= SMALL

    @property
    def cap(self) -> int:
        """The height of a capital."""
        return self.size - 1 if self.is_bitmap else round(self.size * 0.72)


class Letter(NamedTuple):
    """`mask` has its left edge `left` after the pen, and its top `above` the baseline."""

    mask: Image.Image | None
    left: int
    above: int
    advance: int


@lru_cache(maxsize=2048)
def letter_of(face: Face, letter: str) -> Letter | None:
    """Return a letter with its marks, or None if no font has it."""
    own = _bitmap(face, letter) if face.is_bitmap else _outline(face, letter)
    return own or (_fixed(face, letter) if letter in fonts.letters() else _tall(face, letter))


def from_columns(columns: Sequence[int], height: int) -> Image.Image:
    """Return columns of dots, with bit 0 on top, as a mask."""
    data = b"".join(column.to_bytes(-(-height // 8), "little") for column in columns)
    turned = Image.frombytes("1", (height, len(columns)), data, "raw", "1;R")
    return turned.transpose(Image.Transpose.TRANSPOSE).convert("L")


def _cropped(mask: Image.Image, left: int, above: int, advance: int) -> Letter:
    if (ink := mask.getbbox()) is None:
        return Letter(None, 0, 0, advance)
    return Letter(mask.crop(ink), left + ink[0], above - ink[1], advance)


@cache
def _bitmap_font(cap: int) -> dict[str, str]:
    lines = (fonts.DATA / f"proportional{cap}.txt").read_text(encoding="ascii").splitlines()
    return {chr(int(line[:4], 16)): line[5:] for line in lines}


def _bitmap(face: Face, letter: str) -> Letter | None:
    if (line := _bitmap_font(face.cap).get(letter)) is None:
        return None
    *numbers, rows = line.split(" ")
    advance, left, above, width = map(int, numbers)
    if not (data := bytes.fromhex(rows)):
        return Letter(None, 0, 0, advance)
    mask = Image.frombytes("1", (width, len(data) // -(-width // 8)), data)
    return _cropped(mask.convert("L"), left, above, advance)


@lru_cache(maxsize=48)
def _outline_font(size: int, weight: str) -> ImageFont.FreeTypeFont:
    path = fonts.DATA / f"Roboto-{weight}.ttf"
    return ImageFont.truetype(path, size, layout_engine=ImageFont.Layout.BASIC)


def _outline(face: Face, letter: str) -> Letter | None:
    if len(letter) > 1 or not _in_roboto(letter):
        return None
    # Thin strokes come out uneven in one bit.
    font = _outline_font(face.size, "Medium" if face.strong or not face.smooth else "Regular")
    mode = "L" if face.smooth or face.size <= _UNEVEN else "1"
    left, top, right, bottom = map(int, font.getbbox(letter, mode, anchor="ls"))
    mask = Image.new("L", (right - left, bottom - top))
    pen = ImageDraw.Draw(mask)
    pen.fontmode = mode
    pen.text((-left, -top), letter, 255, font, anchor="ls")
    if not face.smooth:
        mask = mask.point(lambda shade: 255 * (shade > 127))
    advance = font.getlength("0" if "0" <= letter <= "9" else letter, mode)
    drawn = _cropped(mask, left, -top, round(advance))
    if face.smooth or face.size > _UNEVEN or drawn.mask is None or not letter.isalpha():
        return drawn
    return drawn._replace(left=0, advance=drawn.mask.width + 1 + (face.size >= 18))


@lru_cache(maxsize=2048)
def _in_roboto(letter: str) -> bool:
    """Return whether it looks unlike a letter that no font has."""
    if letter.isascii():
        return True
    font = _outline_font(24, "Medium")
    return bytes(font.getmask(letter)) != bytes(font.getmask("\uffff"))


def _fixed(face: Face, letter: str) -> Letter:
    scale = max(1, face.cap // max(_FIXED))
    cap = max((cap for cap in _FIXED if cap * scale <= face.cap), default=min(_FIXED))
    font, columns = _FIXED[cap], cell_columns(_FIXED[cap], letter)
    inked = [at for at, column in enumerate(columns) if column] or [0]
    columns = [*columns[inked[0] : inked[-1] + 1], 0]
    return _scaled(face, columns, font.height, font.baseline, face.cap / cap)


def _tall(face: Face, letter: str) -> Letter | None:
    if not (columns := tall_letters.columns_of(letter, japanese=face.japanese)):
        return None
    above = _ARABIC_ASCENT if tall_letters.ARABIC.match(letter) else _TALL_ASCENT
    return _scaled(face, columns, TALL, above, face.cap / _TALL_CAP)


def _scaled(face: Face, columns: Sequence[int], height: int, above: int, wanted: float) -> Letter:
    """Enlarge a bitmap letter: by a whole number in one bit, and exactly where it is smooth."""
    times = max(1, int(wanted + (0.9 if face.smooth else 0.25)))
    mask = from_columns(enlarge(columns, times) if times > 1 else columns, height * times)
    scale = wanted if face.smooth and times > 1 else times
    size = round(len(columns) * scale), round(height * scale)
    return _cropped(mask.resize(size, Image.Resampling.BOX), 0, round(above * scale), size[0])
