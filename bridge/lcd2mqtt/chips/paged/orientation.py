"""Rotates and mirrors a frame in software.

The chips can mirror by themselves, but that moves the picture to other RAM columns, by an amount
that differs between modules. None of them can rotate by 90 degrees. In software, one
`column_offset` works for every orientation.
"""

from functools import cache

from lcd2mqtt.model.frames import PixelFrame

_REVERSED_BITS = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))
# Three exchanges transpose an 8x8 block: of single bits, of 2x2 squares, then of 4x4 squares.
_EXCHANGES = ((7, 0x00AA00AA00AA00AA), (14, 0x0000CCCC0000CCCC), (28, 0x00000000F0F0F0F0))


def orient(frame: PixelFrame, rotation: int, mirror: str) -> bytes:
    """Mirror the frame, turn it clockwise, and return its pages."""
    dots, width = frame.pages, frame.width
    across, down = mirror == "horizontal", mirror == "vertical"
    if rotation in (90, 270):
        dots, width, across, down = _transpose(frame), frame.height, down, across
    across ^= rotation in (90, 180)
    down ^= rotation in (180, 270)
    if down:  # half a turn, which also flips it across
        dots, across = dots[::-1].translate(_REVERSED_BITS), not across
    if across:
        dots = b"".join(dots[at : at + width][::-1] for at in range(0, len(dots), width))
    return dots


def _transpose(frame: PixelFrame) -> bytes:
    size = len(frame.pages)
    bits = int.from_bytes(frame.pages, "little")
    for shift, mask in _masks(size):
        moved = (bits ^ bits >> shift) & mask
        bits ^= moved | moved << shift
    blocks = memoryview(bits.to_bytes(size, "little")).cast("Q")
    pages = frame.width // 8
    return b"".join(blocks[page::pages].tobytes()[: frame.height] for page in range(pages))


@cache
def _masks(size: int) -> list[tuple[int, int]]:
    return [
        (shift, int.from_bytes(mask.to_bytes(8, "little") * (size // 8), "little"))
        for shift, mask in _EXCHANGES
    ]
