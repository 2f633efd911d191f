"""Write both programs' tables of day names, month names and date formats, from Babel's CLDR.

Run it with the bridge environment's Python.
"""

import json
import re
from importlib import metadata
from pathlib import Path
from typing import Any

from babel import Locale
from babel.dates import tokenize_pattern

ROOT = Path(__file__).parents[1]
BRIDGE = ROOT / "bridge/lcd2mqtt/locales/names.jsonl"
INTEGRATION = ROOT / "custom_components/lcd2mqtt/formatting/locales.json"

# Those that Home Assistant can be set to.
LANGUAGES = (
    "af ar bg bn bs ca cs cy da de el en en-GB eo es es-419 et eu fa fi fr fy ga gl gsw he hi hr "
    "hu hy id is it ja ka ko lb lt lv mk ml nb nl nn pl pt pt-BR ro ru sk sl sq sr sr-Latn sv ta "
    "te th tr uk ur vi zh-Hans zh-Hant"
)
# To CLDR a bare `pt` is Brazil's.
_CLDR_NAMES = {"pt": "pt-PT"}
_FIELDS = {"d": "%-d", "dd": "%d", "M": "%-m", "MM": "%m", "MMM": "%b", "y": "%Y", "yy": "%y"}


def _plain(text: str) -> str:
    """Leave out marks of direction, and make every space an ordinary one."""
    return re.sub(r"\s", " ", re.sub("[\u200e\u200f\u061c]", "", text))


def _strftime(pattern: object) -> str:
    pieces = []
    for kind, value in tokenize_pattern(getattr(pattern, "pattern", str(pattern))):
        if kind == "chars":
            pieces.append(str(value))
        else:
            letter, count = value[0].replace("L", "M"), int(value[1])
            pieces.append("%a" if letter in "Ec" else _FIELDS[letter * min(count, 3)])
    return _plain("".join(pieces))


def _dates(locale: Locale) -> list[str]:
    """Return the formats of a clock's date, from the longest to the shortest."""
    short, shorter, shortest = (
        _strftime(locale.datetime_skeletons[skeleton]) for skeleton in ("MMMEd", "MMMd", "Md")
    )
    written_out = locale.datetime_skeletons.get("MMMMEd") or locale.datetime_skeletons["MMMEd"]
    full = _strftime(written_out).replace("%a", "%A").replace("%b", "%B")
    return [full, short.replace(",", ""), shorter, shortest]


def _names(table: Any) -> list[str]:
    # A full stop after an abbreviation would cost a cell.
    return [_plain(table[key]).removesuffix(".") for key in sorted(table)]


def row(language: str) -> dict[str, Any]:
    """Return all that either program needs of one language."""
    locale = Locale.parse(_CLDR_NAMES.get(language, language), sep="-")
    days, months, periods = locale.days, locale.months, locale.day_periods["format"]["abbreviated"]
    return {
        "a": _names(days["stand-alone"]["abbreviated"]),
        "A": _names(days["stand-alone"]["wide"]),
        "b": _names(months["format"]["abbreviated"]),
        "B": _names(months["format"]["wide"]),
        "b alone": _names(months["stand-alone"]["abbreviated"]),
        "B alone": _names(months["stand-alone"]["wide"]),
        "p": [_plain(periods["am"]), _plain(periods["pm"])],
        "x": _strftime(locale.date_formats["short"]),
        "dates": _dates(locale),
        "day and month": _strftime(locale.datetime_skeletons["MMMd"]),
        "in figures": _strftime(locale.datetime_skeletons["Md"]),
        "decimal": locale.number_symbols["latn"]["decimal"],
    }


def tables() -> dict[Path, str]:
    """Return each file's text. A language has a line, so that the bridge need parse only that."""

    def line(language: str, keys: tuple[str, ...]) -> str:
        found = row(language)
        return json.dumps({key: found[key] for key in keys}, ensure_ascii=False)

    clock = ("a", "A", "b", "B", "b alone", "B alone", "p", "x", "dates")
    values = ("a", "A", "b", "x", "day and month", "in figures", "decimal")
    languages = LANGUAGES.split()
    notice = next(f for f in metadata.files("babel") or () if f.name == "LICENSE.unicode")
    return {
        BRIDGE: "".join(f'["{each.lower()}", {line(each, clock)}]\n' for each in languages),
        INTEGRATION: "{\n"
        + ",\n".join(f'"{each}": {line(each, values)}' for each in languages)
        + "\n}\n",
        **{
            path.with_name(notice.name): notice.read_text("utf-8") for path in (BRIDGE, INTEGRATION)
        },
    }


if __name__ == "__main__":
    for path, text in tables().items():
        path.write_text(text, "utf-8")
