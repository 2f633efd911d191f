"""Draws blocks on a character module, by turning each screen into markup."""

from datetime import datetime

from lcd2mqtt.layout.blocks.arrange import arrange
from lcd2mqtt.layout.blocks.cells.designer import CellDesigner
from lcd2mqtt.layout.blocks.cells.writer import Cells, Writer, markup_of
from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.pager import Pager, Screen, Screens
from lcd2mqtt.layout.blocks.sections import sections_of
from lcd2mqtt.layout.blocks.variants import Box, Field
from lcd2mqtt.layout.drawing import Drawing, MarkupLayout, Moment, time_to_read
from lcd2mqtt.layout.markup.parser import TAG
from lcd2mqtt.layout.plans import renderer_for
from lcd2mqtt.layout.surface import Surface
from lcd2mqtt.layout.views import Blocks, Markup, View
from lcd2mqtt.locales import Locale


class CellPager(Pager[Cells]):
    """`markup` is the display's own layout, which remembers its glyph slots."""

    def __init__(self, surface: Surface, markup: MarkupLayout) -> None:
        super().__init__(surface)
        self._markup = markup

    def screens(self, view: View, now: datetime) -> Screens[Cells]:
        """Return all screens of a page of blocks."""
        assert isinstance(view, Blocks)

        def fields(blocks: list[Block], locale: Locale) -> list[list[Field[Cells]]]:
            writer = Writer(renderer_for(self._surface).rom, self._surface.columns, blocks)
            area = Box(0, 0, *self._surface.size)
            designer = CellDesigner(writer, area, self._markup_height(locale, now))
            return arrange(sections_of(blocks), designer)

        return self._screens(view, now, fields)

    def _screen(self, marks: list[Cells], locale: Locale, now: datetime) -> Screen[Cells]:
        source = markup_of(marks, self._surface.columns)
        moving = time_to_read(self._surface, Markup(source, locale), now)
        whole = Cells(Box(0, 0, *self._surface.size), source)
        return Screen([whole], moving, len("".join(TAG.sub("", source).split())))

    def _paint(self, screen: Screen[Cells], locale: Locale, moment: Moment) -> Drawing:
        return self._markup.draw(Markup(screen.marks[0].markup, locale), moment)
