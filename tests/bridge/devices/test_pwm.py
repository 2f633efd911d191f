import errno
import shutil
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.base import PwmChannel
from tests.bridge.devices.kernel import error, failing, put

FILES = ("period", "duty_cycle", "enable")


class Sysfs:
    """A chip with two channels, which refuses what the kernel refuses."""

    def __init__(self, root):
        self.chip = put(root, "sys/class/pwm/pwmchip0/export").parent
        self.writes = []

    def state(self):
        return tuple(int((self.chip / "pwm1" / name).read_text()) for name in FILES)

    def write(self, path, text):
        self.writes.append((path.name, int(text)))
        if path.name == "export":
            if int(text) > 1:
                raise error(errno.ENODEV)
            for name in FILES:
                put(self.chip, f"pwm{text}/{name}", b"0\n")
            put(self.chip, f"pwm{text}/polarity", b"normal\n")
            return
        after = dict(zip(FILES, self.state(), strict=True)) | {path.name: int(text)}
        if not after["period"] or after["duty_cycle"] > after["period"]:
            raise error(errno.EINVAL)
        path.write_bytes(text.encode() + b"\n")


@pytest.fixture
def sysfs(root, monkeypatch):
    sysfs = Sysfs(root)
    monkeypatch.setattr(Path, "write_text", lambda path, text, _: sysfs.write(path, text))
    return sysfs


def test_a_channel_is_exported_and_started(board, sysfs):
    board.pwm(PwmChannel(1)).set(2000, 0.5)
    assert sysfs.writes == [
        ("export", 1),
        ("period", 500_000),
        ("duty_cycle", 250_000),
        ("enable", 1),
    ]


def test_a_running_channel_is_touched_by_neither_exit_nor_start(board, sysfs):
    pwm = board.pwm(PwmChannel(1))
    pwm.set(2000, 0.5)
    sysfs.writes.clear()
    pwm.close()
    del pwm
    board.pwm(PwmChannel(1)).set(2000, 0.5)
    assert (sysfs.writes, sysfs.state()) == ([], (500_000, 250_000, 1))


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow])
@given(hertz=st.sampled_from([100, 1000, 2000, 100_000]), duty=st.floats(0, 1))
def test_any_setting_can_follow_any_other(board, sysfs, hertz, duty):
    board.pwm(PwmChannel(1)).set(hertz, duty)
    period = 10**9 // hertz
    assert sysfs.state() == (period, round(period * duty), 1)


def test_a_channel_of_inversed_polarity_is_still_high_for_the_duty(board, sysfs):
    pwm = board.pwm(PwmChannel(1))
    put(sysfs.chip, "pwm1/polarity", b"inversed\n")
    pwm.set(1000, 0.25)
    assert sysfs.state() == (1_000_000, 750_000, 1)


def test_a_channel_that_was_taken_away_is_exported_again(board, sysfs):
    pwm = board.pwm(PwmChannel(1))
    shutil.rmtree(sysfs.chip / "pwm1")
    pwm.set(1000, 1)
    assert sysfs.state() == (1_000_000, 1_000_000, 1)


def test_a_new_channel_is_waited_for_until_udev_has_handed_it_over(board, sysfs, monkeypatch):
    monkeypatch.setattr("os.access", lambda *_: board.clock.monotonic() > 0.15)
    board.pwm(PwmChannel(1))
    assert 0.15 < board.clock.monotonic() < 0.2


def test_a_missing_chip_says_how_to_enable_it_and_lists_the_others(board, sysfs):
    with pytest.raises(DeviceError, match=r"pwmchip2: .*dtoverlay=pwm.*one of: pwmchip0"):
        board.pwm(PwmChannel(0, chip=2))


def test_a_missing_channel_is_named(board, sysfs):
    with pytest.raises(DeviceError, match="pwmchip0/pwm3: no such channel"):
        board.pwm(PwmChannel(3))


@pytest.mark.parametrize(
    ("code", "cure"),
    [
        (errno.EACCES, "usermod -aG hardware"),
        (errno.EBUSY, "in use"),
        (errno.EROFS, "write to /sys"),
    ],
)
def test_a_refusal_gets_its_cure(board, sysfs, group, code, cure):
    pwm = board.pwm(PwmChannel(1))
    sysfs.write = failing(code)
    for call in (lambda: board.pwm(PwmChannel(0)), lambda: pwm.set(1000, 1)):
        with pytest.raises(DeviceError, match=rf"pwmchip0/pwm\d: .*{cure}"):
            call()
