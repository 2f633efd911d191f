"""The sizes of type and the spacing that suit a display."""

from dataclasses import dataclass
from functools import cached_property

from lcd2mqtt.layout.blocks.pixels.letters import SMALL, TINY, Face
from lcd2mqtt.layout.blocks.variants import Box
from lcd2mqtt.model.catalogue import Size

# Each is about a sixth larger than the one before.
_SIZES = (
    12,
    14,
    16,
    18,
    21,
    24,
    28,
    32,
    37,
    43,
    50,
    58,
    68,
    80,
    94,
    110,
    130,
    154,
    184,
    220,
    270,
    330,
    400,
)
_LEAST_OUTLINE = 14  # in one bit


@dataclass(frozen=True)
class Style:
    """`smooth` is for colour screens, which get smoothed type and cards."""

    size: Size
    smooth: bool = False
    scale: float = 1.0
    still: bool = False  # whether nothing may scroll
    japanese: bool = False
    backwards: bool = False

    @cached_property
    def faces(self) -> tuple[Face, ...]:
        """Every size, smallest first."""
        sizes = (
            _SIZES if self.smooth else (TINY, SMALL, *(s for s in _SIZES if s >= _LEAST_OUTLINE))
        )
        return tuple(
            Face(size, self.smooth, False, self.japanese, self.backwards) for size in sizes
        )

    @cached_property
    def body(self) -> Face:
        """The size of ordinary text. A larger display has larger text, and room for more of it."""
        width, height = self.size
        wanted = 0.38 * self.scale * (width * height) ** (1 / 3)
        # Whatever the scale, a few rows must fit.
        wanted = min(wanted, min(width, height) / 4)
        return min(self.faces[1:], key=lambda face: abs(face.size - wanted))

    @cached_property
    def small(self) -> Face:
        """The size of a detail, and of a page that fits only so."""
        return self.lesser(self.body)

    @cached_property
    def plain(self) -> Face:
        """The size of a page that takes several screens."""
        width, height = self.size
        cramped = width < 10 * self.body.cap or height < 5 * self.body.size
        return self.small if cramped else self.body

    @cached_property
    def texts(self) -> tuple[Face, ...]:
        """The sizes of labels."""
        return self.from_size(self.small)[:5]

    def lesser(self, face: Face) -> Face:
        """Return the next smaller size."""
        return self.faces[max(0, self.faces.index(face) - 1)]

    def from_size(self, face: Face) -> tuple[Face, ...]:
        """Return this size, and the larger ones that the display is tall enough for."""
        taller = (each for each in self.faces if face.size < each.size and each.cap < self.size[1])
        return (face, *taller)

    def unit_face(self, number: Face) -> Face:
        """Return the size of the unit beside a number."""
        return self._units[number.size]

    @cached_property
    def _units(self) -> dict[int, Face]:
        larger = self.from_size(self.body)
        return {
            face.size: min(face, min(larger, key=lambda unit: abs(unit.cap - 0.42 * face.cap)))
            for face in self.faces
        }

    @cached_property
    def leading(self) -> int:
        """The least gap between two lines."""
        return max(1, self.body.cap // 5)

    @cached_property
    def padding(self) -> int:
        """The margin inside a card. A one-bit display has no cards."""
        return self.body.cap * 2 // 3 if self.smooth else 0

    @cached_property
    def area(self) -> Box:
        """The display without its margins."""
        width, height = self.size
        if self.body.is_bitmap:
            side, top = 1 + (width >= 100), int(height > 32)
        else:
            side = top = self.body.cap * 2 // 3 if self.smooth else self.body.cap // 3
        return Box(side, top, width - 2 * side, height - 2 * top)
