"""A display and how it is attached, as checked values."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Literal, Self

from lcd2mqtt.devices.base import Board, Bus, Line, PwmChannel
from lcd2mqtt.devices.screens import Screen, ScreenConnection, ScreenFacts
from lcd2mqtt.locales import Locale
from lcd2mqtt.model.catalogue import Module, Size
from lcd2mqtt.model.night import Night
from lcd2mqtt.model.screens import ScreenSettings


@dataclass(frozen=True, slots=True)
class OnI2c:
    """The base class of connections that have an I2C address. A family may add its own."""

    bus: Bus
    address: int

    @property
    def lights(self) -> bool:
        """Whether the backlight can be switched at this address."""
        return False


@dataclass(frozen=True, slots=True)
class I2cConnection(OnI2c):
    """A controller that speaks I2C itself."""

    hertz: int | None = None  # the bus clock, where Linux does not report it rightly
    reset: int | None = None
    chip: str | None = None


@dataclass(frozen=True, slots=True)
class OnSpi:
    """The base class of connections that have an SPI chip select. A family may add its own."""

    bus: int
    device: int


@dataclass(frozen=True, slots=True)
class SpiConnection(OnSpi):
    """A controller on SPI, with a pin that tells commands from data."""

    a0: int
    reset: int | None = None
    hertz: int = 4_000_000
    chip: str | None = None


@dataclass(frozen=True, slots=True)
class GpioConnection:
    """A parallel bus on GPIO lines, with R/W (or /RD) tied off."""

    a0: int  # also called RS
    e: int  # /WR on the 8080 bus; E1 where there is an `e2`
    data: tuple[int, ...]  # lowest first
    e2: int | None = None  # a 40x4, or a 122x32 with two enables
    cs1: int | None = None  # active low
    cs2: int | None = None
    reset: int | None = None
    mode: Literal["6800", "8080"] = "6800"
    clock: PwmChannel | None = None  # for a chip that has no oscillator
    chip: str | None = None

    @property
    def enables(self) -> tuple[int, ...]:
        """The strobe lines: one, or one for each chip."""
        return (self.e,) if self.e2 is None else (self.e, self.e2)

    @property
    def selects(self) -> tuple[int, ...]:
        """The chip selects that are wired."""
        return tuple(pin for pin in (self.cs1, self.cs2) if pin is not None)


@dataclass(frozen=True, slots=True)
class SerialConnection:
    """A module on USB or a serial port."""

    device: str
    baud: int = 0  # until its family fills in the module's own


Connection = OnI2c | OnSpi | GpioConnection | SerialConnection | ScreenConnection


@dataclass(frozen=True, slots=True)
class OwnBacklight:
    """A backlight that the display's driver sets: through a backpack, or a chip at `address`."""

    dims: bool = False
    colored: bool = False
    address: int | None = None
    fades: bool = True
    device: str | None = None  # for a framebuffer: a name in /sys/class/backlight


@dataclass(frozen=True, slots=True)
class GpioBacklight:
    """A transistor on a GPIO line."""

    pin: int
    active_low: bool = False
    chip: str | None = None
    dims: ClassVar[bool] = False
    colored: ClassVar[bool] = False


@dataclass(frozen=True, slots=True)
class PwmBacklight:
    """A transistor on a hardware PWM channel."""

    pwm: PwmChannel
    active_low: bool = False
    hertz: int = 1000
    dims: ClassVar[bool] = True
    colored: ClassVar[bool] = False


@dataclass(frozen=True, slots=True)
class RgbBacklight:
    """A line each for red, green and blue."""

    lines: tuple[GpioBacklight | PwmBacklight, ...]
    colored: ClassVar[bool] = True

    @property
    def dims(self) -> bool:
        """Whether it can mix more than seven colours."""
        return self.lines[0].dims


@dataclass(frozen=True, slots=True)
class NodeBacklight:
    """A light or switch of a node, by its object id."""

    node: str
    entity: str
    dims: bool = True
    colored: ClassVar[bool] = False


Backlight = OwnBacklight | GpioBacklight | PwmBacklight | RgbBacklight | NodeBacklight


KEYS = ("up", "down", "left", "right", "select", "back")


@dataclass(frozen=True, slots=True)
class Keypad:
    """Keys: GPIO lines switched to ground, a node's binary sensors, or the module's `own`."""

    lines: Mapping[str, Line]  # by the key's name
    node: str | None = None
    chip: str | None = None
    own: bool = False


@dataclass(frozen=True, slots=True)
class GpioEncoder:
    """A knob with two contacts to ground, which change `steps` times at each click."""

    a: int
    b: int
    steps: int = 4
    reverse: bool = False
    chip: str | None = None


@dataclass(frozen=True, slots=True)
class NodeEncoder:
    """A node's sensor that counts a knob's clicks."""

    node: str
    entity: str
    reverse: bool = False


@dataclass(frozen=True, slots=True)
class DisplayConfig:
    """One module and how it is attached."""

    id: str
    name: str
    module: Module
    size: Size  # of the screen, before any rotation
    connection: Connection
    backlight: Backlight | None = None
    repair_interval: float = 10.0  # 0 turns periodic self-repair off
    locale: Locale = field(default_factory=Locale)  # the bridge's language and time zone
    keys: Keypad | None = None
    encoder: GpioEncoder | NodeEncoder | None = None
    sleep_after: float = 0.0  # 0 is never
    night: Night | None = None
    # Character modules
    rom: str = "A00"
    rom_map: Mapping[str, int] = field(default_factory=dict)  # overrides `rom`
    # Graphic modules; None takes the module's own value
    font: str = "6x8"
    rotation: int = 0  # degrees clockwise
    mirror: Literal["none", "horizontal", "vertical"] = "none"  # as the viewer sees it
    column_offset: int | None = None
    start_line: int = 0
    pixel_shift: bool = True  # only on an OLED
    contrast: int | None = None
    own: Mapping[str, Any] = field(default_factory=dict)  # the settings that only its family has
    screen: ScreenSettings | None = None

    @property
    def node(self) -> str | None:
        """The node that the display is on."""
        link = self.connection
        if isinstance(link, ScreenConnection):
            return link.node
        return link.bus if isinstance(link, OnI2c) and isinstance(link.bus, str) else None

    @property
    def real_keys(self) -> tuple[str, ...]:
        """The names of its physical keys."""
        return tuple(key for key in KEYS if self.keys and key in self.keys.lines)

    @property
    def light_lines(self) -> tuple[Backlight, ...]:
        """The backlight, or its three parts."""
        if isinstance(self.backlight, RgbBacklight):
            return self.backlight.lines
        return () if self.backlight is None else (self.backlight,)

    @property
    def colored(self) -> bool:
        """Whether its backlight can change colour."""
        return self.backlight is not None and self.backlight.colored

    @property
    def first_column(self) -> int:
        """The RAM column at the left edge of the screen."""
        return self.module.column_offset if self.column_offset is None else self.column_offset

    def contrast_for(self, wanted: int | None) -> int | None:
        """Return the contrast that applies: the wanted one, or else its own, or its module's."""
        choices = (wanted, self.contrast, self.module.contrast)
        return next((each for each in choices if each is not None), None)

    @property
    def visible_size(self) -> Size:
        """The size of a frame, which is the screen's size after rotation."""
        return (self.size[1], self.size[0]) if self.rotation in (90, 270) else self.size

    @property
    def screen_place(self) -> str:
        """Where a screen is, in words."""
        assert isinstance(self.connection, ScreenConnection)
        return self.connection.place

    def open_screen(self, board: Board) -> Screen:
        """Open a screen's device, drawing nothing."""
        assert self.screen is not None
        assert isinstance(self.connection, ScreenConnection)
        return board.screen(self.connection, self.screen.light, epaper=bool(self.screen.epaper))

    def knowing(self, found: ScreenFacts | None) -> Self:
        """Return a screen with the size and the light that follow from what its device reports."""
        assert self.screen is not None
        screen, light = replace(self.screen, found=found), self.backlight
        if screen.lit:
            light = None if screen.facts.epaper else OwnBacklight(dims=screen.facts.colors)
        return replace(self, screen=screen, size=screen.facts.size, backlight=light)

    def suits(self, found: ScreenFacts) -> bool:
        """Return whether a screen's frames are right for a device that reports this."""
        assert self.screen is not None
        facts = replace(self.screen, found=found).facts
        return facts._replace(sleeps=False) == self.screen.facts._replace(sleeps=False)
