"""What a publisher can put on a page. All values are checked already."""

from datetime import datetime
from typing import NamedTuple

from lcd2mqtt.model.catalogue import Colour

UNKNOWN_VALUE = "--"


class Block(NamedTuple):
    """A block of any type. Each of its `items` is a block too, of the type `value`."""

    type: str = "value"
    size: str = "auto"
    label: tuple[str, ...] = ()  # choices, best first
    value: tuple[str, ...] = ()  # the same
    unit: str = ""
    icon: str = ""
    detail: str = ""
    until: datetime | None = None
    tone: str = ""
    color: Colour | None = None
    item: str = ""
    items: tuple["Block", ...] = ()
    # Of a gauge.
    number: float | None = None
    min: float = 0.0
    max: float = 100.0
    # Of a chart.
    series: tuple[float | None, ...] = ()
    style: str = "line"
    mark: int | None = None
    low: str = ""
    high: str = ""
    # Of a clock.
    format: str = "%H:%M"
    date: bool = True
    # Of a text, a QR code and markup.
    text: str = ""
    content: str = ""
