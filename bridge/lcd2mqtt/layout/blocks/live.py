"""Reads a page's clocks and countdowns, so that the rest of the layout sees only text."""

import math
import re
from collections.abc import Iterable
from datetime import datetime
from functools import lru_cache

from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.markup.tags import Clock, Countdown
from lcd2mqtt.locales import date_formats, strftime

ITEM = "item"  # the type of a reading inside a list or columns
_DAY = 86_400
# With three decimals it might be a whole number with a separator, such as 1,234.
_MANY_DECIMALS = re.compile(r"([-+]?\d{1,15})([.,])(\d{4,})", re.ASCII)


def flatten(
    blocks: Iterable[Block], now: datetime, language: str | None
) -> tuple[list[Block], float]:
    """Return each block followed by its items, and the seconds until one of them changes."""
    flat, changes_in = [], math.inf
    for parent in blocks:
        family = (parent._replace(items=()), *map(_as_item, parent.items))
        for block in family if parent.items else (parent,):
            if block.type == "clock":
                clock = Clock(block.format)
                dates = date_formats(language) if block.date else ()
                block = block._replace(
                    label=tuple(strftime(each, now, language) for each in dates),
                    value=(clock.text(now, language).strip(),),
                )
                changes_in = min(changes_in, clock.changes_in(now) or math.inf)
            elif block.until:
                left, wait = _time_left(Countdown(block.until), now)
                block, changes_in = block._replace(value=(left,)), min(changes_in, wait)
            elif block.value and (rounded := _rounded(block.value[-1])):
                block = block._replace(value=(*block.value, rounded))
            flat.append(block)
    return flat, changes_in


def _as_item(block: Block) -> Block:
    return Block(ITEM, *block[1:])  # quicker than `_replace`


def _time_left(countdown: Countdown, now: datetime) -> tuple[str, float]:
    seconds = countdown.seconds_left(now)
    if seconds <= _DAY - 1:
        return countdown.text(now, None), countdown.changes_in(now) or math.inf
    days, hours = divmod(math.ceil(seconds) // 3600, 24)
    # It looks again each minute, in case the computer's clock is set.
    return f"{days}d {hours}h", min(60.0, (seconds + 1) % 3600 or 1.0)


@lru_cache(maxsize=512)
def _rounded(value: str) -> str:
    """Return a shorter form of a number such as 21.299999237, or nothing for any other value."""
    if not (found := _MANY_DECIMALS.fullmatch(value)):
        return ""
    whole, point, decimals = found.groups()
    zeros = len(decimals) - len(decimals.lstrip("0")) if not int(whole) else 0
    shorter = f"{float(f'{whole}.{decimals}'):.{zeros + 2}f}"
    # Rounding 9.9999 up would change the digits before the point.
    if shorter.partition(".")[0] != whole or zeros + 2 >= len(decimals):
        return ""
    return shorter.replace(".", point)
