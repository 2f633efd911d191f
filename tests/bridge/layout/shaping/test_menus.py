"""Menus and questions whose names are tall, or run backwards."""

import json

import pytest

from lcd2mqtt.content import Content
from lcd2mqtt.content.commands import Press
from lcd2mqtt.mqtt import menus
from tests.bridge.layout.blocks.rig import drawings, find
from tests.bridge.layout.rig import LCD, STRIP, WALL, draw, on, pixels

NAMES = {
    "zh": "客厅吸顶灯和落地灯",
    "th": "ไฟเพดานห้องนั่งเล่นชั้นบน",
    "ar": "مصباح غرفة المعيشة الكبيرة",
}


def opened(surface, language, labels):
    content = Content(
        "",
        (surface.columns, surface.rows),
        lambda _: 0,
        has_backlight=True,
        now=0,
        graphic=surface.module.graphic,
    )
    items = [
        {"id": str(at), "type": "number", "label": label, "value": at, "min": 0, "max": 9}
        for at, label in enumerate(labels)
    ]
    content.apply(menus.menu(json.dumps({"language": language, "items": items}).encode()), 0)
    content.apply(Press("select"), 0)
    return content


@on([WALL, STRIP, pixels(96, 16), pixels(64, 48), pixels(font="7x13")])
@pytest.mark.parametrize("language", NAMES)
def test_the_chosen_row_and_its_value_are_always_on_the_glass(surface, language):
    content = opened(surface, language, [NAMES[language]] * 6)
    for at in range(6):
        for key in ("select", "back", "down"):  # the list, and the open number
            view = content.scene(0).view
            frames = [draw(surface, view, elapsed) for elapsed in (0, 4)]
            assert all(str(at) in "".join(each.text) for each in frames)
            assert key == "back" or all(find(surface, each.frame, str(at), "#.") for each in frames)
            content.apply(Press(key), 0)


@pytest.mark.parametrize("language", NAMES)
def test_a_long_name_moves_until_its_end_has_shown(language):
    slim = pixels(96, 16)
    content = opened(slim, language, [NAMES[language]])
    first, *_, last = drawings(slim, content.scene(0).view)
    letters = NAMES[language].split()[-1] if language == "ar" else NAMES[language][-2:]
    assert not find(slim, first.frame, letters, "#.")
    assert find(slim, last.frame, letters, "#.")


def test_a_hebrew_list_is_mirrored_whole():
    view = opened(WALL, "he", ["סלון", "TV", "מטבח"]).scene(0).view
    frame = draw(WALL, view).frame
    assert find(WALL, frame, "TV")[0][0] > 100
    assert find(WALL, frame, "2")[0][2] < 20  # the value of the third
    assert draw(WALL, view).text[3].split() == ["→", "חזרה"]


@pytest.mark.parametrize("language", ["zh", "he"])
def test_a_character_module_keeps_english_words(language):
    assert "Back" in draw(LCD, opened(LCD, language, ["a"]).scene(0).view).text[1]
