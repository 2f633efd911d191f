"""Draw the pages of docs/gallery.yaml on every size of display, a sheet for each.

python scripts/draw_gallery.py FOLDER
"""

import io
import sys
from collections.abc import Iterator, Sequence
from datetime import datetime
from pathlib import Path

from PIL import Image

from lcd2mqtt.chips import MODULES
from lcd2mqtt.config.document import read_document
from lcd2mqtt.layout import Layout, Surface
from lcd2mqtt.layout.preview_image import preview_image
from lcd2mqtt.layout.views import View
from lcd2mqtt.schema.page import parse_page

NOW = datetime.fromisoformat("2027-03-17T09:40:07+01:00")
_GAP = 16
_MOST_SCREENS = 4


def pages() -> list[View]:
    """Return the pages of the gallery."""
    found = read_document(Path(__file__).parents[1] / "docs/gallery.yaml").data
    assert isinstance(found, dict)
    return [parse_page(name, keys).view for name, keys in found.items()]


def pictures(surface: Surface, view: View) -> Iterator[Image.Image]:
    """Yield the first screens of a view, each as it comes on."""
    layout, elapsed, seen = Layout(surface), 0.0, set[tuple[str, ...]]()
    total = layout.reading_time(view, NOW)
    while len(seen) < _MOST_SCREENS and (not seen or elapsed < total):
        drawing = layout.draw(view, elapsed, NOW)
        if drawing.text not in seen:
            seen.add(drawing.text)
            yield Image.open(io.BytesIO(preview_image(surface, drawing.frame))).convert("RGBA")
        elapsed += drawing.changes_in or total or 1


def grid(images: Sequence[Image.Image], across: int) -> Image.Image:
    """Return pictures in a grid, each in the middle of its cell."""
    rows = [images[at : at + across] for at in range(0, len(images), across)]
    widths = [max(each.width for each in images[at::across]) + _GAP for at in range(len(rows[0]))]
    heights = [max(each.height for each in row) + _GAP for row in rows]
    whole = Image.new("RGBA", (sum(widths) - _GAP, sum(heights) - _GAP))
    for y, row in enumerate(rows):
        for x, each in enumerate(row):
            left = sum(widths[:x]) + (widths[x] - _GAP - each.width) // 2
            whole.paste(each, (left, sum(heights[:y]) + (heights[y] - _GAP - each.height) // 2))
    return whole


def main(folder: Path) -> None:
    """Write the sheets."""
    chips = [module for module in MODULES if not module.any_size]
    sizes = {size: module for module in chips for size in module.sizes or [module.size] if size}
    sizes |= {(size[1], size[0]): module for size, module in sizes.items() if module.graphic}
    for size, module in sizes.items():
        images = [each for view in pages() for each in pictures(Surface.of(module, size), view)]
        across = max(1, 2800 // images[0].width)
        grid(images, across).save(folder / f"{size[0]}x{size[1]}.png")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
