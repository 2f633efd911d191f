"""Bars and charts as block characters."""

from collections.abc import Sequence

LEVELS = " ▁▂▃▄▅▆▇█"
COLUMNS = " ▎▍▋▊█"


def bar_cells(level: float, width: int) -> str:
    """Return a bar that is exact to the dot column."""
    full, part = divmod(round(level * width * 5), 5)
    return (COLUMNS[-1] * full + COLUMNS[part])[:width].ljust(width)


def spark_cells(levels: Sequence[float | None], rows: int = 1, row: int = 0) -> str:
    """Return one row of a chart, counted from the bottom. The lowest value still shows."""
    heights = (0 if level is None else 1 + round(level * (8 * rows - 1)) for level in levels)
    return "".join(LEVELS[min(8, max(0, height - 8 * row))] for height in heights)
