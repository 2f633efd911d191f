"""The character tables of the controllers' ROMs.

A code is listed only if the sources agree on it. A missing entry only costs a CGRAM slot, but a
wrong entry would show a wrong letter.
"""

from dataclasses import dataclass
from functools import lru_cache

FIRST_ROM_CODE = 0x10
_GAP = "\0"


def _run(first: int, last: int) -> str:
    return "".join(map(chr, range(first, last + 1)))


# What every known ROM has, at its ASCII code.
_COMMON = {0x20: _run(0x20, 0x5B), 0x5D: _run(0x5D, 0x7A)}
_TABLES: dict[str, dict[int, str]] = {
    "A00": {
        **_COMMON,
        0x5C: "¥",
        0x7B: "{|}→←",
        0xA1: _run(0xFF61, 0xFF9F),
        0xA5: "·",
        0xDF: "°αäβεµσρ\0√\0\0\0¢\0ñö\0\0θ∞ΩüΣπ\0\0千万円÷\0█",
    },
    "A02": {
        0x10: "▶◀\0\0\0\0●↲↑↓→←≤≥▲▼",
        0x20: _run(0x20, 0x7E) + "⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ\0ΘΩδ∞♥ε∩‖",
        0xA1: _run(0xA1, 0xFF),
        0xA8: "ƒ",
        0xAC: "ЮЯ®\0",
        0xB4: "₧",
        0xB8: "ω",
        0xD8: "\0",
        0xF8: "\0",
    },
    "cyrillic": {
        **_COMMON,
        0x5C: "¢",
        0xA0: "БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнптчшъыьэюя«»",
        0xD9: "↑↓",
        0xE0: "ДЦЩдфцщ",
        0xFF: "█",
    },
    "0B": {
        0x10: "±≡",
        0x1A: "≈",
        0x1E: "²³" + _run(0x20, 0x7E),
        0x80: "ÇüéâäàåçêëèïîìÄ\0ÉæÆôöòûùÿÖÜñÑªº¿áíóú¢£¥\0ƒ¡ÃãÕõØø",
        0xB2: "°",
        0xB5: "½¼×÷≤≥«»≠√",
        0xC5: "↑↓→←",
        0xD4: "ΓΔΘΛΞΠΣΥΦΨΩαβγδεζηθικλµνξπρστυχψω",
    },
    "st7032": {
        **_COMMON,
        0x5C: "¥",
        0x7B: "{|}→←ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿",
        0xA1: _run(0xFF61, 0xFF9F),
        0xA5: "·",
        0xDF: "°áíóú¢£\0\0ƒ¡ÃãÕõØø",
        0xF5: "½¼×÷≤≥«»≠√",
    },
    "ascii": _COMMON,
}
ROMS = tuple(_TABLES)

# Groups of characters that look the same. If a ROM has one of a group, it can show all of them.
TWINS = (
    "AАΑ", "BВΒ", "CС", "EЕΕ", "HНΗ", "IІΙӀ", "JЈ", "KКΚ", "MМΜ", "NΝ", "OОΟ", "PРΡ", "SЅ", "TТΤ",
    "XХΧ", "YΥҮ", "ZΖ", "aа", "cс", "eе", "hһ", "iі", "jј", "oоο", "pр", "sѕ", "xх", "yу",
    "ËЁ", "ëё", "ÏЇΪ", "ïї", "ГΓ", "ПΠ", "ФΦ", "кκĸ", "ÐĐ", "óό", "èѐ", "äӓ", "öӧ", "Σ∑", "Δ∆",
    "°ﾟ", "·･",
)  # fmt: skip


@dataclass(frozen=True, slots=True, eq=False)
class Rom:
    """A ROM's table in both directions: character to code, and code to character."""

    codes: dict[str, int]
    characters: dict[int, str]


@lru_cache(maxsize=32)
def load_rom(name: str, own: tuple[tuple[str, int], ...] = ()) -> Rom:
    """Return a ROM's table. The user's `own` codes override it."""
    listed = {
        code: character
        for first, run in _TABLES[name].items()
        for code, character in enumerate(run, first)
    }
    listed |= {code: character for character, code in own}
    characters = {code: character for code, character in listed.items() if character != _GAP}
    codes = {character: code for code, character in characters.items()} | dict(own)
    for group in TWINS:
        if known := [codes[twin] for twin in group if twin in codes]:
            codes = dict.fromkeys(group, known[0]) | codes
    return Rom(codes, characters)
