"""Works on a template's source: its rows, and the entity ids in it."""

import re
from collections.abc import Iterator
from contextlib import suppress

import jinja2

_LEXER = jinja2.Environment(keep_trailing_newline=True)
_ENTITY = re.compile(
    r"(?<=['\"])([a-z0-9_]++)\.([a-z0-9_]++)(?=['\"])"
    r"|(?<![\w.])states(?:\.(\w++)|\[['\"](\w++)['\"]\])(?:\.(\w++)|\[['\"](\w++)['\"]\])"
)
_CODE = ("variable", "block")


def _pieces(source: str) -> Iterator[tuple[str, str]]:
    """Split a source into `data`, `variable`, `block`, `comment` and `raw` pieces, losing none."""
    source, position = re.sub(r"\r\n?", "\n", source), 0
    opened: list[str] = []
    for _, token, text in _LEXER.lex(source):
        # The lexer leaves out the white space that a `-` strips, and may add it to a tag's end.
        text = text if token in ("data", "whitespace", "comment") else text.strip()
        start = source.index(text, position)
        if start > position:
            yield "data", source[position:start]
        position = start + len(text)
        kind, _, edge = token.partition("_")
        if kind in ("data", "raw"):
            yield kind, text
            continue
        opened.append(text)
        if edge == "end":
            yield kind, "".join(opened)
            opened.clear()
    yield "data", "".join(opened) + source[position:]


def _takes_no_row(row: list[tuple[str, str]]) -> bool:
    """Return whether a row has only statements and comments, without `-` or `+` controls."""
    solid = [(kind, text) for kind, text in row if text.strip()]
    return bool(solid) and all(
        kind in ("block", "comment") and text[2] not in "-+" and text[-3] not in "-+"
        for kind, text in solid
    )


def without_statement_rows(source: str) -> str:
    """Remove the line break after each row that has only statements. Line numbers are kept."""
    rows: list[list[tuple[str, str]]] = [[]]
    for kind, text in _pieces(source):
        first, *others = text.split("\n") if kind == "data" else [text]
        rows[-1].append((kind, first))
        rows.extend([(kind, line)] for line in others)
    parts = []
    for row in rows:
        silent = _takes_no_row(row)
        parts += [text for kind, text in row if not (silent and kind == "data")]
        parts.append("{#\n#}" if silent else "\n")
    # Jinja drops a line break at the very end, which may be an empty row.
    return "".join(parts[:-1]) + "{# #}"


def _entity_id(found: re.Match[str]) -> str:
    return ".".join(filter(None, found.groups()))


def entity_ids(source: str) -> list[str]:
    """Return everything in the template's Jinja code that looks like an entity id."""
    with suppress(jinja2.TemplateSyntaxError):
        code = (text for kind, text in _pieces(source) if kind in _CODE)
        return list(dict.fromkeys(_entity_id(m) for text in code for m in _ENTITY.finditer(text)))
    return []


def renamed(source: str, old: str, new: str) -> str:
    """Replace an entity id in the Jinja code. Parts of longer ids, and plain text, are kept."""
    if old not in entity_ids(source):
        return source
    domain, _, name = new.partition(".")
    dotted = f"states.{new}" if name.isidentifier() else f"states.{domain}['{name}']"

    def replaced(found: re.Match[str]) -> str:
        return found[0] if _entity_id(found) != old else new if found[1] else dotted

    return "".join(
        _ENTITY.sub(replaced, text) if kind in _CODE else text for kind, text in _pieces(source)
    )
