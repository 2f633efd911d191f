"""Bars and charts in dots, as columns with bit 0 on top."""

from collections.abc import Sequence

_TALL_ENOUGH_FOR_A_LINE = 12


def _between(top: int, bottom: int) -> int:
    return (1 << bottom + 1) - (1 << top)


def bar(level: float, width: int, height: int) -> list[int]:
    """Return an outline with rounded corners, filled from the left."""
    outline, end = 1 | 1 << height - 1, _between(1, height - 2)
    if width < 5:
        return [end if x < round(level * width) else outline for x in range(width)]
    room = width - 4
    filled = round(level * room)
    inside = [outline | _between(2, height - 3)] * filled + [outline] * (room - filled)
    return [end, outline, *inside, outline, end]


def chart(levels: Sequence[float | None], width: int, height: int) -> list[int]:
    """Return a line over a shaded area; or columns, where it is too low for a line to read."""
    bottom = height - 1
    if height < _TALL_ENOUGH_FOR_A_LINE or len(levels) == 1:
        step = (width + 1) // len(levels)
        columns = [0] * (width + 1 - step * len(levels))
        for level in levels:
            column = 0 if level is None else _between(round((1 - level) * bottom), bottom)
            columns += [column] * (step - 1) + [0]
        return columns[:width]

    tops = [_height_at(levels, x * (len(levels) - 1) / (width - 1)) for x in range(width)]
    shades = [sum(1 << y for y in range(bottom - shift, -1, -4)) for shift in (0, 2)]
    columns, before = [], None
    for x, level in enumerate(tops):
        if level is None:
            columns.append(0)
            before = None
            continue
        top = round((1 - level) * bottom)
        joined = top if before in (None, top) or before is None else before + (top > before) * 2 - 1
        shade = 0 if x % 2 else shades[x // 2 % 2] >> top + 2 << top + 2
        columns.append(_between(min(top, joined), max(top, joined)) | shade)
        before = top
    return columns


def _height_at(levels: Sequence[float | None], position: float) -> float | None:
    index = min(int(position), len(levels) - 2)
    left, right = levels[index : index + 2]
    if left is None or right is None:
        return levels[round(position)]
    return left + (right - left) * (position - index)
