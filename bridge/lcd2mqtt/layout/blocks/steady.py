"""Keeps a page's arrangement while its values change, so that nothing else moves."""

from collections.abc import Callable, Hashable, Sequence
from typing import Generic, TypeVar

from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.variants import Field, Mark

Screen = TypeVar("Screen")


def shape_of(blocks: Sequence[Block]) -> Hashable:
    """Return all that an arrangement depends on, other than whether the values fit."""
    return tuple(
        [
            (
                *(each.type, each.size, each.label, each.text, each.content.count("\n")),
                *(not each.value, not each.icon, not each.detail, not (each.low or each.high)),
                each.tone == "alert" and not each.value,  # then its label is what stands out
            )
            for each in blocks
        ]
    )


class Arrangement(Generic[Mark, Screen]):
    """Fields on screens. Only the fields of blocks that changed are drawn again."""

    def __init__(
        self, fields: list[list[Field[Mark]]], finish: Callable[[list[Mark]], Screen]
    ) -> None:
        self._fields = fields
        self._finish = finish
        self._blocks: Sequence[Block] = ()
        self._marks: dict[tuple[int, int], Sequence[Mark]] = {}
        self._screens: dict[int, Screen] = {}

    def fill(self, blocks: Sequence[Block]) -> list[Screen] | None:
        """Return the screens with these blocks in them, or None if one does not fit any more."""
        before, self._blocks = self._blocks, ()
        for number, fields in enumerate(self._fields):
            changed = not before
            for at, (place, box, draw) in enumerate(fields):
                if not before or blocks[place] != before[place]:
                    if (marks := draw(blocks[place], box)) is None:
                        return None
                    self._marks[number, at], changed = marks, True
            if changed:
                self._screens[number] = self._finish(
                    [mark for at in range(len(fields)) for mark in self._marks[number, at]]
                )
        self._blocks = blocks
        return list(self._screens.values())
