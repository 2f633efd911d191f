"""An AiP31068 and the chips that drive its LEDs. All LEDs are off after power-up."""

import math
from typing import ClassVar

from lcd2mqtt.model.catalogue import Colour
from lcd2mqtt.model.wiring import DisplayConfig, OnI2c, OwnBacklight
from lcd2mqtt.simulator.board import SimulatedBoard
from lcd2mqtt.simulator.hd44780.module import CharacterModule
from lcd2mqtt.simulator.hd44780.ports import I2cInterface
from lcd2mqtt.simulator.led import blend

Duties = list[float]  # of red, green and blue


class LedDriver:
    """An `I2cChip` that receives a register and one value. This base class is DFRobot's V2 chip."""

    AT_POWER_UP: ClassVar[dict[int, int]] = dict.fromkeys((1, 2, 3), 0)
    RESET: ClassVar[tuple[int, int] | None] = None

    def __init__(self, faults: list[str]) -> None:
        self._faults = faults
        self._message = b""
        self._ready_at = -math.inf
        self.power_up()

    def power_up(self) -> None:
        """Reset."""
        self.registers = dict(self.AT_POWER_UP)

    def duties(self) -> Duties:
        """Return the share of its full light that each LED gives."""
        return [self.registers[led] / 255 for led in (1, 2, 3)]

    def start(self) -> None:
        """Expect a register's address."""
        self._message = b""

    def write(self, byte: int, at: float) -> None:
        """Receive a register's address, or its value."""
        self._message += bytes((byte,))
        register = self._message[0]
        if at < self._ready_at:
            self._faults.append("the LED chip was written during its reset")
        elif tuple(self._message) == self.RESET:
            self.power_up()
            self._ready_at = at + 200e-6
        elif len(self._message) > 2 or (len(self._message) == 2 and register not in self.registers):
            self._faults.append(f"the LED chip does not take {self._message.hex(' ')}")
        elif len(self._message) == 2:
            self._store(register, byte)

    def read(self, at: float) -> int:
        """Report the read as a fault."""
        self._faults.append("the LED chip was read")
        return 0xFF

    def _store(self, register: int, value: int) -> None:
        self.registers[register] = value


class _Pca9633(LedDriver):
    AT_POWER_UP: ClassVar = dict.fromkeys(range(9), 0) | {0: 0x11, 1: 0x05, 6: 0xFF}

    def duties(self) -> Duties:
        registers = self.registers
        awake, inverted = not registers[0] & 0x10, registers[1] & 0x10
        found = []
        for led in (2, 1, 0):
            own = registers[2 + led] / 255 * awake
            share = (0, 1, own, own * registers[6] / 255)[registers[8] >> 2 * led & 3]
            found.append(1 - share if inverted else share)
        return found


class _Sgm31323(LedDriver):
    """A channel that is on gives one step of current more than its register says."""

    AT_POWER_UP: ClassVar = dict.fromkeys(range(6), 0) | dict.fromkeys((6, 7, 8), 0x4F)
    RESET = (0x00, 0x07)

    def duties(self) -> Duties:
        registers = self.registers
        return [
            min(registers[6 + led] + 1, 192) / 192 * (registers[4] >> 2 * led & 3 == 1)
            for led in range(3)
        ]


class _Latching(LedDriver):
    """An LED chip that applies its levels only when register 7 is written."""

    AT_POWER_UP: ClassVar = dict.fromkeys(range(8), 0) | {0: 0x01}
    RESET = (0x2F, 0x00)

    def power_up(self) -> None:
        super().power_up()
        self._levels = [0, 0, 0]

    def duties(self) -> Duties:
        return [level / 255 * (self.registers[0] == 0x20) for level in self._levels]

    def _store(self, register: int, value: int) -> None:
        super()._store(register, value)
        if register == 7:
            self._levels = [self.registers[led] for led in (6, 5, 4)]


_AT = {0x62: _Pca9633, 0x60: _Pca9633, 0x30: _Sgm31323, 0x2D: LedDriver, 0x6B: _Latching}


class RgbModule(CharacterModule):
    """A simulated RGB module. Tests change `leds` to cause faults."""

    leds: LedDriver | None = None

    @property
    def backlight(self) -> float:
        """The share of its full light that the brightest LED gives."""
        return 1.0 if self.leds is None else max(self.leds.duties())

    @property
    def color(self) -> Colour | None:
        """The mix of its LEDs, if they differ in colour."""
        if self.leds is None or isinstance(self.leds, _Latching):
            return None
        return blend(self.leds.duties())

    def power_cycle(self) -> None:
        """Cut the supply of both chips, and restore it."""
        super().power_cycle()
        if self.leds is not None:
            self.leds.power_up()


def attach(board: SimulatedBoard, display: DisplayConfig) -> RgbModule:
    """Wire a freshly powered module to the board as the configuration describes."""
    module, wiring, light = RgbModule(board, display), display.connection, display.backlight
    assert isinstance(wiring, OnI2c)
    chips = board.bus(wiring.bus).chips
    chips[wiring.address] = I2cInterface(module.chips[0], any_width=True)
    if isinstance(light, OwnBacklight) and light.address is not None:
        chips[light.address] = module.leds = _AT[light.address](module.faults)
    return module
