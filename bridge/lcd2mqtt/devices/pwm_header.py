"""Which of Linux's PWM chips reaches a Raspberry Pi's header, and through which channels."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.base import PwmChannel
from lcd2mqtt.devices.host import Host

_PI_5 = {12: 0, 13: 1, 18: 2, 19: 3}  # the channel of each GPIO
_EARLIER = {12: 0, 13: 1, 18: 0, 19: 1}
# Keyed by the end of the device's name, since the chips' numbers differ between kernels.
_HEADERS = {"1f00098000.pwm": _PI_5, "20c000.pwm": _EARLIER}
# Internal chips, such as the fan's.
_INSIDE_A_PI = ("1f0009c000.pwm", "107d517a80.pwm", "20c800.pwm")
_ENABLE = "on a Pi, add `dtoverlay=pwm` to /boot/firmware/config.txt and reboot"


class Place(NamedTuple):
    """A channel under /sys/class/pwm/pwmchip<chip>, and the GPIOs that it can reach, if known."""

    chip: int
    channel: int
    gpios: tuple[int, ...] = ()


def locate(host: Host, wanted: PwmChannel) -> Place:
    """Find a channel, or raise `DeviceError`."""
    folders = host.root.glob("sys/class/pwm/pwmchip*")
    chips = dict(sorted((int(each.name.removeprefix("pwmchip")), each) for each in folders))
    header, channels = next(
        ((number, pins) for number, each in chips.items() if (pins := _channels(host, each))),
        (None, {}),
    )
    chip = header if wanted.chip is None else wanted.chip
    if chip is None and wanted.gpio is None:
        on_a_pi = any(_device(each).endswith(_INSIDE_A_PI) for each in chips.values())
        chip = None if on_a_pi else 0
    if chip is None:
        raise DeviceError(
            f"no PWM chip reaches a Raspberry Pi's header; {_ENABLE}; "
            "on another board, give `pwm` and `chip`"
        )
    if chip not in chips:
        others = ", ".join(each.name for each in chips.values())
        raise DeviceError(
            f"{host.root / f'sys/class/pwm/pwmchip{chip}'}: no such chip; enable PWM ({_ENABLE})"
            + (f" or set `chip` to the number of one of: {others}" if others else "")
        )
    channel = wanted.channel if wanted.gpio is None else channels[wanted.gpio]
    gpios = [gpio for gpio, each in channels.items() if each == channel and chip == header]
    return Place(chip, channel, tuple(gpios))


def _device(chip: Path) -> str:
    return (chip / "device").resolve().name


def _channels(host: Host, chip: Path) -> Mapping[int, int] | None:
    device = _device(chip)
    known = next((pins for end, pins in _HEADERS.items() if device.endswith(end)), None)
    if known or (chip / "device").exists():
        return known
    # If sysfs does not name the device, the GPIO chip's label still identifies an earlier Pi.
    with suppress(ImportError):
        from lcd2mqtt.devices.gpio import has_chip

        if has_chip(host, "pinctrl-bcm2711") or has_chip(host, "pinctrl-bcm2835"):
            return _EARLIER
    return None
