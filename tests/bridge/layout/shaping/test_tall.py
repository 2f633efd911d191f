"""Chinese, Japanese, Korean and Thai: rows that grow, and where they wrap."""

import pytest

from lcd2mqtt.layout import FONTS
from lcd2mqtt.layout.shaping.breaks import openings
from lcd2mqtt.layout.shaping.letters import columns_of
from lcd2mqtt.layout.views import Idle, Markup, Notice, Question, Text
from lcd2mqtt.locales import Locale
from tests.bridge.layout.blocks.rig import screens
from tests.bridge.layout.rig import LCD, STRIP, TINY, WALL, bounds, draw, ink, on, pixels

SLIM = pixels(96, 16, module="ssd1306")
# U+4E2D as unifont.hex has it: 16 rows of 16 dots.
MIDDLE = "01000100010001003FF8210821082108210821083FF821080100010001000100"


def rows(surface, view, *args):
    return [row.strip() for row in draw(surface, view, *args).text if row.strip()]


@on([WALL, STRIP, SLIM, pixels(font="7x13"), pixels(font="9x15")])
def test_a_letter_is_the_fonts_own_dots(surface):
    dots = {(at % 16, at // 16) for at in range(256) if int(MIDDLE, 16) >> 255 - at & 1}
    assert ink(surface, "中") == dots
    assert ink(surface, "中中") == dots | {(x + 16, y) for x, y in dots}


def test_only_the_row_with_a_tall_letter_grows():
    assert ink(WALL, "中\nH") - ink(WALL, "中") == ink(WALL, "\n\nH")
    assert ink(WALL, "H\n中") - ink(WALL, "H") == {(x, y + 8) for x, y in ink(WALL, "中")}


@pytest.mark.parametrize("font", FONTS[:-1])
def test_four_tall_rows_fit_64_dots_in_any_font_that_is_smaller(font):
    drawing = draw(pixels(font=font), "一\n二\n三\n四")
    assert "".join(drawing.text).split() == list("一二三四")
    assert drawing.changes_in is None


def test_wide_letters_are_measured_as_wide():
    assert draw(WALL, "中" * 8).changes_in is None
    assert draw(WALL, "中" * 9).changes_in
    assert bounds(ink(WALL, "<right>中"))[2] == 112 + bounds(ink(WALL, "中"))[2]
    assert rows(WALL, "<label>客厅温度传感器</label><fill>21.5°C")[0].split() == [
        "客厅温度传",
        "21.5°C",
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("洗衣机已经洗完了，请拿出", ["洗衣机已经洗完", "了，请拿出"]),
        ("これはとても長「テスト」", ["これはとても長", "「テスト」"]),
        ("エアコンの電源チェック", ["エアコンの電源", "チェック"]),
        ("客厅里面的温度21.5度", ["客厅里面的温度", "21.5度"]),
        ("请打开家里的Assistant", ["请打开家里的", "Assistant"]),
        ("현관문이 열려있습니다", ["현관문이", "열려있습니다"]),
        ("กรุณานำผ้าไปตากที่ระเบียง", ["กรุณานำผ้าไปตากที่", "ระเบียง"]),
    ],
)
def test_text_wraps_by_its_scripts_rules(text, expected):
    assert rows(WALL, Text(text)) == expected


def test_thai_is_parted_into_words():
    words = ["ประตู", "ห้อง", "เปิด", "อยู่", "นานๆ", "แล้ว"]
    assert openings("".join(words)) == {len("".join(words[:at])) for at in range(1, len(words))}


@pytest.mark.parametrize("letter", ["ที่", "น้", "ปี่", "ฟ้", "ฝุ่", "สั้"])
def test_thai_marks_stand_clear_of_their_letter_and_take_no_room(letter):
    def dots(text):
        return sum(column.bit_count() for column in columns_of(text))

    assert dots(letter) == sum(map(dots, letter))
    assert len(columns_of(letter)) <= 8


def test_the_ring_of_a_thai_am_stands_over_its_consonant():
    assert ink(WALL, "น้ำ") == ink(WALL, "น\u0e4d\u0e49า")


def test_thai_keeps_its_marks_beside_an_exponent():
    assert rows(WALL, "ฝุ่น 12 µg/m³") == ["ฝุ่น 12 µg/m³"]


def test_han_letters_take_their_japanese_forms_in_japanese():
    japanese = ink(WALL, Markup("直", Locale("ja")))
    assert japanese != ink(WALL, "直")
    assert japanese < ink(WALL, "直す")


def test_big_letters_double_where_they_have_32_dots():
    assert bounds(ink(WALL, "<big>中"))[3] == 15
    assert bounds(ink(WALL, "<big 4>中"))[3] == 31


def test_empty_rows_and_then_big_text_make_room():
    assert draw(WALL, "客厅\n\n<big 4>21</big>\n\n最高") == draw(
        WALL, "客厅\n<big 4>21</big>\n最高"
    )
    assert draw(WALL, "客厅\n<big 4>21</big>\n最高\nx") == draw(
        WALL, "客厅\n<big 3>21</big>\n最高\nx"
    )


@on([WALL, STRIP])
def test_a_notification_and_an_idle_display_keep_their_letters(surface):
    def shown(view):
        return " ".join(row for screen in screens(surface, view) for row in screen)

    assert "前门 有人按门铃" in shown(Notice(Text("有人按门铃"), "前门"))
    assert "关门吗 是 否" in shown(Question(Notice(Text("关门吗")), ("是", "否")))
    assert rows(surface, Idle("客厅")) == ["客厅"]


def test_with_no_room_it_is_transliterated():
    assert rows(pixels(64, 8), Text("北京")) == ["BeiJing"]


@on([LCD, TINY])
@pytest.mark.parametrize(
    ("text", "plain"),
    [("ガス てすと", "ｶﾞｽ ﾃｽﾄ"), ("北京", "BeiJing"), ("باب", "bab"), ("ที่", "th")],
)
def test_a_character_module_transliterates(surface, text, plain):
    assert draw(surface, Text(text)) == draw(surface, Text(plain))


def test_a_script_that_cannot_be_shaped_is_transliterated():
    assert draw(WALL, Text("घर")) == draw(WALL, Text("ghr"))
