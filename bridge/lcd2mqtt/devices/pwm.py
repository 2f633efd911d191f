"""Hardware PWM through /sys/class/pwm.

A channel must outlive the bridge: it may be a SED1520's clock, or a light that should not blink
at a restart. So it is never unexported, as python-periphery would, and only values that differ
are written.
"""

import errno
import os
from pathlib import Path

from lcd2mqtt.clock import Clock
from lcd2mqtt.devices.failures import denied, failure
from lcd2mqtt.errors import DeviceError

# udev hands a new channel's files to their group a moment after they appear.
_UDEV_TRIES, _UDEV_SECONDS = 50, 0.02
_FILES = ("period", "duty_cycle", "enable")
_CURES = {
    errno.EBUSY: "in use by a kernel driver, such as a fan's; choose another channel",
    errno.ENODEV: "no such channel; correct `pwm`",
    errno.EINVAL: "the hardware cannot run at this frequency; choose another `hertz`",
    errno.EROFS: "read-only; the container or service must be allowed to write to /sys",
    **denied("gpio"),
}


class LinuxPwm:
    """A `Pwm`."""

    def __init__(self, root: Path, chip: int, channel: int, clock: Clock) -> None:
        self._folder = root / f"sys/class/pwm/pwmchip{chip}/pwm{channel}"
        self._channel = channel
        self._clock = clock
        try:
            self._export()
        except OSError as error:
            raise failure(str(self._folder), error, _CURES) from error

    def set(self, hertz: int, duty: float) -> None:
        """Run at this frequency, high for `duty` (0-1) of the time."""
        try:
            self._export()  # again, if somebody has taken the channel away
            self._set(round(1e9 / hertz), min(max(duty, 0.0), 1.0))
        except OSError as error:
            raise failure(str(self._folder), error, _CURES) from error

    def close(self) -> None:
        """Keep running."""

    def _export(self) -> None:
        if self._folder.is_dir():
            return
        chip = self._folder.parent
        if not chip.is_dir():
            others = ", ".join(sorted(path.name for path in chip.parent.glob("pwmchip*")))
            raise DeviceError(
                f"{chip}: no such chip; enable PWM (on a Pi, add `dtoverlay=pwm` to "
                "/boot/firmware/config.txt and reboot)"
                + (f" or set `chip` to the number of one of: {others}" if others else "")
            )
        (chip / "export").write_text(str(self._channel), "ascii")
        for _ in range(_UDEV_TRIES):
            if all(os.access(self._folder / name, os.W_OK) for name in _FILES):
                break
            self._clock.sleep(_UDEV_SECONDS)

    def _set(self, period: int, duty: float) -> None:
        polarity = self._folder / "polarity"
        # Not every chip can change its polarity, and few while they run.
        if polarity.exists() and polarity.read_text("ascii").strip() == "inversed":
            duty = 1 - duty
        now = {name: int((self._folder / name).read_text("ascii")) for name in _FILES}
        wanted = {"period": period, "duty_cycle": round(period * duty), "enable": 1}
        # The kernel refuses a duty longer than the period, even for a moment.
        for name in ("duty_cycle", "period", "enable") if now["duty_cycle"] > period else _FILES:
            if now[name] != wanted[name]:
                (self._folder / name).write_text(str(wanted[name]), "ascii")
