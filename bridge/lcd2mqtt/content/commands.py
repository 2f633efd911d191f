"""The commands that a display accepts. Their values are already checked. Times are in seconds."""

from dataclasses import dataclass
from enum import IntEnum
from typing import Literal, NamedTuple

from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.views import Blocks, Markup, Notice, Target
from lcd2mqtt.locales import Locale
from lcd2mqtt.model.catalogue import Colour
from lcd2mqtt.model.frames import Bitmap
from lcd2mqtt.model.night import Night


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
    """Show an image instead of the text, or remove the image."""

    frame: Bitmap | None


@dataclass(frozen=True, slots=True)
class Page:
    """Add or update a page. Empty content removes it."""

    name: str
    content: str = ""
    duration: float = 5.0
    order: float = 0.0
    stale_after: float | None = None
    owner: str | None = None
    language: str | None = None
    time_zone: str | None = None
    take_over: bool = False  # whether the other pages wait while it is there
    color: Colour | None = None  # the backlight's colour while the page is shown
    blocks: tuple[Block, ...] = ()  # in place of `content`
    expire_after: float | None = None  # seconds without news until the page is removed

    @property
    def is_empty(self) -> bool:
        """Whether it has nothing to show, which removes the page."""
        return not (self.content or self.blocks)

    @property
    def view(self) -> Markup | Blocks:
        """The view that the layout draws for this page."""
        locale = Locale(self.language, self.time_zone)
        return Blocks(self.blocks, locale) if self.blocks else Markup(self.content, locale)


@dataclass(frozen=True, slots=True)
class FilePage(Page):
    """A page of the configuration file. A publisher can neither replace nor remove it."""


@dataclass(frozen=True, slots=True)
class Replay:
    """A page that the broker had retained. Its age is unknown."""

    page: Page


@dataclass(frozen=True, slots=True)
class Renew:
    """Treat an owner's pages as just republished."""

    owner: str


@dataclass(frozen=True, slots=True)
class Hold:
    """Stay on the named page. With no name, return to rotation.

    With `waits_for_page`, the page need not exist yet: retained messages arrive in any order.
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
    """Show a notification.

    With no `duration` it stays long enough to be read. With 0 it stays until it is dismissed.
    """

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
    """Remove the notification with this id. With no id, remove the one that is showing."""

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
    wakes: bool = False  # whether it wakes a display that is asleep


@dataclass(frozen=True, slots=True)
class SetContrast:
    """Set the contrast, 0-100."""

    percent: int


Value = bool | float | str | None
Source = Literal["key", "press"]


@dataclass(frozen=True, slots=True)
class Press:
    """A key press: one of the six keys, `clockwise`, `anticlockwise` or `wake`."""

    key: str
    source: Source = "press"
    repeat: bool = False  # whether this is an automatic repeat of a held key
    target: Target | None = None  # what was touched, where the press stands for a touch


@dataclass(frozen=True, slots=True)
class Touch:
    """A tap or a swipe. Each point is x and y as shares of the screen, from its top left corner."""

    start: tuple[float, float]
    end: tuple[float, float]
    source: Source = "press"


@dataclass(frozen=True, slots=True)
class SetTheme:
    """Make a screen `dark` or `light`."""

    theme: str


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
    """Turn the display off after this many seconds without a key press. 0 means never."""

    seconds: float


@dataclass(frozen=True, slots=True)
class SetNight:
    """Set the hours in which the display is dimmed, or remove them."""

    night: Night | None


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
    | Touch
    | SetTheme
    | SetMenu
    | SetSleep
    | SetNight
)
