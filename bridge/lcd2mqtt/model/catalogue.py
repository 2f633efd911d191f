"""What a row of the catalogue says of a module. Each family in `chips` has its own rows."""

from dataclasses import dataclass

Colour = tuple[int, int, int]
Size = tuple[int, int]

WHITE: Colour = (255, 255, 255)


def nearest_on_off_color(wanted: Colour) -> Colour:
    """Return the nearest that three LEDs can show which do not dim. Only black is dark."""
    red, green, blue = (255 * (part * 2 > max(wanted)) for part in wanted)
    return red, green, blue


def mix(first: Colour, second: Colour, share: float) -> Colour:
    """Return the colour that lies this share of the way to the second."""
    red, green, blue = (round(a + (b - a) * share) for a, b in zip(first, second, strict=True))
    return red, green, blue


@dataclass(frozen=True, slots=True)
class Appearance:
    """How the glass appears, for previews. The dots' pitch is millimetres, across and down."""

    lit: Colour
    unlit: Colour
    ink: Colour
    pitch: tuple[float, float]


def yellow_green(pitch: tuple[float, float]) -> Appearance:
    """Return the look of the commonest glass."""
    return Appearance((176, 204, 44), (122, 138, 92), (24, 42, 30), pitch)


@dataclass(frozen=True, slots=True)
class Module:
    """One product, or one generic kind of them."""

    name: str
    description: str
    chip: str  # which of its family's chips
    # Dots if it is `graphic`, else characters. None where the user must choose from `sizes`.
    size: Size | None
    connections: tuple[str, ...]
    look: Appearance
    sizes: tuple[Size, ...] = ()
    manufacturer: str | None = None
    graphic: bool = False
    glows: bool = False  # whether a set dot is lit, as on an OLED, rather than dark
    rom: str = "A00"
    backlight: bool = True
    # The default on the user's scale of 0-100; None where only a screw sets it.
    contrast: int | None = None
    column_offset: int = 0  # the RAM column at the left edge of the glass
