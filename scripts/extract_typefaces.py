"""Extract the proportional fonts of blocks from their packages.

    npm pack galmuri@2.40.3
    apt-get download fonts-roboto-unhinted && dpkg -x fonts-roboto-unhinted_*.deb roboto
    python scripts/extract_typefaces.py galmuri-2.40.3.tgz roboto

Roboto is copied as it is. Each size of Galmuri becomes a text file with a letter on each line: its
code point, advance, left bearing, height above the baseline and width, then its rows in hex.
"""

import re
import shutil
import sys
import tarfile
from pathlib import Path

from lcd2mqtt.layout.glyphs.fonts import DATA

RANGES = (
    (0x0020, 0x007E), (0x00A1, 0x024F), (0x0259, 0x0259), (0x1E00, 0x1EFF),  # Latin
    (0x0384, 0x03CE), (0x0400, 0x04FF),  # Greek, Cyrillic
    (0x2070, 0x208E), (0x20A0, 0x20BF), (0x2190, 0x2193),  # small digits, money, arrows
)  # fmt: skip
# Galmuri's 1 and 4 differ in width from its other digits, which would make a clock jitter.
# Its full stop and comma leave a hole in a number.
REDRAWN = {
    7: {"1": "5 0 7 4 20602020202070", ":": "2 0 6 1 8000008000"},
    9: {
        "1": "6 0 9 5 2060a02020202020f8",
        "4": "6 0 9 5 103030505090f81010",
        ".": "3 0 1 1 80",
        ",": "3 0 1 2 4080",
        ":": "3 0 7 1 800000008000",
    },
}
_LETTER = re.compile(
    r"ENCODING (\d+)\n.*?DWIDTH (\d+).*?BBX (\d+) (\d+) (-?\d+) (-?\d+)\nBITMAP\n(.*?)ENDCHAR", re.S
)
_ROBOTO = "usr/share/fonts/truetype/roboto/unhinted/RobotoTTF"


def letters(bdf: str, size: int) -> str:
    """Return the text of one size's file."""
    lines = []
    for point, advance, width, height, left, bottom, rows in _LETTER.findall(bdf):
        if any(first <= int(point) <= last for first, last in RANGES):
            drawn = f"{advance} {left} {int(height) + int(bottom)} {width} {''.join(rows.split())}"
            lines.append(f"{int(point):04X} {REDRAWN[size].get(chr(int(point)), drawn.lower())}\n")
    return "".join(lines)


def main(galmuri: Path, roboto: Path) -> None:
    """Write the fonts, and Galmuri's licence."""
    with tarfile.open(galmuri) as archive:
        small, large, licence = (
            file.read().decode()
            for name in ("dist/Galmuri7.bdf", "dist/Galmuri9.bdf", "ofl.md")
            if (file := archive.extractfile(f"package/{name}"))
        )
    for size, bdf in ((7, small), (9, large)):
        (DATA / f"proportional{size}.txt").write_text(letters(bdf, size), encoding="ascii")
    (DATA / "LICENSE.galmuri").write_text(
        "proportional7.txt and proportional9.txt are made from Galmuri 2.40.3. "
        "scripts/extract_typefaces.py\nhas left most letters out and redrawn a few.\n\n" + licence,
        encoding="utf-8",
    )
    for weight in ("Regular", "Medium"):
        shutil.copyfile(roboto / _ROBOTO / f"Roboto-{weight}.ttf", DATA / f"Roboto-{weight}.ttf")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
