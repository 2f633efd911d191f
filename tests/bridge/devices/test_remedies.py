"""A cure must work on the system where it is read."""

import errno
import grp
import os
import re

import pytest

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.base import PwmChannel
from tests.bridge.devices.kernel import failing, put
from tests.support.docs import ROOT

OF_A_SHELL = re.compile("sudo|raspi-config|Docker|systemd|container|dmesg|/boot/firmware")


def cure(call):
    with pytest.raises(DeviceError) as refusal:
        call()
    return str(refusal.value)


def test_a_missing_bus_names_the_module_to_load_and_the_buses_that_exist(root, board):
    for bus in (0, 3):
        put(root, f"dev/i2c-{bus}")
    told = cure(lambda: board.i2c(1, 0x27))
    assert "sudo modprobe i2c-dev" in told
    assert "set `bus` to one of: 0, 3" in told


def test_the_group_named_is_the_files_own_and_else_the_manual_has_a_rule(root, board, monkeypatch):
    device = put(root, "dev/i2c-1")
    if not os.getegid():
        os.chown(device, -1, next(each.gr_gid for each in grp.getgrall() if each.gr_gid))
    told = []
    for mode in (0o660, 0o600):
        device.chmod(mode)
        with monkeypatch.context() as patch:
            patch.setattr("os.open", failing(errno.EACCES))
            told.append(cure(lambda: board.i2c(1, 0x27)))
    assert f"usermod -aG {device.group()} " in told[0]
    assert 'the udev rule under "Other boards" in docs/installing.md' in told[1]
    rules = (ROOT / "docs/installing.md").read_text("utf-8").partition("# Other boards")[2]
    assert 'SUBSYSTEM=="i2c-dev|spidev|gpio"' in rules
    assert 'SUBSYSTEM=="pwm"' in rules


def test_the_app_is_told_what_home_assistant_os_can_do(app, monkeypatch):
    told = {
        '"Enable I2C"': cure(lambda: app.i2c(1, 0x27)),
        "dtparam=spi=on": cure(lambda: app.spi(0, 0, 1_000_000)),
        "no GPIO": cure(lambda: app.pins(None, {4: True})),
        "switch the backlight with `gpio`": cure(lambda: app.pwm(PwmChannel(gpio=18))),
    }
    with monkeypatch.context() as patch:
        patch.setattr("os.open", failing(errno.EPERM))
        told["dev/i2c-40 to extra_devices"] = cure(lambda: app.i2c(40, 0x27))
    for words, message in told.items():
        assert words in message
        assert not OF_A_SHELL.search(message)
