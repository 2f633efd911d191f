"""A label is text that is shortened when its row is too long."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate

from lcd2mqtt.layout.markup.parser import Part
from lcd2mqtt.layout.markup.spans import Renderer, Span, run_of
from lcd2mqtt.layout.markup.tags import Fill

_CLINGING = tuple(":,;.!?)]")  # needs no space before it
_BETWEEN_WORDS = " -–—_/:,;.(&+"
_NUMBER = re.compile(r"[-+]?\d+(?:[.,:]\d+)*")
_LEAST_WORD = 4  # a whole word of this length says more than a cut that includes part of the next
_LEAST_PIECE = 2


def spaced(parts: Sequence[Part]) -> list[Part]:
    """Put exactly one space after each label that is followed by something.

    The space belongs to the label, so it disappears if the whole label does.
    """
    result = list(parts)
    last = max((at for at, part in enumerate(parts) if type(part.content) is not Fill), default=0)
    for at, (content, style) in enumerate(parts[:last]):
        following, its_style = result[at + 1]
        if not style.label or its_style.label == style.label or not isinstance(content, str):
            continue
        if isinstance(following, str):
            if following.startswith(_CLINGING):
                continue
            result[at + 1] = Part(following.removeprefix(" "), its_style)
        result[at] = Part(f"{result[at].content!s}".rstrip(" ") + " ", style)
    return result


def shares(widths: Sequence[int], room: int) -> list[int]:
    """Divide the room among labels. The longest label is shortened first."""
    given = list(widths)
    for served, at in enumerate(sorted(range(len(widths)), key=widths.__getitem__)):
        given[at] = min(widths[at], max(0, room) // (len(widths) - served))
        room -= given[at]
    return given


def shortened(label: Sequence[Span], room: int, renderer: Renderer) -> list[Span]:
    """Shorten a label to fit this room, keeping it readable."""
    if sum(span.width for span in label) <= room:
        return list(label)
    most = room // renderer.cell_width + 2
    atoms = [
        atom
        for span in label
        for atom in (
            [
                run_of(span.cells[at : at + 1], span.style, renderer)
                for at in range(len(span.cells))[:most]
            ]
            if span.run
            else [span]
        )
    ]
    gap = [run_of(" ", label[-1].style._replace(rows=1), renderer)] * label[-1].text.endswith(" ")
    edges = list(accumulate(atom.width for atom in atoms))
    fitting = bisect_right(edges, room - sum(span.width for span in gap))
    kept = good_end("".join(atom.text[:1] or "x" for atom in atoms), fitting)
    return [*atoms[:kept], *gap] if kept else []


def good_end(text: str, most: int) -> int:
    """Return where to cut: after a word if enough is left then, and never inside a number."""
    numbers = [found.span() for found in _NUMBER.finditer(text)]

    def tidied(end: int) -> int:
        end = next((start for start, stop in numbers if start < end < stop), end)
        return len(text[:end].rstrip(_BETWEEN_WORDS))

    ends = [at for at, letter in enumerate(text[: most + 1]) if letter in _BETWEEN_WORDS]
    words = tidied(ends[-1]) if ends else 0
    if words >= _LEAST_WORD or (words >= _LEAST_PIECE and most - words <= _LEAST_PIECE):
        return words
    return piece if (piece := tidied(most)) >= _LEAST_PIECE else 0
