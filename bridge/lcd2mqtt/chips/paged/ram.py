"""The RAM of a graphic controller: pages of eight rows, with one byte for each column.

A write advances the column, but no chip here advances to the next page. Skipping unchanged columns
costs a new column address, and all addresses cost the same. So the cheapest update decides each gap
on its own. It rewrites a gap that costs no more than an address, and skips the others.
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache

from lcd2mqtt.devices.base import I2cDevice
from lcd2mqtt.links.graphic import GraphicLink, Run


@dataclass(frozen=True, slots=True)
class Ram:
    """How the screen maps to the RAM of one chip, or of several side by side."""

    chips: int
    pages: int
    columns: int  # in each chip
    shown: int  # how many of those columns are visible
    offset: int  # the first visible column
    set_page: Callable[[int], bytes]
    set_column: Callable[[int], bytes]


class InstructionSet(ABC):
    """A controller's commands, for one display. Each chip of the display gets the same."""

    ram: Ram
    resync: bytes  # ends any half-sent command or special mode, and does nothing otherwise
    on: bytes  # shows the RAM, once `settings` are in force
    off: bytes  # blanks the screen and saves what power it can
    ping = b""  # a harmless command; on I2C, a missing chip does not acknowledge it
    reset_seconds: float  # the time that the chip needs after its reset pin is released
    reset_rests_high = True
    fastest_spi = 4_000_000
    turn = 0  # degrees clockwise, from the screen as it is sold to the RAM
    clock_hertz = 0  # the external clock, for a chip that has no oscillator

    @abstractmethod
    def settings(self, contrast: int) -> bytes:
        """Set every register. This changes nothing on a chip that is already set up."""

    @abstractmethod
    def contrast(self, contrast: int) -> bytes:
        """Set the contrast alone, from 0-100."""

    def i2c_link(self, device: I2cDevice) -> GraphicLink:
        """Return the link of a chip that has I2C."""
        raise NotImplementedError


def page_address(page: int) -> bytes:
    """Select a page, as most of these chips do."""
    return bytes((0xB0 | page,))


def column_address(column: int) -> bytes:
    """Select a column, a nibble at a time, as most of these chips do."""
    return bytes((0x10 | column >> 4, column & 0x0F))


def commands(ram: Ram, payload: bytes) -> list[Run]:
    """Give every chip the same commands."""
    return [Run(chip, False, payload) for chip in range(ram.chips) if payload]


def rewrite(ram: Ram, dots: bytes) -> Iterator[Run]:
    """Write whole pages, with blanks beyond the screen so that a wrong offset shows no noise."""
    for chip in range(ram.chips):
        for page in range(ram.pages):
            first = (page * ram.chips + chip) * ram.shown
            row = bytes(ram.offset) + dots[first : first + ram.shown]
            yield Run(chip, False, ram.set_page(page) + ram.set_column(0))
            yield Run(chip, True, row.ljust(ram.columns, b"\0"))


def update(ram: Ram, old: bytes, new: bytes, overhead: int) -> Iterator[Run]:
    """Turn `old` into `new` at the least cost.

    `overhead` is what the link spends, in byte times, on going from data to commands and back.
    """
    changes = (int.from_bytes(old) ^ int.from_bytes(new)).to_bytes(len(new))
    find_spans = _spans(len(ram.set_column(0)) + overhead).finditer
    for first in range(0, len(new), ram.shown):
        page, chip = divmod(first // ram.shown, ram.chips)
        select = ram.set_page(page)
        for span in find_spans(changes, first, first + ram.shown):
            start, end = span.span()
            yield Run(chip, False, select + ram.set_column(ram.offset + start - first))
            yield Run(chip, True, new[start:end])
            select = b""


@cache
def _spans(longest_gap: int) -> re.Pattern[bytes]:
    return re.compile(rb"[^\x00]+(?:\x00{1,%d}[^\x00]+)*" % longest_gap)
