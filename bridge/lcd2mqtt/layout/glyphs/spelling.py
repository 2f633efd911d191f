"""Turns any string into cells that can be drawn, one cell for each visible character.

Control codes are removed. Characters that look the same are made the same. An emoji sequence
becomes one icon. A character that is in neither the ROM nor the font becomes the most similar one
that is.
"""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from unicodedata import category

from lcd2mqtt.layout.glyphs.cells import Cell
from lcd2mqtt.layout.glyphs.fonts import letters
from lcd2mqtt.layout.glyphs.icons import by_emoji
from lcd2mqtt.layout.glyphs.roms import Rom

_ESCAPE_CODE = re.compile(
    r"(?:\x1b\[|\x9b)[0-?]*+[ -/]*+[@-~]"  # colours, cursor moves
    r"|\x1b\][^\x07\x1b]*+(?:\x07|\x1b\\)"  # titles, links
    r"|\x1b[()][0-B]"  # character sets, which `tput sgr0` resets
)
_EMOJI = "[\u2190-\u21ff\u2300-\u23ff\u25a0-\u27bf\u2b00-\u2bff\U0001f000-\U0001faff]"
_TONE = "[\ufe0e\ufe0f\U0001f3fb-\U0001f3ff]"
_EMOJI_TAIL = re.compile(f"(?<={_EMOJI})(?:{_TONE}|\u200d{_EMOJI})++")
_FLAG = re.compile("[\U0001f1e6-\U0001f1ff]{1,2}")
FOREIGN = re.compile("[\u0370-\u052f\u05d0-\u05f2]")  # Greek, Cyrillic and Hebrew
THAI_MARKS = "".join(map(chr, (0x0E31, *range(0x0E34, 0x0E3B), *range(0x0E47, 0x0E4F))))
NON_JOINER = "\u200c"
_CONTROL_IN_A_NUMBER = re.compile(r"(?<=\d)[\0-\x1f\x7f-\x9f]++(?=\d)")
_UNSEEN = ("Cc", "Cf", "Mn", "Me")
_FIRST_MARK = "\u0300"  # no character below this one combines with its neighbour
_MOST_MARKS = 3
_LONGEST_SPELLING = 8

_PLAIN_FORMS = {
    variant: plain
    for plain, variants in {
        "'": "‘’‚‛′ʼ´",
        '"': "“”„‟″",
        "-": "‐‑‒–—―−",
        "/": "⁄∕",
        "...": "…",
        "µ": "μ",
        "·": "⋅∙・",
        "°": "˚",
        "?": "\ufffd",
        "וו": "װ",
        "וי": "ױ",
        "יי": "ײ",
    }.items()
    for variant in variants
}
_HALF_WIDTH = {
    unicodedata.normalize("NFKC", chr(point)): chr(point) for point in range(0xFF61, 0xFFA0)
}
_HIRAGANA_TO_KATAKANA = {point: point + 0x60 for point in range(0x3041, 0x3097)}


def spell(text: str, rom: Rom, *, latin: bool = False) -> Sequence[Cell]:
    """Return the cells of one row. With `latin`, other alphabets are transliterated."""
    if text.isascii() and text.isprintable():
        return text
    return tuple([cell for character in clean(text) for cell in _cells(character, rom, latin)])


def clean(text: str) -> str:
    """Remove invisible characters, except those that change the shape of a visible one."""
    if not text or (max(text) < _FIRST_MARK and text.isprintable()):
        return text
    text = _FLAG.sub("🚩", _EMOJI_TAIL.sub("", _ESCAPE_CODE.sub("", text)))
    text = _compose(_CONTROL_IN_A_NUMBER.sub(" ", text))
    return "".join(
        [
            each
            for before, each in zip(f" {text}", text, strict=False)
            if each == "\t" or category(each) not in _UNSEEN or _shapes(each, before)
        ]
    )


def _shapes(unseen: str, before: str) -> bool:
    if unseen == NON_JOINER:
        return "\u0620" <= before <= "\u06d3" and before.isalpha()
    return unseen in THAI_MARKS and "\u0e01" <= before <= "\u0e4e"


def transliterate(character: str) -> str:
    """Return a character in printable ASCII. The result has a digit only if the input is one."""
    from anyascii import anyascii  # slow to load, and most displays never need it

    if character == "\u0627":  # anyascii has nothing for alef, the most common letter of Arabic
        return "a"
    spelt = "".join(filter(str.isprintable, anyascii(character)))[:_LONGEST_SPELLING]
    return spelt if spelt and _adds_no_digit(character, spelt) else "?"


def _adds_no_digit(character: str, spelt: str) -> bool:
    return character.isdecimal() or not any(map(str.isdecimal, spelt))


def _compose(text: str) -> str:
    # Normalising sorts each run of marks in quadratic time, so long runs are cut first.
    kept, marks = [], 0
    for character in text:
        marks = marks + 1 if category(character)[0] == "M" else 0
        if marks <= _MOST_MARKS:
            kept.append(character)
    return unicodedata.normalize("NFC", "".join(kept))


@lru_cache(maxsize=2048)
def _cells(character: str, rom: Rom, latin: bool) -> Sequence[Cell]:
    if character == "\t" or category(character)[0] == "Z":
        return " "
    if category(character) in _UNSEEN:
        return ""
    if latin and FOREIGN.match(character):
        return transliterate(character)
    if character in rom.codes:
        return character
    if character in _PLAIN_FORMS:
        return _PLAIN_FORMS[character]
    if icon := by_emoji().get(character):
        return (icon,)
    if character in letters():
        return character
    return _nearest(character, rom)


def _nearest(character: str, rom: Rom) -> str:
    """Return the closest replacement for a character that cannot be drawn."""
    parts = unicodedata.normalize("NFD", character.translate(_HIRAGANA_TO_KATAKANA))
    if all(_HALF_WIDTH.get(part) in rom.codes for part in parts):
        return "".join(_HALF_WIDTH[part] for part in parts)

    compatible = unicodedata.normalize("NFKC", character)  # ℃, ㎡, ﬁ, full-width letters
    compatible = "".join(_PLAIN_FORMS.get(part, part) for part in compatible)
    drawable = len(compatible) <= _LONGEST_SPELLING and all(
        each in letters() for each in compatible
    )
    if drawable and _adds_no_digit(character, compatible):
        return compatible
    # One accent of two is better than none: ế becomes ê.
    for plainer in (*(parts[0] + accent for accent in parts[1:]), parts[0]):
        if (composed := unicodedata.normalize("NFC", plainer)) in letters():
            return composed

    spelt = transliterate(character)
    if re.fullmatch(_EMOJI, character) and (len(spelt) != 1 or spelt == "?"):
        return "?" if character in "❓❔" else "*"
    return spelt
