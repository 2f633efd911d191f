"""Material Design icons, and the nearest of our own."""

import pytest

from lcd2mqtt.layout.glyphs import mdi
from lcd2mqtt.layout.glyphs.icons import ICONS, find_icon
from lcd2mqtt.layout.markup.mistakes import mistakes
from tests.bridge.layout.rig import LCD, WALL, bounds, draw, ink, on, pixels


def test_every_name_is_an_icon():
    assert len(mdi.names()) == 7447
    assert mdi.names() == sorted(mdi.names())
    assert len({mdi.character_of(name) for name in mdi.names()[::25]}) == 298
    assert all(map(find_icon, mdi.names()))
    assert set(ICONS) <= set(mdi.names())
    assert all(any(mdi.picture(name, 12)) for name in mdi.names()[::25])


@pytest.mark.parametrize(
    ("surface", "markup", "side"),
    [
        (WALL, "<big>{}", 14),
        (WALL, "<big 4>{}", 28),
        (pixels(font="7x13"), "{}", 12),
        (pixels(font="10x20"), "{}", 18),
    ],
)
def test_with_twelve_dots_it_is_the_icon_itself(surface, markup, side):
    def shape(name):
        dots = ink(surface, markup.format(f"<icon {name}>"))
        left, top, right, bottom = bounds(dots)
        return right - left + 1, bottom - top + 1, dots

    *size, dots = shape("mdi:square")
    assert size[0] == size[1] > 0.8 * side
    assert len(dots) >= size[0] ** 2 - 4  # but for its corners
    assert shape("mdi:minus")[0] > 3 * shape("mdi:minus")[1]
    assert shape("sofa") == shape("mdi:sofa") == shape("mdi:sofa home") != shape("mdi:sofa-outline")
    assert shape("mdi:wifi") != shape("wifi")


def test_beside_tall_letters_it_is_the_icon_itself():
    assert ink(WALL, "<icon mdi:sofa>中") != ink(WALL, "<icon mdi:bed>中")


@on([LCD, WALL])
@pytest.mark.parametrize(
    ("name", "ours"),
    [
        ("mdi:battery-charging-40", "battery-charging"),
        ("lock_open_alert", "lock-open"),
        ("mdi:floor-lamp", "lightbulb"),
        ("mdi:ceiling-fan", "fan"),
        ("mdi:square-wave", "information"),
        ("mdi:sofa home", "home"),
        ("mdi:too-new home", "home"),
        ("mdi:floor-lamp nothing", "lightbulb"),
    ],
)
def test_a_small_cell_shows_the_nearest_of_ours(surface, name, ours):
    assert draw(surface, f"<icon {name}>") == draw(surface, f"<icon {ours}>")


def test_a_name_that_nobody_has_is_still_a_mistake():
    assert draw(WALL, "<big><icon mdi:bell-rung>") == draw(WALL, "<big>--")
    assert len(mistakes("<icon mdi:bell-rung><icon mdi:sofa>")) == 1
