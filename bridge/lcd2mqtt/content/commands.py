"""What a display can be told. Values are already checked; times are seconds."""

from dataclasses import dataclass
from enum import IntEnum
from typing import Literal, NamedTuple

from lcd2mqtt.layout.views import Markup, Notice
from lcd2mqtt.locales import Locale
from lcd2mqtt.model.catalogue import Colour
from lcd2mqtt.model.frames import PixelFrame


class Priority(IntEnum):
    """A higher notification interrupts a lower one."""

    LOW = 0
    NORMAL = 1
    HIGH = 2
    URGENT = 3


@dataclass(frozen=True, slots=True)
class SetText:
    """Replace the text or image. Empty text removes it."""

    text: str


@dataclass(frozen=True, slots=True)
class SetLine:
    """Replace one row of the text, counted from 0."""

    row: int
    text: str


@dataclass(frozen=True, slots=True)
class SetImage:
    """Put an image in the text's place, or remove the image."""

    frame: PixelFrame | None


@dataclass(frozen=True, slots=True)
class Page:
    """Add or update a page. Empty content removes it."""

    name: str
    content: str
    duration: float = 5.0
    order: float = 0.0
    stale_after: float | None = None
    owner: str | None = None
    language: str | None = None
    time_zone: str | None = None
    take_over: bool = False  # whether the other pages wait while it is there
    color: Colour | None = None  # of the backlight, while it shows

    @property
    def view(self) -> Markup:
        """What there is to draw."""
        return Markup(self.content, Locale(self.language, self.time_zone))


@dataclass(frozen=True, slots=True)
class Replay:
    """A page that the broker had retained, which may be of any age."""

    page: Page


@dataclass(frozen=True, slots=True)
class Renew:
    """Treat an owner's pages as just republished."""

    owner: str


@dataclass(frozen=True, slots=True)
class Hold:
    """Stay on a page, or with no name return to rotation.

    A `waits_for_page` hold waits for a page that is not there yet: retained messages come in any order.
    """

    name: str | None
    waits_for_page: bool = False


@dataclass(frozen=True, slots=True)
class Step:
    """Go to the next page (1) or the previous one (-1)."""

    pages: int


class Option(NamedTuple):
    """An answer to a question, or one of a choice's options."""

    id: str
    label: str


@dataclass(frozen=True, slots=True)
class Notification:
    """With no duration it stays long enough to be read; with 0, until dismissed."""

    view: Notice
    duration: float | None = None
    priority: Priority = Priority.NORMAL
    id: str | None = None
    wake: bool = False
    flash: bool = False
    answers: tuple[Option, ...] = ()
    color: Colour | None = None


@dataclass(frozen=True, slots=True)
class Dismiss:
    """Remove a notification, or with no id the one showing."""

    id: str | None


@dataclass(frozen=True, slots=True)
class DismissAny:
    """Remove the notification that is showing, or the image if there is no notification."""


@dataclass(frozen=True, slots=True)
class SetBacklight:
    """Switch the light. A brightness of 1-255 and a colour are remembered even while it is off."""

    on: bool
    brightness: int | None = None
    transition: float = 0.0
    color: Colour | None = None
    wakes: bool = False  # whether it wakes a display that is asleep


@dataclass(frozen=True, slots=True)
class SetPower:
    """Switch the whole display."""

    on: bool
    wakes: bool = False  # as for the backlight


@dataclass(frozen=True, slots=True)
class SetContrast:
    """Set the contrast, 0-100."""

    percent: int


Value = bool | float | str | None
Source = Literal["key", "press"]


@dataclass(frozen=True, slots=True)
class Press:
    """One of the six keys, `clockwise`, `anticlockwise` or `wake`."""

    key: str
    source: Source = "press"
    repeat: bool = False  # of a key that is being held


@dataclass(frozen=True, slots=True)
class Item:
    """A row of a menu."""

    id: str
    label: str
    type: Literal["toggle", "action", "number", "choice", "info", "menu"]
    value: Value = None
    confirm: bool = False
    min: float = 0.0
    max: float = 100.0
    step: float = 1.0
    unit: str = ""
    options: tuple[Option, ...] = ()
    items: tuple["Item", ...] = ()


@dataclass(frozen=True, slots=True)
class SetMenu:
    """Replace the menu. With no items there is none."""

    items: tuple[Item, ...] = ()
    language: str | None = None


@dataclass(frozen=True, slots=True)
class SetSleep:
    """Go dark after so long without a key; with 0, never."""

    seconds: float


Command = (
    SetText
    | SetLine
    | SetImage
    | Page
    | Replay
    | Renew
    | Hold
    | Step
    | Notification
    | Dismiss
    | DismissAny
    | SetBacklight
    | SetPower
    | SetContrast
    | Press
    | SetMenu
    | SetSleep
)
