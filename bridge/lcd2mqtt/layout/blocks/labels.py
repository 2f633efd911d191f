"""How a label may be shortened, so that it still says what its row is.

The publisher's own choices come first. After those, a label may lose what says little ("the", a
remark after a comma), then the words at its ends that other labels of the page have too, and the
endings of long words. It never loses a word that only it has, and no short form could belong to
another label of the page. When no form fits, the caller finds more room.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, reduce
from operator import or_
from typing import NamedTuple

Measure = Callable[[str], int]

CHOICE_COST, CUT_COST, WRAP_COST, SCROLL_COST = 0.1, 0.3, 0.1, 1.5
MEANING_COST = 0.8  # "Rain" for "Rain delay" is worse than two rows, and better than scrolling
_MOST_WORDS = 8  # a longer label is a sentence, which is wrapped or scrolled whole
_REMARK = re.compile(r",\s|\s[(\[]|\s[-–—]\s")
_PUNCTUATION = " ,;:-–—/&+("
_VOWELS = "aeiouyäöüåæøàáâèéêìíîòóôùúûąęаеёиоуыэюяіαεηιουω"
# Articles, and the like, in the languages that most homes use. A model wrote the list.
_FILLERS = frozenset(
    """
    the of has is are and for  der die das des dem im ist für und  het de van voor
    le la les du et  el los las del  il lo gli di della dei  da do dos  och og
    """.split()  # noqa: SIM905 (a table)
)


class Form(NamedTuple):
    """One way to write a label, and how much worse it is than the best way."""

    text: str
    cost: float


class Fit(NamedTuple):
    """A label as it will be written, on one line or two."""

    lines: tuple[str, ...]
    cost: float


Forms = tuple[Form, ...]


@lru_cache(maxsize=16)
def forms_of(labels: tuple[tuple[str, ...], ...]) -> tuple[Forms, ...]:
    """Return the forms of each of a page's labels, best first. A label is its list of choices."""
    distinct = list(dict.fromkeys(labels))
    owners: dict[str, int] = defaultdict(int)  # for each word, a bit for each label that has it
    for place, choices in enumerate(distinct):
        for word in " ".join(choices).split():
            owners[_key(word)] |= 1 << place
    found = {
        choices: dict(reversed([*_forms(choices, owners, 1 << place)]))
        for place, choices in enumerate(distinct)
    }
    users = defaultdict(set)
    for choices, forms in found.items():
        for text in forms:
            users[_key(text)].add(choices[:1])
    unique = {
        choices: tuple(
            sorted(
                (
                    Form(*form)
                    for form in forms.items()
                    if not form[1] or len(users[_key(form[0])]) == 1
                ),
                key=lambda form: (form.cost, -len(form.text)),
            )
        )
        for choices, forms in found.items()
    }
    return tuple(unique[choices] or (Form("", 0.0),) for choices in labels)


def _key(word: str) -> str:
    return word.casefold().strip(_PUNCTUATION + ").")


def _forms(choices: Sequence[str], owners: dict[str, int], own: int) -> Iterator[Form]:
    for rank, choice in enumerate(choices):
        yield Form(choice, CHOICE_COST * min(rank, 1) + rank / 100)
    for rank, choice in enumerate(choices):
        if rank in (0, len(choices) - 1) and len(choice.split()) <= _MOST_WORDS:
            for text, loss in _cuts(choice, owners, own):
                yield Form(text, CUT_COST + loss + rank / 100)


def _cuts(label: str, owners: dict[str, int], own: int) -> Iterator[tuple[str, float]]:
    everyone = reduce(or_, owners.values(), 0)

    def shared(word: str) -> bool:
        return owners[_key(word)] != own

    def understood(word: str) -> bool:
        """Return whether a row is clear without a word: all rows have it, or the unit says it."""
        key = _key(word)
        return owners[key] == everyone or key.startswith(("temp", "темпер"))

    def telling(words: Sequence[str]) -> bool:
        """Return whether no other label has all of these words."""
        having = -1
        for word in words:
            having &= owners[_key(word)]
        return having == own and any(sum(map(str.isalpha, word)) >= 2 for word in words)

    # A remark goes only if it is a phrase: "(left)" or ", min" may be all that matters.
    main = _REMARK.split(label, maxsplit=1)[0]
    phrase = len(label.split()) - len(main.split()) > 2 and _key(label.split()[len(main.split())])
    for text in (label, main) if phrase in _FILLERS else (label,):
        words = [word for word in text.split() if word not in _FILLERS and _key(word)]
        if words and words[0].casefold() in ("the", "der", "die", "das", "le", "la", "el", "het"):
            words = words[1:]
        first = next((at for at, word in enumerate(words) if not shared(word)), len(words))
        last = next((at for at, word in enumerate(words[::-1]) if not shared(word)), len(words))
        for start in range(first + 1):
            for end in range(max(start + 1, len(words) - last), len(words) + 1):
                if telling(kept := words[start:end]):
                    dropped = len(words) - len(kept) + (text != label)
                    cost = 0.06 * dropped
                    if not all(map(understood, [*words[:start], *words[end:]])):
                        cost += MEANING_COST
                    for short, loss in _abbreviations(kept, shared):
                        yield _tidy(short, capital=label[:1].isupper()), loss + cost


def _abbreviations(
    words: Sequence[str], shared: Callable[[str], bool]
) -> Iterator[tuple[list[str], float]]:
    """Yield the words as they are, then with more and more of them abbreviated."""
    short, loss = list(words), 0.0
    yield short, loss
    for at in sorted(range(len(words)), key=lambda at: (not shared(words[at]), -len(words[at]))):
        word = words[at]
        if not (word.isalpha() and word[1:].islower()):
            continue  # a number, an acronym, or a script that has no abbreviations
        minor = shared(word) or _key(word).startswith(("temper", "tempér", "темпер"))
        least = 4 if minor else max(5, -(-len(word) * 3 // 5))
        # An abbreviation reads best when it ends just before a vowel.
        ends = [
            end
            for end in range(len(word) - 3, least - 1, -1)
            if word[end] in _VOWELS and word[end - 1] not in _VOWELS
        ]
        for end in ends[-1:] if minor else ends:
            short = [*short[:at], word[:end] + ".", *short[at + 1 :]]
            loss += 0.02 if minor else 0.08
            yield short, loss


def _tidy(words: Sequence[str], *, capital: bool) -> str:
    text = " ".join(words).strip(_PUNCTUATION)
    if text.count("(") != text.count(")"):
        text = text.replace("(", "").replace(")", "")
    return text[:1].upper() + text[1:] if capital and text.partition(" ")[0].islower() else text


def on_one_line(forms: Forms, room: int, measure: Measure) -> Fit | None:
    """Return the best form that fits."""
    return next((Fit((text,), cost) for text, cost in forms if measure(text) <= room), None)


def on_two_lines(forms: Forms, room: int, second_room: int, measure: Measure) -> Fit | None:
    """Return the best form that fits, with its last words on a second line if need be."""
    for text, cost in forms:
        if measure(text) <= room:
            return Fit((text,), cost)
        for space in reversed([at for at, letter in enumerate(text[:80]) if letter == " "]):
            if measure(text[:space]) <= room:
                if measure(text[space + 1 :]) <= second_room:
                    return Fit((text[:space], text[space + 1 :]), cost + WRAP_COST)
                break
    return None


def scrolling(forms: Forms) -> Fit:
    """Return the label for a line that is too short for any form, and so scrolls."""
    return Fit((min((f.text for f in forms if f.cost < CUT_COST), key=len),), SCROLL_COST)


def without_dangling_words(text: str) -> str:
    """Return a text that was cut, without an article or a comma at its end."""
    words = text.split(" ")
    while len(words) > 1 and words[-1] in _FILLERS:
        words.pop()
    return " ".join(words).rstrip(_PUNCTUATION)
