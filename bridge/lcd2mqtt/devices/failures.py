"""From an errno to a message with its cure."""

import errno
from collections.abc import Mapping

from lcd2mqtt.errors import DeviceError

STOP_THE_OTHER = "stop it first; if it is lcd2mqtt, with `sudo systemctl stop lcd2mqtt`"


def denied(group: str) -> dict[int, str]:
    """Return the cures for a file that belongs to this group."""
    return {
        errno.EACCES: f"no permission; run `sudo usermod -aG {group} USER` for the user that "
        "runs lcd2mqtt, then log in again or restart the service",
        errno.EPERM: "no permission; the container or service must be given this device "
        "(`devices:` in Docker Compose, `DeviceAllow=` in systemd)",
    }


def failure(subject: str, error: OSError, cures: Mapping[int, str]) -> DeviceError:
    """Name what failed, and give the cure for this errno or else the system's own words."""
    cure = cures.get(error.errno or 0) or f"{error.strerror or error}; check the wiring and `dmesg`"
    return DeviceError(f"{subject}: {cure}")
