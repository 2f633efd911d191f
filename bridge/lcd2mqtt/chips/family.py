"""What the rest of the bridge may ask of a chip family."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from lcd2mqtt.chips.driver import Driver, ReadStatus
from lcd2mqtt.devices.base import Board, Inputs
from lcd2mqtt.model.catalogue import Module, Size
from lcd2mqtt.model.wiring import Connection, DisplayConfig, Keypad, OnI2c, OwnBacklight

T = TypeVar("T")
Keys = dict[str, Any]  # as they stand in a configuration
RemedyHint = tuple[str, str]  # what may be seen, and what to change

SCREW: RemedyHint = (
    "blank, faint or solid blocks",
    "turn the contrast screw slowly, from end to end",
)


@dataclass(frozen=True, slots=True)
class Remedy:
    """What may be seen in place of the test pattern: what to do by hand, or else what to try."""

    symptom: str
    seen: str
    advice: str | None = None
    settings: Keys | None = None


@dataclass(frozen=True, slots=True)
class Variant:
    """One of the things that a module can be, which only a person can confirm."""

    looks: str
    keys: Keys
    found: bool = False  # whether a second chip of it has answered


def next_of(choices: Sequence[T], current: T) -> T:
    """Return the choice after this one, and after the last the first."""
    return choices[(choices.index(current) + 1) % len(choices) if current in choices else 0]


TURN_THE_SCREW = (
    "Turn the small screw on the back of the display slowly, from one end to the other, until "
    "letters appear. It sets the contrast, and may take many turns."
)


@dataclass(frozen=True, slots=True)
class Connector:
    """One `connection.type`, as one family takes it."""

    type: str
    words: str  # to follow a module's name
    parse: Callable[[object, Size], Connection]  # the other keys; raises `voluptuous.Invalid`
    usual: Mapping[str, Any] = field(hash=False)  # those keys, as the manual wires the module
    addresses: tuple[int, ...] = ()  # that it can have on I2C
    # Those at which it is not assumed unless it is named, since another type is far likelier.
    unlikely_at: tuple[int, ...] = ()
    never: tuple[Size, ...] = ()  # sizes that cannot be attached this way
    any_make: bool = False  # whether it hides all differences between the family's modules
    companions: tuple[int, ...] = ()  # the addresses that a second chip on the module can have


def usual_place(address: int) -> dict[str, Any]:
    """Return the `usual` keys of something on I2C."""
    return {"bus": 1, "address": f"0x{address:02X}"}


class Family(ABC):
    """Chips that share an instruction set.

    Every bridge loads every family, so `open` imports the driver.
    """

    name: str  # of its package, and of its model in `simulator`
    modules: tuple[Module, ...]
    connectors: tuple[Connector, ...]
    settings: Mapping[str, Any] = {}  # validators of the keys that only this family has
    keypad: Keypad | None = None  # the keys on its modules

    def connector(self, kind: str) -> Connector:
        """Return the connector of this type."""
        return next(each for each in self.connectors if each.type == kind)

    def check(self, display: DisplayConfig) -> None:  # noqa: B027 (some have no such rule)
        """Raise `voluptuous.Invalid` if the settings do not go together."""

    @abstractmethod
    def open(self, board: Board, display: DisplayConfig) -> Driver:
        """Claim the display's bus and lines, sending nothing and leaving the glass as it is."""

    @abstractmethod
    def remedy_hints(self, display: DisplayConfig) -> list[RemedyHint]:
        """Return what a wrong setting does to the test pattern."""

    @abstractmethod
    def remedies(self, display: DisplayConfig, keys: Keys) -> list[Remedy]:
        """Return the same with the next settings to try. `keys` are those of `display`."""

    def looks(self, module: Module, connector: Connector) -> str:
        """Describe a module to somebody who has it in their hand."""
        maker = f"{module.manufacturer} {module.name}: " if module.manufacturer else ""
        return f"{maker}{module.description}, {connector.words}"

    def variants(
        self, module: Module, connector: Connector, answering: Collection[int]
    ) -> list[Variant]:
        """Return what it can be, given those of the connector's `companions` that answer."""
        return [Variant(self.looks(module, connector), {})]

    def own_backlight(self, value: object) -> OwnBacklight | None:
        """Read any `backlight` but false, or its lack, if it means a light of this family alone."""
        return None

    def open_keys(self, board: Board, display: DisplayConfig) -> Inputs:
        """Follow the `keypad`."""
        raise NotImplementedError

    def first_guess(self, keys: Keys) -> Keys:
        """Add to a module, size and connection whatever else they cannot do without."""
        return keys

    def who_answered(self, display: DisplayConfig, answer: ReadStatus) -> str:
        """Say how much is proved by the pattern's having been sent."""
        if isinstance(display.connection, OnI2c):
            return (
                "Something answered at its address. Only the glass can tell that it is this module."
            )
        return "This connection cannot answer, so only the glass can tell."
