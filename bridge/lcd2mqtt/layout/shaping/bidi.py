"""The Unicode Bidirectional Algorithm (UAX 9) for one row that has no embedding codes.

It differs from the standard in order to keep a sensor's reading in one piece. `-5°C`, `1½`, `10^4`,
`22→21` and `2027-03-17` stay as written, after both Arabic and Hebrew. It also never moves two
numbers so that they touch.
"""

import re
from collections.abc import Sequence
from unicodedata import bidirectional

MIRRORED = dict(zip("()[]{}<>«»‹›≤≥", ")(][}{><»«›‹≥≤", strict=True))
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_MOST_OPEN = 63  # brackets, as the standard has it

# A letter for each class: strong L and R, digits E and A, what belongs to a number, and neutral.
_CLASSES = {
    "L": "L", "R": "R", "AL": "R", "EN": "E", "AN": "A", "ES": "+", "CS": ",", "ET": "%",
}  # fmt: skip
_DEGREE = re.compile("°(?=[A-Za-z])")
_SIGN = re.compile(r"(?<![^\s(\[])[-+](?=\d)|(?<=\d)[→^_]-?(?=\d)|(?<=\d)[¼-¾⅐-⅞]")
_GERESH = re.compile("(?<=[\u05d0-\u05ea])'")  # which ends an abbreviation
_IN_A_NUMBER = re.compile(r"(?<=E)[+,](?=E)|(?<=E)%++|(?<!%)%++(?=E)")
_IN_AN_ARABIC_NUMBER = re.compile("(?<=A),(?=A)")
_NEUTRALS = re.compile("[^LREA]+")
_LEVELS = {False: {"L": 0, "R": 1, "E": 2, "A": 2}, True: {"L": 2, "R": 1, "E": 2, "A": 2}}


def levels(text: str, *, backwards: bool) -> list[int]:
    """Return each character's level, which is odd where it runs right to left."""
    base = "R" if backwards else "L"
    kinds = _with_brackets(text, _weak(text, base), base)
    sides = base + kinds.replace("E", "R").replace("A", "R") + base

    def between(run: re.Match[str]) -> str:
        before, after = sides[run.start()], sides[run.end() + 1]
        return (before if before == after else base) * len(run[0])

    found = bytearray(_LEVELS[backwards][kind] for kind in _NEUTRALS.sub(between, kinds))
    for run in re.finditer(b"[\1\2]+", bytes(found)):
        start, end = run.span()
        # Reversing would put the run's last number next to this digit.
        if start and text[start - 1].isdecimal():
            number = start + len(run[0].rstrip(b"\2"))
            found[number:end] = bytes(end - number)
    return list(found)


def seen_order(levels: Sequence[int]) -> list[int]:
    """Return the characters' indexes in the order in which they are drawn, from left to right."""
    order = list(range(len(levels)))
    for least in (2, 1):
        for run in re.finditer(b"\1+", bytes(level >= least for level in levels)):
            order[run.start() : run.end()] = reversed(order[run.start() : run.end()])
    return order


def _weak(text: str, base: str) -> str:
    """Return the classes, with each number made one run."""
    text = _GERESH.sub("\u05f3", _DEGREE.sub("L", text))
    text = _SIGN.sub(lambda found: "0" * len(found[0]), text)
    kinds = "".join([_CLASSES.get(bidirectional(each), " ") for each in text])
    kinds = _IN_AN_ARABIC_NUMBER.sub("A", kinds)
    kinds = _IN_A_NUMBER.sub(lambda found: "E" * len(found[0]), kinds)
    return re.sub("L[^R]*", lambda found: found[0].replace("E", "L"), base + kinds)[1:]


def _with_brackets(text: str, kinds: str, base: str) -> str:
    """Give both brackets of a pair one direction."""
    opened: list[int] = []
    pairs = []
    for found in re.finditer(r"[()\[\]{}]", text):
        awaited = [_CLOSING[text[at]] for at in reversed(opened)]
        if found[0] in awaited:
            depth = len(opened) - 1 - awaited.index(found[0])
            pairs.append((opened[depth], found.start()))
            del opened[depth:]
        elif found[0] in _CLOSING:
            if len(opened) == _MOST_OPEN:
                break
            opened.append(found.start())

    result, sides = list(kinds), ["R" if kind in "EA" else kind for kind in kinds]
    other, before, done = "L" if base == "R" else "R", base, 0
    for start, end in sorted(pairs):
        before = next((side for side in reversed(sides[done:start]) if side in "LR"), before)
        inside, done = sides[start + 1 : end], start
        if base in inside or other in inside:
            side = base if base in inside else before
            result[start] = result[end] = sides[start] = sides[end] = side
    return "".join(result)
