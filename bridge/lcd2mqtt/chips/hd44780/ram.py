"""Works out the instructions that change an HD44780's memory to show a new frame.

Loading a CGRAM slot changes every cell that shows it, one dot row at a time. So a slot is loaded
only while no cell shows it, and a cell uses a slot only after it is loaded. If cells and slots wait
for each other, one slot's cells are blank for the few milliseconds of the load.

Every plan sets the address before it writes, because noise may have moved the counter.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from lcd2mqtt.chips.hd44780.instructions import BLANK, DDRAM_SIZE, SET_CGRAM_ADDRESS, Chip, Run
from lcd2mqtt.chips.hd44780.planner import Costs, cover
from lcd2mqtt.model.frames import GLYPH_SLOTS, CharacterFrame

_ROWS = 8
_UNKNOWN = b"\xff" * _ROWS  # no real glyph equals this, since a row has only five dots


@dataclass(frozen=True, slots=True)
class Ram:
    """What one chip holds: its 80 cells, and the picture in each slot."""

    cells: bytes = bytes((BLANK,)) * DDRAM_SIZE
    glyphs: tuple[bytes, ...] = (_UNKNOWN,) * GLYPH_SLOTS

    def showing(self, chip: Chip, frame: CharacterFrame) -> "Ram":
        """Return the memory that shows this frame. Unused slots keep their glyphs."""
        cells = chip.ddram(frame.cells)
        glyphs = tuple(
            wanted if wanted is not None and slot in cells else held
            for slot, (held, wanted) in enumerate(zip(self.glyphs, frame.glyphs, strict=True))
        )
        return Ram(cells, glyphs)

    def keeping(self, slots: Collection[int]) -> "Ram":
        """Return a copy in which the glyphs of all other slots are unknown."""
        glyphs = (rows if slot in slots else _UNKNOWN for slot, rows in enumerate(self.glyphs))
        return Ram(self.cells, tuple(glyphs))

    def reloads(self, new: "Ram") -> set[int]:
        """Return the slots whose pictures differ."""
        return {slot for slot, rows in enumerate(new.glyphs) if rows != self.glyphs[slot]}


def update(chip: Chip, old: Ram, new: Ram, costs: Costs) -> list[Run]:
    """Return the instructions that change only what differs."""
    runs: list[Run] = []
    cells, glyphs = old.cells, list(old.glyphs)
    waiting = old.reloads(new)
    while waiting:
        if waiting.issubset(cells):
            vacated = _vacate(cells, new.cells, waiting)
            runs += _write(chip, _differences(cells, vacated), vacated, costs)
            cells = vacated
        before = b"".join(glyphs)
        for slot in waiting.difference(cells):
            glyphs[slot] = new.glyphs[slot]
            waiting.remove(slot)
        after = b"".join(glyphs)
        runs += _load(chip, _differences(before, after), after, costs)
    return runs + _write(chip, _differences(cells, new.cells), new.cells, costs)


def rewrite(chip: Chip, old: Ram, new: Ram, costs: Costs) -> list[Run]:
    """Return the instructions that rewrite every visible cell and glyph.

    A slot that should already hold its glyph is overwritten with the same glyph, which is
    invisible.
    """
    rows = [row for row in range(GLYPH_SLOTS * _ROWS) if row // _ROWS in new.cells]
    load = _load(chip, rows, b"".join(new.glyphs), costs)
    reloads = old.reloads(new).intersection(new.cells)
    if not reloads:
        return load + _write(chip, chip.visible, new.cells, costs)
    vacated = bytes(BLANK if code in reloads else code for code in new.cells)
    return [
        *_write(chip, chip.visible, vacated, costs),
        *load,
        *_write(chip, _differences(vacated, new.cells), new.cells, costs),
    ]


def _vacate(cells: bytes, wanted: bytes, waiting: set[int]) -> bytes:
    """Return cells, as close as possible to those wanted, that free one waiting slot."""
    nearer = bytes(now if new in waiting else new for now, new in zip(cells, wanted, strict=True))
    if not waiting.issubset(nearer):
        return nearer
    return nearer.replace(bytes((min(waiting, key=nearer.count),)), bytes((BLANK,)))


def _differences(old: bytes, new: bytes) -> list[int]:
    return [index for index, byte in enumerate(new) if byte != old[index]]


def _write(chip: Chip, indexes: Sequence[int], ring: bytes, costs: Costs) -> list[Run]:
    runs = []
    for first, length in cover(indexes, len(ring), costs):
        runs.append(chip.commands(chip.seek(first)))
        runs.append(Run(chip.number, True, (ring + ring)[first : first + length]))
    return runs


def _load(chip: Chip, indexes: Sequence[int], rows: bytes, costs: Costs) -> list[Run]:
    """Write dot rows.

    They never wrap, since no datasheet says what follows CGRAM's last address.
    """
    runs = []
    for first, length in cover(indexes, len(rows), costs, wraps=False):
        runs.append(chip.commands(SET_CGRAM_ADDRESS | first))
        runs.append(Run(chip.number, True, rows[first : first + length]))
    return runs
