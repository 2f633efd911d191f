"""Says in plain words what is wrong with a template."""

import re
import traceback
from collections.abc import Collection, Iterable, Iterator
from difflib import get_close_matches

import jinja2
from jinja2 import nodes

from . import marks
from .compiler import FILENAME
from .lcd import NAMES as LCD_NAMES

_BUILT_IN = ("lcd", "markup", "loop", "caller", "varargs", "kwargs", "self")
_MAX_NOTES = 3
_NO_ATTRIBUTE = re.compile(r"'(?:\w+\.)+(\w+) object' has no attribute '(.*)'")


def no_such(kind: str, name: str, known: Iterable[str]) -> str:
    """Say that a name is unknown, and which known one is close to it."""
    close = get_close_matches(name[:80], list(known), 1)
    return f"There is no {kind}{name}" + (f"; did you mean {close[0]}?" if close else ".")


def _not_in_lcd(name: str) -> str:
    close = get_close_matches(name[:80], LCD_NAMES, 1)
    return no_such("", f"lcd.{name}", (f"lcd.{each}" for each in close))


def explain(error: BaseException) -> str:
    """Return an error's line and cause, without the names of Python's classes."""
    if isinstance(error, jinja2.TemplateSyntaxError):
        return f"line {error.lineno}: {error.message}"
    # Remove the template that Home Assistant quotes. It is our wrapper, not the user's page.
    message = re.sub(r" when \w+ template '.*' but", " but", str(error), flags=re.DOTALL)
    if found := _NO_ATTRIBUTE.fullmatch(message):
        kind, name = found.groups()
        message = _not_in_lcd(name) if kind == "Lcd" else f"this value has no '{name}'"
    message = marks.unmark(re.sub(r"^Lcd\.", "lcd.", message) or type(error).__name__)
    for frame, line in reversed(list(traceback.walk_tb(error.__traceback__))):
        if frame.f_code.co_filename == FILENAME:
            return f"line {line}: {message}"
    return message


def _defined(tree: nodes.Template) -> Iterator[str]:
    yield from (name.name for name in tree.find_all(nodes.Name) if name.ctx != "load")
    yield from (macro.name for macro in tree.find_all(nodes.Macro))
    yield from (module.target for module in tree.find_all(nodes.Import))
    for line in tree.find_all(nodes.FromImport):
        yield from (name if isinstance(name, str) else name[1] for name in line.names)


def unknown_names(tree: nodes.Template, given: Collection[str]) -> list[str]:
    """Return a note for each unknown name. Such a name causes no error, so it is easy to miss."""
    known = {*given, *_BUILT_IN, *_defined(tree)}
    names = dict.fromkeys(name.name for name in tree.find_all(nodes.Name))
    of_lcd = dict.fromkeys(
        each.attr
        for each in tree.find_all(nodes.Getattr)
        if isinstance(each.node, nodes.Name) and each.node.name == "lcd"
    )
    unknown = [name for name in names if name not in known][:_MAX_NOTES]
    not_of_lcd = [name for name in of_lcd if name not in LCD_NAMES][:_MAX_NOTES]
    return [*(no_such("variable ", name, known) for name in unknown), *map(_not_in_lcd, not_of_lcd)]
