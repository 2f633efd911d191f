import errno
import os
from contextlib import closing
from pathlib import Path

import pytest
from smbus2 import I2cFunc

from lcd2mqtt.devices.scan import answering, i2c_buses
from lcd2mqtt.errors import DeviceError
from tests.bridge.devices.kernel import BLOCKS, PAIRS, RAW, SINGLES, I2cDev, failing, put

NODE = "sys/bus/i2c/devices/i2c-{}/of_node/{}"


@pytest.fixture
def kernel(root, monkeypatch):
    put(root, "dev/i2c-1")
    kernel = I2cDev()
    monkeypatch.setattr("fcntl.ioctl", kernel)
    monkeypatch.setattr("smbus2.smbus2.ioctl", kernel)
    return kernel


def open_files():
    return len(list(Path("/dev/fd").iterdir()))


def test_messages_share_a_transfer_up_to_the_kernels_limit(board, kernel):
    messages = [bytes([n, n]) for n in range(100)]
    with closing(board.i2c(1, 0x27)) as device:
        assert kernel.wire == []
        device.write(messages)
    assert kernel.wire == [messages[:42], messages[42:84], messages[84:]]


@pytest.mark.parametrize(
    ("funcs", "longest"),
    [(RAW, 8192), (BLOCKS, 33), (BLOCKS & ~I2cFunc.SMBUS_BYTE_DATA, 33), (PAIRS, 2), (SINGLES, 1)],
)
def test_every_adapter_puts_exactly_the_message_on_the_wire(board, kernel, funcs, longest):
    kernel.funcs = funcs
    messages = [bytes(n % 251 for n in range(7, 7 + size)) for size in (1, 2, 3, 33, 8192)]
    messages = [message for message in messages if len(message) <= longest]
    with closing(board.i2c(1, 0x27)) as device:
        assert device.longest == longest
        device.write(messages)
        with pytest.raises(ValueError, match=f"1 to {longest} bytes"):
            device.write([b"a", bytes(longest + 1)])
    assert [message for transfer in kernel.wire for message in transfer] == messages


@pytest.mark.parametrize("funcs", [RAW, BLOCKS, PAIRS, SINGLES])
def test_every_adapter_can_read_a_byte(board, kernel, funcs):
    kernel.funcs = funcs
    with closing(board.i2c(1, 0x27)) as device:
        assert (device.read(), device.read(b"\x05")) == (0x5A, 0x5A)
    assert [each for transfer in kernel.wire for each in transfer] == ["read", b"\x05", "read"]


def test_an_adapter_without_repeated_starts_gets_one_message_at_a_time(board, kernel):
    kernel.most_messages = 1
    with closing(board.i2c(1, 0x27)) as device:
        device.write([b"a", b"b"])
        assert device.read(b"c") == 0x5A
    assert kernel.wire == [[b"a"], [b"b"], [b"c"], ["read"]]


def test_an_adapter_that_refuses_long_messages_asks_for_shorter_ones(board, kernel):
    kernel.longest = 61
    with closing(board.i2c(1, 0x27)) as device, pytest.raises(DeviceError):
        device.write([bytes(300)])
    with closing(board.i2c(1, 0x27)) as device:
        assert device.longest == 33


@pytest.mark.parametrize(
    ("cell", "hertz"),
    [((400_000).to_bytes(4), 400_000), (None, None), (bytes(4), None), (b"100000\n", None)],
)
def test_the_bus_clock_comes_from_the_device_tree(root, board, kernel, cell, hertz):
    if cell is not None:
        put(root, NODE.format(1, "clock-frequency"), cell)
    with closing(board.i2c(1, 0x27)) as device:
        assert device.hertz == hertz


@pytest.mark.parametrize("funcs", [RAW, BLOCKS])
@pytest.mark.parametrize(
    ("code", "cure"),
    [
        (errno.EREMOTEIO, "no answer; check the module's power"),
        (errno.ENXIO, "no answer"),
        (errno.EIO, "no answer"),
        (errno.ETIMEDOUT, "stuck"),
        (errno.EAGAIN, "second master"),
        (errno.ENODEV, "plug it in again"),
        (errno.EPROTO, os.strerror(errno.EPROTO)),
    ],
)
def test_a_failed_transfer_names_the_address_and_the_cure(board, kernel, funcs, code, cure):
    kernel.funcs, kernel.silence = funcs, code
    with closing(board.i2c(1, 0x3D)) as device:
        for call in (lambda: device.write([b"a"]), device.read):
            with pytest.raises(DeviceError, match=f"address 0x3D on .*/dev/i2c-1: .*{cure}"):
                call()


def test_a_missing_bus_says_how_to_enable_it(board):
    with pytest.raises(DeviceError, match=r"/dev/i2c-1: .*raspi-config nonint do_i2c 0"):
        board.i2c(1, 0x27)


@pytest.mark.parametrize(
    ("code", "cure"), [(errno.EACCES, "usermod -aG i2c"), (errno.EPERM, "container or service")]
)
def test_a_missing_permission_says_how_to_get_it(board, kernel, monkeypatch, code, cure):
    with monkeypatch.context() as patch:
        patch.setattr("os.open", failing(code))
        with pytest.raises(DeviceError, match=f"/dev/i2c-1: no permission.*{cure}"):
            board.i2c(1, 0x27)


def test_an_address_that_a_kernel_driver_owns_is_left_alone(board, kernel):
    kernel.owned.add(0x27)
    before = open_files()
    with pytest.raises(DeviceError, match=r"0x27 .*in use by a kernel driver; remove its overlay"):
        board.i2c(1, 0x27)
    assert open_files() == before


def test_an_address_has_one_user_at_a_time(board, kernel):
    with closing(board.i2c(1, 0x27)):
        board.i2c(1, 0x3C).close()
        with pytest.raises(DeviceError, match=r"0x27 .*in use by another program; stop it"):
            board.i2c(1, 0x27)
    board.i2c(1, 0x27).close()


def test_an_adapter_that_cannot_write_is_refused(board, kernel):
    kernel.funcs = I2cFunc.SMBUS_QUICK
    with pytest.raises(DeviceError, match="cannot write"):
        board.i2c(1, 0x27)


def test_buses_are_listed_in_order_without_those_of_monitors(root):
    assert i2c_buses(root) == []
    for name in ("i2c-10", "i2c-2", "i2c-20", "i2c-13", "i2c-old"):
        put(root, f"dev/{name}")
    put(root, NODE.format(2, "compatible"), b"brcm,bcm2711-i2c\0brcm,bcm2835-i2c\0")
    put(root, NODE.format(13, "compatible"), b"brcm,brcmstb-i2c\0")
    put(root, NODE.format(20, "compatible"), b"brcm,bcm2711-hdmi-i2c\0")
    assert i2c_buses(root) == [2, 10]


@pytest.mark.parametrize("silence", [errno.EREMOTEIO, errno.ENXIO])
def test_a_scan_sends_bare_addresses_and_never_reads(root, kernel, silence):
    kernel.present, kernel.owned, kernel.silence = {0x20, 0x27, 0x3C, 0x68}, {0x20}, silence
    assert answering(1, range(0x20, 0x40), root) == [0x27, 0x3C]
    assert kernel.wire == [[b""], [b""]]


def test_a_scan_would_rather_fail_than_send_a_byte(root, kernel):
    kernel.funcs = RAW & ~I2cFunc.SMBUS_QUICK
    with pytest.raises(DeviceError, match="cannot look for modules harmlessly"):
        answering(1, [0x27], root)
    assert kernel.wire == []


def test_a_scan_of_a_stuck_bus_says_so(root, kernel):
    kernel.silence = errno.ETIMEDOUT
    with pytest.raises(DeviceError, match="/dev/i2c-1: the bus is stuck"):
        answering(1, [0x20], root)
