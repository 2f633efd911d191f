"""Draw the pictures of the docs again.

    python -m scripts.draw_docs [FOLDER]

In markup.md, languages.md and blocks.md, a picture shows the example before it, and its title holds
the options for `lcd2mqtt render`. The sheets of icons, menus and modules are put together here.
"""

import io
import re
import shlex
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from PIL import Image

from lcd2mqtt.chips import find_module
from lcd2mqtt.cli.render import render
from lcd2mqtt.content import Content
from lcd2mqtt.content.commands import Command, Press
from lcd2mqtt.demo.menu import Home
from lcd2mqtt.demo.screens import screens
from lcd2mqtt.layout import Layout, Surface
from lcd2mqtt.layout.glyphs.icons import ICONS
from lcd2mqtt.layout.preview_image import preview_image
from lcd2mqtt.layout.surface import ScreenTraits
from lcd2mqtt.layout.views import Markup
from lcd2mqtt.model.catalogue import Colour, Size
from lcd2mqtt.mqtt import menus, payloads
from lcd2mqtt.schema.page import parse_page
from scripts.draw_gallery import NOW, grid, pages, pictures

DOCS = Path(__file__).parents[1] / "docs"
PAGES = ("markup.md", "languages.md", "blocks.md")
_EXAMPLE = re.compile(r"^```(?:text|json)\n((?:(?!```).*\n)+)```\n\n((?:<img .*\n)+)", re.MULTILINE)
_PICTURE = re.compile(r'src="images/(.+?)".* title="(.+?)"')
_GALLERY = (
    (("MCCOG128064C6W-FPTLW", "weather"), ("MTG-S12232AFYHSAY", "energy")),
    (
        ("AMC2004AR-B-Y6WFDY-I2C", "clock"),
        ("MC42005B6W-SPR", "home"),
        ("MC20805A6W-SPTLYI", "clock"),
    ),
)
_WEATHER = "<icon sunny> 21.5°C"
_CLOCK = "<center><big><clock %H:%M></big>"
_MORE_MODULES: tuple[tuple[tuple[str, Size, str, Colour | None], ...], ...] = (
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
_GALLERY_DISPLAYS = (
    ("ssd1306", (128, 64)),
    ("sed1520", None),
    ("hd44780", (20, 4)),
    ("hd44780", (16, 2)),
)
_GAP = 16
_ICON_COLUMNS, _ICON_WIDTH = 3, 28  # characters


def examples() -> Iterator[tuple[str, str, list[str]]]:
    """Yield each picture of those pages: its file's name, its markup and its options."""
    text = "".join((DOCS / name).read_text(encoding="utf-8") for name in PAGES)
    for markup, images in _EXAMPLE.findall(text):
        for name, options in _PICTURE.findall(images):
            yield name, markup, shlex.split(options)


def _surface(name: str, size: Size | None = None, font: str = "6x8") -> Surface:
    module = find_module(name)
    if module is None or (size := size or module.size) is None:
        raise LookupError(f"{name} is no module, or needs a size")
    return Surface.of(module, size, font=font)


def _picture(surface: Surface, markup: str, color: Colour | None = None) -> Image.Image:
    frame = Layout(surface).draw(Markup(markup), 0, NOW).frame
    return Image.open(io.BytesIO(preview_image(surface, frame, color=color)))


def icon_sheet() -> Image.Image:
    """Return every icon beside its name, on a glass that is larger than any real one."""
    cells = [f"<icon {name}> {name:{_ICON_WIDTH - 2}}" for name in ICONS]
    rows = -(-len(cells) // _ICON_COLUMNS)
    markup = "\n".join("".join(cells[row::rows]) for row in range(rows))
    size = 6 * _ICON_COLUMNS * _ICON_WIDTH, 10 * rows
    return _picture(_surface("st7567", size, "6x10"), markup)


def gallery() -> Image.Image:
    """Return the five modules, each with a screen of the demo."""
    views = {name: parse_page(name, {"blocks": each}).view for name, each in screens(NOW).items()}
    columns = [
        [next(pictures(_surface(name), views[page])) for name, page in column]
        for column in _GALLERY
    ]
    widths = [max(picture.width for picture in column) for column in columns]
    heights = [sum(picture.height for picture in column) for column in columns]
    height = max(heights) + 2 * _GAP
    sheet = Image.new("RGBA", (sum(widths) + 2 * _GAP, height))
    for column, left, used in zip(columns, (0, widths[0] + 2 * _GAP), heights, strict=True):
        top = 0
        for picture in column:
            indent = (max(other.width for other in column) - picture.width) // 2
            sheet.paste(picture.convert("RGBA"), (left + indent, top))
            top += picture.height + (height - used) // (len(column) - 1)
    return sheet


def module_sheet() -> Image.Image:
    """Return each module, with its name on its glass."""
    rows = [
        [
            _picture(_surface(name, size), f"{name}\n{markup}", color).convert("RGBA")
            for name, size, markup, color in row
        ]
        for row in _MORE_MODULES
    ]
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


def menu_sheet() -> Image.Image:
    """Return the demo's menu, an open number and a question, on a small and a large display."""
    question = '{"message": "Garage is open. Close it?", "answers": ["Yes", "No"]}'
    steps: list[list[Command | None]] = [
        [menus.menu(Home().menu().encode()), Press("select"), Press("down")],
        [Press("select")],
        [Press("back"), Press("back"), payloads.notification(question)],
    ]
    rows = []
    for surface in (_surface("MC42005B6W-SPR", (16, 2)), _surface("MCCOG128064C6W-FPTLW")):
        size, row = (surface.columns, surface.rows), []
        content = Content("", size, lambda _: 0, has_backlight=True, now=0)
        for commands in steps:
            for command in filter(None, commands):
                content.apply(command, 0)
            frame = Layout(surface).draw(content.scene(0).view, 0, NOW).frame
            row.append(Image.open(io.BytesIO(preview_image(surface, frame))).convert("RGBA"))
        rows.append(row)
    pitch, second = max(row[0].width for row in rows) + _GAP, rows[0][0].height + _GAP
    sheet = Image.new("RGBA", (3 * pitch, second + rows[1][0].height))
    for row, top in zip(rows, (0, second), strict=True):
        for column, picture in enumerate(row):
            sheet.paste(picture, (column * pitch + (pitch - picture.width) // 2, top))
    return sheet


def blocks_sheet() -> Image.Image:
    """Return the first screen of each page of the gallery, on four displays."""
    surfaces = [_surface(name, size) for name, size in _GALLERY_DISPLAYS]
    return grid([next(pictures(each, view)) for view in pages() for each in surfaces], 4)


def screens_sheet() -> Image.Image:
    """Return three pages of the demo on a dark screen, a light one and e-paper."""
    module, demo = _surface("screen").module, screens(NOW)
    views = [
        parse_page(name, {"blocks": demo[name]}).view for name in ("weather", "energy", "home")
    ]
    surfaces = [
        Surface.of_screen(module, (320, 240), ScreenTraits()),
        Surface.of_screen(module, (320, 240), ScreenTraits(theme="light")),
        Surface.of_screen(
            module, (320, 128), ScreenTraits(colors=False, epaper=True, theme="light")
        ),
    ]
    return grid([next(pictures(each, view)) for each in surfaces for view in views], 3)


def main(folder: Path) -> None:
    """Write every picture."""
    for name, markup, options in examples():
        arguments = ["--time", NOW.isoformat(), "--output", str(folder / name), *options]
        with tempfile.NamedTemporaryFile(buffering=0) as file:
            file.write(markup.encode())
            what = ["--page", file.name] if markup.startswith('{"blocks"') else ["--", markup]
            render([*arguments, *what], standalone_mode=False)
    blocks_sheet().save(folder / "blocks-gallery.png", optimize=True)
    screens_sheet().save(folder / "screens.png", optimize=True)
    icon_sheet().save(folder / "icons.png", optimize=True)
    menu_sheet().save(folder / "menus.png", optimize=True)
    module_sheet().save(folder / "more-modules.png", optimize=True)
    gallery().save(folder / "modules.png", optimize=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else DOCS / "images")
