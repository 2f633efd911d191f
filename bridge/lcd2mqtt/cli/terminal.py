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
from lcd2mqtt.model.frames import CharacterFrame, Frame, PixelFrame

# Four dots of a column, top first, as the left or right half of a braille character.
_LEFT = [dots & 7 | (dots & 8) << 3 for dots in range(16)]
_RIGHT = [(dots & 7) << 3 | (dots & 8) << 4 for dots in range(16)]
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
    if isinstance(frame, CharacterFrame):
        rows = list(frame_text(surface, frame))
    else:
        rows = _half_blocks(frame) if large else _braille(frame)
    background, _, ink = shades(surface, backlight, color)
    colours = Style(color=Color.from_rgb(*ink), bgcolor=Color.from_rgb(*background))
    text = Text("\n", no_wrap=True, overflow="crop").join(Text(f" {row} ", colours) for row in rows)
    return Panel(text, box.ROUNDED, title=Text(title), expand=False, padding=0, border_style="dim")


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
