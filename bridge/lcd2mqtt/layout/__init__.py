"""Turns views into frames. Its only I/O is loading its own fonts.

`display` gives each view to the layout that draws it. `blocks` lays out pages of blocks, menus and
notifications. The rest of this package draws text and markup:

`markup` parses a view into lines and lays each line out in rows, using the characters that `glyphs`
can draw. `screens` splits the rows into screens, and `plans` caches the result. These steps work
for both kinds of display, through a renderer from `character` or `graphic`. `drawing` then works
out the position of everything at one instant, and has it painted.

Only `blocks.pixels`, `graphic.images`, large icons and `preview_image` need Pillow, so they are not
imported here.
"""

from lcd2mqtt.layout.display import Layout
from lcd2mqtt.layout.drawing import Drawing
from lcd2mqtt.layout.glyphs.roms import ROMS
from lcd2mqtt.layout.markup.parser import escape
from lcd2mqtt.layout.markup.rows import MOST_ROWS
from lcd2mqtt.layout.readback import dots, frame_text
from lcd2mqtt.layout.surface import FONTS, Surface

__all__ = [
    "FONTS",
    "MOST_ROWS",
    "ROMS",
    "Drawing",
    "Layout",
    "Surface",
    "dots",
    "escape",
    "frame_text",
]
