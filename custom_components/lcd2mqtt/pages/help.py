"""The help on tags and icons in the page editor."""

from ..client.display import Display
from ..client.protocol import FIRST_ICONS

_TAGS = (
    ("<center> <right>", "align the row"),
    ("<fill>", "fills the free space in the row"),
    ("<label>Living room</label>", "is shortened when the row is too long"),
    ("<scroll> <clip> <wrap>", "scroll, cut or wrap a long row"),
    ("<big>21.5</big>", "two rows tall; also <big 3>, <big 4>"),
    ("<blink>…</blink> <invert>…</invert>", "emphasis"),
    ("<bar 42 max=100>", "a bar"),
    ("<spark {{ lcd.history('sensor.x') }}>", "a chart"),
    ("<clock %H:%M> <countdown 2027-01-01>", "a running clock or countdown"),
    ("<icon bell>", "an icon, from those below"),
    ("<big><icon mdi:sofa></big>", "any Material Design icon, on a graphic display"),
    ("<qr>https://example.org</qr>", "a QR code, on a graphic display"),
    ("{{ lcd.name(e) }} {{ lcd.value(e) }}", "an entity's name and state"),
    ("lcd.columns lcd.rows lcd.graphic", "the display's size and type"),
)


def help_text(display: Display | None) -> str:
    """Return the help as Markdown. It is not translated, as translations cannot contain tags."""
    rows = "\n".join(f"- `{tag}` {use.replace('<', '&lt;')}" for tag, use in _TAGS)
    icons = ", ".join(sorted(display.info.icons if display else FIRST_ICONS))
    # The icon names come from the broker, so they must not become a link or a picture.
    icons = "".join(each for each in icons[:8000] if each.isalnum() or each in "-, ")
    return f"<details><summary>Tags and icons</summary>\n\n{rows}\n\n{icons}\n\n</details>"
