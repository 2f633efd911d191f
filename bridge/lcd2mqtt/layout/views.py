"""What `content` asks `layout` to draw."""

from dataclasses import dataclass

from lcd2mqtt.locales import Locale
from lcd2mqtt.model.frames import PixelFrame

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


@dataclass(frozen=True, slots=True)
class Picture:
    """An image, already fitted to the display."""

    frame: PixelFrame


@dataclass(frozen=True, slots=True)
class Idle:
    """The screen of a display that has no content: just its name."""

    name: str


View = Text | Markup | Notice | Picture | Idle


class ScrollState:
    """How far a view has scrolled since it appeared. Updates and notifications do not reset it.

    A `Layout` uses this object as the key under which it remembers the view's positions.
    """

    def __init__(self) -> None:
        self.elapsed = 0.0
