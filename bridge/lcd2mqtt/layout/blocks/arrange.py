"""Chooses a variant for each section, and deals the sections into screens.

Sections share one screen if any choice of variants lets them. Otherwise each takes its plain form,
which comes in strips, so that a long section can go on over further screens.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from typing import Generic, NamedTuple, Protocol

from lcd2mqtt.layout.blocks.sections import READINGS, Section
from lcd2mqtt.layout.blocks.variants import Box, Field, Mark, Variant, beside, space, stack

# A low section beside a tall one would leave most of its side empty.
_LEAST_FILLED, _EMPTY_SIDE_COST = 0.25, 1.0


class Designer(Protocol[Mark]):
    """Knows how sections can look on one kind of display."""

    area: Box
    gutter: int  # between two sections that stand side by side
    divider: Variant[Mark]  # between two that stand one under the other
    leading: Variant[Mark]  # between two strips of one section

    def variants(self, section: Section, width: int) -> Iterable[Variant[Mark]]:
        """Return the ways to draw the whole section in this width."""

    def strips(self, section: Section) -> tuple[list[Variant[Mark]], list[Variant[Mark]]]:
        """Return the plain form, in strips that each fit a screen: its heading, and the rest."""

    def splits(self) -> Iterable[int]:
        """Return the widths that the first of two sections side by side may have."""


class _Piece(NamedTuple, Generic[Mark]):
    """What is never parted by the end of a screen: a whole section, or one strip of it."""

    section: Section
    plain: Variant[Mark]
    whole: bool = False
    heading: Variant[Mark] | None = None  # which stands over the section's first strip on a screen


def arrange(sections: Sequence[Section], designer: Designer[Mark]) -> list[list[Field[Mark]]]:
    """Return the fields of each screen."""
    chooser, area = _Chooser(designer), designer.area
    if together := chooser.best([_Piece(section, space(0), whole=True) for section in sections]):
        return [list(together.fields(area))]
    pieces = [piece for section in sections for piece in _pieces(section, designer, chooser)]
    # The lowest screens that are no more in number leave no lone row for the last one.
    count = len(_deal(pieces, designer, area.height))
    height = bisect_left(
        range(area.height), True, key=lambda height: len(_deal(pieces, designer, height)) <= count
    )
    screens = []
    for dealt in _deal(pieces, designer, height):
        variant = chooser.best(_regrouped(dealt)) or stack([each.plain for each in dealt])
        # A list that goes on from screen to screen starts at the top of each.
        used = area.height if dealt[0].whole or len(dealt) == 1 else min(area.height, variant.most)
        screens.append(list(variant.fields(area._replace(height=used))))
    return screens


def _pieces(
    section: Section, designer: Designer[Mark], chooser: "_Chooser[Mark]"
) -> list[_Piece[Mark]]:
    heading, strips = designer.strips(section)
    gap, height = designer.leading.least, designer.area.height
    plain = stack([*heading, *strips], gap)
    if plain.least <= height or chooser.best([_Piece(section, plain, whole=True)]):
        return [_Piece(section, plain._replace(least=min(plain.least, height)), whole=True)]
    if section.kind == READINGS and len(section.parts) > 1:
        alone = (Section(READINGS, part, [part]) for part in section.parts)
        return [piece for each in alone for piece in _pieces(each, designer, chooser)]
    # A heading is repeated on each screen, if that leaves room enough.
    if heading and strips:
        repeated, tallest = stack(heading, gap), max(strip.least for strip in strips)
        wanted = tallest if section.kind == "chart" else max(tallest, 2 * repeated.least)
        if repeated.least + gap + wanted <= height:
            return [_Piece(section, strip, heading=repeated) for strip in strips]
    return [_Piece(section, strip) for strip in (*heading, *strips)]


def _regrouped(pieces: Sequence[_Piece[Mark]]) -> list[_Piece[Mark]]:
    """Join the readings that were parted to be dealt, and have come onto one screen."""
    joined: list[_Piece[Mark]] = []
    for piece in pieces:
        if joined and _are_readings(joined[-1], piece):
            before = joined.pop().section
            piece = piece._replace(
                section=before._replace(parts=before.parts + piece.section.parts)
            )
        joined.append(piece)
    return joined


def _are_readings(first: _Piece[Mark], second: _Piece[Mark]) -> bool:
    alike = first.section.size == second.section.size
    return alike and all(each.whole and each.section.kind == READINGS for each in (first, second))


def _deal(
    pieces: Sequence[_Piece[Mark]], designer: Designer[Mark], height: int
) -> list[list[_Piece[Mark]]]:
    screens: list[list[_Piece[Mark]]] = [[]]
    used = 0
    for piece in pieces:
        screen = screens[-1]
        goes_on = bool(screen) and screen[-1].section is piece.section
        opening = [_Piece(piece.section, piece.heading), piece] if piece.heading else [piece]
        alone = stack([each.plain for each in opening], designer.leading.least).least
        close = goes_on or (screen and _are_readings(screen[-1], piece))
        gap = designer.leading.least if close else designer.divider.least * bool(screen)
        used += gap + (piece.plain.least if goes_on else alone)
        if screen and used > height:
            screens.append(opening)
            used = alone
        else:
            screen += [piece] if goes_on else opening
    return screens


def _worth_having(variants: Iterable[Variant[Mark]], height: int) -> list[Variant[Mark]]:
    """Return those that fit, and are worth more than every lower one. The lowest is first."""
    kept: list[Variant[Mark]] = []
    for variant in sorted(variants, key=lambda each: (each.least, -each.worth)):
        if variant.least <= height and (not kept or variant.worth > kept[-1].worth + 1e-9):
            kept.append(variant)
    return kept


class _Path(NamedTuple, Generic[Mark]):
    """The best that was found for the first pieces of a screen, in one height."""

    worth: float
    rows: tuple[Variant[Mark], ...]


class _Chooser(Generic[Mark]):
    """Finds the best variants for one screen, and remembers what the designer offered."""

    def __init__(self, designer: Designer[Mark]) -> None:
        self._designer = designer
        self._offered: dict[tuple[int, int, int], list[Variant[Mark]]] = {}

    def best(self, pieces: Sequence[_Piece[Mark]]) -> Variant[Mark] | None:
        """Return the pieces as one variant, if they fit the screen together."""
        designer = self._designer
        paths: list[dict[int, _Path[Mark]]] = [{0: _Path(0.0, ())}, *({} for _ in pieces)]
        for at, piece in enumerate(pieces):
            if not paths[at]:
                continue
            goes_on = at and pieces[at - 1].section is piece.section
            gap = designer.leading if goes_on else designer.divider if at else space(0)
            for count, row in self._rows(piece, pieces[at + 1] if at + 1 < len(pieces) else None):
                ends = paths[at + count]
                for used, path in paths[at].items():
                    height, worth = used + gap.least + row.least, path.worth + row.worth
                    if height <= designer.area.height and (
                        height not in ends or worth > ends[height].worth
                    ):
                        ends[height] = _Path(worth, (*path.rows, gap, row))
        if not paths[-1] or not pieces:
            return None
        return stack(max(paths[-1].values(), key=lambda path: path.worth).rows)

    def _rows(
        self, piece: _Piece[Mark], following: _Piece[Mark] | None
    ) -> Iterator[tuple[int, Variant[Mark]]]:
        """Yield what can come next across the screen, and how many pieces that takes."""
        designer = self._designer
        if not piece.whole:
            yield 1, piece.plain
            return
        yield from ((1, each) for each in self._variants(piece.section, designer.area.width))
        if following is None or not following.whole:
            return
        pairs = []
        for first in designer.splits():
            widths = first, designer.area.width - designer.gutter - first
            lefts = self._variants(piece.section, first)
            rights = self._variants(following.section, widths[1]) if lefts else []
            for height in {each.least for each in (*lefts, *rights)}:
                both = [[each for each in side if each.least <= height] for side in (lefts, rights)]
                if all(both):
                    pair = beside([side[-1] for side in both], widths, designer.gutter)
                    filled = min(side[-1].least for side in both) / designer.area.height
                    pairs.append(pair.plus(-_EMPTY_SIDE_COST * (filled < _LEAST_FILLED)))
        yield from ((2, each) for each in _worth_having(pairs, designer.area.height))

    def _variants(self, section: Section, width: int) -> list[Variant[Mark]]:
        key = section.head.place, len(section.parts), width
        if key not in self._offered:
            offered = self._designer.variants(section, width)
            self._offered[key] = _worth_having(offered, self._designer.area.height)
        return self._offered[key]
