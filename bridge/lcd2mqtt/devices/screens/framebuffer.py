"""A Linux framebuffer. The constants and offsets are those of linux/fb.h and linux/kd.h."""

import errno
import fcntl
import logging
import os
import struct
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from PIL import Image

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.host import Host
from lcd2mqtt.devices.screens import ScreenFacts, require_size
from lcd2mqtt.devices.screens.pixels import PixelFormat, changes, packed

_LOGGER = logging.getLogger(__name__)

GET_VARIABLE, GET_FIXED, GET_CONSOLE_MAP, BLANK = 0x4600, 0x4602, 0x460F, 0x4611
SET_CONSOLE_MODE, GET_CONSOLE_MODE = 0x4B3A, 0x4B3B
FIXED = struct.Struct("@16sLIIIIHHHI")  # its start, up to the bytes in a row
_UNBLANK, _GRAPHICS, _TRUE_COLOR = 0, 1, 2
_HIDE_CURSOR, _SHOW_CURSOR = b"\x1b[?25l", b"\x1b[?25h"


class _Mode(NamedTuple):
    """How the visible pixels lie in the device's memory."""

    size: tuple[int, int]
    form: PixelFormat
    start: int
    stride: int


def _names(host: Host) -> dict[str, str]:
    """Return each framebuffer's driver, such as {"fb1": "fb_ili9341"}."""
    names = {}
    for path in sorted(host.root.glob("sys/class/graphics/fb[0-9]*/name")):
        with suppress(OSError):
            names[path.parent.name] = path.read_text("utf-8", "replace").strip()
    return names


class Framebuffer:
    """A `Screen`. `device` is a path, or the name of a driver, since numbers can change at boot."""

    def __init__(self, host: Host, device: str, backlight: str | None) -> None:
        names = _names(host)
        numbered = next((number for number, name in names.items() if name == device), device)
        self._host = host
        self._subject = f"framebuffer {device}"
        self._path = host.root / (Path("/dev") / numbered).relative_to("/")
        listed = ", ".join(f"/dev/{number} ({name})" for number, name in names.items())
        others = (
            f"this computer has {listed}"
            if names
            else "this computer has none, so turn on the screen's driver, as with its `dtoverlay`"
        )
        self._remedies = {
            errno.ENOENT: f"it does not exist, or a container was not given it; {others}",
            **dict.fromkeys(
                (errno.ENOTTY, errno.EINVAL, errno.EISDIR), f"it is not a framebuffer; {others}"
            ),
        }
        self._shown: tuple[_Mode, Image.Image] | None = None
        with self._explained(), ExitStack() as opened:
            self._file = os.open(self._path, os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK)
            opened.callback(os.close, self._file)
            self._mode = self._read_mode()
            number = self._path.resolve().name
            self._backlight = _find_backlight(host, number, backlight, names)
            self._opened = opened.pop_all()
        self._number: str | None = number  # until the screen has been taken from the console

    def facts(self) -> ScreenFacts:
        """Ask the device for its size, which can change while it is open."""
        with self._explained():
            self._mode = self._read_mode()
        return ScreenFacts(self._mode.size)

    def shows(self, picture: Image.Image, *, thorough: bool = False) -> bool:
        """Return whether it has this picture. A `thorough` check reads the device's memory."""
        written = self._shown == (self._mode, picture)
        if not (written and thorough):
            return written
        with self._explained():
            at, data = self._rows(picture, 0, picture.height)
            return os.pread(self._file, len(data), at) == data

    def show(self, picture: Image.Image, before: Image.Image | None) -> bool:
        """Write the rows from the first that differs to the last."""
        if self._number is not None:
            self._opened.enter_context(_console_kept_off(self._host, self._file, self._number))
            self._number = None
        if before is None or not self.shows(before):
            before = None
            with suppress(OSError):  # not every driver has it, and some start only with it
                fcntl.ioctl(self._file, BLANK, _UNBLANK)
        if boxes := changes(picture, before):
            top, bottom = min(box[1] for box in boxes), max(box[3] for box in boxes)
            at, data = self._rows(picture, top, bottom)
            with self._explained():
                if os.pwrite(self._file, data, at) < len(data):
                    raise OSError(errno.ENOSPC, "it has less memory than its size needs")
        self._shown = self._mode, picture
        return True

    def light(self, level: float) -> bool:
        """Set its backlight. Return False if it has none that this user may dim."""
        if (folder := self._backlight) is None:
            return False
        try:
            most = int((folder / "max_brightness").read_text("ascii"))
            steps = max(round(level * most), 1) if level else 0
            (folder / "brightness").write_text(str(steps), "ascii")
        except (OSError, ValueError) as error:
            self._backlight = None
            _LOGGER.warning(
                "%s: its backlight %s cannot be set (%s), so the picture is dimmed instead; "
                'see "The backlight" in docs/screens.md',
                *(self._subject, folder.name, getattr(error, "strerror", error)),
            )
            return False
        return most > 1  # otherwise it is only a switch

    def let_sleep(self) -> None:
        """Do nothing: only a node sleeps."""

    def close(self) -> None:
        """Release the device, and give it back to the console."""
        with suppress(OSError):
            self._opened.close()

    def _rows(self, picture: Image.Image, top: int, bottom: int) -> tuple[int, bytes]:
        """Return these rows as one write, since some drivers redraw at every write."""
        (width, _), form, start, stride = self._mode
        data, length = packed(picture.crop((0, top, width, bottom)), form), width * form.size
        if stride != length:
            rows = (data[at : at + length] for at in range(0, len(data), length))
            data = bytes(stride - length).join(rows)
        return start + top * stride, data

    def _read_mode(self) -> _Mode:
        words = struct.unpack("40I", fcntl.ioctl(self._file, GET_VARIABLE, bytes(160)))
        width, height, _, _, left, top, bits, grey = words[:8]
        *parts, alpha = ((words[at], words[at + 1]) for at in (8, 11, 14, 17))
        *_, visual, _, _, _, stride = FIXED.unpack_from(
            fcntl.ioctl(self._file, GET_FIXED, bytes(128))
        )
        sound = all(0 < length <= 16 and offset + length <= bits for offset, length in parts)
        if bits not in (16, 24, 32) or grey or visual != _TRUE_COLOR or not sound:
            raise DeviceError(
                f"{self._subject} has {bits} bits to a pixel, and lcd2mqtt needs true colour with "
                "16, 24 or 32; try `fbset -depth 16`"
            )
        require_size(self._subject, (width, height))
        form = PixelFormat(bits // 8, tuple(parts), (1 << alpha[1]) - 1 << alpha[0])
        stride = max(stride, width * form.size)
        return _Mode((width, height), form, top * stride + left * form.size, stride)

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise self._host.failure(self._subject, self._path, error, self._remedies) from None


def _find_backlight(
    host: Host, number: str, wanted: str | None, names: dict[str, str]
) -> Path | None:
    """Return the backlight of that name, or else one that is surely this framebuffer's."""
    lights = {path.name: path for path in sorted(host.root.glob("sys/class/backlight/*"))}
    if wanted is not None:
        if wanted not in lights:
            known = ", ".join(lights) or "none"
            raise DeviceError(f"there is no backlight '{wanted}'; this computer has {known}")
        return lights[wanted]
    if len(lights) == len(names) == 1:
        return next(iter(lights.values()))
    own = host.root.glob(f"sys/class/graphics/{number}/device/backlight/*")
    return next(own, None) if number in names else None


@contextmanager
def _console_kept_off(host: Host, file: int, number: str) -> Iterator[None]:
    """Stop the text console and its cursor from drawing, if it is on this framebuffer."""
    with ExitStack() as undo:
        try:
            if _console_is_on(file, number):
                tty = os.open(host.root / "dev/tty0", os.O_WRONLY | os.O_NOCTTY | os.O_NONBLOCK)
                undo.callback(os.close, tty)
                os.write(tty, _HIDE_CURSOR)  # this much needs no privilege
                undo.callback(os.write, tty, _SHOW_CURSOR)
                (mode,) = struct.unpack("i", fcntl.ioctl(tty, GET_CONSOLE_MODE, bytes(4)))
                fcntl.ioctl(tty, SET_CONSOLE_MODE, _GRAPHICS)
                undo.callback(fcntl.ioctl, tty, SET_CONSOLE_MODE, mode)
        except OSError as error:
            _LOGGER.warning(
                'the text console may draw over /dev/%s (/dev/tty0: %s); see "The console" in '
                "docs/screens.md",
                *(number, error.strerror),
            )
        yield


def _console_is_on(file: int, number: str) -> bool:
    try:
        answer = fcntl.ioctl(file, GET_CONSOLE_MAP, struct.pack("2I", 1, 0))
    except OSError:  # this kernel has no console on any framebuffer
        return False
    return number == f"fb{struct.unpack('2I', answer)[1]}"
