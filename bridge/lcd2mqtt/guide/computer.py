"""The computer that is being set up, and what answers on its I2C buses."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from lcd2mqtt.config.wiring import BACKPACK_ADDRESSES
from lcd2mqtt.devices import scan
from lcd2mqtt.devices.base import Board
from lcd2mqtt.devices.linux import LinuxBoard

# A PCF8574 or PCF8574A can have every address that any module in the catalogue can.
DISPLAY_ADDRESSES = BACKPACK_ADDRESSES["pcf8574"]


@dataclass(frozen=True, slots=True)
class Computer:
    """By default, this one."""

    board: Board = field(default_factory=LinuxBoard)
    buses: Callable[[], list[int]] = scan.i2c_buses
    answering: Callable[[int, Iterable[int]], list[int]] = scan.answering

    def candidates(self, bus: int) -> list[int]:
        """Return the addresses that answer, of those a display can have. No other is touched."""
        return self.answering(bus, DISPLAY_ADDRESSES)


def listed(addresses: Iterable[int]) -> str:
    """Return addresses as people write them."""
    return ", ".join(f"0x{address:02X}" for address in addresses)
