"""The pages on markup and languages, and their pictures, are what today's code makes."""

import re
import runpy
from pathlib import Path

import PIL
from PIL import Image

from lcd2mqtt.cli.render import render
from lcd2mqtt.layout import FONTS, ROMS
from lcd2mqtt.layout.glyphs.icons import by_name
from lcd2mqtt.layout.markup.parser import MISSING, parse
from tests.bridge.layout.rig import pixels

ROOT = Path(__file__).parents[3]
SCRIPT = runpy.run_path(str(ROOT / "scripts/draw_docs.py"))
PAGE = "".join((ROOT / "docs" / name).read_text(encoding="utf-8") for name in SCRIPT["PAGES"])
LAYOUTS = {markup for _, markup, _ in SCRIPT["examples"]()}


def test_every_picture_is_up_to_date(tmp_path):
    SCRIPT["main"](tmp_path)
    drawn = {path.name for path in tmp_path.iterdir()}
    assert drawn == {
        "modules.png",
        "more-modules.png",
        "menus.png",
        "screens.png",
        "blocks-gallery.png",
        *re.findall(r'src="images/(.+?)"', PAGE),
    }
    # Another Pillow has another FreeType, whose letters differ by a pixel here and there.
    pinned = f"pillow=={PIL.__version__}" in (ROOT / "constraints/bridge.txt").read_text().split()
    for name in (
        drawn if pinned else [name for name in drawn if re.search(r"-(8x2|16x2|20x4)", name)]
    ):
        with Image.open(tmp_path / name) as new, Image.open(ROOT / "docs/images" / name) as old:
            same = new.convert("RGBA").tobytes() == old.convert("RGBA").tobytes()
        assert same, f"{name} has changed: run python -m scripts.draw_docs"


def test_every_tag_has_a_picture():
    tags = "label center right fill scroll clip wrap bar spark icon glyph big blink invert"
    tags += " clock countdown qr"
    assert set(re.findall(r"<(\w+)", "".join(LAYOUTS))) >= {"lt", *tags.split()}


def test_no_layout_has_a_bad_value_unless_it_says_so():
    assert len(LAYOUTS) == PAGE.count("```text") + PAGE.count("```json")
    for markup in LAYOUTS:
        contents = [part.content for line in parse(markup) for part in line.parts]
        assert (MISSING in contents) == ("unavailable" in markup), markup


def test_every_name_is_listed():
    options = [name for option in render.params for name in option.opts if name.startswith("-")]
    assert [name for name in (*by_name(), *ROMS, *options) if f"`{name}`" not in PAGE] == []


def test_each_fonts_rows_and_columns_are_as_listed():
    for font in FONTS:
        sizes = (pixels(*size, font) for size in [(128, 64), (122, 32)])
        cells = " . ".join(f"{surface.columns}x{surface.rows}" for surface in sizes)
        assert re.search(rf"`{font}`.* {cells} ", PAGE)
