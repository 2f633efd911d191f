"""Rounded boxes, bars, charts and QR codes."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import groupby

from PIL import Image, ImageDraw, ImageOps

from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.pixels.runs import Ink, Stamp, picture
from lcd2mqtt.layout.blocks.pixels.style import Style
from lcd2mqtt.layout.blocks.sections import chart_levels, chart_range, shares_of_bar
from lcd2mqtt.layout.blocks.variants import Box

_FINER = 3  # smooth shapes are drawn this much larger, and then reduced


def accent(block: Block) -> Ink:
    """Return the ink of a block's icon, bar or line."""
    return block.color or block.tone or "accent"


def _drawn(
    width: int, height: int, smooth: bool, draw: Callable[[ImageDraw.ImageDraw, int], None]
) -> Image.Image:
    """`draw` is given a pen, and how many of the pen's pixels make one of the display's."""
    scale = _FINER if smooth else 1
    mask = Image.new("L", (width * scale, height * scale))
    draw(ImageDraw.Draw(mask), scale)
    return mask.reduce(scale)


@lru_cache(maxsize=32)
def rounded(width: int, height: int, radius: int, smooth: bool, filled: bool = True) -> Image.Image:
    """Return a box with round corners."""

    def draw(pen: ImageDraw.ImageDraw, scale: int) -> None:
        corners = (0, 0, width * scale - 1, height * scale - 1)
        most = (min(width, height) * scale - 2) // 2
        pen.rounded_rectangle(corners, max(0, min(radius * scale, most)), 255 * filled, 255, scale)

    return _drawn(width, height, smooth, draw)


@lru_cache(maxsize=16)
def dotted(width: int, height: int) -> Image.Image:
    """Return a dotted line, across or down."""
    dots = (b"\xff\0" * (width * height))[: width * height]
    return Image.frombytes("L", (width, height), dots)


def bar(block: Block, box: Box, style: Style) -> list[Stamp]:
    """Return a gauge's bar, which fills the box."""
    x, y, width, height = box
    inset = 0 if style.smooth or height < 5 else 1 + (height >= 7)
    zero, end = (inset + round(share * (width - 2 * inset)) for share in shares_of_bar(block))
    if style.smooth:
        stamps = [picture(rounded(width, height, height, True), x, y, "track")]
    elif inset:
        stamps = [picture(rounded(width, height, 2, False, False), x, y)]
    else:
        stamps = [picture(dotted(width, 1), x, y + height // 2)]
    if end != zero or zero > inset:  # a bar that can grow both ways shows where 0 is
        length = max(1, abs(end - zero))
        filled = rounded(length, height - 2 * inset, height * style.smooth, style.smooth)
        stamps.append(picture(filled, x + min(zero, end, width - length), y + inset, accent(block)))
    return stamps


def chart(block: Block, box: Box, style: Style) -> list[Stamp]:
    """Return a chart's line or bars, which fill the box."""
    if not block.series:
        return []
    return (_bars if block.style == "bars" else _line)(block, box, style)


def _bars(block: Block, box: Box, style: Style) -> list[Stamp]:
    x, y, width, height = box
    levels = chart_levels(block, max(1, (width + 1) // (4 if style.smooth else 2)))
    pitch = (width + 1) / len(levels)
    # Bars of unequal width would look like data, so one bit takes whole pixels.
    pitch = pitch if style.smooth else int(pitch)
    gap = max(1, round(pitch / 5))
    left = 0 if style.smooth else (width + gap - pitch * len(levels)) // 2
    low, high = chart_range(block)
    zero = (height - 1) * high / (high - low)
    marked = -1 if block.mark is None else block.mark * len(levels) // len(block.series)

    def bars(wanted: Sequence[int]) -> Image.Image:
        def draw(pen: ImageDraw.ImageDraw, scale: int) -> None:
            for at in wanted:
                if step := levels[at]:
                    top, bottom = sorted((round((height - 1) * (1 - step[2])), round(zero)))
                    start, end = left + at * pitch, left + (at + 1) * pitch - gap
                    start, end = round(start * scale), round(end * scale) - 1
                    corners = start, top * scale, max(start, end), (bottom + 1) * scale - 1
                    radius = min(end - start, corners[3] - corners[1]) // 3 * style.smooth
                    pen.rounded_rectangle(corners, max(0, radius), 255)

        return _drawn(width, height, style.smooth, draw)

    others = [at for at in range(len(levels)) if at != marked]
    stamps = [picture(bars(others), x, y, accent(block))]
    if marked >= 0:
        stamps.append(picture(bars([marked]), x, y))
        if not style.smooth:  # a dotted line points at it, over the bar and through it
            middle = x + int(left + marked * pitch + (pitch - gap - 1) // 2)
            stamps.append(picture(Image.new("L", (1, height), 255), middle, y, "ground"))
            stamps.append(picture(dotted(1, height), middle, y))
    return stamps


def _line(block: Block, box: Box, style: Style) -> list[Stamp]:
    x, y, width, height = box
    levels = chart_levels(block, width)
    weight = 1 if style.body.is_bitmap else max(2, style.body.cap // 6)

    def point(at: float, level: float, scale: int) -> tuple[int, int]:
        across = at / (len(levels) - 1) if len(levels) > 1 else 0.5
        place = across * (width - weight), (1 - level) * (height - weight)
        return (
            round(place[0] * scale) + weight * scale // 2,
            round(place[1] * scale) + weight * scale // 2,
        )

    def stretches(scale: int) -> list[list[tuple[int, int]]]:
        """Return the points between each two gaps."""
        return [
            [point(at, level, scale) for at, step in steps if step for level in sorted({*step[:2]})]
            for known, steps in groupby(enumerate(levels), lambda each: each[1] is not None)
            if known
        ]

    def line(pen: ImageDraw.ImageDraw, scale: int) -> None:
        for points in stretches(scale):
            pen.line([*points, (points[-1][0] + 1, points[-1][1])], 255, weight * scale, "curve")

    def area(pen: ImageDraw.ImageDraw, scale: int) -> None:
        for points in stretches(scale):
            floor = height * scale
            pen.polygon([(points[0][0], floor), *points, (points[-1][0], floor)], 255)

    shaded = Image.new("L", (width, height))
    shaded.paste(_shade(width, height, style.smooth), mask=_drawn(width, height, False, area))
    masks = (shaded, _drawn(width, height, style.smooth, line))
    stamps = [picture(mask, x, y, accent(block)) for mask in masks]
    if block.mark is not None:
        at = point(block.mark * (len(levels) - 1) / max(1, len(block.series) - 1), 0, 1)[0]
        stamps.append(picture(dotted(1, height), x + min(at, width - 1), y))
    return stamps


@lru_cache(maxsize=4)
def _shade(width: int, height: int, smooth: bool) -> Image.Image:
    """Return what lies under a line: a fading tint, or a few dots."""
    if smooth:
        fading = ImageOps.invert(Image.linear_gradient("L")).resize((width, height))
        return fading.point(lambda shade: 10 + shade // 4)
    patterns = (b"\xff\0\0\0", b"\0\0\0\0", b"\0\0\xff\0", b"\0\0\0\0")
    rows = ((patterns[(height - 1 - y) % 4] * width)[:width] for y in range(height))
    return Image.frombytes("L", (width, height), b"".join(rows))


def code(modules: Sequence[bytearray], scale: int, box: Box) -> list[Stamp]:
    """Return a QR code in the middle of a box, dark on light, with the margin that fits."""
    side = len(modules) * scale
    data = bytes(255 * dark for row in modules for dark in row)
    mask = Image.frombytes("L", (len(modules),) * 2, data)
    outer = min(side + 8 * scale, box.width, box.height)
    x, y = box.x + (box.width - outer) // 2, box.y + (box.height - outer) // 2
    margin = (outer - side) // 2
    return [
        picture(Image.new("L", (outer, outer), 255), x, y, "light"),
        picture(
            mask.resize((side, side), Image.Resampling.NEAREST), x + margin, y + margin, "dark"
        ),
    ]
