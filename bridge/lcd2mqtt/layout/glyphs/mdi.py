"""Every Material Design icon, read one at a time and reduced to the size that is wanted.

`mdi.txt` has the names in order, and `mdi.bin` for each a picture 48 dots square: columns of six
bytes, with bit 0 on top.
"""

from bisect import bisect_left
from functools import cache, lru_cache

from lcd2mqtt.layout.glyphs.fonts import DATA

NAMES, PICTURES = DATA / "mdi.txt", DATA / "mdi.bin"
SIDE = 48
COLUMN_BYTES = SIDE // 8
_LIVE = 40  # most icons leave a margin around this much, which a small display cannot spare


@cache
def names() -> list[str]:
    """Return them all, sorted."""
    return NAMES.read_text(encoding="ascii").split()


def index_of(name: str) -> int | None:
    """Return an icon's place among them, if there is such an icon."""
    at = bisect_left(names(), name)
    return at if names()[at : at + 1] == [name] else None


@lru_cache(maxsize=256)
def picture(name: str, side: int) -> tuple[int, ...]:
    """Return the columns of an icon `side` dots square, or none if there is no such icon."""
    if (index := index_of(name)) is None:
        return ()
    with PICTURES.open("rb", buffering=0) as file:
        file.seek(index * SIDE * COLUMN_BYTES)
        data = file.read(SIDE * COLUMN_BYTES)
    columns = [
        int.from_bytes(data[at : at + COLUMN_BYTES], "little")
        for at in range(0, len(data), COLUMN_BYTES)
    ]
    margin = _margin(columns)
    across = SIDE - 2 * margin
    # Each dot becomes `side` by `side` fine ones, so that `across` of those make a dot exactly.
    fine = [_stretched(column >> margin, side) for column in columns[margin : SIDE - margin]]
    cell, result = (1 << across) - 1, []
    for x in range(side):
        left, right = x * across, (x + 1) * across
        under = [
            (fine[at], min(right, (at + 1) * side) - max(left, at * side))
            for at in range(left // side, -(-right // side))
        ]
        covered = (
            sum([(column >> y * across & cell).bit_count() * share for column, share in under])
            for y in range(side)
        )
        result.append(sum(1 << y for y, area in enumerate(covered) if 2 * area > across * across))
    return tuple(result)


def _margin(columns: list[int]) -> int:
    """Return how much is bare on all four sides, up to the usual margin."""
    for margin in range((SIDE - _LIVE) // 2):
        edges = 1 << margin | 1 << SIDE - 1 - margin
        if columns[margin] or columns[-1 - margin] or any(column & edges for column in columns):
            return margin
    return (SIDE - _LIVE) // 2


def _stretched(column: int, times: int) -> int:
    return int(f"{column:b}".replace("0", "0" * times).replace("1", "1" * times), 2)
