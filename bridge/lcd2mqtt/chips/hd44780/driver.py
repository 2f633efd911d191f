"""The driver for the HD44780 and related chips.

It never clears the display. A start or a refresh writes the correct value to every register, every
glyph in use and every cell, so it is invisible on a healthy chip. The display is switched on last,
so a fresh chip never shows a half-written screen.
"""

from collections.abc import Callable
from contextlib import ExitStack, closing
from typing import Protocol

from lcd2mqtt.chips.driver import Driver, Output, ReadStatus
from lcd2mqtt.chips.hd44780 import instructions
from lcd2mqtt.chips.hd44780.connections import BackpackConnection
from lcd2mqtt.chips.hd44780.instructions import Chip, Run
from lcd2mqtt.chips.hd44780.links.backpack import BackpackLink
from lcd2mqtt.chips.hd44780.links.base import CharacterLink
from lcd2mqtt.chips.hd44780.links.gpio import GpioLink, resting_levels
from lcd2mqtt.chips.hd44780.links.i2c import NativeI2cLink
from lcd2mqtt.chips.hd44780.planner import Costs
from lcd2mqtt.chips.hd44780.ram import Ram, rewrite, update
from lcd2mqtt.common.clock import Clock
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.base import Board
from lcd2mqtt.model.frames import GLYPH_SLOTS, CharacterFrame
from lcd2mqtt.model.wiring import DisplayConfig, GpioConnection, I2cConnection, OwnBacklight

_Plan = Callable[[Chip, Ram, Ram, Costs], list[Run]]


class ExtraHardware(Protocol):
    """Hardware that a related chip has besides its text, such as contrast or coloured LEDs."""

    def restore(self, output: Output, *, cold: bool) -> None:
        """Write all its settings, before the text. Unless `cold`, this must not be visible."""

    def follow(self, output: Output) -> None:
        """Send what differs from the last output."""


class CharacterDriver:
    """A `Driver` for character modules. It closes `devices` when it is closed."""

    def __init__(
        self,
        display: DisplayConfig,
        link: CharacterLink,
        clock: Clock,
        devices: ExitStack,
        extra: ExtraHardware | None = None,
    ) -> None:
        self._extra = extra
        self._display = display
        self._link = link
        self._clock = clock
        self._devices = devices
        self._chips = instructions.chips_of(
            display.size, split=display.own.get("addressing") != "linear"
        )
        self._rams = [Ram() for _ in self._chips]
        self._frame = CharacterFrame(*display.size, b"")
        self._output = Output(self._frame, power=False)

    @property
    def answer(self) -> ReadStatus:
        """The result of reading from the module."""
        return self._link.answer

    def start(self, output: Output) -> None:
        """Bring the chips from any state to showing `output`."""
        self._note(output)
        self._clock.sleep(instructions.POWER_UP_SECONDS)
        self._light(output)
        self._restore(cold=True)

    def show(self, output: Output) -> None:
        """Send what differs from the last output."""
        if output.power and not self._output.power:
            self.start(output)
            return
        frame, power = self._frame, self._output.power
        self._note(output)
        self._light(output)
        if self._extra is not None:
            self._extra.follow(output)
        if self._output.power != power:
            self._link.send(self._to_all(instructions.DISPLAY_OFF))
        if self._frame != frame:
            self._draw(update, [])

    def probe(self) -> bool:
        """Do a quick check for a fault. False means that the chip needs `start` again."""
        healthy = self._link.check()
        if healthy is None:
            return not self.refresh()
        return healthy

    def refresh(self) -> bool:
        """Rewrite everything. Return True if a fault was found."""
        return not self._restore(cold=False)

    def close(self) -> None:
        """Release the devices."""
        self._devices.close()

    def _note(self, output: Output) -> None:
        frame, size = output.frame, self._display.size
        if not isinstance(frame, CharacterFrame) or (frame.columns, frame.rows) != size:
            raise ValueError(f"{self._display.id} takes frames of {size} characters")
        self._frame, self._output = frame, output

    def _light(self, output: Output) -> None:
        switched = isinstance(self._display.backlight, OwnBacklight)
        self._link.light(output.backlight > 0 or not switched)

    def _to_all(self, command: int) -> list[Run]:
        return [chip.commands(command) for chip in self._chips]

    def _restore(self, *, cold: bool) -> bool:
        """Rewrite everything, and return whether the chips then seem healthy."""
        link = self._link
        if self._extra is not None:
            self._extra.restore(self._output, cold=cold)
        link.synchronise(self._chips, cold=cold)
        # Only Home or Clear undoes a display shift.
        link.send(
            chip.commands(
                chip.function_set(eight_bits=link.eight_bits),
                instructions.ENTRY_INCREMENT,
                instructions.HOME,
            )
            for chip in self._chips
        )
        self._clock.sleep(instructions.HOME_SECONDS)
        # An unused glyph is not rewritten, so its slot can no longer be trusted.
        self._rams = [
            ram.keeping(chip.ddram(self._frame.cells))
            for chip, ram in zip(self._chips, self._rams, strict=True)
        ]
        self._draw(
            rewrite,
            self._to_all(
                instructions.DISPLAY_ON if self._output.power else instructions.DISPLAY_OFF
            ),
        )
        return link.check() is not False

    def _draw(self, plan: _Plan, last: list[Run]) -> None:
        runs: list[Run] = []
        wanted = []
        for chip, old in zip(self._chips, self._rams, strict=True):
            new = old.showing(chip, self._frame)
            runs += plan(chip, old, new, self._link.costs)
            wanted.append(new)
        try:
            if runs := runs + last:
                self._link.send(runs)
        except DeviceError:
            # It is unknown how much was sent, so a slot that was being loaded may hold anything.
            wanted = [
                old.keeping(set(range(GLYPH_SLOTS)) - old.reloads(new))
                for old, new in zip(self._rams, wanted, strict=True)
            ]
            raise
        finally:
            self._rams = wanted


def open_character(board: Board, display: DisplayConfig) -> Driver:
    """Claim the display's bus or lines, sending nothing and leaving the screen as it is."""
    link: CharacterLink
    with ExitStack() as devices:
        match wiring := display.connection:
            case BackpackConnection():
                device = devices.enter_context(closing(board.i2c(wiring.bus, wiring.address)))
                link = BackpackLink(device, wiring, board.clock)
            case I2cConnection():
                device = devices.enter_context(closing(board.i2c(wiring.bus, wiring.address)))
                link = NativeI2cLink(device, wiring.hertz, board.clock)
            case GpioConnection():
                levels = resting_levels(wiring)
                pins = devices.enter_context(closing(board.pins(wiring.chip, levels)))
                link = GpioLink(pins, wiring, board.clock)
            case _:
                raise ValueError(f"{display.module.name} cannot be on SPI")
        return CharacterDriver(display, link, board.clock, devices.pop_all())
