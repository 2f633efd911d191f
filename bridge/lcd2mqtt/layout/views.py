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
    """Text with tags; a line is a row. Rows that belong `together` never take turns for slots."""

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
    """The quiet screen of a display that has been given nothing."""

    name: str


View = Text | Markup | Notice | Picture | Idle


class ScrollState:
    """One spell of a view on the glass, through its updates and whatever interrupts it.

    A layout remembers for each where its rows and screenfuls stand.
    """

    def __init__(self) -> None:
        self.elapsed = 0.0
