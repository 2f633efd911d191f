"""Framebuffers and touchscreens on a pretend Linux: files, with their ioctls answered here."""

import errno
import fcntl
import os
import struct
from contextlib import closing
from pathlib import Path
from random import Random

import pytest
from PIL import Image

from lcd2mqtt.chips.driver import Output
from lcd2mqtt.chips.panel import Panel
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.config import parse_config
from lcd2mqtt.devices.host import Host
from lcd2mqtt.devices.linux import LinuxBoard
from lcd2mqtt.keys.reader import sources
from lcd2mqtt.model.frames import ColorFrame
from lcd2mqtt.simulator import SimulatedClock

WIDTH, HEIGHT = 21, 18
RGB565, XRGB = (16, (11, 5), (5, 6), (0, 5), (0, 0)), (32, (16, 8), (8, 8), (0, 8), (0, 0))


class Linux:
    def __init__(self, root):
        self.root, self.layout, self.padding, self.pan = root, RGB565, 0, 0
        self.console_on, self.console_mode, self.privileged = 0, 0, True
        self.host = Host(root, SimulatedClock())
        self.board = LinuxBoard(self.host)
        self.put("dev/tty0", "")
        self.put("dev/fb1", "\0" * 4096)
        self.put("sys/class/graphics/fb1/name", "fb_ili9341\n")

    def put(self, name, text):
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_text(text)

    @property
    def stride(self):
        return WIDTH * self.layout[0] // 8 + self.padding

    def ioctl(self, file, request, argument):
        bits, *parts = self.layout
        match Path(f"/proc/self/fd/{file}").readlink().name, request:
            case "fb1", 0x4600:
                fields = [word for part in parts for word in (*part, 0)]
                return struct.pack(
                    "20I80x", WIDTH, HEIGHT, WIDTH, 99, 0, self.pan, bits, 0, *fields
                )
            case "fb1", 0x4602:
                head = bytes(16 + struct.calcsize("L"))
                return (head + struct.pack("4I8xI", 0, 0, 0, 2, self.stride)).ljust(128, b"\0")
            case "fb1", 0x460F:
                return struct.pack("2I", 1, self.console_on)
            case "tty0", 0x4B3B:
                return struct.pack("i", self.console_mode)
            case "tty0", 0x4B3A if self.privileged:
                self.console_mode = argument
                return 0
            case "event0", 0x80184540 | 0x80184541:
                return struct.pack("6i", 600, 100, 1100, 0, 0, 0)
        raise OSError(errno.ENOTTY, "Inappropriate ioctl for device")

    def display(self, device="/dev/fb1", **keys):
        link = {"type": "framebuffer", "device": device}
        keys = {"module": "screen", "size": f"{WIDTH}x{HEIGHT}", "connection": link, **keys}
        return parse_config({"displays": {"d": keys}}, Path()).displays[0]

    def panel(self, *arguments, **keys):
        return closing(Panel(self.board, self.display(*arguments, **keys)))

    def pixel(self, x, y):
        size = self.layout[0] // 8
        at = (y + self.pan) * self.stride + x * size
        return int.from_bytes((self.root / "dev/fb1").read_bytes()[at : at + size], "little")


@pytest.fixture
def linux(tmp_path, monkeypatch):
    pretend = Linux(tmp_path)
    monkeypatch.setattr(fcntl, "ioctl", pretend.ioctl)
    return pretend


def plain(color, **output):
    rgb = Image.new("RGB", (WIDTH, HEIGHT), color).tobytes()
    return Output(ColorFrame(WIDTH, HEIGHT, rgb), **output)


@pytest.mark.parametrize(
    "layout",
    [
        RGB565,
        XRGB,
        (16, (0, 5), (5, 5), (10, 5), (15, 1)),
        (24, (0, 8), (8, 8), (16, 8), (0, 0)),
        (32, (8, 8), (16, 8), (24, 8), (0, 8)),
    ],
)
@pytest.mark.parametrize(("padding", "pan"), [(0, 0), (12, 3)])
def test_pixels_follow_the_layout_of_the_device(linux, layout, padding, pan):
    linux.layout, linux.padding, linux.pan = layout, padding, pan
    rgb = bytearray(Random(1).randbytes(WIDTH * HEIGHT * 3))
    with linux.panel("fb_ili9341") as panel:
        for _ in range(2):
            rgb[-1] ^= 0x80
            panel.update(Output(ColorFrame(WIDTH, HEIGHT, bytes(rgb))))
    for at in range(WIDTH * HEIGHT):
        parts = zip([*rgb[3 * at : 3 * at + 3], 255], layout[1:], strict=True)
        wanted = sum(shade >> 8 - length << offset for shade, (offset, length) in parts)
        assert linux.pixel(at % WIDTH, at // WIDTH) == wanted


def test_what_something_else_has_drawn_is_repaired(linux):
    with linux.panel() as panel:
        panel.update(plain("red"))
        linux.put("dev/fb1", "x" * 4096)
        linux.host.clock.sleep(10)
        panel.update(plain("red"))
        assert (linux.pixel(3, 3), panel.health.repairs) == (0xF800, 1)


def test_its_backlight_is_used_and_else_the_picture_is_dimmed(linux):
    linux.layout = XRGB
    with linux.panel() as panel:
        panel.update(plain("white", backlight=0.5))
    assert linux.pixel(0, 0) == 0x808080
    linux.put("sys/class/backlight/10-0045/max_brightness", "200\n")
    with linux.panel() as panel:
        panel.update(plain("white", backlight=0.5))
    assert (linux.root / "sys/class/backlight/10-0045/brightness").read_text() == "100"
    assert linux.pixel(0, 0) == 0xFFFFFF


@pytest.mark.parametrize(("console_on", "privileged"), [(1, True), (1, False), (0, True)])
def test_the_console_is_kept_off_only_its_own_framebuffer(linux, caplog, console_on, privileged):
    linux.console_on, linux.privileged = console_on, privileged
    with linux.panel() as panel:
        panel.update(plain("red"))
        assert (linux.console_mode, panel.health.online) == (console_on and privileged, True)
    assert linux.console_mode == 0
    assert (linux.root / "dev/tty0").read_text() == "\x1b[?25l\x1b[?25h" * console_on
    assert ("The console" in caplog.text) != privileged


@pytest.mark.parametrize(
    ("device", "keys", "cause"),
    [
        ("/dev/fb0", {}, "does not exist, or a container was not given it; this computer has"),
        ("/notes.txt", {}, "it is not a framebuffer; this computer has /dev/fb1 (fb_ili9341)"),
        ("/dev/fb1", {"size": "18x21"}, "has 21x18 pixels; leave `size` out"),
        ("/dev/fb1", {"backlight": {"device": "rpi"}}, "there is no backlight 'rpi'"),
    ],
)
def test_a_wrong_device_is_named_and_not_written(linux, device, keys, cause):
    linux.put("notes.txt", "mine")
    with linux.panel(device, **keys) as panel:
        panel.update(plain("red"))
    assert cause in panel.health.error
    assert ((linux.root / "notes.txt").read_text(), linux.pixel(0, 0)) == ("mine", 0)


def test_too_few_bits_and_a_missing_permission_have_a_remedy(linux, monkeypatch):
    def refuse(*_):
        raise OSError(errno.EPERM, "Operation not permitted")

    linux.layout = (8, (0, 8), (0, 8), (0, 8), (0, 0))
    with pytest.raises(DeviceError, match=r"has 8 bits.*fbset"):
        linux.display().open_screen(linux.board)
    with monkeypatch.context() as patch, pytest.raises(DeviceError, match="DeviceAllow="):  # noqa: PT012
        patch.setattr(os, "open", refuse)
        linux.display().open_screen(linux.board)


def events(*triples):
    return b"".join(struct.pack("@llHHi", 0, 0, *each) for each in triples)


def test_a_swipe_is_scaled_mirrored_and_turned(linux):
    (path := linux.root / "dev/input/event0").parent.mkdir()
    sync = (0, 0, 0)
    lift = (1, 0x14A, 0), (3, 0, 0), sync
    path.write_bytes(events((1, 0x14A, 1), (3, 0, 350), sync, (3, 0, 1100), sync, *lift))
    touch = {"device": "/dev/input/event0", "mirror_x": True}
    ((open_inputs, strokes),) = sources(linux.board, linux.display(touch=touch, rotation=90))
    with closing(open_inputs()) as inputs:
        made = [each.stroke for edge in inputs.wait(0) for each in strokes.take(edge)]
        assert made == [((0.5, 0.25), (0.5, 1.0))]
        with pytest.raises(DeviceError, match="unplugged"):
            inputs.wait(0)


def test_no_events_give_a_touch_outside_the_screen(linux):
    random = Random(2)
    codes = [(0, 0), (1, 0x14A), (3, 0), (3, 1), (3, 53), (0, 3)]
    noise = [
        (*random.choice(codes), random.choice([0, 1, -(2**31), 2**31 - 1])) for _ in range(640)
    ]
    (path := linux.root / "dev/input/event0").parent.mkdir()
    path.write_bytes(events(*noise))
    ((open_inputs, strokes),) = sources(linux.board, linux.display(touch="event0"))
    with closing(open_inputs()) as inputs:
        edges = [edge for _ in range(10) for edge in inputs.wait(0)]
    shares = [v for edge in edges for each in strokes.take(edge) for at in each.stroke for v in at]
    assert (min(shares), max(shares)) == (0, 1)


def test_a_keyboard_is_no_touchscreen(linux):
    linux.put("dev/input/event1", "")
    linux.put("sys/class/input/event0/device/name", "ADS7846\n")
    with pytest.raises(DeviceError, match=r"not a touchscreen; .* /dev/input/event0 \(ADS7846\)"):
        linux.board.touches(None, "/dev/input/event1")
