"""Reads an I2C adapter's details from sysfs, and knows the quirks of its driver."""

import re
from dataclasses import dataclass
from pathlib import Path

# A Pi 5's adapters have the same name as any DesignWare adapter, so they are recognised by their
# path.
_OF_A_PI = re.compile(r"^bcm2835|/1f000[78][0-9a-f]000\.i2c/")
# When asked to send only an address, the drivers of these USB adapters write a zero after it.
_PADS_AN_ADDRESS = ("MCP2221", "FT260")
# The buses of a Pi's HDMI sockets, which are there even with I2C disabled.
_OF_A_MONITOR = {b"brcm,bcm2711-hdmi-i2c", b"brcm,brcmstb-i2c"}
_KERNELS_TREE, _APPS_TREE = "sys/firmware/devicetree/base", "device-tree"


@dataclass(frozen=True, slots=True)
class Adapter:
    """An I2C adapter. Behind a multiplexer, `name` is that of the adapter that drives the wires."""

    name: str
    hertz: int | None
    of_a_pi: bool
    of_a_monitor: bool

    @property
    def longest(self) -> int:
        """The longest safe message in bytes. Some drivers store the length in eight bits."""
        return 8192 if self.of_a_pi else 255

    @property
    def pads_an_address(self) -> bool:
        """Whether a scan would write a byte to each chip that answers."""
        return self.name.upper().startswith(_PADS_AN_ADDRESS)


def i2c_buses(root: Path) -> list[int]:
    """Return the numbers of the I2C buses that a display could be on, lowest first."""
    names = (re.fullmatch(r"i2c-([0-9]+)", path.name) for path in root.glob("dev/i2c-*"))
    buses = sorted(int(name[1]) for name in names if name)
    return [bus for bus in buses if not adapter_of(root, bus).of_a_monitor]


def adapter_of(root: Path, bus: int) -> Adapter:
    """Describe a bus, without opening it."""
    folder = (root / f"sys/bus/i2c/devices/i2c-{bus}").resolve()
    chain = [each for each in (folder, *folder.parents) if re.fullmatch(r"i2c-\d+", each.name)]
    top = chain[-1] if chain else folder
    name = _read(top / "name").decode(errors="replace").strip()
    node = _node(root, top)
    cell = _read(node / "clock-frequency")
    return Adapter(
        name,
        hertz=int.from_bytes(cell, "big") if len(cell) == 4 and any(cell) else None,
        of_a_pi=bool(_OF_A_PI.search(f"{name} {top}")),
        of_a_monitor=not _OF_A_MONITOR.isdisjoint(_read(node / "compatible").split(b"\0")),
    )


def board_name(root: Path) -> str | None:
    """Return the name that the device tree gives the computer, if it has one."""
    names = (_read(root / tree / "model") for tree in (_KERNELS_TREE, _APPS_TREE))
    return next((name.rstrip(b"\0").decode(errors="replace") for name in names if name), None)


def _node(root: Path, adapter: Path) -> Path:
    """Return an adapter's device tree node.

    Docker hides the tree; an app gets it at another path.
    """
    node = (adapter / "of_node").resolve()
    _, in_the_tree, below = str(node).partition(f"{_KERNELS_TREE}/")
    return root / _APPS_TREE / below if in_the_tree and not node.is_dir() else node


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError:
        return b""
