"""A Linux touchscreen. The constants are those of linux/input.h."""

import errno
import fcntl
import math
import os
import select
import struct
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.base import Edge
from lcd2mqtt.devices.host import Host

EVENT = struct.Struct("@llHHi")  # seconds, microseconds, type, code and value
GET_AXIS, GRAB = 0x80184540, 0x40044590
_SYNC, _KEY, _AXIS = 0, 1, 3
_REPORT = 0
_PRESSES = (0x14A, 0x110)  # BTN_TOUCH, and the BTN_LEFT that some USB panels send
_AXES = {"x": 0, "y": 1}  # A multi-touch driver reports its first finger on these too.


class Touchscreen:
    """`Inputs` with the edges that `Board.touches` describes."""

    def __init__(self, host: Host, device: str) -> None:
        self._host = host
        self._subject = f"touchscreen {device}"
        self._path = host.root / (Path("/dev/input") / device).relative_to("/")
        self._values: dict[int, int] = {}
        self._ranges: dict[int, tuple[int, int]] = {}
        self._down = False
        with self._explained(), ExitStack() as opened:
            self._file = os.open(self._path, os.O_RDONLY | os.O_NOCTTY | os.O_NONBLOCK)
            opened.callback(os.close, self._file)
            for axis in _AXES.values():
                about = fcntl.ioctl(self._file, GET_AXIS + axis, bytes(24))
                self._values[axis], low, high = struct.unpack_from("3i", about)
                if high <= low:
                    raise OSError(errno.ENOTTY, "")
                self._ranges[axis] = low, high
            with suppress(OSError):  # so that no desktop behind the screen gets the touches too
                fcntl.ioctl(self._file, GRAB, 1)
            self._interrupted, self._interrupter = pipe = os.pipe()
            for end in pipe:
                opened.callback(os.close, end)
            self.close = opened.pop_all().close

    def wait(self, seconds: float) -> list[Edge]:
        """Return the next edges, or none after this long."""
        timeout = None if seconds == math.inf else max(seconds, 0)
        with self._explained():
            ready, _, _ = select.select([self._file, self._interrupted], [], [], timeout)
            if self._interrupted in ready:
                os.read(self._interrupted, 64)
            if self._file not in ready:
                return []
            data = os.read(self._file, 64 * EVENT.size)
            if not data or len(data) % EVENT.size:
                raise OSError(errno.ENODEV, "")
        return [edge for event in EVENT.iter_unpack(data) for edge in self._take(*event[2:])]

    def interrupt(self) -> None:
        """End the present or the next wait."""
        with suppress(OSError):
            os.write(self._interrupter, b"!")

    def _take(self, kind: int, code: int, value: int) -> Iterator[Edge]:
        if kind == _AXIS and code in self._values:
            self._values[code] = value
        elif kind == _KEY and code in _PRESSES:
            self._down = value != 0
        elif (kind, code) == (_SYNC, _REPORT):
            now = self._host.clock.monotonic()
            # Some panels report a false position as the finger lifts.
            for name, axis in _AXES.items() if self._down else ():
                low, high = self._ranges[axis]
                yield Edge(name, (self._values[axis] - low) / (high - low), now)
            yield Edge("down", self._down, now)

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise self._failure(error) from None

    def _failure(self, error: OSError) -> DeviceError:
        devices = []
        for path in sorted(self._host.root.glob("sys/class/input/event*/device/name")):
            with suppress(OSError):
                name = path.read_text("utf-8", "replace").strip()
                devices.append(f"/dev/input/{path.parents[1].name} ({name})")
        others = f"this computer has {', '.join(devices) or 'no input devices'}"
        wrong = (errno.ENOTTY, errno.EINVAL, errno.EISDIR)
        remedies = {
            errno.ENOENT: f"it does not exist, or a container was not given it; {others}",
            errno.ENODEV: "it has been unplugged",
            **dict.fromkeys(wrong, f"it is not a touchscreen; {others}"),
        }
        return self._host.failure(self._subject, self._path, error, remedies)
