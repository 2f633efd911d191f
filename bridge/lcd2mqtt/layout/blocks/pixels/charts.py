"""The variants of a chart on a graphic display."""

import math
from collections.abc import Iterator
from itertools import product

from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.pixels import readings, shapes, values
from lcd2mqtt.layout.blocks.pixels.letters import Face
from lcd2mqtt.layout.blocks.pixels.readings import EAGERNESS, gutter
from lcd2mqtt.layout.blocks.pixels.runs import Stamp, run_of, stamp
from lcd2mqtt.layout.blocks.pixels.style import Style
from lcd2mqtt.layout.blocks.pixels.values import Drawn, Look
from lcd2mqtt.layout.blocks.sections import Part, chart_levels, extremes
from lcd2mqtt.layout.blocks.variants import Box, beside, leaf, stack


class Charts:
    """Makes charts that are at most `height` tall."""

    def __init__(self, style: Style, height: int) -> None:
        self._style, self._height = style, height

    def variants(self, head: Part, width: int) -> Iterator[Drawn]:
        """Yield a chart under its reading, and beside it, in each height."""
        style, block = self._style, head.block
        bare = not (block.label or block.value or block.icon)
        eagerness, cap = 0.4 + 0.9 * EAGERNESS[block.size], style.body.cap
        heights = [round(cap * 0.8 * 1.3**step) for step in range(12)]
        heights = [height for height in heights if height <= self._height]

        def plots(room: int) -> list[Drawn]:
            return [
                self._plot(head, room, height).plus(
                    eagerness * math.log(height / cap * room / width)
                )
                for height in heights
            ]

        if bare:
            yield from plots(width)
            return
        rows = _best_of_each_height(readings.row_variants([head], width, style, block.size))
        for row, plot in product(rows, plots(width)):
            yield stack([row, plot], 3 * style.leading - 1, 4 * style.leading).plus(
                -0.3 * row.worth
            )
        left = width * 2 // 5
        room = width - left - gutter(style)
        found = readings.tile_variants([head], left, style, block.size, cards=False)
        for tile, plot in product(_best_of_each_height(found), plots(room)):
            yield beside([tile, plot], [left, room], gutter(style)).plus(-0.3 * tile.worth)

    def strips(self, head: Part, width: int, look: Look) -> list[Drawn]:
        """Return the plain form of a chart, without its reading."""
        plot = self._plot(head, width, min(self._height, 2 * look.text.cap))
        if plot.least <= self._height:
            return [plot]
        return [self._bare_plot(head, look.text.cap), self._extremes(head, look.style.small)]

    def _plot(self, head: Part, width: int, height: int) -> Drawn:
        """Return the course of a chart, with its low and high beside it or under it."""
        style, block = self._style, head.block
        if not (block.low or block.high):
            return self._bare_plot(head, height)
        face, gap = style.small, 2 * style.leading + 1
        runs = [run_of(face, text) for text in (block.high, block.low)]
        line, room = values.text_line(face).grown(runs), max(run.width for run in runs)
        if height < 2 * line.height + style.leading or room > width // 3:
            rows = [self._bare_plot(head, height), self._extremes(head, face)]
            return stack(rows, style.leading)

        def draw(block: Block, box: Box) -> list[Stamp] | None:
            high, low = (run_of(face, text) for text in (block.high, block.low))
            if any(run.width > room or not line.holds(run) for run in (high, low)):
                return None
            # Bars grow from 0, so the lowest of them ends over the bottom of the chart.
            lowest = min((step[0] for step in chart_levels(block, 1) if step), default=0.0)
            raised = max(0, round(lowest * box.height) - line.height // 2)
            bottom = max(box.height - raised, 2 * line.height + style.leading)
            ends = ((high, line.above), (low, bottom - line.below))
            return [stamp(run, box, baseline, "soft", 1.0) for run, baseline in ends]

        plot = self._bare_plot(head, height)
        return beside(
            [leaf(head, height, draw, most=plot.most), plot], [room, width - room - gap], gap
        )

    def _bare_plot(self, head: Part, height: int) -> Drawn:
        most = height * 3 // 2 if head.block.size == "small" else self._height
        return leaf(
            head, height, lambda block, box: shapes.chart(block, box, self._style), most=most
        )

    def _extremes(self, head: Part, face: Face) -> Drawn:
        line = values.text_line(face).grown([run_of(face, extremes(head.block))])

        def draw(block: Block, box: Box) -> list[Stamp] | None:
            run = run_of(face, extremes(block))
            return [stamp(run, box, line.above, "soft", 1.0)] if line.holds(run) else None

        return leaf(head, line.height, draw)


def _best_of_each_height(variants: Iterator[Drawn]) -> list[Drawn]:
    return list({each.least: each for each in sorted(variants, key=lambda v: v.worth)}.values())
