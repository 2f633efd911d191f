"""Hardware PWM through /sys/class/pwm.

A channel must keep running after the bridge exits. It may be a SED1520's clock, or a light that
should not blink at a restart. So it is never unexported, which python-periphery would do, and only
changed values are written.
"""

import errno
import os
from collections.abc import Callable

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.host import Host
from lcd2mqtt.devices.pwm_header import Place

# udev hands a new channel's files to their group a moment after they appear.
_UDEV_TRIES, _UDEV_SECONDS = 50, 0.02
_FILES = ("period", "duty_cycle", "enable")
_REMEDIES = {
    errno.EBUSY: "in use by a kernel driver, such as a fan's; choose another channel",
    errno.ENODEV: "no such channel; correct `pwm`",
    errno.EINVAL: "the hardware cannot run at this frequency; choose another `hertz`",
    errno.EROFS: "read-only; the container or service must be allowed to write to /sys",
}


class LinuxPwm:
    """A `Pwm` channel on Linux."""

    def __init__(self, host: Host, place: Place, release: Callable[[], None]) -> None:
        self._host = host
        self._folder = host.root / f"sys/class/pwm/pwmchip{place.chip}/pwm{place.channel}"
        self._channel = place.channel
        self._release = release
        try:
            self._export()
        except OSError as error:
            raise self._failure(error) from error

    def set(self, hertz: int, duty: float) -> None:
        """Run at this frequency, high for `duty` (0-1) of the time."""
        try:
            self._export()  # again, if somebody has taken the channel away
            self._set(round(1e9 / hertz), min(max(duty, 0.0), 1.0))
        except OSError as error:
            raise self._failure(error) from error

    def close(self) -> None:
        """Release the channel, leaving it running."""
        self._release()

    def _failure(self, error: OSError) -> DeviceError:
        exported = self._folder.is_dir()
        file = self._folder / "period" if exported else self._folder.parent / "export"
        return self._host.failure(str(self._folder), file, error, _REMEDIES)

    def _export(self) -> None:
        if self._folder.is_dir():
            return
        (self._folder.parent / "export").write_text(str(self._channel), "ascii")
        for _ in range(_UDEV_TRIES):
            if all(os.access(self._folder / name, os.W_OK) for name in _FILES):
                break
            self._host.clock.sleep(_UDEV_SECONDS)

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
