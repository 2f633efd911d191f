"""Parses YAML into plain data, keeping each scalar as text and the line number of each key.

YAML's own rules would turn `012345` into 5349 and `no` into False. So nothing is converted here.
The schema converts each value, because it knows the expected type.
"""

import codecs
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import yaml

from lcd2mqtt.common.errors import ConfigError
from lcd2mqtt.common.text import decode, has_another_encoding

_LARGEST_FILE = 256 * 1024
_DEEPEST = 12
_MOST_VALUES = 20_000  # aliases can expand a small file to a huge one
_MERGE_KEY = "<<"
_QUOTE_IT = "put the value in quotes"

Keys = tuple[str, ...]


class Document:
    """Parsed YAML. Its errors begin with `source`."""

    def __init__(self, text: str, source: str, *, nulls: bool = False) -> None:
        self._source = source
        # A password may well be the word null, so it has its meaning only where that is asked for.
        self._nothing = ("", "null", "~") if nulls else ("",)
        self._lines: dict[Keys, int] = {}
        self._values = 0
        self.warnings: tuple[str, ...] = ()
        root = self._compose(text)
        self.data = None if root is None else self._plain(root, ())

    def place(self, keys: Sequence[object]) -> str:
        """Name the file, and the line of the deepest of these keys that it holds."""
        folded = tuple(str(key).casefold() for key in keys)
        while folded and folded not in self._lines:
            folded = folded[:-1]
        return f"{self._source}, line {self._lines[folded]}" if folded else self._source

    def _error(self, line: int, cause: str) -> ConfigError:
        return ConfigError(f"{self._source}, line {line}: {cause}")

    def _compose(self, text: str) -> yaml.Node | None:
        # PyYAML's messages quote the file, which may hold passwords, so they are never shown whole.
        try:
            depth = 0
            for event in yaml.parse(text, yaml.BaseLoader):
                depth += isinstance(event, yaml.CollectionStartEvent)
                depth -= isinstance(event, yaml.CollectionEndEvent)
                line = event.start_mark.line + 1 if event.start_mark else 1
                if depth > _DEEPEST:
                    raise self._error(line, "nested too deeply")
                if getattr(event, "tag", None) not in (None, "tag:yaml.org,2002:str"):
                    raise self._error(line, f"tags such as !secret are not supported; {_QUOTE_IT}")
                if isinstance(event, yaml.ScalarEvent) and event.anchor and not event.value:
                    raise self._error(line, f"a leading & has a meaning in YAML; {_QUOTE_IT}")
            root: yaml.Node | None = yaml.compose(text, yaml.BaseLoader)
        except yaml.MarkedYAMLError as error:
            raise self._syntax_error(error, text) from None
        except yaml.reader.ReaderError as error:
            line = text.count("\n", 0, error.position) + 1
            raise self._error(line, "a control character; is this a text file?") from None
        except (ValueError, OverflowError):  # such as "\U99999999"
            raise ConfigError(f"{self._source}: a backslash escape is out of range") from None
        return root

    def _syntax_error(self, error: yaml.MarkedYAMLError, text: str) -> ConfigError:
        # An unclosed quote or bracket is noticed far below where it began.
        unclosed = re.search("quoted|flow|simple key", error.context or "")
        mark = (unclosed and error.context_mark) or error.problem_mark or error.context_mark
        line = mark.line if mark else 0
        typed = "".join(text.split("\n")[line : line + 1])
        if "\t" in typed:
            return self._error(line + 1, "a tab; YAML takes only spaces")
        if "password" in typed.casefold():
            return self._error(line + 1, f"not valid YAML; check the indent, and {_QUOTE_IT}")
        return self._error(line + 1, f"not valid YAML: {error.problem}")

    def _plain(self, node: yaml.Node, keys: Keys, depth: int = 0) -> object:
        self._values += 1
        if depth > _DEEPEST or self._values > _MOST_VALUES:
            raise self._error(node.start_mark.line + 1, "nested too deeply, or too many values")
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, keys, depth + 1)
        if isinstance(node, yaml.SequenceNode):
            return [self._item(item, (*keys, str(at)), depth) for at, item in enumerate(node.value)]
        quoted = isinstance(node, yaml.ScalarNode) and node.style is not None
        return node.value if quoted or node.value not in self._nothing else None

    def _item(self, node: yaml.Node, keys: Keys, depth: int) -> object:
        self._lines[keys] = node.start_mark.line + 1
        return self._plain(node, keys, depth + 1)

    def _mapping(self, node: yaml.MappingNode, keys: Keys, depth: int) -> dict[str, object]:
        merged: dict[str, object] = {}
        own: dict[str, object] = {}
        first_lines: dict[str, int] = {}
        for key, value in node.value:
            line = key.start_mark.line + 1
            if not isinstance(key, yaml.ScalarNode):
                raise self._error(line, "a key must be a plain name")
            if key.value in first_lines:
                first = first_lines[key.value]
                raise self._error(line, f"'{key.value[:40]}' is repeated from line {first}")
            first_lines[key.value] = line
            if key.value == _MERGE_KEY and isinstance(value, yaml.MappingNode):
                merged = self._mapping(value, keys, depth + 1) if depth <= _DEEPEST else {}
                continue
            below = (*keys, key.value.casefold())
            self._lines[below] = line
            own[key.value] = self._plain(value, below, depth)
        return merged | own


def read_document(path: Path) -> Document:
    """Parse a file, whatever its encoding and line ends."""
    data = _read(path)
    document = Document(_text(data), str(path))
    document.warnings = tuple(
        f"{path}, line {number}: the encoding seems to be neither UTF-8 nor Windows-1252, "
        "so its letters will be wrong; save the file as UTF-8"
        for number, line in enumerate(data.splitlines(), 1)
        if has_another_encoding(re.sub(rb"(?:^|\s)#.*", b"", line) + b"\n")
        and not data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    )[:1]
    return document


def parse_keys(text: str) -> dict[str, Any]:
    """Parse keys that were typed on one line, with or without their braces."""
    line = text.strip()
    try:
        data = Document(line if line.startswith("{") else f"{{{line}}}", "keys").data
    except ConfigError:
        data = None
    if not isinstance(data, dict) or None in data.values():
        raise ConfigError(f"expected `key: value, key: value`, each key once, not {line!r}")
    return data


def _read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(_LARGEST_FILE + 1)
    except FileNotFoundError:
        raise ConfigError(f"{path} does not exist; `lcd2mqtt init` writes one") from None
    except OSError as error:
        raise ConfigError(f"{path} cannot be read: {error.strerror}") from None
    if len(data) > _LARGEST_FILE:
        raise ConfigError(f"{path} is over 256 KiB, too large for a configuration")
    return data


def _text(data: bytes) -> str:
    text = re.sub(r"\r\n?", "\n", decode(data).rstrip("\0\x1a"))
    # Text copied from a web page is often spaced with no-break spaces.
    start = r"(?m)^[ \xa0]*(?:[\w-]+\xa0*:[ \xa0]*)?"
    return re.sub(start, lambda indent_and_key: indent_and_key[0].replace("\xa0", " "), text)
