"""From what an HD44780's memories hold to the instructions that make them show a frame.

Loading a CGRAM slot changes every cell that shows it, a dot row at a time. So a slot is loaded
only while no cell shows it, and a cell is pointed at a slot only when that is loaded. Where cells
and slots wait for each other, the cells of one slot are blank for the milliseconds of the load.

Every plan sets the address before it writes: noise may have moved the counter since the last.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from lcd2mqtt.chips.hd44780.instructions import BLANK, DDRAM_SIZE, SET_CGRAM_ADDRESS, Chip, Run
from lcd2mqtt.chips.hd44780.planner import Costs, cover
from lcd2mqtt.model.frames import GLYPH_SLOTS, CharacterFrame

_ROWS = 8
_UNKNOWN = b"\xff" * _ROWS  # unlike any row of five dots


@dataclass(frozen=True, slots=True)
class Ram:
    """What one chip holds: its 80 cells, and the picture in each slot."""

    cells: bytes = bytes((BLANK,)) * DDRAM_SIZE
    glyphs: tuple[bytes, ...] = (_UNKNOWN,) * GLYPH_SLOTS

    def showing(self, chip: Chip, frame: CharacterFrame) -> "Ram":
        """Return this memory as it must become. Slots out of use keep their pictures."""
        cells = chip.ddram(frame.cells)
        glyphs = tuple(
            wanted if wanted is not None and slot in cells else held
            for slot, (held, wanted) in enumerate(zip(self.glyphs, frame.glyphs, strict=True))
        )
        return Ram(cells, glyphs)

    def keeping(self, slots: Collection[int]) -> "Ram":
        """Return this memory with the pictures in all other slots forgotten."""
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
    """Return the instructions that write all that the glass shows, trusting no cell.

    A slot that should hold its picture already is written over with it, which cannot be seen.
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
    """Return cells, as near to those wanted as can be, that leave a waiting slot unseen."""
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
    """Write dot rows. No datasheet says where the counter goes after CGRAM's last."""
    runs = []
    for first, length in cover(indexes, len(rows), costs, wraps=False):
        runs.append(chip.commands(SET_CGRAM_ADDRESS | first))
        runs.append(Run(chip.number, True, rows[first : first + length]))
    return runs
