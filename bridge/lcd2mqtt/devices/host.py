"""The Linux system that the devices belong to, and the advice for fixing problems on it."""

import errno
import stat
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from lcd2mqtt.common.clock import Clock, SystemClock
from lcd2mqtt.common.errors import DeviceError

_UDEV_RULE = 'add the udev rule under "Other boards" in docs/installing.md'


@dataclass(frozen=True, slots=True)
class Host:
    """A Linux system. `root` is the folder that holds `dev` and `sys`.

    `app` means Home Assistant OS, where the user has no shell.
    """

    root: Path = Path("/")
    clock: Clock = field(default_factory=SystemClock)
    app: bool = False

    @property
    def enable_i2c(self) -> str:
        """Advice on how to enable I2C."""
        if self.app:
            return 'follow "Enable I2C" in the common tasks of Home Assistant OS, and reboot twice'
        return (
            "enable I2C: on a Pi with `sudo raspi-config nonint do_i2c 0`, elsewhere with the "
            "board's overlay and `sudo modprobe i2c-dev`; a container must be given the device"
        )

    @property
    def enable_spi(self) -> str:
        """Advice on how to enable SPI."""
        if self.app:
            return "add `dtparam=spi=on` to config.txt on the boot partition, and reboot"
        return (
            "enable SPI: on a Pi with `sudo raspi-config nonint do_spi 0`, elsewhere with the "
            "board's spidev overlay; a container must be given the device"
        )

    @property
    def stop_the_other(self) -> str:
        """Advice for when another program is using a device."""
        if self.app:
            return "stop the other app that uses it"
        return "stop it first; if it is lcd2mqtt, with `sudo systemctl stop lcd2mqtt`"

    def failure(
        self, subject: str, path: Path, error: OSError, remedies: Mapping[int, str]
    ) -> DeviceError:
        """Return an error with the remedy for this errno, or else with the system's message."""
        if remedy := remedies.get(error.errno or 0):
            return DeviceError(f"{subject}: {remedy}")
        if error.errno in (errno.EACCES, errno.EPERM):
            return DeviceError(f"{subject}: no permission; {self._permit(path, error.errno)}")
        log = "the host's log" if self.app else "`dmesg`"
        return DeviceError(f"{subject}: {error.strerror or error}; check the wiring and {log}")

    def _permit(self, path: Path, code: int) -> str:
        if self.app:
            return f"add {path} to extra_devices in the app's configuration, and restart the app"
        if code == errno.EPERM:
            return (
                "the container or service must be given this device "
                "(`devices:` in Docker Compose, `DeviceAllow=` in systemd)"
            )
        if (group := _writing_group(path)) is None:
            return f"no group may use it, so {_UDEV_RULE}"
        return (
            f"run `sudo usermod -aG {group} USER` for the user that runs lcd2mqtt, "
            "then log in again or restart the service"
        )


def _writing_group(path: Path) -> str | None:
    """Return the group that may write a file, unless that is root's. Boards name it differently."""
    try:
        status = path.stat()
        return path.group() if status.st_gid and status.st_mode & stat.S_IWGRP else None
    except (OSError, KeyError):
        return None
