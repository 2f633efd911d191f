"""Turns a view into its plan: all of its rows, measured and split into screens.

A plan depends on the time only through the text of its clocks, so that text is part of the cache
key.
"""

from dataclasses import replace
from datetime import datetime
from functools import lru_cache

from lcd2mqtt.layout.character.renderer import CharacterRenderer
from lcd2mqtt.layout.character.slots import glyph_for
from lcd2mqtt.layout.glyphs.cells import RIGHT_TO_LEFT, SlotPriority, has_right_to_left, has_tall
from lcd2mqtt.layout.glyphs.spelling import FOREIGN
from lcd2mqtt.layout.graphic.renderer import PixelRenderer
from lcd2mqtt.layout.markup.numerals import NUMERAL
from lcd2mqtt.layout.markup.parser import MISSING
from lcd2mqtt.layout.markup.rows import Typesetter
from lcd2mqtt.layout.screens import (
    Plan,
    Screen,
    beside_qr_code,
    idle,
    plain,
    with_banner,
    with_fewer_rows,
)
from lcd2mqtt.layout.sources import Source, source_of, text_of, title_of
from lcd2mqtt.layout.surface import Surface
from lcd2mqtt.layout.views import Idle, Markup, Notice, Picture, Typeset
from lcd2mqtt.locales import Locale
from lcd2mqtt.model.frames import GLYPH_SLOTS, PixelFrame

_SHORT_VIEW = 1000  # characters. A long view's plan can take megabytes, so few of those are kept.


@lru_cache(maxsize=32)
def renderer_for(surface: Surface) -> CharacterRenderer | PixelRenderer:
    """Return the renderer for this kind of display."""
    return PixelRenderer(surface) if surface.module.graphic else CharacterRenderer(surface)


def plan_of(surface: Surface, view: Typeset, now: datetime) -> Plan:
    """Return the plan for a view, with its clocks as they read now."""
    short = len(title_of(view)) + len(text_of(view)) <= _SHORT_VIEW
    live = (_short_source if short else _long_source)(view).live
    locale = locale_of(surface, view)
    readings = tuple(tag.text(locale.local(now), locale.language) for tag in live)
    return (_short_plan if short else _long_plan)(surface, view, readings, short)


def locale_of(surface: Surface, view: Typeset) -> Locale:
    """Return the language and time zone for the view's clocks."""
    body = view.body if isinstance(view, Notice) else view
    return body.locale.over(surface.locale) if isinstance(body, Markup) else surface.locale


def _plan(surface: Surface, view: Typeset, readings: tuple[str, ...], short: bool) -> Plan:
    source, renderer = (_short_source if short else _long_source)(view), renderer_for(surface)
    code = None
    if source.code is not None and isinstance(renderer, PixelRenderer):
        from lcd2mqtt.layout.graphic.codes import qr_code_for  # few displays ever need it

        alone = not (source.title or source.footer or any(line.parts for line in source.lines))
        code = qr_code_for(source.code, renderer, alone=alone, glows=surface.module.glows)
        source = source if code else source_of(view, MISSING)
    source = source.reading(readings) if readings else source
    setter = _setter(surface, view, source)
    if isinstance(view, Idle):
        return idle(surface, source, setter)
    if isinstance(renderer, PixelRenderer):
        if isinstance(view, Picture) and isinstance(view.frame, PixelFrame):
            return Plan((), ((),), (0,), (), renderer.raster.from_frame(view.frame))
        if code:
            beside = replace(setter, left=code.left, width=setter.width - code.left)
            return beside_qr_code(surface, source, beside, code.top)._replace(backdrop=code.picture)
        plan = plain(surface, source, setter)
        return plan._replace(screens=tuple(map(with_banner, plan.screens)))

    # A character display has eight custom glyphs. The fallbacks below keep each screen within them.
    plan = plain(surface, source, setter)
    text = title_of(view) + text_of(view) + "".join(readings) + getattr(view, "footer", "")
    screens = [plan.header + screen for screen in plan.screens]
    shrunk = any(len({place.row.size for place in screen} - {1}) > 1 for screen in plan.screens)
    latin = bool(FOREIGN.search(text)) and any(_illegible(each, renderer) for each in screens)
    # Transliterated Hebrew has no vowels and is hard to read, so it is better to show fewer rows at
    # once.
    turns = latin and not getattr(view, "together", False) and has_right_to_left(text)

    def again(*, crowded: bool) -> Plan:
        tighter = replace(setter, shrunk=shrunk, crowded=crowded)
        fewer = _in_turns(surface, source, tighter, renderer) if turns else None
        return fewer or plain(surface, source, replace(tighter, latin=latin))

    if shrunk or latin:
        plan = again(crowded=False)
    if NUMERAL.search(text) and any(
        _crowded(plan.header + each, renderer) for each in plan.screens
    ):
        plan = again(crowded=True)
    return plan


_short_source, _long_source = lru_cache(maxsize=64)(source_of), lru_cache(maxsize=8)(source_of)
_short_plan, _long_plan = lru_cache(maxsize=32)(_plan), lru_cache(maxsize=8)(_plan)


def _setter(surface: Surface, view: Typeset, source: Source) -> Typesetter:
    renderer, (width, height) = renderer_for(surface), surface.size
    setter = Typesetter(renderer, 0, width, min(renderer.tallest, surface.rows), height)
    lines = [line for line in (source.title, *source.lines, source.footer) if line]
    texts = (part.content for line in lines for part in line.parts)
    text = "".join([each for each in texts if isinstance(each, str) and not each.isascii()])
    if not (has_tall(text) or RIGHT_TO_LEFT in text or has_right_to_left(text)):
        return setter
    from lcd2mqtt.layout.shaping.setter import ShapingTypesetter  # few displays ever need it

    return ShapingTypesetter.like(setter, lines, locale_of(surface, view).language)


def _in_turns(
    surface: Surface, source: Source, setter: Typesetter, renderer: CharacterRenderer
) -> Plan | None:
    """Split the view so that no screen needs too many slots. Keep the title on top if possible."""
    untitled = (
        source._replace(title=None, lines=(source.title, *source.lines)) if source.title else None
    )
    for each in filter(None, (source, untitled)):
        plan = plain(surface, each, setter)
        if fewer := with_fewer_rows(
            plan, each, setter, lambda screen: not _illegible(screen, renderer)
        ):
            return fewer
    return None


def _illegible(screen: Screen, renderer: CharacterRenderer) -> bool:
    """Return whether a screen's letters are unreadable, even using all slots and look-alikes."""
    tracks = [track for place in screen for track in place.row.tracks]
    texts = [span.text[: each.right - x] for each in tracks for x, span in each.visible(0)]
    # A Latin stand-in has the wrong direction inside Hebrew, so letters that scroll in need slots
    # too.
    texts += [span.text for each in tracks if each.as_read and each.travel for span in each.spans]
    cells = set(FOREIGN.findall("".join(texts))).difference(renderer.rom.codes)
    return (
        sum(glyph_for(cell, renderer.rom).priority is SlotPriority.MEANING for cell in cells)
        > GLYPH_SLOTS
    )


def _crowded(screen: Screen, renderer: CharacterRenderer) -> bool:
    """Return whether a screen needs more glyphs than there are slots, including hidden text."""
    spans = (span for place in screen for track in place.row.tracks for span in track.spans)
    cells = {cell for span in spans for cell in (*span.cells, *span.above)}
    glyphs = (glyph_for(cell, renderer.rom) for cell in cells.difference(renderer.rom.codes))
    return (
        len({glyph.rows for glyph in glyphs if glyph.priority is not SlotPriority.ORNAMENT})
        > GLYPH_SLOTS
    )
