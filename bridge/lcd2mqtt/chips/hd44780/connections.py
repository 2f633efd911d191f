"""How a character module is connected: by a backpack, by native I2C, or on GPIO lines."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import voluptuous as vol

from lcd2mqtt.chips.family import Connector, usual_place
from lcd2mqtt.chips.validators import i2c_place, lines, one_of, parallel_bus
from lcd2mqtt.common.validation import boolean, choice, integer, section
from lcd2mqtt.model.catalogue import Size
from lcd2mqtt.model.wiring import GpioConnection, I2cConnection, OnI2c

Expander = Literal["pcf8574", "mcp23008", "mcp23017"]

TWO_CONTROLLERS = (40, 4)
_NATIVE_ADDRESSES = tuple(range(0x3C, 0x40))
_BIT = integer(0, 7)


@dataclass(frozen=True, slots=True)
class Pinout:
    """Which bit of a backpack's expander reaches which pin of the module."""

    rs: int
    rw: int | None  # None where the board ties R/W to ground
    e: int
    data: tuple[int, ...]  # D4 to D7
    backlight: int | None = None
    active_low: bool = False  # whether a low level turns the backlight on
    e2: int | None = None  # the second controller of a 40x4


# The first pinout of each expander is its default.
PINOUTS: Mapping[str, Mapping[str, Pinout]] = {
    "pcf8574": {
        "common": Pinout(0, 1, 2, (4, 5, 6, 7), 3),
        "lcm1602": Pinout(0, 1, 2, (4, 5, 6, 7), 3, active_low=True),
        "mjkdz": Pinout(6, 5, 4, (0, 1, 2, 3), 7, active_low=True),
        "lcdxio": Pinout(4, 5, 6, (0, 1, 2, 3), 7, active_low=True),
        "joy-it": Pinout(4, 5, 7, (0, 1, 2, 3)),
    },
    "mcp23008": {
        "adafruit": Pinout(1, None, 2, (3, 4, 5, 6), 7),
        "wide-hk": Pinout(4, 5, 7, (0, 1, 2, 3), 6),
        "jeelabs": Pinout(4, None, 6, (0, 1, 2, 3), 7),
    },
}


@dataclass(frozen=True, slots=True)
class BackpackConnection(OnI2c):
    """An HD44780 behind an I2C port expander."""

    type: Expander
    pinout: Pinout
    hertz: int | None = None  # the bus clock, for when Linux reports it wrongly
    read_back: bool = True

    @property
    def lights(self) -> bool:
        """Whether the board has a bit for the backlight."""
        return self.pinout.backlight is not None


def _backpack(
    kind: Expander, words: str, addresses: tuple[int, ...], factory: int, *, rare: bool = False
) -> Connector:
    boards = PINOUTS[kind]

    def pinout(given: object) -> Pinout:
        return _pinout(given) if isinstance(given, Mapping) else boards[choice(boards)(given)]

    def parse(value: object, size: Size) -> BackpackConnection:
        keys = section(
            {
                **i2c_place(addresses, factory),
                vol.Optional("pinout", default=next(iter(boards))): pinout,
                "read_back": boolean,
            }
        )(value)
        if (size == TWO_CONTROLLERS) != (keys["pinout"].e2 is not None):
            raise vol.Invalid(
                "a 40x4, and only a 40x4, needs a pinout with e2, such as "
                "{rs: 0, e: 2, e2: 1, data: [4, 5, 6, 7], backlight: 3}",
                ["pinout"],
            )
        return BackpackConnection(type=kind, **keys)

    unlikely = tuple(each for each in addresses if rare and each != factory)
    return Connector(kind, words, parse, usual_place(factory), addresses, unlikely, any_make=True)


def _pinout(value: object) -> Pinout:
    keys = section(
        {
            vol.Required("rs"): _BIT,
            "rw": _BIT,
            vol.Required("e"): _BIT,
            "e2": _BIT,
            vol.Required("data"): lines(_BIT, 4),
            "backlight": _BIT,
            "active_low": boolean,
        }
    )(value)
    bits = [*keys["data"], *(keys[k] for k in ("rs", "rw", "e", "e2", "backlight") if k in keys)]
    if twice := [bit for bit in bits if bits.count(bit) > 1]:
        raise vol.Invalid(f"bit {twice[0]} is used twice")
    return Pinout(rw=keys.pop("rw", None), **keys)


def _native(value: object, size: Size) -> I2cConnection:
    if size == TWO_CONTROLLERS:
        raise vol.Invalid("a 40x4 has two controllers, and needs a backpack or gpio", ["type"])
    return I2cConnection(**section(i2c_place(_NATIVE_ADDRESSES, 0x3C))(value))


def _gpio(value: object, size: Size) -> GpioConnection:
    keys = section(parallel_bus(4, 8))(value)
    wiring = GpioConnection(one_of(keys, "rs", "a0"), one_of(keys, "e", "e1"), **keys)
    if (wiring.e2 is not None) != (size == TWO_CONTROLLERS):
        raise vol.Invalid("a 40x4, and only a 40x4, needs this second enable", ["e2"])
    return wiring


def _at_3e(value: object, size: Size) -> I2cConnection:
    return I2cConnection(**section(i2c_place((0x3E,), 0x3E))(value))


# For related chips whose only address is 0x3E.
NATIVE_AT_3E = Connector("i2c", "on I2C", _at_3e, usual_place(0x3E), (0x3E,))

CONNECTORS = (
    _backpack(
        "pcf8574",
        "on a PCF8574 backpack (the usual small board on its back)",
        (*range(0x20, 0x28), *range(0x38, 0x40)),
        0x27,
    ),
    _backpack(
        "mcp23008",
        "on an MCP23008 backpack (Adafruit's)",
        tuple(range(0x20, 0x28)),
        0x20,
        rare=True,
    ),
    Connector(
        "i2c",
        "with I2C of its own",
        _native,
        usual_place(0x3C),
        _NATIVE_ADDRESSES,
        never=(TWO_CONTROLLERS,),
    ),
    Connector("gpio", "on GPIO lines", _gpio, {"rs": 4, "e": 17, "data": [5, 6, 12, 13]}),
)
