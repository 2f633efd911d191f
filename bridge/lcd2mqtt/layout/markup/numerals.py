"""Rewrites fractions and exponents as plain digits, separated from the digits around them.

`1½` must never become `11/2`, and `10⁴` must never become `104`. The neighbours of such a character
can be in another part of the line. So this runs on the whole line, before its parts are spelled.
"""

import re
import unicodedata
from collections.abc import Callable, Sequence

from lcd2mqtt.layout.glyphs.spelling import clean
from lcd2mqtt.layout.markup.parser import Part

_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
_WHOLE_FRACTIONS = "¼-¾⅐-⅟↉"
_ENCLOSED = "①-⒛⓪-⓿❶-➓㉈-㉏㉑-㉟㊱-㊿🄀-🄌"
_POWERS_OF_UNITS = "㍸㍹㎟-㎦㎨㎯"  # such as ㎡
NUMERAL = re.compile(f"[{_RAISED}{_LOWERED}{_WHOLE_FRACTIONS}{_ENCLOSED}{_POWERS_OF_UNITS}]")
_FORM = re.compile(
    f"(?P<fraction>[{_RAISED}]{{1,9}}[/⁄∕][{_LOWERED}]++|[{_WHOLE_FRACTIONS}])"
    f"|(?P<raised>[⁺⁻]?[{_RAISED}]++)|(?P<lowered>[₊₋]?[{_LOWERED}]++)"
    f"|(?P<enclosed>[{_ENCLOSED}])|[{_POWERS_OF_UNITS}]"
)
_PLAIN = str.maketrans("⁄∕−", "//-")
_AFTER_A_NUMBER = {"fraction": " ", "raised": "^", "lowered": "_"}
_IN_A_NUMBER = re.compile(r"\d[.,]?\Z")


def spell_out(parts: Sequence[Part], keeps: Callable[[str], bool]) -> Sequence[Part]:
    """Rewrite these characters in a line's parts, except those that the display `keeps`."""
    if not any(isinstance(part.content, str) and NUMERAL.search(part.content) for part in parts):
        return parts
    texts = [clean(part.content) if isinstance(part.content, str) else "" for part in parts]
    line, end = "".join(texts), 0
    before = ""  # the last two characters, as they will be shown
    spelled = []
    for part, text in zip(parts, texts, strict=True):
        pieces, done, start, end = [], 0, end, end + len(text)
        for form in _FORM.finditer(text):
            pieces.append(text[done : form.start()])
            before, done = (before + pieces[-1])[-2:], form.end()
            after = line[start + done : start + done + 2]
            pieces.append(form[0] if all(map(keeps, form[0])) else _plain(form, before, after))
            before = (before + pieces[-1])[-2:]
        before = (before + text[done:])[-2:]
        spelled.append(part._replace(content="".join(pieces) + text[done:]) if text else part)
    return spelled


def _plain(form: re.Match[str], before: str, after: str) -> str:
    kind = form.lastgroup or ""
    if kind == "enclosed":
        return f"({unicodedata.numeric(form[0]):.0f})"
    plain = unicodedata.normalize("NFKC", form[0]).translate(_PLAIN)
    # After a letter, `m2` and `CO2` are how people type them anyway.
    if _IN_A_NUMBER.search(before) or (kind == "raised" and not before[-1:].isalpha()):
        plain = _AFTER_A_NUMBER.get(kind, "") + plain
    elif kind == "raised" and not plain[0].isdigit():
        plain = f"^{plain}"
    return f"{plain} " if re.match(r"[.,]?\d", after) else plain
