"""Draw the picture in docs/modules.md again."""

import io
from datetime import datetime
from pathlib import Path

from PIL import Image

from lcd2mqtt.catalogue import Colour, Size
from lcd2mqtt.chips import MODULES
from lcd2mqtt.layout import Layout, Surface
from lcd2mqtt.layout.portrait import portrait
from lcd2mqtt.layout.views import Markup

PICTURE = Path(__file__).parents[1] / "docs/images/more-modules.png"
_NOW = datetime.fromisoformat("2027-03-17T09:40:07+01:00")
_GAP = 16
_WEATHER = "<icon sunny> 21.5°C"
_CLOCK = "<center><big><clock %H:%M></big>"
_ROWS: tuple[tuple[tuple[str, Size, str, Colour | None], ...], ...] = (
    (
        ("rgb1602", (16, 2), "<icon water> Cellar is wet!", (255, 80, 0)),
        ("adafruit-plate", (16, 2), "<icon check> Washing done", (0, 255, 255)),
    ),
    (
        ("st7032", (16, 2), "Séjour<fill>21,5°C", None),
        ("st7032", (8, 2), _WEATHER, None),
        ("ssd1306", (96, 16), _WEATHER, None),
    ),
    (
        ("pcd8544", (84, 48), f"\n{_CLOCK}\n<center>{_WEATHER}", None),
        ("ssd1306", (72, 40), f"\n{_WEATHER}\n<bar 60>", None),
        ("ssd1306", (64, 48), f"\n{_WEATHER}\n<bar 60>", None),
    ),
    (
        ("ssd1309", (128, 64), f"\n{_CLOCK}\n\n<center>{_WEATHER}", None),
        ("sh1107", (128, 128), f"\n\n\n{_CLOCK}\n\n<center>{_WEATHER}\n\n<bar 60>", None),
    ),
)


def _glass(name: str, size: Size, markup: str, color: Colour | None) -> Image.Image:
    surface = Surface.of(next(each for each in MODULES if each.name == name), size)
    frame = Layout(surface).draw(Markup(f"{name}\n{markup}"), 0, _NOW).frame
    return Image.open(io.BytesIO(portrait(surface, frame, 1.0, color))).convert("RGBA")


def module_sheet() -> Image.Image:
    """Return each module, with its name on its glass."""
    rows = [[_glass(*each) for each in row] for row in _ROWS]
    widths = [sum(glass.width + _GAP for glass in row) - _GAP for row in rows]
    heights = [max(glass.height for glass in row) for row in rows]
    sheet, top = Image.new("RGBA", (max(widths), sum(heights) + _GAP * (len(rows) - 1))), 0
    for row, width, height in zip(rows, widths, heights, strict=True):
        left = (sheet.width - width) // 2
        for glass in row:
            sheet.paste(glass, (left, top + (height - glass.height) // 2))
            left += glass.width + _GAP
        top += height + _GAP
    return sheet


if __name__ == "__main__":
    module_sheet().save(PICTURE, optimize=True)
