"""The fault campaign's rigs for modules that are an HD44780 with extra hardware."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from random import Random

from benchmarks.faults_character import NATIVE, character_rig, display_of
from benchmarks.rigs import PROBE_BOUND, Fault, Rig
from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.simulator.hd44780.module import CharacterModule
from lcd2mqtt.simulator.plate import Plate
from lcd2mqtt.simulator.rgb1602 import RgbModule
from lcd2mqtt.simulator.st7032 import St7032Chip

_IOCON = 5


def _rgb1602(address: int, hertz: int = 100_000) -> Rig:
    display = display_of(NATIVE, module="rgb1602", size="16x2", backlight={"address": address})
    rig = character_rig(display, hertz=hertz)
    assert isinstance(rig.module, RgbModule)
    leds = rig.module.leds
    assert leds is not None

    def upset(random: Random) -> None:
        leds.registers[random.choice(list(leds.registers))] = random.randrange(256)

    faults = {
        "stray register": Fault(upset),
        "power loss, light alone": Fault(lambda _: leds.power_up()),
    }
    return replace(rig, faults={**rig.faults, **faults})


def _st7032(size: str, volts: float, hertz: int = 100_000) -> Rig:
    rig = character_rig(display_of(NATIVE, module="st7032", size=size, volts=volts), hertz=hertz)
    assert isinstance(rig.module, CharacterModule)
    (chip,) = rig.module.chips
    assert isinstance(chip, St7032Chip)

    def upset(random: Random) -> None:
        chip.command(0x39)
        for _ in range(random.randrange(3)):
            chip.command(random.choice((0x10, 0x50, 0x60, 0x70)) | random.randrange(16))

    def is_sound() -> bool:
        supply = chip.bias, chip.ratio, chip.contrast, chip.booster, chip.icons, chip.second_table
        return rig.is_sound() and supply == (4, 4, 35, volts < 5, False, False)

    return replace(rig, faults={**rig.faults, "stray register": Fault(upset)}, is_sound=is_sound)


def _plate(display: DisplayConfig, longest: int = 8192) -> Rig:
    rig = character_rig(display, longest=longest)
    assert isinstance(rig.module, Plate)
    expander = rig.module.expander

    def upset(random: Random) -> None:
        register, value = random.choice((0, 1, _IOCON, _IOCON, 6, 10)), random.randrange(256)
        for port in expander.ports if register == _IOCON else [random.choice(expander.ports)]:
            port[register] = value

    def keys_can_be_read() -> bool:
        port = expander.ports[0]
        return rig.is_sound() and port[0] & port[6] & ~port[1] & 0x1F == 0x1F

    faults = {
        **rig.faults,
        **{kind: replace(rig.faults[kind], bound=PROBE_BOUND) for kind in _FOUND_BY_READING},
        "stray register": Fault(upset),
    }
    return replace(rig, faults=faults, is_sound=keys_can_be_read)


_FOUND_BY_READING = ("power loss", "stray pulse")
_PLATE = partial(display_of, {"type": "mcp23017"}, module="adafruit-plate", size="16x2")
RIGS: Mapping[str, Callable[[], Rig]] = {
    "rgb1602-grove-v4": partial(_rgb1602, 0x62),
    "rgb1602-grove-v5-400k": partial(_rgb1602, 0x30, 400_000),
    "rgb1602-dfrobot-v2": partial(_rgb1602, 0x2D),
    "rgb1602-one-colour": partial(_rgb1602, 0x6B),
    "st7032-8x2": partial(_st7032, "8x2", 3.3),
    "st7032-5v-400k": partial(_st7032, "16x2", 5, 400_000),
    "plate": partial(_plate, _PLATE()),
    "plate-one-colour-smbus": partial(_plate, _PLATE(backlight={"color": False}), 33),
}
