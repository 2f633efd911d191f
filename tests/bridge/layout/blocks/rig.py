"""Pages as real homes have them, and ways to read them back from the drawn frames."""

import re
from datetime import timedelta
from functools import cache

from hypothesis import strategies as st

from lcd2mqtt.layout import Layout, Surface, frame_text
from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.pixels import painter
from lcd2mqtt.layout.blocks.pixels.pager import PixelPager
from lcd2mqtt.layout.blocks.pixels.runs import run_of
from lcd2mqtt.layout.blocks.pixels.style import Style
from lcd2mqtt.layout.drawing import Moment
from lcd2mqtt.layout.surface import ScreenTraits
from lcd2mqtt.layout.views import Blocks
from lcd2mqtt.model.frames import CharacterFrame
from tests.bridge.layout.rig import CATALOGUE, NOW, pixels

_SIZES = {(each.module.graphic, each.size): each for each in CATALOGUE}.values()
CELLS = [each for each in _SIZES if not each.module.graphic]
UPRIGHT = [each for each in _SIZES if each.module.graphic]
TURNED = [Surface.of(each.module, each.size[::-1]) for each in UPRIGHT]
PIXELS = list({each.size: each for each in [*UPRIGHT, *TURNED]}.values())
LARGE = [pixels(296, 128), pixels(135, 240), pixels(320, 240), pixels(1024, 600)]

LATIN_NAMES = [
    *("Kitchen", "Living room", "Living room temperature", "Bedroom temperature", "Shed"),
    *("Front passenger door", "Front passenger window", "Rear driver door", "Last updated"),
    *("Carbon dioxide", "Carbon monoxide", "Charger has multiple phases", "Current price"),
    *("Aqara Living room Temperature", "Aqara Living room Humidity", "Tomatoes, the ripe ones"),
    *("Plug 1", "Plug 2", "Plug 12 power", "State of the battery", "Blinds (left)"),
    *("Wohnzimmertemperatur", "Wohnzimmerfeuchte", "Waschmaschine", "Tür zum Keller"),
    *("Température du salon", "Température de la cave", "Humedad del baño", "Łazienka"),
]
OTHER_NAMES = [
    *("Температура в гостиной", "Влажность", "Θερμοκρασία σαλονιού", "Phòng khách"),
    *("דלת כניסה", "סלון", "غرفة المعيشة", "客厅温度", "リビングの湿度", "거실 온도", "ห้องนั่งเล่น"),
]
NUMBERS = st.builds(
    lambda whole, decimals: f"{whole}{decimals}",
    st.one_of(st.integers(-40, 120), st.integers(-99_999, 9_999_999)),
    st.sampled_from(["", "", ".5", ",25", ".50"]),
)
WORDS = st.sampled_from(
    ["On", "Closed", "Unavailable", "Forest Dream", "192.168.10.1", "2a00:1f::7334:8a2e", "--"]
)
ICONS = st.sampled_from(["", "", "mdi:sofa", "mdi:weather-rainy", "thermometer"])
SIZES = st.sampled_from(["auto", "auto", "auto", "small", "large"])


def screen_of(width=320, height=240, **traits):
    return Surface.of_screen(pixels().module, (width, height), ScreenTraits(**traits))


def reading(label="", value="", unit="", **keys):
    """Return a block. A label or value may be one text, or a list of choices."""
    label, value = (
        (each,) * bool(each) if isinstance(each, str) else each for each in (label, value)
    )
    return Block(label=tuple(label), value=tuple(value), unit=unit, **keys)


def page(*blocks, **keys):
    return Blocks(blocks, **keys)


def readings(names=LATIN_NAMES + OTHER_NAMES, values=NUMBERS | WORDS):
    return st.builds(
        reading,
        st.sampled_from(["", *names]),
        values | st.just(""),
        st.sampled_from(["", "", "°C", "%", "W", "SEK/kWh", "µg/m³"]),
        icon=ICONS,
        detail=st.sampled_from(["", "", "-12°", "since yesterday"]),
        tone=st.sampled_from(["", "", "", "good", "alert"]),
    )


def blocks(names=LATIN_NAMES + OTHER_NAMES):
    one, label = readings(names), st.sampled_from(["", *names])
    series = st.lists(st.none() | st.floats(-1e6, 1e6), max_size=40).map(tuple)

    def typed(kind, base, **keys):
        return st.builds(Block._replace, base, type=st.just(kind), size=SIZES, **keys)

    items, headed = st.lists(one, max_size=7).map(tuple), st.builds(reading, label, icon=ICONS)
    sentence = st.lists(st.sampled_from(names), min_size=1, max_size=6).map(" ".join)
    extreme = st.sampled_from(["", "-6.0", "1250"])
    return st.one_of(
        typed("value", one),
        typed(
            "value", one, until=st.integers(-5, 300_000).map(lambda s: NOW + timedelta(seconds=s))
        ),
        typed("gauge", one, number=st.none() | st.floats(-150, 150), min=st.sampled_from([0, -50])),
        typed(
            "chart",
            one,
            series=series,
            style=st.sampled_from(["line", "bars"]),
            low=extreme,
            high=extreme,
        ),
        typed("list", headed, items=items),
        typed("columns", headed, items=items),
        typed(
            "clock",
            st.just(Block()),
            date=st.booleans(),
            format=st.sampled_from(["%H:%M", "%-I:%M:%S %p"]),
        ),
        typed("text", headed, text=sentence),
        typed("qr", headed, text=st.sampled_from(["https://example.org/lcd2mqtt", "1234"])),
        typed(
            "markup", st.just(Block()), content=st.sampled_from(["Hi<fill>there", "<big>12\nrow"])
        ),
    )


def drawings(surface, view, layout=None):
    """Return every drawing of one pass, found by waiting as long as each one asks."""
    layout = layout or Layout(surface)
    total, elapsed, found = layout.reading_time(view, NOW), 0.0, []
    while not found or elapsed < total - 1e-3:
        found.append(layout.draw(view, elapsed, NOW))
        elapsed += found[-1].changes_in or total
    return found


def rows_of(surface, drawing):
    """Return what a character module's codes read as, or a graphic display's own account."""
    if isinstance(drawing.frame, CharacterFrame):
        return frame_text(surface, drawing.frame)
    return drawing.text


def screens(surface, view):
    """Return the rows of each different frame, with single spaces and no empty rows."""
    found = (
        tuple(" ".join(row.split()) for row in rows_of(surface, each) if row.strip())
        for each in drawings(surface, view)
    )
    return [list(each) for each in dict.fromkeys(found)]


def stamps(surface, view, *, smooth=False):
    """Return what stands on each screen of a graphic display as it comes on."""
    pager = PixelPager(screen_of(*surface.size) if smooth else surface)
    found = pager.screens(view, NOW)
    return [
        [stamp for stamp, _ in pager.placed(screen, found.locale, Moment(0, NOW))[0]]
        for screen in found.screens
    ]


def dot_rows(surface, frame):
    return _as_text(painter.mask_of(frame).convert("L"))


def _as_text(mask):
    line = mask.tobytes().translate(b"." + b"#" * 255).decode()
    return [line[at : at + mask.width] for at in range(0, len(line), mask.width)]


@cache
def _patterns(size, text):
    found = []
    for face in Style(size).faces:
        mask = run_of(face, text).mask
        mask = mask.crop(mask.getbbox())
        if mask.width <= size[0] and mask.height <= size[1]:
            found.append(_as_text(mask))
    return found


def find(surface, frame, text, shades=".#"):
    """Return the left, top, right and bottom of each place where the frame's dots spell a text."""
    inverted = str.maketrans(".#", shades)
    rows, places = [row.translate(inverted) for row in dot_rows(surface, frame)], []
    for pattern in _patterns(surface.size, text):
        fullest = max(range(len(pattern)), key=lambda at: pattern[at].count("#."))
        for y in range(len(rows) - len(pattern) + 1):
            for match in re.finditer(f"(?={re.escape(pattern[fullest])})", rows[y + fullest]):
                x = match.start()
                if all(rows[y + at].startswith(line, x) for at, line in enumerate(pattern)):
                    places.append((x, y, x + len(pattern[0]), y + len(pattern)))
    return places
