"""Menus and questions whose names are tall, or run backwards."""

import json

import pytest

from lcd2mqtt.content import Content
from lcd2mqtt.content.commands import Press
from lcd2mqtt.content.lists import Glass
from lcd2mqtt.layout.plans import plan_of
from lcd2mqtt.mqtt import menus
from tests.bridge.layout.rig import LCD, NOW, STRIP, WALL, bounds, draw, ink, on, pixels

NAMES = {
    "zh": "客厅吸顶灯和落地灯",
    "th": "ไฟเพดานห้องนั่งเล่นชั้นบน",
    "ar": "مصباح غرفة المعيشة الكبيرة",
}


def opened(surface, language, labels):
    content = Content("", Glass.of(surface), lambda _: 0, has_backlight=True, now=0)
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
            assert len(plan_of(surface, view, NOW).screens) == 1
            assert str(at) in "".join(draw(surface, view).text)
            content.apply(Press(key), 0)


@pytest.mark.parametrize("language", NAMES)
def test_a_long_name_moves_until_its_end_has_shown(language):
    content = opened(WALL, language, [NAMES[language]])
    rows = [draw(WALL, content.scene(step / 3).view).text[1] for step in range(24)]
    assert NAMES[language][:3] in rows[0]
    assert NAMES[language][-3:] not in rows[0]
    assert any(NAMES[language][-3:] in row for row in rows)


def test_a_hebrew_list_is_mirrored_whole():
    view = opened(WALL, "he", ["סלון", "TV", "מטבח"]).scene(0).view
    second = {(x, y) for x, y in ink(WALL, view) if 9 <= y < 16}
    assert {x // 32 for x, _ in second} == {0, 3}
    assert bounds({(x, y) for x, y in second if x < 32})[2] < 6  # its value
    assert draw(WALL, view).text[3].split() == ["→", "חזרה"]


@pytest.mark.parametrize("language", ["zh", "he"])
def test_a_character_module_keeps_english_words(language):
    assert "Back" in draw(LCD, opened(LCD, language, ["a"]).scene(0).view).text[1]
