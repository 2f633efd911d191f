"""The interface that each chip family offers to the rest of the bridge."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from lcd2mqtt.chips.driver import Driver, ReadStatus
from lcd2mqtt.devices.base import Board, Inputs
from lcd2mqtt.model.catalogue import Module, Size
from lcd2mqtt.model.wiring import Connection, DisplayConfig, Keypad, OnI2c, OwnBacklight

T = TypeVar("T")
Keys = dict[str, Any]  # keys and values as written in a configuration
# A `Remedy` in the short form that `check` prints: what is seen, and what to change.
RemedyHint = tuple[str, str]

SCREW: RemedyHint = (
    "blank, faint or solid blocks",
    "turn the contrast screw slowly, from end to end",
)


@dataclass(frozen=True, slots=True)
class Remedy:
    """What to do when the test pattern looks wrong in one particular way.

    `seen` describes the symptom. `advice` is for the user to follow, and `settings` are to try
    next.
    """

    symptom: str
    seen: str
    advice: str | None = None
    settings: Keys | None = None


@dataclass(frozen=True, slots=True)
class Variant:
    """One version of a module. The bridge cannot detect which, so the user must choose."""

    looks: str
    keys: Keys
    found: bool = False  # whether this version's second chip has answered


def next_of(choices: Sequence[T], current: T) -> T:
    """Return the choice after `current`, wrapping around at the end."""
    return choices[(choices.index(current) + 1) % len(choices) if current in choices else 0]


TURN_THE_SCREW = (
    "Turn the small screw on the back of the display slowly, from one end to the other, until "
    "letters appear. It sets the contrast, and may take many turns."
)


@dataclass(frozen=True, slots=True)
class Connector:
    """One `connection.type` of a family: how to parse it, and where to look for it."""

    type: str
    words: str  # a description that follows a module's name, such as "on SPI"
    # Parses the other keys, or raises `voluptuous.Invalid`.
    parse: Callable[[object, Size], Connection]
    usual: Mapping[str, Any] = field(hash=False)  # the keys for the wiring that the manual shows
    addresses: tuple[int, ...] = ()  # its possible I2C addresses
    # At these addresses another type is far more likely, so this one is used only if the user names
    # it.
    unlikely_at: tuple[int, ...] = ()
    never: tuple[Size, ...] = ()  # sizes that cannot be attached this way
    any_make: bool = False  # whether all the family's modules behave the same behind it
    companions: tuple[int, ...] = ()  # the addresses that a second chip on the module can have


def usual_place(address: int) -> dict[str, Any]:
    """Return the `usual` keys for a module at this I2C address."""
    return {"bus": 1, "address": f"0x{address:02X}"}


class Family(ABC):
    """Chips that share an instruction set.

    Every bridge loads every family. To save memory, the driver is imported only in `open`.
    """

    name: str  # the name of its package, and of its model in `simulator`
    modules: tuple[Module, ...]
    connectors: tuple[Connector, ...]
    settings: Mapping[str, Any] = {}  # validators of the keys that only this family has
    keypad: Keypad | None = None  # the keys on its modules

    def connector(self, kind: str) -> Connector:
        """Return the connector of this type."""
        return next(each for each in self.connectors if each.type == kind)

    def check(self, display: DisplayConfig) -> None:  # noqa: B027 (some have no such rule)
        """Raise `voluptuous.Invalid` if the settings do not go together."""

    def completed(self, display: DisplayConfig, size: Size | None) -> DisplayConfig:
        """Return the display with all that follows from its keys. `size` is as it was given."""
        return display

    @abstractmethod
    def open(self, board: Board, display: DisplayConfig) -> Driver:
        """Claim the display's bus and lines, sending nothing and leaving the screen as it is."""

    @abstractmethod
    def remedy_hints(self, display: DisplayConfig) -> list[RemedyHint]:
        """Return the ways in which the test pattern can look wrong, and what to change for each."""

    @abstractmethod
    def remedies(self, display: DisplayConfig, keys: Keys) -> list[Remedy]:
        """Return those symptoms with the settings to try next.

        `keys` are the display's settings.
        """

    def looks(self, module: Module, connector: Connector) -> str:
        """Describe a module to somebody who has it in their hand."""
        maker = f"{module.manufacturer} {module.name}: " if module.manufacturer else ""
        return f"{maker}{module.description}, {connector.words}"

    def variants(
        self, module: Module, connector: Connector, answering: Collection[int]
    ) -> list[Variant]:
        """Return the module's possible versions, given the `companions` that answer."""
        return [Variant(self.looks(module, connector), {})]

    def own_backlight(self, value: object) -> OwnBacklight | None:
        """Parse `backlight` if it means this family's built-in light.

        It may be None, but not false.
        """
        return None

    def open_keys(self, board: Board, display: DisplayConfig) -> Inputs:
        """Open the module's built-in `keypad`."""
        raise NotImplementedError

    def first_guess(self, keys: Keys) -> Keys:
        """Add any other required keys to a module, size and connection."""
        return keys

    def who_answered(self, display: DisplayConfig, answer: ReadStatus) -> str:
        """Explain what it proves that the test pattern was sent without an error."""
        if isinstance(display.connection, OnI2c):
            return "Something answered at its address. Look at the screen to confirm the module."
        return "This connection cannot answer, so look at the screen."
