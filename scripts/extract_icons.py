"""Extract the Material Design icons from their makers' npm package.

npm pack @mdi/font@7.4.47
python scripts/extract_icons.py mdi-font-7.4.47.tgz
"""

import re
import sys
import tarfile
from pathlib import Path

from lcd2mqtt.layout.glyphs.mdi import FONT, NAMES

_RULE = re.compile(r'\.mdi-([a-z0-9-]+)::before \{\s+content: "\\(F[0-9A-F]{4})"')


def main(package: Path) -> None:
    """Copy the font, and write each icon's name and code point."""
    with tarfile.open(package) as archive:
        styles, outlines = (
            file.read()
            for name in ("css/materialdesignicons.css", "fonts/materialdesignicons-webfont.ttf")
            if (file := archive.extractfile(f"package/{name}"))
        )
    icons = dict(sorted(_RULE.findall(styles.decode())))
    icons.pop("blank", None)  # the style sheet's own, with no picture
    NAMES.write_text("".join(f"{name} {point}\n" for name, point in icons.items()), "ascii")
    FONT.write_bytes(outlines)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
