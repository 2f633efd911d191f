"""What each kind of section can look like on a graphic display."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from PIL import Image

from lcd2mqtt.layout.blocks import labels
from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.pixels import readings, shapes, tiles, values
from lcd2mqtt.layout.blocks.pixels.charts import Charts
from lcd2mqtt.layout.blocks.pixels.readings import EAGERNESS, card, gutter, text_worth
from lcd2mqtt.layout.blocks.pixels.rows import Rows
from lcd2mqtt.layout.blocks.pixels.runs import Run, Stamp, picture, run_of, stamp
from lcd2mqtt.layout.blocks.pixels.style import Style
from lcd2mqtt.layout.blocks.pixels.values import Drawn, Look
from lcd2mqtt.layout.blocks.sections import (
    READINGS,
    Part,
    Section,
    instead_of_code,
)
from lcd2mqtt.layout.blocks.variants import (
    Box,
    Field,
    Variant,
    beside,
    in_strips,
    leaf,
    space,
    stack,
)
from lcd2mqtt.layout.blocks.wrapping import wrap
from lcd2mqtt.layout.graphic.codes import modules_of

_BROKEN_WORD_COST, _LINE_COST, _CRAMPED_COST = 1.0, 0.1, 0.7
_FEW_LINES = 4  # so many are centred, and more begin at the margin


class MarkupRun(Run):
    """The place of a markup block. `text` is the markup, which is drawn anew for each frame."""


class PixelDesigner:
    """`markup_height` returns the height that some markup takes in a width."""

    def __init__(self, style: Style, area: Box, markup_height: Callable[[str, int], int]) -> None:
        self.area = area
        self.gutter = gutter(style) if style.padding else style.body.cap - 1
        self.leading: Drawn = space(style.leading, style.leading + style.plain.cap // 2)
        self.divider: Drawn = space(style.padding) if style.padding else self._rule(style)
        self._style = style
        self._plain = Look(style, style.plain, style.plain)
        self._markup_height = markup_height
        self._charts = Charts(style, area.height)

    def splits(self) -> list[int]:
        """Return the widths that the first of two sections side by side may have."""
        width, height = self.area.width - self.gutter, self.area.height
        if width < max(12 * self._style.body.cap, height):
            return []
        return [round(width * share) for share in (0.5, 0.62, 0.38)]

    def variants(self, section: Section, width: int) -> Iterator[Drawn]:
        """Yield the ways to draw the whole section in this width."""
        style, (kind, head, parts), size = self._style, section, section.size
        inner = width - 2 * style.padding
        found: Iterator[Drawn]
        if kind in (READINGS, "clock"):
            parts = parts or [head]
            if len(parts) * style.small.cap < 6 * self.area.height:
                yield from readings.tile_variants(parts, width, style, size)
            found = readings.row_variants(parts, inner, style, size)
        elif kind in ("list", "columns") and parts:
            make = readings.list_variants if kind == "list" else readings.column_variants
            found = (
                self._under(heading(head, inner, look), body, look)
                for look, body in make(parts, inner, style, size)
            )
        elif kind == "chart":
            found = self._charts.variants(head, inner)
        elif kind == "qr":
            found = self._codes(head, inner)
        elif kind == "markup":
            found = iter([self._markup(head, inner)])
        else:
            found = self._texts(head, inner)
        # With no cards to part them, only readings read well side by side.
        cramped = width < self.area.width and not style.padding and kind not in (READINGS, "clock")
        yield from (card(head, each, style).plus(-_CRAMPED_COST * cramped) for each in found)

    def strips(self, section: Section) -> tuple[list[Drawn], list[Drawn]]:
        """Return the plain form, in strips that each fit a screen: its heading, and the rest."""
        (kind, head, parts), look, width = section, self._plain, self.area.width
        if kind in (READINGS, "clock"):
            return [], self._rows(parts or [head])
        if kind == "chart":
            return self._rows([head]), self._charts.strips(head, width, look)
        title = heading(head, width, look)
        if kind == "columns" and parts:
            found = readings.column_variants(parts, width, self._style, "small", fewest=1)
            low = (each for _, each in found if each.least <= self.area.height)
            best = max(
                low, key=lambda each: each.worth - each.least / look.text.cap / 2, default=None
            )
            return title, [best] if best else self._rows(parts[:3])
        if kind == "list":
            return title, self._rows(parts) if parts else []
        if kind == "markup":
            return [], [self._markup(head, width)]
        if kind == "qr" and (codes := self._code_sizes(head, width)):
            return title, codes[-1:]
        text = instead_of_code(head.block.text) if kind == "qr" else head.block.text
        return title, self._lines(
            head, list(wrap(text, look.label_room(head.block, width), look.measure)), look
        )

    def _rows(self, parts: Sequence[Part]) -> list[Drawn]:
        """Return a strip for each reading, or for each of its lines where the display is low."""
        look, strips = self._plain, []
        maker = Rows(parts, self.area.width, look)
        for part in parts:
            lines = readings.with_bar(part, maker.lines(part), look)
            strips += in_strips(lines, look.style.leading, self.area.height)
        return strips

    def _rule(self, style: Style) -> Drawn:
        def draw(_: Block, box: Box) -> list[Stamp]:
            return [picture(shapes.dotted(box.width, 1), box.x, box.y + box.height // 2)]

        least = 2 * style.leading + 1
        return Variant(least, least + style.body.cap, 0.0, lambda box: iter([Field(0, box, draw)]))

    def _under(self, heading: list[Drawn], body: Drawn, look: Look) -> Drawn:
        leading = look.style.leading
        return stack([*heading, body], leading, leading + look.text.cap // 2)

    def _texts(self, head: Part, width: int, text: str | None = None) -> Iterator[Drawn]:
        style, size = self._style, head.block.size
        text = head.block.text if text is None else text
        for face in style.from_size(style.small)[: {"small": 2, "auto": 8}.get(size)]:
            look, most = Look(style, face, face), self.area.height // face.cap
            lines = list(
                islice(wrap(text, look.label_room(head.block, width), look.measure), most + 1)
            )
            broken = any(broken or look.measure(line) > width for line, broken in lines)
            if len(lines) > most or (broken and face > style.body):
                return
            heading_face = min(face, max(style.body, style.unit_face(face)))
            title = heading(head, width, Look(style, heading_face, heading_face))
            body = stack(
                self._lines(head, lines, look), style.leading, style.leading + face.cap // 4
            )
            worth = text_worth(face, style, 0.8 * EAGERNESS[size]) - _BROKEN_WORD_COST * broken
            worth -= _LINE_COST * len(lines) * (face > style.body)
            yield self._under(title, body, look).plus(worth)

    def _lines(self, head: Part, lines: Sequence[tuple[str, bool]], look: Look) -> list[Drawn]:
        block = head.block
        centred = len(lines) <= _FEW_LINES and not (block.label or block.icon)
        # Without a label, the text itself is what stands out.
        marked = block if not block.label else block._replace(tone="")
        line = values.text_line(look.text).grown(run_of(look.text, text) for text, _ in lines)

        def strip(text: str) -> Drawn:
            def draw(now: Block, box: Box) -> list[Stamp]:
                run = look.label(marked, text)
                return [stamp(run, box, line.above, values.value_ink(now), 0.5 * centred)]

            return leaf(head, line.height, draw)

        return [strip(text) for text, _ in lines]

    def _code_sizes(self, head: Part, width: int) -> list[Drawn]:
        """Return a QR code in each size. One pixel to a module is the last resort."""
        modules = modules_of(head.block.text)
        room = min(width, self.area.height - 2 * self._style.padding)
        largest = room // (len(modules) + 2)

        def sized(scale: int) -> Drawn:
            least, most = ((len(modules) + margin) * scale for margin in (2, 8))
            worth = (0.5 + EAGERNESS[head.block.size]) * math.log(scale)
            return leaf(head, least, lambda _, box: shapes.code(modules, scale, box), worth, most)

        return [sized(scale) for scale in range(max(1, min(2, largest)), largest + 1)]

    def _codes(self, head: Part, width: int) -> Iterator[Drawn]:
        block, style = head.block, self._style
        codes = self._code_sizes(head, width)
        if not self._code_sizes(head, self.area.width):
            yield from self._texts(head, width, instead_of_code(block.text))
        if not block.label:
            yield from codes
            return
        words = head._replace(block=block._replace(label=(), icon="", size="auto"))
        for code in codes:
            for text in islice(self._texts(words, width, block.label[0]), 3):
                yield stack([code, text], 2 * style.leading)
            side = min(code.most, self.area.height)
            room = width - side - gutter(style)
            for choice in block.label if room >= 3 * style.body.cap else ():
                for text in islice(self._texts(words, room, choice), 4):
                    cost = labels.CHOICE_COST * (choice != block.label[0])
                    yield beside([code, text], [side, room], gutter(style)).plus(-cost)

    def _markup(self, head: Part, width: int) -> Drawn:
        def draw(block: Block, box: Box) -> list[Stamp]:
            return [
                Stamp(MarkupRun(box.width, 0, box.height, block.content), box.x, box.y, box.width)
            ]

        most = self.area.height - 2 * self._style.padding
        # Markup is written for a whole row, so it does not stand beside another section.
        narrow = width < self.area.width - 2 * self._style.padding
        return leaf(
            head, min(most, self._markup_height(head.block.content, width)), draw, -9 * narrow
        )


def heading(head: Part, width: int, look: Look) -> list[Drawn]:
    """Return the label of a list, columns, text or code, with a line after it."""
    if not (head.block.label or head.block.icon):
        return []
    look, icon = look._replace(number=look.text), values.icon_side(look.text)
    indent = (icon + look.gap // 2) * bool(head.block.icon)
    fit = look.fit(head, width - indent) or labels.scrolling(head.labels)
    line = look.label_line([head])
    label = tiles.label_of(head, fit.lines[0], width, look, line, icon, 0.0)
    taken = indent + look.measure(fit.lines[0]) + look.gap

    def draw(_: Block, box: Box) -> list[Stamp]:
        rule = Image.new("L", (box.width, 1), 255)
        return [picture(rule, box.x, box.y + line.above - look.text.cap // 2, "track")]

    if width - taken >= look.gap:
        label = beside([label, leaf(head, line.height, draw)], [taken, width - taken], 0)
    return [label.plus(-fit.cost)]
