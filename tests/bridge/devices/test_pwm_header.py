"""`pwm_gpio`, and channels with no `chip`, on each model's sysfs."""

import pytest

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.base import PwmChannel
from tests.bridge.devices.kernel import put

PI_4 = {0: "fe20c000.pwm"}
PI_5 = {0: "107d517a80.pwm", 2: "1f00098000.pwm", 6: "1f0009c000.pwm"}
LATER_PI_5 = {0: "1f00098000.pwm", 1: "1f0009c000.pwm"}
NO_PI = {0: "fe6f0010.pwm"}


def fit(root, chips):
    for number, device in chips.items():
        folder = root / f"sys/class/pwm/pwmchip{number}"
        for channel in range(4):
            for name in ("period", "duty_cycle", "enable"):
                put(folder, f"pwm{channel}/{name}", b"0\n")
        (folder / "device").symlink_to(put(root, f"sys/devices/platform/{device}/uevent").parent)


def running(root):
    files = root.glob("sys/class/pwm/*/pwm*/enable")
    return ["/".join(file.parts[-3:-1]) for file in files if int(file.read_text())]


@pytest.mark.parametrize(
    ("chips", "wanted", "place", "gpios"),
    [
        (PI_4, PwmChannel(gpio=18), "pwmchip0/pwm0", (12, 18)),
        ({0: "2020c000.pwm"}, PwmChannel(gpio=13), "pwmchip0/pwm1", (13, 19)),
        (PI_5, PwmChannel(gpio=18), "pwmchip2/pwm2", (18,)),
        (LATER_PI_5, PwmChannel(gpio=19), "pwmchip0/pwm3", (19,)),
        (PI_5, PwmChannel(0), "pwmchip2/pwm0", (12,)),
        (PI_5, PwmChannel(1, chip=6), "pwmchip6/pwm1", ()),
        (NO_PI, PwmChannel(1), "pwmchip0/pwm1", ()),
    ],
)
def test_the_channel_that_runs(root, board, chips, wanted, place, gpios):
    fit(root, chips)
    board.pwm(wanted).set(1000, 0.5)
    assert (running(root), board.pwm_gpios(wanted)) == ([place], gpios)


@pytest.mark.parametrize(
    ("chips", "wanted"),
    [
        ({0: "1f0009c000.pwm"}, PwmChannel(0)),
        (NO_PI, PwmChannel(gpio=18)),
        ({}, PwmChannel(gpio=18)),
    ],
)
def test_no_other_chip_is_taken_for_the_headers(root, board, chips, wanted):
    fit(root, chips)
    with pytest.raises(DeviceError, match=r"dtoverlay=pwm.*give `pwm` and `chip`"):
        board.pwm(wanted)


def test_two_pins_of_one_channel_cannot_both_be_used(root, board):
    fit(root, PI_4)
    clock = board.pwm(PwmChannel(gpio=18))
    for twin in (PwmChannel(gpio=12), PwmChannel(0)):
        with pytest.raises(DeviceError, match=r"channel 0 \(GPIO 12 and 18\) is used twice"):
            board.pwm(twin)
    clock.close()
    board.pwm(PwmChannel(gpio=12))
