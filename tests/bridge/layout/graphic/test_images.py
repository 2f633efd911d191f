"""Image files: fitted, dithered and upright, or refused quickly."""

import io
import struct
import subprocess
import sys
import zlib
from contextlib import suppress
from random import Random

import pytest
from PIL import ExifTags, Image, ImageOps

from lcd2mqtt.common.errors import PayloadError
from lcd2mqtt.layout.graphic.images import fit_image
from tests.bridge.layout.rig import bounds

SIZE = (128, 64)
FORMATS = ["PNG", "JPEG", "GIF", "BMP"]


def saved(image, kind="PNG", **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def dark(data, size=SIZE, **options):
    frame = fit_image(data, size, **options)
    assert (frame.width, frame.height) == size
    return {(x, y) for x in range(size[0]) for y in range(size[1]) if frame.dot(x, y)}


def box(left, top, right, bottom):
    return {(x, y) for x in range(left, right) for y in range(top, bottom)}


def noise(size):
    return Image.frombytes("1", size, Random(1).randbytes(size[0] * size[1]))


def chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png(width, height, *extra, rows=1):
    """Return a transparent PNG that has only its first rows."""
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0))
    data = chunk(b"IDAT", zlib.compress(bytes((4 * min(width, 20_000) + 1) * rows)))
    return b"\x89PNG\r\n\x1a\n" + header + b"".join(extra) + data + chunk(b"IEND", b"")


@pytest.mark.parametrize("kind", ["PNG", "GIF", "BMP"])
@pytest.mark.parametrize("size", [(128, 64), (122, 32), (32, 122)])
def test_a_one_bit_image_of_the_exact_size_is_kept_dot_for_dot(kind, size):
    image = noise(size)
    assert dark(saved(image, kind), size) == {
        place for place in box(0, 0, *size) if not image.getpixel(place)
    }


@pytest.mark.parametrize("kind", FORMATS)
@pytest.mark.parametrize(
    ("size", "expected"),
    [((500, 500), (32, 0, 96, 64)), ((1600, 200), (0, 24, 128, 40)), ((4000, 1), (0, 31, 128, 32))],
)
def test_an_image_is_centred_and_keeps_its_shape(kind, size, expected):
    assert dark(saved(Image.new("L", size), kind)) == box(*expected)


def test_pixel_art_grows_by_a_whole_factor():
    image = Image.new("1", (20, 20), 1)
    image.putpixel((1, 0), 0)
    assert dark(saved(image)) == box(37, 2, 40, 5)


@pytest.mark.parametrize(
    ("mode", "colour", "kind"),
    [
        ("L", 64, "PNG"),
        ("I;16", 64 * 257, "PNG"),
        ("RGB", (64, 64, 64), "JPEG"),
        ("CMYK", (0, 0, 0, 191), "JPEG"),
        ("RGBA", (0, 0, 0, 191), "PNG"),
        ("LA", (0, 191), "PNG"),
    ],
)
def test_grey_is_dithered_to_its_share_of_dots(mode, colour, kind):
    places = dark(saved(Image.new(mode, (256, 128), colour), kind))
    assert len(places) / (128 * 64) == pytest.approx(0.75, abs=0.02)


@pytest.mark.parametrize("kind", ["PNG", "GIF"])
def test_a_transparent_colour_is_bare_glass(kind):
    image = Image.new("P", SIZE, 1)
    image.putpalette([0, 0, 0, 1, 1, 1])
    image.paste(0, (0, 0, 10, 10))
    assert dark(saved(image, kind, transparency=1, comment=b"a note")) == box(0, 0, 10, 10)


def test_on_a_glowing_display_white_is_set_and_the_rest_stays_dark():
    image = Image.new("RGBA", (64, 64), (255, 255, 255, 0))
    image.paste("white", (0, 0, 8, 8))
    image.paste("black", (8, 8, 16, 16))
    assert dark(saved(image), glowing=True) == box(32, 0, 40, 8)


@pytest.mark.parametrize("kind", ["GIF", "PNG"])
def test_an_animation_shows_its_first_frame(kind):
    first, second = Image.new("L", SIZE), Image.new("L", SIZE, 255)
    assert dark(saved(first, kind, save_all=True, append_images=[second])) == box(0, 0, *SIZE)


@pytest.mark.parametrize("endian", "<>")
@pytest.mark.parametrize("kind", ["JPEG", "PNG"])
@pytest.mark.parametrize("orientation", range(1, 9))
def test_exif_rotation_is_honoured(kind, orientation, endian):
    image, exif = Image.new("L", (64, 32), 255), Image.Exif()
    image.paste(0, (0, 0, 24, 8))
    exif.endian, exif[ExifTags.Base.Make], exif[ExifTags.Base.Orientation] = (
        endian,
        "x",
        orientation,
    )
    data = saved(image, kind, exif=exif, quality=100)
    upright = ImageOps.exif_transpose(Image.open(io.BytesIO(data)))
    assert dark(data, (64, 64)) == dark(saved(upright), (64, 64))
    assert (bounds(dark(data, (64, 64))) == (0, 16, 23, 23)) == (orientation == 1)


def test_broken_exif_does_not_spoil_the_picture():
    data = saved(Image.new("L", SIZE), "JPEG", exif=b"Exif\0\0II*\0\xff\xff\xff\x7f")
    assert dark(data) == box(0, 0, *SIZE)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "not a PNG, JPEG, GIF or BMP"),
        (b"https://example.org/cat.png", "not a PNG, JPEG, GIF or BMP"),
        (saved(noise(SIZE), "TIFF"), "not a PNG, JPEG, GIF or BMP"),
        (png(4097, 4096), "4097x4096, and the limit is 16 megapixels"),
        (png(16_000_000, 1), "no side may pass"),
        (png(0, 0), "broken"),
        (b"\xff\xd8" + b"\xff\xda" * 101, "more than 100 scans"),
        (b"GIF89a\1\0\1\0\0\0\0;", "no picture"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause(data, message):
    with pytest.raises(PayloadError, match=message):
        fit_image(data, SIZE)


@pytest.mark.parametrize("kind", FORMATS)
def test_a_file_cut_short_is_refused(kind):
    data = saved(noise(SIZE).convert("L"), kind)
    for length in (*range(4, 60), len(data) // 2, len(data) * 9 // 10):
        with pytest.raises(PayloadError, match="broken or cut short"):
            fit_image(data[:length], SIZE)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", FORMATS)
def test_a_damaged_file_is_drawn_or_refused(kind):
    data, random = saved(noise((24, 24)).convert("L"), kind), Random(kind)
    for _ in range(150):
        damaged = bytearray(data)
        damaged[random.randrange(min(200, len(data)))] = random.randrange(256)
        with suppress(PayloadError):
            assert len(fit_image(bytes(damaged), SIZE).pages) == 1024


def _exif_bomb():
    """Return a JPEG whose thousands of EXIF entries each claim the same 60 kB."""
    entries = b"".join(struct.pack("<HHII", 1000 + tag, 7, 60_000, 8) for tag in range(5400))
    exif = b"Exif\0\0II*\0" + struct.pack("<IH", 8, 5400) + entries + bytes(4)
    return saved(Image.new("L", SIZE), "JPEG", exif=exif)


def _sized(kind, marker, skip, size):
    data = saved(Image.new("L", SIZE), kind)
    at = data.index(marker) + skip
    return data[:at] + size + data[at + len(size) :]


ANIMATED = (
    chunk(b"acTL", struct.pack(">II", 2, 0)),
    chunk(b"fcTL", struct.pack(">5I2H2B", 0, 13_000, 13_000, 0, 0, 1, 1, 1, 0)),
)
BOMBS = {
    "png": (png(2**31 - 1, 2**31 - 1), "16 megapixels"),
    "animated png": (png(13_000, 13_000, *ANIMATED), "16 megapixels"),
    "png text": (
        png(
            1, 1, *(chunk(b"zTXt", b"%d\0\0" % n + zlib.compress(bytes(10**6))) for n in range(60))
        ),
        "drawn",
    ),
    "jpeg": (_sized("JPEG", b"\xff\xc0", 5, struct.pack(">HH", 65_000, 65_000)), "16 megapixels"),
    "jpeg exif": (_exif_bomb(), "drawn"),
    "gif": (_sized("GIF", b"GIF", 6, b"\xff" * 4), "16 megapixels"),
    "gif frame": (
        b"GIF89a\1\0\1\0\0\0\0!\xf9\4\x08\0\0\0\0," + struct.pack("<4HB", 0, 0, 13_000, 13_000, 0),
        "16 megapixels",
    ),
    "bmp": (_sized("BMP", b"BM", 18, struct.pack("<ii", 30_000, 30_000)), "16 megapixels"),
}
CAPPED = """
import resource, sys
from pathlib import Path
from lcd2mqtt.common.errors import PayloadError
from lcd2mqtt.layout.graphic.images import fit_image

in_use = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (in_use + int(sys.argv[1]) * 2**20,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
try:
    fit_image(sys.stdin.buffer.read(), (128, 64))
    print("drawn")
except PayloadError as error:
    print(error)
"""


def capped(data, megabytes):
    command = [sys.executable, "-W", "error", "-c", CAPPED, str(megabytes)]
    return subprocess.check_output(command, input=data).decode()


@pytest.mark.parametrize("bomb", BOMBS)
def test_a_bomb_is_harmless_under_a_cap_on_memory(bomb):
    data, outcome = BOMBS[bomb]
    assert outcome in capped(data, 16)


def test_the_largest_image_is_in_memory_only_once():
    assert capped(png(4096, 4096, rows=4096), 64 + 16) == "drawn\n"


@pytest.mark.parametrize("kind", ["PNG", "GIF"])
@pytest.mark.parametrize(
    ("colour", "glowing"), [("black", True), ("#212121", True), ("white", False), ("#eee", False)]
)
def test_a_shape_in_the_colour_of_the_ground_is_drawn(kind, colour, glowing):
    icon = Image.new("RGBA", SIZE)
    icon.paste(colour, (10, 20, 30, 40))
    assert dark(saved(icon, kind), glowing=glowing) == box(10, 20, 30, 40)


def test_an_opaque_picture_in_the_colour_of_the_ground_stays_blank():
    assert dark(saved(Image.new("RGBA", SIZE, "black")), glowing=True) == set()
