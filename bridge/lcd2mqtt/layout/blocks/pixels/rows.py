"""Readings as rows: an icon, a label, and the value at the far end."""

from collections.abc import Sequence

from lcd2mqtt.layout.blocks import labels
from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.pixels import values
from lcd2mqtt.layout.blocks.pixels.runs import Run, Stamp, run_of, stamp
from lcd2mqtt.layout.blocks.pixels.values import Drawn, Line, Look
from lcd2mqtt.layout.blocks.sections import Part
from lcd2mqtt.layout.blocks.variants import DETAIL_WORTH, SHORTER_VALUE_COST, Box, leaf
from lcd2mqtt.layout.blocks.wrapping import wrap

_LARGE_ICON_WORTH = 0.2
_TWO_LINES_COST = 0.15


class Rows:
    """Makes rows whose icons, labels and values line up with each other.

    A `deep` row has two lines beside its value: for a detail, or for the rest of its label.
    """

    def __init__(
        self,
        parts: Sequence[Part],
        width: int,
        look: Look,
        *,
        deep: bool = False,
        large_icon: bool = False,
    ) -> None:
        self._width, self._look, self._deep = width, look, deep
        self._label, self._value = look.label_line(parts), look.value_line(parts)
        self._second = Line(0, 0)
        self._level = not deep and look.number.cap < (1.3 if large_icon else 1.7) * look.text.cap
        if deep:
            details = any(part.block.detail for part in parts)
            self._second = look.detail_line(parts) if details else self._label
        elif self._level:  # on one baseline
            self._label = self._value = self._label.grown([self._value])
        self._left = self._label.height + (look.style.leading + self._second.height) * deep
        self.height = max(self._left, self._value.height)
        self._large_icon = large_icon
        side = (
            min(self.height, width // 4, 3 * look.text.cap)
            if large_icon
            else values.icon_side(look.text)
        )
        self._icon = side * any(part.block.icon for part in parts)
        self._indent = self._icon and self._icon + max(2, look.gap // 2, self._icon // 6)

    def one_line(self, part: Part) -> Drawn | None:
        """Return a row, if a telling label and the value fit side by side."""
        look, block = self._look, part.block
        room = self._width - self._indent
        widths = [run.width + look.gap * bool(block.label) for run in look.values(block)] or [0]
        wraps = self._deep and not block.detail and self._second == self._label
        fits = [
            fit._replace(cost=fit.cost + SHORTER_VALUE_COST * bool(rank))
            for rank, width in enumerate(widths)
            if (fit := look.fit(part, room - width, (room - width) * wraps))
        ]
        if not fits:
            return None
        fit = min(fits, key=lambda each: each.cost)
        detail = run_of(look.detail, block.detail).width if self._deep else 0
        worth = DETAIL_WORTH * (0 < detail <= room - min(widths)) - fit.cost
        worth += _LARGE_ICON_WORTH * (self._large_icon and bool(block.icon))
        return self._row(part, fit.lines, worth)

    def lines(self, part: Part) -> list[Drawn]:
        """Return a row in as many lines as it needs. What is too long even so scrolls."""
        if row := self.one_line(part):
            return [row]
        look, block = self._look, part.block
        room = self._width - self._indent
        value = min((run.width for run in look.values(block)), default=-look.gap)
        fit = look.fit(part, room, room - value - look.gap) or labels.scrolling(part.labels)
        if look.style.still and (fit.cost == labels.SCROLL_COST or value > self._width):
            return self._wrapped(part, fit)
        first = self._row(part, fit.lines[:1], -fit.cost - _TWO_LINES_COST, with_value=False)
        if not block.value and len(fit.lines) == 1:
            return [first]
        scrolls = value > self._width
        worth = -labels.SCROLL_COST * scrolls
        if not block.label and not block.icon:
            return [self._row(part, (), worth, scrolls=scrolls)]
        return [first, self._row(part, fit.lines[1:], worth, with_icon=False, scrolls=scrolls)]

    def _wrapped(self, part: Part, fit: labels.Fit) -> list[Drawn]:
        """Return the label and then the value on as many lines as they take, with no scrolling."""
        look, planned = self._look, part.block
        room = look.label_room(planned, self._width - self._indent)
        label = [line for line, _ in wrap(" ".join(fit.lines), room, look.measure)]
        rows = [
            self._row(part, [line], 0.0, with_icon=not at, with_value=False)
            for at, line in enumerate(label)
        ]
        if look.value(planned, self._width, self._value):
            return [*rows, self._row(part, (), -labels.SCROLL_COST, with_icon=False)]

        def line(text: str) -> Drawn:
            def draw(block: Block, box: Box) -> list[Stamp] | None:
                if (block.value, block.unit) != (planned.value, planned.unit):
                    return None
                run = run_of(look.text, text)
                return [stamp(run, box, self._value.above, values.value_ink(block), 1.0)]

            return leaf(part, self.height, draw, -labels.SCROLL_COST / 2)

        text = " ".join([*planned.value[-1:], planned.unit]) * bool(planned.value)
        return [*rows, *(line(each) for each, _ in wrap(text, self._width, look.measure) if each)]

    def squeezed(self, part: Part) -> Drawn | None:
        """Return a row whose label scrolls beside its value, if the value leaves room for that."""
        if self._look.value(part.block, self._width // 2, self._value) or not part.block.value:
            return self._row(part, labels.scrolling(part.labels).lines, 0.0, squeezed=True)
        return None

    def _row(
        self,
        part: Part,
        lines: Sequence[str],
        worth: float,
        *,
        with_icon: bool = True,
        with_value: bool = True,
        scrolls: bool = False,
        squeezed: bool = False,
    ) -> Drawn:
        look, height = self._look, self.height
        lines = [line for line in lines if line]
        indent = self._indent if lines or (with_icon and part.block.icon) else 0
        icon_top = (height - self._icon) // 2
        if self._level and not self._large_icon:
            icon_top = values.icon_top(self._label, look.text, self._icon)

        def draw(block: Block, box: Box) -> list[Stamp] | None:
            inner = Box(box.x + indent, box.y, box.width - indent, height)
            runs = [look.label(block, line) for line in lines]
            taken = max((run.width + look.gap for run in runs), default=0) * (not squeezed)
            stamps = values.icon_stamp(
                block, self._icon * with_icon, box.x, box.y + icon_top, look.style
            )
            room, value = inner.width, None
            if with_value and block.value:
                value = look.value(block, room - taken, self._value)
                if value is None and scrolls:
                    value = look.values(block)[0]
                if value is None or not self._value.holds(value):
                    return None
                room -= value.width + look.gap
            stamps += self._left_side(block, runs, inner._replace(width=max(1, room)))
            if value:
                baseline = (height - self._value.height) // 2 + self._value.above
                align = 1.0 if part.block.label or part.block.icon else 0.5
                stamps.append(stamp(value, inner, baseline, values.value_ink(block), align))
            return stamps

        return leaf(part, height, draw, worth)

    def _left_side(self, block: Block, runs: list[Run], box: Box) -> list[Stamp]:
        look = self._look
        inked = [(run, values.label_ink(block)) for run in runs]
        if self._deep and len(runs) < 2 and block.detail:
            detail = run_of(look.detail, block.detail)
            if detail.width <= box.width and self._second.holds(detail):
                inked = [*(inked or [(Run(0, 0, 0), "text")]), (detail, "soft")]
        # A row that has a detail keeps the place for it, also while it does not fit.
        two = self._deep and (len(inked) > 1 or block.detail)
        top = (self.height - (self._left if two else self._label.height)) // 2
        baselines = top + self._label.above, top + self._left - self._second.below
        return [stamp(run, box, y, ink) for (run, ink), y in zip(inked, baselines, strict=False)]
