"""Extract the Material Design icons from their makers' npm package.

    npm pack @mdi/font@7.4.47
    python scripts/extract_icons.py mdi-font-7.4.47.tgz

`layout/glyphs/mdi.py` describes the files.
"""

import io
import re
import sys
import tarfile
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from lcd2mqtt.layout.glyphs.mdi import NAMES, PICTURES, SIDE

_FINER = 8  # drawn this much larger and then reduced, so that no hinting moves a stroke
_RULE = re.compile(r'\.mdi-([a-z0-9-]+)::before \{\s+content: "\\(F[0-9A-F]{4})"')


def record(font: ImageFont.FreeTypeFont, character: str) -> bytes:
    """Return an icon as it is stored."""
    large = Image.new("L", (SIDE * _FINER, SIDE * _FINER))
    ImageDraw.Draw(large).text((0, 0), character, 255, font)
    turned = large.reduce(_FINER).transpose(Image.Transpose.TRANSPOSE)
    return turned.convert("1", dither=Image.Dither.NONE).tobytes("raw", "1;R")


def main(package: Path) -> None:
    """Write the names and the pictures."""
    with tarfile.open(package) as archive:
        styles, outlines = (
            file.read()
            for name in ("css/materialdesignicons.css", "fonts/materialdesignicons-webfont.ttf")
            if (file := archive.extractfile(f"package/{name}"))
        )
    font = ImageFont.truetype(io.BytesIO(outlines), SIDE * _FINER)
    icons = {name: chr(int(point, 16)) for name, point in sorted(_RULE.findall(styles.decode()))}
    icons.pop("blank", None)  # the style sheet's own, with no picture
    NAMES.write_text("".join(f"{name}\n" for name in icons), encoding="ascii")
    PICTURES.write_bytes(b"".join(record(font, character) for character in icons.values()))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
