"""The ROM maps, with luma.lcd's tables and bitmaps as the oracle."""

from statistics import mean

import pytest
from luma.lcd.const import hd44780
from PIL import Image

from lcd2mqtt.common.errors import ConfigError
from lcd2mqtt.layout import ROMS
from lcd2mqtt.layout.glyphs.fonts import letters
from lcd2mqtt.layout.glyphs.roms import TWINS, load_rom
from lcd2mqtt.layout.views import Text
from tests.bridge.layout.rig import characters, draw, glyphs, pixels, read

LUMA = {"A00": 0, "A02": 1, "cyrillic": 2, "0B": 3}


def bitmap(rom, code):
    sheet = Image.frombytes("1", (800, 20), hd44780.FONTDATA["fonts"][LUMA[rom]])
    line, left = divmod((code - 16) * 5, 800)
    return {(x, y) for x in range(5) for y in range(8) if sheet.getpixel((left + x, line * 10 + y))}


def likeness(character, theirs):
    """Return the share of dots in common with our own picture, moved by up to one."""
    rows = letters()[character]
    ours = {(x, y) for x in range(5) for y in range(8) if rows[y] >> 4 - x & 1}
    moved = ({(x + dx, y + dy) for x, y in ours} for dx in (-1, 0, 1) for dy in (-1, 0, 1))
    return max(len(dots & theirs) / len(dots | theirs) for dots in moved) if ours | theirs else 1


@pytest.mark.parametrize("rom", LUMA)
def test_codes_agree_with_luma(rom):
    theirs, ours = hd44780.FONTDATA["mappings"][LUMA[rom]], load_rom(rom).characters
    differ = {name for code, name in ours.items() if theirs.get(ord(name), code) != code}
    # On 0B, luma puts three symbols on ASCII's codes, and picks the other of two doubles.
    assert differ == (set("≈²³`Δ") if rom == "0B" else set())


@pytest.mark.parametrize("rom", LUMA)
def test_each_code_has_the_shape_of_its_character(rom):
    listed = load_rom(rom).characters
    scores = {name: likeness(name, bitmap(rom, code)) for code, name in listed.items()}
    # Two small rings of different sizes have next to no dots in common.
    assert {name for name, score in scores.items() if score < 0.25} <= set("°º")
    assert mean(scores.values()) > 0.75
    # The measure can tell: a map that is off by one fails it.
    assert mean(likeness(name, bitmap(rom, max(16, at - 1))) for at, name in listed.items()) < 0.5


def test_the_ascii_rom_has_only_what_all_others_share():
    shared = load_rom("ascii").characters.items()
    assert all(shared <= load_rom(rom).characters.items() for rom in LUMA)


@pytest.mark.parametrize("rom", ROMS)
def test_every_character_of_a_rom_can_be_previewed(rom):
    assert set(load_rom(rom).codes) - set(letters()) == set()


def test_twins_can_all_be_drawn():
    assert set("".join(TWINS)) <= set(letters())


@pytest.mark.parametrize(
    ("rom", "text"),
    [
        ("A00", "äöü ñ °µΩ→ ｱｲｳ"),
        ("A02", "Ça gèle ÄÖÜß \\~ ЖУК"),
        ("cyrillic", "Съешь этих булок"),
        ("0B", "São Tomé m² Ωμεγα"),
    ],
)
def test_what_the_rom_has_takes_no_slot(rom, text):
    assert glyphs(draw(characters(rom=rom), Text(text)).frame) == []


def test_an_own_map_is_laid_over_the_rom():
    surface = characters(rom_map={"ż": 0xE1, "漢": 0x80})
    frame = draw(surface, Text("ż漢ä")).frame
    assert frame.cells[:3] == b"\xe1\x80\x00"  # ä has lost its code, and is drawn
    assert read(surface, Text("ż漢ä")) == ["ż漢ä"]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: characters(rom="A01"), "unknown ROM 'A01'; did you mean"),
        (lambda: characters(rom_map={"é": 7}), "0x10 to 0xFF"),
        (lambda: characters(rom_map={"ab": 0x80}), "one character"),
        (lambda: pixels(font="6x9"), "unknown font '6x9'"),
        (lambda: pixels(8, 8, "10x20"), "no character fits"),
    ],
)
def test_a_surface_that_cannot_be_is_refused(make, message):
    with pytest.raises(ConfigError, match=message):
        make()
