"""Extract the tall letters from GNU Unifont, which Debian ships in unifont.

    python scripts/extract_unifont.py [FOLDER OF .hex FILES]

`layout/glyphs/unifont.py` describes the file. The data in the repository is of version 15.0.01.
"""

import sys
from pathlib import Path

from lcd2mqtt.layout.glyphs.unifont import FILE, HAN, POINTS, RECORD
from lcd2mqtt.layout.graphic.raster import to_columns

BLOCKS = (
    (0x0606, 0x06FF), (0xFB50, 0xFBFF), (0xFDFC, 0xFDFC), (0xFE70, 0xFEFC),  # Arabic
    (0x0E01, 0x0E3A), (0x0E40, 0x0E5B),  # Thai
    (0x203B, 0x203B), (0x3001, 0x3029), (0x3030, 0x303D),  # East Asian punctuation
    (0x3041, 0x3096), (0x309B, 0x30FF), (0x31F0, 0x31FF),  # kana
    (0x3105, 0x312F), (0x3131, 0x318E), (0xAC00, 0xD7A3),  # Bopomofo, Hangul
    (0x3400, 0x4DBF), (0x4E00, 0x9FFF), (0xFA0E, 0xFA29),  # Han
    (0xFF01, 0xFF60), (0xFFE0, 0xFFE6),  # full-width forms
)  # fmt: skip


def read_hex(path: Path) -> dict[int, str]:
    """Return each glyph's 16 dot rows, in hex."""
    lines = (line.split(":") for line in path.read_text(encoding="ascii").split())
    return {int(point, 16): rows for point, rows in lines}


def record(glyph: str | None) -> bytes:
    """Return a glyph as it is stored."""
    if glyph is None:
        return bytes(RECORD.size)
    digits = len(glyph) // 16
    rows = [int(glyph[at : at + digits], 16) for at in range(0, len(glyph), digits)]
    columns = to_columns(rows, 4 * digits)
    return RECORD.pack(len(columns), *columns, *[0] * (16 - len(columns)))


def main(folder: Path) -> None:
    """Write the file."""
    usual, japanese = read_hex(folder / "unifont.hex"), read_hex(folder / "unifont_jp.hex")
    wanted = {point: usual[point] for first, last in BLOCKS for point in range(first, last + 1)}
    glyphs = [wanted.get(point) for point in range(POINTS)]
    glyphs += [japanese[point] if japanese[point] != usual[point] else None for point in HAN]
    FILE.write_bytes(b"".join(map(record, glyphs)))


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "/usr/share/unifont"))
