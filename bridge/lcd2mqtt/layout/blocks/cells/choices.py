"""Menus and questions on a character module. A row of a menu is one line, whatever its length."""

import math
from collections.abc import Sequence

from lcd2mqtt.layout.blocks import labels
from lcd2mqtt.layout.glyphs.cells import LEFT_TO_RIGHT, has_right_to_left
from lcd2mqtt.layout.markup.labels import good_end
from lcd2mqtt.layout.markup.parser import escape
from lcd2mqtt.layout.views import Choice, Choices, Dial

_NARROW = 12  # columns, under which a label and its value take a row each
_LEAST_LABEL = 5
_TITLED = 4  # rows, from which there is room for a title
_REST, _STEP = 1.2, 0.35  # of a label that moves
_MARKS = {"chosen": "<icon check>", "more": "<icon arrow-right>"}

Moving = tuple[str, float]  # markup, and the seconds until it changes


def value_room(columns: int, rows: int, label: str) -> int:
    """Return the most columns that a value can have in a list."""
    if columns < _NARROW:
        return columns - (rows == 1)
    return columns - 2 - min(len(label), _LEAST_LABEL)


def listing(view: Choices, columns: int, rows: int, elapsed: float) -> Moving:
    """Return the rows around the cursor."""
    narrow = columns < _NARROW and rows > 1
    titled = bool(view.title) and rows >= _TITLED and not narrow
    room, window = rows // 2 if narrow else rows - titled, view.window
    window.top = max(min(window.top, view.cursor, len(view.rows) - room), view.cursor - room + 1, 0)
    texts = (text for row in view.rows for text in (row.label, row.value, row.unit))
    # Some rows may be transliterated, and the list must not turn round then.
    way = LEFT_TO_RIGHT * has_right_to_left(view.title + "".join(texts))
    lines = [f"{way}<fill ->{_giving_way(f' {view.title} ')}<fill ->"] * titled
    changes_in = math.inf
    for at, row in enumerate(view.rows[window.top : window.top + room], window.top):
        value, width = _value(row, value_room(columns, rows, row.label))
        back = "<icon arrow-left>" * (row.kind == "back")
        label = " " * (bool(back) and not narrow) + row.label
        left = columns - 1 - bool(back) - (width + 1 if width and not narrow else 0)
        if at == view.cursor:
            name, changes_in = _moving(label, left, elapsed)
        else:
            name = _giving_way(label if back else _telling(view.rows, at, left))
        first = f"<clip>{way}{'>' if at == view.cursor else ' '}{back}{name}<fill>"
        lines += [first, f"<clip>{way}<fill>{value}"] if narrow else [first + value]
    return "\n".join(lines), changes_in


def _value(row: Choice, room: int) -> tuple[str, int]:
    if row.kind in _MARKS:
        return _MARKS[row.kind], 1
    value = _with_unit(row.value, row.unit, room)
    if len(value) > room:  # half a number would be a wrong one
        value = value[: max(0, room - 2)].rstrip("0123456789.,:- ") + ".."
    return escape(value), len(value)


def _with_unit(value: str, unit: str, room: int) -> str:
    forms = (f"{value} {unit}".rstrip(), value + unit)
    return next((form for form in forms if len(form) <= room), value)


def _telling(rows: Sequence[Choice], at: int, room: int) -> str:
    """Return a label to be cut at its end, or a shorter form where that cut would mislead."""
    label = rows[at].label
    if len(label) <= room:
        return label
    cut = labels.without_dangling_words(label[: good_end(label, room)])
    if not any(row.label.startswith(cut) and row.label != label for row in rows):
        return cut
    forms = labels.forms_of(tuple((row.label,) for row in rows))[at]
    fit = labels.on_one_line(forms, room, len)
    if fit or room < _LEAST_LABEL:
        return fit.lines[0] if fit else cut
    twins = [row.label for row in rows if row.label.startswith(cut) and row.label != label]
    same = max(at for at in range(len(label) + 1) if all(t.startswith(label[:at]) for t in twins))
    start = max(label.rfind(" ", 0, same) + 1, min(same + room - 4, len(label)) - room + 2)
    return ".." + label[start : start + room - 2]


def _giving_way(text: str) -> str:
    return f"<label>{escape(text)}</label>"


def _moving(text: str, room: int, elapsed: float) -> Moving:
    """Return the part of a long label that shows now. It rests at each end."""
    travel = len(text) - room
    if travel <= 0 or room < 3:
        return _giving_way(text), math.inf
    period = 2 * _REST + (travel - 1) * _STEP
    into = (elapsed + 1e-6) % period
    offset = min(max(math.floor((into - _REST) / _STEP) + 1, 0), travel)
    ends = _REST + offset * _STEP if offset < travel else period
    return _giving_way(text[offset : offset + room]), ends - into


def dial(view: Dial, columns: int, rows: int, elapsed: float) -> Moving:
    """Return a number that is being set, with a bar."""
    value, bar = _with_unit(view.number, view.unit, columns), f"<bar {view.share * 100:.1f}>"
    number = escape(value)
    beside = f"{bar} {number}" if columns - len(value) > 3 else f"<right>{number}"
    if rows == 1:
        return beside, math.inf
    name, changes_in = _moving(view.title, columns, elapsed)
    lines = [name, beside] if rows < _TITLED else [f"<center>{name}", "", f"<center>{number}", bar]
    return "\n".join(lines), changes_in


def buttons(answers: Sequence[str], cursor: int, columns: int) -> str:
    """Return one row: all answers if they fit, or else the chosen one and a sign of the others."""
    chosen, width = escape(answers[cursor]), len(answers[cursor])
    total = sum(map(len, answers))
    if total + len(answers) + 1 <= columns:
        # Neighbours share the cell of a bracket, so no answer moves as the cursor does.
        gap = " " * (total + 2 * len(answers) <= columns)
        before = "".join(f" {escape(text)}{gap}" for text in answers[:cursor])
        after = "".join(f"{gap}{escape(text)} " for text in answers[cursor + 1 :])
        return f"<center>{before}[{chosen}]{after}"
    if len(answers) == 1:
        return f"><scroll>{chosen}"
    place, more = f"{cursor + 1}/{len(answers)}", "<icon arrow-right>"
    if width + 2 + len(place) <= columns:
        return f"[{chosen}]<fill>{place}"
    if width + 2 <= columns:
        return f"[{chosen}]<fill>{more}" if width + 3 <= columns else f">{chosen}<fill>{more}"
    return f"{place}><scroll>{chosen}"
