"""Paints stamps into a picture, in one bit or in colour."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby

from PIL import Image

from lcd2mqtt.layout.blocks.pixels.runs import Run, Stamp, picture
from lcd2mqtt.layout.drawing import Drawing
from lcd2mqtt.model.catalogue import Colour, Size
from lcd2mqtt.model.frames import PixelFrame

Theme = Mapping[str, Colour]

DARK: Theme = {
    "ground": (16, 18, 23),
    "card": (31, 35, 44),
    "track": (56, 62, 75),
    "text": (243, 244, 247),
    "soft": (156, 164, 180),
    "muted": (120, 127, 142),
    "accent": (125, 190, 255),
    "good": (106, 226, 160),
    "warning": (255, 184, 84),
    "alert": (255, 116, 108),
    "light": (255, 255, 255),
    "dark": (0, 0, 0),
}

Placed = tuple[Stamp, int]  # with how far it has scrolled


def in_one_bit(size: Size, stamps: Iterable[Placed], *, glows: bool) -> PixelFrame:
    """Return the frame of a display whose set dots are lit if it `glows`, and else dark."""
    width, height = size
    canvas = Image.new("1", (width, -(-height // 8) * 8))
    unset = ("ground", "dark" if glows else "light")
    for stamp, offset in stamps:
        _paint(canvas, stamp, offset, 0 if stamp.ink in unset else 255)
    columns = canvas.transpose(Image.Transpose.TRANSPOSE).tobytes("raw", "1;R")
    bands = canvas.height // 8
    return PixelFrame(width, height, b"".join([columns[band::bands] for band in range(bands)]))


def in_colour(size: Size, stamps: Iterable[Placed], theme: Theme) -> Image.Image:
    """Return the picture of a colour screen."""
    canvas = Image.new("RGB", size, theme["ground"])
    for stamp, offset in stamps:
        _paint(canvas, stamp, offset, theme[stamp.ink] if isinstance(stamp.ink, str) else stamp.ink)
    return canvas


def _paint(canvas: Image.Image, stamp: Stamp, offset: int, ink: int | Colour) -> None:
    run = stamp.run
    if not run.pieces:
        return
    mask = run.mask
    if run.width > stamp.room:
        left = run.width - stamp.room - offset if run.backwards else offset
        mask = mask.crop((left, 0, left + stamp.room, mask.height))
    x, y = stamp.x, stamp.y - run.above
    canvas.paste(ink, (x, y, x + mask.width, y + mask.height), mask)


def mask_of(frame: PixelFrame) -> Image.Image:
    """Return the set dots of a frame."""
    columns = b"".join(frame.pages[x :: frame.width] for x in range(frame.width))
    turned = Image.frombytes("1", (frame.height, frame.width), columns, "raw", "1;R")
    return turned.transpose(Image.Transpose.TRANSPOSE)


def stamps_of(drawing: Drawing, x: int, y: int) -> list[Stamp]:
    """Return a drawing of markup: its picture, and its text for `read`."""
    assert isinstance(drawing.frame, PixelFrame)
    pitch = drawing.frame.height // len(drawing.text)
    lines = (Run(0, 0, pitch - 1, text.strip()) for text in drawing.text)
    return [
        picture(mask_of(drawing.frame), x, y),
        *(Stamp(line, x, y + at * pitch, 0) for at, line in enumerate(lines)),
    ]


def read(stamps: Sequence[Stamp]) -> list[str]:
    """Return the text of each line. Whatever stands level with its first text is in the line."""
    texts = sorted((each for each in stamps if each.run.text.strip()), key=_middle)
    backwards = any(each.run.backwards for each in texts)
    numbers, bottom = [], -1.0
    for each in texts:
        if _middle(each) > bottom:
            bottom = each.y + each.run.below
        numbers.append(bottom)
    return [
        " ".join(
            each.run.text for _, each in sorted(line, key=lambda one: one[1].x, reverse=backwards)
        )
        for _, line in groupby(zip(numbers, texts, strict=True), lambda one: one[0])
    ]


def _middle(stamp: Stamp) -> float:
    return stamp.y + (stamp.run.below - stamp.run.above) / 2
