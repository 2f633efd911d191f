"""Combines the pictures of several displays into one."""

import io

from PIL import Image

_GAP = 16
_MAX_SIDE = 2048  # pixels; anybody on the broker may have sent the picture
# Width to height. The form stretches the picture to its full width, so a narrow one would become
# too tall.
_MIN_RATIO = 2.6


def _opened(picture: bytes) -> Image.Image:
    image = Image.open(io.BytesIO(picture), formats=["PNG"])
    if max(image.size) > _MAX_SIDE:
        raise ValueError("the picture is too large")
    return image.convert("RGBA")


def combine_pictures(pictures: list[bytes]) -> bytes:
    """Arrange the pictures in columns. This blocks, so call it in the executor."""
    try:
        images = sorted(map(_opened, pictures), key=lambda image: -image.height)
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return pictures[0]
    if len(images) == 1 and images[0].width >= images[0].height * _MIN_RATIO:
        return pictures[0]
    area = sum((image.width + _GAP) * (image.height + _GAP) for image in images)
    tallest = max(images[0].height, round((area / _MIN_RATIO) ** 0.5 * 1.2))
    places, left, top, right, bottom = [], 0, 0, 0, 0
    for image in images:
        if top and top + image.height > tallest:
            left, top = right + _GAP, 0
        places.append((left, top))
        right, bottom = max(right, left + image.width), max(bottom, top + image.height)
        top += image.height + _GAP
    whole = Image.new("RGBA", (max(right, round(bottom * _MIN_RATIO)), bottom))
    for image, (left, top) in zip(images, places, strict=True):
        whole.paste(image, (left + (whole.width - right) // 2, top))
    file = io.BytesIO()
    whole.save(file, "PNG", compress_level=1)
    return file.getvalue()
