"""Turns a frame into the picture that a screen's device takes."""

from PIL import Image, ImageChops

from lcd2mqtt.model.frames import ColorFrame, Frame, PixelFrame

# Pillow turns anticlockwise.
_CLOCKWISE = {
    90: Image.Transpose.ROTATE_270,
    180: Image.Transpose.ROTATE_180,
    270: Image.Transpose.ROTATE_90,
}


def picture_of(frame: Frame, rotation: int = 0, *, epaper: bool = False) -> Image.Image:
    """Return an RGB image, turned clockwise. A set dot is white, or black on e-paper."""
    if isinstance(frame, ColorFrame):
        picture = Image.frombytes("RGB", (frame.width, frame.height), frame.rgb)
    else:
        assert isinstance(frame, PixelFrame)
        columns = b"".join(frame.pages[x :: frame.width] for x in range(frame.width))
        dots = Image.frombytes("1", (frame.height, frame.width), columns, "raw", "1;R")
        picture = dots.transpose(Image.Transpose.TRANSPOSE).convert("RGB")
        picture = ImageChops.invert(picture) if epaper else picture
    return turned(picture, rotation)


def turned(picture: Image.Image, degrees: int) -> Image.Image:
    """Return the picture turned clockwise."""
    return picture.transpose(_CLOCKWISE[degrees % 360]) if degrees % 360 else picture


def dimmed(picture: Image.Image, level: float) -> Image.Image:
    """Return the picture at a brightness from 0 to 1."""
    return picture if level == 1 else picture.point([round(v * level) for v in range(256)] * 3)
