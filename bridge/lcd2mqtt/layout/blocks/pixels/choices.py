"""Menus, and the title and answers of a notification, on a graphic display."""

from collections.abc import Sequence

from PIL import Image

from lcd2mqtt.layout.blocks import labels
from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.pixels import shapes, tiles, values
from lcd2mqtt.layout.blocks.pixels.designer import heading
from lcd2mqtt.layout.blocks.pixels.rows import Rows
from lcd2mqtt.layout.blocks.pixels.runs import Stamp, picture, run_of, stamp, touchable
from lcd2mqtt.layout.blocks.pixels.style import Style
from lcd2mqtt.layout.blocks.pixels.values import Drawn, Look
from lcd2mqtt.layout.blocks.sections import Part
from lcd2mqtt.layout.blocks.variants import Box, stack
from lcd2mqtt.layout.views import Choice, Choices, Target


def _drawn(variant: Drawn, block: Block, box: Box) -> list[Stamp]:
    return [each for field in variant.fields(box) for each in field.draw(block, field.box) or ()]


def _inverted(stamps: Sequence[Stamp], box: Box, style: Style) -> list[Stamp]:
    """Return stamps on a filled box."""
    ground = shapes.rounded(box.width, box.height, max(2, style.body.cap // 3), style.smooth)
    return [picture(ground, box.x, box.y, "accent"), *(s._replace(ink="ground") for s in stamps)]


def _look(style: Style) -> Look:
    """Return the type of menus and buttons, which is larger where a finger may touch them."""
    face = style.texts[2] if style.smooth and style.size[0] > 12 * style.body.size else style.plain
    return Look(style, face, face)


def _finger(style: Style) -> int:
    """Return the least height of a button."""
    return 5 * style.body.size // 2 if style.smooth else 0


def _part(block: Block, forms: labels.Forms | None = None) -> Part:
    return Part(0, block, forms or labels.forms_of((block.label,))[0])


def _block(row: Choice, style: Style) -> Block:
    onward, back = ("←", "arrow-right") if style.backwards else ("→", "arrow-left")
    value = {"chosen": "✓", "more": onward}.get(row.kind, row.value)
    icon = back * (row.kind == "back")
    return Block(label=(row.label,), value=(value,) * bool(value), unit=row.unit, icon=icon)


def listing(view: Choices, style: Style, area: Box) -> list[Stamp]:
    """Return the rows around the cursor, under the title if there is room for one."""
    look, rim = _look(style), style.leading
    finger = _finger(style)
    forms = labels.forms_of(tuple((row.label,) for row in view.rows))
    stamps: list[Stamp] = []
    if view.title:
        head = _part(Block(label=(view.title,)))
        [title] = heading(head, area.width, look)
        if 4 * title.least <= area.height:
            stamps += _drawn(title, head.block, area._replace(height=title.least))
            stamps.append(touchable(area._replace(height=title.least), Target("key", "back")))
            area = area._replace(
                y=area.y + title.least + rim, height=area.height - title.least - rim
            )
    # The bar that shows the place in a long list keeps its room in a short one too.
    track = 2 * rim + 1 if area.width > 40 else 0
    inner = area.width - track - 4 * rim

    def row(at: int) -> tuple[Block, Drawn]:
        part = _part(_block(view.rows[at], style), forms[at])
        maker = Rows([part], inner, look)
        made = stack(maker.lines(part), rim)
        if made.least > area.height and (squeezed := maker.squeezed(part)):
            made = squeezed
        elif made.least > area.height:  # the label and the value scroll as one line
            words = " ".join([f"{part.block.label[0]} ", *part.block.value, part.block.unit])
            line = look.label_line([part]).grown([look.value_line([part])])
            made = tiles.label_of(part, words.strip(), inner, look, line, 0, 0.0)
        return part.block, made._replace(least=max(made.least, finger - rim))

    def height(rows: dict[int, tuple[Block, Drawn]]) -> int:
        return sum(made.least + rim for _, made in rows.values())

    shown = {view.cursor: row(view.cursor)}
    top = min(view.window.top, view.cursor)
    sides = (
        range(view.cursor - 1, top - 1, -1),
        range(view.cursor + 1, len(view.rows)),
        range(top - 1, -1, -1),
    )
    for side in sides:
        for at in side:
            if (
                not {at - 1, at + 1} & shown.keys()
                or height(more := shown | {at: row(at)}) > area.height
            ):
                break
            shown = more
    view.window.top, y = min(shown), area.y
    air = min(max(0, area.height - height(shown)) // len(shown), look.text.cap // 2)
    for at, (block, made) in sorted(shown.items()):
        box = Box(area.x, y, area.width - track, min(area.height, made.least + rim + air))
        drawn = _drawn(made, block, Box(box.x + 2 * rim, y, inner, box.height))
        stamps += _inverted(drawn, box, style) if at == view.cursor else drawn
        if style.smooth and view.cursor not in (at, at + 1) and at < max(shown):
            rule = Image.new("L", (inner, 1), 255)
            stamps.append(picture(rule, box.x + 2 * rim, y + box.height - 1, "track"))
        stamps.append(touchable(box, Target("row", at)))
        y += box.height
    if track and len(shown) < len(view.rows):
        x, share = area.x + area.width - rim, area.height / len(view.rows)
        length = max(3, round(share * len(shown)))
        start = min(round(share * min(shown)), area.height - length)
        stamps.append(picture(Image.new("L", (rim, length), 255), x, area.y + start, "soft"))
    return stamps


def title_bar(title: str, style: Style, area: Box) -> tuple[list[Stamp], int]:
    """Return a notification's title after a bell, and the height that it takes."""
    look = _look(style)
    part = _part(Block(label=(title,) * bool(title), icon="bell"))
    line, rim = look.label_line([part]), style.leading * (area.height >= 4 * look.text.size)
    inner = Box(
        area.x + 2 * style.leading, area.y + rim, area.width - 4 * style.leading, line.height
    )
    icon = values.icon_side(look.text) * (area.width > 40)
    label = tiles.label_of(part, title, inner.width, look, line, icon, 0.5)
    box = area._replace(height=line.height + 2 * rim)
    return _inverted(_drawn(label, part.block, inner), box, style), box.height


def buttons(
    answers: Sequence[str], cursor: int, style: Style, area: Box, targets: Sequence[Target] = ()
) -> tuple[list[Stamp], int]:
    """Return a row of answers at the bottom of an area, and the height that it takes.

    If they do not all fit, it is the chosen one with its place among them.
    """
    pad, gap = 3 * style.leading, 2 * style.leading
    for face in (_look(style).text, style.plain, style.small):
        runs = [run_of(face, answer) for answer in answers]
        if (spare := area.width - sum(run.width + 2 * pad + gap for run in runs) + gap) >= 0:
            break
    line = values.text_line(face).grown(runs)
    rim = min(style.leading + (area.height > 32), (area.height - line.height) // 2)
    rim = max(rim, (_finger(style) - line.height) // 2)
    height = line.height + 2 * max(0, rim)
    row = Box(area.x, area.y + area.height - height, area.width, height)
    baseline = line.above + max(0, rim)
    if spare < 0:
        place = run_of(style.small, f"{cursor + 1}/{len(answers)}")
        marks = [stamp(place, row, baseline, "soft", 1.0)] * (
            2 * place.width < area.width and len(answers) > 1
        )
        box = row._replace(width=area.width - (place.width + gap) * len(marks))
        inner = box._replace(x=box.x + gap, width=box.width - 2 * gap)
        return [
            *_inverted([stamp(runs[cursor], inner, baseline, align=0.5)], box, style),
            *marks,
            touchable(row, Target("key", "right")),  # a touch on the number shows the next answer
            touchable(box._replace(width=box.width * 4 // 5), Target("answer", cursor)),
        ], height
    more = spare // len(runs) if style.smooth else min(spare // len(runs), 3 * face.cap)
    stamps, x = [], area.x + (spare - more * len(runs)) // 2
    for at, run in enumerate(runs):
        box = row._replace(x=x, width=run.width + 2 * pad + more)
        text = [stamp(run, box, baseline, align=0.5)]
        outline = shapes.rounded(
            box.width, height, max(2, style.body.cap // 3), style.smooth, False
        )
        stamps += (
            _inverted(text, box, style)
            if at == cursor
            else [picture(outline, x, row.y, "soft"), *text]
        )
        stamps.append(touchable(box, targets[at] if targets else Target("answer", at)))
        x += box.width + gap
    return stamps, height
