"""Bars and charts in dots, as columns with bit 0 on top."""

from collections.abc import Iterator, Sequence

_TALL_ENOUGH_FOR_A_LINE = 12


def _between(top: int, bottom: int) -> int:
    return (1 << bottom + 1) - (1 << top)


def bar(level: float, width: int, height: int) -> list[int]:
    """Return an outline with rounded corners, filled from the left."""
    outline, end = 1 | 1 << height - 1, _between(1, height - 2)
    if width < 5:
        return [outline | end * (x < round(level * width)) for x in range(width)]
    room = width - 4
    filled = round(level * room)
    inside = [outline | _between(2, height - 3)] * filled + [outline] * (room - filled)
    return [end, outline, *inside, outline, end]


def chart(levels: Sequence[float | None], width: int, height: int) -> list[int]:
    """Return a line chart over a shaded area, or a column chart if there is too little height."""
    bottom = height - 1
    if height < _TALL_ENOUGH_FOR_A_LINE or len(levels) == 1:
        step = (width + 1) // len(levels)
        columns = [0] * (width + 1 - step * len(levels))
        for level in levels:
            column = 0 if level is None else _between(round((1 - level) * bottom), bottom)
            columns += [column] * (step - 1) + [0]
        return columns[:width]

    shades = [sum(1 << y for y in range(bottom - shift, -1, -4)) for shift in (0, 2)]
    columns, before = [], None
    for x, top in enumerate(_tops(levels, width, bottom)):
        column = 0
        if top is not None:
            column = 1 << top
            if before is not None and before != top:  # join up with the column before
                column = _between(before + 1, top) if top > before else _between(top, before - 1)
            if x % 2 == 0:
                column |= shades[x // 2 % 2] >> top + 2 << top + 2
        columns.append(column)
        before = top
    return columns


def _tops(levels: Sequence[float | None], width: int, bottom: int) -> Iterator[int | None]:
    """Yield the line's row in each column."""
    heights = [None if level is None else (1 - level) * bottom for level in (*levels, levels[-1])]
    for x in range(width):
        index, part = divmod(x * (len(levels) - 1), width - 1)
        left, right, share = heights[index], heights[index + 1], part / (width - 1)
        if left is None or right is None:
            nearer = left if share < 0.5 else right
            yield None if nearer is None else round(nearer)
        else:
            yield round(left + (right - left) * share)
