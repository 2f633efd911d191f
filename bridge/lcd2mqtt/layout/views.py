"""What `content` asks `layout` to draw."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.locales import Locale
from lcd2mqtt.model.frames import Bitmap, ColorFrame

_DEFAULT_LOCALE = Locale()


@dataclass(frozen=True, slots=True)
class Text:
    """Plain text, never markup. One line is word-wrapped; several are a row each."""

    text: str


@dataclass(frozen=True, slots=True)
class Markup:
    """Text with tags. Each line is a row.

    With `together`, the rows are never split over more screens to save CGRAM slots.
    """

    source: str
    locale: Locale = _DEFAULT_LOCALE
    together: bool = False


@dataclass(frozen=True, slots=True)
class Notice:
    """A notification. Its title is of the same kind as its body; its footer is a row of markup."""

    body: Text | Markup
    title: str = ""
    footer: str = ""
    picture: ColorFrame | None = None


@dataclass(frozen=True, slots=True)
class Picture:
    """An image, already fitted to the display."""

    frame: Bitmap


@dataclass(frozen=True, slots=True)
class Idle:
    """The screen of a display that has no content: its name, and maybe the computer's address."""

    name: str
    address: str = ""


@dataclass(frozen=True, slots=True)
class Blocks:
    """A page that says what to show, and leaves the layout to the bridge."""

    blocks: tuple[Block, ...]
    locale: Locale = _DEFAULT_LOCALE


@dataclass(frozen=True, slots=True)
class Question:
    """A notification with answers. `moved` is whether a key has moved the cursor yet."""

    notice: Notice
    answers: tuple[str, ...]
    cursor: int = 0
    moved: bool = False


class Choice(NamedTuple):
    """A row of a menu."""

    label: str
    value: str = ""
    unit: str = ""
    kind: Literal["", "back", "chosen", "more"] = ""


@dataclass(slots=True)
class Window:
    """The first row of a menu that shows. The layout moves it, to keep the cursor in sight."""

    top: int = 0


@dataclass(frozen=True, slots=True)
class Choices:
    """One level of a menu."""

    title: str
    rows: tuple[Choice, ...]
    cursor: int
    window: Window = field(compare=False, default_factory=Window)


@dataclass(frozen=True, slots=True)
class Dial:
    """A number that is being set, at this share of its range."""

    title: str
    number: str
    unit: str
    share: float


class Target(NamedTuple):
    """What a touch on some part of the screen means.

    `which` is the id of a menu `item`, the number of a `row` or an `answer`, the name of a `key`,
    or a share of a `slider`.
    """

    kind: Literal["item", "row", "answer", "key", "slider", "scroll"]
    which: str | float


Typeset = Text | Markup | Notice | Picture | Idle  # what the typesetter of markup draws
View = Typeset | Blocks | Question | Choices | Dial


class ScrollState:
    """How far a view has scrolled since it appeared. Updates and notifications do not reset it.

    A `Layout` uses this object as the key under which it remembers the view's positions.
    """

    def __init__(self) -> None:
        self.elapsed = 0.0
