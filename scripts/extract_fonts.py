"""Extract the layout's fonts from misc-fixed, which Debian ships in xfonts-base.

    python scripts/extract_fonts.py [FOLDER OF .pcf.gz FILES]

Each font becomes a text file with a glyph on each line: its code point, then its dot rows in
hex, top first. `lcd.txt` is the one for 5x8 cells. It is made from 6x10, whose capitals are 5x7
like those of an HD44780, by leaving out the rows that say least. Accented letters would not
survive that, so they are put together from the parts below.
"""

import gzip
import struct
import sys
import unicodedata
from pathlib import Path

Rows = list[int]

DATA = Path(__file__).parents[1] / "bridge/lcd2mqtt/layout/glyphs/data"
CREDIT = (
    "# From the misc-fixed fonts of the X Window System, maintained by Markus Kuhn:\n"
    '# "Public domain font.  Share and enjoy."  Made by scripts/extract_fonts.py.\n'
)
FONTS = ("5x8", "6x10", "6x13", "7x13", "9x15", "10x20")
BLOCKS = (
    (0x0020, 0x007E), (0x00A1, 0x017F),  # ASCII, Latin-1, Latin Extended-A
    (0x018F, 0x018F), (0x0192, 0x0192), (0x01A0, 0x01A1), (0x01AF, 0x01B0),
    (0x0218, 0x021B), (0x0259, 0x0259),  # Romanian, schwa
    (0x0384, 0x03CE), (0x0400, 0x045F), (0x0490, 0x04E9),  # Greek, Cyrillic
    (0x05D0, 0x05EA),  # Hebrew
    (0x2016, 0x2016), (0x2020, 0x2022), (0x2030, 0x2030), (0x2039, 0x203A),
    (0x2070, 0x208E), (0x20A0, 0x20BF), (0x2116, 0x2116), (0x2122, 0x2122),
    (0x2190, 0x2199), (0x21B2, 0x21B5), (0x21D0, 0x21D5),  # arrows
    (0x2202, 0x222B), (0x2248, 0x2248), (0x2260, 0x2265), (0x2302, 0x2302),  # mathematics
    (0x2500, 0x2503), (0x250C, 0x250C), (0x2510, 0x2510), (0x2514, 0x2514), (0x2518, 0x2518),
    (0x251C, 0x251C), (0x2524, 0x2524), (0x252C, 0x252C), (0x2534, 0x2534), (0x253C, 0x253C),
    (0x2580, 0x2593), (0x25A0, 0x25CF), (0x2660, 0x266C),  # blocks, shapes, suits, notes
)  # fmt: skip
KANA = range(0xFF61, 0xFFA0)
_METRICS, _BITMAPS, _ENCODINGS = 4, 8, 32

ACCENTS = {
    "\N{COMBINING GRAVE ACCENT}": ".#... ..#..",
    "\N{COMBINING ACUTE ACCENT}": "...#. ..#..",
    "\N{COMBINING CIRCUMFLEX ACCENT}": "..#.. .#.#.",
    "\N{COMBINING TILDE}": ".##.# #..#.",
    "\N{COMBINING MACRON}": ".###. .....",
    "\N{COMBINING BREVE}": "#...# .###.",
    "\N{COMBINING DOT ABOVE}": "..#.. .....",
    "\N{COMBINING DIAERESIS}": ".#.#. .....",
    "\N{COMBINING DOUBLE ACUTE ACCENT}": "..#.# .#.#.",
    "\N{COMBINING CARON}": ".#.#. ..#..",
}
# What stands under an accent. A capital that would pass for its small letter takes a sixth row.
BODIES = {
    "A": ".###. #...# ##### #...# #...#",
    "C": ".#### #.... #.... #.... .####",
    "D": "####. #...# #...# #...# ####.",
    "EЕ": "##### #.... ####. #.... #####",
    "G": ".#### #.... #..## #...# .####",
    "H": "#...# #...# ##### #...# #...#",
    "IІΙ": ".###. ..#.. ..#.. ..#.. .###.",
    "N": "#...# ##..# #.#.# #..## #...#",
    "O": ".###. #...# #...# #...# #...# .###.",
    "R": "####. #...# ####. #..#. #...#",
    "S": ".#### #.... .###. ....# ####.",
    "T": "##### ..#.. ..#.. ..#.. ..#..",
    "U": "#...# #...# #...# #...# .###.",
    "YΥ": "#...# .#.#. ..#.. ..#.. ..#..",
    "Z": "##### ...#. ..#.. .#... #.... #####",
    "И": "#...# #..## #.#.# ##..# #...# #...#",
    "К": "#...# #..#. ###.. #..#. #...# #...#",
    "У": "#...# #...# .#### ....# ####.",
    "a": ".###. ....# .#### #...# .####",
    "c": ".###. #.... #.... #...# .###.",
    "eе": ".###. #...# ##### #.... .###.",
    "g": ".#### #...# #...# .#### ....# .###.",
    "iі": ".##.. ..#.. ..#.. ..#.. .###.",
    "n": "#.##. ##..# #...# #...# #...#",
    "oο": ".###. #...# #...# #...# .###.",
    "r": "#.##. ##..# #.... #.... #....",
    "s": ".###. #.... .###. ....# ####.",
    "u": "#...# #...# #...# #..## .##.#",
    "yу": "#...# #...# #...# .#### ....# .###.",
    "z": "##### ...#. ..#.. .#... #####",
    "α": ".##.# #..#. #..#. #..#. .##.#",
    "υ": "#..#. #...# #...# #...# .###.",
}
# A row lower, for an accent that would merge with the top of the letter.
LOW_BODIES = {
    "A": ".###. #...# ##### #...#",
    "I": ".###. ..#.. ..#.. .###.",
    "N": "##..# #.#.# #..## #...#",
    "O": ".###. #...# #...# #...# .###.",
    "a": ".#### #...# #..## .##.#",
    "iі": ".##.. ..#.. ..#.. .###.",
    "n": "#.##. ##..# #...# #...#",
    "oο": ".###. #...# #...# .###.",
}


def read_pcf(path: Path) -> tuple[int, dict[int, Rows]]:
    """Return the ascent and the glyphs of a character-cell font, big-endian as Debian's are."""
    data = gzip.decompress(path.read_bytes())
    (count,) = struct.unpack_from("<i", data, 4)
    tables = {
        kind: (form, start + 4)
        for kind, form, _, start in struct.iter_unpack("<4i", data[8 : 8 + 16 * count])
    }
    metrics = tables[_METRICS][1] + 2
    _, _, width, ascent, descent = (byte - 0x80 for byte in data[metrics : metrics + 5])

    form, start = tables[_BITMAPS]
    pad = 1 << (form & 3)
    (count,) = struct.unpack_from(">i", data, start)
    offsets = struct.unpack_from(f">{count}i", data, start + 4)
    bitmaps = start + 4 + 4 * count + 16

    start = tables[_ENCODINGS][1]
    first, last, first_page, last_page = struct.unpack_from(">4h", data, start)
    points = [
        page << 8 | low
        for page in range(first_page, last_page + 1)
        for low in range(first, last + 1)
    ]
    glyphs = {}
    indices = struct.unpack_from(f">{len(points)}H", data, start + 10)
    for point, index in zip(points, indices, strict=True):
        if index != 0xFFFF:
            top = bitmaps + offsets[index]
            glyphs[point] = [
                int.from_bytes(data[at : at + pad]) >> 8 * pad - width
                for at in range(top, top + pad * (ascent + descent), pad)
            ]
    return ascent, glyphs


def shorten(rows: Rows, height: int) -> Rows:
    """Leave out empty rows at the top, then repeated ones, then empty ones, while there are any."""
    rows = list(rows)
    while len(rows) > height:
        repeats = [y for y in range(1, len(rows)) if rows[y] == rows[y - 1]]
        if not rows[0]:
            del rows[0]
        elif repeats:
            del rows[max(repeats, key=lambda y: (y - 1 in repeats, y))]
        elif 0 in rows:
            rows.remove(0)
        else:
            break
    return rows


def squeeze(rows: Rows, ascent: int) -> Rows | None:
    """Fit a glyph six dots wide into seven rows above the baseline and one below, if it can be."""
    if not any(row & 1 for row in rows):
        rows = [row >> 1 for row in rows]
    elif any(row & 0x20 for row in rows):
        return None
    body, tail = shorten(rows[:ascent], 7), rows[-1] or rows[-2]
    if len(body) == 7:
        return [*body, tail]
    return body if len(body) == 8 and not tail else None


def accented(letter: str) -> Rows | None:
    """Put a letter together, if it has one accent above and both parts are known."""

    def rows(art: str) -> Rows:
        return [int(row.replace("#", "1").replace(".", "0"), 2) for row in art.split()]

    def body(table: dict[str, str]) -> Rows:
        return next((rows(art) for letters, art in table.items() if parts[0] in letters), [])

    parts = unicodedata.normalize("NFD", letter)
    if parts[1:] not in ACCENTS or not (below := body(BODIES)):
        return None
    above = rows(ACCENTS[parts[1]])
    if (low := body(LOW_BODIES)) and (above[1] & below[0] or (above[1] and parts[0] in "iі")):
        below = [0, *low]
    return [*above, *below, 0][:8]


def wanted(glyphs: dict[int, Rows]) -> dict[int, Rows]:
    """Keep the glyphs that a display at home has a use for."""
    return {
        point: glyphs[point]
        for first, last in BLOCKS
        for point in range(first, last + 1)
        if point in glyphs and unicodedata.category(chr(point))[0] not in "CM"
        if any(glyphs[point]) or chr(point) == " "  # a few are there, but were never drawn
    }


def write(name: str, width: int, glyphs: dict[int, Rows]) -> None:
    """Write one font's file."""
    digits = -(-width // 4)
    lines = (
        f"{point:04X} {''.join(f'{row:0{digits}x}' for row in glyphs[point])}\n"
        for point in sorted(glyphs)
    )
    (DATA / f"{name}.txt").write_text(CREDIT + "".join(lines), encoding="ascii")


def main(folder: Path) -> None:
    """Write every font."""
    fonts = {name: read_pcf(folder / f"{name}.pcf.gz") for name in FONTS}
    for name in FONTS:
        write(name, int(name.split("x")[0]), wanted(fonts[name][1]))

    lcd = wanted(fonts["5x8"][1])
    for name in ("6x13", "6x10"):  # the later, the better it fits
        ascent, glyphs = fonts[name]
        kana = {point: glyphs[point] for point in KANA if point in glyphs}
        for point, rows in (wanted(glyphs) | kana).items():
            if fitted := squeeze(rows, ascent):
                lcd[point] = fitted
    write("lcd", 5, {point: accented(chr(point)) or rows for point, rows in lcd.items()})


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "/usr/share/fonts/X11/misc"))
