"""The list of tags and icons that unfolds in the page editor."""

from ..client.display import Display
from ..client.protocol import FIRST_ICONS

_TAGS = (
    ("<center> <right>", "align the row"),
    ("<fill>", "takes the room that is left"),
    ("<label>Living room</label>", "gives way when the row is too long"),
    ("<scroll> <clip> <wrap>", "what the rest of a long row does"),
    ("<big>21.5</big>", "two rows tall; also <big 3>, <big 4>"),
    ("<blink>…</blink> <invert>…</invert>", "emphasis"),
    ("<bar 42 max=100>", "a bar"),
    ("<spark {{ lcd.history('sensor.x') }}>", "a chart"),
    ("<clock %H:%M> <countdown 2027-01-01>", "keep running"),
    ("<icon bell>", "an icon, from those below"),
    ("<big><icon mdi:sofa></big>", "any Material Design icon, on a graphic display"),
    ("<qr>https://example.org</qr>", "a QR code, on a graphic display"),
    ("{{ lcd.name(e) }} {{ lcd.value(e) }}", "an entity's name and state"),
    ("lcd.columns lcd.rows lcd.graphic", "the display"),
)


def help_text(display: Display | None) -> str:
    """Give Markdown. It is no translation, since those cannot hold tags."""
    rows = "\n".join(f"- `{tag}` {use.replace('<', '&lt;')}" for tag, use in _TAGS)
    icons = ", ".join(sorted(display.info.icons if display else FIRST_ICONS))
    # A bridge's list is from the broker, and must not become a link or a picture.
    icons = "".join(each for each in icons[:8000] if each.isalnum() or each in "-, ")
    return f"<details><summary>Tags and icons</summary>\n\n{rows}\n\n{icons}\n\n</details>"
