"""An AiP31068 and its LED chip. Neither is read: a read can hang the AiP31068 until power-off."""

from collections.abc import Iterable, Sequence
from contextlib import ExitStack, closing, suppress

from lcd2mqtt.chips.driver import Driver, Output
from lcd2mqtt.chips.hd44780.driver import CharacterDriver
from lcd2mqtt.chips.hd44780.instructions import FIRST_FUNCTION_SET_SECONDS, Chip
from lcd2mqtt.chips.hd44780.links.i2c import NativeI2cLink
from lcd2mqtt.chips.rgb1602.leds import LED_CHIPS, LedChip, Write
from lcd2mqtt.common.clock import Clock
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.base import Board, I2cDevice
from lcd2mqtt.links.backlight import duty
from lcd2mqtt.model.catalogue import WHITE
from lcd2mqtt.model.wiring import DisplayConfig, I2cConnection, OwnBacklight

_RESET_SECONDS = 200e-6


class _Link(NativeI2cLink):
    def synchronise(self, chips: Sequence[Chip], *, cold: bool) -> None:
        """Send two extra function sets first, as all the makers' own drivers do."""
        for _ in range(2 * cold):
            self.send(chip.commands(chip.function_set(eight_bits=True)) for chip in chips)
            self._clock.sleep(FIRST_FUNCTION_SET_SECONDS)


class _Leds:
    """The LED chip, as `ExtraHardware`."""

    def __init__(self, device: I2cDevice, chip: LedChip, clock: Clock) -> None:
        self._device = device
        self._chip = chip
        self._clock = clock
        self._held: dict[int, int] = {}

    def restore(self, output: Output, *, cold: bool) -> None:
        if cold and self._chip.reset:
            # The chip may reset before it acknowledges. If it is missing, the next write fails.
            with suppress(DeviceError):
                self._write([self._chip.reset])
            self._clock.sleep(_RESET_SECONDS)
        self._held = {}
        self._write(self._chip.set_up)
        self.follow(output)

    def follow(self, output: Output) -> None:
        wanted = self._registers(output)
        if changes := [each for each in wanted.items() if each not in self._held.items()]:
            self._write([*changes, self._chip.apply] if self._chip.apply else changes)
            self._held = wanted

    def _registers(self, output: Output) -> dict[int, int]:
        chip = self._chip
        color = output.color if chip.colored else WHITE
        # At any brightness above 0, the strongest of the three LEDs stays lit.
        top = duty(output.backlight) * chip.highest * max(color) / 255
        levels = [round((top and max(top, 1)) * part / (max(color) or 1)) for part in color]
        registers = dict(zip(chip.levels, levels, strict=True))
        if chip.switches is not None:
            registers[chip.switches] = sum(1 << 2 * led for led in range(3) if levels[led])
        return registers

    def _write(self, writes: Iterable[Write]) -> None:
        self._device.write([bytes(write) for write in writes])


def open_rgb1602(board: Board, display: DisplayConfig) -> Driver:
    """Claim both addresses, sending nothing."""
    wiring, light, leds = display.connection, display.backlight, None
    assert isinstance(wiring, I2cConnection)
    with ExitStack() as devices:
        device = devices.enter_context(closing(board.i2c(wiring.bus, wiring.address)))
        link = _Link(device, wiring.hertz, board.clock)
        if isinstance(light, OwnBacklight) and light.address is not None:
            device = devices.enter_context(closing(board.i2c(wiring.bus, light.address)))
            leds = _Leds(device, LED_CHIPS[light.address], board.clock)
        return CharacterDriver(display, link, board.clock, devices.pop_all(), leds)
