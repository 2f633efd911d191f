"""The six laws of blocks, for random pages on every size of display."""

import re
from itertools import combinations, pairwise

from hypothesis import assume, given
from hypothesis import strategies as st
from PIL import Image, ImageChops, ImageFilter

from lcd2mqtt.layout import Layout
from lcd2mqtt.layout.blocks.labels import forms_of
from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.blocks.pixels import painter
from tests.bridge.layout.blocks.rig import (
    CELLS,
    ICONS,
    LARGE,
    LATIN_NAMES,
    NUMBERS,
    OTHER_NAMES,
    PIXELS,
    WORDS,
    blocks,
    dot_rows,
    drawings,
    find,
    page,
    reading,
    rows_of,
    screens,
    stamps,
)
from tests.bridge.layout.rig import NOW, check

ANY_CELLS, ANY_PIXELS = st.sampled_from(CELLS), st.sampled_from(PIXELS)
# On one that is 16 or 32 pixels wide, nearly everything scrolls.
WIDE_PIXELS = st.sampled_from([each for each in PIXELS if each.size[0] >= 48])
PAGES = st.lists(blocks(), min_size=1, max_size=4)
NAMES = st.lists(st.sampled_from(LATIN_NAMES), min_size=1, max_size=9, unique=True)
KINDS = st.sampled_from(["value", "gauge", "chart", "list"])


def as_blocks(kind, items):
    """Return readings as blocks of one kind. Large digits cannot be read back, so all are small."""
    if kind == "list":
        return [Block("list", items=tuple(items))]
    return [each._replace(type=kind, size="small", number=40, series=(1, 3, 2)) for each in items]


def places(surface, frame, drawing, text):
    """Return where a text stands in a frame, top first."""
    if surface.module.graphic:
        return sorted((y, x) for x, y, *_ in find(surface, frame, text))
    pattern = re.compile(rf"(?<![\d.,-]){re.escape(text)}(?![\d.,])")
    rows = rows_of(surface, drawing)
    return [(y, found.start()) for y, row in enumerate(rows) for found in pattern.finditer(row)]


@given(ANY_CELLS | WIDE_PIXELS, NAMES, KINDS)
def test_1_every_reading_is_shown_in_its_order(surface, names, kind):
    values = [str(7051 + 111 * at) for at in range(len(names))]
    view = page(*as_blocks(kind, list(map(reading, names, values))))
    seen, frames = {}, drawings(surface, view)
    for turn, drawing in enumerate(frames):
        if turn and drawing.text == frames[turn - 1].text:
            continue
        for value in set(values) - seen.keys():
            if found := places(surface, drawing.frame, drawing, value):
                seen[value] = (turn, *found[0])
    assert seen.keys() == set(values)
    for first, second in pairwise(values):
        (turn, y, x), (next_turn, next_y, next_x) = seen[first], seen[second]
        assert (turn, y) < (next_turn, next_y) or (turn == next_turn and x < next_x)


@given(st.sampled_from([each for each in PIXELS if min(each.size) >= 32] + LARGE), NUMBERS)
def test_1_a_lone_number_grows_to_use_the_screen(surface, number):
    assume(len(number) <= 3)
    rows = dot_rows(surface, Layout(surface).draw(page(reading("", number)), 0, NOW).frame)
    inked = [row for row in rows if "#" in row]
    wide = max(row.rindex("#") for row in inked) - min(row.index("#") for row in inked)
    assert len(inked) > 0.4 * surface.size[1] or wide > 0.5 * surface.size[0]


def ink_of(stamp, size):
    """Return a stamp's dots on a canvas that has a margin around the display."""
    canvas = Image.new("L", (size[0] + 20, size[1] + 20))
    mask = stamp.run.mask.convert("L").crop((0, 0, min(stamp.room, stamp.run.width), 9999))
    canvas.paste(mask, (stamp.x + 10, stamp.y - stamp.run.above + 10))
    return canvas.point(lambda shade: 255 * (shade > 127))


@given(ANY_PIXELS | st.sampled_from(LARGE[:3]), PAGES, st.booleans())
def test_2_nothing_touches_and_nothing_is_cut_by_the_edge(surface, blocks, smooth):
    smooth = smooth and surface in LARGE
    width, height = surface.size
    for screen in stamps(surface, page(*blocks), smooth=smooth)[:6]:
        drawn = [each for each in screen if each.run.pieces and each.ink != "card"]
        inks = [(each, ink_of(each, surface.size)) for each in drawn]
        for _, ink in inks:
            left, top, right, bottom = ink.getbbox() or (10, 10, 10, 10)
            assert min(left, top) >= 10
            assert right <= width + 10
            assert bottom <= height + 10
        for (first, one), (second, other) in combinations(inks, 2):
            # The parts of one bar, chart or code lie over each other.
            if (first.run.text or second.run.text) and near(one.getbbox(), other.getbbox()):
                grown = one.filter(ImageFilter.MaxFilter(3))
                assert not ImageChops.multiply(grown, other).getbbox(), (first, second)


def near(one, other):
    return (
        one
        and other
        and all(one[at] <= other[at + 2] and other[at] <= one[at + 2] for at in (0, 1))
    )


@given(ANY_PIXELS, PAGES)
def test_2_the_frame_has_each_text_whole(surface, blocks):
    view = page(*blocks)
    drawing = Layout(surface).draw(view, 0, NOW)
    frame = painter.mask_of(drawing.frame).convert("L")
    for stamp in stamps(surface, view)[0]:
        run = stamp.run
        if run.text and run.pieces and run.width <= stamp.room:
            left, top, right, bottom = run.mask.getbbox() or (0, 0, 0, 0)
            x, y = stamp.x, stamp.y - run.above
            there = frame.crop((x + left, y + top, x + right, y + bottom))
            assert there.tobytes() == run.mask.crop((left, top, right, bottom)).tobytes()


@given(ANY_CELLS, PAGES)
def test_2_a_character_module_gets_frames_that_it_can_show(surface, blocks):
    layout, view = Layout(surface), page(*blocks)
    total = layout.reading_time(view, NOW)
    for step in range(8):
        check(surface, layout.draw(view, total * step / 8, NOW))


@given(ANY_CELLS | WIDE_PIXELS, st.sampled_from(LATIN_NAMES), NUMBERS | WORDS, ICONS, KINDS)
def test_3_a_value_is_shown_whole_or_scrolls_from_end_to_end(surface, name, value, icon, kind):
    view = page(*as_blocks(kind, [reading(name, value, "kW", icon=icon)]))
    frames = drawings(surface, view)

    def shown(text):
        if surface.module.graphic:
            return any(find(surface, each.frame, text) for each in frames)
        return any(text in row for each in frames for row in rows_of(surface, each))

    assert shown(value) or (len(value) > 5 and shown(value[:3]) and shown(value[-3:]))
    assert value == "--" or not any("--" in row for each in frames for row in each.text)


@given(st.lists(st.sampled_from(LATIN_NAMES + OTHER_NAMES), min_size=1, max_size=9, unique=True))
def test_4_no_form_of_a_label_could_be_another_label(names):
    forms = [[form.text for form in each] for each in forms_of(tuple((name,) for name in names))]
    everything = [text.casefold() for each in forms for text in each]
    assert len(everything) == len(set(everything))
    for name, texts in zip(names, forms, strict=True):
        others = " ".join(other for other in names if other != name).casefold().split()
        own = [
            word
            for word in re.findall(r"\w+", name.partition(", the")[0])
            if len(word) > 3 or word.isdigit()
        ]
        own = [word.casefold() for word in own if word.casefold() not in others]
        for text in texts:
            assert not re.search(r"(,| (the|of|has|de|du|del|la))$", text)
            assert all(word[:4] in text.casefold() for word in own), text


@given(ANY_CELLS | WIDE_PIXELS, NAMES)
def test_4_rows_with_one_value_still_differ(surface, names):
    assume(surface.size[1] in (2, 4) or surface.size[1] > 16)
    view = page(Block("list", items=tuple(reading(name, "Closed") for name in names)))
    text = " ".join(row for screen in screens(surface, view) for row in screen)
    for name, forms in zip(names, forms_of(tuple((name,) for name in names)), strict=True):
        assume(name.isascii())
        ends = [(form.text.split()[0][:6], form.text.split()[-1][-6:]) for form in forms]
        assert any(start in text and end in text for start, end in ends), name


@given(ANY_CELLS | WIDE_PIXELS, PAGES, st.data())
def test_5_a_value_that_fits_moves_nothing_else(surface, others, data):
    def with_value(value):
        return page(reading("Shed", value, size="small"), *others)

    layout = Layout(surface)
    before = layout.draw(with_value("-808"), 0, NOW)
    value = data.draw(st.integers(-99, 999).map(str))
    after = layout.draw(with_value(value), 0, NOW)
    assert layout.reading_time(with_value(value), NOW) >= 0
    if surface.module.graphic:
        boxes = find(surface, before.frame, "-808")
        assume(boxes)
        left, top, right, bottom = boxes[0]
        changed = ImageChops.difference(*(painter.mask_of(d.frame) for d in (before, after)))
        changed.paste(0, (left - 2, top - 1, right + 2, bottom + 1))
        assert not changed.getbbox()
    else:
        blanked = [
            [
                row.replace(text, " " * len(text), 1) if "-808" in old else row
                for row, old in zip(each.text, before.text, strict=True)
            ]
            for each, text in ((before, "-808"), (after, value))
        ]
        assert blanked[0] == blanked[1]


@given(ANY_PIXELS | st.sampled_from(LARGE[:1]), st.from_regex(r"[0-9]{2}\.[0-9]", fullmatch=True))
def test_5_digits_have_one_width(surface, value):
    assume(surface.size[0] >= 48)
    frames = [
        Layout(surface).draw(page(reading("", each, "W")), 0, NOW).frame for each in (value, "88.8")
    ]
    units = [max(find(surface, frame, "W")) for frame in frames]
    assert units[0] == units[1]


@given(ANY_CELLS | WIDE_PIXELS, st.lists(st.integers(0, 999), min_size=2, max_size=3), ICONS)
def test_6_values_line_up_with_values_and_labels_with_labels(surface, numbers, icon):
    assume(surface.size[0] < 36 or surface.module.graphic)  # a wider one has two columns
    names = ["Hall", "Hut", "Home"]
    items = [
        reading(name, f"{n}8", icon=icon * (at != 1))
        for at, (name, n) in enumerate(zip(names, numbers, strict=False))
    ]
    starts, ends = set(), set()
    for drawing in drawings(surface, page(Block("list", items=tuple(items)))):
        for item in items:
            [name], [value] = item.label, item.value
            if surface.module.graphic:
                starts |= {box[0] for box in find(surface, drawing.frame, name)}
                ends |= {max((box[2] for box in find(surface, drawing.frame, value)), default=0)}
            else:
                starts |= {x for _, x in places(surface, drawing.frame, drawing, name)}
                ends |= {x + len(value) for _, x in places(surface, drawing.frame, drawing, value)}
    assert len(starts) == len(ends - {0}) == 1


@given(WIDE_PIXELS | st.sampled_from(LARGE[:2]), st.sampled_from(["list", "value"]))
def test_6_an_icon_is_level_with_its_text(surface, kind):
    items = [reading("HEAT", "", icon="mdi:square"), reading("FAN", "", icon="mdi:square")]
    view = page(*as_blocks(kind, items))
    frame = Layout(surface).draw(view, 0, NOW).frame
    left, top, _, bottom = max(find(surface, frame, "HEAT"), key=lambda box: box[3] - box[1])
    rows = [row[:left] for row in dot_rows(surface, frame)]
    assume("#" in rows[(top + bottom) // 2])  # else it is a tile, with the icon under its label
    x = rows[(top + bottom) // 2].rindex("#") - 2
    column = "".join(row[x] for row in rows)
    above = column.rfind(".", 0, (top + bottom) // 2) + 1
    below = (column + ".").index(".", (top + bottom) // 2)
    assert abs((above + below) - (top + bottom)) <= 2 + (bottom - top) // 5
