"""The driver for every graphic module.

These chips are never read, so a fault cannot be detected. Instead a refresh writes the correct
value to every register and every dot. It neither clears nor resets, so it is invisible on a healthy
chip.

The reset pin blanks the screen, so it is pulsed on only two occasions: at the first start, when the
chip may never have been reset, and at power ON, when the screen is blank anyway.
"""

from contextlib import ExitStack, closing
from dataclasses import dataclass

from lcd2mqtt.chips.driver import Driver, Output, ReadStatus
from lcd2mqtt.chips.paged.orientation import orient
from lcd2mqtt.chips.paged.ram import InstructionSet, commands, rewrite, update
from lcd2mqtt.devices.base import Board, Pwm
from lcd2mqtt.links.graphic import GraphicLink, ResetLine
from lcd2mqtt.links.parallel import ParallelLink, resting_levels
from lcd2mqtt.links.spi import SpiLink
from lcd2mqtt.model.frames import PixelFrame
from lcd2mqtt.model.wiring import DisplayConfig, GpioConnection, I2cConnection, SpiConnection


@dataclass(frozen=True, slots=True)
class _Wires:
    link: GraphicLink
    reset: ResetLine | None
    clock: Pwm | None = None


class _GraphicDriver:
    answer = ReadStatus.UNASKED

    def __init__(
        self, display: DisplayConfig, chip: InstructionSet, wires: _Wires, devices: ExitStack
    ) -> None:
        self._display = display
        self._chip = chip
        self._wires = wires
        self._devices = devices
        self._frame: object = None
        self._dots = b""
        self._contrast = 0
        self._power = False
        self._owes_reset = True

    def start(self, output: Output) -> None:
        self._note(output)
        self._run_clock()
        if self._owes_reset and self._wires.reset is not None:
            self._wires.reset.pulse(self._chip.reset_seconds)
        self._owes_reset = False
        self._restore()

    def show(self, output: Output) -> None:
        if output.power and not self._power:
            self.start(output)
            return
        dots, contrast, power = self._dots, self._contrast, self._power
        self._note(output)
        chip, link = self._chip, self._wires.link
        if not self._power:
            if power:
                self._restore()
            return
        if self._contrast != contrast:
            link.send(commands(chip.ram, chip.contrast(self._contrast)))
        if self._dots != dots:
            link.send(update(chip.ram, dots, self._dots, link.overhead))

    def probe(self) -> bool:
        self._wires.link.send(commands(self._chip.ram, self._chip.ping))
        return True

    def refresh(self) -> bool:
        self._run_clock()
        self._restore()
        return False

    def close(self) -> None:
        self._devices.close()

    def _note(self, output: Output) -> None:
        display, frame = self._display, output.frame
        if frame is not self._frame:
            if (
                not isinstance(frame, PixelFrame)
                or (frame.width, frame.height) != display.visible_size
            ):
                raise ValueError(f"{display.id} takes frames of {display.visible_size} dots")
            rotation = (display.rotation + self._chip.turn) % 360
            self._frame, self._dots = frame, orient(frame, rotation, display.mirror)
        self._contrast = min(max(display.contrast_for(output.contrast) or 0, 0), 100)
        self._owes_reset |= output.power and not self._power
        self._power = output.power

    def _run_clock(self) -> None:
        # The clock is never stopped, even at exit. Without it the liquid crystal gets DC, which
        # damages it.
        if self._wires.clock is not None:
            self._wires.clock.set(self._chip.clock_hertz, 0.5)

    def _restore(self) -> None:
        chip, ram = self._chip, self._chip.ram
        if self._power:
            # The display goes on last, so that the noise in a fresh chip's RAM is never seen.
            runs = commands(ram, chip.resync + chip.settings(self._contrast))
            runs += [*rewrite(ram, self._dots), *commands(ram, chip.on)]
        else:
            runs = commands(ram, chip.resync + chip.off)
        self._wires.link.send(runs)


def open_graphic(board: Board, display: DisplayConfig, chip: InstructionSet) -> Driver:
    """Claim the display's bus and lines, sending nothing and leaving the screen as it is."""
    with ExitStack() as devices:
        wires = _open_wires(board, display, chip, devices)
        return _GraphicDriver(display, chip, wires, devices.pop_all())


def _open_wires(
    board: Board, display: DisplayConfig, chip: InstructionSet, devices: ExitStack
) -> _Wires:
    wiring, rest = display.connection, chip.reset_rests_high
    match wiring:
        case I2cConnection():
            link = chip.i2c_link(
                devices.enter_context(closing(board.i2c(wiring.bus, wiring.address)))
            )
            reset = None
            if wiring.reset is not None:
                pins = devices.enter_context(closing(board.pins(wiring.chip, {wiring.reset: True})))
                reset = ResetLine(pins, wiring.reset, True, board.clock)
            return _Wires(link, reset)
        case SpiConnection():
            levels = {wiring.a0: False}
        case GpioConnection():
            levels = resting_levels(wiring)
        case _:
            raise ValueError(f"{display.module.name} cannot be on {wiring}")
    if wiring.reset is not None:
        levels[wiring.reset] = rest
    pins = devices.enter_context(closing(board.pins(wiring.chip, levels)))
    reset = None if wiring.reset is None else ResetLine(pins, wiring.reset, rest, board.clock)
    if isinstance(wiring, SpiConnection):
        hertz = min(wiring.hertz, chip.fastest_spi)
        port = devices.enter_context(closing(board.spi(wiring.bus, wiring.device, hertz)))
        return _Wires(SpiLink(port, hertz, pins, wiring.a0), reset)
    clock = None
    if wiring.clock is not None:
        clock = devices.enter_context(closing(board.pwm(wiring.clock)))
    return _Wires(ParallelLink(pins, wiring), reset, clock)
