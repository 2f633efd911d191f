"""Paints stamps into a picture, in one bit or in colour."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from PIL import Image, ImageFilter, ImageOps

from lcd2mqtt.layout.blocks.pixels.letters import Face
from lcd2mqtt.layout.blocks.pixels.runs import Ink, Run, Stamp, picture, run_of
from lcd2mqtt.layout.blocks.variants import Box
from lcd2mqtt.layout.drawing import Drawing
from lcd2mqtt.model.catalogue import Colour, Size
from lcd2mqtt.model.frames import ColorFrame, PixelFrame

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

LIGHT: Theme = {
    **DARK,
    "ground": (234, 237, 242),
    "card": (255, 255, 255),
    "track": (210, 215, 224),
    "text": (22, 26, 34),
    "soft": (84, 93, 110),
    "muted": (122, 130, 145),
    "accent": (20, 105, 205),
    "good": (16, 132, 76),
    "warning": (164, 94, 0),
    "alert": (204, 40, 36),
}
THEMES = {"dark": DARK, "light": LIGHT, "off": {**DARK, "ground": (0, 0, 0)}}
PHOTO = "photo"  # the ink of a stamp that is a picture with colours of its own

Placed = tuple[Stamp, int]  # with how far it has scrolled


def in_one_bit(
    size: Size, stamps: Iterable[Placed], *, glows: bool, inverted: bool = False
) -> PixelFrame:
    """Return the frame of a display whose set dots are lit if it `glows`, and else dark."""
    width, height = size
    ground, light = 255 * inverted, 255 * glows
    inks: dict[Ink, int] = {"ground": ground, "light": light, "dark": 255 - light}
    canvas = Image.new("1", (width, -(-height // 8) * 8))
    canvas.paste(ground, (0, 0, width, height))
    for stamp, offset in stamps:
        if stamp.ink == PHOTO:
            grey = stamp.run.mask.convert("L")
            canvas.paste(
                (grey if glows else ImageOps.invert(grey)).convert("1"), (stamp.x, stamp.y)
            )
        else:
            _paint(canvas, stamp, offset, inks.get(stamp.ink, 255 - ground))
    columns = canvas.transpose(Image.Transpose.TRANSPOSE).tobytes("raw", "1;R")
    bands = canvas.height // 8
    return PixelFrame(width, height, b"".join([columns[band::bands] for band in range(bands)]))


def in_colour(size: Size, stamps: Iterable[Placed], theme: Theme) -> ColorFrame:
    """Return the frame of a colour screen."""
    canvas = Image.new("RGB", size, theme["ground"])
    for stamp, offset in stamps:
        if stamp.ink == PHOTO:
            canvas.paste(stamp.run.mask, (stamp.x, stamp.y))
        else:
            _paint(
                canvas, stamp, offset, theme[stamp.ink] if isinstance(stamp.ink, str) else stamp.ink
            )
    return ColorFrame(*size, canvas.tobytes())


def photo(frame: ColorFrame, box: Box) -> Stamp:
    """Return a picture as large as fits in the middle of a box."""
    image = Image.frombytes("RGB", (frame.width, frame.height), frame.rgb)
    scale = min(box.width / frame.width, box.height / frame.height)
    image = image.resize((max(1, int(frame.width * scale)), max(1, int(frame.height * scale))))
    x, y = box.x + (box.width - image.width) // 2, box.y + (box.height - image.height) // 2
    return picture(image, x, y, PHOTO)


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


def stamps_of(drawing: Drawing, x: int, y: int, zoom: int, *, smooth: bool) -> list[Stamp]:
    """Return a drawing of markup: its picture, and its text for `read`."""
    assert isinstance(drawing.frame, PixelFrame)
    mask = mask_of(drawing.frame)
    if zoom > 1:
        mask = mask.convert("L").resize(
            (mask.width * zoom, mask.height * zoom), Image.Resampling.NEAREST
        )
        mask = mask.filter(ImageFilter.BoxBlur(zoom / 5)) if smooth else mask
    pitch = mask.height // len(drawing.text)
    lines = (Run(0, 0, pitch - 1, text.rstrip()) for text in drawing.text)
    return [
        picture(mask, x, y),
        *(Stamp(line, x, y + at * pitch, 0) for at, line in enumerate(lines)),
    ]


def cut_short(stamp: Stamp, face: Face) -> Stamp:
    """Return a text that may not scroll with its end replaced by three dots."""
    run, dots = stamp.run, run_of(face, "...")
    kept = max(0, stamp.room - dots.width)
    if run.backwards:
        pieces = [(mask, x - run.width + stamp.room, y) for mask, x, y in run.pieces]
        pieces = [*dots.pieces, *(each for each in pieces if each[1] >= dots.width)]
    else:
        pieces = [each for each in run.pieces if each[1] + each[0].width <= kept]
        pieces += [(mask, kept + x, y) for mask, x, y in dots.pieces]
    return stamp._replace(run=replace(run, width=stamp.room, pieces=pieces))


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
