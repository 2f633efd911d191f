import errno
import os
from contextlib import closing
from pathlib import Path

import pytest
from smbus2 import I2cFunc

from lcd2mqtt.common.errors import DeviceError
from tests.bridge.devices.kernel import BLOCKS, PAIRS, RAW, SINGLES, failing, put

NODE = "sys/bus/i2c/devices/i2c-{}/of_node/{}"


def open_files():
    return len(list(Path("/dev/fd").iterdir()))


def test_each_message_ends_with_a_stop(board, kernel):
    messages = [bytes([n, n]) for n in range(100)]
    with closing(board.i2c(1, 0x27)) as device:
        assert kernel.wire == []
        device.write(messages)
    assert kernel.wire == [[message] for message in messages]


@pytest.mark.parametrize(
    ("funcs", "longest"),
    [(RAW, 255), (BLOCKS, 33), (BLOCKS & ~I2cFunc.SMBUS_BYTE_DATA, 33), (PAIRS, 2), (SINGLES, 1)],
)
def test_every_adapter_puts_exactly_the_message_on_the_wire(board, kernel, funcs, longest):
    kernel.funcs = funcs
    messages = [bytes(n % 251 for n in range(7, 7 + size)) for size in (1, 2, 3, 33, 255)]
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
    kernel.on_silence = lambda: board.clock.sleep(1)
    with closing(board.i2c(1, 0x3D)) as device:
        for call in (lambda: device.write([b"a"]), device.read):
            with pytest.raises(DeviceError, match=f"address 0x3D on .*/dev/i2c-1: .*{cure}"):
                call()


def test_a_missing_bus_says_how_to_enable_it(board):
    with pytest.raises(DeviceError, match=r"/dev/i2c-1: .*raspi-config nonint do_i2c 0"):
        board.i2c(1, 0x27)


@pytest.mark.parametrize(
    ("code", "cure"),
    [(errno.EACCES, "usermod -aG hardware"), (errno.EPERM, "container or service")],
)
def test_a_missing_permission_says_how_to_get_it(board, kernel, group, monkeypatch, code, cure):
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


def test_buses_are_listed_in_order_without_those_of_monitors(root, board):
    assert board.i2c_buses() == []
    for name in ("i2c-10", "i2c-2", "i2c-20", "i2c-13", "i2c-old"):
        put(root, f"dev/{name}")
    put(root, NODE.format(2, "compatible"), b"brcm,bcm2711-i2c\0brcm,bcm2835-i2c\0")
    put(root, NODE.format(13, "compatible"), b"brcm,brcmstb-i2c\0")
    put(root, NODE.format(20, "compatible"), b"brcm,bcm2711-hdmi-i2c\0")
    assert board.i2c_buses() == [2, 10]


@pytest.mark.parametrize("silence", [errno.EREMOTEIO, errno.ENXIO, errno.ENODEV, errno.ETIMEDOUT])
def test_a_scan_sends_bare_addresses_and_never_reads(board, kernel, silence):
    kernel.present, kernel.owned, kernel.silence = {0x20, 0x27, 0x3C, 0x68}, {0x20}, silence
    assert board.answering(1, range(0x20, 0x40)) == [0x27, 0x3C]
    assert kernel.wire == [[b""], [b""]]


def test_a_scan_would_rather_fail_than_send_a_byte(board, kernel):
    kernel.funcs = RAW & ~I2cFunc.SMBUS_QUICK
    with pytest.raises(DeviceError, match="cannot look for modules harmlessly"):
        board.answering(1, [0x27])
    assert kernel.wire == []


def test_a_scan_of_a_stuck_bus_says_so(board, kernel):
    kernel.silence, kernel.on_silence = errno.ETIMEDOUT, lambda: board.clock.sleep(1)
    with pytest.raises(DeviceError, match="/dev/i2c-1: the bus is stuck"):
        board.answering(1, [0x20])
