"""Looking for displays without disturbing what else is on the bus."""

import errno
import re
from collections.abc import Iterable
from pathlib import Path

from lcd2mqtt.devices.failures import failure
from lcd2mqtt.devices.linux import ROOT, needs_linux
from lcd2mqtt.errors import DeviceError

# The buses of a Pi's HDMI sockets, which are there even with I2C disabled.
_MONITOR_BUSES = (b"brcm,bcm2711-hdmi-i2c", b"brcm,brcmstb-i2c")


def i2c_buses(root: Path = ROOT) -> list[int]:
    """Return the numbers of the I2C buses that a display could be on, lowest first."""
    names = (re.fullmatch(r"i2c-([0-9]+)", path.name) for path in root.glob("dev/i2c-*"))
    buses = sorted(int(name[1]) for name in names if name)
    return [bus for bus in buses if not _serves_a_monitor(root, bus)]


def answering(bus: int, addresses: Iterable[int], root: Path = ROOT) -> list[int]:
    """Return the addresses that acknowledge, leaving out any that a kernel driver owns.

    The probe is the address alone, marked as a write. A read can hang some controllers, and any
    byte would reach the pins of an expander, which may be switching somebody's relays. So an
    adapter that cannot send a bare address gives a `DeviceError`.
    """
    with needs_linux("I2C"):
        from smbus2 import I2cFunc

        from lcd2mqtt.devices.i2c import NO_ANSWER, TRANSFER_CURES, open_bus

    path, found = root / f"dev/i2c-{bus}", []
    unable = "the adapter cannot look for modules harmlessly; give the display's `address` yourself"
    with open_bus(root, bus) as handle:
        if not handle.funcs & I2cFunc.SMBUS_QUICK:
            raise DeviceError(f"{path}: {unable}")
        for address in addresses:
            try:
                handle.write_quick(address)
            except OSError as error:
                if error.errno not in (*NO_ANSWER, errno.EBUSY):
                    cures = {**TRANSFER_CURES, errno.EOPNOTSUPP: unable}
                    raise failure(str(path), error, cures) from error
            else:
                found.append(address)
    return found


def _serves_a_monitor(root: Path, bus: int) -> bool:
    try:
        names = (root / f"sys/bus/i2c/devices/i2c-{bus}/of_node/compatible").read_bytes()
    except OSError:
        return False
    return any(name in _MONITOR_BUSES for name in names.split(b"\0"))
