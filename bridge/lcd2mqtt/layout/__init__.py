"""Text and markup to frames, with no I/O but the loading of its own fonts.

`markup` parses a view into lines and sets each one in rows, with what `type` says can be drawn.
`screens` deals the rows into screenfuls, and `plans` keeps them. All of that serves either kind of
display, through a medium from `character` or `graphic`. `drawing` then finds where everything
stands at one instant, and has the medium paint it.

Only `graphic.images` and `preview_image` need Pillow, so they are not imported here.
"""

from lcd2mqtt.layout.drawing import Drawing, Layout, reading_time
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
    "reading_time",
]
