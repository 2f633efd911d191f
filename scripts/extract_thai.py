"""Extract the words by which Thai is wrapped from PyThaiNLP's own list, which is CC0.

pip download --no-deps pythainlp==5.4.1
python scripts/extract_thai.py pythainlp-5.4.1-py3-none-any.whl
"""

import re
import sys
from pathlib import Path
from zipfile import ZipFile

from lcd2mqtt.layout.shaping.breaks import THAI_ENCODING, THAI_WORDS

_WORD = re.compile("[\u0e01-\u0e3a\u0e40-\u0e45\u0e47-\u0e4e]{2,20}")
_LONG, _LEAST_PART = 9, 3  # characters


def is_compound(word: str, words: set[str]) -> bool:
    """Return whether it is long and made of other words, so that a short row may end within it."""
    cuts = range(_LEAST_PART, len(word) - _LEAST_PART + 1)
    return len(word) >= _LONG and any(word[:at] in words and word[at:] in words for at in cuts)


def main(package: Path) -> None:
    """Write the list, in order."""
    with ZipFile(package) as archive:
        lines = archive.read("pythainlp/corpus/words_th.txt").decode("utf-8-sig").splitlines()
    words = set(filter(_WORD.fullmatch, lines))
    kept = sorted(word.encode(THAI_ENCODING) for word in words if not is_compound(word, words))
    THAI_WORDS.write_bytes(b"\n".join(kept) + b"\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
