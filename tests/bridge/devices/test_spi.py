import ctypes
import errno
from contextlib import closing

import pytest

from lcd2mqtt.common.errors import DeviceError
from tests.bridge.devices.kernel import failing, put

MESSAGE, MODE, BITS, SPEED = 0, 1, 3, 4


@pytest.fixture
def calls(root, monkeypatch):
    put(root, "dev/spidev0.1")
    calls = []

    def ioctl(fd, request, argument, *_):
        number = request & 0xFF
        value = argument[0] if number else ctypes.string_at(argument.tx_buf, argument.len)
        calls.append((number, value))

    monkeypatch.setattr("fcntl.ioctl", ioctl)
    return calls


def test_it_opens_in_mode_0_and_sends_nothing(board, calls):
    board.spi(0, 1, 4_000_000).close()
    assert dict(calls) == {MODE: 0, BITS: 8, SPEED: 4_000_000}


def test_a_long_write_is_cut_to_fit_the_kernels_buffer(board, calls):
    data = bytes(range(250)) * 20
    with closing(board.spi(0, 1, 4_000_000)) as device:
        device.write(data)
    assert [value for number, value in calls if number == MESSAGE] == [data[:4096], data[4096:]]


def test_a_missing_device_says_how_to_enable_it(board):
    with pytest.raises(DeviceError, match=r"/dev/spidev0\.1: .*raspi-config nonint do_spi 0"):
        board.spi(0, 1, 4_000_000)


def test_a_missing_permission_says_how_to_get_it(board, group, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("os.open", failing(errno.EACCES))
        with pytest.raises(DeviceError, match=r"spidev0\.1: no permission.*usermod -aG hardware"):
            board.spi(0, 1, 4_000_000)


def test_a_failed_transfer_names_the_device(board, calls, monkeypatch):
    with closing(board.spi(0, 1, 4_000_000)) as device:
        monkeypatch.setattr("fcntl.ioctl", failing(errno.ETIMEDOUT))
        with pytest.raises(DeviceError, match=r"spidev0\.1: .*timed out"):
            device.write(b"a")
