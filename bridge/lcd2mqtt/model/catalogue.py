"""The description of a module in the catalogue. Each family in `chips` lists its own modules."""

from dataclasses import dataclass

Colour = tuple[int, int, int]
Size = tuple[int, int]

WHITE: Colour = (255, 255, 255)


def nearest_on_off_color(wanted: Colour) -> Colour:
    """Return the nearest colour that three on/off LEDs can show. Only black turns all off."""
    red, green, blue = (255 * (part * 2 > max(wanted)) for part in wanted)
    return red, green, blue


def mix(first: Colour, second: Colour, share: float) -> Colour:
    """Blend two colours. A `share` of 0 gives the first, and 1 gives the second."""
    red, green, blue = (round(a + (b - a) * share) for a, b in zip(first, second, strict=True))
    return red, green, blue


@dataclass(frozen=True, slots=True)
class Appearance:
    """How a screen looks, for previews. `pitch` is the dot spacing in mm, across and down."""

    lit: Colour
    unlit: Colour
    ink: Colour
    pitch: tuple[float, float]


def yellow_green(pitch: tuple[float, float]) -> Appearance:
    """Return the appearance of the common yellow-green LCD."""
    return Appearance((176, 204, 44), (122, 138, 92), (24, 42, 30), pitch)


@dataclass(frozen=True, slots=True)
class Module:
    """One product, or one generic kind of module."""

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
    column_offset: int = 0  # the RAM column at the left edge of the screen
    any_size: bool = False  # whether `size` is only a guess, until the device has been asked
