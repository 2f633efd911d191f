"""Looking for displays on a computer's I2C buses."""

from collections.abc import Iterable
from dataclasses import dataclass

from lcd2mqtt.chips import FAMILIES
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.base import Bus, Computer, bus_name

DISPLAY_ADDRESSES = sorted(
    {address for family in FAMILIES for each in family.connectors for address in each.addresses}
)


@dataclass(frozen=True, slots=True)
class Survey:
    """The addresses that answer on one bus, or the reason why it cannot be scanned."""

    bus: Bus
    addresses: tuple[int, ...] = ()
    trouble: str | None = None

    def __str__(self) -> str:
        found = self.trouble or listed(self.addresses) or "no display answers"
        return (
            f"I2C {bus_name(self.bus)}: {found}"
            if isinstance(self.bus, int) or not self.trouble
            else found
        )


def survey(computer: Computer, bus: Bus) -> Survey:
    """Try the addresses that a display can have. No other is touched."""
    try:
        addresses = computer.answering(bus, DISPLAY_ADDRESSES)
    except DeviceError as error:
        return Survey(bus, trouble=str(error))
    if len(addresses) == len(DISPLAY_ADDRESSES):
        return Survey(bus, trouble="every address answers, so it is unused or SDA is shorted")
    return Survey(bus, tuple(addresses))


def no_bus(computer: Computer) -> str:
    """Say that I2C is off, and how to turn it on."""
    return f"no I2C bus is on; {computer.enable_i2c}"


def listed(addresses: Iterable[int]) -> str:
    """Return addresses as people write them."""
    return ", ".join(f"0x{address:02X}" for address in addresses)
