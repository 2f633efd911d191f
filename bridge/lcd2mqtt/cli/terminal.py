"""Draws a module in the terminal."""

from rich import box
from rich.color import Color
from rich.console import RenderableType
from rich.panel import Panel
from rich.style import Style
from rich.text import Text

from lcd2mqtt.layout import Surface, frame_text
from lcd2mqtt.layout.readback import shades
from lcd2mqtt.model.catalogue import Colour
from lcd2mqtt.model.frames import CharacterFrame, ColorFrame, Frame, PixelFrame

# Four dots of a column, top first, as the left or right half of a braille character.
_LEFT = [dots & 7 | (dots & 8) << 3 for dots in range(16)]
_RIGHT = [(dots & 7) << 3 | (dots & 8) << 4 for dots in range(16)]
_COLOUR_COLUMNS = 64
_HALF_BLOCKS = " ▀▄█"


def lcd_panel(
    surface: Surface,
    frame: Frame,
    backlight: float,
    title: str,
    *,
    large: bool = False,
    color: Colour | None = None,
) -> RenderableType:
    """Return the screen in its own colours, with a border.

    Dots are drawn as braille, 2x4 in a character. With `large` they are 1x2.
    """
    background, _, ink = shades(surface, backlight, color)
    colours = Style(color=Color.from_rgb(*ink), bgcolor=Color.from_rgb(*background))
    if isinstance(frame, ColorFrame):
        lines = _coloured(frame)
    else:
        if isinstance(frame, CharacterFrame):
            rows = list(frame_text(surface, frame))
        else:
            rows = _half_blocks(frame) if large else _braille(frame)
        lines = [Text(f" {row} ", colours) for row in rows]
    text = Text("\n", no_wrap=True, overflow="crop").join(lines)
    return Panel(text, box.ROUNDED, title=Text(title), expand=False, padding=0, border_style="dim")


def _coloured(frame: ColorFrame) -> list[Text]:
    """Return a small copy of a colour screen, with two pixels in each character."""
    from PIL import Image

    image = Image.frombytes("RGB", (frame.width, frame.height), frame.rgb)
    image.thumbnail((_COLOUR_COLUMNS, _COLOUR_COLUMNS * 3 // 4), Image.Resampling.BOX)
    data, width = image.tobytes(), image.width

    def pixel(x: int, y: int) -> Color:
        return Color.from_rgb(*data[3 * (y * width + x) : 3 * (y * width + x + 1)])

    return [
        Text.assemble(
            *(("▀", Style(color=pixel(x, y), bgcolor=pixel(x, y + 1))) for x in range(width))
        )
        for y in range(0, image.height - 1, 2)
    ]


def _braille(frame: PixelFrame) -> list[str]:
    rows = []
    for y in range(0, frame.height, 4):
        band = [column >> y % 8 & 15 for column in _band(frame, y)]
        pairs = zip(band[::2], [*band[1::2], 0], strict=False)
        rows.append("".join(chr(0x2800 | _LEFT[left] | _RIGHT[right]) for left, right in pairs))
    return rows


def _half_blocks(frame: PixelFrame) -> list[str]:
    return [
        "".join(_HALF_BLOCKS[column >> y % 8 & 3] for column in _band(frame, y))
        for y in range(0, frame.height, 2)
    ]


def _band(frame: PixelFrame, y: int) -> bytes:
    return frame.pages[y // 8 * frame.width :][: frame.width]
